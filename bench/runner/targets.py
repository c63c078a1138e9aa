"""The project's targets for speed and memory, and the measurements that judge them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from bench.runner import synthetic
from bench.runner.lab import BenchError, Job, Lab, Measurement, digest, require_agreement
from bench.runner.speed import Results, mean_ratio, ratios, split_by_language
from bench.runner.workloads import BENCH, size_input

PROBES = BENCH / "probes"

# What ten times the input may cost, and still count as linear.
LINEAR = 13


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


def speed_targets(results: Results) -> Iterator[Target]:
    core, library = split_by_language(results)
    for name, baseline, what, mean_limit, worst_limit in (
        ("compiled", "c", "Compiled against C", 1.3, 2.5),
        ("compiled", "luajit", "Compiled against LuaJIT", 0.5, 1.1),
        ("interpreter", "lua", "Interpreter against Lua 5.4", 1.5, None),
    ):
        if each := ratios(core, name, baseline):
            yield Target(f"{what}, geometric mean", mean_ratio(core, name, baseline), mean_limit)
            if worst_limit:
                worst = max(each, key=each.__getitem__)
                yield Target(f"{what}, worst", each[worst], worst_limit, detail=worst.name)
    for workload, row in library.items():
        baseline, title, limit = ("c", "C", 1.2) if workload.name == "ccall" else (
            "luajit", "LuaJIT", 1)
        if "compiled" in row and baseline in row:
            yield time_target(f"Compiled against {title}, {workload.name}", row["compiled"],
                              row[baseline], limit)


def startup_targets(lab: Lab) -> Iterator[Target]:
    jobs = {suffix: Job([lab.build(PROBES / f"hello.{suffix}")]) for suffix in ("tpost", "c")}
    results = lab.race("start-up", jobs, scale=1 if lab.tiny else 100)
    require_agreement("start-up", results)
    yield time_target("Start-up of hello world against C", results["tpost"], results["c"], 1.2)


def race_builds(lab: Lab, title: str, sources: Mapping[str, Path]) -> list[Measurement]:
    jobs = {key: Job(lab.build_command(source)) for key, source in sources.items()}
    return list(lab.race(f"building {title}", jobs).values())


def build_targets(lab: Lab) -> Iterator[Target]:
    sources = {suffix: BENCH / "workloads" / f"maze.{suffix}" for suffix in ("tpost", "c")}
    ours, theirs = race_builds(lab, "maze", sources)
    yield time_target("Building a 100-line program against its C twin", ours, theirs, 2)


def generate(lab: Lab, program: Callable[[int], str], size: int) -> Path:
    return lab.write(f"{program.__name__}{size}.tpost", program(size))


def hot_loop_target(lab: Lab, count: int) -> Target:
    """Expects the program of `count` subroutines to have been built."""
    large = generate(lab, synthetic.subroutines_program, count)
    small = generate(lab, synthetic.subroutines_program, 10)
    lab.build(small)
    for source in small, large:
        require_agreement(source.name, {
            "compiled": lab.measure(Job([lab.executable(source)], "1000")),
            "interpreter": lab.measure(Job([lab.tpost, "run", "--interpret", source], "1000")),
        })
    rounds = size_input(1000 if lab.tiny else 30_000_000)
    jobs = {source.stem: Job([lab.executable(source)], rounds) for source in (large, small)}
    in_large, in_small = lab.race("hot loop", jobs).values()
    title = f"A hot loop among {count:,} subroutines against 10"
    return time_target(title, in_large, in_small, 1.1)


def scaling_targets(lab: Lab) -> Iterator[Target]:
    shrink = 50 if lab.tiny else 1
    for program, what, full_size in (
        (synthetic.subroutines_program, "subroutines", 1000),
        (synthetic.straight_line_program, "straight-line operations", 50_000),
        (synthetic.list_literal_program, "list items", 200_000),
    ):
        size = full_size // shrink
        tenth = max(size // 10, 10)
        sources = {f"{each:,}": generate(lab, program, each) for each in (size, tenth)}
        large, small = race_builds(lab, what, sources)
        title = f"Building {size:,} {what} against {tenth:,}"
        yield time_target(f"{title}, time", large, small, LINEAR)
        yield Target(f"{title}, memory", large.megabytes / small.megabytes, LINEAR,
                     detail=f"{large.megabytes:.0f} MB against {small.megabytes:.0f} MB")
    yield hot_loop_target(lab, 1000 // shrink)


def run_probe(lab: Lab, name: str, size: int, expected: Callable[[int], str]) -> Measurement:
    size //= 10_000 if lab.tiny else 1
    job = Job([lab.build(PROBES / f"{name}.tpost")], size_input(size))
    result = lab.race(name, {size: job})[size]
    if result.output != digest(f"{expected(size)}\n".encode()):
        raise BenchError(f"{name}: the output is not {expected(size)}")
    return result


def memory_targets(lab: Lab) -> Iterator[Target]:
    garbage = run_probe(lab, "garbage", 20_000_000, lambda n: f"{n - 1}!")
    yield Target("20 million short-lived lists and strings, with cycles", garbage.megabytes, 64,
                 " MB")
    numbers = run_probe(lab, "longlist", 10_000_000, lambda n: f"{n - 1}.5")
    yield Target("A list of 10 million numbers", numbers.megabytes, 250, " MB")
    long, short = (run_probe(lab, "append", size, lambda n: str(2 * n))
                   for size in (50_000_000, 5_000_000))
    yield time_target("50 million appends to a string against 5 million", long, short, LINEAR)


# The sections of a run besides "speed".
SECTIONS: dict[str, Callable[[Lab], Iterator[Target]]] = {
    "startup": startup_targets,
    "build": build_targets,
    "scaling": scaling_targets,
    "memory": memory_targets,
}
