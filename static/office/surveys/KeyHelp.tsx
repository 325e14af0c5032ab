export function KeyHelp({ lead, keys }: { lead?: string; keys: [key: string, meaning: string][] }) {
  return (
    <p class="small key-help">
      {lead}
      {keys.map(([key, meaning]) => (
        <span key={key}>
          <kbd>{key}</kbd> {meaning.toLowerCase()}
        </span>
      ))}
    </p>
  );
}
