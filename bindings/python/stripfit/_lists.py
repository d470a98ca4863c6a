"""Cut lists and stock lists, as files or as a program's rows."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import Literal, Protocol, TypeAlias

from . import _native
from ._errors import Error, Fault
from ._values import Size, text


@dataclass(frozen=True)
class Part:
    """A row of a cut list. `rotate=None` leaves turning to the keyword of `pack`."""

    length: Size
    width: Size
    quantity: int = 1
    _: KW_ONLY
    label: str = ""
    rotate: bool | None = None
    material: str = ""
    thickness: Size | None = None


@dataclass(frozen=True)
class Stock:
    """A row of a stock list. No length is a roll, no quantity is any number, and no cost is the area."""

    length: Size | None
    width: Size
    quantity: int | None = None
    _: KW_ONLY
    cost: Size | None = None
    label: str = ""
    material: str = ""
    thickness: Size | None = None


class Sized(Protocol):
    """A program's own object. Its other attributes are read where `Part` or `Stock` has them."""

    @property
    def length(self) -> Size | None: ...
    @property
    def width(self) -> Size: ...


Row: TypeAlias = Sized | Sequence[Size | None] | Mapping[str, object]
List: TypeAlias = Iterable[Row] | str | os.PathLike[str] | bytes
"""Rows, the path of a file, or its content."""

Input: TypeAlias = Literal["parts", "stock"]
ROLES = {name: [field.name for field in fields(row)] for name, row in (("parts", Part), ("stock", Stock))}


def source(given: List, input: Input) -> bytes | list[list[str]]:
    if isinstance(given, bytes | bytearray):
        return bytes(given)
    if isinstance(given, str | os.PathLike):
        with open(given, "rb") as file:
            # One byte more lets the reader say that it is too large.
            return file.read(_native.MAX_BYTES + 1)
    rows = [cells(row, input, line) for line, row in enumerate(given, 1)]
    header = [role for role in ROLES[input] if role in ("length", "width") or any(row.get(role) for row in rows)]
    return [header, *([row.get(role, "") for role in header] for row in rows)]


def cells(row: object, input: Input, line: int) -> dict[str, str]:
    found, role = {}, None
    try:
        for role, value in values(row, ROLES[input]).items():
            if value is not None:
                found[role] = text(value)
        role = "width"
        # The reader would skip a row with no sizes, as it does in a file.
        if not any(character.isnumeric() for character in found.get(role, "")):
            raise ValueError(f"{found[role]!r} is not a number" if found.get(role) else "the width is missing")
    except ValueError as error:
        place = f"row {line}, column '{role}'" if role else f"row {line}"
        raise Error([Fault("value", f"{place}: {error}", input, line, role)]) from None
    return found


def values(row: object, roles: list[str]) -> Mapping[str, object]:
    if isinstance(row, tuple) and hasattr(row, "_asdict"):
        row = row._asdict()
    if isinstance(row, Mapping):
        # A misspelt quantity must not pass for 1.
        if unknown := [key for key in row if key not in roles]:
            raise ValueError(f"there is no column {unknown[0]!r}; use {', '.join(roles)}")
        return row
    if hasattr(row, "length") and hasattr(row, "width"):
        return {role: getattr(row, role, None) for role in roles}
    if isinstance(row, Iterable) and not isinstance(row, str | bytes | set) and len(items := list(row)) in (2, 3):
        return dict(zip(roles, items, strict=False))
    raise ValueError(f"{row!r} is not (length, width), (length, width, quantity) or an object with those")
