"""Runs the tpost command for end-to-end tests."""

import atexit
import os
import re
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TPOST = Path(os.environ.get("TPOST", ROOT / "build" / "tpost")).resolve()
SANITIZED = os.environ.get("TPOST_SANITIZE") == "1"
GC_STRESS = os.environ.get("TPOST_GC_STRESS") == "1"

# Tests must not fill the user's cache of executables, nor depend on what it holds.
CACHE_HOME = tempfile.TemporaryDirectory(prefix="tpost-cache-")
atexit.register(CACHE_HOME.cleanup)
os.environ["XDG_CACHE_HOME"] = CACHE_HOME.name

# Only there to end a test that hangs.
TIMEOUT = 300

# The three ways to run a program, as options of `tpost run`.
MODES = ("--interpret", "-O0", "-O2")

heavy = unittest.skipIf(GC_STRESS, "allocates too much to collect at every allocation")
unsanitized = unittest.skipIf(SANITIZED, "the sanitizers change what this looks at")


@dataclass(frozen=True)
class Result:
    """How a process ended. A negative status is the signal that killed it."""

    status: int
    stdout: bytes
    stderr: bytes

    @property
    def out(self):
        return self.stdout.decode(errors="replace")

    @property
    def err(self):
        return self.stderr.decode(errors="replace")

    @property
    def error(self):
        """The code and position on the first line of standard error, as in 'TP0003 3:7'."""
        match = re.match(r".*?:(\d+:\d+): error\[(TP\d{4})\]: ", self.err)
        return f"{match[2]} {match[1]}" if match else None


def as_bytes(text):
    return text.encode() if isinstance(text, str) else text


def environment(changes=None):
    """This process's environment without its terminal and language. None removes a variable."""
    merged = {**os.environ, "COLUMNS": None, "LINES": None, "NO_COLOR": None,
              "LANGUAGE": None, "LC_ALL": None, "LC_MESSAGES": "C", **(changes or {})}
    return {name: str(value) for name, value in merged.items() if value is not None}


def execute(*command, stdin=b"", env=None, **options):
    """Runs any command to its end. Further options, such as cwd, go to subprocess.run."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": TIMEOUT, **options}
    done = subprocess.run(command, input=as_bytes(stdin), env=environment(env), **options)
    return Result(done.returncode, done.stdout or b"", done.stderr or b"")


def tpost(*arguments, **options):
    return execute(TPOST, *arguments, **options)


def run_file(path, mode, *arguments, **options):
    return tpost("run", mode, path, *arguments, **options)


def language_names():
    table = (ROOT / "frontend/languages.def").read_text()
    return re.findall(r"^LANGUAGE\((\w+)_language\)", table, re.MULTILINE)


class TpostTest(unittest.TestCase):
    """A test with a scratch folder of its own, in which its commands run."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="tpost-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(contents))
        return path

    def execute(self, *command, **options):
        return execute(*command, **{"cwd": self.folder, **options})

    def tpost(self, *arguments, **options):
        return self.execute(TPOST, *arguments, **options)

    def run_source(self, source, mode, *arguments, **options):
        """Saves the source as test.tpost, and runs it."""
        self.write("test.tpost", source)
        return self.tpost("run", mode, "test.tpost", *arguments, **options)

    def assert_succeeded(self, result, output=None):
        self.assertEqual(result.status, 0, result.err)
        if output is not None:
            self.assertEqual(result.stdout, as_bytes(output))

    def assert_prints(self, source, output, *arguments, modes=MODES, **options):
        """In each mode, the program succeeds with exactly this output."""
        for mode in modes:
            with self.subTest(mode=mode):
                self.assert_succeeded(self.run_source(source, mode, *arguments, **options), output)

    def assert_fails(self, source, error, modes=MODES, **options):
        """In each mode, the program stops with this error, such as 'TP0003 3:7'."""
        for mode in modes:
            with self.subTest(mode=mode):
                result = self.run_source(source, mode, **options)
                self.assertEqual((result.status, result.error), (1, error), result.err)
