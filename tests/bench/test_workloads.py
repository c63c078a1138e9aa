"""At tiny sizes, each workload prints what its C twin does."""

import os
import sys

from harness import MODES, ROOT, TpostTest, heavy

sys.path.insert(0, str(ROOT))

from bench.runner.lab import c_options  # noqa: E402
from bench.runner.speed import SCRIPTS  # noqa: E402
from bench.runner.workloads import SUITES, load_workloads  # noqa: E402

TURTLEPOST = [suite for suite in SUITES.values() if suite.pattern.endswith(".tpost")]


class WorkloadsTest(TpostTest):
    def twin_output(self, workload, stdin):
        compiler = os.environ.get("TWIN_CC", "cc")
        self.assert_succeeded(self.execute(compiler, *c_options(workload.twin("c")), "-o", "twin"))
        result = self.execute("./twin", stdin=stdin)
        self.assert_succeeded(result)
        self.assertTrue(result.stdout)
        return result.stdout

    def assert_agrees_with_the_twins(self, suite, modes):
        for workload in load_workloads(suite):
            stdin = workload.input(workload.tiny)
            expected = self.twin_output(workload, stdin)
            for mode in modes:
                with self.subTest(workload=workload.name, mode=mode):
                    result = self.tpost("run", mode, workload.program, stdin=stdin)
                    self.assert_succeeded(result, expected)


class Kernels(WorkloadsTest):
    def test_every_mode_agrees_with_the_twin(self):
        self.assert_agrees_with_the_twins(SUITES["kernels"], MODES)

    def test_no_program_draws_a_warning(self):
        programs = [each.program for suite in SUITES.values() for each in load_workloads(suite)]
        result = self.tpost("check", "-Werror", *programs, *(ROOT / "bench/probes").glob("*.tpost"))
        self.assertEqual((result.status, result.err), (0, ""))

    def test_the_lists_and_the_files_match(self):
        for suite in TURTLEPOST:
            suffixes = {"tpost", "c", *(SCRIPTS[peer][1] for peer in suite.peers if peer != "c")}
            listed = {each.twin(suffix) for each in load_workloads(suite) for suffix in suffixes}
            present = {path for path in (ROOT / "bench" / suite.folder).iterdir()
                       if path.suffix != ".h" and path.name != "random.tpost"}
            self.assertEqual(listed, present)


@heavy
class Others(WorkloadsTest):
    def test_programs(self):
        self.assert_agrees_with_the_twins(SUITES["programs"], ["--interpret", "-O2"])

    def test_cliffs(self):
        self.assert_agrees_with_the_twins(SUITES["cliffs"], ["-O2"])

    def test_other_languages(self):
        for suite in SUITES.values():
            if suite not in TURTLEPOST:
                self.assert_agrees_with_the_twins(suite, ["--interpret"])
