"""A plan, with the names and meanings of the result's JSON."""

import json
import os
import warnings
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from . import _native

Format: TypeAlias = Literal["json", "csv", "svg", "html", "dxf", "stock_left"]
Entry = TypeVar("Entry", "Placement", "Cut", "Pattern", "Unplaced", "Offcut")


@dataclass(frozen=True, slots=True)
class Placement:
    """Where one copy lies. `part` and `sheet` count from 0; `length` and `width` are as placed."""

    part: int
    label: str
    sheet: int
    x: Decimal
    y: Decimal
    length: Decimal
    width: Decimal
    rotated: bool


@dataclass(frozen=True, slots=True)
class Cut:
    """The blade removes one kerf from `position` on. `fence` is the size of what comes off the piece in hand."""

    sheet: int
    stage: int
    direction: Literal["along", "across"]
    position: Decimal
    start: Decimal
    end: Decimal
    fence: Decimal


@dataclass(frozen=True, slots=True)
class Pattern:
    """A run of alike sheets from one row of stock."""

    stock: int
    first_sheet: int
    count: int


@dataclass(frozen=True, slots=True)
class Unplaced:
    """Copies of a part that a partial plan leaves out."""

    part: int
    quantity: int


@dataclass(frozen=True, slots=True)
class Offcut:
    """A piece that is left and worth keeping."""

    sheet: int
    x: Decimal
    y: Decimal
    length: Decimal
    width: Decimal


class Figures:
    """What a result has, and so does a plan of one material."""

    material: str
    unit: Literal["mm", "cm", "m", "in"] | None
    width: Decimal
    length: Decimal
    lower_bound: Decimal
    optimal: bool
    utilization: float
    sheets: int
    cost: Decimal | None
    cost_bound: Decimal | None
    proven_short: bool
    offcut_length: Decimal
    cut_length: Decimal
    seed: int
    work: int
    threads: int
    job: dict[str, Any]
    sheet_stock: list[int]
    placements: list[Placement]
    cuts: list[Cut]
    patterns: list[Pattern]
    unplaced: list[Unplaced]
    offcuts: list[Offcut]


def entries(kind: type[Entry], rows: list[dict[str, Any]]) -> list[Entry]:
    columns = [(field.name, field.type is Decimal) for field in fields(kind)]
    return [kind(*[exact(row[name]) if is_size else row[name] for name, is_size in columns]) for row in rows]


def exact(number: Any) -> Any:  # noqa: ANN401
    return None if number is None else Decimal(number)


class Result(Figures):
    """The layout of one material. Sizes and costs are exact."""

    def __init__(self, result: dict[str, Any]) -> None:
        result = result | {"material": result["job"]["material"], "unit": result["job"]["unit"]}
        for name, kind in Figures.__annotations__.items():
            setattr(self, name, exact(result[name]) if kind in (Decimal, Decimal | None) else result[name])
        self.utilization = float(self.utilization)
        self.placements = entries(Placement, result["placements"])
        self.cuts = entries(Cut, result["cuts"])
        self.patterns = entries(Pattern, result["patterns"])
        self.unplaced = entries(Unplaced, result["unplaced"])
        self.offcuts = entries(Offcut, result["offcuts"])

    def __repr__(self) -> str:
        material = f"material={self.material!r} " if self.material else ""
        return f"<{material}sheets={self.sheets} length={self.length} utilization={self.utilization:.4f}>"


class Plan(Figures):
    """A checked layout for each material. With one material, the plan itself has that result's attributes."""

    def __init__(self, native: _native.Plan) -> None:
        self._native = native
        self.notes = native.notes
        """How the lists were read, and what was skipped or rounded."""

    @cached_property
    def materials(self) -> list[Result]:
        """One result for each material."""
        results = json.loads(self.render("json"), parse_float=Decimal)
        return [Result(result) for result in results.get("materials", [results])]

    # Hidden, or a type checker would allow any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            if name not in Figures.__annotations__:
                raise AttributeError(f"'Plan' object has no attribute {name!r}", name=name, obj=self)
            if len(self.materials) > 1:
                raise AttributeError(f"the plan has {len(self.materials)} materials: read {name} in plan.materials")
            return getattr(self.materials[0], name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *Figures.__annotations__]

    def render(self, format: Format) -> str:
        """The content of a file in this format."""
        return self._render(format)

    def save(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Writes a file, in the format of its extension unless one is named."""
        Path(path).write_bytes(self._render(format or Path(path).suffix[1:]).encode())

    def _render(self, format: str) -> str:
        if caveat := self._native.caveat(format):
            warnings.warn(f"The {format.upper()} is {caveat}", stacklevel=3)
        return self._native.render(format)

    def __str__(self) -> str:
        return self._native.summary().rstrip()

    def __repr__(self) -> str:
        return f"<stripfit.Plan {', '.join(map(repr, self.materials))}>"

    def _repr_svg_(self) -> str:
        drawing = self.render("svg")
        return drawing[drawing.index("<svg") :]

    def __reduce__(self) -> tuple[object, ...]:
        return load, (self.render("json").encode(),), {"notes": self.notes}


def load(saved: str | os.PathLike[str] | bytes) -> Plan:
    """Reads a plan from the path or the content of its JSON, and verifies every rule and figure in it."""
    return Plan(_native.load(saved if isinstance(saved, bytes) else Path(saved).read_bytes()))
