"""What worked with the first release still does. See README.md."""

import os
import re
import shutil
from pathlib import Path

from harness import ROOT, TPOST, TpostTest, unsanitized
from terminal import Terminal

HERE = Path(__file__).parent
UP, CTRL_D = "\x1b[A", "\x04"


class Commands(TpostTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(HERE / "examples", self.folder, dirs_exist_ok=True)
        (self.folder / "bin").mkdir()
        (self.folder / "bin/tpost").symlink_to(TPOST)

    def transcript(self, line):
        path = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        result = self.execute("sh", "-c", line, env={"PATH": path})
        diagnostics = re.findall(r"(?:(\d+:\d+): )?(error|warning)\[(TP\d+)\]", result.err)
        notes = [" ".join(filter(None, each)) for each in diagnostics]
        notes += [f"status {result.status}"] if result.status else []
        return result.out + "".join(f"[{note}]\n" for note in notes)

    def test_each_line_does_what_it_did(self):
        entries = re.split(r"(?m)^\$ ", (HERE / "commands.txt").read_text())[1:]
        self.assertTrue(entries)
        for entry in entries:
            line, _, expected = entry.partition("\n")
            with self.subTest(line):
                self.assertEqual(self.transcript(line), expected)

    @unsanitized
    def test_an_object_links_as_documented(self):
        runtime = TPOST.parent / "runtime/libtpost_runtime.a"
        line = ("tpost build --emit=obj sieve.tpost && "
                f"cc sieve.o '{runtime}' -Wl,--gc-sections -lm -o sieve && ./sieve 10")
        self.assertEqual(self.transcript(line), "2 3 5 7\n4 primes below 10\n")


class History(TpostTest):
    def test_every_line_is_recalled_and_kept(self):
        released = (HERE / "history").read_text()
        history = self.write("state/tpost/history", released)
        env = {"HOME": self.folder, "XDG_STATE_HOME": self.folder / "state", "NO_COLOR": 1,
               "LSAN_OPTIONS": f"suppressions={ROOT}/tests/repl/leaks.supp"}
        with Terminal(TPOST, env=env, cwd=self.folder) as repl:
            def enter(keys):
                repl.expect(">>> ")
                repl.wait_until(lambda: repl.is_raw() and repl.is_asleep(), "the line editor")
                repl.type(keys)

            # Each recalled line joins the history, so the next is always as far back.
            for _ in released.splitlines():
                enter(UP * len(released.splitlines()) + "\n")
                repl.expect("\n")
            enter(CTRL_D)
            self.assertEqual(repl.finish(), 0)
        self.assertIn("42\n", repl.seen)
        self.assertEqual(history.read_text(), released * 2)
