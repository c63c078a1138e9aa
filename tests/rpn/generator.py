"""Random programs. Each line of the main file is tried on the model as it is written, and dropped
if it fails, so that one program tests much. Only the last line is left to chance."""

import copy

import model

SMALL = ["0", "1", "2", "3", "4", "5", "7", "8", "10", "-1", "-2", "-7", "64", "100", "12345"]
WIDE = [str(sign * (2 ** bits + offset)) for sign in (1, -1) for offset in (-1, 0, 1)
        for bits in (31, 32, 46, 47, 53, 62, 63, 64, 130)] + ["3037000500", "9" * 40, "7" * 700]
FLOATS = ["0.5", "2.5", "-1.5", "0.1", "3.0", "-0.0", "0.0", "1e+16", "1e-05", "1e+308", "5e-324",
          "9007199254740992.0", "9.223372036854776e+18"]
NUMERALS = ["007", "+5", "-0", "2.50", "1e3", ".5", "5.", "1_000", "inf", "-Infinity", "NaN", "00"]
TEXTS = ["", "a", "abc", "it's", 'q"', "True", "é", "a\\b", "1__0", "1e", "+", "x"]
PATTERNS = ["a", r"\d+", "x*", "(.)(.)", "^", r".\Z", "[0-4]{,2}", "(a)|1", r"\b", "("]
REPLACEMENTS = ["", "-", r"\g<0>\g<0>", r"\1", r"\2\1", r"\n", r"\101", r"\-"]

ARITHMETIC = ["+", "-", "*", "/", "%", "+", "-", "*", "divide", "plus", "star", "|"]
TESTS = ["<", ">", "<=", ">=", "==", "!=", "or"]
UNARY = ["!", "++", "--", "++", "--", "sqrt", "sin", "cos", "tan"]
ON_TEXTS = [".", "..", "...", "starts", "ends"]
REPEATED = ["+", "++", "dup", "drop", "echo", "swap", ".", "info", "size", "if", "repeat", "store"]

VARIABLES = ["a", "b", "c", "d", "i", "j"]
FILES = ["f0", "f1", "f2", "f3", "g", "h", "7", "True", "left_x", "right_x", "dup", "f-1"]


class Writer:
    """Each program has habits of its own, since the front end treats a tame one differently."""

    def __init__(self, chance):
        self.chance = chance
        self.literals = [SMALL] * 4 + [pool for pool in (WIDE, FLOATS, FLOATS, NUMERALS, TEXTS)
                                       if chance.random() < 0.55]
        self.untidy = chance.choice([0, 0, 0.05, 0.2])
        self.indirect = chance.choice([0, 0.2, 0.5])
        self.callees = []

    def pick(self, *choices):
        return self.chance.choice(choices)()

    def any_of(self, choices):
        return self.chance.choice(choices)

    def atom(self):
        if self.chance.random() < 0.5:
            return "$" + self.any_of(VARIABLES * 3 + ["true", "false", "pi", "fresh"])
        return self.any_of([":"] * 9 + ["literal "]) + self.any_of(self.any_of(self.literals))

    def value(self, depth=2):
        if depth == 0 or self.chance.random() < 0.2:
            return self.atom()

        def operands(count):
            return " ".join(self.value(depth - 1) for _ in range(count))

        return self.pick(
            *[lambda: f"{operands(2)} {self.any_of(ARITHMETIC)}"] * 7,
            *[lambda: f"{operands(2)} {self.any_of(TESTS)}"] * 2,
            *[lambda: f"{operands(1)} {self.any_of(UNARY)}"] * 2,
            lambda: f"{operands(1)} {self.any_of([self.atom(), ':2', ':3', ':8', ':70'])} **",
            lambda: self.pick(
                lambda: f"{operands(2)} {self.any_of(ON_TEXTS)}",
                lambda: f"{operands(2)} {self.any_of(ON_TEXTS)}",
                lambda: f"{operands(4)} dist",
                lambda: f":{self.any_of(PATTERNS)} :{self.any_of(REPLACEMENTS)} {operands(1)} sub",
                lambda: self.any_of(["size", ":data read", f"{operands(1)} dup *"])))

    def file(self):
        name = self.any_of(self.callees)
        if self.chance.random() >= self.indirect:
            return ":" + name
        return self.pick(lambda: f":f {self.value(1)} :4 % .", lambda: "$next",
                         lambda: f":{name[:1]} :{name[1:]} .", lambda: f":{name} dup =next",
                         lambda: ":f $i :2 % . =next $next", lambda: "$side :_x .",
                         lambda: f": : :{name} sub", lambda: self.any_of([":3 :4 +", "$true"]))

    def variable(self):
        name = self.any_of(["i", "j", "i", "j", "fresh"])
        if self.chance.random() >= self.indirect / 2:
            return ":" + name
        return self.any_of([f": : :{name} sub", ":v $j .", f":{name} =which $which", ":1"])

    def count(self):
        return self.any_of([":2", ":3", ":5", ":0", ":2.5", ":03", f"{self.value(1)} :4 %"])

    def control(self):
        name = self.any_of(self.callees)
        return self.pick(
            lambda: f"{self.value()} {self.file()} if",
            lambda: f"$true {self.file()} if",
            lambda: f"@{name}",
            lambda: f"{self.value(1)} {self.file()} @apply =c",
            lambda: f"{self.count()} {self.file()} repeat",
            lambda: f"{self.variable()} {self.count()} {self.count()} {self.file()} for",
            lambda: f"{self.variable()} :0 {self.count()} {self.file()} for",
            lambda: f"{self.variable()} {self.count()} {self.file()} for",
            lambda: f":{name} =body :3 =left {self.any_of([':left', ':le :ft .'])} :round while",
            lambda: f":{name} =body :2 @nest drop")

    def mess(self):
        return self.pick(self.value, self.value, lambda: ":" + self.any_of(FILES),
                         lambda: self.any_of(["drop", "echo", "swap", "info", "=d", "=next"]),
                         lambda: f"{self.count()} :{self.any_of(REPEATED)} repeat",
                         lambda: f":{self.any_of(REPEATED)} =word :1 $word repeat",
                         lambda: f"{self.value(1)} ={self.any_of(['true', 'pi', 'fresh'])}")

    def line(self):
        if self.chance.random() < self.untidy:
            return self.mess()
        if self.callees and self.chance.random() < 0.35:
            return self.control()
        return self.pick(lambda: f"{self.value()} echo", lambda: f"{self.value(3)} echo",
                         lambda: f"{self.value()} ={self.any_of(VARIABLES[:4])}",
                         lambda: f":{self.any_of(['left', 'right'])} =side unknown\t# note")


FIXED_FILES = {
    "apply.rpn": "$true swap if\n",
    "round.rpn": "$left -- $true $body if =left\n",
    "nest.rpn": "dup :0 > :deeper if\n",
    "deeper.rpn": "dup :level repeat $true $body if\n",
    "level.rpn": "dup -- @nest drop\n",
    "data.rpn": "some 'data'\n\nlast",
}
START = ":1 =a :2 =b :3 =c :-5 =d :0 =i :1 =j :f0 =next :left =side\n"


def survivor(machine, line):
    """The machine after running the line, or None if that fails."""
    trial = copy.copy(machine)
    trial.stack, trial.variables, trial.output = machine.stack[:], dict(machine.variables), []
    trial.files = {**machine.files, "line": line}
    try:
        trial.call("line")
    except (model.TooLong, *model.ERRORS):
        return None
    return trial


def write_file(writer, machine, tries):
    lines = []
    for line in (writer.line() for _ in range(tries)):
        if after := survivor(machine, line):
            machine = after
            lines.append(line + "\n")
    return "".join(lines)


def generate(chance):
    writer = Writer(chance)
    files = dict(FIXED_FILES)
    for name in FILES:
        machine = survivor(model.Machine(files), START)
        files[name + ".rpn"] = write_file(writer, machine, chance.randint(1, 3))
        writer.callees.append(name)
    main = write_file(writer, survivor(model.Machine(files), START), chance.randint(15, 45))
    return {"main.rpn": START + main + writer.line(), **files}
