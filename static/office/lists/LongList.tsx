import { useState } from "preact/hooks";
import { fold, translator } from "../../shared/language";
import { common } from "../../shared/texts";
import "./lists.css";

const t = translator({ nothing: ["Eşleşen bir şey yok.", "Nothing matches."] });

export const byName = new Intl.Collator("tr", { numeric: true }).compare;

/** Search a list that is held whole, and show it a page at a time. `end` goes below the rows. */
export function useLongList<Item>(items: Item[], textOf: (item: Item) => string, pageSize = 50) {
  const [typed, setTyped] = useState("");
  const [pages, setPages] = useState(1);
  const words = fold(typed).split(" ");
  const matching = typed
    ? items.filter((item) => {
        const text = fold(textOf(item));
        return words.every((word) => text.includes(word));
      })
    : items;
  const left = matching.length - pages * pageSize;
  function onType(text: string) {
    setTyped(text);
    setPages(1);
  }
  const more = (
    <button type="button" class="button quiet" onClick={() => setPages(pages * 2)}>
      {common("showMore", { count: left })}
    </button>
  );
  return {
    matching,
    shown: matching.slice(0, pages * pageSize),
    search: { typed, onType },
    end: matching.length ? left > 0 && more : <NothingMatches />,
  };
}

export const NothingMatches = () => <p class="muted list-empty">{t("nothing")}</p>;

export function Search({
  label,
  typed,
  onType,
}: {
  label: string;
  typed: string;
  onType: (text: string) => void;
}) {
  return (
    <div class="field list-search">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={100}
        value={typed}
        onInput={(event) => onType(event.currentTarget.value)}
      />
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  options: [Value, string][];
  value: Value;
  onChoose: (value: Value) => void;
}

/** A drop-down whose options say what it is for. */
export function Choice<Value extends string>({ label, options, value, onChoose }: ChoiceProps<Value>) {
  return (
    <div class="field">
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChoose(event.currentTarget.value as Value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
