"""Measures tpost against C, Lua and Node.js, and says which of the project's targets are met."""

import argparse
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from bench.runner.chart import draw_chart
from bench.runner.costs import SECTIONS
from bench.runner.lab import BenchError, Lab, run_checked, show_progress
from bench.runner.report import cost_table, result_tables, suite_blocks, target_table
from bench.runner.speed import (IMPLEMENTATIONS, INTERPRETERS, SCRIPTS, field_of, measure_original,
                                measure_speed)
from bench.runner.targets import Cost, Target, speed_targets
from bench.runner.workloads import BENCH, SUITES, Suite, Workload, load_workloads

ROOT = BENCH.parent

# A name, such as that of a suite, and its tables.
Blocks = Iterator[tuple[str, str]]


def some_of(choices: Iterable[str]) -> Callable[[str], list[str]]:
    known = list(choices)

    def parse(text: str) -> list[str]:
        chosen = text.split(",")
        if unknown := [name for name in chosen if name not in known]:
            raise argparse.ArgumentTypeError(f"no '{unknown[0]}' among {', '.join(known)}")
        return chosen

    return parse


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def original(text: str) -> tuple[str, list[str]]:
    """A suite and its original's command, with paths that still hold in the scratch folder."""
    suite, _, command = text.partition("=")
    if suite not in SUITES:
        suite, command = "kernels", text
    words = [command] if Path(command).exists() else shlex.split(command)
    return suite, [str(Path(word).absolute()) if Path(word).exists() else word for word in words]


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    add = parser.add_argument
    names = dict.fromkeys(each.name for suite in SUITES.values() for each in load_workloads(suite))
    add("--suites", type=some_of(SUITES),
        help=f"just these of {','.join(SUITES)}; implies --sections speed")
    add("--only", metavar="WORKLOADS", type=some_of(names),
        help="just these workloads, with commas between; implies --sections speed")
    add("--with", dest="rivals", metavar="IMPLEMENTATIONS", type=some_of(IMPLEMENTATIONS),
        help=f"compare compiled code with just these: {','.join(list(IMPLEMENTATIONS)[1:])}; "
        "implies --sections speed")
    add("--without", metavar="IMPLEMENTATIONS", type=some_of(IMPLEMENTATIONS), default=[],
        help="leave these out, which may include compiled")
    add("--quick", action="store_true",
        help="run no workload in our interpreter or in Lua 5.4, which are the slowest")
    add("--sections", type=some_of(["speed", *SECTIONS]),
        help=f"just these of speed,{','.join(SECTIONS)}")
    add("--repeats", metavar="N", type=positive, default=3, help="take the best of N runs (3)")
    add("--cpu-time", action="store_true", help="count CPU time, which a busy machine upsets less")
    add("--tiny", action="store_true", help="use tiny sizes, to check that everything runs")
    add("--tpost", metavar="PATH", type=Path, help="measure this tpost instead of building one")
    add("--cc", default="clang-19", help="the compiler for the C twins (clang-19)")
    add("--original", metavar="[SUITE=]COMMAND", type=original, action="append", default=[],
        help="also run a language's original, which is given the program's path (kernels)")
    add("--markdown", metavar="FILE", type=Path,
        help="put each block of tables into FILE, between <!-- begin NAME --> and its end")
    add("--chart", metavar="FILE", type=Path, help="draw the times of the first suite as SVG")
    return parser


def chosen_workloads(options: argparse.Namespace) -> dict[Suite, list[Workload]]:
    chosen = {SUITES[name]: [each for each in load_workloads(SUITES[name])
                             if not options.only or each.name in options.only]
              for name in options.suites or SUITES}
    return {suite: workloads for suite, workloads in chosen.items() if workloads}


def parse_options() -> argparse.Namespace:
    parser = make_parser()
    options = parser.parse_args()
    if not options.sections:
        only_speed = options.suites or options.only or options.rivals
        options.sections = ["speed"] if only_speed else ["speed", *SECTIONS]
    wanted = {"compiled", *(options.rivals or IMPLEMENTATIONS)} - set(options.without)
    options.absent = set(IMPLEMENTATIONS) - wanted
    options.workloads = chosen_workloads(options) if "speed" in options.sections else {}
    idle = options.absent.union(INTERPRETERS if options.quick else ())
    options.fields = {suite: field_of(suite, idle) for suite in options.workloads}

    fields = list(options.fields.values())
    if "speed" in options.sections and not fields:
        parser.error("none of those workloads is in those suites")
    if not all(fields):
        parser.error("no implementation is left to run")
    if options.chart and (not fields or len(fields[0]) < 2):
        parser.error("--chart needs the speed section and two implementations")
    if options.markdown and not options.markdown.is_file():
        parser.error(f"there is no page {options.markdown} to update")
    return options


def prepare_tools(options: argparse.Namespace) -> None:
    names = {name for field in options.fields.values() for name in field}
    if "startup" in options.sections:
        names |= {"lua"} - options.absent
    tools = [command for name, (command, _) in SCRIPTS.items() if name in names]
    tools += ["clang-19"] if options.cc == "clang-19" else []
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        packages = ["nodejs" if tool == "node" else tool for tool in missing]
        subprocess.run([ROOT / "scripts" / "install-packages", *packages])
        if missing := [tool for tool in missing if not shutil.which(tool)]:
            raise BenchError(f"cannot find {', '.join(missing)}; see --without and --cc")
    if not options.tpost:
        show_progress("building tpost")
        run_checked([ROOT / "scripts" / "build"])
        options.tpost = ROOT / "build" / "tpost"


def update_page(page: Path, name: str, tables: str) -> None:
    """Replaces what lies between the block's markers, if the page has them."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    text, count = re.subn(f"(?s){begin}.*?{end}", lambda _: f"{begin}\n\n{tables}\n{end}",
                          page.read_text())
    if count:
        page.write_text(text)
    else:
        print(f"scripts/bench: {page} has no place for {name}", file=sys.stderr)


def run_suites(options: argparse.Namespace, lab: Lab, targets: list[Target]) -> Blocks:
    for index, (suite, workloads) in enumerate(options.workloads.items()):
        results = measure_speed(lab, workloads, options.fields[suite])
        targets += speed_targets(suite.name, results)
        yield from suite_blocks(suite.name, results).items()
        if options.chart and index == 0:
            options.chart.write_text(draw_chart(results))
        if suite.name in lab.originals:
            if results := measure_original(lab, workloads, field_of(suite, lab.absent)):
                yield f"{suite.name}-original", result_tables(results)


def run_sections(options: argparse.Namespace, lab: Lab, targets: list[Target]) -> Blocks:
    for name, section in SECTIONS.items():
        if name in options.sections:
            findings = list(section(lab))
            targets += [each for each in findings if isinstance(each, Target)]
            yield name, cost_table([each for each in findings if isinstance(each, Cost)])


def run(options: argparse.Namespace, lab: Lab) -> None:
    """Gives out each block as soon as it is measured, so that an interrupted run keeps those."""
    targets: list[Target] = []
    for part in run_suites, run_sections:
        for name, tables in part(options, lab, targets):
            print(f"### {name}\n\n{tables}", flush=True)
            if options.markdown:
                update_page(options.markdown, name, tables)
    if targets:
        print(f"### targets\n\n{target_table(targets)}", end="")


def main() -> int:
    options = parse_options()
    try:
        prepare_tools(options)
        with tempfile.TemporaryDirectory(prefix="tpost-bench-") as folder:
            run(options, Lab(Path(folder), options.tpost.absolute(), options.cc,
                             dict(options.original), options.absent, options.repeats,
                             options.cpu_time, options.tiny))
    except (BenchError, OSError) as error:
        show_progress("")
        print(f"scripts/bench: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
