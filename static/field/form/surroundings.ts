// What stands around a draft, and whether one of those surveys may be the same building.
import { cellsIn } from "../../shared/geo/grid";
import { around, distance, shapeAt } from "../../shared/geo/measure";
import { fold } from "../../shared/language";
import type { Answers, Footprint, Position } from "../../shared/model";
import { useLoad } from "../../shared/useLoad";
import { changes } from "../storage/database";
import { positionOf } from "../storage/kit";
import type { Draft, Survey } from "../storage/records";
import { footprintsIn, surveysIn } from "../storage/surveys";
import { askForFootprints } from "../sync/mapData";

const REACH_METRES = 90;
const SAME_SPOT_METRES = 8;

export interface Surroundings {
  footprints: Footprint[];
  surveys: (Survey & { position: Position })[];
}

export function useSurroundings({ answers, edits }: Draft): Surroundings {
  const here = positionOf(answers);
  const cells = here ? cellsIn(around(here, REACH_METRES)) : [];
  const [footprints = [], surveys = []] =
    useLoad(() => {
      askForFootprints(cells);
      return Promise.all([footprintsIn(cells), surveysIn(cells)]);
    }, [cells.join(), changes.footprints.value, changes.surveys.value]).value ?? [];
  const isNear = (position: Position) => here !== undefined && distance(here, position) < REACH_METRES;
  return {
    footprints: footprints.filter(({ properties }) => isNear(properties.inside)),
    surveys: surveys.flatMap((survey) => {
      const position = positionOf(survey.answers);
      return position && isNear(position) && survey.id !== edits?.surveyId ? [{ ...survey, position }] : [];
    }),
  };
}

const addressOf = ({ street, door_number }: Answers) =>
  street && door_number ? fold(`${street} ${door_number}`) : undefined;

export function surveyAlreadyHere({ answers }: Draft, { footprints, surveys }: Surroundings) {
  const here = positionOf(answers);
  if (!here) return undefined;
  const footprint = shapeAt(footprints, here);
  const address = addressOf(answers);
  return surveys
    .filter((survey) => {
      if (address && address === addressOf(survey.answers)) return true;
      // The houses of a row are narrower than a fix is sure, so footprints decide where both have one.
      const theirs = footprint && shapeAt(footprints, survey.position);
      return theirs ? theirs === footprint : distance(here, survey.position) < SAME_SPOT_METRES;
    })
    .sort((a, b) => distance(here, a.position) - distance(here, b.position))[0];
}
