"""A plain stack machine for part of the language, which runs one token at a time."""

import math
import operator
from dataclasses import dataclass

EMPTY_STACK, WRONG_TYPE, BAD_INDEX = "TP0001", "TP0003", "TP0013"
ANY = object


class Failure(Exception):
    """A run-time error; its argument is the code."""


@dataclass(frozen=True)
class Global:
    name: str


@dataclass(frozen=True)
class Label:
    name: str


def show(value):
    """A value as the REPL displays it. Numbers must be of moderate size."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, list):
        return " ".join(["{", *map(show, value), "}"])
    if isinstance(value, str):
        return f'"{value}"'
    if value is None:
        return "null"
    return ("&" if isinstance(value, Global) else "@") + value.name


def equal(a, b):
    return a is b if isinstance(a, list) else type(a) is type(b) and a == b


def signed(number):
    """Orders -0 before 0."""
    return number, math.copysign(1, number)


def on_integers(function):
    return lambda a, b: float(function(int(a), int(b)))


NUMBER, NUMBERS, BOOLEANS = (float,), (float, float), (bool, bool)

# The operand types, and a function from the operands to the result.
FUNCTIONS = {
    "add": (NUMBERS, operator.add),
    "sub": (NUMBERS, operator.sub),
    "mul": (NUMBERS, operator.mul),
    "div": (NUMBERS, operator.truediv),
    "mod": (NUMBERS, math.fmod),
    "min": (NUMBERS, lambda a, b: min(a, b, key=signed)),
    "max": (NUMBERS, lambda a, b: max(a, b, key=signed)),
    "band": (NUMBERS, on_integers(operator.and_)),
    "bor": (NUMBERS, on_integers(operator.or_)),
    "bxor": (NUMBERS, on_integers(operator.xor)),
    "floor": (NUMBER, lambda a: math.copysign(math.floor(a), a)),
    "sqrt": (NUMBER, math.sqrt),
    "neg": (NUMBER, operator.neg),
    "abs": (NUMBER, abs),
    "lt": (NUMBERS, operator.lt),
    "gt": (NUMBERS, operator.gt),
    "lte": (NUMBERS, operator.le),
    "gte": (NUMBERS, operator.ge),
    "eq": ((ANY, ANY), equal),
    "neq": ((ANY, ANY), lambda a, b: not equal(a, b)),
    "not": ((bool,), operator.not_),
    "and": (BOOLEANS, operator.and_),
    "or": (BOOLEANS, operator.or_),
    "xor": (BOOLEANS, operator.xor),
    "concat": ((str, str), operator.add),
    "len": (((list, str),), lambda a: float(len(a))),
}

SHUFFLES = {"dup": (1, "00"), "drop": (1, ""), "swap": (2, "10"), "over": (2, "010"),
            "rot": (3, "120"), "nip": (2, "1")}

CONSTANTS = {"true": True, "false": False, "null": None}


class Unsupported(Exception):
    """The model cannot tell what happens. It has changed nothing but its stack."""


class Machine:
    def __init__(self):
        self.stack = []
        self.globals = {}

    def pop(self, *types):
        """Checks operands from the top down, and returns them from the deepest up."""
        operands = []
        for expected in reversed(types):
            if not self.stack:
                raise Failure(EMPTY_STACK)
            if not isinstance(self.stack[-1], expected):
                raise Failure(WRONG_TYPE)
            operands.insert(0, self.stack.pop())
        return operands

    def run(self, token):
        if token in FUNCTIONS:
            self.apply(*FUNCTIONS[token])
        elif token in SHUFFLES:
            count, results = SHUFFLES[token]
            operands = self.pop(*[ANY] * count)
            self.stack += [operands[int(index)] for index in results]
        elif hasattr(self, "run_" + token):
            getattr(self, "run_" + token)()
        else:
            self.stack.append(literal(token))

    def apply(self, types, function):
        try:
            result = function(*self.pop(*types))
        except (ValueError, ZeroDivisionError) as error:
            raise Unsupported from error
        if isinstance(result, float) and result and not 1e-4 < abs(result) < 1e15:
            raise Unsupported
        if isinstance(result, str) and len(result) > 20:
            raise Unsupported
        self.stack.append(result)

    def run_depth(self):
        self.stack.append(float(len(self.stack)))

    def run_pick(self):
        (depth,) = self.pop(float)
        if depth >= len(self.stack):
            raise Failure(EMPTY_STACK)
        self.stack.append(self.stack[-1 - int(depth)])

    def run_read(self):
        self.stack.append(self.globals.get(*self.pop(Global)))

    def run_write(self):
        value, variable = self.pop(ANY, Global)
        self.globals[variable] = value

    def run_push(self):
        items, item = self.pop(list, ANY)
        if isinstance(item, list) or len(items) > 8:
            raise Unsupported
        items.append(item)

    def run_pop(self):
        (items,) = self.pop(list)
        if not items:
            raise Failure(EMPTY_STACK)
        self.stack.append(items.pop())

    def pop_access(self, *types):
        """A key of the wrong type is an error only once the container is known to be no map."""
        if self.stack and not isinstance(self.stack[-1], float):
            raise Unsupported
        items, *rest, index = self.pop((list, str), *types, float)
        if isinstance(items, str) or any(isinstance(item, list) for item in rest):
            raise Unsupported
        if not 0 <= int(index) < len(items):
            raise Failure(BAD_INDEX)
        return items, *rest, int(index)

    def run_get(self):
        items, index = self.pop_access()
        self.stack.append(items[index])

    def run_set(self):
        items, item, index = self.pop_access(ANY)
        items[index] = item


def literal(token):
    if token in CONSTANTS:
        return CONSTANTS[token]
    if token[0] == "{":
        return [literal(item) for item in token[1:-1].split()]
    if token[0] == '"':
        return token[1:-1]
    return {"&": Global, "@": Label}[token[0]](token[1:]) if token[0] in "&@" else float(token)
