"""`tpost bench`. The times themselves are not judged."""

import re
import subprocess

from common import CommandTest
from harness import TIMEOUT


class Bench(CommandTest):
    def bench(self, source, *arguments, **options):
        self.write("test.tpost", source)
        return self.tpost("bench", "test.tpost", *arguments, **options)

    def test_every_run_gets_the_same_input_and_arguments(self):
        result = self.bench('input args 0 get concat "log" appendfile', "b", stdin="a\n")
        self.assert_succeeded(result)
        self.assertEqual(result.err, "")
        for name in ("compiled", "interpreted"):
            row = re.search(rf"^{name} +(\S+) ms +(\S+) ms +(\S+) ms +\d+%$", result.out, re.M)
            median, fastest, slowest = map(float, row.groups())
            self.assertTrue(0 < fastest <= median <= slowest)
        runs = int(re.search(r"speed-up: [\d.]+x, over (\d+) runs", result.out)[1])
        self.assertGreaterEqual(runs, 3)
        self.assertEqual((self.folder / "log").read_text(), "ab" * 2 * runs)

    def test_different_outputs_are_an_error(self):
        result = self.bench('"same" println "mark" exists println "" "mark" writefile')
        self.assert_refused(result, "the outputs differ: line 2 of interpreted run 1")

    def test_a_failing_program_shows_its_error(self):
        self.assert_refused(self.bench("input parse", stdin="x"), "TP0010", "compiled run failed")

    def test_input_is_not_awaited_unless_it_can_be_read(self):
        process = self.start("bench", "hello.tpost", stdout=subprocess.DEVNULL)
        self.assertEqual(process.wait(TIMEOUT), 0)

    def test_input_reaches_the_operations_of_another_language(self):
        self.write("echo.rpn", "in echo")  # which fails at the end of input
        self.assert_succeeded(self.tpost("bench", "-O0", "echo.rpn", stdin="typed\n"))

    def test_progress_is_shown_on_a_terminal(self):
        self.assertIn("run 2, interpreted...", self.errors_on_a_terminal("bench", "hello.tpost"))
