import { effect, signal } from "@preact/signals";

export type Language = "tr" | "en";

const KEY = "tarama-language";

function preferred(): Language {
  const chosen = localStorage.getItem(KEY) ?? navigator.language;
  return chosen.toLowerCase().startsWith("tr") ? "tr" : "en";
}

export const language = signal(preferred());

effect(() => {
  document.documentElement.lang = language.value;
});

export function chooseLanguage(chosen: Language): void {
  language.value = chosen;
  localStorage.setItem(KEY, chosen);
}

export function fill(text: string, values: Record<string, string | number> = {}): string {
  return text.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? "";
    return typeof value === "number" ? formatNumber(value) : value;
  });
}

/** Each text is [Turkish, English], so the compiler refuses a missing translation. */
export function translator<Key extends string>(texts: Record<Key, [string, string]>) {
  return (key: Key, values?: Record<string, string | number>) =>
    fill(texts[key][language.value === "tr" ? 0 : 1], values);
}

const locale = () => (language.value === "tr" ? "tr-TR" : "en-GB");
const numberFormats = new Map<string, Intl.NumberFormat>();

/** With `decimals` left out, as many as the number has. */
export function formatNumber(value: number, decimals?: number): string {
  const key = `${locale()} ${decimals}`;
  const format =
    numberFormats.get(key) ??
    new Intl.NumberFormat(locale(), {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals ?? 7,
    });
  numberFormats.set(key, format);
  return format.format(value || 0).replace("-", "−");
}

export function formatRange(low: number, high: number, decimals?: number): string {
  const start = formatNumber(low, decimals);
  return low === high ? start : `${start} … ${formatNumber(high, decimals)}`;
}

export function formatAge(time: number): string {
  const minutes = Math.max(0, Math.floor((Date.now() - time) / 60_000));
  const format = new Intl.RelativeTimeFormat(locale(), { numeric: minutes ? "always" : "auto" });
  if (minutes < 1) return format.format(0, "second");
  if (minutes < 60) return format.format(-minutes, "minute");
  return minutes < 2880
    ? format.format(-Math.floor(minutes / 60), "hour")
    : format.format(-Math.floor(minutes / 1440), "day");
}

export function formatTime(time: string | number, withDate = true): string {
  return new Date(time).toLocaleString(locale(), {
    dateStyle: withDate ? "medium" : undefined,
    timeStyle: "short",
  });
}

/** A survey's date, which has no time and so no time zone. */
export function formatDay(day: string | number | undefined): string {
  return day ? new Date(day).toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" }) : "";
}

/** İSTANBUL, Istanbul and ıstanbul are one word, as in tarama.core.turkish. */
export function fold(text: string): string {
  return text
    .replaceAll("ı", "i")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim();
}
