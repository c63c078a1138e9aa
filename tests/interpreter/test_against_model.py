"""Random REPL entries, each checked against a plain stack machine.

The translator defers loads and shuffles, moves results to where they will be needed, and merges
checks. After each entry, the stack, the globals and the place of any error must be as if it had
done none of that. MODEL_SEEDS in the environment sets how many sessions to run.
"""

import os
import random
import re
import unittest

import model
from harness import GC_STRESS, tpost

VALUES = ["0", "1", "2", "3", "7", "-1", "-4", "0.5", "-0.5", "true", "false", "null", '"s"',
          "{1 2 3}", "{}", "&a", "&b", "&c"]
STEPS = (
    [[value] for value in VALUES]
    + [[name] for name in model.FUNCTIONS]
    + [[name] for name in model.SHUFFLES] * 6
    + [[name] for name in ("read", "write", "get", "set", "push", "pop")] * 2
    + [["&" + name, access] for name in "abc" for access in ("read", "write")] * 3
    + [[depth, "pick"] for depth in ("0", "2", "3", "15", "20")]
    + [["depth"], ["div", "floor"]]
)
TESTS = [[]] + [[name] for name in ("lt", "gt", "lte", "gte", "eq", "neq", "and", "or", "xor")]
SHOW_GLOBALS = "{ } dup &a read push dup &b read push dup &c read push"


class Entry:
    """An entry that is run as it is generated, so that it fails only now and then."""

    def __init__(self, machine, rng):
        self.machine, self.rng = machine, rng
        self.text, self.error = "", None
        self.label_count = 0
        self.recklessness = rng.choice([0, 0.01, 0.2])

    def attempt(self, tokens):
        """Runs the tokens and adds them, or does neither. Only the last may change the heap."""
        before, text = list(self.machine.stack), self.text
        for token in tokens:
            column = len(text) + 1
            text += token + " "
            try:
                self.run(token)
            except (model.Failure, model.Unsupported) as problem:
                if isinstance(problem, model.Failure) and self.rng.random() < self.recklessness:
                    self.error = self.error or f"{problem} 1:{column}"
                    self.text += "".join(token + " " for token in tokens)
                    return True
                self.machine.stack = before
                return False
        self.text = text
        return True

    def run(self, token):
        if token in ("jumpif", "callif"):
            self.taken, _ = self.machine.pop(bool, model.Label)
        else:
            self.machine.run(token)

    def add_dead_code(self):
        for _ in range(self.rng.randrange(4)):
            self.text += " ".join(self.rng.choice(STEPS)) + " "

    def add_steps(self, count):
        for _ in range(count):
            if self.error:
                return self.add_dead_code()
            if self.rng.random() < 0.1:
                self.add_branch()
            else:
                self.attempt(self.rng.choice(STEPS))

    def add_branch(self):
        self.label_count += 1
        label = f"@l{self.label_count}"
        kind = self.rng.choice(["jumpif", "callif"])
        test = self.rng.choice(TESTS) + ["not"] * self.rng.randrange(3)
        target = [label] + self.rng.choice([[], [], ["dup", "drop"]])
        self.taken = False
        if not self.attempt(test + target + [kind]):
            return
        is_run = self.taken if kind == "callif" else not self.taken
        if kind == "callif":
            self.text += f"{label}_done jump {label}: "
        if is_run:
            self.add_steps(self.rng.randrange(6))
        else:
            self.add_dead_code()
        self.text += f"ret {label}_done: " if kind == "callif" else f"{label}: "


def shown(stack):
    return [" | ".join(map(model.show, stack))] if stack else []


def generate_session(rng, length):
    """Yields each entry, with the lines that it must print and its error."""
    machine = model.Machine()
    for _ in range(length):
        before = list(machine.stack)
        entry = Entry(machine, rng)
        entry.add_steps(rng.choice([3, 10, 30, 300]))
        if entry.error:
            machine.stack = before
        yield entry.text, shown(machine.stack), entry.error

        values = [machine.globals.get(model.Global(name)) for name in "abc"]
        yield SHOW_GLOBALS, shown(machine.stack + [values]), None
        keep = min(len(machine.stack), rng.choice([0, 1, 2, 3, 30]))
        drops = "drop " * (len(machine.stack) + 1 - keep)
        del machine.stack[keep:]
        yield drops, shown(machine.stack), None


class AgainstModel(unittest.TestCase):
    def check_session(self, seed):
        session = list(generate_session(random.Random(seed), 40 if GC_STRESS else 300))
        result = tpost(stdin="".join(entry + "\n" for entry, _, _ in session))
        self.assertEqual(result.status, 0, result.err[-2000:])
        lines = (line for line in result.out.splitlines() if not line.startswith("/Globals:"))
        errors = (f"{code} {place}" for place, code in
                  re.findall(r"^<repl>:(\d+:\d+): error\[(\w+)\]", result.err, re.MULTILINE))
        for entry, expected_lines, error in session:
            for line in expected_lines:
                self.assertEqual(next(lines, None), line, entry)
            if error:
                self.assertEqual(next(errors, None), error, entry)
        self.assertEqual([*lines, *errors], [])
        self.assertTrue(any(error for _, _, error in session))

    def test_random_sessions(self):
        for seed in range(int(os.environ.get("MODEL_SEEDS", 10))):
            with self.subTest(seed=seed):
                self.check_session(seed)
