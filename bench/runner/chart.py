"""An SVG dot plot of each implementation's time, as a multiple of the baseline's."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bench.runner.report import baseline_of
from bench.runner.speed import (TITLES, Results, by_group, implementations_in, mean_ratio,
                                mean_title, ratios)

WIDTH, LEFT, RIGHT, TOP, ROW = 840, 210, 740, 84, 22

# Shapes differ as well as colours, which come from the Okabe-Ito palette.
MARKS = {
    "compiled": '<circle r="5.5" fill="#0072b2"/>',
    "interpreter": '<circle r="4.5" fill="none" stroke="#0072b2" stroke-width="1.8"/>',
    "luajit": '<path d="M0-6 6 0 0 6-6 0Z" fill="#d55e00"/>',
    "node": '<path d="M0-6 6 5H-6Z" fill="#009e73"/>',
    "lua": '<path d="M0-5 5 0 0 5-5 0Z" fill="none" stroke="#d55e00" stroke-width="1.8"/>',
}


@dataclass(frozen=True)
class Axis:
    """A logarithmic scale between two powers of two."""

    low: int
    high: int

    def x(self, ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log2(ratio) - self.low) / (self.high - self.low)


def text(x: float, y: float, words: str, anchor: str = "start", bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}"{weight}>{words}</text>'


def mark(name: str, x: float, y: float) -> str:
    return f'<g transform="translate({x:.1f} {y:.1f})">{MARKS[name]}</g>'


def grid(axis: Axis, bottom: float) -> Iterator[str]:
    for power in range(axis.low, axis.high + 1):
        x = axis.x(2.0 ** power)
        color = "#333" if power == 0 else "#ddd"
        yield f'<path d="M{x:.1f} {TOP - ROW / 2}V{bottom}" stroke="{color}"/>'
        yield text(x, bottom + 12, f"{2.0 ** power:g}×", "middle")


def row(axis: Axis, y: float, title: str, values: Mapping[str, float], bold: bool) -> Iterator[str]:
    yield f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#eee"/>'
    yield text(LEFT - 12, y, title, "end", bold)
    for name in reversed(list(values)):
        yield mark(name, axis.x(values[name]), y)
    yield text(WIDTH - 20, y, f"{next(iter(values.values())):.2f}×", "end", bold)


def draw_chart(results: Results) -> str:
    """Needs the results of at least two implementations."""
    baseline = baseline_of(results)
    names = [name for name in implementations_in(results) if name != baseline]
    rows: dict[str, dict[str, float]] = {}
    groups = by_group(results)
    for group, part in groups.items():
        for each in part:
            rows[each.name] = {name: ratios(part, name, baseline)[each] for name in names}
        rows[mean_title(group)] = {name: mean_ratio(part, name, baseline) for name in names}
    powers = [math.log2(ratio) for values in rows.values() for ratio in values.values()]
    axis = Axis(math.floor(min(0, *powers)), math.ceil(max(1, *powers)))
    bottom = TOP + ROW * (len(rows) - 0.5)

    title = f"Time as a multiple of {TITLES[baseline]}'s (further left is faster)"
    parts = [f"<title>{title}</title>", '<rect width="100%" height="100%" fill="#fff"/>',
             text(LEFT, 20, title, bold=True), *grid(axis, bottom),
             text(WIDTH - 20, TOP - ROW, TITLES[names[0]], "end")]
    for index, name in enumerate(names):
        x = LEFT + 6 + index * 120
        parts += [mark(name, x, 48), text(x + 12, 48, TITLES[name])]
    for index, (label, values) in enumerate(rows.items()):
        parts += row(axis, TOP + index * ROW, label, values, label in map(mean_title, groups))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 32:.0f}" '
        'font-family="sans-serif" font-size="13" fill="#222">', *parts, "</svg>\n"])
