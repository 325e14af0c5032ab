import "./ranking.css";

/** Names and values. One whose value is false is left out. */
export function Facts({ facts }: { facts: [name: string, value: string | false][] }) {
  return (
    <dl class="facts">
      {facts.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
