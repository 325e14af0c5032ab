interface Props<Value> {
  label: string;
  options: [Value, string][];
  value: Value;
  onChoose: (value: Value) => void;
}

export function Segments<Value>({ label, options, value, onChoose }: Props<Value>) {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={text} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
