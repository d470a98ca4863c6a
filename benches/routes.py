#!/usr/bin/env python3
"""Measures the work a second of the Python and npm packages on one thread, as ratios to the command's.

It builds all three first. Each route does the same work on the same jobs, and is timed around its whole call.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORK = 50_000_000
RUNS = 5
JOBS: dict[str, dict[str, int | str]] = {
    "roll": {"width": 2003},
    "sheets, 3 stages": {"sheet": "2800x2070", "stages": 3},
}
# Each prints its seconds, and then the result.
PYTHON = """
import json, sys, time, stripfit
start = time.perf_counter()
result = stripfit.pack(sys.argv[1], **json.loads(sys.argv[2])).render("json")
print(time.perf_counter() - start, result)
"""
NODE = """
import { readFileSync } from "node:fs";
import { pack } from "./bindings/javascript/dist/lib/index.js";
const start = performance.now();
const result = (await pack(readFileSync(process.argv[1]), JSON.parse(process.argv[2]))).render("json");
console.log((performance.now() - start) / 1000, result);
"""


def output(*command: str | Path) -> str:
    env = os.environ | {"PYTHONPATH": str(ROOT / "target/python/site")}
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def build() -> None:
    output("cargo", "build", "--release", "--locked")
    output("npm", "--prefix", "bindings/javascript", "ci")
    output("npm", "--prefix", "bindings/javascript", "run", "build")
    os.environ["CARGO_TARGET_DIR"] = str(ROOT / "target/python")
    output(sys.executable, "-m", "pip", "install", "--upgrade", "--target", "target/python/site", ".")


def run(route: str, job: Path, settings: dict[str, int | str]) -> tuple[float, str]:
    if route == "command":
        flags = [f"--{name}={value}" for name, value in settings.items()]
        start = time.perf_counter()
        result = output(ROOT / "target/release/stripfit", "pack", job, "--json", *flags)
        return time.perf_counter() - start, result
    program = [sys.executable, "-c", PYTHON] if route == "Python" else ["node", "--input-type=module", "-e", NODE]
    seconds, result = output(*program, job, json.dumps(settings)).split(" ", 1)
    return float(seconds), result


def measure(name: str, job: Path, settings: dict[str, int | str]) -> None:
    rates: dict[str, list[float]] = {"command": [], "Python": [], "WebAssembly": []}
    layouts = set()
    # In turns, so that a change in the machine's load falls on all of them.
    for route in list(rates) * RUNS:
        seconds, text = run(route, job, settings | {"kerf": 3, "work": WORK, "threads": 1})
        result = json.loads(text)
        rates[route].append(result["work"] / seconds)
        layouts.add(str(result["placements"]))
    if len(layouts) > 1:
        sys.exit(f"{name}: the routes' layouts differ")
    native, python, wasm = map(statistics.median, rates.values())
    print(f"| {name} | {native / 1e6:.1f} million | {python / native:.0%} | {wasm / native:.0%} |", flush=True)


def main() -> None:
    build()
    draw = random.Random(1).randint
    rows = [f"{draw(100, 1200)},{draw(80, 700)},{draw(1, 3)},yes\n" for _ in range(100)]
    print("| Job | The command's work a second | Python | WebAssembly |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job.csv")
        job.write_text("length,width,quantity,rotate\n" + "".join(rows))
        for name, settings in JOBS.items():
            measure(name, job, settings)


if __name__ == "__main__":
    main()
