import { fill, formatNumber, language } from "./language";
import type { Answers, Method, Question, Rules, Value } from "./model";
import { common } from "./texts";

type Translated = Record<string, string>;

export const local = (text: Translated | null | undefined): string => text?.[language.value] ?? "";

/** The server's questions, rules and wording, in the language of the moment. */
export class Catalogue {
  private readonly byColumn: Map<string, Question>;

  constructor(readonly method: Method) {
    this.byColumn = new Map(method.questions.map((question) => [question.column, question]));
  }

  question(column: string): Question | undefined {
    return this.byColumn.get(column);
  }

  /** The questions of a group that apply to a building. Without a type, those that apply to all. */
  group(name: string, type: Value | undefined): Question[] {
    return this.method.questions.filter((q) => q.group === name && q.types.includes(String(type ?? "other")));
  }

  rules(edition: number): Rules {
    const rules = this.method.editions.find(({ year }) => year === edition);
    if (!rules) throw new Error(`No rules for edition ${edition}`);
    return rules;
  }

  say(section: string, key: string, values?: Record<string, Value>): string {
    return fill(local(this.method.wording[section]?.[key]), values);
  }

  label(columnOrTerm: string): string {
    return this.say("term", columnOrTerm) || local(this.question(columnOrTerm)?.label) || columnOrTerm;
  }

  /** The server blames a column by its name in files, which a surveyor never sees. */
  withLabels(message: string): string {
    return message.replace(/\b[a-z_]+(?=: )/g, (word) => local(this.question(word)?.label) || word);
  }

  answer(column: string, value: Value | null | undefined): string {
    if (value == null) return this.say("explanation", "unknown");
    const question = this.question(column);
    const unit = question?.unit ? ` ${question.unit}` : "";
    if (typeof value === "number") return formatNumber(value) + unit;
    return local(question?.choices.find((choice) => choice.value === value)?.label) || value;
  }

  /** "Reinforced concrete · 5 storeys" */
  describe({ type, storeys }: Answers): string {
    return [type && this.answer("type", type), storeys && storeyCount(storeys)].filter(Boolean).join(" · ");
  }
}

export function storeyCount(storeys: Value): string {
  return Number(storeys) === 1 ? common("oneStorey") : common("storeys", { count: storeys });
}

export function buildingName(answers: Answers): string {
  const address = [answers.street, answers.door_number].filter(Boolean).join(" ");
  return String(address || answers.building_name || answers.address || answers.ref || common("unnamed"));
}
