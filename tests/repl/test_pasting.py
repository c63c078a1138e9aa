"""Pasting and typing ahead in the REPL, with the tutorial's programs."""

import re

from harness import ROOT
from pages import find_examples
from session import CTRL_C, CTRL_D, LEFT, UP, ReplTest, pasted

TUTORIAL = [example for example in find_examples((ROOT / "docs/tutorial.md").read_text())
            if example.kind == "tpost" and "output" in example.parts]


def program_with(word):
    return next(example for example in TUTORIAL if word in example.text)


class Tutorial(ReplTest):
    def paste_each(self, as_sent):
        self.assertGreaterEqual(len(TUTORIAL), 5)
        repl = self.start()
        for example in TUTORIAL:
            with self.subTest(line=example.line):
                repl.send(as_sent(example.text))
                typed = example.parts.get("input", "")
                repl.type(typed)
                shown = re.escape(typed + example.parts["output"])
                self.assertRegex(repl.await_prompt(), rf"\A{shown}(/Globals.*\n)?(0\n)?\Z")
        self.assertRegex(repl.enter("5 @factorial call println"), "^120\n")

    def test_each_program_can_be_pasted(self):
        self.paste_each(pasted)

    def test_also_on_a_terminal_that_does_not_mark_pastes(self):
        self.paste_each(lambda text: text.replace("\n", "\r"))

    def test_the_loop_can_be_typed(self):
        repl = self.start()
        prompts = [">>> ", "... ", "... ", "... ", ">>> ", ">>> "]
        outputs = map(repl.enter, program_with("Liftoff").text.splitlines(), prompts)
        self.assertEqual("".join(outputs), "3\n" "3\n2\n1\n0\n" "Liftoff\n0\n")

    def test_the_subroutine_can_be_typed_and_then_called(self):
        repl = self.start()
        call, _, _, *body, last = program_with("@factorial:").text.splitlines()
        for line in body:
            repl.enter(line, "... ")
        self.assertEqual([repl.enter(last), repl.enter(call)], ["", "3628800\n"])


class Pasting(ReplTest):
    def test_a_paste_keeps_its_tabs_and_is_one_entry(self):
        repl = self.start()
        text = '"pr\té" "pr\\té" eq\n\tdup\tdrop\n2\t3\n'
        for keys in (pasted(text), text, text.replace("\n", "\r\n")):
            repl.send(keys)
            self.assertEqual(repl.await_prompt(), "true | 2 | 3\n")
            repl.enter("drop drop drop")
        self.assertEqual(repl.enter('"pr\tx"\tlen\t1\tadd'), "5\n")

    def test_without_a_last_line_end_it_can_be_edited(self):
        self.assertEqual(self.start().enter("1 " + pasted("2\n4") + LEFT + "3 "), "1 | 2 | 3 | 4\n")

    def test_an_error_gives_its_line_and_nothing_runs(self):
        repl = self.start()
        repl.send(pasted("1\n2\n\toops\n"))
        self.assertRegex(repl.await_prompt(), r"^<repl>:3:2: error")
        self.assertEqual(repl.enter("depth"), "0\n")

    def test_a_long_paste_arrives_whole(self):
        repl = self.start()
        repl.send(pasted("0\n" + "1 add\n" * 3000 + f'"{"x" * 6000}" len\n'))
        self.assertEqual(repl.await_prompt(), "3000 | 6000\n")

    def test_history_recalls_a_paste_whole_and_files_it_by_lines(self):
        self.write(self.history, "old \\n entry\\\n")
        repl = self.start()
        repl.enter(pasted("1\n\n\t2\n\t2"))
        self.assertEqual(repl.enter(UP), "1 | 2 | 2 | 1 | 2 | 2\n")
        self.assertEqual(self.history.read_text(), "old \\n entry\\\n1\n\t2\n\t2\n")


class TypingAhead(ReplTest):
    def type_while_busy(self, repl, code, keys):
        """The entry waits for a file that appears only after the keys."""
        repl.send(f'@wait: 0.01 sleep "go" exists not @wait jumpif {code}\n')
        repl.wait_until(lambda: not repl.is_raw())
        repl.type(keys)
        self.write("go", "")

    def test_each_line_is_an_entry_and_ctrl_d_still_leaves(self):
        repl = self.start()
        self.type_while_busy(repl, "1", "2\ndrop drop drop\n3 add\n" + CTRL_D)
        self.assertEqual(repl.finish(), 0)
        self.assertRegex(repl.seen, r"(?s)1 \| 2\n.*TP0001.*1 \| 5\n")

    def test_input_and_key_take_only_their_share(self):
        repl = self.start()
        self.type_while_busy(repl, "input key", "Ada\nx1\ninput\nBob\n2 ")
        repl.expect('"Ada" | "x" | 1 | "Bob"\n')
        repl.await_prompt()
        self.assertEqual(repl.enter("3"), '"Ada" | "x" | 1 | "Bob" | 2 | 3\n')

    def test_lines_that_arrive_at_once_but_are_no_program_go_one_by_one(self):
        repl = self.start()
        repl.type("input\nAda\nlen\n")
        repl.expect('"Ada"\n')
        repl.expect("3\n")
        self.assertEqual(self.history.read_text(), "input\nlen\n")

    def test_ctrl_c_discards_it(self):
        repl = self.start()
        repl.send(pasted('"GO" lower println @l: @l jump\n') + "7\n")
        repl.expect("go\n")
        repl.type(CTRL_C)
        repl.await_prompt()
        self.assertEqual(repl.enter("depth"), "0\n")
