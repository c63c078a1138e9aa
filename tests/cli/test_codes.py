"""docs/errors.md lists every code, with a program that gives it."""

import re

from common import CommandTest
from harness import ROOT


class Codes(CommandTest):
    def setUp(self):
        super().setUp()
        page = (ROOT / "docs" / "errors.md").read_text()
        self.rows = re.findall(r"^\| (TP\d{4}) \|.*\| (?:`(.*)` )?\|$", page, re.M)

    def test_the_page_lists_just_the_codes_that_exist(self):
        numbers = re.findall(r"TP_CODE_\w+ = (\d+)", (ROOT / "runtime/core/codes.h").read_text())
        self.assertEqual(sorted(code for code, _ in self.rows), [f"TP{n:0>4}" for n in numbers])

    def test_each_example_gives_its_code(self):
        examples = [(code, source) for code, source in self.rows if source]
        self.assertGreater(len(examples), 20)
        for code, source in examples:
            with self.subTest(code):
                self.write("test.tpost", source)
                result = self.tpost("run", "--interpret", "-Wall", "-Werror", "test.tpost")
                self.assertRegex(result.err, rf"^test.tpost:1:\d+: error\[{code}\]")
