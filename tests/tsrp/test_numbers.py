"""Every operator on every pair of number types, and every conversion, at the types' edges."""

import arithmetic
import harness
from arithmetic import ARITHMETIC, COMPARISONS, INTEGERS, RANKS, Failure
from common import TsrpTest
from languages import Outcome

RISKY = ("/", "%", "^")
SAFE = tuple(word for word in (*ARITHMETIC, *COMPARISONS) if word not in RISKY)
BITWISE = ("&", "|", "xor", "<<", ">>")


def edges(name):
    if name not in INTEGERS:
        largest = "3.4028235e38" if name == "float" else "1.7976931348623157e308"
        return ["NaN", "-Infinity", "-0", "1e-45", "-1.5", "300.7", "4294967296", largest]
    least, greatest = arithmetic.limits(name)
    return [str(edge) for edge in (least or greatest // 2 + 1, greatest, 0, -1 if least else 1, 33)]


def values(*names):
    return [arithmetic.parse(edge, name) for name in names for edge in edges(name)]


def array(*names):
    return "[ " + "".join(f'"{edge}" {name} ' for name in names for edge in edges(name)) + "]"


def results(words, a, b):
    """None if any is an error."""
    try:
        found = [arithmetic.operate(word, a, b) for word in words]
    except Failure:
        return None
    return [str(value) if isinstance(value, bool) else arithmetic.text_of(value) for value in found]


def loop_over_pairs(lefts, rights, groups):
    """The code for two arrays on the stack, and what it prints. Each group of operators runs on
    the pairs for which none of them fails."""
    pairs = [(a, b) for a in lefts for b in rights]
    tables = [[results(words, *pair) for pair in pairs] for words in groups]
    flags = "".join("ny"[bool(row)] for rows in zip(*tables) for row in rows)
    bodies = "".join("{ " + "".join(f"_$a _$b {word} WriteLine " for word in words) +
                     '} :<flags "y" == if ' for words in groups)
    code = (f'=right pop =left pop "{flags[::-1]}" array =flags pop\n'
            f"{{ $left _$k {len(rights)} / at** _=a pop $right _$k {len(rights)} % at** _=b pop\n"
            f"{bodies}}} {len(pairs)} Repeat:k\n")
    return code, [line for rows in zip(*tables) for row in rows for line in row or ()]


def conversions(*names):
    code = "".join(f"dup {name} WriteLine " for name in RANKS)
    lines = [arithmetic.text_of(arithmetic.convert(value, name))
             for value in values(*names) for name in RANKS]
    return f"{array(*names)} =all pop {{ $all _$k at** {code} pop }} ::all Repeat:k\n", lines


class Numbers(TsrpTest):
    def check(self, parts, modes=harness.MODES):
        source = "$Console\n" + "".join(code for code, _ in parts)
        expected = Outcome("".join(line + "\n" for _, lines in parts for line in lines).encode())
        for mode in modes:
            with self.subTest(mode=mode):
                self.assertIsNone(expected.mismatch(self.run_source(source, mode)))

    @harness.heavy
    def test_each_pair_of_types_that_the_compiler_knows(self):
        parts = []
        for left in RANKS:
            for right in RANKS:
                bitwise = BITWISE if left in INTEGERS and right in INTEGERS else ()
                code, lines = loop_over_pairs(values(left), values(right), [SAFE + bitwise, RISKY])
                parts.append((f"{array(left)} {array(right)} {code}", lines))
        self.check(parts, modes=["--interpret", "-O2"])

    @harness.heavy
    def test_each_pair_of_types_that_only_the_run_knows(self):
        code, lines = loop_over_pairs(values(*RANKS), values(*RANKS), [SAFE, RISKY, BITWISE])
        self.check([(f"{array(*RANKS)} dup {code}", lines)], modes=["-O2"])

    def test_conversions(self):
        self.check([*map(conversions, RANKS), conversions(*RANKS), conversions(*INTEGERS[:-1])])

    def test_complements(self):
        self.check([(f"{array(*names)} =all pop {{ :<all ~ WriteLine }} ::all Repeat\n",
                     [str(arithmetic.wrap(value.type, ~value.value).value)
                      for value in values(*names)[::-1]])
                    for names in [*zip(INTEGERS), INTEGERS[:2], INTEGERS]])
