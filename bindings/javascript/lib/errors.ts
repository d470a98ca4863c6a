/** A setting that bears on a fault, with a value that can be set as it stands if one is known. */
export interface Remedy {
  setting: string;
  value: string | null;
}

/** One thing that is wrong. */
export interface Fault {
  kind: "unreadable" | "value" | "ambiguous" | "setting" | "limit" | "does_not_fit" | "not_found" | "invalid";
  /** The whole sentence, with the line, the cell and the remedies. */
  message: string;
  input: "parts" | "stock" | null;
  /** A file's line or a program's row, from 1. */
  line: number | null;
  /** The name in the header, or else the number from 1. */
  column: string | null;
  cell: string | null;
  remedies: Remedy[];
}

/** The lists or the settings are wrong, or the parts do not fit. */
export class StripfitError extends Error {
  override name = "StripfitError";

  /** @param unlisted How many faults there are past the first 50. */
  constructor(
    readonly faults: Fault[],
    readonly unlisted = 0,
  ) {
    const lines = faults.map(({ input, message }) => (input === "stock" ? `stock list: ${message}` : message));
    super([...lines, ...(unlisted > 0 ? [`and ${unlisted} more`] : [])].join("\n"));
  }
}

export function fail(kind: Fault["kind"], message: string, place: Partial<Fault> = {}): never {
  throw new StripfitError([
    { kind, message, input: null, line: null, column: null, cell: null, remedies: [], ...place },
  ]);
}
