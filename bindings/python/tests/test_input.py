"""Python's values arrive exactly, or are refused with their place."""

import pickle
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest
import stripfit
from stripfit import Part, Stock


def first(parts: Any, **settings: Any) -> stripfit.Plan:
    return stripfit.pack(parts, **{"work": 0, "threads": 1, **settings})


def refusal(parts: Any, **settings: Any) -> stripfit.Error:
    with pytest.raises(stripfit.Error) as caught:
        first(parts, **settings)
    return caught.value


@pytest.mark.parametrize(
    ("size", "exact"),
    [
        (600, "600"),
        (0.1 + 0.2, "0.3"),
        (1.125, "1.125"),
        (Decimal("1E+3"), "1000"),
        (Decimal("0.0000001"), "0.0000001"),
        (Decimal("1.250"), "1.25"),
        (Fraction(189, 8), "23.625"),
        ("600.5", "600.5"),
    ],
)
def test_sizes_stay_exact(size: Any, exact: str) -> None:
    plan = first([(size, size, 3)], width=size)
    assert (plan.length, plan.placements[0].width, plan.unit) == (3 * Decimal(exact), Decimal(exact), None)


def test_text_has_units() -> None:
    plan = first([("60 cm", '23 5/8"')], width="1 m")
    assert (plan.unit, plan.length, plan.placements[0].width) == ("mm", Decimal(600), Decimal("600.075"))


def test_a_number_is_not_read_as_thousands_beside_decimal_commas() -> None:
    assert first(b"length;width\n10,5;20\n", width=100, kerf=1.125).job["kerf"] == Decimal("1.125")


def test_every_kind_of_row() -> None:
    swapped = namedtuple("swapped", "width length")
    rows = [
        (1, 2),
        [3, 4, 2],
        Part(5, 6, label="Total"),
        {"length": 7, "width": 8, "quantity": 0},
        SimpleNamespace(length=9, width=10, label="# own", colour="red"),
        swapped(12, 11),
    ]
    parts = first(iter(rows), width=100).job["parts"]
    assert [(part["label"], part["quantity"]) for part in parts if part["label"]] == [("Total", 1), ("# own", 1)]
    sizes = [(part["length"], part["width"], part["quantity"]) for part in parts if part["quantity"]]
    assert sizes == [(1, 2, 1), (3, 4, 2), (5, 6, 1), (9, 10, 1), (11, 12, 1)]


@pytest.mark.parametrize("setting", [False, True])
@pytest.mark.parametrize("own", [[True, None], [False, None], [True, False, None]])
def test_a_part_that_says_nothing_turns_as_the_setting_says(setting: bool, own: list[bool | None]) -> None:
    parts = first([Part(1, 2, rotate=rotate) for rotate in own], width=10, rotate=setting).job["parts"]
    assert [part["rotate"] for part in parts] == [setting if rotate is None else rotate for rotate in own]


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ((-1, 5), "length"),
        ((5, 0), "width"),
        ((5, float("nan")), "width"),
        ((float("inf"), 5), "length"),
        ((Decimal("sNaN"), 5), "length"),
        ((Decimal("1e-999999"), 5), "length"),
        ((Decimal("1e999999"), 5), "length"),
        ((Fraction(1, 3), 5), "length"),
        ((2**64 + 5, 5), "length"),
        ((True, 5), "length"),
        ((1j, 5), "length"),
        ((None, 5), "length"),
        ((None, None), "width"),
        (("-", "-"), "width"),
        ((5, 5, 2**32 + 1), "quantity"),
        ((5, 5, -1), "quantity"),
        ((5, 5, 1.5), "quantity"),
        ((5,), None),
        ((5, 5, 1, 1), None),
        ("55", None),
        ({"length": 5, "width": 5, "qty": 2}, None),
    ],
)
def test_a_bad_row_is_named(row: object, column: str | None) -> None:
    error = refusal([(5, 5), row], width=100)
    assert [(fault.input, fault.line, fault.column) for fault in error.faults] == [("parts", 2, column)]
    assert str(error).startswith("row 2")


def test_a_size_past_32_bits_is_not_wrapped() -> None:
    assert "row 2" in str(refusal([(5, 5), (2**32 + 5, 7)], width=100))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("seed", value) for value in (-1, 2**64, 1.5, "7", True)],
        *[("time", value) for value in (-1, float("nan"), 10**400, "2s")],
        *[("threads", value) for value in (0, 2**32 + 1)],
        ("work", -1),
        ("kerf", -1),
        ("kerf", [1]),
        ("stages", 2**32 + 2),
        ("rotate", "perhaps"),
        ("trim", (1, 2, 3)),
    ],
)
def test_a_bad_setting_is_named(name: str, value: object) -> None:
    assert str(refusal([(5, 5)], width=100, **{name: value})).startswith(f"`{name}`: ")


def test_an_unknown_keyword_is_a_type_error() -> None:
    with pytest.raises(TypeError, match="kerff"):
        first([(5, 5)], width=100, kerff=3)


@pytest.mark.parametrize(
    ("sheet", "rows"),
    [
        ((200, 100), [(200, 100, None)]),
        (("20 cm", "10 cm", 3), [(200, 100, 3)]),
        ("200x100", [(200, 100, None)]),
        (["200x100", (300, 100.5, 2)], [(200, 100, None), (300, 100.5, 2)]),
    ],
)
def test_one_sheet_or_several(sheet: object, rows: list[object]) -> None:
    stock = first([(5, 5)], sheet=sheet, unit="mm").job["stock"]
    assert [(row["length"], row["width"], row["quantity"]) for row in stock] == rows


def test_rules_reach_the_job() -> None:
    job = first([(5, 5)], width=100, trim=(1, 2, 3, 4.5), keep_out=[(0, 0, 9, 8)], stages=2, first_cut="along").job
    assert job["trim"] == {"start": 1, "end": 2, "low": 3, "high": 4.5}
    assert job["keep_out"] == [{"x": 0, "y": 0, "length": 9, "width": 8, "sheet": 0}]
    assert (job["stages"], job["first_cut"], job["guillotine"]) == (2, "along", True)
    assert first(b"a,b\n7,9\n", width=100, column={"length": "b", "width": 1}).length == 9


def test_stock_rows() -> None:
    plan = first(
        [(50, 50, 2)], stock=[Stock(50, 50, 2, cost=1.25, label="Offcut"), Stock(500, 500, cost=99)], work=10**5
    )
    assert (plan.cost, plan.sheet_stock) == (Decimal("2.5"), [0, 0])
    assert first([(50, 50, 2)], stock=[Stock(None, 50)]).length == 100
    assert str(refusal([(5, 5)], stock=[(9, 9), (9, "x")])).startswith("stock list: row 2")


def test_a_question_comes_with_its_answers(root: Path) -> None:
    path = root / "tests/cli/fixtures/cutlists/two-materials.csv"
    error = pickle.loads(pickle.dumps(refusal(path, width=2000)))
    assert "each_material=True" in str(error)
    answers: list[dict[str, Any]] = [{name: value} for name, value in error.faults[0].remedies if value]
    assert [len(first(path, width=2000, **answer).materials) for answer in answers] == [2, 1, 1]


def test_files(root: Path) -> None:
    assert (
        first(root / "tests/cli/fixtures/workbooks/kitchen.xlsx", width=2000).job["parts"][0]["label"] == "Tür & <Co>"
    )
    with pytest.raises(FileNotFoundError):
        first(root / "none.csv", width=2000)
    assert refusal([], width=2000).faults[0].input == "parts"
