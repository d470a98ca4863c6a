// Lays rectangles on a roll, coil or sheet so that the least material is used.
import { compile, Engine } from "./engine.js";
import { fail, StripfitError } from "./errors.js";
import { bytes, type Content, type List, pairs, type Part, type Settings, source, type Stock, whole } from "./input.js";
import { type Plan, planOf, type Saved } from "./plan.js";

export { type Fault, type Remedy, StripfitError } from "./errors.js";
export type { Content, List, Part, Settings, Size, Stock } from "./input.js";
export type { Cut, Format, Offcut, Pattern, Placement, Plan, Result, Unplaced } from "./plan.js";

/** The search ends at a proven optimum, after `time` or after `work`; with neither, after two seconds. */
export interface Options extends Settings {
  /** Instead of this list, `width` gives a roll and `sheet` sheets. */
  stock?: List<Stock>;
  /** In seconds. */
  time?: number;
  /** The same `seed` and `work` give the same plan everywhere. */
  work?: number | bigint;
  seed?: number | bigint;
  /** WebAssembly has one. */
  threads?: 1;
  /** Ends the search early. `pack` then resolves with the best plan so far. */
  signal?: AbortSignal;
  /** Gets the first plan, and then a better one a few times a second at most. */
  progress?: (plan: Plan) => void;
}

/** The table in a file, before any column or row is given a meaning. */
export interface Cells {
  /** One for each line, so that a fault's `line` counts them from 1. */
  rows: string[][];
  /** Between the fields of a text file; `null` for a worksheet. */
  separator: string | null;
}

const DEFAULT_SECONDS = 2;
/** How long the search keeps the thread, and the least time between two calls of `progress`. */
const SLICE_MS = 10;
const PROGRESS_MS = 250;
/** The search goes on for at least this many times as long as the last call of `progress` took. */
const SEARCH_PER_PROGRESS = 5;
const FIRST_SLICE_WORK = 10_000n;

/**
 * Searches for the plan that takes the least stock. It runs on the calling thread, in slices of about 10 ms.
 * @throws {StripfitError} which names every faulty row.
 */
export async function pack(parts: List<Part>, options: Options = {}): Promise<Plan> {
  const { stock, time, work, seed, threads, signal, progress, ...settings } = options;
  const budget = whole("work", work);
  const seconds = time ?? (budget === undefined ? DEFAULT_SECONDS : Infinity);
  if (typeof seconds !== "number" || !(seconds >= 0)) fail("setting", "`time`: pass seconds, from 0");
  if ((threads ?? 1) !== 1) fail("setting", "`threads`: WebAssembly has only 1");
  const files: Uint8Array[] = [];
  const start = {
    parts: await source(parts, "parts", files),
    stock: stock === undefined || stock === null ? null : await source(stock, "stock", files),
    settings: pairs(settings),
    seed: whole("seed", seed)?.toString(),
  };
  const module = await compile();
  const deadline = performance.now() + 1000 * seconds;
  const engine = new Engine(module);
  const notes = engine.ask<string[]>({ start }, files);
  const plan = () => planOf(module, engine.ask<Saved>({ plan: {} }), notes);

  let [done, slice, unreported, due] = [0n, FIRST_SLICE_WORK, true, 0];
  while (done !== budget && !signal?.aborted && performance.now() < deadline) {
    if (progress && unreported && performance.now() >= due) {
      const began = performance.now();
      report(plan, progress);
      due = performance.now() + Math.max(PROGRESS_MS, SEARCH_PER_PROGRESS * (performance.now() - began));
      unreported = false;
    }
    const began = performance.now();
    done = budget !== undefined && done + slice > budget ? budget : done + slice;
    const step = engine.ask<{ improved: boolean; finished: boolean }>({ advance: { work: done.toString() } });
    if (step.finished) break;
    unreported ||= step.improved;
    const took = performance.now() - began;
    if (took < SLICE_MS / 2) slice *= 2n;
    else if (took > SLICE_MS * 2 && slice > FIRST_SLICE_WORK) slice /= 2n;
    await pause();
  }
  return plan();
}

function report(plan: () => Plan, progress: (plan: Plan) => void): void {
  let best;
  try {
    best = plan();
  } catch (error) {
    // Parts are still left out, and the search may yet place them.
    if (error instanceof StripfitError) return;
    throw error;
  }
  progress(best);
}

/** Lets other tasks run. A browser would slow a timer down, most of all in a hidden tab. */
function pause(): Promise<unknown> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** Reads a plan from its JSON, and verifies every rule and figure in it. */
export async function load(json: Content): Promise<Plan> {
  const [module, file] = [await compile(), await bytes(json)];
  return planOf(module, new Engine(module).ask<Saved>({ load: {} }, [file]), []);
}

/** The cells of a list's file, from the worksheet and in the encoding that these settings would read. */
export async function cells(
  file: Content,
  input: "parts" | "stock" = "parts",
  settings: Settings = {},
): Promise<Cells> {
  const request = { cells: { stock: input === "stock", settings: pairs(settings) } };
  return new Engine(await compile()).ask<Cells>(request, [await bytes(file)]);
}
