"""Runs the workloads in every implementation."""

from collections.abc import Sequence
from statistics import geometric_mean

from bench.runner.lab import Job, Lab, Measurement, require_agreement
from bench.runner.workloads import Workload

IMPLEMENTATIONS = {
    "compiled": "Compiled",
    "interpreter": "Interpreter",
    "c": "C",
    "luajit": "LuaJIT",
    "lua": "Lua 5.4",
}
TITLES = {**IMPLEMENTATIONS, "original": "Original"}

Results = dict[Workload, dict[str, Measurement]]


def make_job(lab: Lab, workload: Workload, implementation: str, stdin: str) -> Job:
    program = workload.source("tpost")
    match implementation:
        case "compiled":
            return Job([lab.build(program)], stdin)
        case "interpreter":
            return Job([lab.tpost, "run", "--interpret", program], stdin)
        case "c":
            return Job([lab.build(workload.source("c"))], stdin)
        case "original":
            return Job(["env", "LANG=C", str(lab.original), program], stdin, is_original=True)
        case _:
            command = "luajit" if implementation == "luajit" else "lua5.4"
            return Job([command, workload.source("lua")], stdin)


def race(lab: Lab, workload: Workload, names: Sequence[str], size: int) -> dict[str, Measurement]:
    stdin = workload.input(workload.tiny if lab.tiny else size)
    jobs = {name: make_job(lab, workload, name, stdin) for name in names}
    results = lab.race(workload.name, jobs)
    require_agreement(workload.name, results)
    return results


def measure_speed(lab: Lab, workloads: Sequence[Workload], names: Sequence[str]) -> Results:
    return {workload: race(lab, workload, names, workload.size) for workload in workloads}


def measure_original(lab: Lab, workloads: Sequence[Workload], names: Sequence[str]) -> Results:
    """The original is too slow for the full sizes, so it has a race of its own."""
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


def split_by_language(results: Results) -> tuple[Results, Results]:
    """The workloads in the original's language, and those that use the library."""
    return ({each: row for each, row in results.items() if not each.uses_library},
            {each: row for each, row in results.items() if each.uses_library})
