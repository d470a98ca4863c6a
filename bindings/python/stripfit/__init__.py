"""Lays rectangles on a roll, coil or sheet so that the least material is used.

>>> import stripfit
>>> stripfit.pack([(700, 300, 4)], width=600, time=0.2).length
Decimal('1400')
"""

from datetime import timedelta
from typing import Unpack

from . import _lists, _native, _settings
from ._errors import Error, Fault, Remedy
from ._lists import Part, Stock
from ._plan import Cut, Format, Offcut, Pattern, Placement, Plan, Result, Unplaced, load
from ._settings import Settings
from ._values import Size

__all__ = [
    "Cut",
    "Error",
    "Fault",
    "Format",
    "Offcut",
    "Part",
    "Pattern",
    "Placement",
    "Plan",
    "Remedy",
    "Result",
    "Settings",
    "Size",
    "Stock",
    "Unplaced",
    "load",
    "pack",
]
__version__ = _native.VERSION

_MAX_U64 = 2**64 - 1


def pack(
    parts: _lists.List,
    *,
    stock: _lists.List | None = None,
    time: float | timedelta | None = None,
    work: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    **settings: Unpack[Settings],
) -> Plan:
    """Searches for the plan that takes the least stock. Other threads run meanwhile, and Ctrl-C ends it.

    `parts` and `stock` are the path of a list, its bytes, or rows: `(length, width[, quantity])`, `Part` or `Stock`,
    or dicts or objects with their fields. Without `stock`, `width=1220` gives a roll and `sheet=(2440, 1220)` sheets.

    The other keywords are the command line's flags, such as `kerf`, `margin`, `rotate`, `guillotine` and `stages`:
    `Settings` lists them all.

    The search ends at a proven optimum, after `time` seconds or after `work` units; with neither, after two seconds.
    The same `seed`, `work` and `threads` give the same plan everywhere.

    Raises `Error`, which names every faulty row.
    """
    search = (
        _settings.seconds(time),
        _settings.whole("work", work, 0, _MAX_U64),
        _settings.whole("seed", seed, 0, _MAX_U64),
        _settings.whole("threads", threads, 1, _native.MAX_THREADS),
    )
    pairs = list(_settings.pairs(settings))
    rack = None if stock is None else _lists.source(stock, "stock")
    return Plan(_native.pack(_lists.source(parts, "parts"), rack, pairs, search))
