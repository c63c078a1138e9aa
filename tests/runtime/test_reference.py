"""docs/operations.md against the operation table."""

import re
import unittest

from harness import ROOT

TYPES = {"n": "number", "b": "boolean", "s": "string", "l": "list", "m": "map", "g": "global",
         "j": "label", "a": "any", "q": "string/list", "c": "list/map", "z": "string/list/map",
         "o": "number/string", "N": "number/null", "S": "string/null"}


def effect(operands, results, purity):
    if purity == "SHUFFLE":
        before, after = "abc"[:len(operands)], ["abc"[int(digit)] for digit in results]
    else:
        before, after = ([TYPES[letter] for letter in letters] for letters in (operands, results))
    return " ".join([*before, "--", *after])


class Reference(unittest.TestCase):
    def test_every_operation_is_listed_once_with_its_effect(self):
        table = (ROOT / "frontend/operations.def").read_text()
        rows = re.findall(r'^OP\(\w+, +"(\w+)", +"(\w*)", +"(\w*)", +\w+, +(\w+),', table, re.M)
        self.assertEqual(len(rows), table.count("\nOP("))
        page = (ROOT / "docs/operations.md").read_text()
        entries = re.findall(r"^\| (`.*?`)[ *]* \| `(.*?--.*?)` \|", page, re.M)
        listed = [(name, stated) for names, stated in entries for name in re.findall(r"\w+", names)]
        self.assertCountEqual(listed, [(name, effect(*rest)) for name, *rest in rows])
