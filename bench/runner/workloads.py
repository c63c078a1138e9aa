"""The workloads of workloads.toml, and the input that each reads."""

import random
import string
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parents[1]


def size_input(size: int) -> str:
    return f"{size}\n"


def text_input(lines: int) -> str:
    """Sentences of made-up words, whose frequencies follow Zipf's law as those of prose do."""
    chance = random.Random(1)
    words = [
        "".join(chance.choices(string.ascii_lowercase, k=chance.randint(2, 9)))
        for _ in range(min(lines, 50_000))
    ]
    text = chance.choices(words, [1 / rank for rank in range(1, len(words) + 1)], k=lines * 12)
    return "".join(" ".join(text[at:at + 12]).capitalize() + "\n" for at in range(0, len(text), 12))


def orders_input(rows: int) -> str:
    chance = random.Random(1)
    regions = chance.choices(["north", "south", "east", "west", "overseas"], k=rows)
    return "id,region,quantity,price\n" + "".join(
        f"{row},{region},{chance.randrange(1, 200)},{chance.random() * 500:.2f}\n"
        for row, region in enumerate(regions)
    )


INPUTS: dict[str, Callable[[int], str]] = {
    "size": size_input,
    "text": text_input,
    "orders": orders_input,
}


@dataclass(frozen=True)
class Workload:
    name: str
    about: str
    size: int
    tiny: int
    small: int | None = None  # None if it uses the library, which the original lacks
    reads: str = "size"

    @property
    def uses_library(self) -> bool:
        return self.small is None

    def source(self, suffix: str) -> Path:
        return BENCH / "workloads" / f"{self.name}.{suffix}"

    def input(self, size: int) -> str:
        return INPUTS[self.reads](size)


def load_workloads() -> list[Workload]:
    rows = tomllib.loads((BENCH / "workloads.toml").read_text())
    return [Workload(name, **row) for name, row in rows.items()]
