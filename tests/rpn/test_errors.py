"""What errors and warnings say."""

import re

import harness
from common import RpnTest

# A program, its error, and the message.
ERRORS = [
    (":1 +", "TP0001 1:4", "`+` needs more values than the stack holds"),
    (":f if", "TP0001 1:4", "`if` needs more values than the stack holds"),
    ("=x", "TP0001 1:1", "`=x` needs more values than the stack holds"),
    (":0 :3 :f for", "TP0001 1:10", "`for` needs more values than the stack holds"),
    (":2 :drop repeat", "TP0001 1:10", "`repeat` needs more values than the stack holds"),
    (":1 :0.5 |", "TP0003 1:9", "`|` needs a boolean or an integer, but found a float"),
    (":main read ++", "TP0003 1:12", "`++` needs a number, but found a list"),
    (":1__0 :1 <", "TP0010 1:10", "`<` needs a number, but found the text '1__0'"),
    (":i :0 :x :f for", "TP0010 1:13", "`for` needs a number, but found the text 'x'"),
    (":absent read", "TP0017 1:9", "`read` cannot read 'absent.rpn'"),
    (":x :a/b write", "TP0018 1:9", "`write` needs a name without `/`, but found 'a/b'"),
    (":nan ++", "TP0018 1:6", "`++` cannot make a whole number of nan"),
    (":-inf sin", "TP0018 1:7", "`sin` is not defined for -inf"),
    (":-8 :0.5 **", "TP0018 1:10", "`**` cannot raise the negative number -8.0 to a fraction"),
    (":2 :1 rnd", "TP0018 1:7", "`rnd` needs a high end of at least 2"),
    ("$true :op size . if", "TP0300 1:18", "`if` cannot call 'op2'"),
    ("@../main", "TP0300 1:1", "cannot call '../main': the program has no file of that name"),
    ("$total", "TP0301 1:1", "nothing has been stored in the variable 'total'"),
    (":1 store # x", "TP0302 1:4", "`store` needs a word after it"),
    (":1 :fetch repeat", "TP0302 1:11", "`repeat` cannot run 'fetch'"),
    (":1.5 :0 divide", "TP0303 1:9", "`divide` cannot divide by zero"),
    (":0 :-1 **", "TP0303 1:8", "`**` cannot raise zero to the negative power -1.0"),
    (":9 :9 :9 ** :9 ** **", "TP0304 1:19", "`**` would make an integer of more than"),
    (":10 :400 ** :0.5 *", "TP0304 1:18", "the integer is too large"),
    (":10 :400 ** :3 divide", "TP0304 1:16", "too large for a float"),
    (":10.0 :400 **", "TP0304 1:12", "too large for a float"),
    ("in", "TP0305 1:1", "`in` needs a line, but the input has ended"),
    (":[a :b :c sub", "TP0306 1:11", "`sub` cannot use the pattern '[a': missing terminating ]"),
    (r":a :\2 :b sub", "TP0307 1:11", "the pattern has no such group"),
    (r":a :\q :b sub", "TP0307 1:11", "it has an unknown escape"),
    (r":a :\g<1 :b sub", "TP0307 1:13", "needs a group in `<` and `>`"),
    (":a :b\\ :b sub", "TP0307 1:11", "it ends in a lone"),
    (f":(*LIMIT_MATCH=1000)(a+)+$ : :{'a' * 30}b sub", "TP0308 1:63", "backtracks too much"),
]


class Errors(RpnTest):
    def test_each_has_its_code_place_and_message(self):
        for source, error, message in ERRORS:
            with self.subTest(source=source):
                result = self.run_source(source, "--interpret")
                self.assertEqual((result.status, result.error), (1, error), result.err)
                self.assertIn(message, result.err.splitlines()[0])

    def test_the_manual_lists_every_code(self):
        codes = re.findall(r"\(TpCode\)(\d+)", (harness.ROOT / "runtime/rpn/codes.h").read_text())
        listed = re.findall(r"^\| TP0(3\d\d) ", (harness.ROOT / "docs/rpn.md").read_text(), re.M)
        self.assertEqual(listed, codes)

    def test_pending_calls_are_the_files(self):
        self.write_program("", row=":1 :cell repeat", cell="\n:1 :0 :1 :% repeat")
        for mode in harness.MODES:
            result = self.run_source(":i :0 :2 :row for", mode)
            self.assertEqual(result.error, "TP0303 2:13")
            self.assertEqual(re.findall("note: (.*)", result.err),
                             ["in @cell, called from row.rpn:1:10",
                              "in @row, called from main.rpn:1:15"])

    def test_a_word_that_calls_a_helper_and_a_file_blames_the_file(self):
        self.write_program("", body="$c :8 | echo")
        for mode in harness.MODES:
            result = self.run_source(":1.5 =c : : :j sub :0 :3 :body dup =next for", mode)
            self.assertEqual(result.error, "TP0003 1:7")
            self.assertIn("in @body, called from main.rpn:1:", result.err)

    def test_endless_recursion_is_an_error(self):
        self.assert_fails("@main", "TP0015 1:1", modes=["-O2"])

    @harness.unsanitized
    def test_an_integer_too_large_for_memory_is_an_error(self):
        self.write_program(":7 :1200000000 **")
        result = self.execute("sh", "-c", f"ulimit -v 1000000; {self.build()}")
        self.assertEqual((result.status, result.error), (1, "TP0016 1:16"), result.err)

    def test_a_huge_value_is_abridged(self):
        result = self.run_source(":2 :2000000 ** sqrt", "--interpret")
        self.assertIn("the integer is (about 60206", result.err)


class Warnings(RpnTest):
    def check(self, main, **files):
        self.write_program(main, **files)
        result = self.tpost("check", "main.rpn")
        self.assertEqual(result.status, 0)
        return re.findall(r"(?:warning\[TP0|note: )(.*)", result.err)

    def test_an_unknown_word_gets_a_suggestion(self):
        self.assertEqual(self.check(":1 =total ecko 4 total twice", twice="")[1::2],
                         ["did you mean `echo`?", "to push it, write `:4`",
                          "to push that variable, write `$total`",
                          "to run that file, write `@twice`"])

    def test_each_missing_file_is_named(self):
        self.assertEqual(self.check("@helpr $false :gone if :3 :dup repeat", helper=""),
                         ["300]: there is no file `helpr.rpn`", "did you mean `helper`?",
                          "300]: there is no file `gone.rpn`"])

    def test_a_variable_that_is_never_stored(self):
        self.assertEqual(self.check(":1 =count :i :2 :f for $cuont", f="$i $pi"),
                         ["027]: nothing is ever stored in the variable `cuont`",
                          "did you mean `count`?"])

    def test_data_is_not_judged(self):
        self.assertEqual(self.check(":notes read $true in if", notes="plain words @home"), [])


class Lowering(RpnTest):
    def test_a_constant_that_is_boxed_on_an_edge(self):
        self.write_program("", g="**", right_x="while",
                           **dict.fromkeys(("True", "data", "f1", "f2", "f3", "h"), ""))
        self.assert_fails(":0 =i :1 :left :f $i . =next $next if\n:2\n:i :0 :g for\n"
                          ":fresh :2 :7 : :True sub repeat", "TP0300 1:36")
