"""What can be wrong with an input. The native module builds these by position."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Remedy(NamedTuple):
    """A keyword that bears on a fault, with a value that can be passed as it stands if one is known."""

    setting: str
    value: str | None


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong. `line` counts a file's lines, or a program's rows, from 1."""

    kind: str
    message: str
    input: Literal["parts", "stock"] | None = None
    line: int | None = None
    column: str | None = None
    cell: str | None = None
    remedies: Sequence[Remedy] = ()

    def __str__(self) -> str:
        return f"stock list: {self.message}" if self.input == "stock" else self.message


class Error(ValueError):
    """The lists or the settings are wrong, or the parts do not fit. `unlisted` counts the faults past the first 50."""

    __module__ = "stripfit"

    def __init__(self, faults: Sequence[Fault], unlisted: int = 0) -> None:
        super().__init__(faults, unlisted)
        self.faults = tuple(faults)
        self.unlisted = unlisted

    def __str__(self) -> str:
        more = [f"and {self.unlisted} more"] if self.unlisted else []
        return "\n".join([*map(str, self.faults), *more])
