import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { common } from "../../shared/texts";

const PAGE = 20;

/** Draws a screenful or two, however many there are. `children` gives each item's <li>. */
export function PagedList<Item>({
  items,
  children,
}: {
  items: Item[];
  children: (item: Item) => ComponentChildren;
}) {
  const [shown, setShown] = useState(PAGE);
  if (!items.length) return null;
  return (
    <>
      <ul class="card plain-list rows">{items.slice(0, shown).map(children)}</ul>
      {items.length > shown && (
        <button type="button" class="button" onClick={() => setShown(shown + 2 * PAGE)}>
          {common("showMore", { count: items.length - shown })}
        </button>
      )}
    </>
  );
}
