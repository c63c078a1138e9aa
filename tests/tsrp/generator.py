"""Random TSRP programs.

A program grows by one statement at a time, and keeps only those that the model can run. So it may
be as wild as it likes, and still gets far. Its last statement is allowed to fail.
"""

import model
from arithmetic import ARITHMETIC, BITWISE, COMPARISONS, RANKS

STATEMENTS = 36
EDGES = ["0", "1", "-1", "2", "3", "7", "31", "100", "255", "-128", "65535", "2147483647",
         "-2147483648", "4294967296", "9223372036854775807", "18446744073709551615"]
STRINGS = ['""', '"a"', '"a,b"', '"12"', '" é😀 "']
GLOBALS, LOCALS, ARRAYS, FUNCTIONS = ["g", "h", "k"], ["x", "y", "i"], ["a", "b"], "FGHJ"
PRELUDE = """$Console import 1 =g =h _=x pop 2 long =k pop [ 1 2 3 ] =a pop [ 4 5 ] =b pop
{ } =F pop { } =G pop { } =H pop { } =J pop 0 =fuel pop"""


class Generator:
    """Each program leaves out some features, so that the front end can follow the others."""

    def __init__(self, chance):
        self.chance = chance
        self.depth = 0
        self.has = {feature for feature, odds in [
            ("types", 0.7), ("mixed", 0.4), ("uneven", 0.5), ("stacks", 0.4), ("unpaired", 0.2),
            ("users", 0.25), ("late", 0.15), ("redefining", 0.2), ("values", 0.4),
        ] if chance.random() < odds}

    def expand(self, template):
        """In a template, <name> stands for what the method of that name gives."""
        self.depth += 1
        words = []
        for word in template.split(" "):
            before, bracket, name = word[:-1].rpartition("<")
            is_hole = bracket and word.endswith(">") and name.isalpha()
            words.append(before + getattr(self, name)() if is_hole else word)
        self.depth -= 1
        return " ".join(words)

    def pick(self, simple, nested=(), **featured):
        choices = [*simple]
        if self.chance.random() * 7 > self.depth - 1:
            choices += [*nested, *(template for feature, templates in featured.items()
                                   if feature in self.has for template in templates)]
        return self.expand(self.chance.choice(choices))

    def among(*choices):
        return lambda self: self.chance.choice(choices)

    small, edge, string = among(*"0112234"), among(*EDGES), among(*STRINGS)
    variable, local, named = among(*GLOBALS), among("x", *LOCALS), among(*ARRAYS)
    callee, stars, type = among(*FUNCTIONS), among("", "*", "**"), among(*RANKS)
    operator, comparison = among("+", "+", "-", *ARITHMETIC, *BITWISE), among(*COMPARISONS)

    def number(self):
        return self.pick(
            ["<small>", "$<variable>", "_$<local>", "_$x", "::<named>"],
            ["<number> <number> <operator>"] * 3 +
            ["<array> 0 at**", "1 <array> at*", "<array> size*", "<number> dup *",
             "{ <number> } { <number> } <bool> eif", "<number> { <number> + } <small> Repeat:i",
             "<text> len", "<bool> int"],
            types=["<edge>", "<number> <type>", "<edge> <type>", "2.5", "-0.1 float"],
            uneven=["@size"], values=["<number> <unary> exec"])

    def bool(self):
        return self.pick(["<number> <number> <comparison>"] * 2 + ["$g 2 % 0 =="],
                         ["true", "false", "<bool> !", "<bool> <bool> and", "<bool> <bool> nor",
                          "<value> <number> ==", "<text> <string> contains"])

    def text(self):
        return self.pick(["<string>"], ["<text> <number> +", "<bool> <text> +", "<text> trim",
                                        "<number> string", "<array> concatstr**"])

    def array(self):
        return self.pick(
            ["$<named>"] * 3,
            ["[ <value> <value> ]", "[ { <value> } <small> Repeat:i 1 2 ]", "<array> clone**",
             "<array> reverse", "<array> <value> push", "<text> carray"],
            mixed=['<text> "," split', "<text> array", "[ <array> <array> ]"],
            stacks=["[ 1 <statement> 2 ]", "<array> Enter <statement> Leave"])

    def value(self):
        return self.pick(["<number>"] * 3, mixed=["<text>", "<bool>", "<array>"])

    def unary(self):
        return self.pick(["{ <number> <operator> }", "{ hold _=y <statement> _$y + }"],
                         ["{ <unary> } { <unary> } <bool> eif", "[ <unary> <unary> ] $g 1 & at**"])

    def body(self):
        return self.pick(["{ <statement> }", "{ <statement> <statement> }",
                          "{ hold <value> _=<local> pop <statement> <show> }"],
                         values=["$<callee>", "{ <body> } { <body> } <bool> eif"])

    def show(self):
        return self.pick(["<number> WriteLine", "_$<local> WriteLine", "$<variable> WriteLine"],
                         ["<text> WriteLine", "<bool> WriteLine"])

    def statement(self):
        return self.pick(
            ["<value> _=<local> pop", "<number> =<variable> pop", "<show>", "<callee>",
             "$<variable> <small> + =<variable> pop"],
            ["<body> <bool> if", "<body> <body> <bool> eif", "<body> <small> Repeat",
             "<body> <small> Repeat:<local>", "<body> exec", "hold", "<bool> set_hold",
             "<value> :><named>", "<array> <value> 0 set**", "<array> =<named> pop",
             "3 =fuel pop <body> { $fuel 1 - =fuel 0 > } while", "<value> <statement> pop",
             "<number> <callee> WriteLine"],
            uneven=["<value>", "pop", "+", "swap", "dup", "WriteLine", "<array> release<stars>",
                    "<value> push<stars>", "0 at<stars>", "size<stars>", ":<<named>",
                    "<array>", "$<named> clone** empty pop"],
            stacks=["<array> Enter <statement> ::a WriteLine Leave pop", "[ <statement> Leave"],
            unpaired=["[", "]", "Leave", "<array> Enter"],
            users=['<value> [ "m" <body> "size" { _$self } ] custom** <user>', "m<stars>"],
            late=['" <quoted> " "" + function exec'],
            redefining=["{ - } =max pop", "0 =max pop", "1 2 max WriteLine", "$a import"],
            values=["<body> =<callee> pop", '" <quoted> " function exec'])

    def user(self):
        return self.pick(["m**", "import", "", "m size** pop", "1 m* pop pop"])

    def quoted(self):
        return self.statement().replace("\\", "\\\\").replace('"', '\\"')

    def definition(self):
        name = self.callee()
        recursion = f"{{ $fuel 1 - =fuel pop <statement> {name} <statement> }} $fuel 0 > if"
        counted = "hold _=y pop { _$y 1 - R <number> + _$y 2 - R + } { <number> } _$y 0 > eif"
        return self.pick([f"{{ <statement> <statement> }} ={name} {name} pop",
                          f"{{ <statement> {recursion} }} ={name} pop 3 =fuel pop {name}",
                          f"{{ {counted} }} =R pop 4 R WriteLine"])

    def line(self):
        return self.pick(["<statement>", "<statement>", "<body> exec <show>", "<definition>"])


def generate(chance):
    generator = Generator(chance)
    lines, functions, machine = [PRELUDE], [model.read(PRELUDE)], None
    for _ in range(STATEMENTS):
        if not machine:
            machine = model.Machine()
            for function in functions:
                machine.run_at_top(function)
        line = generator.line()
        try:
            machine.run_at_top(function := model.read(line))
        except model.STOPS:
            machine = None
            continue
        lines.append(line)
        functions.append(function)
    return "\n".join([*lines, "@size WriteLine ::a WriteLine", generator.line(), ""])
