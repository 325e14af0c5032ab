import { type ComponentChildren, h } from "preact";
import type { Schemas } from "../../shared/model";
import { Notice } from "../../shared/ui/Notice";
import { t } from "./texts";

/** The server lays it out, as it does for the PDF. `children` are the actions under the verdict. */
export function Calculation(props: { calculation: Schemas["Calculation"]; children?: ComponentChildren }) {
  const { calculation, children } = props;
  return (
    <>
      <section class={calculation.is_adverse ? "verdict adverse" : "verdict"}>
        <p class="small">
          {calculation.title} · {calculation.edition}
        </p>
        <h2 tabIndex={-1}>{calculation.verdict}</h2>
        {calculation.reasons.map((reason) => (
          <p key={reason}>{reason}</p>
        ))}
      </section>
      {calculation.warnings.length > 0 && <Notice tone="warning">{calculation.warnings.join("\n")}</Notice>}
      {calculation.notices.length > 0 && <Notice>{calculation.notices.join("\n")}</Notice>}
      <p class="small">{calculation.standing.join(" ")}</p>
      {children}
      <div class="check-sketches">
        {calculation.sketches.map((sketch, place) => (
          <figure key={place} class="card stack">
            <figcaption>{sketch.title}</figcaption>
            <svg viewBox={`0 0 ${sketch.width} ${sketch.height}`} role="img" aria-label={sketch.title}>
              {sketch.shapes?.map(({ tag, attributes, text }) => h(tag, attributes, text))}
            </svg>
          </figure>
        ))}
      </div>
      <section class="card check-steps">
        <h2>{t("steps")}</h2>
        {calculation.sections.map((section, place) => (
          <Section key={place} section={section} isOpen={calculation.sections.length < 8} />
        ))}
        <Section section={calculation.inputs} isOpen={false} />
      </section>
    </>
  );
}

function Section({ section, isOpen }: { section: Schemas["Section"]; isOpen: boolean }) {
  return (
    <details open={isOpen}>
      <summary>
        {section.title} <span class="small">{section.source}</span>
      </summary>
      <div class="stack">
        {!!section.steps?.length && (
          <dl>
            {section.steps.map((step) => (
              <div key={step.label}>
                <dt>{step.label}</dt>
                <dd class="working">{step.working}</dd>
                <dd class="result">{step.result}</dd>
              </div>
            ))}
          </dl>
        )}
        {section.tables?.map((table, place) => (
          <Table key={table.head.join()} table={table} label={`${section.title} (${place + 1})`} />
        ))}
        {section.note && <p class="small">{section.note}</p>}
      </div>
    </details>
  );
}

function Table({ table, label }: { table: Schemas["Listing"]; label: string }) {
  const kind = (place: number) => (place < (table.names ?? 1) ? undefined : "figure");
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways, which a keyboard must reach
    <section class="check-table" tabIndex={0} aria-label={label}>
      <table>
        <thead>
          <tr>
            {table.head.map((name, place) => (
              <th key={name} scope="col" class={kind(place)}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.lines.map(({ cells, fails }, row) => (
            <tr key={row} class={fails ? "fails" : undefined}>
              {cells.map((cell, place) => (
                <td key={place} class={kind(place)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
