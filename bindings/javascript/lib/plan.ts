// A plan, with the names and meanings of the result's JSON.
import { Engine } from "./engine.js";

const FORMATS = ["json", "csv", "svg", "html", "dxf", "stock_left"] as const;
export type Format = (typeof FORMATS)[number];

/** A rectangle on a sheet, which counts from 0. x runs along the stock. */
interface Area {
  sheet: number;
  x: number;
  y: number;
  length: number;
  width: number;
}

/** A piece that is left over and large enough to keep. */
export type Offcut = Area;

/** Where one copy lies, with its sizes as placed. */
export interface Placement extends Area {
  part: number;
  label: string;
  rotated: boolean;
}

/** The blade removes one kerf from `position` on. `fence` is the size of what comes off the piece in hand. */
export interface Cut {
  sheet: number;
  stage: number;
  direction: "along" | "across";
  position: number;
  start: number;
  end: number;
  fence: number;
}

/** A run of alike sheets from one row of stock. */
export interface Pattern {
  stock: number;
  first_sheet: number;
  count: number;
}

/** Copies of a part that a partial plan leaves out. */
export interface Unplaced {
  part: number;
  quantity: number;
}

/** The layout of one material. Sizes are the nearest doubles; the plan's JSON has them exactly. */
export interface Result {
  material: string;
  unit: "mm" | "cm" | "m" | "in" | null;
  width: number;
  length: number;
  lower_bound: number;
  optimal: boolean;
  utilization: number;
  sheets: number;
  cost: number | null;
  cost_bound: number | null;
  proven_short: boolean;
  offcut_length: number;
  cut_length: number;
  seed: number;
  work: number;
  threads: number;
  job: Record<string, unknown>;
  sheet_stock: number[];
  placements: Placement[];
  cuts: Cut[];
  patterns: Pattern[];
  unplaced: Unplaced[];
  offcuts: Offcut[];
}

/** A checked layout for each material. With one material, the plan itself has that result's fields. */
export interface Plan extends Result {
  /** One result for each material. */
  materials: Result[];
  /** How the lists were read, and what was skipped or rounded. */
  notes: string[];
  /** The content of a file in this format. */
  render(format: Format): string;
  /** What the user must know about that file, if anything. */
  caveat(format: Format): string | null;
  /** The figures, to be read at a glance. */
  toString(): string;
}

export interface Saved {
  json: string;
  stock_left: string;
  summary: string;
  notes: string[];
  caveats: Partial<Record<Format, string | null>>;
}

export function planOf(module: WebAssembly.Module, saved: Saved, notes: string[]): Plan {
  const parsed = JSON.parse(saved.json);
  const results: Result[] = parsed.materials ?? [parsed];
  const materials = results.map((result) => ({ ...result, material: result.job.material, unit: result.job.unit }));
  const plan = { materials, notes: [...notes, ...saved.notes] };
  const methods = {
    render(format: Format): string {
      if (!FORMATS.includes(format)) throw new RangeError(`there is no format '${format}'; use ${FORMATS.join(", ")}`);
      if (format === "json" || format === "stock_left") return saved[format];
      return new Engine(module).text({ render: { format } }, [new TextEncoder().encode(saved.json)]);
    },
    caveat: (format: Format) => saved.caveats[format] ?? null,
    toString: () => saved.summary.trimEnd(),
  };
  // None of these is enumerable, so that a plan can be cloned, posted and logged.
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(plan, name, { value });
  for (const name of Object.keys(materials[0] ?? {})) {
    const get = () => {
      if (materials.length === 1) return Reflect.get(materials[0] ?? {}, name);
      throw new TypeError(`the plan has ${materials.length} materials: read ${name} in plan.materials`);
    };
    Object.defineProperty(plan, name, { get });
  }
  return plan as Plan;
}
