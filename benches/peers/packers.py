"""One run of each packer on one benchmark instance."""

from __future__ import annotations

import collections
import importlib
import json
import multiprocessing
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
STRIPFIT = Path(os.environ.get("STRIPFIT", ROOT / "target/release/stripfit"))
STB = ROOT / "target/stb-peer"
# PackingSolver is given this long past its limit before it counts as having no answer.
PATIENCE = 3.0

Problem = TypeVar("Problem")


@dataclass(frozen=True)
class Job:
    path: Path
    bound: int
    rotate: bool = False
    guillotine: bool = False
    sheet_length: int | None = None

    def gap(self, length: int) -> float:
        return 100 * (length / self.bound - 1)


def build_stripfit() -> None:
    if "STRIPFIT" not in os.environ:
        subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)


def build_stb() -> None:
    subprocess.run(["cc", "-O2", Path(__file__).with_name("stb.c"), "-o", STB], check=True)


def stripfit(job: Job, seconds: float, seed: int = 1) -> int:
    """The length, or the number of sheets, on one thread."""
    flags = [f"--time={seconds}", "--threads=1", f"--seed={seed}", "--json"]
    flags += ["--rotate"] * job.rotate + ["--guillotine"] * job.guillotine
    flags += [f"--sheet-length={job.sheet_length}"] if job.sheet_length else []
    result = json.loads(subprocess.check_output([STRIPFIT, "pack", job.path, *flags]))
    return int(result["sheets" if job.sheet_length else "length"])


def stb(job: Job) -> tuple[int, float]:
    """The length, and the seconds for one pass."""
    length, seconds = subprocess.check_output([STB], input=job.path.read_bytes()).split()
    return int(length), float(seconds)


def packingsolver(job: Job, seconds: float) -> int | None:
    """The length, or the number of sheets, on all cores; None without a complete layout."""
    return with_deadline(_packingsolver, job, seconds)


def with_deadline(solve: Callable[[Problem, float], int | None], problem: Problem, seconds: float) -> int | None:
    """Solves in a process of its own, which is ended if it overruns its time."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_answer, args=(solve, problem, seconds, sender))
    deadline = time.monotonic() + seconds + PATIENCE
    process.start()
    answer: int | None = receiver.recv() if receiver.poll(deadline - time.monotonic()) else None
    process.kill()
    process.join()
    return answer


def _answer(
    solve: Callable[[Problem, float], int | None], problem: Problem, seconds: float, sender: Connection
) -> None:
    sender.send(solve(problem, seconds))


def optimize(peer: ModuleType, builder: Any, seconds: float) -> Any:  # noqa: ANN401 (PackingSolver has no types)
    """PackingSolver's solution of the instance in `builder`."""
    parameters = peer.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    return peer.optimize(builder.build(), parameters).solution


def _packingsolver(job: Job, seconds: float) -> int | None:
    peer = importlib.import_module("packingsolver.rectangleguillotine" if job.guillotine else "packingsolver.rectangle")
    count, width, *sizes = map(int, job.path.read_text().split())
    parts = collections.Counter(zip(sizes[1::2], sizes[::2], strict=True))
    builder = peer.InstanceBuilder()
    builder.set_objective(peer.Objective.BinPacking if job.sheet_length else peer.Objective.OpenDimensionX)
    builder.add_bin_type(job.sheet_length or 3 * job.bound, width, copies=count if job.sheet_length else 1)
    for sides, copies in parts.items():
        builder.add_item_type(*sides, oriented=not job.rotate, copies=copies)
    solution = optimize(peer, builder, seconds)
    if solution.number_of_items() < count:
        return None
    if job.sheet_length:
        return int(solution.number_of_bins())
    return int(solution.width() if job.guillotine else solution.x_max())
