"""Calls into callee.c, both direct and through libffi."""

import os

from harness import MODES, TpostTest

LIBRARY = os.environ["CALLEE"]
INTEGERS = "int8_t, uint8_t, int16_t, uint16_t, int32_t, uint32_t, int64_t, uint64_t"

# Arguments, prototype, what follows the call, and what is printed.
CALLS = [
    ("4660", "int8_t echo(uint64_t)", "", "52"),
    ("4863", "signed char echo(uint64_t)", "", "-1"),
    ("-1", "uint8_t echo(int64_t)", "", "255"),
    ("98304", "short echo(uint64_t)", "", "-32768"),
    ("-1", "unsigned short echo(long)", "", "65535"),
    ("8589934591", "int echo(uint64_t)", "", "-1"),
    ("-1", "unsigned echo(long long)", "", "4294967295"),
    ("-1", "size_t echo(ssize_t)", "", "1.8446744073709552E+19"),
    ("9223372036854775808", "int64_t echo(uint64_t)", "", "-9.223372036854776E+18"),
    ("256", "bool echo(uint64_t)", "", "False"),
    ("257", "bool echo(uint64_t)", "", "True"),
    ("-0", "long echo(long)", "", "0"),
    ("0", "void *echo(long)", "", "null"),
    ("null", "long echo(FILE *)", "", "0"),
    ("-1", "void *echo(long)", "", "<pointer 0xffffffffffffffff>"),
    ("4096", "double *echo(long)", "", "<pointer 0x1000>"),
    ("-128 255 -32768 65535 -2147483648 4294967295 -1e10 1e10",
     f"double sum_integers({INTEGERS})", "", "2147516541"),
    ("0.5 1 1 1 1 1 1 1 0.25 1 -2 true",
     f"double weigh({'float, double, ' * 5} int8_t, bool)", "", "-25.75"),
    ('"iidiid" -3 200 0.1 true -300 0.5',
     "double sum_variadic(char *, ... int8_t, uint8_t, float, bool, short, double)", "",
     "-101.39999999850988"),
    ('""', "double sum_variadic(char *, ...)", "", "0"),
    ("{ 0 } dup", "double nan_with_payload(double *)", "print", "NaN{ NaN }"),
    ("", "float float_nan_with_payload(void)", "", "NaN"),
    ("{ 1 2 3 } dup 2 1.5", "void scale(double numbers[], int, double)", "", "{ 1.5 3 3 }"),
    ("{ } dup 0 2", "void scale(double *, int, double)", "", "{  }"),
    ('"text" dup', "char *overwrite(char *)", "print", "!exttext"),
    ("null", "char *overwrite(char *)", "", "null"),
]

# Arguments, prototype, code, and part of the message.
FAILURES = [
    ("128", "long echo(int8_t)", 22, "a whole number from -128 to 127, but found 128"),
    ("-1", "long echo(unsigned)", 22, "from 0 to 4294967295, but found -1"),
    ("1.5", "long echo(int)", 22, "but found 1.5"),
    ("0 0 div", "long echo(long)", 22, "but found NaN"),
    ("9223372036854775808", "long echo(long)", 22, "to 9223372036854775807"),
    ("18446744073709551616", "long echo(size_t)", 22, "to 18446744073709551615"),
    ("1e39", "long echo(float)", 22, "cannot fit 1E+39 in a float"),
    ("1e18", "void *echo(long)", 22, "a result that is no address"),
    ("1", "long echo(bool)", 3, "needs a boolean, but found a number"),
    ('"a"', "long echo(void *)", 3, "needs null or a pointer, but found a string"),
    ('{ 1 "a" }', "long echo(double *)", 3, "a list of numbers, but item 1 is a string"),
    ('"a\\0"', "long echo(char *)", 18, "a C string that holds a NUL"),
    ("1", "long echo(long, long)", 1, "needs more values"),
    ("null 300", "long echo(long, int8_t)", 22, "but found 300"),
    ("", "long absent(long)", 21, "cannot find the function `absent`"),
    ("1", "long echo(lung)", 20, "unknown type `lung`"),
]


def call(prototype, computed, library=LIBRARY):
    return f'"{library}" "{prototype}" {"trim " * computed}ccall'


class Calls(TpostTest):
    def test_every_type(self):
        expected = "".join(output + "\n" for *_, output in CALLS)
        for computed in (False, True):
            source = "".join(f"{arguments} {call(prototype, computed)} {after} println\n"
                             for arguments, prototype, after, _ in CALLS)
            self.assert_prints(source + "depth print", expected + "0")

    def test_output_stays_in_order(self):
        put = call("int putchar(int)", False, "") + " drop"
        write = call("long write(int, char *, size_t)", True, "") + " drop"
        self.assert_prints(f'1 print 50 {put} 51 {put} 4 print 1 "5" 1 {write} 6 print 55 {put}',
                           "1234567")

    def assert_each_fails(self, mode, computed, failures):
        """One executable serves every case, which its argument chooses."""
        lines = [f'args 0 get "{i}" eq @case{i} jumpif' for i in range(len(failures))]
        lines += [f"@case{i}: {arguments} {call(prototype, computed, *library)} exit"
                  for i, (arguments, prototype, _, _, *library) in enumerate(failures)]
        self.write("test.tpost", "\n".join(lines))
        if mode != "--interpret":
            self.assert_succeeded(self.tpost("build", mode, "test.tpost", "-o", "test"))
        for i, (_, prototype, code, message, *_) in enumerate(failures):
            with self.subTest(prototype, mode=mode, computed=computed):
                result = (self.tpost("run", mode, "test.tpost", str(i)) if mode == "--interpret"
                          else self.execute("./test", str(i)))
                self.assertEqual(result.status, 1)
                self.assertRegex(result.err, rf":{len(failures) + i + 1}:\d+: error\[TP{code:04}\]")
                self.assertIn(message, result.err)

    def test_failures(self):
        failures = [*FAILURES, ("", "void f()", 21, 'cannot load the library "./no.so"', "./no.so")]
        self.assert_each_fails("--interpret", True, failures)
        for mode in MODES:
            # A bad literal prototype is refused before the run.
            self.assert_each_fails(mode, False, [case for case in failures if case[2] != 20])
