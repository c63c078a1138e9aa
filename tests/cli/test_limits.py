"""Each limit ends in a diagnostic and status 1, never a signal, within 4 GiB of address space."""

import resource

from common import CommandTest, limit
from harness import SANITIZED, heavy, unsanitized

GIB = 1 << 30
SOURCE_LIMIT = 16 << 20
BOTH_ENGINES = ("--interpret", "-O2")

NEST = "{} 0 @wrap: swap {} dup rot push swap 1 add dup 2,000,000 lt @wrap jumpif drop\n"


class LimitedTest(CommandTest):
    def execute(self, *command, **options):
        # The sanitizers reserve terabytes.
        confinement = None if SANITIZED else limit(resource.RLIMIT_AS, 4 * GIB)
        return super().execute(*command, **{"preexec_fn": confinement, **options})


class SourceLimits(LimitedTest):
    def test_size(self):
        self.write("full.tpost", " " * SOURCE_LIMIT)
        self.assert_succeeded(self.tpost("check", "full.tpost"))
        self.write("over.tpost", " " * (SOURCE_LIMIT + 1))
        self.write("sum.tpost", '"full.tpost" include')
        for path in ("over.tpost", "sum.tpost", "/dev/zero"):
            self.assert_refused(self.tpost("check", path), "TP0024", "16 MiB")

    def test_list_nesting(self):
        self.assert_prints("{" * 256 + "}" * 256 + " len println", "1\n")
        self.assert_fails("{" * 100_000 + "}" * 100_000, "TP0024 1:257", modes=["-O2"])

    def test_errors_shown(self):
        result = self.run_source("wrong " * 100_000, "-O2")
        self.assert_refused(result, "99950 more errors not shown")
        self.assertEqual(result.err.count("error[TP0004]"), 50)
        self.assertLess(len(result.err), 50_000)

    def test_a_long_list_literal(self):
        items = " ".join(str(i) if i % 2 else f'"{i}"' for i in range(200_000))
        self.assert_prints(f"{{ {items} }} dup len println 199,999 get println", "200000\n199999\n",
                           modes=BOTH_ENGINES)

    def test_long_straight_code(self):
        self.assert_prints("input parse " + "3 add 2 sub\n" * 25_000 + "println", "25001\n",
                           stdin="1")


class RunLimits(LimitedTest):
    def test_ten_million_values_and_calls_fit(self):
        self.assert_prints("""
            0 @grow: dup 1 add dup 10,000,000 lt @grow jumpif depth println
            @down call println @end jump
            @down: 1 sub dup 0 gt @down callif 1 add ret
        """, "10000001\n10000000\n")

    def test_the_stack(self):
        self.assert_fails("@again: 1 @again jump", "TP0015 1:9", modes=BOTH_ENGINES)

    def test_the_call_stack(self):
        self.assert_fails("@again: @again call", "TP0015 1:16")

    @unsanitized
    def test_memory(self):
        self.assert_fails("PI 2e9 fill println", "TP0016 1:8")

    @heavy
    @unsanitized
    def test_memory_that_runs_out_bit_by_bit(self):
        source = "{} @again: dup 0 1e5 fill push @again jump"
        self.assert_fails(source, "TP0016 1:22", modes=BOTH_ENGINES,
                          preexec_fn=limit(resource.RLIMIT_AS, 5 * GIB // 4))

    @heavy
    def test_deep_lists_are_collected_and_printed(self):
        self.assert_prints(NEST + "string len println", f"{4 * 2_000_001}\n", modes=BOTH_ENGINES)
