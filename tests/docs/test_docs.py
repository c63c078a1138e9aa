"""Runs every example in README.md and docs/, each page in a folder of its own."""

import os
import shutil
import subprocess

from harness import ROOT, TPOST, TpostTest
from pages import PROGRAM_KINDS, console_steps, find_examples, split_transcript


class PageTest(TpostTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples")

    def check(self, example):
        getattr(self, "check_program" if example.kind in PROGRAM_KINDS
                else "check_" + example.kind)(example)

    def check_program(self, example):
        if example.name:
            self.write(example.name, example.text)
        file = f"example.{example.kind}"
        self.write(file, example.text)
        parts = example.parts
        if example.name and not parts:
            return  # the blocks that use the file show what it does
        for mode in ("--interpret", "-O2"):
            result = self.tpost("run", mode, file, stdin=parts.get("input", ""))
            self.assertEqual(result.out, parts.get("output", ""), mode)
            self.assertEqual(result.err, parts.get("error", ""), mode)
            if "error" not in parts:
                self.assertEqual(result.status, 0, mode)

    def check_console(self, example):
        path = {"PATH": f"{TPOST.parent}{os.pathsep}{os.environ['PATH']}"}
        for command, pattern in console_steps(example.text):
            result = self.execute("bash", "-c", command, env=path, stderr=subprocess.STDOUT)
            self.assertRegex(result.out, rf"\A{pattern}\Z", command)
            if not result.out:
                self.assertEqual(result.status, 0, command)

    def check_repl(self, example):
        typed, printed = split_transcript(example.text)
        options = [f"--language={example.name}"] if example.name else []
        result = self.tpost(*options, stdin=typed, stderr=subprocess.STDOUT)
        self.assertEqual(result.out, printed)


class Pages(PageTest):
    """Has a test for each page."""

    maxDiff = None


def page_test(path):
    def test(self):
        examples = find_examples(path.read_text())
        for example in examples:
            with self.subTest(f"{path.name}:{example.line}"):
                if example.kind in PROGRAM_KINDS and example.name and not example.parts:
                    self.assertIn(example.name, "".join(other.text for other in examples))
                self.check(example)
    return test


for page in [*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")]:
    setattr(Pages, "test_" + page.stem.lower(), page_test(page))


class WrongExamples(PageTest):
    def test_each_kind_of_mistake_is_noticed(self):
        pages = ["```tpost\n1 println\n```\n```output\n2\n```\n",
                 "```tpost\n1 println\n```\n",
                 "```tpost\n3 quit\n```\n",
                 "```tpost\nad\n```\n```error\nsomething else\n```\n",
                 "```console\n$ echo a; echo b\n...\na\n```\n",
                 "```console\n$ false\n```\n",
                 "```repl\n>>> 1 2\n3\n```\n"]
        for text in pages:
            (example,) = find_examples(text)
            with self.subTest(text), self.assertRaises(AssertionError):
                self.check(example)

    def test_stray_output_is_noticed(self):
        with self.assertRaises(ValueError):
            find_examples("```output\n1\n```\n")
