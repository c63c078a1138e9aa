"""YodaScript through the command: the shell, errors, sources, executables and the examples."""

import re
from pathlib import Path

import harness

EXAMPLES = Path(__file__).parents[2] / "examples" / "yodascript"

HOT_LOOP = """
$square { $x $x * return } ($x) lambda =
$sum 0 = $i 0 =
{ $sum ($i ~) $square @ += $i ++ } { $i 1000 < } while
$sum str println
"""


class YodaScriptTest(harness.TpostTest):
    def run_ys(self, source, *flags, **options):
        self.write("test.ys", source)
        return self.tpost("run", *flags or ["--interpret"], "test.ys", **options)

    def build(self, source, *flags):
        self.write("test.ys", source)
        result = self.tpost("build", "test.ys", *flags or ["-o", "built"])
        self.assert_succeeded(result)
        return result.out


class Shell(YodaScriptTest):
    def test_prompts_results_and_recovery(self):
        typed = '1 2 +\n{ ans\n* } @\n$a 4 = { $b 1 = oops } @\n$b is_defined\n$a\n__file\n'
        result = self.tpost("--language=yodascript", stdin=typed)
        self.assertEqual(result.out, "1>>> 3\n\n2>>> 9\n\n4>>> \n5>>> 0\n\n6>>> 4\n\n7>>> null\n\n"
                                     "8>>> \nGood-bye!\n")
        self.assertIn("unknown word `oops`", result.err)


class Errors(YodaScriptTest):
    def test_values_and_pending_calls_are_shown(self):
        source = '$f { $x 2 * } ($x) lambda =\n$o :m { ("a") $f @ } () lambda =\n() $o :m @\n'
        for ending in ("", "vars"):  # specialised, and general
            for mode in harness.MODES:
                with self.subTest(mode=mode, ending=ending):
                    self.assertRegex(self.run_ys(source + ending, mode).err, re.compile(
                        r'^test.ys:1:11: error\[TP0003\]: `\*` needs a number, but found a string.*'
                        r'"a".*in \$f, called from test.ys:2:18.*'
                        r'in :m, called from test.ys:3:10\n$', re.S))

    def test_codes(self):
        for source, error in [
                ("$x println", "TP0100 1:4"), ("{} object :m println", "TP0101 1:14"),
                ("1 2 =", "TP0102 1:5"), ("{} (1) lambda", "TP0103 1:8"),
                ("(1) {} () lambda @", "TP0104 1:18"), ('"no" error', "TP0105 1:6"),
                ('"x" load_lib', "TP0106 1:5"), (" {", "TP0107 1:2"), ("1 }", "TP0108 1:3"),
                ("input", "TP0109 1:1"), ("(1, {)}", "TP0011 1:1"), ('1 "a\n"', "TP0014 1:3"),
                ('"{" "" + eval', "TP0107 1:10"), ('"absent.ys" insert', "TP0017 1:13"),
                ('"nonsense" setFgColor', "TP0018 1:12"), ("{" * 201 + "}" * 201, "TP0024 1:201")]:
            with self.subTest(source=source):
                self.assertEqual(self.run_ys(source).error, error)

    @harness.heavy
    def test_endless_recursion_is_an_error(self):
        for source in ("$m { $m @ } = $m @", "$f { () $f @ } () lambda = () $f @"):
            self.assertRegex(self.run_ys(source).err, r"^test.ys:1:\d+: error\[TP0015\]")

    def test_errors_can_be_silenced(self):
        result = self.run_ys("__errors-off 1 print oops 2 print")
        self.assertEqual((result.status, result.out, result.err), (1, "1", ""))

    def test_check_suggests_words(self):
        self.write("test.ys", '{ 1 } "one" define one $total 1 = total prinln')
        warnings = self.tpost("check", "test.ys").err
        self.assertEqual(re.findall(r"did you mean `(.*)`", warnings), ["$total", "println"])
        self.assertEqual(warnings.count("warning[TP0004]"), 2)

    def test_trace_shows_each_word(self):
        lines = self.run_ys("$a 2 = $a 3 *", "--trace").err.splitlines()
        self.assertEqual(len(lines), 6)
        self.assertRegex(lines[4], r"\$a.*3")
        self.assertRegex(lines[5], r"\*.*6")


class Sources(YodaScriptTest):
    def test_encodings(self):
        source = '"é" println\r\n{1\r\n} str strlen println\r\n'
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
            with self.subTest(encoding=encoding):
                self.assert_succeeded(self.run_ys(source.encode(encoding)), "é\n2\n")

    def test_other_bytes_stay(self):
        self.assert_succeeded(self.run_ys(b'"\xe9\xff" dup print strlen print'), b"\xe9\xff2")

    @harness.heavy
    def test_deep_lists_are_shown_and_compared(self):
        source = "$l () = { $l ($l ~) = } 100000 repeat $l $l == print $l str strlen print"
        self.assert_succeeded(self.run_ys(source), "1300003")


class Executables(YodaScriptTest):
    def test_a_loop_that_calls_a_lambda_needs_no_runtime(self):
        called = set(re.findall(r"@(ys_\w+)\(", self.build(HOT_LOOP, "--emit=llvm", "-o", "-")))
        self.assertEqual(called, {"ys_str", "ys_println"})

    def test_a_loop_after_eval_is_specialised_too(self):
        source = "input eval" + HOT_LOOP
        self.assertIn("@ys_import(", self.build(source, "--emit=llvm", "-o", "-"))
        self.build(source)
        typed = '{ 7 println } "seven" define seven'
        self.assert_succeeded(self.execute(self.folder / "built", stdin=typed), "7\n332833500\n")

    def test_a_list_that_is_only_read_is_not_copied(self):
        reader = "$f { $l 0 ] return } ($l) lambda = $big (1) = $big 2 list:push ($big ~) $f @"
        writer = reader.replace("$l 0 ] return", "$l 0 ] ++ 1")
        graphs = [self.build(source, "--emit=graph", "-o", "-") for source in (reader, writer)]
        self.assertEqual(["copy" in graph for graph in graphs], [False, True])

    def test_only_a_program_that_can_run_text_has_a_parser(self):
        for source, has_parser in [('"1 print" eval vars', False), ("$m { vars } = $m @", False),
                                   ("$m input = $m @", True), ("input insert", True)]:
            with self.subTest(source=source):
                ir = self.build(source, "-O0", "--emit=llvm", "-o", "-")
                self.assertEqual("yodascript_language" in ir, has_parser)

    @harness.unsanitized
    def test_hello_world_is_small(self):
        self.build('"Hello, world!" println')
        self.assertLess((self.folder / "built").stat().st_size, 100_000)


class Examples(YodaScriptTest):
    def run_example(self, name, stdin=""):
        result = self.tpost("run", "--interpret", EXAMPLES / name, stdin=stdin)
        self.assert_succeeded(result)
        return result.out.splitlines()

    def test_life(self):
        self.assertEqual(self.run_example("life.ys")[-4:-1],
                         ["...#........", "....#.......", "..###......."])

    def test_frequencies(self):
        self.write("text", "to be, or not to be: to ask")
        self.assertEqual(self.run_example("frequencies.ys", "text")[:2], ["File: 3\tto", "2\tbe"])

    def test_plot(self):
        self.assertEqual(self.run_example("plot.ys", "$x $x *")[-1], " " * 50 + "* 100")
