"""scripts/bench, at tiny sizes. No time is judged here."""

import os
import re
from xml.etree import ElementTree

from harness import ROOT, TPOST, TpostTest


class RunnerTest(TpostTest):
    def bench(self, *options, tpost=TPOST):
        return self.execute(ROOT / "scripts/bench", "--tpost", tpost, "--tiny", "--repeats", "1",
                            "--cc", os.environ.get("TWIN_CC", "cc"), *options)

    def interpret_with(self, script):
        """Runs one workload with a shell script in the interpreter's place."""
        impostor = self.write("impostor", f"#!/bin/sh\n{script}\n")
        impostor.chmod(0o755)
        return self.bench("--suites", "kernels", "--only", "fib", "--with", "interpreter,c",
                          "--without", "compiled", tpost=impostor)

    def test_writes_the_tables_and_the_chart(self):
        others = "<!-- begin kernels-interpreted -->\nkept\n<!-- end kernels-interpreted -->\n"
        page = self.write(
            "page.md", f"above\n<!-- begin kernels -->\nstale\n<!-- end kernels -->\n{others}")
        result = self.bench("--suites", "kernels", "--only", "fib,gcd", "--with", "c,interpreter",
                            "--quick", "--markdown", page, "--chart", "chart.svg")
        self.assert_succeeded(result)
        tables, targets = result.out.removeprefix("### kernels\n").split("### targets")
        self.assertRegex(targets, r"Compiled against C, geometric mean .* (met|\*\*missed)")
        self.assertEqual(page.read_text(),
                         f"above\n<!-- begin kernels -->\n{tables}<!-- end kernels -->\n{others}")
        words = set(ElementTree.parse(self.folder / "chart.svg").getroot().itertext())
        self.assertLessEqual({"fib", "gcd", "Geometric mean", "Compiled"}, words)

    def test_the_manual_has_a_place_for_every_suite_and_section(self):
        names = re.findall(r"just\s+these\s+of\s+([a-z,\s]+?)(?:;|\n  -)", self.bench("--help").out)
        names = set(re.sub(r"\s", "", ",".join(names)).split(",")) - {"speed"}
        places = re.findall(r"<!-- begin (\S+) -->", (ROOT / "docs/performance.md").read_text())
        self.assertLessEqual({"kernels", "startup"}, names)
        self.assertLessEqual(names, set(places))

    def test_compares_a_failed_guess_with_one_that_holds(self):
        result = self.bench("--only", "lostguess,lostguess-negative", "--with", "c")
        self.assert_succeeded(result)
        self.assertRegex(result.out, r"a guess that fails .* lostguess-negative")

    def test_races_an_original(self):
        result = self.bench("--suites", "kernels", "--only", "fib", "--with", "interpreter",
                            "--without", "compiled", "--original", f"{TPOST} run --interpret")
        self.assert_succeeded(result)
        self.assertRegex(result.out, r"### kernels-original\n\n.*Original / Interpreter")

    def test_measures_every_other_target(self):
        result = self.bench("--sections", "startup,build,scaling,memory", "--without", "lua")
        self.assert_succeeded(result)
        self.assertEqual(len(re.findall(r"\| (met|\*\*missed)", result.out)), 16)

    def test_peak_memory_is_not_that_of_python(self):
        result = self.interpret_with("echo 610")
        self.assert_succeeded(result)
        megabytes = re.search(r"(?s)Peak memory.*\| fib +\| +[\d.]+ \| +([\d.]+)", result.out)
        self.assertLess(float(megabytes[1]), 6)

    def test_refuses_a_wrong_output(self):
        result = self.interpret_with("echo 611")
        self.assertEqual(result.status, 1)
        self.assertIn("fib: the outputs differ: interpreter against c", result.err)

    def test_refuses_a_failed_run(self):
        result = self.interpret_with("echo 610; exit 3")
        self.assertEqual(result.status, 1)
        self.assertIn("ended with status 3", result.err)

    def test_refuses_an_unknown_workload(self):
        result = self.bench("--only", "fob")
        self.assertEqual(result.status, 2)
        self.assertIn("no 'fob' among fib, ", result.err)
