"""Compares the emulated Cortex-M4 with the host, and measures what the library takes there.

Fails if the two differ or a figure is over its limit. With a folder of Hopper and Turton's instances (c1p1.txt and
so on), it also measures their mean gap.
"""

import argparse
import random
import statistics
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "ffi-examples/firmware"
BUILD = ROOT / "target/firmware-example"
KIB = 1024
# Bytes, for a strip job of 100 different parts. The whole default search misses the aim of 40 KiB of flash; its
# limit only stops further growth.
LIMITS = {
    "Default search": {"workspace": 16 * KIB, "stack": 2 * KIB, "flash": 56 * KIB},
    "`small-flash`": {"workspace": 16 * KIB, "stack": 2 * KIB, "flash": 40 * KIB},
}
# With `-icount shift=0` an instruction takes 1 ns, and the board's clock ticks every 40 ns.
INSTRUCTIONS_PER_TICK = 40
QEMU = "qemu-system-arm -M mps2-an386 -display none -serial none -monitor none -nic none -semihosting -icount shift=0"

Report = dict[str, str]
Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Case:
    parts: Rows
    zones: Rows = ()
    workspace: int = 16 * KIB
    work: int = 200_000
    step: int = 100
    ga: bool = False
    seed: int = 1
    width: int = 1520
    kerf: int = 0
    margin: int = 0
    sheet_length: int = 0
    guillotine: bool = False

    def arguments(self) -> str:
        numbers = [self.workspace, self.work, self.step, self.ga, self.seed]
        numbers += [self.width, self.kerf, self.margin, self.sheet_length, self.guillotine]
        for rows in (self.parts, self.zones):
            numbers += [len(rows), *(number for row in rows for number in row)]
        return "".join(f",{number:d}" for number in numbers)


def parts(count: int, seed: int, quantity: int = 1, rotate: bool = False) -> Rows:
    draw = random.Random(seed).randint
    return tuple((draw(60, 900), draw(60, 700), quantity, rotate) for _ in range(count))


def run(*command: str | Path) -> str:
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed with {done.returncode}:\n{done.stdout}")
    return done.stdout


def report(*command: str | Path) -> Report:
    return {line.partition(" ")[0]: line.partition(" ")[2] for line in run(*command).splitlines()}


def build_for_host(features: str, profile: str) -> None:
    choice = ("--no-default-features", "--features", features, "--profile", profile)
    run("cargo", "rustc", "--lib", *choice, "--crate-type", "staticlib", "--target-dir", ROOT / "target")
    library = f"target/{'debug' if profile == 'dev' else profile}/libstripfit.a"
    BUILD.mkdir(parents=True, exist_ok=True)
    flags = ("-std=c11", "-Wall", "-Wextra", "-Werror", "-Iinclude", f"-I{EXAMPLE}", "-Wl,--gc-sections")
    run("cc", *flags, "tests/firmware/probe.c", library, "-lm", "-o", BUILD / "probe")


def build_for_board(features: str) -> int:
    """Builds the probe, and returns the library's flash in bytes."""
    run("make", "-C", EXAMPLE, "firmware", f"MAIN={ROOT}/tests/firmware/probe.c", f"FEATURES={features}")
    symbols = run("arm-none-eabi-nm", "-C", BUILD / "firmware.elf")
    if "malloc" in symbols or ("::genetic::" in symbols and "ga" not in features.split(",")):
        raise SystemExit("the firmware links a heap, or the genetic algorithm unasked")
    return int(report("arm-none-eabi-size", "-A", BUILD / "firmware.elf")[".stripfit"].split()[0])


def on_host(case: Case) -> Report:
    return report(BUILD / "probe", case.arguments())


def minimum(case: Case) -> int:
    return int(on_host(replace(case, workspace=0))["minimum"])


def compare(case: Case) -> Report:
    """The board's report, once it has agreed with the host's in one step and in odd slices."""
    board = report(*QEMU.split(), "-kernel", BUILD / "firmware.elf", "-append", case.arguments())
    for step in (case.work, 7):
        host = on_host(replace(case, step=step))
        for key in ("minimum", "summary", "placements", "cuts"):
            if host[key] != board[key]:
                raise SystemExit(f"{key} differs in {case}\nhost:  {host[key]}\nboard: {board[key]}")
    return board


def compare_under_all_rules() -> None:
    rules = Case(parts(12, 5, 5, True), ((300, 400, 90, 60, 1),), kerf=3, margin=10, sheet_length=2440)
    for guillotine in (False, True):
        compare(replace(rules, guillotine=guillotine, workspace=64 * KIB))


def formula(case: Case) -> str:
    """A bound on the minimum workspace for up to 1,000 copies, taken from jobs whose parts may rotate."""

    def size(count: int, quantity: int, zones: int = 0) -> int:
        return minimum(replace(case, parts=parts(count, 1, quantity, True), zones=((0, 0, 1, 1, 0),) * zones))

    copy = -((size(1, 1) - size(1, 1000)) // 999)
    part = -((size(1, 1000) - size(1000, 1)) // 999)
    zone = 0 if case.ga else -((size(100, 1) - size(100, 1, 100)) // 100)
    grid = [(n, q) for n in (1, 3, 10, 33, 65, 129, 257, 513, 1000) for q in (1, 2, 7, 30, 300) if n * q <= 1000]
    fixed = max(size(n, q) - part * n - copy * n * q for n, q in grid)
    return f"{fixed} + {part} p + {copy} c" + (f" + {zone} z" if zone else "")


def measure(mode: Case, flash: int) -> dict[str, int | str]:
    """The worst of several jobs of 100 different parts, with and without rotation."""
    cases = [replace(mode, parts=parts(100, seed, rotate=seed % 2 == 0), seed=seed) for seed in range(1, 5)]
    boards = [compare(replace(case, workspace=max(case.workspace, minimum(case)))) for case in cases]

    def worst(key: str) -> int:
        return max(int(board[key]) for board in boards)

    per_unit = max(int(board["cost.all_steps"]) * INSTRUCTIONS_PER_TICK // int(board["work"]) for board in boards)
    return {
        "workspace": minimum(cases[0]),
        "workspace, with rotation": worst("minimum"),
        "workspace formula": formula(mode),
        "stack": max(worst(f"cost.{phase}_stack") for phase in ("init", "step", "read")),
        "flash": flash,
        "instructions to the first layout": worst("cost.init") * INSTRUCTIONS_PER_TICK,
        "instructions in a unit of work": per_unit,
        f"instructions in the longest step of {mode.step} units": worst("cost.longest_step") * INSTRUCTIONS_PER_TICK,
    }


def mean_gap(folder: Path, work: int) -> float:
    """In per cent, over three seeds. These instances pack with no waste, so area over width is the optimum."""
    gaps = []
    for name in (f"c{group}p{number}.txt" for group in range(1, 7) for number in range(1, 4)):
        _, width, *sizes = map(int, (folder / name).read_text().split())
        rows = tuple((length, across, 1, 0) for across, length in zip(sizes[::2], sizes[1::2], strict=True))
        optimum = -(-sum(row[0] * row[1] for row in rows) // width)
        for seed in (1, 2, 3):
            length = int(on_host(Case(rows, width=width, work=work, step=work, seed=seed))["length"])
            gaps.append(100 * (length / optimum - 1))
    return statistics.mean(gaps)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="?", type=Path)
    arguments = parser.parse_args()

    def print_gaps(title: str) -> None:
        for work in (100_000, 1_000_000, 10_000_000) if arguments.instances else ():
            print(f"{title}, C1 to C6 in 16 KiB, {work:,} units: {mean_gap(arguments.instances, work):.2f} %")

    build_for_host("ffi,std,ga", "dev")
    flash = build_for_board("panic-hook")
    columns = {"Default search": measure(Case(()), flash), "Guillotine": measure(Case((), guillotine=True), flash)}
    compare_under_all_rules()
    # Many copies get a repeated pattern, and a short strip is also laid sideways.
    compare(Case(parts(6, 6, 150), workspace=128 * KIB, work=1_000_000))
    compare(Case(parts(40, 7), workspace=64 * KIB, work=1_000_000, width=3000))
    columns["GA"] = measure(Case((), ga=True), build_for_board("panic-hook,ga"))
    print_gaps("Default search")

    build_for_host("panic-hook,small-flash", "firmware")
    columns["`small-flash`"] = measure(Case(()), build_for_board("panic-hook,small-flash"))
    compare_under_all_rules()
    print_gaps("`small-flash`")

    print("| |", " | ".join(columns), "|\n|---|" + "---:|" * len(columns))
    for row in columns["Default search"]:
        cells = (f"{cell:,}" if isinstance(cell, int) else cell for cell in (each[row] for each in columns.values()))
        print(f"| {row} |", " | ".join(cells), "|")
    for title, limits in LIMITS.items():
        for name, limit in limits.items():
            if int(columns[title][name]) > limit:
                raise SystemExit(f"{title}: {name} is over {limit:,} bytes")


if __name__ == "__main__":
    main()
