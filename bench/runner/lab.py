"""Builds programs and measures commands, in a scratch folder."""

import hashlib
import os
import shlex
import subprocess
import sys
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from bench.runner.workloads import BENCH

Command = Sequence[str | Path]
Key = TypeVar("Key")

# TurtlePost's original prints this after a script that does not `exit`, and then aborts for want
# of a terminal.
ORIGINAL_FAREWELL = b"\nPress a key to exit..."


class BenchError(Exception):
    """Something did not build, did not run, or printed the wrong thing."""


@dataclass(frozen=True)
class Job:
    command: Command
    stdin: str = ""
    is_original: bool = False


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float  # the peak resident size
    output: str  # a digest


def digest(output: bytes) -> str:
    return hashlib.sha256(output).hexdigest()


def show_progress(message: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{message}", end="", file=sys.stderr, flush=True)


def failure(command: Command, status: int, errors: bytes) -> BenchError:
    line = shlex.join(map(str, command))
    return BenchError(f"`{line}` ended with status {status}\n{errors.decode(errors='replace')}")


def run_checked(command: Command) -> None:
    done = subprocess.run(command, capture_output=True)
    if done.returncode:
        raise failure(command, done.returncode, done.stderr)


def c_options(source: Path) -> Command:
    libraries = ["-lgmp"] if "<gmp.h>" in source.read_text() else []
    return ["-ffp-contract=off", source, "-Wl,--as-needed", *libraries, "-lm"]


@dataclass
class Lab:
    folder: Path
    tpost: Path
    cc: str
    originals: Mapping[str, Command]  # by suite
    absent: Collection[str]  # the implementations to leave out
    repeats: int
    cpu_time: bool
    tiny: bool  # shrinks every size, to try the runner itself

    def __post_init__(self) -> None:
        self.launcher = self.build(BENCH / "measure.c")

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text)
        return path

    def executable(self, source: Path) -> Path:
        return self.folder / f"{source.parent.name}-{source.name}".replace(".", "-")

    def build_command(self, source: Path) -> Command:
        output = self.executable(source)
        if source.suffix == ".c":
            return [self.cc, "-O2", *c_options(source), "-o", output]
        return [self.tpost, "build", source, "-o", output]

    def build(self, source: Path) -> Path:
        run_checked(self.build_command(source))
        return self.executable(source)

    def measure(self, job: Job) -> Measurement:
        report, output = self.folder / "report", self.folder / "output"
        with self.write("input", job.stdin).open() as stdin, output.open("wb") as stdout:
            done = subprocess.run([self.launcher, report, *job.command], stdin=stdin, stdout=stdout,
                                  stderr=subprocess.PIPE, cwd=self.folder,
                                  env={**os.environ, "XDG_CACHE_HOME": str(self.folder)})
        if done.returncode:
            raise failure(job.command, done.returncode, done.stderr)
        status, wall, cpu, kilobytes = map(float, report.read_text().split())
        printed = output.read_bytes()
        if job.is_original and ORIGINAL_FAREWELL in printed:
            printed = printed.partition(ORIGINAL_FAREWELL)[0]
        elif status:
            raise failure(job.command, int(status), done.stderr)
        return Measurement(cpu if self.cpu_time else wall, kilobytes * 1024 / 1e6, digest(printed))

    def race(self, title: str, jobs: Mapping[Key, Job], scale: int = 1) -> dict[Key, Measurement]:
        """Runs the jobs in turn, `scale` times the usual repeats, so that any drift in the
        machine's speed hits all alike. Gives each job's best time and its worst peak."""
        runs: dict[Key, list[Measurement]] = {key: [] for key in jobs}
        rounds = self.repeats * scale
        for number in range(1, rounds + 1):
            for key, job in jobs.items():
                show_progress(f"{title}: {key}, run {number} of {rounds}")
                runs[key].append(self.measure(job))
        show_progress("")
        return {key: summarize(f"{title}: {key}", each) for key, each in runs.items()}


def summarize(title: str, runs: Sequence[Measurement]) -> Measurement:
    if len({run.output for run in runs}) > 1:
        raise BenchError(f"{title}: the output changed from one run to the next")
    return Measurement(min(run.seconds for run in runs), max(run.megabytes for run in runs),
                       runs[0].output)


def require_agreement(title: str, results: Mapping[str, Measurement]) -> None:
    groups: dict[str, list[str]] = {}
    for name, result in results.items():
        groups.setdefault(result.output, []).append(name)
    if len(groups) > 1:
        sides = " against ".join(", ".join(names) for names in groups.values())
        raise BenchError(f"{title}: the outputs differ: {sides}")
