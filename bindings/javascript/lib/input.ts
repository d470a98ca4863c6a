// JavaScript's values as the rows and settings that the module reads.
import { fail } from "./errors.js";

/** A number in the job's unit, or text such as `"60 cm"` or `'23 5/8"'`. */
export type Size = number | bigint | string;

/** A row of a cut list. Without `rotate`, the setting of that name decides. */
export interface Part {
  length: Size;
  width: Size;
  quantity?: number;
  label?: string;
  rotate?: boolean;
  material?: string;
  thickness?: Size;
}

/** A row of a stock list. No length is a roll, no quantity is any number, and no cost is the area. */
export interface Stock {
  length?: Size | null;
  width: Size;
  quantity?: number | null;
  cost?: Size | null;
  label?: string;
  material?: string;
  thickness?: Size;
}

/** The content of a file: text, or the bytes of a text file or a workbook. */
export type Content = string | Uint8Array | ArrayBuffer | Blob;

/** Rows, each an object or `[length, width, quantity?]`; or a file's content. */
export type List<Row> = readonly (Row | readonly (Size | null)[])[] | Content;

type Sizes = readonly Size[] | string;
type Columns = Readonly<Record<string, string | number>> | readonly string[] | string;

/** The stock, the rules, and how to read the lists: the command line's flags, with underscores. */
export interface Settings {
  width?: Size;
  sheet_length?: Size;
  /** `[length, width, count?]`, or several of those. */
  sheet?: Sizes | readonly Sizes[];
  /** `[x, y, length, width, sheet?]`, or several of those. */
  keep_out?: Sizes | readonly Sizes[];
  each_material?: boolean;
  /** `[length, width]`. */
  min_offcut?: Sizes;
  kerf?: Size;
  margin?: Size;
  /** `[start, end, low, high]`. */
  trim?: Sizes;
  rotate?: boolean;
  guillotine?: boolean;
  stages?: number;
  first_cut?: "along" | "across";
  partial?: boolean;
  material?: string;
  unit?: "mm" | "cm" | "m" | "in";
  /** The column of each role, by its name or its number from 1. */
  column?: Columns;
  grain?: string;
  decimal?: "point" | "comma";
  encoding?: string;
  worksheet?: string;
  stock_column?: Columns;
  stock_worksheet?: string;
}

const ROLES = {
  parts: ["length", "width", "quantity", "label", "rotate", "material", "thickness"],
  stock: ["length", "width", "quantity", "cost", "label", "material", "thickness"],
};
/** What stands between the sizes of one value. */
const JOINS: Record<string, string> = { sheet: "x", min_offcut: "x", keep_out: ";", trim: ";" };
/** The settings that may have several values, and how to tell a whole value from one of its sizes. */
const WHOLE: Record<string, RegExp> = { sheet: /[xX×*]/, keep_out: /[,;].*[,;]/, column: /^/, stock_column: /^/ };

function text(value: unknown, refuse: (words: string) => never): string {
  if (typeof value === "string") return value.toWellFormed();
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (typeof value !== "number") refuse(`${Object.prototype.toString.call(value)} is neither a number nor text`);
  // Every double has 15 good digits. What follows them is noise, as in 0.1 + 0.2.
  const number = String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  // Beside a list with decimal commas, 1.125 could mean thousands.
  return /^\d+\.\d{3}$/.test(number) ? `${number}0` : number;
}

export async function bytes(content: Content): Promise<Uint8Array> {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (content instanceof Blob) return new Uint8Array(await content.arrayBuffer());
  throw new TypeError("expected an array of rows, or a file's content as text, bytes or a Blob");
}

/** Adds to `files` if the list is one. */
export async function source(list: List<object>, input: keyof typeof ROLES, files: Uint8Array[]): Promise<object> {
  if (!Array.isArray(list)) return { file: files.push(await bytes(list as Content)) - 1 };
  const rows = Array.from(list, (row, index) => cells(row, input, index + 1));
  const isUsed = (role: string) => role === "length" || role === "width" || rows.some((row) => row[role]);
  const header = ROLES[input].filter(isUsed);
  return { rows: [header, ...rows.map((row) => header.map((role) => row[role] ?? ""))] };
}

function cells(row: unknown, input: keyof typeof ROLES, line: number): Record<string, string> {
  function refuse(column: string | null, words: string): never {
    fail("value", `row ${line}${column ? `, column '${column}'` : ""}: ${words}`, { input, line, column });
  }
  const roles = ROLES[input];
  if (typeof row !== "object" || row === null || (Array.isArray(row) && row.length > 3)) {
    refuse(null, "write [length, width], [length, width, quantity] or an object with those");
  }
  // A misspelt quantity must not pass for 1.
  const unknown = Array.isArray(row) ? undefined : Object.keys(row).find((key) => !roles.includes(key));
  if (unknown !== undefined) refuse(null, `there is no column '${unknown}'; use ${roles.join(", ")}`);
  const found: Record<string, string> = {};
  roles.forEach((role, index) => {
    const value = Reflect.get(row, Array.isArray(row) ? index : role) ?? "";
    found[role] = text(value, (words) => refuse(role, words));
  });
  // The reader would skip a row with no sizes, as it does in a file.
  const { width = "" } = found;
  if (!/\p{N}/u.test(width)) refuse("width", width ? `'${width}' is not a number` : "the width is missing");
  return found;
}

export function pairs(settings: Settings): [string, string][] {
  return Object.entries(settings).flatMap(([name, value]) => {
    const word = (one: unknown) => text(one, (words) => fail("setting", `\`${name}\`: ${words}`));
    const joined = (one: unknown) =>
      name in JOINS && Array.isArray(one) ? one.map(word).join(JOINS[name]) : word(one);
    return each(name, value).map((one): [string, string] => [name, joined(one)]);
  });
}

function each(name: string, value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  const whole = Object.hasOwn(WHOLE, name) && WHOLE[name];
  if (whole && Array.isArray(value)) {
    return value.every((item) => Array.isArray(item) || (typeof item === "string" && whole.test(item)))
      ? value
      : [value];
  }
  if (name.endsWith("column") && typeof value === "object") return Object.entries(value).map((pair) => pair.join("="));
  return [value];
}

/** A whole number of 64 bits. */
export function whole(name: string, value: unknown): bigint | undefined {
  if (value === undefined || value === null) return undefined;
  const number = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof number === "bigint" && BigInt.asUintN(64, number) === number) return number;
  fail("setting", `\`${name}\`: pass a whole number from 0 to 2^53 - 1, or a bigint below 2^64`);
}
