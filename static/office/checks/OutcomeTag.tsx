import type { Outcome } from "./checkData";
import { t } from "./texts";
import "./checks.css";

const ADVERSE: Outcome[] = ["risky", "misses_target", "beyond_curve"];

export function OutcomeTag({ outcome, count }: { outcome: Outcome; count?: string }) {
  return (
    <span class={ADVERSE.includes(outcome) ? "outcome adverse" : "outcome"}>
      {t(outcome)}
      {count && `: ${count}`}
    </span>
  );
}
