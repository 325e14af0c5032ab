import type { ComponentChildren } from "preact";
import { chooseLanguage, type Language, language } from "../language";
import { common } from "../texts";
import { Segments } from "./Segments";

export function Brand() {
  return (
    <span class="brand">
      <img src="/icons/icon.svg" width="32" height="32" alt="" />
      Tarama
    </span>
  );
}

export function LanguageSwitch() {
  const options: [Language, string][] = [
    ["tr", "TR"],
    ["en", "EN"],
  ];
  return (
    <Segments label={common("language")} options={options} value={language.value} onChoose={chooseLanguage} />
  );
}

/** One card in the middle of the page, for what comes before the app itself. */
export function Doorway({ children }: { children: ComponentChildren }) {
  return (
    <main class="doorway">
      <header class="row">
        <Brand />
        <LanguageSwitch />
      </header>
      <div class="card stack">{children}</div>
    </main>
  );
}
