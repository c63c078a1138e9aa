"""Start-up, build time and memory: the sections of a run besides "speed"."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from bench.runner import synthetic
from bench.runner.lab import BenchError, Job, Lab, Measurement, digest, require_agreement
from bench.runner.targets import Cost, Target, time_target
from bench.runner.workloads import BENCH, size_input

PROBES = BENCH / "probes"

# What ten times the input may cost, and still count as linear.
LINEAR = 13

Findings = Iterator[Cost | Target]


def measure_startup(lab: Lab) -> Findings:
    hello = PROBES / "hello.tpost"
    compiled, in_c, in_lua = "Hello world, built", "The same in C", "The same in Lua 5.4"
    commands = {
        "`tpost FILE`, from the cache": Job([lab.tpost, hello]),
        "`tpost run --interpret FILE`": Job([lab.tpost, "run", "--interpret", hello]),
        "The REPL, with the program as its input": Job([lab.tpost], hello.read_text()),
    }
    jobs = {compiled: Job([lab.build(hello)]), in_c: Job([lab.build(PROBES / "hello.c")]),
            **commands}
    if "lua" not in lab.absent:
        jobs[in_lua] = Job(["lua5.4", PROBES / "hello.lua"])
    yield Cost("`tpost FILE`, the first time", lab.measure(Job([lab.tpost, hello])))
    results = lab.race("start-up", jobs, scale=1 if lab.tiny else 50)
    require_agreement("start-up", results)
    yield from (Cost(*each) for each in results.items())
    yield time_target("Start-up of hello world against C", results[compiled], results[in_c], 1.2)
    for what in commands:
        if in_lua in results:
            yield time_target(f"{what}, against Lua 5.4", results[what], results[in_lua], 3)
        yield Target(f"{what}, memory", results[what].megabytes, 10, " MB")


def race_builds(lab: Lab, title: str, sources: Mapping[str, Path]) -> list[Measurement]:
    jobs = {key: Job(lab.build_command(source)) for key, source in sources.items()}
    return list(lab.race(f"building {title}", jobs).values())


def measure_build(lab: Lab) -> Findings:
    sources = {suffix: BENCH / "workloads" / f"maze.{suffix}" for suffix in ("tpost", "c")}
    ours, theirs = race_builds(lab, "maze", sources)
    yield Cost("Building a kernel of 100 lines", ours)
    yield Cost("Building its C twin", theirs)
    yield time_target("Building a 100-line program against its C twin", ours, theirs, 2)
    sources = {suffix: BENCH / "programs" / f"markdown.{suffix}" for suffix in ("tpost", "c")}
    ours, theirs = race_builds(lab, "markdown", sources)
    yield Cost("Building the Markdown converter", ours)
    yield Cost("Building its C twin", theirs)
    yield time_target("Building the Markdown converter against its C twin", ours, theirs, 2)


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


def measure_scaling(lab: Lab) -> Findings:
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
        yield Cost(f"Building {tenth:,} {what}", small)
        yield Cost(f"Building {size:,} {what}", large)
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


def measure_memory(lab: Lab) -> Findings:
    garbage = run_probe(lab, "garbage", 20_000_000, lambda n: f"{n - 1}!")
    numbers = run_probe(lab, "longlist", 10_000_000, lambda n: f"{n - 1}.5")
    for what, result, limit in (
        ("20 million short-lived lists and strings, with cycles", garbage, 64),
        ("A list of 10 million numbers", numbers, 250),
    ):
        yield Cost(what, result)
        yield Target(what, result.megabytes, limit, " MB")
    long, short = (run_probe(lab, "append", size, lambda n: str(2 * n))
                   for size in (50_000_000, 5_000_000))
    yield Cost("50 million appends to a string", long)
    yield time_target("50 million appends to a string against 5 million", long, short, LINEAR)


SECTIONS: dict[str, Callable[[Lab], Findings]] = {
    "startup": measure_startup,
    "build": measure_build,
    "scaling": measure_scaling,
    "memory": measure_memory,
}
