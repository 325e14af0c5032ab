// The project as the phone knows it, and scoring by it.
import { Catalogue } from "../../shared/catalogue";
import { colourOf } from "../../shared/colours";
import { shapeAt } from "../../shared/geo/measure";
import type { Answers, Area, Position, Rules, Score } from "../../shared/model";
import { layersAt } from "../../shared/scoring/layers";
import { score } from "../../shared/scoring/score";
import { read } from "./database";
import type { ProjectKit } from "./records";

export function positionOf({ lon, lat }: Answers): Position | undefined {
  return lon === undefined || lat === undefined ? undefined : [Number(lon), Number(lat)];
}

export class Kit {
  readonly enrolment;
  readonly project;
  readonly areas;
  readonly layers;
  readonly catalogue;
  readonly rules;

  constructor(stored: ProjectKit) {
    this.enrolment = stored.enrolment;
    this.project = stored.project;
    this.areas = stored.areas;
    this.layers = stored.layers;
    this.catalogue = new Catalogue(stored.method);
    this.rules = this.catalogue.rules(stored.project.edition);
  }

  /** A project that an earlier release stored names none. */
  myAreas(): Area[] {
    const ids = new Set(this.project.my_areas ?? []);
    return this.areas.filter(({ properties }) => ids.has(properties.id));
  }

  areaAt(position: Position | undefined): Area | undefined {
    return position && shapeAt(this.areas, position);
  }

  score(answers: Answers, rules: Rules = this.rules): Score {
    const position = positionOf(answers);
    const layer = position ? layersAt(this.layers, position) : {};
    const area = this.areaAt(position)?.properties.hazard ?? {};
    return score(rules, answers, { layer, area, project: this.project.hazard });
  }

  colour(pp: number | null): string {
    return colourOf(pp, this.catalogue.method.legend);
  }
}

export const readKit = (): Promise<ProjectKit | undefined> =>
  read(["kit"], (tx) => tx.objectStore("kit").get("kit"));
