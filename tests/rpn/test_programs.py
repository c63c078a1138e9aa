"""Programs as folders: what is built in, what is linked, and the ways to run one."""

import re

import harness
from common import RpnTest

EXAMPLES = harness.ROOT / "examples" / "rpn"
BOTH = ["--interpret", "-O2"]


class Folders(RpnTest):
    def test_only_what_can_be_reached_is_built_in(self):
        self.write_program(":used =f :passed @apply $true $f if $true :op size . if",
                           apply="$true swap if", used=":u echo", passed=":p echo",
                           op2=":o echo", secret="# unrelated", opera="# might be named")
        program = self.build()
        self.assertNotIn(b"unrelated", program.read_bytes())
        self.assertIn(b"might be named", program.read_bytes())
        self.assert_succeeded(self.execute(program), "p\nu\no\n")

    def test_an_unrelated_file_is_not_even_read(self):
        with open(self.folder / "huge.rpn", "wb") as huge:
            huge.truncate(20 << 20)
        self.assert_prints(":fine echo", "fine\n", modes=["--interpret"])
        self.assert_fails("$true in if", "TP0024 1:10", modes=["--interpret"])

    def test_the_extension_is_that_of_the_main_file(self):
        for name, text in {"main.txt": "@a.b", "a.b.txt": ":txt echo", "a.b.rpn": ":no"}.items():
            self.write("scripts/" + name, text)
        self.assert_succeeded(
            self.tpost("run", "--interpret", "--language=rpn", "scripts/main.txt"), "txt\n")

    def test_a_run_writes_beside_the_source_and_an_executable_where_it_is(self):
        self.write("source/main.rpn", ":+ :log write :log read echo")
        log = self.write("source/log.rpn", "old\r\n")
        program = self.build("source/main.rpn")
        self.assert_succeeded(self.execute(program), "['old\\n', '+']\n")
        self.assert_succeeded(self.execute(program), "['old\\n', '++']\n")
        self.assertEqual(log.read_bytes(), b"old\r\n")
        self.assert_succeeded(self.tpost("run", "source/main.rpn"), "['old\\n', '+']\n")
        self.assertEqual(log.read_bytes(), b"old\r\n+")

    def test_a_later_run_calls_a_new_file(self):
        self.assert_fails("$true in if", "TP0300 1:10", modes=["-O0"], stdin="new\n")
        self.write("new.rpn", ":found echo")
        self.assert_prints("$true in if", "found\n", modes=["-O0"], stdin="new\n")

    def test_sources_as_editors_save_them(self):
        self.write("other.rpn", ":é\r\necho".encode("utf-16"))
        self.assert_prints("\ufeff@other\r:b echo\r\n", "é\nb\n", modes=["--interpret"])

    @harness.unsanitized
    def test_a_program_links_only_what_it_can_need(self):
        for source, libraries in [(":hello echo", []), ("in :2 + echo", ["libgmp"]),
                                  (":a :b :c sub echo", ["libpcre2"])]:
            self.write_program(source)
            found = re.findall("libgmp|libpcre2", self.execute("readelf", "-d", self.build()).out)
            self.assertEqual(found, libraries)


class Names(RpnTest):
    def test_many_files_and_many_computed_calls(self):
        self.write_program("", **{f"f{i}": f":{i} +" for i in range(100)})
        self.assert_prints(":0\n" + "$true :f in . if\n" * 24 + ":2 in repeat echo", "2378\n",
                           stdin="99\n" * 24 + "++\n", modes=["--interpret"])

    def test_numbers_choose_among_many_files(self):
        self.write_program("", one="$true :f $i . if",
                           **{f"f{i}": f":{i} +" for i in range(-9, 40)})
        self.assert_prints(":0 :i :-9 :40 :one for echo", "735\n", modes=BOTH)

    def test_a_name_that_passes_through_a_long_chain_of_variables(self):
        chain = " ".join(f"$v{i + 1} =v{i}" for i in range(50))
        start = " ".join(f": =v{i}" for i in range(50))
        self.write_program("", shift=chain, target=":reached echo")
        self.assert_prints(f"{start} :target =v50 :50 :shift repeat $true $v0 if", "reached\n",
                           modes=["--interpret"])

    def test_calls_nest_deeply(self):
        self.write_program("", f2000="$true swap if", end=":end echo",
                           **{f"f{i}": f"@f{i + 1}" for i in range(2000)})
        self.assert_prints(":end @f0 :back echo", "end\nback\n", modes=["--interpret"])


class Input(RpnTest):
    """A line that is used as a number is parsed when it is read, which must not show."""

    def test_a_line_stays_text(self):
        self.write_program("", yes=":yes echo")
        for source, stdin, output in [
            ("in dup :1 + echo :yes if", "0\n", "1\nyes\n"),
            ("in dup :1 + echo :05 == echo", "5\n", "6\nFalse\n"),
            ("in dup :1 + echo in == echo", "5\n5.0\n", "6\nFalse\n"),
            ("in dup :1 + info", "5\n", "5: ['5', 6]\n"),
            ("in dup :1 + echo :! . echo", "+5\r\n", "6\n+5\r!\n"),
            ("in dup :2 * echo dup . echo", "21\n", "42\n2121\n"),
            (":i in :3 :yes for size echo", "2\n", "yes\n0\n"),
            (":i in :2 :yes for echo $k echo", "k\n", "yes\nyes\ni\n2\n"),
        ]:
            with self.subTest(source=source):
                self.assert_prints(source, output, stdin=stdin, modes=BOTH)
        self.assert_fails("in dup ++ |", "TP0003 1:11", stdin="4\n", modes=["--interpret"])


class Chance(RpnTest):
    def test_every_outcome_comes_up_and_no_other(self):
        self.write_program("", draw=":-1 :2 rnd echo :3 rnd_str echo :0 :2 :70 ** rnd echo")
        runs = [self.run_source(":300 :draw repeat", "--interpret").out.split() for _ in range(2)]
        self.assertNotEqual(*runs)
        self.assertEqual(set(runs[0][::3]), {"-1", "0", "1", "2"})
        self.assertEqual(set("".join(runs[0][1::3])), set("abcdefghijklmnopqrstuvwxyz"))
        self.assertEqual(max(map(int, runs[0][2::3])).bit_length(), 70)


class Commands(RpnTest):
    def test_trace_shows_each_word_and_the_stack(self):
        self.write_program(":3 @square", square="dup *")
        lines = self.tpost("run", "--trace", "main.rpn").err.splitlines()
        self.assertEqual([" ".join(line.split()) for line in lines],
                         ["main.rpn:1:1: :3 [3]", "square.rpn:1:1: dup [3 | 3]",
                          "square.rpn:1:5: * [9]", "main.rpn:1:4: @square [9]"])

    def test_every_form_of_output(self):
        self.write_program(":i :0 :3 :show for", show="$i echo")
        for emit, part in [("graph", "digraph"), ("llvm", "rpn_echo"), ("asm", "rpn_echo")]:
            self.assertIn(part, self.tpost("build", f"--emit={emit}", "main.rpn", "-o", "-").out)
        self.assert_succeeded(self.tpost("run", "-g", "main.rpn"), "0\n1\n2\n")

    def test_a_numbered_name_builds_no_text(self):
        self.write_program("$true :op size . if", op1=":one echo", op2=":two echo")
        code = self.tpost("build", "--emit=llvm", "main.rpn", "-o", "-").out
        calls = re.findall(r"call .*@(rpn_text|rpn_fail_no_file)", code)
        self.assertIn("rpn_echo", code)
        self.assertEqual(calls.count("rpn_text"), calls.count("rpn_fail_no_file"))

    def test_a_loop_after_a_big_number_calls_no_general_arithmetic(self):
        self.write_program(":2 :99 ** =big :0 =sum :i :0 in :add for $big $sum + echo",
                           add="$sum $i $i * :7 % + =sum")
        code = self.tpost("build", "--emit=llvm", "main.rpn", "-o", "-").out
        fast = "".join(re.findall(r"^define [^\n]*@fast\..*?^}", code, re.M | re.S))
        self.assertIn("smul.with.overflow", fast)
        self.assertNotIn("@rpn_", fast)

    def test_the_repl_keeps_the_stack_and_the_variables(self):
        self.write("square.rpn", "dup *")
        entries = [":3 =x $x @square", ": : :n sub :0 :1 :square for", "$absent", "$n $x +",
                   ":_ =s", "$s . . echo"]
        result = self.tpost("--language=rpn", stdin="\n".join(entries) + "\n")
        self.assertEqual(result.out, "9\n81\n81\n81 | 4\n81 | 4\n814_\n")
        self.assertEqual(result.error, "TP0301 1:1")


class Examples(harness.TpostTest):
    def assert_example(self, name, stdin, output):
        for mode in BOTH:
            result = harness.run_file(EXAMPLES / name / "main.rpn", mode, stdin=stdin)
            self.assert_succeeded(result, output)
        self.assertEqual(self.tpost("check", EXAMPLES / name / "main.rpn").err, "")

    def test_mersenne(self):
        primes = "".join(f"2^{p} - 1 = {2 ** p - 1}\n" for p in (3, 5, 7, 13, 17, 19, 31, 61, 89))
        self.assert_example("mersenne", "110\n",
                            primes + "2^107 - 1 = 162259276829...578010288127\n")

    def test_roman(self):
        self.assert_example("roman", "1984\n3999\n\n", "1984 is MCMLXXXIV\n3999 is MMMCMXCIX\n")

    def test_automaton(self):
        self.assert_example("automaton", "90\n4\n", "...O...\n..O.O..\n.O...O.\nO.O.O.O\n")
