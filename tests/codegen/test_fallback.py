"""Each guard of the speculative version fails here, and the program must carry on exactly."""

from harness import TpostTest

MODES = ("--interpret", "-O2")

# Applies an operation to pairs of numbers from the input. Here and below, `dup 0 eq drop` makes it
# worth guessing that a number is whole.
PAIRS = """
    @next: eof @end jumpif
        input parse input parse %s dup 0 eq drop println
        @next jump"""


class FallbackTest(TpostTest):
    def check(self, source, output, stdin=""):
        self.write("test.tpost", source)
        ir = self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out
        self.assertIn("fall.back", ir)
        self.assert_prints(source, output.replace(" ", "\n") + "\n", modes=MODES,
                           stdin=stdin.replace(" ", "\n"))

    def test_input_that_is_no_small_whole_number(self):
        for text, doubled in [("2.5", "5"), ("-0", "-0"), ("-3", "-6"), ("NaN", "NaN"),
                              ("2147483648", "4294967296"), ("1e300", "2E+300")]:
            with self.subTest(text):
                self.check(PAIRS % "mul", f"8 {doubled} 10", f"4 2 {text} 2 5 2")

    def test_a_product_past_2_53_rounds(self):
        self.check(PAIRS % "mul 1 add", "7 4.6116860141324206E+18 21",
                   "2 3 2147483647 2147483647 4 5")

    def test_a_product_past_2_63_does_not_wrap(self):
        self.check(PAIRS % "mul dup mul", "36 1.8446744073709552E+19", "2 3 65536 65536")

    def test_large_dividends_over_constants(self):
        numbers = [0, 6, 7, 2**32 + 1, 7 * 2**49 - 1, 7 * 2**49, 2**53 - 2, 2**53 - 1]
        divisors = [3, 7, 1000003, 2**31 - 1, 2**52 + 1]
        body = " ".join(f"dup {d} mod println dup {d} div floor println" for d in divisors)
        self.check(f"@next: eof @end jumpif input parse 1048576 mul 8 mul input parse add {body} "
                   "drop @next jump",
                   " ".join(f"{n % d} {n // d}" for n in numbers for d in divisors),
                   " ".join(f"{n >> 23} {n % 2**23}" for n in numbers))

    def test_a_divisor_of_zero(self):
        self.check(PAIRS % "mod", "1 NaN 2", "7 2 7 0 8 3")
        self.check(PAIRS % "div floor", "3 Infinity NaN", "7 2 7 0 0 0")

    def test_a_division_that_was_expected_to_be_exact(self):
        self.check("""
            @next: eof @end jumpif input parse
                dup 3 mod 1 eq @skip jumpif 3 div
                @skip: println @next jump""", "2 4 1.6666666666666667 3", "6 4 5 9")

    def test_a_floor_that_is_no_integer(self):
        self.check(PAIRS % "sub 0.5 mul 0 mul floor", "0 -0 0", "3 1 1 3 3 1")
        self.check(PAIRS % "0.5 add pow floor", "2 Infinity 5", "2 1 9 999 3 1")

    def test_integers_saved_by_pending_calls(self):
        self.check("""
            "kept" 7 input parse 5 @grow call println println println exit
            @grow: dup 0 eq @bottom jumpif
                over 99999 mul dup 0 eq drop swap 1 sub @grow call swap println ret
            @bottom: drop ret""",
                   "9.99960000599996E+19 999970000299999 9999800001 99999 1 "
                   "9.9995000099999E+24 7 kept", "1")

    def test_packed_lists_of_every_width(self):
        self.check("""
            { true false } &flags write  { -128 127 } &bytes write  { } &ints write
            { { 5000000000 } } &rows write
            0 @fill: &ints read over 1000 mul push 1 add dup 3000 lt @fill jumpif drop
            @next:
                &bytes read input parse 200 mod 100 sub push
                &flags read 1 get println  &bytes read 0 get println  &bytes read pop println
                &ints read 2999 get println  &rows read 0 get 0 get println
                eof not @next jumpif""",
                   "False -128 -93 2999000 5000000000 False -128 -99.5 2999000 5000000000", "7 0.5")

    def test_an_item_that_outgrows_32_bits(self):
        self.check("""
            { 2147483645 } &l write  0
            @next: &l read dup 0 get 1 add dup println 0 set 1 add dup 4 lt @next jumpif""",
                   "2147483646 2147483647 2147483648 2147483649")

    def test_a_counter_in_the_arm_of_a_branch(self):
        self.check("""
            input parse 9007199254740990 add &count write  0
            @next: dup 2 mod 0 eq @skip jumpif &count read 1 add &count write
            @skip: &count read 0 eq drop 1 add dup 10 lt @next jumpif
            &count read println""", "9007199254740992", "0")

    def test_an_effect_before_the_guard_happens_once(self):
        self.check("""
            { } &l write  input parse dup 0 eq drop 1125899906842624 add
            @next: "x" println &l read 1 push 2 mul dup 0 eq drop &l read len 5 lt @next jumpif
            &l read len println""", "x x x x x 5", "0")
