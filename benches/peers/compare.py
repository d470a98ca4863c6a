#!/usr/bin/env python3
"""Runs stripfit beside PackingSolver and stb_rect_pack, one after the other, and prints Markdown tables.

The folder of instances and what to install are described in docs/benchmarks.md.
"""

from __future__ import annotations

import argparse
import csv
import json
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import mean

import packers
import plot
from packers import Job

MODES = {
    "fixed": ["C", "BKW", "NT", "CX", "2SP", "BWMV", "ZDF", "SHOP"],
    "rotate": ["C", "NT", "SHOP"],
    "guillotine": ["C", "NT", "BWMV", "SHOP"],
    "sheets": ["BWMV", "SHOP"],
    "guillotine_sheets": ["BWMV", "SHOP"],
}
SECONDS = 1.0
CURVE = [0.01, 0.1, 1.0, 10.0]


def jobs(folder: Path, name: str, mode: str = "fixed") -> list[Job]:
    with open(folder / "index.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["set"] == name]
    return [
        Job(
            path=folder / name / f"{row['name']}.txt",
            bound=int(row["bound_rotate" if mode == "rotate" else "bound"]),
            rotate=mode == "rotate",
            guillotine="guillotine" in mode,
            sheet_length=int(row["sheet_length"]) if "sheets" in mode else None,
        )
        for row in rows
    ]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def figure(results: Iterable[tuple[Job, int]]) -> str:
    """The total of sheets, or the mean gap."""
    pairs = list(results)
    if not pairs:
        return "none"
    if pairs[0][0].sheet_length:
        return str(sum(sheets for _, sheets in pairs))
    return f"{mean(job.gap(length) for job, length in pairs):.2f}"


def quality(folder: Path, mode: str) -> None:
    header(mode, "stripfit", "stb_rect_pack", "both answer", "stripfit", "PackingSolver", "won, tied, lost")
    for name in MODES[mode]:
        ours = {job: packers.stripfit(job, SECONDS) for job in jobs(folder, name, mode)}
        theirs = {job: answer for job in ours if (answer := packers.packingsolver(job, SECONDS))}
        stb = figure((job, packers.stb(job)[0]) for job in ours) if mode == "fixed" else ""
        signs = [(ours[job] > answer) - (ours[job] < answer) for job, answer in theirs.items()]
        shared = figure((job, ours[job]) for job in theirs)
        tally = ", ".join(str(signs.count(sign)) for sign in (-1, 0, 1))
        row(name, figure(ours.items()), stb, f"{len(theirs)} of {len(ours)}", shared, figure(theirs.items()), tally)


def curve(folder: Path, picture: Path) -> None:
    """Mean gap against time, on a sample of each set. A point needs an answer for every job."""
    runners: dict[str, Callable[[Job, float], int | None]] = {
        "stripfit": packers.stripfit,
        "PackingSolver": packers.packingsolver,
    }
    panels: plot.Panels = {}
    header("set", "packer", *(f"{seconds:g} s" for seconds in CURVE))
    for name, step in [("NT", 9), ("SHOP", 3)]:
        sample = jobs(folder, name)[::step]
        panels[name] = {}
        for packer, run in runners.items():
            points = {}
            for seconds in CURVE:
                gaps = [job.gap(length) for job in sample if (length := run(job, seconds))]
                if len(gaps) == len(sample):
                    points[seconds] = mean(gaps)
            panels[name][packer] = points
            row(name, packer, *(f"{points[seconds]:.2f}" if seconds in points else "none" for seconds in CURVE))
    picture.write_text(plot.gap_against_time(panels, CURVE))


def speed(folder: Path) -> None:
    header("instance", "measure", "stripfit", "stb_rect_pack")
    # The large instance is solved too soon to give rates.
    for name, rates in [("C/c7p1", True), ("ZDF/zdf16", False)]:
        path = folder.resolve() / f"{name}.txt"
        command = ["cargo", "bench", "--quiet", "--no-default-features", "--features=std", "--bench=throughput"]
        ours = json.loads(subprocess.check_output([*command, "--", str(path)], cwd=packers.ROOT))
        length, seconds = packers.stb(Job(path, bound=1))
        row(path.stem, "first layout, ms", f"{1000 * ours['first_seconds']:.2f}", f"{1000 * seconds:.2f}")
        row(path.stem, "first layout, length", ours["first_length"], length)
        if not rates:
            continue
        row(path.stem, "orders a second, while on orders", f"{ours['local_rate']:.0f}", f"{1 / seconds:.0f}")
        row(path.stem, "orders a second, over the whole search", f"{ours['overall_rate']:.0f}", "")
        row(path.stem, "work of two threads over one", f"{ours['two_threads']:.2f}", "")


def main() -> None:
    tables = [*MODES, "curve", "speed"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", choices=tables, default=tables, help="the tables to make")
    parser.add_argument("--plot", type=Path, default=packers.ROOT / "docs/images/gap-against-time.svg")
    arguments = parser.parse_args()
    packers.build()
    for table in arguments.only:
        if table == "curve":
            curve(arguments.folder, arguments.plot)
        elif table == "speed":
            speed(arguments.folder)
        else:
            quality(arguments.folder, table)


if __name__ == "__main__":
    main()
