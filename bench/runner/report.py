"""The results as Markdown tables, aligned so that they also read well in a terminal."""

from collections.abc import Sequence

from bench.runner.speed import (INTERPRETERS, TITLES, Results, by_group, implementations_in,
                                mean_ratio, mean_title, narrowed, ratios)
from bench.runner.targets import Cost, Target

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
    """Each implementation against the baseline, and ours against their nearest rivals."""
    names, baseline = implementations_in(results), baseline_of(results)
    pairs = [(name, baseline) for name in names if name != baseline]
    rivals = [("compiled", "luajit"), ("compiled", "node"), ("interpreter", "lua"),
              ("original", "interpreter")]
    return pairs + [pair for pair in rivals if set(pair) <= set(names) and pair not in pairs]


def time_table(results: Results) -> str:
    baseline, pairs = baseline_of(results), comparisons(results)
    rows = [["Workload", f"{TITLES[baseline]}, ms",
             *(f"{TITLES[name]} / {TITLES[other]}" for name, other in pairs)]]
    for group, part in by_group(results).items():
        rows += [[workload.name, f"{row[baseline].seconds * 1000:,.1f}",
                  *(times(ratios(part, *pair)[workload]) for pair in pairs)]
                 for workload, row in part.items()]
        if len(part) > 1 and pairs:
            rows.append([f"**{mean_title(group)}**", "",
                         *(times(mean_ratio(part, *pair)) for pair in pairs)])
    return table(rows, "<>" + ">" * len(pairs))


def memory_table(results: Results) -> str:
    names = implementations_in(results)
    rows = [[workload.name, *(f"{row[name].megabytes:.1f}" for name in names)]
            for workload, row in results.items()]
    header = ["Peak memory, MB", *(TITLES[name] for name in names)]
    return table([header, *rows], "<" + ">" * len(names))


def target_table(targets: Sequence[Target]) -> str:
    rows = [[target.what, f"{target.limit:g}{target.unit}", f"{target.measured:.2f}{target.unit}",
             "met" if target.met else "**missed**", target.detail] for target in targets]
    return table([["Target", "At most", "Measured", "Result", "Detail"], *rows], "<>><<")


def cost_table(costs: Sequence[Cost]) -> str:
    rows = [[cost.what, f"{cost.result.seconds * 1000:,.1f}", f"{cost.result.megabytes:,.1f}"]
            for cost in costs]
    return table([["What", "Time, ms", "Peak memory, MB"], *rows], "<>>")


def result_tables(results: Results) -> str:
    return f"{time_table(results)}\n{memory_table(results)}"


def suite_blocks(suite: str, results: Results) -> dict[str, str]:
    """The interpreters have a block of their own, which a run without them leaves as it is."""
    names = implementations_in(results)
    slow = [name for name in names if name in INTERPRETERS]
    fast = [name for name in names if name not in INTERPRETERS]
    blocks = {}
    if fast and (fast != ["c"] or not slow):
        blocks[suite] = result_tables(narrowed(results, fast))
    if slow:
        blocks[f"{suite}-interpreted"] = result_tables(narrowed(results, ["c", *slow]))
    return blocks
