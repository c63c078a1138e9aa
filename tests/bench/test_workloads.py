"""At tiny sizes, each workload prints what its C twin does."""

import os
import sys

from harness import MODES, ROOT, TpostTest

sys.path.insert(0, str(ROOT))

from bench.runner.workloads import load_workloads  # noqa: E402


class WorkloadsTest(TpostTest):
    def twin_output(self, workload, stdin):
        compiler = os.environ.get("TWIN_CC", "cc")
        self.assert_succeeded(
            self.execute(compiler, "-ffp-contract=off", workload.source("c"), "-o", "twin", "-lm"))
        result = self.execute("./twin", stdin=stdin)
        self.assert_succeeded(result)
        self.assertTrue(result.stdout)
        return result.stdout

    def test_every_mode_agrees_with_the_twin(self):
        for workload in load_workloads():
            stdin = workload.input(workload.tiny)
            expected = self.twin_output(workload, stdin)
            for mode in MODES:
                with self.subTest(workload=workload.name, mode=mode):
                    result = self.tpost("run", mode, workload.source("tpost"), stdin=stdin)
                    self.assert_succeeded(result, expected)

    def test_no_program_draws_a_warning(self):
        result = self.tpost("check", "-Werror", *(ROOT / "bench").glob("*/*.tpost"))
        self.assertEqual((result.status, result.err), (0, ""))

    def test_the_list_and_the_files_match(self):
        suffixes = "tpost", "c", "lua"
        listed = {each.source(suffix) for each in load_workloads() for suffix in suffixes}
        present = {path for path in (ROOT / "bench/workloads").iterdir() if path.suffix != ".h"}
        self.assertEqual(listed, present)
