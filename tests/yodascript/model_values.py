"""The reference model's values, their text, and the words that only compute.

Numbers are floats, strings are str, null is None, lists are list and objects are dict.
"""

import math
import re
from dataclasses import dataclass


class Failure(Exception):
    """An error of the program."""


@dataclass(frozen=True)
class Reference:
    name: str


@dataclass(frozen=True, eq=False)
class Macro:
    terms: list
    text: str

    def __deepcopy__(self, memo):
        return self


@dataclass(frozen=True, eq=False)
class Lambda:
    body: Macro
    single: list  # of a name and a handler or None
    rest: str | None


def need(condition):
    if not condition:
        raise Failure


def of_type(value, *types):
    need(isinstance(value, types))
    return value


def copy(value):
    if isinstance(value, list):
        return [copy(element) for element in value]
    if isinstance(value, dict):
        return {name: copy(member) for name, member in value.items()}
    return value


def is_true(value):
    return isinstance(value, float | str) and bool(value)


def type_name(value):
    names = {float: "number/boolean", str: "string", list: "list", dict: "object"}
    return "null" if value is None else names.get(type(value), type(value).__name__.lower())


def form(value, style, follow, inside=False):
    """The print, display or text form. `follow` gives the value of a reference."""
    if isinstance(value, float):
        return "nan" if math.isnan(value) else format(value, ".16g" if style == "text" else "g")
    if isinstance(value, str):
        return f'"{value}"' if style == "display" or (inside and style == "text") else value
    if isinstance(value, Macro):
        return value.text if style == "text" else "{" + value.text + "}"
    if isinstance(value, list):
        elements = ", ".join(element_form(element, style, follow) for element in value)
        return f"({elements})" if style == "print" else f"({elements} )"
    if isinstance(value, dict):
        gap = "" if style == "display" else "\n"
        inner = "text" if style == "text" else "display"
        members = "".join(f"{gap} :{name} {form(follow(member), inner, follow, True)}"
                          for name, member in value.items())
        return "{" + members + ("\n" if style == "text" else " ") + "} object"
    return "null" if value is None else ""


def element_form(element, style, follow):
    if isinstance(element, Reference) and style == "display":
        return f"${element.name} {form(follow(element), style, follow)} ="
    if style == "print" and isinstance(element, str | list):
        style = "display"
    return form(follow(element), style, follow, True)


def equal(a, b, follow):
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(equal(follow(x), follow(y), follow) for x, y in zip(a, b))
    return type(a) is type(b) and isinstance(a, float | str | None) and a == b


def add(a, b, follow):
    if a is None or b is None:
        return b if a is None else a
    if isinstance(a, str) or isinstance(b, str):
        return form(a, "text", follow) + form(b, "text", follow)
    return of_type(a, float) + of_type(b, float)


def whole(number):
    return int(number) if abs(number) < 2**63 else -2**63


def divide(a, b):
    if b == 0:
        return math.nan if a == 0 or math.isnan(a) else math.inf * a * math.copysign(1, b)
    return a / b


def remainder(a, b):
    need(whole(b))
    return abs(whole(a)) % abs(whole(b)) * (-1 if whole(a) < 0 else 1)


def nearest(number):
    if not math.isfinite(number):
        return number
    size = math.floor(abs(number))
    return math.copysign(size + (abs(number) - size >= 0.5), number)


def to_number(value):
    if isinstance(value, str):
        prefix = re.match(r"\s*[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|nan)", value, re.I)
        return float(prefix[0]) if prefix else 0.0
    return 0.0 if value is None else of_type(value, float)


def floor(value):
    if isinstance(value, str):
        prefix = re.match(r"\s*[-+]?\d+", value)
        return max(-2**63, min(int(prefix[0]), 2**63)) if prefix else 0
    number = to_number(value)
    return math.floor(number) if number and math.isfinite(number) else number


def char_at(a, b):
    text, index = (a, b) if isinstance(a, str) else (b, a)
    index = whole(of_type(index, float))
    return text[index] if -len(of_type(text, str)) <= index < len(text) else None


def element_near(a, b):
    elements, index = (a, b) if isinstance(a, list) else (b, a)
    index = nearest(abs(of_type(index, float)))
    need(index < len(of_type(elements, list)))
    return elements[int(index)]


def number_range(first, last):
    if math.isnan(first) or math.isnan(last):
        return []
    first, last = whole(first), whole(last)
    if abs(first - last) > 10000:
        raise OverflowError
    return [float(n) for n in (range(first, last) if first <= last else range(first, last - 1, -1))]


def as_number(value):
    return value if isinstance(value, float) else float(is_true(value))


def root(number):
    return math.sqrt(number) if number >= 0 else math.nan


ARITHMETIC = {
    "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": divide, "%": remainder,
    "&": lambda a, b: whole(a) & whole(b), "|": lambda a, b: whole(a) | whole(b),
    "^": lambda a, b: whole(a) ^ whole(b), ">>": lambda a, b: whole(a) >> whole(b) % 64,
    "<<": lambda a, b: ((whole(a) << whole(b) % 64) + 2**63) % 2**64 - 2**63,
    "<": lambda a, b: a < b, ">": lambda a, b: a > b,
    "<=": lambda a, b: a <= b, ">=": lambda a, b: a >= b, "range": number_range,
}

# Each with the types of its operands.
FUNCTIONS = {
    **{word: (function, float, float) for word, function in ARITHMETIC.items()},
    "!": (lambda value: not is_true(value), object),
    "abs": (lambda value: abs(as_number(value)), object),
    "sqrt": (lambda value: root(as_number(value)), object),
    "num": (to_number, object),
    "int": (lambda value: nearest(to_number(value)), object),
    "floor": (floor, object),
    "strlen": (len, str),
    "trim": (lambda text: text.strip(" \t\n\r\f\v"), str),
    "strstr": (lambda text, part: text[text.find(part):] if part in text else None, str, str),
    "str_replace": (lambda text, old, new: text.replace(old, new) if old else text, str, str, str),
    "char_at": (char_at, object, object),
    "list:size": (len, list),
    "list:get": (element_near, object, object),
    "obj_mems": (list, dict),
}
