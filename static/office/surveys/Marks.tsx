// The small signs by which a survey is shown in a list, a preview and its own screen.
import type { Catalogue } from "../../shared/catalogue";
import { colourOf } from "../../shared/colours";
import { formatRange } from "../../shared/language";
import { Icon } from "../../shared/ui/Icon";
import type { Found } from "./search";
import { t } from "./texts";
import "./marks.css";

export function Marks({ survey, hasState = true }: { survey: Found; hasState?: boolean }) {
  const { state, flags, is_counted } = survey;
  return (
    <span class="marks">
      {hasState && <span class={`mark ${state}`}>{t(state)}</span>}
      {!is_counted && state !== "rejected" && state !== "deleted" && (
        <span class="mark">{t("notCounted")}</span>
      )}
      {flags.map((flag) => (
        <span key={flag} class="mark flag">
          <Icon name="flag" />
          {t(flag)}
        </span>
      ))}
    </span>
  );
}

export function FlagMeanings({ survey }: { survey: Found }) {
  if (!survey.flags.length) return null;
  return (
    <ul class="plain-list flag-meanings">
      {survey.flags.map((flag) => (
        <li key={flag}>
          <Icon name="flag" />
          <span>
            <b>{t(flag)}.</b> {t(`${flag}Means`, { metres: Math.round(survey.capture.accuracy_m ?? 0) })}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Points({ score, catalogue }: { score: Found["score"]; catalogue: Catalogue }) {
  if (!score) return null;
  const { pp, pp_max, status } = score;
  if (pp === null || pp_max === null) return <span class="small">{catalogue.say("status", status)}</span>;
  return (
    <span class="points">
      <i style={{ background: colourOf(pp, catalogue.method.legend) }} />
      {formatRange(pp, pp_max)}
    </span>
  );
}
