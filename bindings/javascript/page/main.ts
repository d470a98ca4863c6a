// The page: from the lists and the fields to a search, and from that to the plan or its faults.
import { ask } from "./client.js";
import { find } from "./dom.js";
import { clearFaults, showFaults, unmark } from "./faults.js";
import { forget, form, options, reading, stockKind } from "./form.js";
import { List } from "./list.js";
import { setState, showPlan } from "./preview.js";
import type { View } from "./worker.js";

const SAMPLE = { parts: "kitchen.csv", stock: "rack.csv" };

const status = find("#status");
const stop = find<HTMLButtonElement>("#stop");
const lists = { parts: new List("parts", replaced), stock: new List("stock", replaced) };

/** Grows with every search and every change, so that the late answer of an earlier search is dropped. */
let version = 0;
let stopped = false;
/** The sample's rack is no stock for the user's own list. */
let isSampleStock = false;

function setSearching(searching: boolean): void {
  if (!searching && document.activeElement === stop) find("#run").focus();
  stop.disabled = find("#busy").hidden = !searching;
}

async function search(): Promise<void> {
  const own = ++version;
  stopped = false;
  clearFaults();
  setSearching(true);
  setState("stale");
  status.textContent = "Reading…";
  const show = (view: View, state: "searching" | "ready", words: string) => {
    if (own !== version) return;
    showPlan(view);
    setState(state);
    status.textContent = `${words} ${view.headline}`;
  };
  try {
    const settings = reading({ parts: lists.parts.isFile, stock: lists.stock.isFile });
    await Promise.all([lists.parts.refresh(settings), lists.stock.refresh(settings)]);
    if (own !== version) return;
    const stock = stockKind() === "stock" ? lists.stock.content() : undefined;
    const pack = {
      parts: lists.parts.content(),
      options: { ...options(), ...settings, stock, ...(stopped ? { time: 0 } : {}) },
    };
    const view = await ask<View>({ pack }, (best) => show(best, "searching", "Searching…"));
    show(view, "ready", view.optimal ? "Done, and no plan is better:" : stopped ? "Stopped:" : "Done:");
  } catch (error) {
    if (own !== version) return;
    setState("none");
    showFaults(error, lists);
    status.textContent = "No plan yet.";
  }
  if (own === version) setSearching(false);
}

function changed(): void {
  version++;
  if (!stop.disabled) void ask({ stop: true });
  setSearching(false);
  setState("stale");
  stockKind();
  status.textContent = "Changed. Make the plan again.";
}

function replaced(list: List): void {
  forget(list.input);
  if (list.input === "stock") stockKind("stock");
  else if (isSampleStock && stockKind() === "stock") stockKind("sheet");
  isSampleStock = false;
  if (list.isFile) return form.requestSubmit();
  clearFaults();
  changed();
  setState("none");
  status.textContent = "Fill in the list, and make the plan.";
}

form.onsubmit = (event) => {
  event.preventDefault();
  // On a narrow screen the plan is below the lists.
  if (version > 0 && find("#result").offsetTop > form.offsetTop) find("#result").scrollIntoView();
  void search();
};
form.oninput = ({ target }) => {
  if ((target as HTMLInputElement).type === "file") return;
  if (lists.stock.root.contains(target as Node)) isSampleStock = false;
  unmark(target as Element);
  changed();
};
form.onkeydown = (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.requestSubmit();
};
stop.onclick = () => {
  stopped = true;
  void ask({ stop: true });
};

// A file is a cut list unless it lands on the stock list.
const listAt = (target: EventTarget | null) => (lists.stock.root.contains(target as Node) ? lists.stock : lists.parts);
const highlight = (list?: List) =>
  Object.values(lists).forEach((one) => one.root.classList.toggle("dropping", one === list));
document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  highlight(listAt(event.target));
};
document.ondragleave = () => highlight();
document.ondrop = (event) => {
  highlight();
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  listAt(event.target).open(file);
};
document.onpaste = ({ target, clipboardData }) => {
  if ((target as Element).closest("input, textarea")) return;
  const text = clipboardData?.getData("text") ?? "";
  const file = text.trim() ? new File([text], "Pasted list") : clipboardData?.files[0];
  if (file) listAt(target).open(file);
};

async function openSample(): Promise<void> {
  const fetched = async (name: string) => new File([await (await fetch(name)).blob()], `${name} (sample)`);
  const [parts, stock] = await Promise.all([fetched(SAMPLE.parts), fetched(SAMPLE.stock)]);
  if (version > 0) return;
  lists.stock.load(stock);
  lists.parts.load(parts);
  isSampleStock = true;
  await search();
}

stockKind();
openSample().catch((error) => showFaults(error, lists));
