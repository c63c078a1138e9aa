"""The project's targets, and how each suite's results measure up to them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bench.runner.lab import Measurement
from bench.runner.speed import TITLES, Results, by_group, mean_ratio, ratios
from bench.runner.workloads import Workload

# For each suite: an implementation, its baseline, and the most that the geometric mean and the
# worst ratio of their times may be.
LIMITS: dict[str, list[tuple[str, str, float | None, float | None]]] = {
    "kernels": [("compiled", "c", 1, 1.5), ("compiled", "luajit", 0.5, 1.1),
                ("interpreter", "lua", 1.5, None)],
    "programs": [("compiled", "c", 1.3, 2.5), ("compiled", "luajit", None, 1),
                 ("compiled", "node", None, 1)],
    "cliffs": [("compiled", "c", None, 2)],
    "yodascript": [("compiled", "c", 1.5, 3), ("compiled", "luajit", None, 1)],
    "tsrp": [("compiled", "c", 1.2, 2.5)],
    "rpn": [("compiled", "c", 1.5, 3)],
}


@dataclass(frozen=True)
class Cost:
    """A figure for users, as opposed to a target."""

    what: str
    result: Measurement


@dataclass(frozen=True)
class Target:
    what: str
    measured: float
    limit: float
    unit: str = "×"
    detail: str = ""

    @property
    def met(self) -> bool:
        return self.measured <= self.limit


def time_target(what: str, ours: Measurement, theirs: Measurement, limit: float) -> Target:
    detail = f"{ours.seconds * 1000:,.2f} ms against {theirs.seconds * 1000:,.2f} ms"
    return Target(what, ours.seconds / theirs.seconds, limit, detail=detail)


def worst_target(what: str, each: Mapping[Workload, float], limit: float) -> Iterator[Target]:
    """Names every workload that is past the limit, or else the worst."""
    if ranked := sorted(each, key=each.__getitem__, reverse=True):
        named = [workload for workload in ranked if each[workload] > limit] or ranked[:1]
        yield Target(f"{what}, worst", each[ranked[0]], limit,
                     detail=", ".join(workload.name for workload in named))


def ratio_targets(suite: str, title: str, results: Results) -> Iterator[Target]:
    for name, baseline, mean_limit, worst_limit in LIMITS[suite]:
        what = f"{title}: {TITLES[name]} against {TITLES[baseline]}"
        each = ratios(results, name, baseline)
        if each and mean_limit:
            yield Target(f"{what}, geometric mean", mean_ratio(results, name, baseline), mean_limit)
        if worst_limit:
            yield from worst_target(what, each, worst_limit)


def library_targets(results: Results) -> Iterator[Target]:
    for workload, row in results.items():
        baseline, limit = ("c", 1.2) if workload.name == "ccall" else ("luajit", 1)
        if "compiled" in row and baseline in row:
            yield time_target(f"kernels: Compiled against {TITLES[baseline]}, {workload.name}",
                              row["compiled"], row[baseline], limit)


def memory_targets(title: str, results: Results) -> Iterator[Target]:
    shares = {workload: row["compiled"].megabytes / (2 * row["c"].megabytes + 8)
              for workload, row in results.items() if {"compiled", "c"} <= row.keys()}
    return worst_target(f"{title}: peak memory against twice C's and 8 MB", shares, 1)


def guess_targets(results: Results) -> Iterator[Target]:
    seconds = {each.name: row["compiled"].seconds for each, row in results.items()
               if "compiled" in row}
    costs = {each: seconds[each.name] / seconds[each.like] for each in results
             if each.like in seconds}
    return worst_target("cliffs: a guess that fails against one that holds", costs, 1.2)


def speed_targets(suite: str, results: Results) -> Iterator[Target]:
    for group, part in by_group(results).items():
        title = f"{suite}, {group}" if group else suite
        if group == "library":
            yield from library_targets(part)
        else:
            yield from ratio_targets(suite, title, part)
        if suite == "programs":
            yield from memory_targets(title, part)
    yield from guess_targets(results)
