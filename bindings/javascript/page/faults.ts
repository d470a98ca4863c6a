// What is wrong: each fault with its cell marked, and with the answers that would settle it.
import { type Fault, type Remedy, StripfitError } from "../lib/errors.js";
import { button, find, make, reveal } from "./dom.js";
import { answer, field, form, spell, stockKind, worded } from "./form.js";
import type { List } from "./list.js";

type Lists = Record<"parts" | "stock", List>;

const box = find("#faults");
const STOCK_KINDS: Record<string, string> = { width: "width", sheet: "sheet", sheet_length: "sheet", stock: "stock" };
const EXAMPLES: Record<string, string> = { column: "length=3", stock_column: "length=3", encoding: "windows-1251" };

export function clearFaults(): void {
  box.replaceChildren();
  form.querySelectorAll("[aria-invalid]").forEach(unmark);
}

export function unmark(marked: Element): void {
  marked.removeAttribute("aria-invalid");
  marked.removeAttribute("aria-describedby");
}

export function showFaults(error: unknown, lists: Lists): void {
  if (!(error instanceof StripfitError)) {
    box.replaceChildren(make("div", {}, error instanceof Error ? error.message : String(error)));
    return;
  }
  box.replaceChildren(...error.faults.map((fault, index) => card(fault, `fault-${index}`, lists)));
  if (error.unlisted > 0) box.append(make("p", {}, `And ${error.unlisted} more.`));
  // Within its table only: the page stays on the messages.
  const first = form.querySelector<HTMLElement>("td [aria-invalid]");
  const scroller = first?.closest(".scroll");
  if (first && scroller) {
    const [cell, frame] = [first.getBoundingClientRect(), scroller.getBoundingClientRect()];
    scroller.scrollBy(cell.right > frame.right ? cell.right - frame.right : 0, cell.top - frame.top - frame.height / 2);
  }
}

function card(fault: Fault, id: string, lists: Lists): HTMLElement {
  const list = fault.input && lists[fault.input];
  const own = field(/^`([a-z_]+)`/.exec(fault.message)?.[1] ?? "");
  const fields = list ? list.fields(fault) : own ? [own] : [];
  for (const wrong of fields) {
    wrong.ariaInvalid = "true";
    wrong.setAttribute("aria-describedby", id);
  }
  const [first] = fields;
  const show = list && first ? [button(fields.length > 1 ? "Show the row" : "Show the cell", () => reveal(first))] : [];
  const hasValues = (setting: string) =>
    fault.remedies.some((other) => other.setting === setting && other.value !== null);
  const remedies = fault.remedies.filter((remedy) => remedy.value !== null || !hasValues(remedy.setting));
  if (own && remedies.length === 0) remedies.push({ setting: own.name, value: null });
  const distinct = new Map(remedies.map((remedy) => [spell(remedy), remedy]));
  const text = worded(fault.message);
  const sentence = list ? `${list.title}: ${text}` : text.charAt(0).toUpperCase() + text.slice(1);
  return make(
    "div",
    { className: fault.kind === "ambiguous" ? "question" : "" },
    make("p", { id }, sentence),
    make("div", { className: "tools" }, ...show, ...[...distinct.values()].map(control)),
  );
}

/** A button that gives the answer, one that leads to the setting's field, or else a field. */
function control(remedy: Remedy): HTMLElement {
  const { setting, value } = remedy;
  const give = (text: string) => {
    answer(setting, text);
    find("#run").focus();
    form.requestSubmit();
  };
  if (value !== null) return button(spell(remedy), () => give(value));
  const own = field(setting);
  if (own) {
    return button(`Set “${spell(remedy)}”`, () => {
      stockKind(STOCK_KINDS[setting]);
      reveal(own);
    });
  }
  const example = EXAMPLES[setting] ? `, such as ${EXAMPLES[setting]}` : "";
  const input = make("input", {
    ariaLabel: spell(remedy),
    placeholder: spell(remedy) + example,
    required: true,
    size: 28,
  });
  const onsubmit = (event: Event) => {
    event.preventDefault();
    give(input.value);
  };
  return make("form", { onsubmit }, input, make("button", {}, "Answer"));
}
