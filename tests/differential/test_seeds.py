"""The quick set of random programs."""

import os
import re

from harness import GC_STRESS, MODES, SANITIZED, TpostTest

DIFFERENTIAL = os.environ["DIFFERENTIAL"]
QUICK_SEEDS = 40 if SANITIZED or GC_STRESS else 200


class SeedsTest(TpostTest):
    def test_all_modes_agree(self):
        result = self.execute(DIFFERENTIAL, "0", str(QUICK_SEEDS))
        self.assertEqual(result.status, 0, result.out + result.err)
        self.assertIn(f"{QUICK_SEEDS} passed", result.out)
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
