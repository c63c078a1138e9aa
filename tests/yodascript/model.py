"""A plain interpreter of YodaScript, to compare the compiler with. It copies every value that it
stores, looks up every name, and knows the words that the random programs use."""

import re
from contextlib import contextmanager

from languages import Outcome
from model_places import MOST_SIZE, Index, Member, Tie, Variables
from model_values import (FUNCTIONS, Failure, Lambda, Macro, Reference, add, copy, equal, form,
                          is_true, need, of_type, type_name)

MOST_STEPS = 30000
TOKEN = re.compile(r'\s+|#.*|"[^"\n]*"|[{}(),]|[^\s{}(),#]+')
CONSTANTS = {"true": 1.0, "false": 0.0, "null": None}


class Leave(Exception):
    """A `return` or a `break`, with its results."""


def parse(text, fixed_line=None):
    """Gives terms, each with its line: words, macros, and for a list a tuple of term lists."""
    tokens = TOKEN.finditer(text)

    def sequence():
        terms = []
        for token in tokens:
            term, line = token[0], fixed_line or text.count("\n", 0, token.start()) + 1
            if term in "}),":
                return terms, token
            if term == "{":
                body, closer = sequence()
                terms.append((Macro(body, text[token.end():closer.start()]), line))
            elif term == "(":
                terms.append((elements(), line))
            elif not term.isspace() and term[0] != "#":
                terms.append((term, line))
        return terms, None

    def elements():
        element, closer = sequence()
        return (element, *elements()) if closer[0] == "," else (element,)

    return sequence()[0]


class Machine(Variables):
    def __init__(self):
        super().__init__()
        self.stack = []
        self.output = []
        self.words = {}
        self.line = self.steps = self.lambdas = 0

    def pop(self):
        need(self.stack)
        return self.stack.pop()

    def take(self):
        """An operand: an item, and then indices and the names of members."""
        item, selectors = self.pop(), []
        while isinstance(item, Index | Member):
            selectors.insert(0, item if isinstance(item, Index) else item.name)
            item = getattr(item, "below", None) or self.pop()
        return item, *selectors

    def take_read(self, *types):
        return of_type(self.read(self.take()), *types or (object,))

    def take_items(self):
        """The items of the top operand, untouched."""
        before = list(self.stack)
        self.take()
        return before[len(self.stack):]

    def push(self, value):
        if isinstance(value, str | list) and len(value) > MOST_SIZE:
            raise OverflowError
        self.stack.append(float(value) if isinstance(value, int) else value)

    @contextmanager
    def private_stack(self, *items):
        outer, self.stack = self.stack, list(items)
        try:
            yield
        finally:
            self.stack = outer

    def run(self, terms):
        outer_line, has_else = self.line, False
        self.steps += 1
        for term, self.line in terms:
            self.steps += 1
            if self.steps > MOST_STEPS:
                raise OverflowError
            if term in ("if", "elseif"):
                getattr(self, "word_" + term)(has_else)
            elif term != "else":
                self.run_term(term)
            has_else = term in ("else", "elseif") or (has_else and term != "if")
        self.line = outer_line

    def run_scoped(self, macro):
        with self.scope():
            self.run(macro.terms)

    def run_term(self, term):
        if isinstance(term, Macro):
            self.push(term)
        elif isinstance(term, tuple):
            elements = [self.element(terms) for terms in term]
            self.push([] if elements == [None] else elements)
        elif term[0] == '"':
            self.push(term[1:-1])
        elif re.match(r"-?(\d|inf$|nan$)", term):
            self.push(float(term))
        elif term[0] in "$:" and len(term) > 1:
            self.push(Reference(term[1:])) if term[0] == "$" else self.select(term[1:])
        else:
            self.run_word(term)

    def element(self, terms):
        with self.private_stack():
            self.run(terms)
            return self.keep(self.take()) if self.stack else None

    def select(self, name):
        merges = self.stack and isinstance(self.stack[-1], Reference | Member)
        self.push(Member(self.pop() if merges else None, name))

    def compute(self, word, operands):
        if word == "+":
            return add(*operands, self.follow)
        function, *types = FUNCTIONS[word]
        result = function(*map(of_type, operands, types))
        return float(result) if isinstance(result, int) else result

    def run_word(self, word):
        if word in CONSTANTS:
            self.push(CONSTANTS[word])
        elif word in FUNCTIONS or word == "+":
            count = len(FUNCTIONS[word]) - 1 if word in FUNCTIONS else 2
            self.push(self.compute(word, [self.take_read() for _ in range(count)][::-1]))
        elif word in ("+=", "-=", "*=", "/=", "%=", "<<=", ">>="):
            self.update(word[:-1])
        elif word in SHORT_WORDS:
            SHORT_WORDS[word](self)
        elif method := getattr(self, "word_" + word.replace("list:", ""), None):
            method()
        else:
            need(word in self.words)
            self.run(self.words[word].terms)

    def take_assignment(self):
        upper, lower = self.take(), self.take()
        target, source = (lower, upper) if isinstance(lower[0], Reference) else (upper, lower)
        of_type(target[0], Reference)
        return target, source

    def assignment(self):
        target, source = self.take_assignment()
        self.assign(target, self.keep(source))

    def update(self, word):
        target, source = self.take_assignment()
        operand = self.read(source)
        is_new = word == "+" and not isinstance(target[-1], Index) and not self.exists(target)
        self.assign(target, self.compute(word, [None if is_new else self.read(target), operand]))

    def step(self, change):
        operand = self.take()
        self.give_back(operand, of_type(self.read(operand), float) + change)

    def give_back(self, operand, value):
        self.assign(operand, value) if isinstance(operand[0], Reference) else self.push(value)

    def word_is_defined(self):
        operand = self.take()
        self.push(self.exists(operand) if operand[1:]
                  else self.scope_of(of_type(operand[0], Reference).name) is not None)

    def word_delete(self):
        operand = self.take()
        if operand[1:]:
            container, key = self.locate(operand)
            del container[key]
            if not isinstance(operand[0], Reference):
                self.push(operand[0])
            return
        need(scope := self.scope_of(of_type(operand[0], Reference).name))
        if not isinstance(variable := scope.pop(operand[0].name), Tie):
            variable.clear()

    def word_typeof(self):
        value, *selectors = operand = self.take()
        if selectors:
            value = self.fetch(operand)
        elif isinstance(value, Reference) and (scope := self.scope_of(value.name)):
            value = value if isinstance(scope[value.name], Tie) else scope[value.name][0]
        self.push(type_name(value))

    def word_push(self):
        upper, lower = self.take(), self.take()
        if not isinstance(self.look(lower), list) and isinstance(self.look(upper), list):
            upper, lower = lower, upper
        element = self.fetch(upper)
        if not isinstance(self.look(lower), list):
            self.give_back(lower, [self.fetch(lower), element])
        elif len(str(self.look(lower))) > MOST_SIZE:
            raise OverflowError
        elif isinstance(lower[0], Reference):
            self.look(lower).append(element)
        else:
            self.push(self.read(lower) + [element])

    def word_split(self):
        if isinstance(top := self.take_read(str, list), list):
            self.stack += top
            return
        text = self.take_read(str)
        self.push(re.findall(f"[^{re.escape(top)}]+", text) if top else list(text))

    def word_swap(self):
        for items in [self.take_whole(), self.take_whole()]:
            self.stack += items

    def take_whole(self):
        if len(items := self.take_items()) > 1:
            self.stack += items
            return [self.fetch(self.take())]
        return items

    def word_dup(self):
        self.stack += [item := self.pop(), copy(item)]

    def word_define(self):
        name = self.take_read(str)
        self.words[name] = self.take_read(Macro)

    def branch(self, item):
        self.run_scoped(item) if isinstance(item, Macro) else self.push(item)

    def word_if(self, has_else):
        truth, upper = is_true(self.take_read()), self.pop()
        lower = self.pop() if has_else else Macro([], "")
        self.branch(upper if truth else lower)

    def word_elseif(self, has_else):
        truth, upper = is_true(self.take_read()), self.take_read(Macro)
        lower = self.take_read(Macro) if has_else else Macro([], "")
        self.push(upper if truth else lower)

    def word_cond(self):
        macro, chosen = self.take_read(Macro), []
        with self.private_stack(), self.scope():
            self.run(macro.terms)
            need(self.stack)
            while self.stack and not chosen:
                if items := self.take_items():
                    is_default = not self.stack
                    self.stack += items
                truth = is_default or is_true(self.take_read())
                items = self.take_items()
                chosen = items if truth else []
        for item in chosen:
            self.branch(item)

    def test(self, value):
        if not isinstance(value, Macro):
            return is_true(value)
        with self.private_stack(), self.scope():
            self.run(value.terms)
            return bool(self.stack) and is_true(self.take_read())

    def logic(self, decisive):
        upper, lower = self.take_read(), self.take_read()
        self.push(decisive if self.test(lower) == decisive else self.test(upper))

    def word_while(self):
        test, body = self.take_read(), self.take_read(Macro)
        while self.test(test):
            self.run_scoped(body)

    def word_repeat(self):
        count, body, done = abs(self.take_read(float)), self.take_read(Macro), 0
        while (done := done + 1) <= count:
            if done > MOST_STEPS:
                raise OverflowError
            self.run_scoped(body)

    def word_foreach(self):
        name = of_type(self.keep(self.take()), Reference).name
        elements, body = self.take_read(list), self.take_read(Macro)
        with self.scope():
            for element in elements:
                self.scopes[-1][name] = [element]
                self.run_scoped(body)

    def word_object(self):
        macro, members = self.take_read(Macro), {}
        with self.private_stack(None), self.scope():
            self.run(macro.terms)
            while len(self.stack) > 1:
                value, selector = self.fetch(self.take()), of_type(self.pop(), Member)
                need(selector.below is None)
                members[selector.name] = value
        self.push(members)

    def word_lambda(self):
        parameters, body = self.take_read(list), self.take_read(Macro)
        rest = None
        if parameters and isinstance(parameters[-1], list) and len(parameters[-1]) == 1:
            rest = parameters.pop()[0].name
        single = [(each[0].name, each[1]) if isinstance(each, list) else (each.name, None)
                  for each in parameters]
        self.push(Lambda(body, single, rest))

    def call(self, opens_scope):
        code = of_type(self.read(callee := self.take()), Macro, Lambda, str)
        if isinstance(code, str):
            code = Macro(parse(code, self.line), code)
        if isinstance(code, Lambda):
            self.call_lambda(code, callee)
        elif opens_scope:
            self.run_scoped(code)
        else:
            self.run(code.terms)

    def parameters(self, code, callee):
        variables, arguments = {}, []
        if callee[1:] and isinstance(callee[-1], str) and isinstance(callee[0], Reference):
            tie = self.tie_for(callee[0])
            variables["self"] = Tie(tie.variable, tie.path + callee[1:-1])
        elif callee[1:] and isinstance(callee[-1], str):
            variables["self"] = [self.read(callee[:-1])]
        if self.stack:
            top = self.fetch(self.take())
            arguments = top if isinstance(top, list) else self.push(top) or []
        need(code.rest or len(arguments) <= len(code.single))
        for (name, _), value in zip(code.single, arguments):
            variables[name] = self.tie_for(value) if isinstance(value, Reference) else [value]
        if code.rest:
            variables[code.rest] = [arguments[len(code.single):]]
        return variables, [handler for _, handler in code.single[len(arguments):] if handler]

    def call_lambda(self, code, callee):
        variables, handlers = self.parameters(code, callee)
        line = self.line
        self.lambdas += 1
        try:
            with self.scope():
                self.scopes[-1].update(variables)
                for handler in handlers:
                    self.run(handler.terms)
                with self.private_stack():
                    self.run(code.body.terms)
                    self.leave(len(self.stack))
        except Leave as leave:
            self.stack += leave.args
        self.lambdas -= 1
        self.line = line

    def leave(self, most):
        need(self.lambdas)
        results = []
        while self.stack and len(results) < most:
            results.insert(0, self.take_read())
        raise Leave(*results)

    def write(self, end):
        self.output.append(form(self.take_read(), "print", self.follow) + end)


SHORT_WORDS = {
    "=": Machine.assignment,
    "++": lambda m: m.step(1), "--": lambda m: m.step(-1),
    "~": lambda m: m.push(m.fetch(m.take())),
    "]": lambda m: m.push(Index(m.take_read(float))),
    ":": lambda m: m.select(m.take_read(str)),
    "$": lambda m: m.push(Reference(m.take_read(str))),
    "==": lambda m: m.push(equal(m.take_read(), m.take_read(), m.follow)),
    "!=": lambda m: m.push(not equal(m.take_read(), m.take_read(), m.follow)),
    "&&": lambda m: m.logic(False), "||": lambda m: m.logic(True),
    "@": lambda m: m.call(True), "eval": lambda m: m.call(False),
    "return": lambda m: m.leave(1), "break": lambda m: m.leave(len(m.stack)),
    ";": lambda m: m.stack and m.pop(), "...": lambda m: m.stack.clear(),
    "stklen": lambda m: m.push(len(m.stack)),
    "str": lambda m: m.push(form(m.take_read(), "text", m.follow)),
    "print": lambda m: m.write(""), "println": lambda m: m.write("\n"),
}


def outcome_of(source):
    """None if the program is too long-running or its values too large to be worth comparing."""
    machine, error = Machine(), None
    try:
        machine.run(parse(source))
    except Failure:
        error = ("test.ys", machine.line)
    except (OverflowError, RecursionError):
        return None
    return Outcome("".join(machine.output).encode(), error)
