from typing import final

__all__ = ["MAX_BYTES", "MAX_THREADS", "VERSION", "Plan", "load", "pack"]

MAX_BYTES: int
MAX_THREADS: int
VERSION: str

@final
class Plan:
    @property
    def notes(self) -> list[str]: ...
    def render(self, format: str) -> str: ...
    def caveat(self, format: str) -> str | None: ...
    def summary(self) -> str: ...

def pack(
    parts: bytes | list[list[str]],
    stock: bytes | list[list[str]] | None,
    settings: list[tuple[str, str]],
    search: tuple[float | None, int | None, int | None, int | None],
) -> Plan: ...
def load(json: bytes) -> Plan: ...
