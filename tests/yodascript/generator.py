"""Random YodaScript programs. They use few names, so that these shadow, alias and leak into each
other, and they copy and change containers all the time.

A name's first letter gives the kind of value that it usually has. A statement that the model finds
to fail is mostly left out, so that programs run on.
"""

import copy

import model
from model_values import Failure

KINDS = {"n": "number", "s": "string", "l": "list", "g": "grid", "o": "object", "a": "any"}
NUMBERS = ["0", "1", "2", "3", "5", "7", "-1", "-2", "10", "0.5", "-2.5", "255"]
RARE_NUMBERS = ["1e18", "-1e19", "nan", "inf", "-0", "9007199254740993", "64", "4294967296"]
STRINGS = ['""', '"a"', '"x"', '"b c"', '"12"', '" 3.5 up"', '"list"']
# Each of these makes a whole program general, apart from its loops and calls.
DYNAMIC = ['"$n1 " "++" + eval', '"n" "2" + $ 4 =', "($n1, $l1) println",
           '"$l2 9" " list:push" + @',
           "{ 1 } 2 repeat ...", "$n3 $n1 =", '"s2" $ 1 +=', '"n1" $ 0.25 +=']


class Generator:
    def __init__(self, chance):
        self.chance = chance
        self.depth = 0
        self.lambdas = []  # of the name, the parameters and the kind of result
        self.result = None  # the kind that the lambda being written gives
        self.in_method = False

    def pick(self, *options):
        """One of the options, in which <name> stands for what that method gives."""
        self.depth += 1
        text = self.chance.choice(options[:2] if self.depth > 4 else options)
        parts = text.replace("<<", "\1").replace(">>", "\2").split("<")
        for i, part in enumerate(parts[1:], 1):
            name, closed, rest = part.partition(">")
            parts[i] = getattr(self, name)() + rest if closed and name.isalpha() else "<" + part
        self.depth -= 1
        return "".join(parts).replace("\1", "<<").replace("\2", ">>")

    def variable(self, letter):
        return f"${letter}{self.chance.choice('111112222223')}"

    def constant(self):
        return self.chance.choice(RARE_NUMBERS if self.chance.random() < 0.03 else NUMBERS)

    def index(self):
        return self.pick("0 ]", "1 ]", "-1 ]", "0 ]", "<number> 2 % ]")

    def key(self):
        return self.pick(":x", ":y", ":x", ":y", ":x", ":y", '"y" :', ":z")

    def numberplace(self):
        return self.pick(self.variable("n"), self.variable("n"), "<listplace> <index>",
                         "<objectplace> <key>")

    def stringplace(self):
        return self.variable("s")

    def listplace(self):
        return self.pick(self.variable("l"), self.variable("l"), "<gridplace> <index>",
                         "<objectplace> :l")

    def gridplace(self):
        return self.variable("g")

    def objectplace(self):
        if self.in_method and self.chance.random() < 0.7:
            return "$self"
        return self.pick(self.variable("o"), self.variable("o"), "$many <index>")

    def anyplace(self):
        return self.variable("a")

    def call(self, kind):
        fitting = [each for each in self.lambdas if each[2] == kind]
        if not fitting or self.depth > 3:
            return getattr(self, kind + "place")() + " ~" if kind else ""
        name, parameters, _ = self.chance.choice(fitting)
        count = len(parameters) - (self.chance.random() < 0.1)
        return f"({', '.join(map(self.argument, parameters[:max(count, 0)]))}) {name} @"

    def argument(self, parameter):
        if parameter == "$fuel":
            return "2" if self.result is None else "$fuel 1 -"
        if parameter == "$do":
            return self.block().replace("$do @", "")
        by_reference = self.chance.random() < 0.4
        return self.variable(parameter[1]) if by_reference else self.value(KINDS[parameter[1]])

    def value(self, kind):
        return getattr(self, kind)() + " ~"

    def number(self):
        return self.pick(
            "<constant>", "<numberplace>", "<numberplace>", "<number> <number> +",
            "<number> <number> " + self.chance.choice("- * - * / % & | ^ << >>".split()),
            "<number> 7 %", "<number> " + self.chance.choice("abs floor int sqrt".split()),
            "<test>", "<list> list:size", "<string> strlen", "<numbercall>", "<numbercall>",
            "<string> " + self.chance.choice("num int floor".split()), "<list> 0 list:get",
            "<number> ~ else <number> ~ <test> if", "{ <number> } else { <number> } <test> if 1 +",
            "<number> <number> swap -", "<number> dup *", "() <objectplace> :get @",
            "0 { <number> + } <list> <numberiterator> foreach",
            "{ <constant> { <number> ~ } <test> { <number> ~ } <test> } cond")

    def numberiterator(self):
        return self.variable("n")

    def test(self):
        return self.pick(
            "<number> <number> " + self.chance.choice(["< ", ">", "<=", ">=", "==", "!="]),
            "<number> 2 %", "<any> <any> ==", "<any> !", "<test> { <test> } &&",
            "{ <test> } <test> ||", "<test> { <statement> <test> } ||",
            "<objectplace> :z is_defined",
            "<listplace> 2 ] is_defined", "<stringplace> is_defined", "<list> <list> ==")

    def string(self):
        return self.pick(self.chance.choice(STRINGS), "<stringplace>", "<string> <number> +",
                         "<any> str", "<any> typeof", "<string> trim", "<stringcall>",
                         '<string> "a" "bb" str_replace')

    def list(self):
        return self.pick("(<constant>, <constant>)", "<listplace>", "<listplace> ~",
                         "(<number> ~, <number> ~, 4)", "<number> 4 % 2 range", "0 3 range",
                         "<list> ~ <number> list:push", "<listcall>", "<listcall>",
                         "<list> ~ dup swap ;", "<list> ~ else <list> ~ <test> if",
                         "<listplace> ~ <change>", "<list> null +")

    def grid(self):
        return self.pick("((1, 2), (3, 4))", "<gridplace>", "(<list> ~, <list> ~)", "<gridcall>",
                         "<gridplace> ~ <change>")

    def object(self):
        return self.pick("<objectplace>", "() $make @", "<objectcall>", "<objectplace> ~ <change>")

    def any(self):
        return self.pick("<anyplace>", "null", "<number>", "<string>", "<list>", "<object>",
                         "<string> <number> char_at", '<string> "b" strstr', "<anycall>",
                         '<string> " " split', "<anyplace> <number> +", "<object> obj_mems")

    def change(self):
        return self.pick("<numberplace> ++", "<listplace> <index> <number> ~ =",
                         "<listplace> <number> list:push", "<gridplace> <list> list:push",
                         "<numberplace> <number> " + self.chance.choice("+= += -= *= %=".split()),
                         "(<number> ~) <objectplace> :add @", "<stringplace> <any> +=")

    def assignment(self):
        kind = self.chance.choice(list(KINDS.values()))
        return f"{getattr(self, kind + 'place')()} {self.value(kind)} ="

    def block(self):
        return "{ " + "\n".join(self.statement() for _ in range(self.chance.randint(1, 3))) + " }"

    def leave(self):
        if self.result is None:
            return "<any> println"
        return f"{{ {f'<{self.result}>' if self.result else '...'} return }} <test> if"

    def statement(self):
        return self.pick(
            "<change>", "<assignment>", "<change>", "<assignment>", "<any> println", "<procedure>",
            "<block> <test> if", "<block> else <block> <test> if", "<block> 2 repeat",
            "<block> else <block> <test> elseif <block> <test> if", "<block> @", "<procedure>",
            "<block> <list> <numberiterator> foreach",
            f"<block> <grid> {self.variable('l')} foreach",
            f"<block> $many {self.variable('o')} foreach", self.leave(), self.leave(),
            "{ $w 0 = { <statement> $w ++ } { $w 2 < } while } @", "{ <block> <test> } cond",
            "{ <listplace> 0 ] delete } <test> if", "$many <object> list:push", "$do @",
            "$do { <change> } =" if self.result is None else "$do ~ <test> if",
            "{ $t <list> ~ = <change> $t 0 ] ++ $t println } @", "{ $r <anyplace> = $r println } @"
        )

    def procedure(self):
        return self.call("")

    def definition(self):
        name = f"$f{len(self.lambdas)}"
        letters = self.chance.choices("nnllgosa", k=self.chance.randint(0, 3))
        parameters = ["$fuel", *dict.fromkeys(map(self.variable, letters))]
        parameters += ["$do"] * (self.chance.random() < 0.15)
        self.result = self.chance.choice(["", "number", "list"] * 2 + list(KINDS.values()))
        base = f"<{self.result}place>" if self.result else ""
        self.lambdas.append((name, parameters, self.result))
        lines = [f"{{ {self.pick(base)} return }} $fuel 0 <= if"]
        lines += [self.statement() for _ in range(self.chance.randint(1, 4))]
        lines.append(self.pick(f"<{self.result}> return") if self.result else "")
        self.result = None
        return f"{name} {{\n" + "\n".join(lines) + f"\n}} ({', '.join(parameters)}) lambda ="

    def prelude(self):
        self.in_method, self.depth = True, 2
        extra = self.pick("<numberplace> ++", "$self :l $l1 ~ =")
        self.in_method, self.depth = False, 0
        extra = "" if ":add" in extra else extra
        return ["$make { { :x 1 :y 2 :l (5, 6) :get { $self :x } () lambda",
                f":add {{ $self :x $by += $self :l $by list:push {extra} }} ($by) lambda",
                "} object } () lambda =",
                '$n1 1 = $n2 2 = $s1 "p" = $s2 "q" = $l1 (1, 2) = $l2 (3, 4, 5) = $a1 0 =',
                "$g1 ((1, 2), (3, 4)) = $g2 $g1 ~ = $o1 () $make @ = $o2 $o1 ~ =",
                "$a2 null = $many ($o1 ~, $o1 ~) =",
                "$do { $n1 ++ } ="]


for _kind in KINDS.values():
    setattr(Generator, _kind + "call", lambda self, kind=_kind: self.call(kind))

REPORT = "($n1 ~, $n2 ~, $s1 ~, $s2 ~, $l1 ~, $l2 ~, $g1 ~, $g2 ~, $a1 ~, $a2 ~) println"
OBJECTS = "($o1 ~, $o2 ~, $many ~) println"


def generate(chance):
    generator = Generator(chance)
    lines = generator.prelude() + [generator.definition() for _ in range(chance.randint(1, 4))]
    machine = model.Machine()
    try:
        machine.run(model.parse("\n".join(lines)))
    except OverflowError:
        return generate(chance)
    is_dynamic = chance.random() < 0.35
    for _ in range(25):
        dynamic = is_dynamic and chance.random() < 0.2
        statement = chance.choice(DYNAMIC) if dynamic else generator.statement()
        trial = copy.deepcopy(machine)
        try:
            trial.run(model.parse(statement))
        except Failure:
            if chance.random() < 0.02:
                return "\n".join([*lines, statement]) + "\n"
        except (OverflowError, RecursionError):
            pass
        else:
            machine = trial
            lines += [statement, REPORT] if chance.random() < 0.3 else [statement]
    return "\n".join([*lines, REPORT, OBJECTS]) + "\n"
