"""A reference model of TSRP, which copies locals down and up and searches real stacks.

It has no files, programs, input, `rand` or `ccall`.
"""

import functools
import itertools
import re
from dataclasses import dataclass, field

import arithmetic
from arithmetic import INTEGERS, RANKS, Failure, Number
from languages import Outcome

TOKEN = re.compile(r'"(?:\\.|[^"\\\n])*"|[{}\[\]]|[^\s{}\[\]]+')
VARIABLE = re.compile(r"(_=|=_|_\$|\$_|=(?!=)|\$|::|:>|:<|[Rr]epeat:)(.+)")
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "0": "\0", '"': '"', "\\": "\\"}
MAX_STEPS, MAX_DEPTH, MAX_SIZE = 1_500, 30, 2_000  # the steps are those of one line
LOGIC = {"&&": lambda a, b: a and b, "and": lambda a, b: a and b, "||": lambda a, b: a or b,
         "or": lambda a, b: a or b, "^": lambda a, b: a != b, "xor": lambda a, b: a != b,
         "nand": lambda a, b: not (a and b), "nor": lambda a, b: not (a or b)}
SHARED = {"+", "==", "!=", "string", *RANKS}
OF_NUMBERS = SHARED | {*arithmetic.ARITHMETIC, *arithmetic.COMPARISONS}
OF_INTEGERS = OF_NUMBERS | {*arithmetic.BITWISE, "~"}
OF_STRINGS = SHARED | {"len", "length", "contains", "split", "trim", "array", "carray", "function"}
# With the number of their operands.
OF_ARRAYS = {"push": 1, "array_push": 1, "array_pop": 0, "at": 1, "set": 2, "size": 0, "empty": 0,
             "array_clear": 0, "reverse": 0, "release": 0, "clone": 0, "concatstr": 0, "custom": 1}
OF_CONSOLE = {"Write": 1, "WriteLine": 1}


class TooLong(Exception):
    """The model gives up."""


STOPS = (Failure, TooLong, RecursionError)


@dataclass(eq=False)
class Function:
    tokens: list = field(default_factory=list)  # of (line, a word or a value in a list)


@dataclass(eq=False)
class User:
    state: object
    methods: dict


class Console:
    pass


@dataclass
class Call:
    values: dict
    holding: bool = False
    held: dict = field(default_factory=dict)  # to the value from before, or None


@functools.cache
def literal(word):
    if word[0] == '"':
        return re.sub(r"\\(.)", lambda match: ESCAPES.get(match[1], match[0]), word[1:-1])
    if re.fullmatch(r"-?[0-9]+", word):
        return next(number for name in ("int", "long", "ulong")
                    if (number := arithmetic.wrap(name, int(word))).value == int(word))
    if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", word):
        return Number("double", float(word))
    return {"true": True, "True": True, "false": False, "False": False}.get(word)


def read(source, fixed_line=None):
    """A comment is pushed and popped like any function, which comes to the same."""
    open_functions = [Function()]
    for line, text in enumerate(source.split("\n"), 1):
        for word in TOKEN.findall(text):
            if word == "{":
                open_functions.append(Function())
                continue
            if word == "}" and len(open_functions) == 1:
                raise Failure
            value = open_functions.pop() if word == "}" else literal(word)
            token = word if value is None else [value]
            open_functions[-1].tokens.append((fixed_line or line, token))
    if len(open_functions) > 1:
        raise Failure
    return open_functions[0]


def need(value, *kinds):
    if not isinstance(value, kinds):
        raise Failure
    return value


def text_of(value):
    need(value, Number, bool, str)
    return arithmetic.text_of(value) if isinstance(value, Number) else str(value)


def commands_of(value):
    if isinstance(value, Number):
        return OF_INTEGERS if value.type in INTEGERS else OF_NUMBERS
    if isinstance(value, User):
        return dict.fromkeys(value.methods, 0)
    return {bool: SHARED | {"!", "not", *LOGIC}, str: OF_STRINGS, list: OF_ARRAYS,
            Console: OF_CONSOLE}.get(type(value), ())


def is_custom(value):
    return isinstance(value, (list, Console, User))


def clone(array, path=()):
    if id(array) in path:
        raise Failure
    return [clone(item, (*path, id(array))) if isinstance(item, list) else item for item in array]


def index_into(array, index):
    if not -1 < need(index, Number).value < len(array) or not array:
        raise Failure
    return int(index.value)


class Machine:
    def __init__(self):
        self.stacks, self.calls, self.imports = [[]], [Call({})], []
        self.globals = {"Console": Console()}
        self.output, self.steps, self.line = [], 0, 0

    def push(self, *values):
        self.stacks[-1].extend(values)
        if len(self.stacks[-1]) > MAX_SIZE:
            raise TooLong

    def pop(self, *kinds):
        if not self.stacks[-1]:
            raise Failure
        return need(self.stacks[-1].pop(), *kinds or (object,))

    def run(self, function):
        self.steps += 1
        for self.line, token in function.tokens:
            self.steps += 1
            if isinstance(token, list):
                self.push(*token)
            elif not (self.core_word(token) or self.variable_word(token)):
                self.other_word(token)
        if self.steps > MAX_STEPS:
            raise TooLong

    def run_at_top(self, function):
        for _, tokens in itertools.groupby(function.tokens, key=lambda token: token[0]):
            self.steps = 0
            self.run(Function(list(tokens)))

    def call(self, function, counter=None):
        if len(self.calls) > MAX_DEPTH:
            raise TooLong
        line, caller, counter = self.line, self.calls[-1], counter or {}
        self.calls.append(Call({**caller.values, **counter}))
        self.run(function)
        self.line, callee = line, self.calls.pop()
        for name, value in {**callee.values, **callee.held}.items():
            is_accepted = len(self.calls) > 1 or name in caller.values
            if is_accepted and value is not None and name not in {**caller.held, **counter}:
                caller.values[name] = value

    def repeat(self, name):
        count, body = self.pop(Number).value, self.pop(Function)
        if not count < 2 ** 31:
            raise Failure
        for index in range(int(max(count, 0))):
            self.call(body, {name: Number("int", index)} if name else None)

    def loop(self):
        test, body = self.pop(Function), self.pop(Function)
        while self.call(test) or self.pop(bool):
            self.call(body)

    def core_word(self, word):
        match word:
            case "dup":
                self.push(*[self.pop()] * 2)
            case "swap":
                self.push(self.pop(), self.pop())
            case "pop" | "del":
                self.pop()
            case "@size":
                self.push(Number("int", len(self.stacks[-1])))
            case "hold" | "set_hold":
                self.calls[-1].holding = word == "hold" or self.pop(bool)
            case "import":
                self.imports.append(self.pop(list, Console, User))
            case "exec" | "run" | "execute":
                (self.call if isinstance(value := self.pop(), Function) else self.push)(value)
            case "if" | "eif":
                condition = self.pop(bool)
                otherwise = self.pop(Function) if word == "eif" else Function()
                self.call((otherwise, self.pop(Function))[condition])
            case "while":
                self.loop()
            case "Repeat" | "repeat":
                self.repeat(None)
            case "[":
                self.stacks.append([])
            case "Enter" | "enter":
                self.push(array := self.pop(list))
                self.stacks.append(array)
            case "]" | "Leave" | "leave" | "Exit" | "exit":
                left = [self.stacks.pop()] if len(self.stacks) > 1 else []
                self.push(*left if word == "]" else ())
            case _:
                return False
        return True

    def set_local(self, name, value):
        call = self.calls[-1]
        if call.holding and name not in call.held:
            call.held[name] = call.values.get(name)
        call.values[name] = value

    def variable_word(self, word):
        match = VARIABLE.fullmatch(word)
        if not match:
            return False
        prefix, name = match.groups()
        known = (self.calls[-1].values if "_" in prefix else self.globals).get(name)
        if "=" in prefix:
            self.push(value := self.pop())
            (self.set_local if "_" in prefix else self.globals.__setitem__)(name, value)
        elif "$" in prefix:
            self.push(need(known, Number, bool, str, Function, list, Console, User))
        elif prefix[0] == ":":
            command = {"::": "size", ":>": "push", ":<": "array_pop"}[prefix]
            self.array_command(need(known, list), command, *[self.pop()] if prefix == ":>" else ())
        else:
            self.repeat(name)
        return True

    def other_word(self, word):
        if isinstance(self.globals.get(word), Function):
            return self.call(self.globals[word])
        name, stars = re.fullmatch(r"(.+?)(\*{0,2})", word).groups()
        stack = self.stacks[-1]
        top = len(stack) - 1
        nearest = next((i for i in range(top - 1, -1, -1) if is_custom(stack[i])), -1)
        for index in (top, nearest):
            if index >= 0 and name in commands_of(stack[index]):
                if not is_custom(stack[index]):
                    return self.push(self.plain_command(self.pop(), name))
                stays = not stars or (stars == "*" and index != top)
                return self.send(stack.pop(index), name, index if stays else None)
        for receiver in reversed(self.imports):
            if name in commands_of(receiver):
                return self.send(receiver, name, None)
        raise Failure

    def send(self, receiver, name, index):
        operands = [self.pop() for _ in range(commands_of(receiver)[name])]
        if index is not None:
            self.stacks[-1].insert(index, receiver)
        if isinstance(receiver, User):
            self.call(receiver.methods[name], {"self": receiver.state})
        elif isinstance(receiver, Console):
            self.output.append(text_of(*operands) + "\n" * (name == "WriteLine"))
        else:
            self.array_command(receiver, name, *operands)

    def array_command(self, array, name, top=None, deeper=None):
        match name:
            case "push" | "array_push":
                array.append(top)
            case "array_pop":
                self.push(array.pop(index_into(array, Number("int", len(array) - 1))))
            case "at":
                self.push(array[index_into(array, top)])
            case "set":
                array[index_into(array, top)] = deeper
            case "size":
                self.push(Number("int", len(array)))
            case "reverse":
                array.reverse()
            case "empty" | "array_clear" | "release":
                items = array[::-1]
                array.clear()
                self.push(*items if name == "release" else ())
            case "clone":
                self.push(clone(array))
            case "concatstr":
                self.push("".join(item for item in array if isinstance(item, str)))
            case "custom":
                if len(array) % 2:
                    raise Failure
                pairs = zip(array[::2], array[1::2])
                self.push(User(top, {need(key, str): need(code, Function) for key, code in pairs}))

    def plain_command(self, top, name):
        if name == "string":
            return text_of(top)
        if name in RANKS:
            if isinstance(top, str):
                return arithmetic.parse(top, name)
            return arithmetic.convert(Number("int", +top) if type(top) is bool else top, name)
        if name in ("!", "not", "~"):
            return arithmetic.wrap(top.type, ~top.value) if name == "~" else not top
        if name == "+" and isinstance(top, Number) and not self.stacks[-1]:
            return top
        if isinstance(top, str) and name not in SHARED:
            return self.string_command(top, name)
        other = self.pop()
        if isinstance(top, Number) and isinstance(other, Number):
            return arithmetic.operate(name, other, top)
        if name in ("==", "!="):
            return (type(other) is type(top) and other == top) == (name == "==")
        if name == "+" and str in (type(top), type(other)):
            if len(joined := text_of(other) + text_of(top)) > MAX_SIZE:
                raise TooLong
            return joined
        if name not in LOGIC:
            raise Failure
        return LOGIC[name](need(other, bool), need(top, bool))

    def string_command(self, text, name):
        match name:
            case "contains":
                return text in self.pop(str)
            case "split":
                return self.pop(str).split(text) if text else [self.pop(str)]
            case "trim":
                return text.strip()
            case "array":
                return list(text)
            case "carray":
                return [Number("ushort", unit)
                        for unit in memoryview(text.encode("utf-16")[2:]).cast("H")]
            case "function":
                return read(text, self.line)
        return Number("int", len(text))


def outcome(source):
    """None if the program runs too long."""
    machine, error = Machine(), None
    try:
        machine.run_at_top(read(source))
    except Failure:
        error = ("test.tsrp", machine.line)
    except STOPS:
        return None
    return Outcome("".join(machine.output).encode(), error)
