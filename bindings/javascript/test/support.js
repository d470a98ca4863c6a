// STRIPFIT names the command that the package and the page are compared with.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../../..");
export const scratch = mkdtempSync(join(tmpdir(), "stripfit-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function command(...args) {
  const binary = process.env.STRIPFIT ?? join(root, "target/debug/stripfit");
  return execFileSync(binary, args, { cwd: scratch, encoding: "utf8", stdio: "pipe" });
}

export const seededJob = join(root, "tests/platforms/job.csv");

/** The command's JSON for the job that every platform runs. */
export function seededResult() {
  return command("pack", seededJob, "--width=1009", "--kerf=3", "--seed=7", "--work=2000000", "--threads=1", "--json");
}

/** Rows whose search does not end by itself. */
export const endless = Array.from({ length: 300 }, (_, index) => [
  100 + ((37 * index) % 401),
  100 + ((91 * index) % 397),
]);
