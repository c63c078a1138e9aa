"""The quick set of random programs."""

import os
import re

from harness import GC_STRESS, MODES, SANITIZED, TpostTest

DIFFERENTIAL = os.environ["DIFFERENTIAL"]
QUICK_SEEDS = 60 if SANITIZED or GC_STRESS else 200


class SeedsTest(TpostTest):
    def test_all_modes_agree(self):
        result = self.execute(DIFFERENTIAL, "0", str(QUICK_SEEDS))
        self.assertEqual(result.status, 0, result.out + result.err)
        self.assertIn(f"{QUICK_SEEDS} passed", result.out)
        for mode in "-O1", "-O3", "-O2 -g", "-O2 shrunken":
            self.assertNotIn(f" {mode} 0.00", result.out, "every mode should have its turn")
        errors = int(re.search(r"(\d+) ended in an error", result.out)[1])
        self.assertTrue(0 < errors < QUICK_SEEDS / 4, "some programs should fail, but not many")

    def test_all_modes_agree_through_the_command(self):
        for seed in range(1000, 1005):
            with self.subTest(seed=seed):
                source = self.execute(DIFFERENTIAL, "--print", str(seed)).stdout
                expected, *compiled = (self.run_source(source, mode) for mode in MODES)
                self.assertTrue(expected.stdout)
                self.assertEqual(compiled, [expected] * len(compiled))

    def test_a_difference_is_reported_and_reduced(self):
        self.write("pid.tpost", '1 2 add println\n"" "int getpid(void)" ccall println\n3 println')
        checked = self.execute(DIFFERENTIAL, "--check", "pid.tpost")
        self.assertEqual(checked.status, 1)
        self.assertIn("the output differs at line 2", checked.err)
        reduced = self.execute(DIFFERENTIAL, "--reduce", "pid.tpost")
        self.assertEqual(reduced.out.strip(), '"" "int getpid(void)" ccall println')

    def test_keeping_more_alive_than_the_interpreter_is_reported(self):
        # The interpreter runs first, so only compiled code finds the file, and keeps its lists.
        self.write("hoard.tpost", """
            "ran" exists &keeps write  "" "ran" writefile  { } &hoard write
            20 @again:
                &hoard read "b" 100000 fill push
                &keeps read @kept jumpif  &hoard read pop drop
            @kept:
                1 sub dup 0 gt @again jumpif
            &hoard read 0 push""")
        checked = self.execute(DIFFERENTIAL, "--check", "hoard.tpost")
        self.assertEqual(checked.status, 1)
        self.assertRegex(checked.err, r"-O0 keeps \d+ kB alive, and the interpreter \d+ kB")
