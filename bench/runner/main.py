"""Measures tpost against C and Lua, and says which of the project's targets are met."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from bench.runner.chart import draw_chart
from bench.runner.lab import BenchError, Lab, run_checked, show_progress
from bench.runner.report import render
from bench.runner.speed import IMPLEMENTATIONS, Results, measure_original, measure_speed
from bench.runner.targets import SECTIONS, speed_targets
from bench.runner.workloads import BENCH, load_workloads

ROOT = BENCH.parent
BEGIN, END = "<!-- begin benchmark -->\n", "<!-- end benchmark -->\n"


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


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    add = parser.add_argument
    add("--only", metavar="WORKLOADS", type=some_of(each.name for each in load_workloads()),
        help="just these workloads, with commas between; implies --sections speed")
    add("--with", dest="rivals", metavar="IMPLEMENTATIONS", type=some_of(IMPLEMENTATIONS),
        help=f"compare compiled code with just these: {','.join(list(IMPLEMENTATIONS)[1:])}; "
        "implies --sections speed")
    add("--without", metavar="IMPLEMENTATIONS", type=some_of(IMPLEMENTATIONS), default=[],
        help="leave these out, which may include compiled")
    add("--sections", type=some_of(["speed", *SECTIONS]),
        help=f"just these of speed,{','.join(SECTIONS)}")
    add("--repeats", metavar="N", type=positive, default=3, help="take the best of N runs (3)")
    add("--cpu-time", action="store_true", help="count CPU time, which a busy machine upsets less")
    add("--tiny", action="store_true", help="use tiny sizes, to check that everything runs")
    add("--tpost", metavar="PATH", type=Path, help="measure this tpost instead of building one")
    add("--cc", default="clang-19", help="the compiler for the C twins (clang-19)")
    add("--original", metavar="PATH", type=Path, help="also run the original C# interpreter")
    add("--markdown", metavar="FILE", type=Path,
        help=f"write the tables into FILE, between {BEGIN.strip()} and {END.strip()}")
    add("--chart", metavar="FILE", type=Path, help="draw the times as SVG")
    options = parser.parse_args()

    chosen = ["compiled", *(options.rivals or IMPLEMENTATIONS)]
    options.names = [name for name in IMPLEMENTATIONS
                     if name in chosen and name not in options.without]
    if not options.sections:
        options.sections = ["speed"] if options.only or options.rivals else ["speed", *SECTIONS]
    if not options.names:
        parser.error("no implementation is left to run")
    if options.chart and (len(options.names) < 2 or "speed" not in options.sections):
        parser.error("--chart needs the speed section and two implementations")
    return options


def prepare_tools(options: argparse.Namespace) -> None:
    """Each tool comes in the Debian package of the same name."""
    racing = options.names if "speed" in options.sections else []
    needed = {"clang-19": options.cc == "clang-19", "luajit": "luajit" in racing,
              "lua5.4": "lua" in racing}
    if missing := [tool for tool, wanted in needed.items() if wanted and not shutil.which(tool)]:
        subprocess.run([ROOT / "scripts" / "install-packages", *missing])
        if missing := [tool for tool in missing if not shutil.which(tool)]:
            raise BenchError(f"cannot find {', '.join(missing)}; see --without and --cc")
    if not options.tpost:
        show_progress("building tpost")
        run_checked([ROOT / "scripts" / "build"])
        options.tpost = ROOT / "build" / "tpost"


def update_page(page: Path, tables: str) -> None:
    """Replaces what lies between the markers. A page that lacks them gets them at its end."""
    old = page.read_text() if page.exists() else ""
    before, _, rest = old.partition(BEGIN)
    after = rest.partition(END)[2] if END in rest else rest
    page.write_text(f"{before}{BEGIN}\n{tables}\n{END}{after}")


def run(options: argparse.Namespace, lab: Lab) -> None:
    workloads = [each for each in load_workloads() if not options.only or each.name in options.only]
    results: Results = {}
    original: Results = {}
    if "speed" in options.sections:
        results = measure_speed(lab, workloads, options.names)
        if lab.original:
            original = measure_original(lab, workloads, options.names)
    targets = list(speed_targets(results))
    for name, section in SECTIONS.items():
        if name in options.sections:
            targets += section(lab)

    tables = render(results, original, targets)
    print(tables, end="")
    if options.markdown:
        update_page(options.markdown, tables)
    if options.chart:
        options.chart.write_text(draw_chart(results))


def main() -> int:
    options = parse_options()
    try:
        prepare_tools(options)
        with tempfile.TemporaryDirectory(prefix="tpost-bench-") as folder:
            original = options.original and options.original.absolute()
            run(options, Lab(Path(folder), options.tpost.absolute(), options.cc, original,
                             options.repeats, options.cpu_time, options.tiny))
    except (BenchError, OSError) as error:
        show_progress("")
        print(f"scripts/bench: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
