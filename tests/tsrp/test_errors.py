"""What errors, warnings and traces say."""

import os
import re
import unittest

import harness
from common import TsrpTest

OPEN = '$System "f" open_file '

# A program, its error, and the message.
ERRORS = [
    ("1 -", "TP0001 1:3", "`-` needs more values than the stack holds"),
    ("1 [ dup", "TP0001 1:5", "`dup` needs more values than the stack holds"),
    ("[] =a :<a", "TP0001 1:7", "`:<a` needs an item, but the array is empty"),
    ('1 "a" -', "TP0003 1:7", "`-` needs a number, but found a string"),
    ("1 2.5 &", "TP0003 1:7", "`&` needs an integer, but found a double"),
    ("1 true +", "TP0003 1:8", "`+` needs a number or a string, but found a bool"),
    ("{ } 1 ulong if", "TP0003 1:13", "`if` needs a bool, but found a ulong"),
    ("{ } { 1 } while", "TP0003 1:11", "`while` needs a bool, but found an int"),
    ("{ } import", "TP0003 1:5", "`import` needs a custom value, but found a function"),
    ("0 [ 1 2 ] custom", "TP0003 1:11", "needs pairs of a name and a function, but item 0 is an"),
    ('[ "a" ] "" "int abs(double *)" ccall', "TP0003 1:32", "needs an array of numbers"),
    ("1 frobnicate", "TP0004 1:3", "unknown word `frobnicate`"),
    ('"x" Write', "TP0004 1:5", "nothing receives `Write`: it needs the Console or a file"),
    ("18446744073709551616", "TP0007 1:1", "an integer is too large"),
    ('"256" byte', "TP0010 1:7", '`byte` cannot read "256" as a byte'),
    ("[ 1 ] -1 long at", "TP0013 1:15", "`at` cannot use index -1 in an array of 1 item"),
    ('1 "a', "TP0014 1:3", "a string is not closed on its line"),
    ("{ R 1 } =R R", "TP0015 1:3", "limit of 12000000 pending calls"),
    ('$System "." open_file', "TP0017 1:13", '`open_file` cannot open "."'),
    ('$System "./absent" "" call_program', "TP0017 1:23", 'cannot run "./absent"'),
    ("{ } 3e9 Repeat", "TP0018 1:9", "needs a count of at most 2147483647, but found 3000000000"),
    ("-1 rand", "TP0018 1:4", "`rand` needs an int of 0 or more, but found -1"),
    (OPEN + "-1 ReadBytes", "TP0018 1:26", "needs a count of 0 or more"),
    ('"" "int(" ccall', "TP0020 1:11", "cannot use the prototype"),
    ("{ } }", "TP0200 1:5", "a `}` closes nothing"),
    ("{ { } {", "TP0201 1:7", "a `{` is never closed"),
    ('"{" function', "TP0201 1:5", "a `{` is never closed"),
    ("{ 1 _=x } exec _$x", "TP0202 1:16", "the local `x` has no value"),
    ("::a", "TP0202 1:1", "the global `a` has no value"),
    ("1 0 %", "TP0203 1:5", "`%` cannot divide an integer by zero"),
    ("0 -1 ^", "TP0203 1:6", "`^` cannot divide an integer by zero"),
    ("-2147483648 -1 /", "TP0203 1:16", "the quotient does not fit"),
    (OPEN + "ReadByte", "TP0204 1:23", '`ReadByte` has reached the end of "f"'),
    (OPEN + "Close Close Check", "TP0204 1:35", 'the file "f", which is closed'),
    ("[] =a [ [ $a ] ] :>a clone", "TP0205 1:22", "`clone` cannot copy an array that holds itself"),
]


class Errors(TsrpTest):
    def test_each_has_its_code_place_and_message(self):
        # After a computed string has run, nothing is known, and so other code reports them.
        for ending in ("", ' "" "" + function exec'):
            for source, error, message in ERRORS:
                with self.subTest(source=source, ending=ending):
                    result = self.run_source(f"{ending}\n{source}", "--interpret")
                    self.assertEqual(result.error, error.replace(" 1:", " 2:"), result.err)
                    self.assertIn(message, result.err.splitlines()[0])

    def test_the_manual_lists_every_code(self):
        codes = re.findall(r"\(TpCode\)(\d+)", (harness.ROOT / "runtime/tsrp/codes.h").read_text())
        listed = re.findall(r"^\| TP0(2\d\d) ", (harness.ROOT / "docs/tsrp.md").read_text(), re.M)
        self.assertEqual(listed, codes)

    def test_notes_show_the_value_and_the_pending_calls(self):
        source = ("{ hold _=n pop { [ 7 byte 8 byte ] 2 at } { _$n 1 - Down } _$n 0 == eif }"
                  " =Down\n{ 4 Down } =Start pop Start")
        for mode in harness.MODES:
            with self.subTest(mode=mode):
                self.assertEqual(re.findall("note: (.*)", self.run_source(source, mode).err),
                                 ["the array is [7 8]",
                                  "in Down, called from test.tsrp:1:53 (4 times)",
                                  "in Down, called from test.tsrp:2:5",
                                  "in Start, called from test.tsrp:2:23"])

    @harness.heavy
    def test_the_stack_has_a_limit(self):
        self.assert_fails("{ true } { true } while", "TP0015 1:19", modes=["-O2"])

    def test_check_warns_of_names_that_mean_nothing(self):
        self.write("test.tsrp", '{ prose } pop 1 =count WritLine $cuont 0 [ "m" {} ] custom m**')
        result = self.tpost("check", "test.tsrp")
        self.assertEqual(re.findall(r"(?:\]|note): (.*)", result.err),
                         ["unknown word `WritLine`", "did you mean `WriteLine`?",
                          "the global `cuont` is never set", "did you mean `count`?"])

    def test_a_trace_shows_each_word_and_the_current_stack(self):
        result = self.run_source('1 [ { "a" } exec ]', "--trace")
        self.assertEqual([line.split(None, 2)[1:] for line in result.err.splitlines()],
                         [["1", "[1]"], ["[", "[]"], ["{", "[{...}]"], ['"a"', '["a"]'],
                          ["exec", '["a"]'], ["]", '[1 | ["a"]]']])


class Files(TsrpTest):
    def test_what_was_written_outlasts_an_error(self):
        for mode in harness.MODES:
            self.assertEqual(self.run_source(f'{OPEN}"{mode}" Write 1 0 /', mode).status, 1)
            self.assertEqual((self.folder / "f").read_text(), mode)
            (self.folder / "f").unlink()

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_failed_write_is_an_error_and_spares_other_files(self):
        for ending in ("", "Close"):
            source = f'$System "/dev/full" open_file =full "x" Write {OPEN}"y" Write $full {ending}'
            result = self.run_source(source, "--interpret")
            self.assertEqual(result.status, 1)
            self.assertIn('write to "/dev/full": No space left on device', result.err)
            self.assertEqual((self.folder / "f").read_text(), "y")
            (self.folder / "f").unlink()

    def test_invalid_text_is_replaced(self):
        text = b"a\xe2\x82b\xff\xed\xa0\x80\xf0\x9f\x98\x80"
        self.write("f", text)
        source = (f"$Console import Read Write {OPEN}ReadToEnd Close** Write "
                  f'{OPEN}"" {{ Read + }} {{ Check }} while Close** Write')
        self.assert_prints(source, text.decode(errors="replace") * 3, modes=["--interpret"],
                           stdin=text)

    def test_call_program_uses_no_shell(self):
        self.assert_prints('$System "printf" "[%s] $HOME \\"a b\\"; *" call_program',
                           "[$HOME][a b;][*]", modes=["--interpret"])
