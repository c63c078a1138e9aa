"""The examples, the REPL, and sources that are unusual or large."""

import zlib

import harness
from common import TsrpTest

EXAMPLES = harness.ROOT / "examples" / "tsrp"
PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = ("534678912 672195348 198342567 859761423 426853791 713924856 961537284 287419635 "
            "345286179")


class Examples(TsrpTest):
    def assert_example_prints(self, name, stdin, output):
        self.assert_prints((EXAMPLES / name).read_text(), output, modes=["--interpret", "-O2"],
                           stdin=stdin)

    def test_crc32(self):
        contents = bytes(range(256)) * 3
        self.write("a b", contents)
        self.assert_example_prints("crc32.tsrp", "a b\n", f"{zlib.crc32(contents):08x}  768  a b\n")

    @harness.heavy
    def test_sudoku(self):
        self.assert_example_prints("sudoku.tsrp", f"{PUZZLE}\n55{PUZZLE[2:]}\n",
                                   SOLUTION.replace(" ", "\n") + "\nno solution\n")

    @harness.heavy
    def test_plot(self):
        rows = [[i for i in range(61) if int((60 - i) / 60 * 14 + 0.5) == row] for row in range(15)]
        picture = "".join("|" + " " * row[0] + "*" * len(row) + "\n" for row in rows)
        self.assert_example_prints("plot.tsrp", "_$x 2 *\n0 30\n",
                                   picture + "x from 0 to 30, y from 0 to 60\n")


class Repl(TsrpTest):
    def assert_session(self, lines, output, errors=0):
        result = self.tpost("--language=tsrp", stdin="\n".join(lines) + "\n")
        self.assertEqual((result.out.splitlines(), result.err.count("error[")), (output, errors))

    def test_stacks_and_functions_last_from_entry_to_entry(self):
        self.assert_session(["{ dup", "* } =Square pop 3", "[ 4", "Square ]"],
                            ["3", "4", "3 | [16]"])

    def test_an_error_puts_the_stack_back(self):
        self.assert_session(["1 2", "pop [ 3 0 /", "}", "+"], ["1 | 2"] * 3 + ["3"], errors=2)

    def test_the_top_level_keeps_and_holds_its_own_locals(self):
        self.assert_session(["1 _=x hold _=y pop", "{ 2 _=x _=y _=z pop } exec _$x _$y", "_$z",
                             "{ 3 _=z 0 / } exec", "_$z"], ["2 | 1"] * 4, errors=3)


class Sources(TsrpTest):
    def assert_gives(self, source, output):
        self.assert_prints(f"$Console import {source} WriteLine", f"{output}\n",
                           modes=["--interpret"])

    def test_as_editors_save_them(self):
        source = '#!/usr/bin/env tpost\r\n$Console\u00a0"é"\r\nWrite\r\n'
        for encoding in ("utf-8-sig", "utf-16"):
            self.assert_prints(source.encode(encoding), "é", modes=["--interpret"])

    def test_functions_nest_to_any_depth(self):
        self.assert_gives("{ " * 3000 + "7" + " } exec" * 3000, 7)

    def test_stacks_nest_to_any_depth(self):
        self.assert_gives("[ " * 1000 + "7" + " ]" * 1000 + " clone** { 0 at** } 1000 Repeat", 7)

    def test_calls_that_double_are_not_all_copied(self):
        chain = "".join(f"{{ F{i} {{ F{i} }} $never if }} =F{i + 1} pop\n" for i in range(60))
        self.assert_gives(f'Read "x" == =never pop {{ 1 + }} =F0 pop {chain} 0 F60', 1)

    def test_many_variables_and_functions(self):
        chain = "".join(f"{{ {i} _=x{i} + F{i} _$x{i} - 1 + }} =F{i + 1} pop\n" for i in range(800))
        self.assert_gives(f"{{ }} =F0 pop {chain} 0 F800", 800)
