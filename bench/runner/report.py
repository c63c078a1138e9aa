"""The results as Markdown tables, aligned so that they also read well in a terminal."""

from collections.abc import Sequence

from bench.runner.speed import (TITLES, Results, implementations_in, mean_ratio, ratios,
                                split_by_language)
from bench.runner.targets import Target

Row = list[str]


def table(rows: Sequence[Row], alignment: str) -> str:
    """The first row is the header. The alignment has a < or a > for each column."""
    widths = [max(3, *map(len, column)) for column in zip(*rows)]
    columns = list(zip(alignment, widths))
    rule = ["-" * (width - 1) + (":" if side == ">" else "-") for side, width in columns]
    lines = ([f"{cell:{side}{width}}" for cell, (side, width) in zip(row, columns)]
             for row in (rows[0], rule, *rows[1:]))
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def times(ratio: float) -> str:
    return f"{ratio:,.2f}×" if ratio < 100 else f"{ratio:,.0f}×"


def baseline_of(results: Results) -> str:
    names = implementations_in(results)
    return "c" if "c" in names else names[0]


def comparisons(results: Results) -> list[tuple[str, str]]:
    """Each implementation against the baseline, and ours against their nearest Lua."""
    names, baseline = implementations_in(results), baseline_of(results)
    pairs = [(name, baseline) for name in names if name != baseline]
    rivals = [("compiled", "luajit"), ("interpreter", "lua"), ("original", "interpreter")]
    return pairs + [pair for pair in rivals if set(pair) <= set(names) and pair not in pairs]


def time_table(results: Results) -> str:
    baseline, pairs = baseline_of(results), comparisons(results)
    core, library = split_by_language(results)

    def rows(part: Results) -> list[Row]:
        return [[workload.name, f"{row[baseline].seconds * 1000:,.1f}",
                 *(times(ratios(part, *pair)[workload]) for pair in pairs)]
                for workload, row in part.items()]

    header = ["Workload", f"{TITLES[baseline]}, ms"]
    header += [f"{TITLES[name]} / {TITLES[other]}" for name, other in pairs]
    means = []
    if len(core) > 1 and pairs:
        means = [["**Geometric mean**", "", *(times(mean_ratio(core, *pair)) for pair in pairs)]]
    return table([header, *rows(core), *means, *rows(library)], "<>" + ">" * len(pairs))


def memory_table(results: Results) -> str:
    names = implementations_in(results)
    rows = [[workload.name, *(f"{row[name].megabytes:.1f}" for name in names)]
            for workload, row in results.items()]
    return table([["Workload", *(TITLES[name] for name in names)], *rows], "<" + ">" * len(names))


def target_table(targets: Sequence[Target]) -> str:
    rows = [[target.what, f"{target.limit:g}{target.unit}", f"{target.measured:.2f}{target.unit}",
             "met" if target.met else "**missed**", target.detail] for target in targets]
    return table([["Target", "At most", "Measured", "Result", "Detail"], *rows], "<>><<")


def render(results: Results, original: Results, targets: Sequence[Target]) -> str:
    parts = []
    if results:
        parts += [("Time", time_table(results)), ("Peak memory, in MB", memory_table(results))]
    if original:
        parts += [("Time against the original, at small sizes", time_table(original)),
                  ("Peak memory at small sizes, in MB", memory_table(original))]
    if targets:
        parts += [("Targets", target_table(targets))]
    return "\n".join(f"### {title}\n\n{body}" for title, body in parts)
