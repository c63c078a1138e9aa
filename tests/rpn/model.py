"""A plain interpreter of RPN, written from the language's definition, to judge the compiler by."""

import math
import operator
import re
from fractions import Fraction

from languages import Outcome

MOST_STEPS = 30_000
MOST_BITS = 4000
LONGEST_TEXT = 20_000
DEEPEST_CALL = 60

PREFIXES = {":": "literal", "$": "fetch", "=": "store", "@": "file_call"}
DIGITS = r"[0-9]+(?:_[0-9]+)*"
INTEGER = re.compile(rf"[+-]?{DIGITS}")
FLOAT = re.compile(rf"[+-]?(?:(?:{DIGITS}\.?|(?:{DIGITS})?\.{DIGITS})(?:e[+-]?{DIGITS})?"
                   r"|inf|infinity|nan)", re.I)


class Failure(Exception):
    """The program's own error."""


class TooLong(Exception):
    """The program is not worth waiting for."""


# Python fails where RPN does.
ERRORS = (Failure, ArithmeticError, ValueError, TypeError, IndexError, re.error)


def spelt_number(value):
    """The number that a value converts to, or None."""
    if isinstance(value, str):
        text = value.strip()
        if INTEGER.fullmatch(text):
            if len(text) > MOST_BITS:
                raise TooLong
            return int(text)
        return float(text) if FLOAT.fullmatch(text) else None
    return None if isinstance(value, list) else +value


def number(value):
    if (result := spelt_number(value)) is None:
        raise Failure
    return result


def whole(value):
    return int(number(value))


def literal(word):
    value = spelt_number(word)
    return value if value is not None and str(value) == word and value - value == 0 else word


def divide(a, b):
    return a // b if isinstance(a, int) and isinstance(b, int) and a % b == 0 else a / b


def power(a, b):
    if isinstance(a, int) and isinstance(b, int) and abs(a) > 1 and b > MOST_BITS:
        raise TooLong
    if isinstance(a, int) and isinstance(b, int) and b >= 0:
        return a ** b
    a, b = float(a), float(b)
    return math.inf if a == 0 and b == -math.inf else math.pow(a, b)


def distance(x0, y0, x1, y1):
    sides = float(x1 - x0), float(y1 - y0)
    if not all(map(math.isfinite, sides)):
        return math.hypot(*sides)
    scale = 1 << 1200
    square = int(sum(Fraction(side) ** 2 for side in sides) * scale * scale)
    root = math.isqrt(square)
    try:
        return (2 * root + (root * root != square)) / (2 * scale)
    except OverflowError:
        return math.inf


def equals(a, b):
    if type(a) is type(b) and isinstance(a, (str, list)):
        return a == b
    a, b = spelt_number(a), spelt_number(b)
    return a is not None and b is not None and a == b


def keep(value):
    return value


# Spellings, how each operand converts, and the function.
FUNCTIONS = {name: (converters, function) for names, converters, function in [
    ("+ plus", [number] * 2, operator.add),
    ("- minus", [number] * 2, operator.sub),
    ("* multiply star", [number] * 2, operator.mul),
    ("divide", [number] * 2, divide),
    ("/ slash", [number] * 2, operator.floordiv),
    ("% modulus", [number] * 2, operator.mod),
    ("** power", [number] * 2, power),
    ("! negate", [number], operator.neg),
    ("++ increment", [whole], lambda a: a + 1),
    ("-- decrement", [whole], lambda a: a - 1),
    ("sqrt square_root", [number], math.sqrt),
    ("sin", [number], math.sin),
    ("cos", [number], math.cos),
    ("tan", [number], math.tan),
    ("dist", [number] * 4, distance),
    ("< less_than", [number] * 2, operator.lt),
    ("> greater_than", [number] * 2, operator.gt),
    ("<= less_or_equal", [number] * 2, operator.le),
    (">= greater_or_equal", [number] * 2, operator.ge),
    ("== equals", [keep] * 2, equals),
    ("!= notequals", [keep] * 2, lambda a, b: not equals(a, b)),
    ("or", [bool] * 2, operator.or_),
    ("| orOp", [keep] * 2, operator.or_),
    (". concat", [str] * 2, operator.add),
    (".. join", [str] * 2, "{} {}".format),
    ("... join_new_line", [str] * 2, "{}\n{}".format),
    ("starts", [str] * 2, str.startswith),
    ("ends", [str] * 2, str.endswith),
    ("sub", [str] * 3, re.sub),
] for name in names.split()}

ALIASES = {"if_branch": "if", "while_op": "while", "for_op": "for"}


def words_of(source):
    """Each word with its line, and the position that `info` gives it."""
    position = 0
    for line, text in enumerate(source.split("\n"), 1):
        for piece in re.split("[ \t]", text.partition("#")[0]):
            if piece:
                yield piece, line, position
            position += 2 if piece[:1] in PREFIXES and piece != "==" else 1


class Machine:
    def __init__(self, files):
        self.files = {name.removesuffix(".rpn"): text for name, text in files.items()}
        self.variables = {"true": True, "false": False, "pi": math.pi, "s": " ", **PREFIXES}
        self.stack, self.output = [], []
        self.place, self.position = None, 0
        self.steps = self.depth = 0

    def pop(self, count):
        if len(self.stack) < count:
            raise Failure
        return [self.stack.pop() for _ in range(count)][::-1]

    def tick(self):
        self.steps += 1
        if self.steps > MOST_STEPS or self.depth > DEEPEST_CALL:
            raise TooLong

    def call(self, name):
        self.tick()
        if name not in self.files:
            raise Failure
        caller = self.place, self.position
        self.depth += 1
        words = words_of(self.files[name])
        for word, line, self.position in words:
            self.place = (name + ".rpn", line)
            if word[0] in PREFIXES and word != "==":
                getattr(self, PREFIXES[word[0]])(word[1:])
            elif word in PREFIXES.values() and (operand := next(words, None)):
                getattr(self, word)(operand[0])
            else:
                self.run(word)
        self.depth -= 1
        self.place, self.position = caller

    def literal(self, word):
        self.stack.append(literal(word))

    def fetch(self, name):
        if name not in self.variables:
            raise Failure
        self.stack.append(self.variables[name])

    def store(self, name):
        self.variables[name], = self.pop(1)

    file_call = call

    def run(self, word):
        """Runs an instruction, and says whether there is one of that name."""
        self.tick()
        if word in PREFIXES.values():
            raise Failure
        if word in FUNCTIONS:
            self.apply(*FUNCTIONS[word])
        elif method := getattr(self, "run_" + ALIASES.get(word, word), None):
            method()
        else:
            return False
        return True

    def apply(self, converters, function):
        operands = self.pop(len(converters))
        result = function(*(convert(value) for convert, value in zip(converters, operands)))
        if isinstance(result, int) and result.bit_length() > MOST_BITS:
            raise TooLong
        if isinstance(result, str) and len(result) > LONGEST_TEXT:
            raise TooLong
        self.stack.append(result)

    def run_dup(self):
        self.stack += self.pop(1) * 2

    def run_swap(self):
        self.stack += self.pop(2)[::-1]

    def run_drop(self):
        self.pop(1)

    def run_size(self):
        self.stack.append(len(self.stack))

    def run_echo(self):
        self.output.append(f"{self.pop(1)[0]}\n")

    def run_info(self):
        self.output.append(f"{self.position}: {self.stack}\n")

    def run_read(self):
        name = str(self.pop(1)[0])
        if name not in self.files:
            raise Failure
        self.stack.append(re.findall(r".*\n|.+", self.files[name]))

    def run_if(self):
        condition, file = self.pop(2)
        if condition:
            self.call(str(file))

    def run_repeat(self):
        count, name = self.pop(2)
        for _ in range(min(whole(count), MOST_STEPS)):
            if not self.run(str(name)):
                self.call(str(name))

    def run_while(self):
        variable, file = map(str, self.pop(2))
        while self.variables.setdefault(variable, True):
            self.call(file)

    def run_for(self):
        third, end, file = self.pop(3)
        if isinstance(third, str) and spelt_number(third) is None:
            variable = third
        else:
            variable = str(self.pop(1)[0])
            self.variables[variable] = third
        while number(self.variables.setdefault(variable, 0)) < number(end):
            self.call(str(file))
            self.variables[variable] = whole(self.variables[variable]) + 1


def run(files):
    """The outcome of the program whose main file comes first, or None if it takes too long."""
    machine = Machine(files)
    error = None
    try:
        machine.call(next(iter(machine.files)))
    except TooLong:
        return None
    except ERRORS:
        error = machine.place
    return Outcome("".join(machine.output).encode(), error)
