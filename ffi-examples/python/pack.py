"""Lays a cut list on a roll through ctypes. Usage: pack.py [path of the shared library]"""

import ctypes
import sys
from collections.abc import Sequence
from ctypes import POINTER, Structure, c_char, c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p, sizeof


class Part(Structure):
    _fields_ = tuple((name, c_uint32) for name in ("length", "width", "quantity", "rotate"))


class Placement(Structure):
    _fields_ = tuple((name, c_uint32) for name in ("part", "sheet", "x", "y", "length", "width", "rotated"))


class Job(Structure):
    _fields_ = (
        ("size", c_uint32),
        ("width", c_uint32),
        ("parts", POINTER(Part)),
        *((name, c_uint32) for name in ("part_count", "part_stride", "kerf", "margin", "sheet_length", "guillotine")),
        ("keep_out", c_void_p),
        ("zone_count", c_uint32),
        ("zone_stride", c_uint32),
    )


class Budget(Structure):
    """A struct may end early; the fields left out (work, progress) take their defaults."""

    _fields_ = (("size", c_uint32), ("threads", c_uint32), ("time_ms", c_uint64))


class Summary(Structure):
    _fields_ = (
        ("size", c_uint32),
        ("placement_count", c_uint32),
        ("length", c_uint64),
        ("lower_bound", c_uint64),
        ("utilization", c_double),
        ("sheets", c_uint32),
        ("offcut_length", c_uint32),
    )


class Error(Structure):
    _fields_ = (
        ("size", c_uint32),
        ("status", c_int32),
        *((name, c_uint32) for name in ("part", "zone", "placement", "other")),
        ("needed", c_uint64),
        ("message", c_char * 128),
    )


class StripfitError(Exception):
    """The library refused a job or a layout."""


def make_job(
    width: int, parts: Sequence[Part], kerf: int = 0, margin: int = 0, sheet_length: int = 0, guillotine: bool = False
) -> Job:
    array = (Part * len(parts))(*parts)
    return Job(sizeof(Job), width, array, len(array), sizeof(Part), kerf, margin, sheet_length, guillotine)


def copies(job: Job) -> int:
    return sum(part.quantity for part in job.parts[: job.part_count])


class Stripfit:
    def __init__(self, path: str) -> None:
        self._library = library = ctypes.CDLL(path)
        job, summary, error = POINTER(Job), POINTER(Summary), POINTER(Error)
        placements = POINTER(Placement), c_uint32, c_uint32
        library.stripfit_pack_within.argtypes = [job, c_void_p, POINTER(Budget), summary, *placements, error]
        library.stripfit_check_workspace_size.argtypes = [job, POINTER(c_size_t), error]
        library.stripfit_check.argtypes = [job, *placements, c_void_p, c_size_t, summary, error]

    def _call(self, name: str, *arguments: object) -> None:
        error = Error(sizeof(Error))
        if getattr(self._library, name)(*arguments, error) != 0:
            raise StripfitError(error.message.decode())

    def pack(self, job: Job, seconds: float) -> tuple[Summary, list[Placement]]:
        """Searches on all cores. Other Python threads run meanwhile."""
        self._call("stripfit_check_workspace_size", job, c_size_t())  # refuses a bad job before we size anything
        summary, placements = Summary(sizeof(Summary)), (Placement * copies(job))()
        budget = Budget(sizeof(Budget), time_ms=round(seconds * 1000))
        self._call("stripfit_pack_within", job, None, budget, summary, placements, len(placements), sizeof(Placement))
        return summary, list(placements)

    def check(self, job: Job, placements: Sequence[Placement]) -> None:
        """Raises StripfitError at the first rule that the placements break."""
        size = c_size_t()
        self._call("stripfit_check_workspace_size", job, size)
        workspace, array = ctypes.create_string_buffer(size.value), (Placement * len(placements))(*placements)
        self._call("stripfit_check", job, array, len(array), sizeof(Placement), workspace, size, None)


def main() -> None:
    stripfit = Stripfit(sys.argv[1] if len(sys.argv) > 1 else "libstripfit.so.0")
    job = make_job(1220, [Part(720, 560, 4), Part(764, 300, 4, rotate=True), Part(396, 140, 6, rotate=True)], kerf=3)
    summary, placements = stripfit.pack(job, seconds=0.2)
    stripfit.check(job, placements)

    print(f"length {summary.length} mm, at least {summary.lower_bound} mm, {summary.utilization:.1%} used")
    for placement in placements:
        print(f"part {placement.part} at {placement.x:4}, {placement.y:4}{', rotated' if placement.rotated else ''}")


if __name__ == "__main__":
    main()
