"""Compiled code keeps what is live, and nothing else.

One stale pointer to an old node of a linked queue keeps every later node alive.
"""

import re

from compiled import CompiledTest
from harness import heavy, unsanitized

LEVELS = ("-O0", "-O1", "-O2", "-O3")

# Kept, these nodes would take at least 64 MB.
ROUNDS = 4_000_000
IS_SMALL = '"/proc/self/statm" readfile " " split 1 get parse 4096 mul 40e6 lt println'

NEW_QUEUE = "{ 0 null } dup &head write &tail write"
ADVANCE = """
    { 0 null } &node write  &tail read &node read 1 set  &node read &tail write
    &head read 1 get &head write"""
LOOP = f"0 &i write @loop: {ADVANCE} &i read 1 add dup &i write {ROUNDS} lt @loop jumpif"


@heavy
@unsanitized
class QueueTest(CompiledTest):
    def check(self, source, stdin="", modes=("--interpret", *LEVELS)):
        self.assertIn("tp_collect_exactly", self.called(source))
        self.assert_prints(source, "{ 0 null }\nTrue\n", modes=modes, stdin=stdin)

    def test_in_globals(self):
        self.check(f"{NEW_QUEUE} {LOOP} &head read println {IS_SMALL}")

    def test_after_a_guess_has_failed(self):
        self.check(f"""
            {NEW_QUEUE} input parse &step write  0 &i write
            @loop: {ADVANCE} &i read &step read sub dup &i write {ROUNDS} lt @loop jumpif
            &head read println {IS_SMALL}""", stdin="-1\n")

    def test_with_its_first_node_in_a_global_that_is_never_read_again(self):
        # Only the compiler can know that.
        self.check(f"""
            {NEW_QUEUE} &head read &first write
            @wait: &first read 0 get drop eof not @wait jumpif
            {LOOP} &head read println {IS_SMALL}""", modes=LEVELS)

    def test_in_stack_slots(self):
        self.check(f"""
            {{ 0 null }} dup 0
            @loop:                                  / head tail i /
                rot rot {{ 0 null }} swap over 1 set  swap 1 get swap
                rot 1 add dup {ROUNDS} lt @loop jumpif
            drop drop println {IS_SMALL}""")

    def test_in_a_recursion_without_a_loop(self):
        self.check(f"""
            {NEW_QUEUE} {ROUNDS.bit_length()} @tree call  &head read println {IS_SMALL} exit
            @tree: dup 0 eq @leaf jumpif  1 sub dup @tree call @tree call ret
            @leaf: drop {ADVANCE} ret""")

    def test_behind_local(self):
        self.check(f"""
            "outer" &head write  2 @run call  &head read "outer" eq "restored" assert exit
            @run: &head local &tail local {NEW_QUEUE}
                dup 0 eq @work jumpif  1 sub @run call  &head read 0 get drop ret
            @work: drop {LOOP} &head read println {IS_SMALL} ret""")


class SurvivalTest(CompiledTest):
    def test_what_is_live_survives_wherever_it_is_held(self):
        source = """
            "in a " "global" concat &kept write  { "in a list" } copy &list write
            "on the " "stack" concat  2 @down call println
            &kept read println  &list read println exit
            @down: &mine local  dup string "!" concat &mine write  dup string "?" concat swap
                dup 0 eq @churn jumpif  1 sub @down call
            @show: println &mine read println ret
            @churn: "in a " "slot" concat swap  "in a " "register" concat &held write
            @again: 7 1000 fill string &junk write  1 add dup 2000 lt @again jumpif
                drop println &held read println &junk read len println @show jump"""
        self.assertIn("tp_collect_exactly", self.called(source))
        self.assert_prints(source, "in a slot\nin a register\n2003\n0?\n0!\n1?\n1!\n2?\n2!\n"
                           'on the stack\nin a global\n{ "in a list" }\n')

    def test_a_loop_that_allocates_nothing_never_asks(self):
        self.assertNotIn("tp_collect_exactly", self.called(
            "0 9 range 0 @loop: over over get println 1 add dup 9 lt @loop jumpif"))


class UnwindTest(CompiledTest):
    def test_every_region_has_an_unwind_table(self):
        self.write("test.tpost", "@next: input parse 10 mod println @next jump")
        for level, regions in [("-O0", {"region.0"}), ("-O2", {"region.0", "fast.0"})]:
            with self.subTest(level):
                self.assert_succeeded(self.tpost("build", level, "--emit=obj", "test.tpost",
                                                 "-o", "test.o"))
                symbols = re.findall(r"^(\w+) [tT] ((?:region|fast)\.\d+)$",
                                     self.execute("nm", "test.o").out, re.M)
                frames = self.execute("readelf", "--debug-dump=frames", "test.o").out
                self.assertIn("Contents of the .eh_frame section", frames)
                self.assertEqual({name for _, name in symbols}, regions)
                for address, _ in symbols:
                    self.assertIn(f"pc={address}..", frames)
