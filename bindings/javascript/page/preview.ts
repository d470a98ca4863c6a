// The plan: its printable pages in a frame that runs no script, and its files.
import type { Format } from "../lib/index.js";
import { ask } from "./client.js";
import { find, make } from "./dom.js";
import { worded } from "./form.js";
import type { Download, View } from "./worker.js";

const panel = find("#plan");
const frame = find<HTMLIFrameElement>("#preview");
const caveat = find("#caveat");
const print = find<HTMLButtonElement>("#print");
const downloads = panel.querySelectorAll<HTMLButtonElement>("[data-format]");

const MAX_THUMBNAILS = 24;

/** Fits the pages into the panel. */
const ON_SCREEN = `@media print { aside { display: none; } }
@media screen {
  aside { grid-column: 1 / -1; display: grid; gap: 8px; font-size: 12px;
    grid-template-columns: repeat(auto-fit, minmax(max(150px, 30%), 1fr)); }
  aside p { margin: 0; }
  html { overflow: hidden; }
  body { max-width: none; font-size: 14px; display: grid; gap: 0 16px;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); }
  section { padding: 10px 0; overflow-x: auto; }
  section + section { border-top: 1px solid #c9d0d9; }
  section:not(.sheet) { grid-column: 1 / -1; }
  figure svg { max-height: none; }
  h1 { font-size: 1.35em; }
  h2, .times { font-size: 1.1em; }
}`;

const fit = new ResizeObserver(([page]) => {
  requestAnimationFrame(() => (frame.style.height = `${Math.ceil(page?.contentRect.height ?? 0)}px`));
});

/** The drawings side by side, so that the plan can be seen to improve without scrolling. */
function overview(page: HTMLElement): HTMLElement {
  const thumbnails = [...page.querySelectorAll(".sheet")].slice(0, MAX_THUMBNAILS).map((sheet) => {
    const drawing = sheet.querySelector("figure")?.cloneNode(true) ?? "";
    return make("div", {}, make("p", {}, sheet.querySelector("h2")?.textContent ?? ""), drawing);
  });
  return make("aside", { ariaHidden: "true" }, ...thumbnails);
}

export function showPlan({ notes, html }: View): void {
  panel.hidden = false;
  frame.hidden = html === undefined;
  caveat.textContent =
    html === undefined ? "The plan is too large to show here. Download the HTML to see or print it." : "";
  find("#notes").replaceChildren(...notes.map((note) => make("li", {}, worded(note))));
  const shown = frame.contentDocument;
  if (html === undefined || !shown) return;
  const page = new DOMParser().parseFromString(html, "text/html").documentElement;
  find("head", page).append(make("style", {}, ON_SCREEN));
  find("body", page).prepend(overview(page));
  // In the frame they would lead to this page.
  page.querySelectorAll("a").forEach((link) => link.removeAttribute("href"));
  // An empty frame is in quirks mode. After that, swapping the content does not flicker as loading it would.
  if (!shown.doctype) {
    shown.write("<!DOCTYPE html>");
    shown.close();
  }
  shown.documentElement.replaceWith(page);
  fit.disconnect();
  fit.observe(page);
}

/** Only a finished plan for the job as it now stands may be taken to the saw. */
export function setState(state: "searching" | "ready" | "stale" | "none"): void {
  panel.classList.toggle("stale", state === "stale");
  if (state === "none") panel.hidden = true;
  downloads.forEach((download) => (download.disabled = state !== "ready"));
  print.disabled = state !== "ready" || Boolean(frame.hidden);
}

print.onclick = () => frame.contentWindow?.print();

for (const download of downloads) {
  const format = download.dataset.format as Format;
  download.onclick = async () => {
    try {
      const file = await ask<Download>({ render: format });
      const href = URL.createObjectURL(new Blob([file.content], { type: "application/octet-stream" }));
      make("a", { href, download: format === "stock_left" ? "stock-left.csv" : `plan.${format}` }).click();
      // The browser reads it some time after the click.
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      caveat.textContent = worded(file.caveat ?? "");
    } catch (error) {
      caveat.textContent = String(error);
    }
  };
}
