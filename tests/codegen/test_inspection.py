"""Debug information, the graph, and the calls that an error shows."""

import re
import subprocess

from harness import MODES, ROOT, TpostTest, unsanitized

TRUST = ("-iex", "add-auto-load-safe-path .")

COUNTDOWN = """\
3 &n write
@loop:
    &n read @show call
    &n read 1 sub &n write
    &n read 0 gt @loop jumpif
exit
@show:
    println
    ret
"""


@unsanitized
class DebuggerTest(TpostTest):
    def gdb(self, level, *commands, source="count.tpost", start=TRUST):
        self.assert_succeeded(self.tpost("build", "-g", level, source, "-o", "count"))
        options = [word for command in commands for word in ("-ex", command)]
        session = self.execute("gdb", "-nx", "-batch", *start, *options, "./count",
                               stderr=subprocess.STDOUT, env={"LC_ALL": "C.UTF-8"}).out
        self.assertNotIn("Python Exception", session)
        return session

    def debug(self, source, *commands, **options):
        self.write("count.tpost", source)
        return self.gdb("-O0", *commands, **options)

    def printed(self, session):
        return re.findall(r"^\$\d+ = (.*)", session, re.M)

    def lines(self, session):
        return [int(line) for line in re.findall(r"^(\d+)\t", session, re.M)]

    def calls(self, session):
        found = re.findall(r"^(?:#\d+ +|    )(\S+) \(\) at \S*?(\w+)\.\w+:(\d+)$", session, re.M)
        return [f"{name} {file}:{line}" for name, file, line in found]

    def test_globals_show_as_the_language_shows_them(self):
        values = {"total": "0.1", "flags": "{ true false }", "row": "{ 1 2 3 }", "index": '"né"',
                  "my-label": "@here", "reference": "&total", "nothing": "null", "big": "1E+21"}
        source = " ".join(f"{value} &{name} write" for name, value in values.items())
        source += ' map dup 1 "x" set &point write\n@here: nop\n'
        session = self.debug(source, "break 2", "run", *(f"print '{name}'" for name in values),
                             "print point", "print $3", "print total * 20", "globals")
        self.assertEqual(self.printed(session), [*values.values(), '{ "x": 1 }', "{ 1 2 3 }", "2"])
        self.assertIn('flags = { true false }\nindex = "né"\nmy-label = @here\n', session)

    def test_conditions_watchpoints_and_changes(self):
        session = self.debug(COUNTDOWN, "break 4 if n == 2", "run", "delete", "set var n = 1.5",
                             "watch n", "continue", "delete", "continue")
        self.assertIn("Old value = 1.5\nNew value = 0.5\n", session)
        self.assertRegex(session, r"3\n2\n0.5\n\[Inferior.*exited normally")

    def test_the_pending_calls_and_the_stack(self):
        self.write("part.tpost", "@end jump\n@leaf:\n{ 1 } 7 get ret\n")
        source = """"part.tpost" include "below" 2 @down call exit
                    @down: &n local dup &n write
                    dup 0 eq @leaf dup drop callif
                    dup 1 sub @down call ret"""
        session = self.debug(source, "break part.tpost:3", "run", "bt", "stack", "stack 1",
                             "print n", "break exit", "continue", "bt")
        calls = ["@leaf part:3", "@down count:3", "@down count:4", "@down count:4", "main count:1"]
        self.assertEqual(self.calls(session), calls * 2)
        self.assertIn('0: 0\n1: 1\n2: 2\n3: "below"\n0: 0\n... and 3 more\n$1 = 0\n', session)

    def test_stepping_over_and_out_of_calls(self):
        session = self.debug(COUNTDOWN, "tbreak 3", "run", "stack", "out", *["over"] * 3, "next",
                             "out", "over", "tbreak 9", *["over"] * 7)
        self.assertEqual(self.lines(session), [3, 4, 5, 3, 8, 3, 4, 5, 3, 9, 3, 4, 5, 6])
        self.assertIn("The stack is empty.\nNo call is pending.\n", session)

    def test_stepping_over_recursion_stays_in_the_same_call(self):
        source = """25 @fib call println exit
                    @fib: &n local &n write &n read 2 lt @small jumpif
                    &n read 1 sub @fib call &n read 2 sub @fib call
                    add ret
                    @small: &n read ret"""
        session = self.debug(source, "tbreak 3", "run", "over", "print n", "stack")
        self.assertEqual(self.lines(session), [3, 4])
        self.assertIn("$1 = 25\n0: 28657\n1: 46368\n", session)

    def test_a_breakpoint_holds_for_each_subroutine_that_shares_the_line(self):
        source = "@a call @b call exit\n@a: 1 @shared jump\n@b: 2\n@shared: drop ret\n"
        session = self.debug(source, "break 4", "run", "bt 1", "continue", "bt 1")
        self.assertEqual(self.calls(session), ["@a count:4", "@b count:4"])

    def test_another_language_shows_its_own_values_and_calls(self):
        self.write("main.rpn", ":2 :100 ** =big\n:n :1 :2 :line for\n")
        self.write("line.rpn", ":text\necho\n")
        session = self.gdb("-O0", "break line.rpn:2", "run", "print big", "stack", "bt",
                           source="main.rpn")
        self.assertIn(f"$1 = {2 ** 100}\n0: 'text'\n", session)
        self.assertEqual(self.calls(session), ["@line line:2", "main main:2"])

    def test_numbers_show_without_the_script_and_it_can_be_loaded_later(self):
        session = self.debug('7 &n write "a" &s write\nnop', "break 2", "run", "print n",
                             f"source {ROOT}/packaging/gdb_script.py", "print s", start=())
        self.assertEqual(self.printed(session), ["7", '"a"'])

    def test_breaking_and_stepping_by_line(self):
        self.write("count.tpost", COUNTDOWN)
        session = self.gdb("-O0", "break count.tpost:3", "run", "delete", *["next"] * 6)
        lines = re.findall(r"^(\d+)\t", session, re.M)
        self.assertEqual(lines, ["3", "8", "9", "3", "4", "5", "3"])

    def test_breaking_in_optimized_code_and_in_an_included_file(self):
        self.write("count.tpost", '"part.tpost" include\n"main" println\n@show call\n')
        self.write("part.tpost", '@end jump\n@show:\n"part" println\nret\n')
        session = self.gdb("-O2", "break part.tpost:3", "run")
        self.assertRegex(session, r'Breakpoint 1, .* at \S*part.tpost:3\n3\t"part" println')


class GraphTest(TpostTest):
    def graph(self, source):
        self.write("test.tpost", source)
        result = self.tpost("build", "--emit=graph", "test.tpost", "-o", "-")
        self.assert_succeeded(result)
        return result.out

    def test_blocks_show_operations_shapes_and_types(self):
        graph = self.graph(COUNTDOWN)
        self.assertIn(r"@loop:\lstack: [ ]\l&amp;n: int[1, 3]\l&amp;n read @show call\l", graph)
        self.assertIn(r"@show:\lstack: [ int[1, 3] ]\lprintln\l", graph)
        self.assertIn("subroutine ( 1 -- 0 )", graph)

    def test_graphviz_accepts_any_text(self):
        turtles = "🐢" * 99
        graph = self.graph(f'@a"b\\: "q\\"\\\\ <é> \\n\\0" &x"y write "{turtles}" @a"b\\ jump')
        drawn = self.execute("dot", "-Tsvg", stdin=graph)
        self.assertEqual((drawn.status, drawn.err), (0, ""))
        self.assertIn("&lt;é&gt;", drawn.out)


class PendingCallsTest(TpostTest):
    def assert_same_report(self, source):
        reports = {self.run_source(source, mode).err for mode in MODES}
        self.assertEqual(len(reports), 1, reports)
        return reports.pop()

    def test_inlined_and_real_calls_are_both_listed(self):
        report = self.assert_same_report("""
            3 @outer call exit
            @outer: @down call ret
            @down: dup 0 eq @leaf callif 1 sub @down call ret
            @leaf: { 1 2 } 7 get ret""")
        self.assertEqual(re.findall(r"in @(\w+), called from \S+( \(3 times\))?", report),
                         [("leaf", ""), ("down", " (3 times)"), ("down", ""), ("outer", "")])

    def test_the_call_limit_is_reached_at_the_same_inlined_call(self):
        report = self.assert_same_report("@f: @g call @f call ret @g: @h call ret @h: ret")
        self.assertIn("1:32: error[TP0015]", report)
