"""What the language server does for every language."""

import re

from client import ServerTest
from harness import language_names

# By name: the extension, a sound program that uses `dup`, and one that `check` finds fault with.
SAMPLES = {
    "turtlepost": (".tpost", "1 dup add println", "1 println\n@again: 1 @again jump"),
    "yodascript": (".ys", "1 { dup } eval + println", '1 println\n"open'),
    "tsrp": (".tsrp", "1 dup", '1\n"open'),
    "rpn": (".rpn", ":1 dup echo", ":1\nnowhere"),
}


class EveryLanguage(ServerTest):
    def test_diagnostics_are_those_of_check_and_come_from_unsaved_text(self):
        for language in language_names():
            extension, sound, faulty = SAMPLES[language]
            name = "main" + extension
            with self.subTest(language):
                self.write(name, faulty)
                expected = re.findall(r"^.*:(\d+):(\d+): (\w+)\[(\w+)\]: (.*)",
                                      self.tpost("check", "-Wall", name).err, re.MULTILINE)
                self.assertTrue(expected)
                self.open(name, sound)
                self.assertEqual(self.diagnostics(name), [])
                self.write(name, sound)
                self.change(name, faulty)
                self.diagnostics(name)
                self.assertEqual(expected, [
                    (str(each["range"]["start"]["line"] + 1),
                     str(each["range"]["start"]["character"] + 1),
                     {1: "error", 2: "warning"}[each["severity"]], each["code"],
                     each["message"].split("\n")[0])
                    for each in self.published[name]["diagnostics"]])

    def test_hover_and_completion_say_what_the_repl_does(self):
        for language in language_names():
            with self.subTest(language):
                answer = self.tpost(f"--language={language}", stdin="?dup\n").out
                effect, meaning = re.search(r"dup (\( .* \))  (.+)", answer).groups()
                self.open("script", SAMPLES[language][1], language)
                self.assertIn(f"dup {effect}\n```\n{meaning}", self.hover("script", "d|up"))
                items = self.ask("completion", "script", "du|p")
                (item,) = [each for each in items if each["label"] == "dup"]
                self.assertEqual((item["detail"], item["documentation"]), (effect, meaning))
