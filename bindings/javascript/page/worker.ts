// All that takes time happens here, so that the page stays responsive.
import { cells, type Cells, type Fault, type Format, type Options, pack, type Plan } from "../lib/index.js";
import { type Settings, StripfitError } from "../lib/index.js";

export type Request =
  | { pack: { parts: Blob; options: Options } }
  | { cells: { file: Blob; input: "parts" | "stock"; settings: Settings } }
  | { render: Format }
  | { stop: true };

/** What the page shows of a plan. */
export interface View {
  headline: string;
  optimal: boolean;
  notes: string[];
  /** Missing if the plan is too large to show. */
  html?: string;
}

export interface Download {
  content: string;
  caveat: string | null;
}

export interface Reply {
  id: number;
  progress?: View;
  value?: View | Cells | Download;
  error?: { message: string; faults?: Fault[]; unlisted?: number };
}

/** Laying out more than this would freeze the page. */
const MAX_SHOWN_CHARACTERS = 2_000_000;

let search: AbortController | undefined;
let latest: Plan | undefined;

function view({ materials, notes, render }: Plan): View {
  const sum = (count: (result: Plan["materials"][0]) => number) => materials.reduce((all, one) => all + count(one), 0);
  const counted = (count: number, thing: string) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
  const rolls = materials.map(
    ({ job, sheet_stock }) => (job.stock as { length: unknown }[])[sheet_stock[0] ?? 0]?.length === null,
  );
  const sheets = sum((result) => (rolls[materials.indexOf(result)] ? 0 : result.sheets));
  const stock = materials
    .filter((_, index) => rolls[index])
    .map(({ length, unit }) => `${length} ${unit ?? "units"} of roll`);
  if (sheets > 0) stock.unshift(counted(sheets, "sheet"));
  const left = sum((result) => result.unplaced.reduce((all, part) => all + part.quantity, 0));
  const placed = counted(
    sum((result) => result.placements.length),
    "part",
  );
  const html = render("html");
  return {
    headline: `${placed} on ${stock.join(" and ") || "no stock"}${left > 0 ? `; ${left} left out` : ""}.`,
    optimal: materials.every((result) => result.optimal),
    notes,
    html: html.length > MAX_SHOWN_CHARACTERS ? undefined : html,
  };
}

async function serve(id: number, request: Request): Promise<Reply["value"]> {
  if ("cells" in request) return cells(request.cells.file, request.cells.input, request.cells.settings);
  if ("render" in request)
    return latest && { content: latest.render(request.render), caveat: latest.caveat(request.render) };
  search?.abort();
  if ("stop" in request) return undefined;
  const own = (search = new AbortController());
  const progress = (plan: Plan) => postMessage({ id, progress: view(plan) } satisfies Reply);
  const plan = await pack(request.pack.parts, { ...request.pack.options, signal: own.signal, progress });
  if (own === search) latest = plan;
  return view(plan);
}

onmessage = async ({ data: { id, request } }: MessageEvent<{ id: number; request: Request }>) => {
  try {
    postMessage({ id, value: await serve(id, request) } satisfies Reply);
  } catch (error) {
    const { faults, unlisted } = error instanceof StripfitError ? error : ({} as Partial<StripfitError>);
    postMessage({ id, error: { message: String(error), faults, unlisted } } satisfies Reply);
  }
};
