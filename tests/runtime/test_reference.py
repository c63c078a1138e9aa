"""docs/operations.md against the table of words."""

import re
import unittest

from harness import ROOT


class Reference(unittest.TestCase):
    def test_every_operation_is_listed_once_with_its_effect(self):
        table = (ROOT / "runtime/turtlepost/words.def").read_text()
        rows = re.findall(r'^WORD\(\w+, +\w+, +"(\w+)", +"(.*?)",', table, re.M)
        self.assertEqual(len(rows), table.count("\nWORD("))
        page = (ROOT / "docs/operations.md").read_text()
        entries = re.findall(r"^\| (`.*?`)[ *]* \| `(.*?--.*?)` \|", page, re.M)
        listed = [(name, stated) for names, stated in entries for name in re.findall(r"\w+", names)]
        self.assertCountEqual(listed, rows)
