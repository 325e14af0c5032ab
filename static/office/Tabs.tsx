interface Props<Name> {
  label: string;
  tabs: [Name, string][];
  current: Name;
  onChoose: (name: Name) => void;
}

export function Tabs<Name extends string>({ label, tabs, current, onChoose }: Props<Name>) {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(([name, text]) => (
        <button key={name} type="button" aria-current={name === current} onClick={() => onChoose(name)}>
          {text}
        </button>
      ))}
    </nav>
  );
}
