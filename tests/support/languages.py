"""What the tests of every further language share: conformance cases and random programs.

A file of tests makes a class from each folder of cases, and one from a range of seeds:

    globals().update(languages.conformance_classes(Path(__file__).parent / "conformance", ".ys"))
    Seeds = languages.random_class(FUZZER, range(20))

where FUZZER is a Fuzzer, whose main() is also all that scripts/fuzz-LANGUAGE needs.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import harness


def error_place(result):
    """The file, without its folders, and the line of the first error. None if there is none."""
    match = re.search(r"^(?:.*/)?([^/\n]*?):(\d+):\d+: error\[TP\d{4}\]: ", result.err, re.M)
    return (match[1], int(match[2])) if match else None


@dataclass(frozen=True)
class Outcome:
    """All that a run must do: its output, and where it fails, as (file, line), if it does."""

    stdout: bytes
    error: tuple[str, int] | None = None

    def mismatch(self, result):
        """How the result differs from this, in words. None if it does not."""
        expected = (1 if self.error else 0, self.error)
        if (found := (result.status, error_place(result))) != expected:
            return f"status and error are {found}, not {expected}\n{result.err[:2000]}"
        if result.stdout == self.stdout:
            return None
        pairs = zip(result.stdout.split(b"\n") + [None], self.stdout.split(b"\n") + [None])
        return next(f"line {number} of the output is {found!r}, not {wanted!r}"
                    for number, (found, wanted) in enumerate(pairs, 1) if found != wanted)


def read_optional(path):
    return path.read_bytes() if path.exists() else b""


@dataclass(frozen=True)
class Case:
    """Either NAME.EXT beside NAME.out, .in and .err, which holds a line number, or a folder of
    main.EXT, expected.out, input.in and expected.err, which holds FILE:LINE."""

    name: str
    program: Path
    stdin: Path
    out: Path

    def outcome(self):
        file, _, line = read_optional(self.out.with_suffix(".err")).decode().strip().rpartition(":")
        error = (file or self.program.name, int(line)) if line else None
        return Outcome(self.out.read_bytes(), error)

    def copy_to(self, target):
        """Copies the program and what it might use, which other cases are not."""
        source = self.program.parent

        def is_of_a_case(name):
            return name != self.program.name and (source / name).with_suffix(".out").exists()

        shutil.copytree(source, target, ignore=lambda _, names: list(filter(is_of_a_case, names)))


def cases_in(folder, extension):
    files = [Case(out.stem, out.with_suffix(extension), out.with_suffix(".in"), out)
             for out in sorted(folder.glob("*.out"))]
    return files + [Case(out.parent.name, out.with_name("main" + extension),
                         out.with_name("input.in"), out)
                    for out in sorted(folder.glob("*/expected.out"))]


def run_case(case, mode, folder):
    """In the mode "built", the executable runs in an empty folder."""
    case.copy_to(folder)
    stdin = read_optional(case.stdin)
    if mode != "built":
        return harness.run_file(case.program.name, mode, stdin=stdin, cwd=folder)
    empty = folder / "empty-folder"
    empty.mkdir()
    built = harness.tpost("build", case.program.name, "-o", "built-case", cwd=folder)
    return built if built.status else harness.execute(folder / "built-case", stdin=stdin, cwd=empty)


def conformance_test(case, modes):
    def test(self):
        for mode in modes:
            with self.subTest(mode=mode):
                result = run_case(case, mode, self.folder / mode.strip("-"))
                if mismatch := case.outcome().mismatch(result):
                    self.fail(mismatch)

    return test


def conformance_classes(root, extension, heavy=(), modes=harness.MODES):
    """A class of tests for each folder in root, by its name. `heavy` names the cases that allocate
    too often to collect every time."""
    def make_class(folder):
        tests = {}
        for case in cases_in(folder, extension):
            test = conformance_test(case, modes)
            name = "test_" + case.name.replace("-", "_")
            tests[name] = harness.heavy(test) if case.name in heavy else test
        assert tests, f"{folder} holds no case"
        return type(folder.name, (harness.TpostTest,), tests)

    return {folder.name: make_class(folder) for folder in root.glob("[a-z]*") if folder.is_dir()}


@dataclass(frozen=True)
class Fuzzer:
    """Compares random programs in all modes with a reference model.

    `generate` takes a random.Random and gives a source, or a dict of files whose first is the
    program. `model` takes the same and gives an Outcome, or None to pass over the program. A
    source is saved as test.EXT.
    """

    extension: str
    generate: Callable
    model: Callable

    def check(self, seed, modes=harness.MODES):
        """The mismatches of one seed, in words. None if the model passes over it."""
        program = self.generate(random.Random(seed))
        if (expected := self.model(program)) is None:
            return None
        files = program if isinstance(program, dict) else {"test" + self.extension: program}
        mismatches = []
        for mode in modes:
            with tempfile.TemporaryDirectory(prefix="tpost-test-") as folder:
                for name, text in files.items():
                    Path(folder, name).write_bytes(harness.as_bytes(text))
                result = harness.run_file(next(iter(files)), mode, cwd=folder)
            if mismatch := expected.mismatch(result):
                mismatches.append(f"seed {seed}, {mode}: {mismatch}")
        return mismatches

    def show(self, seed):
        program = self.generate(random.Random(seed))
        for name, text in program.items() if isinstance(program, dict) else [(None, program)]:
            sys.stdout.buffer.write(harness.as_bytes(f"==> {name} <==\n" if name else ""))
            sys.stdout.buffer.write(harness.as_bytes(text))

    def main(self):
        parser = argparse.ArgumentParser(description=self.__doc__.partition("\n")[0])
        parser.add_argument("first", type=int, help="the first seed")
        parser.add_argument("count", type=int, nargs="?", default=1)
        parser.add_argument("--show", action="store_true", help="print the first seed's program")
        parser.add_argument("--modes", default="interpret,O0,O2", help="default: %(default)s")
        options = parser.parse_args()
        if options.show:
            return self.show(options.first)
        modes = [("-" if mode[0] == "O" else "--") + mode for mode in options.modes.split(",")]
        compared = failed = 0
        for seed in range(options.first, options.first + options.count):
            mismatches = self.check(seed, modes)
            compared += mismatches is not None
            failed += bool(mismatches)
            for mismatch in mismatches or ():
                print(mismatch, flush=True)
        print(f"{compared} of {options.count} seeds compared, {failed} failed")
        sys.exit(1 if failed or not compared else 0)


def random_class(fuzzer, seeds, modes=harness.MODES):
    """A class that tests these seeds, most of which the model must judge."""
    def test_seeds(self):
        results = [fuzzer.check(seed, modes) for seed in seeds]
        self.assertEqual([mismatch for result in results for mismatch in result or ()], [])
        self.assertLess(results.count(None), len(results) / 2)

    return type("Seeds", (harness.TpostTest,), {"test_seeds": test_seeds})
