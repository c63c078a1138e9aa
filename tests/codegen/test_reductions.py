"""A loop's sum is guarded once, ahead of the loop, and must still round where a double would."""

from harness import TpostTest

# Folds 1,000 small numbers from a start that it reads. `dup 0 eq drop` asks for integers.
FOLD = """
    0 1000 range &items write
    input parse 4194304 mul input parse add
    0 &i write
    @next:
        &items read &i read get %s dup 0 eq drop
        &i read 1 add dup &i write &items read len lt @next jumpif
    println"""


def halves(number):
    return f"{number >> 22}\n{number % 2**22}\n"


class ReductionTest(TpostTest):
    def ir_of(self, source):
        self.write("test.tpost", source)
        return self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out

    def test_a_sum_is_vectorized(self):
        self.assertIn("llvm.vector.reduce.add", self.ir_of(FOLD % "add"))

    def test_a_sum_is_exact_from_any_start(self):
        for start in [0, 2**51, 2**51 + 1, 2**53 - 499501, 2**53 - 1000]:
            total = float(start)
            for item in range(1000):
                total += item
            with self.subTest(start):
                source = (FOLD % "add").replace("println", f"{start} sub println")
                self.assert_prints(source, f"{int(total) - start}\n", stdin=halves(start))

    def test_extremes_are_vectorized_and_keep_their_sign(self):
        source = (FOLD % "500 sub %s").replace("input parse 4194304 mul input parse add", "-7")
        for operation, reduction, result in [("max", "smax", 499), ("min", "smin", -500)]:
            with self.subTest(operation):
                self.assertIn(f"llvm.vector.reduce.{reduction}", self.ir_of(source % operation))
                self.assert_prints(source % operation, f"{result}\n")
