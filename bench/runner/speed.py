"""Runs the workloads in every implementation."""

from collections.abc import Collection, Sequence
from statistics import geometric_mean

from bench.runner.lab import Job, Lab, Measurement, require_agreement
from bench.runner.workloads import Suite, Workload

IMPLEMENTATIONS = {
    "compiled": "Compiled",
    "interpreter": "Interpreter",
    "c": "C",
    "luajit": "LuaJIT",
    "node": "Node.js",
    "lua": "Lua 5.4",
}
INTERPRETERS = ("interpreter", "lua")  # which take most of the time of a full run
# The command of each scripting peer, and the suffix of its twins.
SCRIPTS = {"luajit": ("luajit", "lua"), "node": ("node", "js"), "lua": ("lua5.4", "lua")}
TITLES = {**IMPLEMENTATIONS, "original": "Original"}

Results = dict[Workload, dict[str, Measurement]]


def field_of(suite: Suite, absent: Collection[str]) -> list[str]:
    """The implementations that run a suite."""
    return [name for name in ("compiled", "interpreter", *suite.peers) if name not in absent]


def make_job(lab: Lab, workload: Workload, implementation: str, stdin: str) -> Job:
    match implementation:
        case "compiled":
            return Job([lab.build(workload.program)], stdin)
        case "interpreter":
            return Job([lab.tpost, "run", "--interpret", workload.program], stdin)
        case "c":
            return Job([lab.build(workload.twin("c"))], stdin)
        case "original":
            original = lab.originals[workload.suite.name]
            return Job(["env", "LANG=C", *original, workload.program], stdin, is_original=True)
        case _:
            command, suffix = SCRIPTS[implementation]
            return Job([command, workload.twin(suffix)], stdin)


def race(lab: Lab, workload: Workload, names: Sequence[str], size: int) -> dict[str, Measurement]:
    stdin = workload.input(workload.tiny if lab.tiny else size)
    jobs = {name: make_job(lab, workload, name, stdin) for name in names}
    results = lab.race(workload.name, jobs)
    require_agreement(workload.name, results)
    return results


def measure_speed(lab: Lab, workloads: Sequence[Workload], names: Sequence[str]) -> Results:
    return {workload: race(lab, workload, names, workload.size) for workload in workloads}


def measure_original(lab: Lab, workloads: Sequence[Workload], names: Sequence[str]) -> Results:
    """An original is too slow for the full sizes, so it has a race of its own."""
    field = [name for name in names if name in ("compiled", "interpreter")] + ["original"]
    return {each: race(lab, each, field, each.small) for each in workloads if each.small}


def implementations_in(results: Results) -> list[str]:
    return list(next(iter(results.values()), {}))


def ratios(results: Results, name: str, baseline: str) -> dict[Workload, float]:
    """One implementation's times as multiples of another's; empty unless both ran."""
    return {
        workload: row[name].seconds / row[baseline].seconds
        for workload, row in results.items()
        if name in row and baseline in row
    }


def mean_ratio(results: Results, name: str, baseline: str) -> float:
    return geometric_mean(ratios(results, name, baseline).values())


def narrowed(results: Results, names: Collection[str]) -> Results:
    return {workload: {name: result for name, result in row.items() if name in names}
            for workload, row in results.items()}


def by_group(results: Results) -> dict[str, Results]:
    groups: dict[str, Results] = {}
    for workload, row in results.items():
        groups.setdefault(workload.group, {})[workload] = row
    return groups


def mean_title(group: str) -> str:
    return f"Geometric mean, {group}" if group else "Geometric mean"
