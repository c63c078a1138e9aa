"""Debug information, the graph, and the calls that an error shows."""

import re

from harness import MODES, TpostTest, unsanitized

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
    def gdb(self, level, *commands):
        self.assert_succeeded(self.tpost("build", "-g", level, "count.tpost"))
        options = [word for command in commands for word in ("-ex", command)]
        return self.execute("gdb", "-nx", "-batch", *options, "./count").out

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
