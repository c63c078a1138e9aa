"""The errors and limits of the operations whose results tests/conformance/library checks."""

from harness import TpostTest, heavy

SELF = "{ 1 } dup dup push"

# The last word of each fails.
ERRORS = [
    ("1 2 list", 1, "needs more values"),
    ("1 1e999 list", 1, "needs more values"),
    ("1 -1 list", 18, "a count of 0 or more"),
    ("1 0 0 div list", 18, "a count of 0 or more"),
    ('"ab" unpack', 3, "needs a list"),
    ("{ 1 } unpack add", 1, "needs more values"),
    ('{ "x" 1 "y" } tomap', 18, "has 3 items"),
    ("{ 1 } 0 0 getor", 3, "needs a map"),
    ('1 "2" mul32', 3, "needs a number"),
    ("null 1 rotl32", 3, "needs a number"),
    ("1 { 1 } compare", 3, "needs a list"),
    ('{ 1 } { "a" } compare', 3, "cannot order a number and a string"),
    ("{ { 1 } 2 } sort", 3, "needs all lists, but item 1 is a number"),
    ("{ { true } { true } } sort", 3, "cannot order a boolean and a boolean"),
    (f"{SELF} dup compare", 18, "holds itself"),
    (f"{SELF} 1 {SELF} 2 list compare", 18, "holds itself"),
    ("{ } dup dup push sort", 18, "holds itself"),
    (f"{SELF} {{ 2 }} 2 list sort", 18, "holds itself"),
    ("1 lines", 3, "needs a string"),
    ("1 local", 3, "needs a global"),
    (r'"a\r\n\"b\nb\"\rc,\"d\n" "," csv', 18, "on line 4 "),
    (r'"a\n\"b,1\n\"c\",2" "," csv', 18, "on line 2 "),
    ('"a" "" csv', 18, "as a separator"),
    (r'"a" "\n" csv', 18, "as a separator"),
    ('"absent" readtext', 17, "No such file"),
    ('"." readtext', 17, "Is a directory"),
    ('"absent" listdir', 17, "No such file"),
    ('"test.tpost" listdir', 17, "Not a directory"),
    ("{ } capture", 18, "the list is empty"),
    ('{ "echo" 1 } capture', 3, "item 1 is a number"),
    ('{ "./absent" } capture', 17, "No such file"),
]


class Library(TpostTest):
    def test_errors(self):
        for number, (source, code, cause) in enumerate(ERRORS):
            # Both back ends call the same functions, so a sample is enough to compile.
            for mode in ("--interpret", "-O2")[:1 + (number % 5 == 0)]:
                with self.subTest(source=source, mode=mode):
                    result = self.run_source(source, mode)
                    self.assertEqual(result.error, f"TP{code:04} 1:{source.rindex(' ') + 2}")
                    self.assertIn(cause, result.err)

    @heavy
    def test_unpack_stops_at_the_limit_of_the_stack(self):
        source = "0 20000000 fill &l write\n@more: &l read unpack @more jump"
        self.assert_fails(source, "TP0015 2:16", modes=["-O2"])

    @heavy
    def test_deep_and_widely_shared_lists_are_ordered(self):
        source = """{ } 200000 @deep: swap 1 list swap 1 sub dup 0 gt @deep jumpif drop
                    dup 1 list over over compare println 2 list sort
                    { } 100 @wide: swap dup 2 list swap 1 sub dup 0 gt @wide jumpif drop
                    { } 2 list dup sort 0 get println"""
        self.assert_prints(source, "-1\n{  }\n", modes=["--interpret"])

    def test_readtext_decodes_as_sources_are_decoded(self):
        text = "naïve €5\nline two\n"
        saved = [(mark + text.replace("\n", end)).encode(encoding)
                 for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
                 for mark, end in (("", "\r"), ("\ufeff", "\r\n"))] + [text.encode("cp1252")]
        for contents in saved:
            with self.subTest(contents=contents):
                self.write("saved", contents)
                self.assert_prints('"saved" readtext print "-" readtext print', text * 2,
                                   stdin=contents, modes=["--interpret"])

    def test_a_development_name_gets_the_one_that_works(self):
        for name in ("libm.so", "libm", "m", "-lm"):
            with self.subTest(name=name):
                result = self.run_source(f'1 "{name}" "double cos(double)" ccall', "--interpret")
                self.assertIn("TP0021", result.err)
                self.assertIn('use "libm.so.6" instead', result.err)
