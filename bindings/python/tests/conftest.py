"""The tests run against the installed package. STRIPFIT names the command to compare it with."""

import os
from pathlib import Path

import pytest


@pytest.fixture
def root() -> Path:
    return Path(__file__).resolve().parents[3]


@pytest.fixture
def command(root: Path) -> str:
    return os.environ.get("STRIPFIT", str(root / "target/debug/stripfit"))
