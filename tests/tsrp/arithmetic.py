"""TSRP's numbers, for the reference model: exact, slow and plain."""

import functools
import math
import re
import struct
from fractions import Fraction
from typing import NamedTuple

RANKS = {"byte": 1, "sbyte": 1, "short": 2, "ushort": 2, "int": 3, "uint": 3, "long": 4, "ulong": 4,
         "float": 5, "double": 6}
FLOATING = ("float", "double")
INTEGERS = tuple(name for name in RANKS if name not in FLOATING)
COMPARISONS = {"==": lambda a, b: a == b, "!=": lambda a, b: a != b, "<": lambda a, b: a < b,
               "<=": lambda a, b: a <= b, ">": lambda a, b: a > b, ">=": lambda a, b: a >= b}
ARITHMETIC = ("+", "-", "*", "/", "%", "^", "min", "max")
BITWISE = ("and", "&", "or", "|", "xor", "<<", ">>")


class Failure(Exception):
    """An error of the program."""


class Number(NamedTuple):
    type: str
    value: int | float


def limits(name):
    bits = 4 << RANKS[name]
    is_signed = name in ("sbyte", "short", "int", "long")
    return (-(1 << bits - 1), (1 << bits - 1) - 1) if is_signed else (0, (1 << bits) - 1)


def wrap(name, value):
    least, greatest = limits(name)
    return Number(name, (value - least) % (greatest - least + 1) + least)


def to_float(value):
    """Rounds an int, a double or a fraction once."""
    if isinstance(value, float) and not (value and math.isfinite(value)):
        return value
    exact = Fraction(value)
    if abs(exact) >= 2 ** 128 - 2 ** 103:
        return math.inf if exact > 0 else -math.inf
    unit = Fraction(2) ** max(math.frexp(exact)[1] - 24, -149)
    return math.copysign(round(exact / unit) * unit, exact)


def convert(number, name):
    value = number.value
    if name in FLOATING:
        return Number(name, to_float(value) if name == "float" else float(value))
    if number.type in FLOATING:
        least, greatest = limits(name if RANKS[name] >= 3 else "int")
        value = 0 if math.isnan(value) else int(min(max(value, least), greatest))
    return wrap(name, value)


def parse(text, name):
    text = text.strip(" \t\n\v\f\r")
    if name in INTEGERS and re.fullmatch(r"[+-]?[0-9]+", text):
        if wrap(name, int(text)).value == int(text):
            return Number(name, int(text))
    pattern = r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|nan|infinity)"
    if name in FLOATING and re.fullmatch(pattern, text, re.I):
        value = float(text)
        is_exact = name == "double" or not value or not math.isfinite(value)
        return Number(name, value if is_exact else to_float(Fraction(text)))
    raise Failure


@functools.cache
def shortest_digits(number):
    """The digits of the magnitude, and the exponent of the first."""
    magnitude = abs(number.value)
    for count in range(1, 18):
        mantissa, exponent = f"{magnitude:.{count - 1}e}".split("e")
        nearest = int(mantissa.replace(".", ""))
        for digits in (nearest, nearest + 1):
            if parse(f"{digits}e{int(exponent) - count + 1}", number.type).value == magnitude:
                return str(digits).rstrip("0"), int(exponent) + len(str(digits)) - count


def text_of(number):
    value = number.value
    if number.type in INTEGERS:
        return str(value)
    if math.isnan(value):
        return "NaN"
    sign = "-" if struct.pack(">d", value)[0] & 0x80 else ""
    if not value or math.isinf(value):
        return sign + ("Infinity" if value else "0")
    digits, exponent = shortest_digits(number)
    if not -5 < exponent < (9 if number.type == "float" else 17):
        return f"{sign}{digits[0]}.{digits[1:]}".rstrip(".") + f"E{exponent:+03d}"
    digits = ("0" * -exponent + digits).ljust(exponent + 1, "0")
    point = max(exponent, 0) + 1
    return f"{sign}{digits[:point]}.{digits[point:]}".rstrip(".")


def quotient(name, a, b):
    if b == 0 or (name in ("int", "long") and (a, b) == (limits(name)[0], -1)):
        raise Failure
    return math.trunc(Fraction(a, b))


def on_integers(word, name, a, b):
    count = b & (63 if RANKS[name] == 4 else 31)
    return {
        "+": lambda: a + b, "-": lambda: a - b, "*": lambda: a * b,
        "/": lambda: quotient(name, a, b), "%": lambda: a - b * quotient(name, a, b),
        "^": lambda: pow(a if b >= 0 else quotient(name, 1, a), abs(b), 1 << 64),
        "min": lambda: min(a, b), "max": lambda: max(a, b),
        "and": lambda: a & b, "&": lambda: a & b, "or": lambda: a | b, "|": lambda: a | b,
        "xor": lambda: a ^ b, "<<": lambda: a << count, ">>": lambda: a >> count,
    }[word]()


def power(a, b):
    is_odd = math.isfinite(b) and b % 2 == 1
    try:
        return math.pow(a, b)
    except OverflowError:
        return math.copysign(math.inf, a if is_odd else 1)
    except ValueError:
        return math.nan if a else math.copysign(math.inf, a if is_odd else 1)


def on_floating(word, a, b):
    if word in ("min", "max"):
        pick = min if word == "min" else max
        is_unordered = math.isnan(a) or math.isnan(b)
        return math.nan if is_unordered else pick(a, b, key=lambda x: (x, math.copysign(1, x)))
    return {
        "+": lambda: a + b, "-": lambda: a - b, "*": lambda: a * b, "^": lambda: power(a, b),
        "/": lambda: a / b if b else a * math.copysign(math.inf, b),
        "%": lambda: math.fmod(a, b) if b and not math.isinf(a) else math.nan,
    }[word]()


def operate(word, a, b):
    name = b.type if RANKS[b.type] > RANKS[a.type] else a.type
    a, b = convert(a, name).value, convert(b, name).value
    if word in COMPARISONS:
        return COMPARISONS[word](a, b)
    if name in INTEGERS:
        return wrap(name, on_integers(word, name, a, b))
    if word in BITWISE:
        raise Failure
    return convert(Number("double", on_floating(word, a, b)), name)
