"""Bit operations that stay in integers must give what the interpreter's doubles do."""

from harness import TpostTest

NUMBERS = ["0", "1", "5", "31", "32", "52", "53", "63", "64", "255", "2147483647", "-1", "-64",
           "4294967295", "9007199254740991", "-9007199254740991", "9223372036854775808",
           "-9223372036854775808", "1e30", "2.5", "-0", "NaN"]
WORD = "4294967295 band"


class BitTest(TpostTest):
    def agree(self, *bodies):
        """Applies each body to all pairs. Early ones keep the guesses, and later ones do not."""
        source = ("@next: eof @end jumpif input parse &x write input parse &y write\n" +
                  "".join(f"&x read &y read {body} dup 2 mod drop println\n" for body in bodies) +
                  "@next jump")
        pairs = [(NUMBERS[i], NUMBERS[j]) for n in range(len(NUMBERS)) for k in range(n + 1)
                 for i, j in ((n, k), (k, n))]
        stdin = "".join(f"{x}\n{y}\n" for x, y in pairs)
        expected = self.run_source(source, "--interpret", stdin=stdin)
        self.assert_succeeded(expected)
        self.assert_prints(source, expected.stdout, modes=("-O2",), stdin=stdin)
        return self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out

    def test_any_operands(self):
        self.agree("shl", "shr", "band", "bor", "bxor", "drop bnot", "mul32", "rotl32")

    def test_a_shift_is_exact_until_it_is_masked(self):
        self.agree(f"shl {WORD}", "shl 1000003 mod", "shl 3 shr 255 band", "shr 1 shl 255 band",
                   "shl 1 bor 255 band", "shl -2 band", "drop 0 shr 1 band", "drop 0 shl 1 band")

    def test_a_guessed_shift(self):
        self.agree("nip 1 swap shl")
        self.agree("nip 1000 swap shr")

    def test_rotations(self):
        for body in [f"drop {WORD} dup 25 shl {WORD} swap 7 shr bor",
                     f"drop {WORD} dup 27 shr swap 5 shl bor {WORD}",
                     f"31 band swap {WORD} swap over over shl {WORD} rot rot 32 swap sub shr bor"]:
            with self.subTest(body):
                self.assertIn("@llvm.fshl.i32", self.agree(body))

    def test_what_only_looks_like_a_rotation(self):
        self.agree(f"drop {WORD} dup 25 shl {WORD} swap 8 shr bor",
                   f"drop dup 25 shl {WORD} swap 7 shr bor",
                   f"drop {WORD} dup 5 shl swap 27 shr bor",
                   f"drop {WORD} dup 25 shl swap 7 shr bor {WORD}",
                   f"63 band swap {WORD} swap over over shl {WORD} rot rot 32 swap sub shr bor")

    def test_signed_quotients_and_remainders(self):
        signed = "255 band 1 add swap 65535 band 300 sub swap"
        self.agree(f"{signed} div floor", f"{signed} mod", f"{signed} mod 1 swap div")

    def test_powers_of_two_and_squares(self):
        self.agree("nip 63 band 2 swap pow")
        self.agree("drop 2147483647 band 9 sub 2 pow")
