// A cut list or a stock list: a file, and its cells in a table. The file itself is read until a cell is edited.
import type { Cells, Fault, Settings } from "../lib/index.js";
import { ask } from "./client.js";
import { find, make } from "./dom.js";

/** More fields than this make typing slow. */
const MAX_CELLS = 15_000;
const NEW_ROWS = 4;
/** The width of a column, in characters. */
const [NARROWEST, WIDEST] = [4, 22];
const HEADERS = {
  parts: ["Label", "Length", "Width", "Quantity", "Can rotate", "Material"],
  stock: ["Label", "Length", "Width", "Quantity", "Cost", "Material"],
};

export class List {
  readonly root: HTMLElement;
  readonly #table: HTMLTableElement;
  #file: Blob | undefined;
  #name = "";
  #cells: Cells = { rows: [], separator: null };

  /** `onReplaced` hears of another list; edits are `input` events. */
  constructor(
    readonly input: "parts" | "stock",
    private readonly onReplaced: (list: List) => void,
  ) {
    this.root = find(`#${input}`);
    this.root.append(find<HTMLTemplateElement>("#list").content.cloneNode(true));
    this.#table = find("table", this.root);
    this.#table.ariaLabel = this.title;
    this.#table.onkeydown = (event) => this.#move(event);
    this.#table.onpaste = (event) => this.#pasteCells(event);
    this.#table.oninput = ({ target }) => this.#edit(...this.#place(target), (target as HTMLInputElement).value);

    const chooser = find<HTMLInputElement>("[type=file]", this.root);
    chooser.onchange = () => {
      if (chooser.files?.[0]) this.open(chooser.files[0]);
      chooser.value = "";
    };
    const paste = find<HTMLTextAreaElement>(".paste", this.root);
    paste.ariaLabel = `Paste a whole ${this.title.toLowerCase()}`;
    paste.oninput = (event) => {
      event.stopPropagation();
      if (!paste.value.trim().includes("\n") && !(event as InputEvent).inputType?.startsWith("insertFrom")) return;
      this.open(new File([paste.value], "Pasted list"));
      paste.value = "";
    };
    find(".open", this.root).onclick = () => chooser.click();
    find(".add", this.root).onclick = () => this.#addRow();
    find(".clear", this.root).onclick = () => this.#clear();
  }

  get title(): string {
    return this.root.dataset.title ?? "";
  }

  /** Whether it is an unedited file. */
  get isFile(): boolean {
    return this.#file !== undefined;
  }

  load(file: File): void {
    [this.#file, this.#name, this.#cells] = [file, file.name, { rows: [], separator: null }];
    this.#draw();
  }

  /** The user's own choice of a file. */
  open(file: File): void {
    this.load(file);
    this.onReplaced(this);
  }

  /** Shows the file's cells as these settings read them. If it has none to show, packing says why, or works anyway. */
  async refresh(settings: Settings): Promise<void> {
    const file = this.#file;
    if (!file) return;
    const none: Cells = { rows: [], separator: null };
    const cells = await ask<Cells>({ cells: { file, input: this.input, settings } }).catch(() => none);
    if (file !== this.#file || JSON.stringify(cells) === JSON.stringify(this.#cells)) return;
    this.#cells = cells.rows.length * columns(cells.rows) > MAX_CELLS ? none : cells;
    this.#draw();
  }

  /** The list as it now stands. Edited, it keeps its lines and its separator, which bears on decimal marks. */
  content(): Blob {
    const separator = this.#cells.separator?.trim() || "\t";
    const quoted = (cell: string) =>
      /[",;|\t]/.test(cell) || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
    return this.#file ?? new Blob([this.#cells.rows.map((row) => `${row.map(quoted).join(separator)}\n`).join("")]);
  }

  /** The fields that a fault lies in: one cell, or a whole row. */
  fields({ line, column, cell }: Fault): HTMLInputElement[] {
    const row = line === null ? [] : [...(this.#table.rows[line - 1]?.querySelectorAll("input") ?? [])];
    if (line === null || column === null) return row;
    const above = this.#cells.rows.slice(0, line - 1);
    const named = row.filter((_, index) => above.some((cells) => cells[index] === column));
    const holding = (fields: HTMLInputElement[]) => fields.filter((field) => field.value.trim() === cell);
    const numbered = /^\d+$/.test(column) ? row.slice(Number(column) - 1, Number(column)) : [];
    return [holding(named), numbered, named, holding(row)].find((fields) => fields.length === 1) ?? row;
  }

  #clear(): void {
    const header = HEADERS[this.input];
    const rows = [[...header], ...Array.from({ length: NEW_ROWS }, () => header.map(() => ""))];
    [this.#file, this.#name, this.#cells] = [undefined, "", { rows, separator: "," }];
    this.#draw();
    this.onReplaced(this);
    this.#field(1, 0)?.focus();
  }

  #addRow(): void {
    this.#cells.rows.push([]);
    this.#draw();
    this.#field(this.#cells.rows.length - 1, 0)?.focus();
  }

  #edit(line: number, column: number, text: string): void {
    const { rows } = this.#cells;
    // The reader takes a line with more or fewer fields than the others for a damaged one.
    const usual = rows.find((row) => row.filter(Boolean).length > 1)?.length ?? 0;
    const row = Array.from({ length: Math.max(columns(rows), column + 1) }, (_, at) => rows[line]?.[at] ?? "");
    row[column] = text;
    while (row.length > usual && !row.at(-1)) row.pop();
    while (rows.length < line) rows.push([]);
    rows[line] = row;
    this.#file = undefined;
    find(".name", this.root).textContent = this.#name && `${this.#name}, edited`;
  }

  /** A block from a spreadsheet fills the cells from this one on. */
  #pasteCells(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text").replace(/\r?\n$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const [line, column] = this.#place(event.target);
    const separator = ["\t", ";", ","].find((sign) => text.includes(sign) && (sign === "\t" || column === 0));
    if (separator !== undefined && (separator !== "\t" || line + column === 0))
      return this.open(new File([text], "Pasted list"));
    const unquoted = (cell: string) => (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell);
    text.split(/\r?\n/).forEach((cells, down) => {
      cells.split("\t").forEach((cell, right) => this.#edit(line + down, column + right, unquoted(cell)));
    });
    this.#draw();
    this.#field(line, column)?.focus();
    this.root.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Arrows and Enter move as in a spreadsheet. Tab goes through the cells, and Escape leaves them. */
  #move(event: KeyboardEvent): void {
    const field = event.target as HTMLInputElement;
    const [line, column] = this.#place(field);
    const moves: Record<string, [number, number] | false> = {
      ArrowUp: [line - 1, column],
      ArrowDown: [line + 1, column],
      Enter: !event.ctrlKey && !event.metaKey && [line + 1, column],
      ArrowLeft: field.selectionStart === 0 && !event.shiftKey && [line, column - 1],
      ArrowRight: field.selectionEnd === field.value.length && !event.shiftKey && [line, column + 1],
    };
    if (event.key === "Escape") find(".paste", this.root).focus();
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const next = this.#field(...move);
    if (!next && event.key === "Enter") this.#addRow();
    next?.focus();
    next?.select();
  }

  #place(target: EventTarget | null): [number, number] {
    const cell = (target as HTMLElement).parentElement as HTMLTableCellElement;
    return [(cell.parentElement as HTMLTableRowElement).rowIndex, cell.cellIndex - 1];
  }

  #field(line: number, column: number): HTMLInputElement | undefined {
    return this.#table.rows[line]?.querySelectorAll("input")[column];
  }

  #draw(): void {
    const { rows } = this.#cells;
    const head =
      rows[0]?.every((cell) => !/^\d/.test(cell)) && rows[0].filter(Boolean).length > 1 ? rows[0] : undefined;
    const widths = Array.from({ length: columns(rows) }, (_, column) =>
      Math.min(
        WIDEST,
        rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), NARROWEST),
      ),
    );
    const lines = rows.map((row, line) => {
      const cells = widths.map((width, column) => {
        const ariaLabel = `${(line > 0 && head?.[column]) || `Column ${column + 1}`}, line ${line + 1}`;
        const field = make("input", { value: row[column] ?? "", ariaLabel, size: 1, spellcheck: false });
        field.style.setProperty("--characters", String(width));
        return make("td", {}, field);
      });
      return make(
        "tr",
        { className: row === head ? "head" : "" },
        make("th", { scope: "row" }, String(line + 1)),
        ...cells,
      );
    });
    this.#table.replaceChildren(make("tbody", {}, ...lines));
    find(".scroll", this.root).hidden = find<HTMLButtonElement>(".add", this.root).disabled = rows.length === 0;
    find(".name", this.root).textContent = this.#name && (this.#file ? this.#name : `${this.#name}, edited`);
  }
}

function columns(rows: string[][]): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 0);
}
