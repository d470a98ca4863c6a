// The settings: those with a field, and the answers to what the reader has asked.
import type { Options, Remedy, Settings } from "../lib/index.js";
import { button, find, make } from "./dom.js";

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const form = find<HTMLFormElement>("#job");

/** The settings without a field of their own. */
const NAMES: Record<string, string> = {
  stock: "Stock list",
  sheet_length: "Sheet size",
  each_material: "Plan every material",
  material: "Material",
  column: "Column",
  grain: "Grain along the length",
  decimal: "Decimal mark",
  encoding: "Encoding",
  worksheet: "Worksheet",
  stock_column: "Stock column",
  stock_worksheet: "Stock worksheet",
};
/** They say how to read a file, and mean nothing for a table that has been edited. */
const OF_FILE = { parts: ["worksheet", "encoding"], stock: ["stock_worksheet", "encoding"] };

let answers: { setting: string; value: string }[] = [];

const kind = form.elements.namedItem("kind") as RadioNodeList;

export function field(setting: string): Field | undefined {
  if (setting === "stock") return find<Field>("[name=kind][value=stock]");
  return (form.elements.namedItem(setting === "sheet_length" ? "sheet" : setting) as Field | null) ?? undefined;
}

function nameOf(setting: string): string {
  return NAMES[setting] ?? field(setting)?.closest("label")?.querySelector("span")?.textContent ?? setting;
}

export function spell({ setting, value }: Remedy): string {
  return value === null || value === "true" ? nameOf(setting) : `${nameOf(setting)}: ${value}`;
}

/** The package's sentence, with its settings named as the page names them. */
export function worded(sentence: string): string {
  const named = sentence.replace(/`([a-z_]+)(?:: ([^`]*))?`/g, (all, setting: string, value?: string) =>
    setting in NAMES || field(setting) ? `“${spell({ setting, value: value ?? null })}”` : all,
  );
  return named.replace(/\bpass (?=“|the )/g, "choose ");
}

export function stockKind(chosen?: string): string {
  if (chosen) kind.value = chosen;
  for (const set of form.querySelectorAll<HTMLFieldSetElement>("[data-kind]")) {
    set.hidden = set.disabled = set.dataset.kind !== kind.value;
  }
  field("first_cut")?.toggleAttribute("disabled", field("stages")?.value === "free");
  return kind.value;
}

/** What an answer settles: a setting, the column of one role, or that one column does not matter. */
function subject({ setting, value }: (typeof answers)[0]): string {
  if (!setting.endsWith("column")) return setting;
  return `${setting} ${value.startsWith("ignore=") ? value : value.split("=")[0]}`;
}

/** Sets a field if there is one for it. Otherwise the answer is listed, and can be taken back. */
export function answer(setting: string, value: string): void {
  const own = field(setting);
  if (own instanceof HTMLInputElement && own.type === "checkbox") own.checked = value === "true";
  else if (own) own.value = value;
  else {
    answers = answers.filter((old) => subject(old) !== subject({ setting, value }));
    answers.push({ setting, value });
  }
  own?.closest("details")?.setAttribute("open", "");
  drawAnswers();
}

/** Answers are about one list, and must not be applied to the next. */
export function forget(input: "parts" | "stock"): void {
  answers = answers.filter(({ setting }) => setting.startsWith("stock_") !== (input === "stock"));
  drawAnswers();
}

function drawAnswers(): void {
  const chips = answers.map((one) => {
    const chip = button(`${spell(one)} ✕`, () => {
      answers = answers.filter((other) => other !== one);
      drawAnswers();
      form.requestSubmit();
      find("#run").focus();
    });
    chip.ariaLabel = `Take back ${spell(one)}`;
    return make("li", {}, chip);
  });
  find("#answers").replaceChildren(...chips);
}

/** The answers as settings, given which lists are still files. */
export function reading(isFile: { parts: boolean; stock: boolean }): Settings {
  const settings: Record<string, string | string[]> = {};
  for (const { setting, value } of answers) {
    const isMoot = (input: "parts" | "stock") => !isFile[input] && OF_FILE[input].includes(setting);
    if (isMoot("parts") || (kind.value === "stock" && isMoot("stock"))) continue;
    settings[setting] = setting.endsWith("column") ? [...(settings[setting] ?? []), value] : value;
  }
  return settings;
}

/** The fields' values. The package checks them, and names those that are wrong. */
export function options(): Options {
  const filled = [...new FormData(form)]
    .map(([name, value]) => [name, String(value).trim()])
    .filter(([, text]) => text);
  const { stages, keep_out, time, work, seed, rotate, partial, ...texts } = Object.fromEntries(filled) as Record<
    string,
    string
  >;
  delete texts.kind;
  const whole = (text?: string) => (text === undefined ? undefined : /^\d+$/.test(text) ? BigInt(text) : NaN);
  return {
    ...texts,
    guillotine: stages !== "free",
    stages: Number(stages) || undefined,
    keep_out: keep_out?.split(/\s*\n\s*/),
    rotate: Boolean(rotate),
    partial: Boolean(partial),
    time: work || !time ? undefined : Number(time.replace(",", ".")),
    work: whole(work),
    seed: whole(seed),
  };
}
