#!/usr/bin/env python3
"""Measures the command line's time and peak memory on random jobs of growing size, in every mode (Linux)."""

from __future__ import annotations

import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

STRIPFIT = Path(__file__).resolve().parents[1] / "target/release/stripfit"
SIZES = [1_000, 10_000, 100_000]
ZONES = [f"--keep-out={300 * index},{970 * index % 2000},40,40" for index in range(20)]
MODES = {
    "strip": [],
    "rotation, kerf, margin": ["--rotate", "--kerf=3", "--margin=10"],
    "sheets": ["--sheet-length=3000"],
    "guillotine": ["--guillotine"],
    "guillotine on sheets": ["--guillotine", "--sheet-length=3000"],
    "20 keep-out zones": ZONES,
}


def run(path: Path, flags: list[str]) -> tuple[float, float]:
    """Seconds and MiB for the whole process."""
    start = time.perf_counter()
    command = [str(STRIPFIT), "pack", str(path), "--width=2000", "--threads=1", "--json", *flags]
    process = subprocess.Popen(
        ["/usr/bin/time", "--format=%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    messages = process.communicate()[1]
    if process.returncode != os.EX_OK:
        raise SystemExit(messages.decode())
    return time.perf_counter() - start, int(messages.split()[-1]) / 1024


def main() -> None:
    dice = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{size}.csv") for size in SIZES]
        for size, path in zip(SIZES, paths, strict=True):
            rows = (f"{dice.randint(10, 400)},{dice.randint(10, 400)}\n" for _ in range(size))
            path.write_text("length,width\n" + "".join(rows))
        print("| mode |", " | ".join(f"{size:,} parts" for size in SIZES), "|")
        print("| --- " * (1 + len(SIZES)) + "|")
        for mode, flags in MODES.items():
            cells = []
            for path in paths:
                first, _ = run(path, [*flags, "--work=0"])
                _, memory = run(path, [*flags, "--time=1"])
                cells.append(f"{1000 * first:.0f} ms, {memory:.0f} MiB")
            print(f"| {mode} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
