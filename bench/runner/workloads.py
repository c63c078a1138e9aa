"""The suites, their workloads, and the input that each reads."""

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
class Suite:
    name: str
    folder: str
    listing: str
    pattern: str  # the path of a program in the folder
    peers: tuple[str, ...]


SUITES = {each.name: each for each in (
    Suite("kernels", "workloads", "workloads.toml", "{}.tpost", ("c", "luajit", "lua")),
    Suite("programs", "programs", "programs.toml", "{}.tpost", ("c", "luajit", "node")),
    Suite("cliffs", "cliffs", "cliffs.toml", "{}.tpost", ("c",)),
    Suite("yodascript", "yodascript", "yodascript/workloads.toml", "{}.ys", ("c", "luajit", "lua")),
    Suite("tsrp", "tsrp", "tsrp/workloads.toml", "{}.tsrp", ("c",)),
    Suite("rpn", "rpn", "rpn/workloads.toml", "{}/main.rpn", ("c",)),
) if (BENCH / each.listing).exists()}


@dataclass(frozen=True)
class Workload:
    suite: Suite
    name: str
    about: str
    size: int
    tiny: int
    small: int | None = None  # for the language's original, if that can run it
    reads: str = "size"
    then: str = ""  # one more line of input
    like: str = ""  # the workload whose files and sizes it shares
    group: str = ""  # each group has means and targets of its own

    @property
    def program(self) -> Path:
        return BENCH / self.suite.folder / self.suite.pattern.format(self.like or self.name)

    def twin(self, suffix: str) -> Path:
        return BENCH / self.suite.folder / f"{self.like or self.name}.{suffix}"

    def input(self, size: int) -> str:
        return INPUTS[self.reads](size) + (f"{self.then}\n" if self.then else "")


def load_workloads(suite: Suite) -> list[Workload]:
    rows = tomllib.loads((BENCH / suite.listing).read_text())
    return [Workload(suite, name, **rows.get(row.get("like"), {}) | row)
            for name, row in rows.items()]
