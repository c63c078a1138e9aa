"""The reference model's scopes, variables and selectors."""

from contextlib import contextmanager
from dataclasses import dataclass

from model_values import Failure, Reference, copy, need, of_type, whole

MOST_SIZE = 3000


@dataclass(frozen=True)
class Index:
    number: float


@dataclass(frozen=True)
class Member:
    below: object  # the item that it has merged into, or None
    name: str


@dataclass(frozen=True)
class Tie:
    """Stands for a variable, or a part of one. A variable is a list of its one value."""
    variable: list
    path: tuple


class Variables:
    """Scopes and places. A place is a container with a key."""

    def __init__(self):
        self.scopes = [{}]

    @contextmanager
    def scope(self):
        self.scopes.append({})
        try:
            yield
        finally:
            self.scopes.pop()

    def scope_of(self, name):
        return next((scope for scope in reversed(self.scopes) if name in scope), None)

    def tie_for(self, reference):
        """The end of a reference's chain."""
        for _ in range(50):
            need(self.scope_of(reference.name))
            found = self.scope_of(reference.name)[reference.name]
            tie = found if isinstance(found, Tie) else Tie(found, ())
            need(tie.variable)
            if not isinstance(reference := tie.variable[0], Reference):
                return tie
        raise Failure

    def settle(self, container, key):
        if not isinstance(container[key], Reference):
            return container, key
        tie = self.tie_for(container[key])
        return self.walk((tie.variable, 0), tie.path)

    def walk(self, place, selectors, creates=False):
        for selector in selectors:
            container, key = self.settle(*place)
            value = container[key]
            if isinstance(selector, Index):
                need(-len(of_type(value, list)) <= whole(selector.number) < len(value))
                place = value, whole(selector.number)
            elif selector in of_type(value, dict) or creates:
                value.setdefault(selector, {})
                place = value, selector
            else:
                need(selector == "keys")
                place = [list(value)], 0
        return place

    def locate(self, operand, creates=False):
        return self.walk(self.settle([operand[0]], 0), operand[1:], creates)

    def exists(self, operand):
        try:
            self.locate(operand)
        except Failure:
            return False
        return True

    def look(self, operand):
        container, key = self.settle(*self.locate(operand))
        return container[key]

    def follow(self, value):
        return self.look((value,))

    def read(self, operand):
        return copy(self.look(operand))

    def fetch(self, operand):
        container, key = self.locate(operand)
        return copy(container[key])

    def keep(self, operand):
        return operand[0] if len(operand) == 1 else self.fetch(operand)

    def assign(self, operand, value):
        if len(str(value)) > MOST_SIZE * 10:
            raise OverflowError
        if isinstance(value, Reference) and len(operand) == 1 and self.is_loop(operand[0], value):
            return
        if not self.exists(operand[:1]):
            need(len(operand) == 1 or isinstance(operand[1], str))
            self.scopes[-1][operand[0].name] = [{}]
        container, key = self.locate(operand, creates=True)
        container[key] = value

    def is_loop(self, target, reference):
        if self.exists((target,)) and self.exists((reference,)):
            (a, a_key), (b, b_key) = self.locate((target,)), self.locate((reference,))
            return a is b and a_key == b_key
        if not self.exists((reference,)):
            raise OverflowError  # a broken alias is not worth modelling
        return False
