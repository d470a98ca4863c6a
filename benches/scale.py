#!/usr/bin/env python3
"""Measures the command line's time and peak memory on large random jobs, and prints Markdown tables (Linux)."""

from __future__ import annotations

import argparse
import os
import random
import re
import subprocess
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STRIPFIT = os.environ.get("STRIPFIT", str(ROOT / "target/release/stripfit"))
SIZES = [1_000, 10_000, 100_000]
ROLL = "--width=2000"
ZONES = [f"--keep-out={300 * index},{970 * index % 2000},40,40" for index in range(20)]
MODES = {
    "strip": [ROLL],
    "rotation, kerf, margin": [ROLL, "--rotate", "--kerf=3", "--margin=10"],
    "sheets": [ROLL, "--sheet-length=3000"],
    "guillotine": [ROLL, "--guillotine"],
    "guillotine on sheets": [ROLL, "--guillotine", "--sheet-length=3000"],
    "20 keep-out zones": [ROLL, *ZONES],
}
SAW = ["--stages=3", "--kerf=4", "--margin=10"]


@dataclass(frozen=True)
class Run:
    """The figures of the whole process."""

    seconds: float
    mebibytes: float
    summary: str

    def cost(self) -> str:
        return f"{self.seconds:.2f} s, {self.mebibytes:.0f} MiB"

    def use(self) -> str:
        found = re.search(r"Utilisation +([\d.]+ %)", self.summary)
        if not found:
            raise SystemExit(f"this summary does not state the use of the stock:\n{self.summary}")
        return found[1]


def run(path: Path, *flags: str) -> Run:
    """With --json the plan is written and thrown away. Without, only its summary is written."""
    command = ["/usr/bin/time", "--format=%M", STRIPFIT, "pack", str(path), "--threads=1", *flags]
    output, start = subprocess.DEVNULL if "--json" in flags else subprocess.PIPE, time.perf_counter()
    process = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, check=False)
    if process.returncode != os.EX_OK:
        raise SystemExit(process.stderr)
    return Run(time.perf_counter() - start, int(process.stderr.split()[-1]) / 1024, process.stdout or "")


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def write(path: Path, columns: str, rows: Iterable[Iterable[object]]) -> Path:
    path.write_text("".join(",".join(map(str, cells)) + "\n" for cells in [[columns], *rows]))
    return path


def small_parts(folder: Path, count: int, dice: random.Random) -> Path:
    """They are nearly all different."""
    sizes = ((dice.randint(10, 400), dice.randint(10, 400)) for _ in range(count))
    return write(folder / f"{count}.csv", "length,width", sizes)


def panels(folder: Path, kinds: int, quantity: int) -> Path:
    """The sizes depend on `kinds` alone."""
    dice = random.Random(kinds)
    lines = ((dice.randint(150, 900), dice.randint(100, 600), quantity) for _ in range(kinds))
    return write(folder / f"{kinds}x{quantity}.csv", "length,width,quantity", lines)


def rack(folder: Path, rows: int, full_sheets: int | None = None) -> str:
    """The flag for two sizes of full sheet, and offcuts at half their price by area."""
    dice, quantity = random.Random(rows), full_sheets or ""
    sides = ((dice.randint(400, 2400), dice.randint(300, 1500)) for _ in range(rows - 2))
    offcuts = ((length, width, 1, length * width // 2000) for length, width in sides)
    stock = [(2800, 2070, quantity, 5796), (2440, 1220, quantity, 3275), *offcuts]
    return f"--stock={write(folder / f'rack-{rows}-{quantity}.csv', 'length,width,quantity,cost', stock)}"


def parts(folder: Path) -> None:
    """The time for the first layout, writing included, and the memory of a one-second search."""
    dice = random.Random(1)
    paths = [small_parts(folder, size, dice) for size in SIZES]
    header("Mode", *(f"{size:,} parts" for size in SIZES))
    for mode, flags in MODES.items():
        runs = [(run(path, *flags, "--json", "--work=0"), run(path, *flags, "--json", "--time=1")) for path in paths]
        row(mode, *(f"{1000 * first.seconds:.0f} ms, {search.mebibytes:.0f} MiB" for first, search in runs))


def stock(folder: Path) -> None:
    """The first plan, writing included."""
    path, flag = small_parts(folder, 100_000, random.Random(1)), rack(folder, 1_000)
    header("100,000 parts on 1,000 stock rows", "First plan")
    for mode, flags in [("free", []), ("three stages", SAW)]:
        row(mode, run(path, flag, *flags, "--json", "--work=0").cost())


def batch(folder: Path) -> None:
    """A one-second search, with only the summary written."""
    header("50 kinds on sheets", "A million copies", "Stock used", "A hundredth of them", "Stock used")
    sheet = "--sheet=2800x2070"
    for mode, flags in [("free", [sheet]), ("three stages", [sheet, *SAW]), ("two sizes", [rack(folder, 2), *SAW])]:
        runs = [run(panels(folder, 50, quantity), *flags, "--time=1") for quantity in (20_000, 200)]
        row(mode, *(cell for each in runs for cell in (each.cost(), each.use())))


def orders(folder: Path) -> None:
    """A one-second search, writing included, of a large order for a shop and of one that is ten times as large."""
    header("Mode", "100 lines, 1,000 copies, 20 rows", "1,000 lines, 10,000 copies, 200 rows")
    cells: dict[str, list[str]] = {}
    for scale in (1, 10):
        path, flag = panels(folder, 100 * scale, 10), rack(folder, 20 * scale)
        rolls = ((width,) for width in range(1_000, 2_000, 50 // scale))
        modes = {
            "stock list": [flag],
            "stock list, three stages, trims": [flag, *SAW, "--trim=5,0,5,0"],
            "too little stock": [rack(folder, 20 * scale, 5 * scale), *SAW, "--partial"],
            "choice of rolls": [f"--stock={write(folder / 'rolls.csv', 'width', rolls)}"],
            "roll in two stages": [ROLL, "--stages=2", "--first-cut=along"],
        }
        for mode, flags in modes.items():
            cells.setdefault(mode, []).append(run(path, *flags, "--json", "--time=1").cost())
    for mode, figures in cells.items():
        row(mode, *figures)


def main() -> None:
    tables = {table.__name__: table for table in (parts, stock, batch, orders)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tables, default=tables, help="the tables to make")
    arguments = parser.parse_args()
    if "STRIPFIT" not in os.environ:
        subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only:
            tables[name](Path(folder))


if __name__ == "__main__":
    main()
