"""What each operation says about bad operands, and what a whole report looks like."""

import contextlib
import os
import resource
import subprocess

from harness import MODES, TPOST, TpostTest, environment, unsanitized

EMPTY = "needs more values than the stack holds"

# The last word of each program fails, with this code and with this message after its name.
CASES = [
    ('1 "a" add', 3, "needs a number, but found a string"),
    ("null len", 3, "needs a string, a list or a map, but found null"),
    ("1 2 rot", 1, EMPTY),
    ("1 1 pick", 1, EMPTY),
    ("1 1e300 pick", 1, EMPTY),
    ("1 -1 pick", 13, "needs a depth of 0 or more, but found -1"),
    ("1 0 0 div pick", 13, "needs a depth of 0 or more, but found NaN"),
    ("{ } pop", 1, "needs an item, but the list is empty"),
    ("ret", 2, "has no call to return from"),
    ('"a\\nb" parse', 10, 'cannot read "a\\nb" as a number'),
    ('"1,5" parse', 10, 'cannot read "1,5" as a number: a comma only separates thousands, '
                        "and the decimal mark is a point"),
    ("get", 1, EMPTY),
    ("0 get", 1, EMPTY),
    ('"key" get', 3, "needs a number as its index, but found a string"),
    ("{ } null get", 3, "needs a number as its index, but found null"),
    ("1 0 get", 3, "needs a string, a list or a map, but found a number"),
    ("{ 1 } 1 get", 13, "cannot use index 1 in a list of 1 item"),
    ("{ } -0.5 get", 13, "cannot use index -0.5 in a list of 0 items"),
    ("{ } 1 -0.5 set", 13, "cannot use index -0.5 in a list of 0 items"),
    ("{ } -0.5 del", 13, "cannot use index -0.5 in a list of 0 items"),
    ('"" trim -0.5 get', 13, "cannot use index -0.5 in a string of 0 characters"),
    ("-0.5 pick", 1, EMPTY),
    ("{ } 0 0 div del", 13, "cannot use index NaN in a list of 0 items"),
    ('"né" 2 get', 13, "cannot use index 2 in a string of 2 characters"),
    ('"né" trim -1 get', 13, "cannot use index -1 in a string of 2 characters"),
    ("0 set", 1, EMPTY),
    ('"ab" "c" 0 set', 3, "needs a list or a map, but found a string"),
    ("{ 1 2 } 0 -1 set", 13, "cannot use index -1 in a list of 2 items"),
    ("{ 1 2 } 0 3 insert", 13, "cannot use index 3 in a list of 2 items"),
    ("{ } 0 has", 3, "needs a map, but found a list"),
    ('1 "a" compare', 3, "needs a string, but found a number"),
    ('"a" 1 find', 3, "needs a string, but found a number"),
    ("1 -1 fixed", 18, "needs from 0 to 100 decimals, but found -1"),
    ("1 101 fixed", 18, "needs from 0 to 100 decimals, but found 101"),
    ('"a" "" "b" replace', 18, "cannot search for the empty string"),
    ('"" ord', 18, 'needs one character, but found ""'),
    ('"ab" ord', 18, 'needs one character, but found "ab"'),
    ("-1 chr", 18, "needs the code point of a character, but found -1"),
    ("55296 chr", 18, "needs the code point of a character, but found 55296"),
    ("1114112 chr", 18, "needs the code point of a character, but found 1114112"),
    ("0 -1 fill", 18, "needs a count of 0 or more, but found -1"),
    ('{ 1 "a" } sort', 3, "needs all numbers or all strings, but item 1 is a string"),
    ("{ true } sort", 3, "needs all numbers or all strings, but item 0 is a boolean"),
    ('"absent" readfile', 17, 'cannot read "absent": No such file or directory'),
    ('"." readfile', 17, 'cannot read ".": Is a directory'),
    ('"" "a/b" writefile', 17, 'cannot write "a/b": No such file or directory'),
    ('"" "" writefile', 17, 'cannot write "": No such file or directory'),
    ('"" "." appendfile', 17, 'cannot write ".": Is a directory'),
    ('"a" "/dev/full" writefile', 17, 'cannot write "/dev/full": No space left on device'),
    ('"a\\0" exists', 18, "cannot use a path that holds a NUL character"),
    ('"" "a\\0" writefile', 18, "cannot use a path that holds a NUL character"),
    ('"a\\0" getenv', 18, "cannot use a name that holds a NUL character"),
    ("{ } spawn", 18, "needs the name of a program, but the list is empty"),
    ('{ "echo" 1 } spawn', 3, "needs a list of strings, but item 1 is a number"),
    ('{ "echo" "\\0" } spawn', 18, "cannot use an argument that holds a NUL character"),
    ('{ "./absent" } spawn', 17, 'cannot run "./absent": No such file or directory'),
    ("256 quit", 18, "needs a whole status from 0 to 255, but found 256"),
    ("0.5 quit", 18, "needs a whole status from 0 to 255, but found 0.5"),
    ('"#12345" color', 18, "needs black, red, green, yellow, blue, magenta, cyan, white, gray or "
                           '#rrggbb, but found "#12345"'),
]


def from_the_error(result):
    """The lines of standard error, without the warnings that foretell the error."""
    lines = result.err.splitlines()
    return lines[next((i for i, line in enumerate(lines) if "error[" in line), 0):]


class Messages(TpostTest):
    def first_line(self, source):
        result = self.run_source(source, "--interpret")
        self.assertEqual(result.status, 1)
        return from_the_error(result)[0]

    def test_bad_operands(self):
        for source, code, message in CASES:
            with self.subTest(source):
                name = source.split()[-1]
                column = len(source) - len(name) + 1
                self.assertEqual(self.first_line(source),
                                 f"test.tpost:1:{column}: error[TP{code:04}]: `{name}` {message}")

    def test_lists_that_are_too_long(self):
        for source in ("0 3e9 fill", "0 1e999 range", "-1e999 0 range"):
            self.assertIn("[TP0016]: a list cannot hold more than", self.first_line(source))

    def test_an_assertion_cannot_send_control_codes(self):
        self.assertEqual(self.first_line('false "\\u001B[2J\\0!" assert'),
                         "test.tpost:1:22: error[TP0019]: assertion failed: <U+001B>[2J<U+0000>!")

    def test_a_report_shows_the_line_the_value_and_the_calls(self):
        source = ("@outer &next write @start call @end jump\n"
                  "@start: &next read call ret\n"
                  "@outer: 0 100 range @inner call ret\n"
                  "@inner: 100 get println ret\n")
        for mode in MODES:
            with self.subTest(mode):
                self.assertEqual(from_the_error(self.run_source(source, mode)), [
                    "test.tpost:4:13: error[TP0013]: "
                    "`get` cannot use index 100 in a list of 100 items",
                    "    4 | @inner: 100 get println ret",
                    "      |             ^~~",
                    f"  note: the list is {{ {' '.join(map(str, range(27)))} ...",
                    "  note: in @inner, called from test.tpost:3:28",
                    "  note: in @outer, called from test.tpost:2:20",
                    "  note: in @start, called from test.tpost:1:27"])

    def test_a_report_waits_for_a_full_pipe_that_does_not_block(self):
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        with contextlib.suppress(BlockingIOError):
            while True:
                os.write(writer, bytes(4096))
        with subprocess.Popen([TPOST, "--interpret", "-e", '"failing" println 1 add'],
                              stderr=writer, stdout=subprocess.PIPE, env=environment()) as child:
            os.close(writer)
            self.assertEqual(child.stdout.readline(), b"failing\n")
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(0.1)
            with open(reader, "rb") as stream:
                self.assertIn(b"error[TP0001]: `add` needs more values", stream.read())

    def test_repeated_calls_share_a_note(self):
        for mode in MODES:
            with self.subTest(mode):
                result = self.run_source("1 1 1 @a: eq @b call @b: @a jump", mode)
                self.assertEqual(from_the_error(result)[4:],
                                 ["  note: in @b, called from test.tpost:1:17 (2 times)"])


@unsanitized
class Memory(TpostTest):
    def run_within(self, megabytes, source):
        limit = megabytes << 20
        return self.run_source(
            source, "--interpret",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)))

    def test_running_out_is_an_error(self):
        result = self.run_within(4096, "0 1e9 fill len println")
        self.assertEqual((result.status, result.error), (1, "TP0016 1:7"))

    def test_too_little_for_the_stacks(self):
        result = self.run_within(500, "1 println")
        self.assertEqual(result.status, 1)
        self.assertIn("error[TP0016]: cannot reserve", result.err)
