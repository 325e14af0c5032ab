// What a phone stores. Every later release must open these whole: change them only through a migration.
import type { Answers, Area, Footprint, HazardLayers, Method, Schemas } from "../../shared/model";

export interface Observation {
  answers: Answers;
  extra: Record<string, string>;
  capture: Schemas["Capture"];
  /** The SHA-256 of each. */
  photos: string[];
}

/** A revision exactly as it is sent. It never changes once queued, so that a replay is recognised. */
export interface Revision extends Observation {
  format: 1;
  survey_id: string;
  id: string;
  parent_id: string | null;
}

export interface Draft extends Observation {
  id: string;
  /** For an edit: the survey, and the revision that was opened. */
  edits?: { surveyId: string; revisionId: string };
  /** The text of number and date fields as it was typed, right or wrong. */
  typed: Record<string, string>;
  /** Answers that a change of type or adjacency made idle. Changing it back restores them. */
  shelved: Answers;
  cantTell: string[];
  step: string;
  isFromMap: boolean;
  /** Absent until the surveyor has done something. Only then is the draft stored. */
  touchedAt?: number;
}

export interface Queued {
  /** The order of sending: an edit always follows its parent. */
  seq: number;
  draftId: string;
  queuedAt: number;
  revision: Revision;
  /** "received" has its receipt, and stays only for its photos. */
  state: "waiting" | "refused" | "received";
  refusal?: { code: string; message: string };
  photosLeft: string[];
  photoFault?: string;
  /** It had a receipt once, but the server seems to have lost it. */
  isResent?: boolean;
  /** The server's version, which came while this one still waited. */
  heldBack?: Schemas["ChangedSurvey"];
}

/** A survey as it stands: this phone's unsent version if there is one, else the server's. */
export interface Survey extends Observation {
  id: string;
  revisionId: string;
  cell?: string;
  createdHereAt?: number;
  savedHereAt?: number;
  hasConflict?: boolean;
}

export interface Enrolment extends Readonly<Schemas["Enrolment"]> {
  name: string;
  /** Enrolled by someone who is signed in to the office in this browser. */
  isFromOffice?: boolean;
}

/** All that a form needs. It is replaced whole, so its parts always belong together. */
export interface ProjectKit {
  enrolment: Enrolment;
  project: Schemas["FieldProject"];
  method: Method;
  areas: Area[];
  layers: HazardLayers;
}

export interface Notes {
  cursor: number;
  scenery: GeoJSON.Feature[];
  footprintCells: { version: number; counts: Record<string, number> };
  /** The basemap that is on the phone, whole. */
  basemap: Schemas["Basemap"];
  /** The surveyor's own choice. Without one, a small basemap is fetched unasked. */
  wantsBasemap: boolean;
  /** The buildings that the office drew for surveying next. */
  sample: Schemas["Sample"];
  /** What reviewers have sent back or rejected, as of the last download. */
  returned: Schemas["ReturnedSurvey"][];
  /** The revisions whose rejection the surveyor has read. */
  dismissed: string[];
  /** This phone's surveys that a download from the start has not yet named. */
  unconfirmed: string[];
}

export interface FootprintCell {
  cell: string;
  version: number;
  footprints: Footprint[];
}
