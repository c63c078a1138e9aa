"""The REPL on a pseudo-terminal."""

import os
import signal
import stat
import sys

from harness import TPOST, language_names
from session import CTRL_C, CTRL_D, LEFT, MARK_PASTES, UNMARK_PASTES, UP, ReplTest

NON_BLOCKING = "import os, sys; os.set_blocking(0, False); os.execv(sys.argv[1], sys.argv[1:])"


class OnTerminal(ReplTest):
    def test_ctrl_d_leaves_and_restores_the_terminal(self):
        repl = self.start()
        self.assertEqual(repl.enter("2 3"), "2 | 3\n")
        repl.type(CTRL_D)
        self.assertEqual(repl.finish(), 0)
        self.assertEqual(repl.mode(), repl.initial_mode)

    def test_a_signal_at_the_prompt_restores_the_terminal(self):
        repl = self.start()
        repl.process.terminate()
        self.assertEqual(repl.finish(), -signal.SIGTERM)
        self.assertEqual(repl.mode(), repl.initial_mode)
        self.assertTrue(repl.seen.endswith(UNMARK_PASTES))

    def test_the_line_survives_a_resize_and_ctrl_z(self):
        repl = self.start()
        repl.type("1 2")
        repl.expect("1 2")
        for number in (signal.SIGWINCH, signal.SIGTSTP, signal.SIGTSTP):
            repl.process.send_signal(number)
            repl.expect(">>> 1 2")
        self.assertEqual(repl.seen.count(MARK_PASTES), 3)
        self.assertEqual(repl.enter(" add"), "3\n")

    def test_waits_on_a_non_blocking_terminal(self):
        repl = self.start(sys.executable, "-c", NON_BLOCKING, TPOST)
        repl.send("input\n")
        repl.type("Ada\n")
        self.assertRegex(repl.await_prompt(), '"Ada"\n$')
        self.assertIn(" 29999 }", repl.enter("0 30000 range println"))
        self.assertFalse(os.get_blocking(repl.slave))

    def test_explains_a_word(self):
        self.assertEqual(self.start().enter("?sqr\t"),
                         "sqrt ( number -- number )  the square root\n")

    def test_every_language_has_its_own_words(self):
        for language in language_names()[1:]:
            with self.subTest(language):
                repl = self.start(TPOST, f"--language={language}")
                self.assertRegex(repl.enter("?swa\t"), r"^swap \( .* -- .* \)  \w")
                repl.type("jumpi\t")
                repl.expect("\a")  # there is no such word
                self.assertNotIn("TurtlePost", repl.seen)

    def test_edits_utf8_in_any_locale(self):
        self.assertEqual(self.start(LC_ALL="C").enter(f'"é"{LEFT}{LEFT}ü'), '"üé"\n')

    def test_continuation_prompt(self):
        repl = self.start()
        repl.enter("{ 1", prompt="... ")
        self.assertEqual(repl.enter("2 }"), "{ 1 2 }\n")

    def test_color_unless_no_color(self):
        self.assertEqual(self.start(NO_COLOR=None).enter('1 "a"'),
                         '\x1b[33m1\x1b[0m | \x1b[32m"a"\x1b[0m\n')
        self.assertNotIn("\x1b", self.start().enter("1 &a write drop"))

    def test_displayed_string_sends_no_control_codes(self):
        self.assertEqual(self.start().enter('"\\u001B[2J"'), '"<U+001B>[2J"\n')

    def test_ctrl_c_stops_whatever_runs(self):
        repl = self.start()
        repl.enter("7")
        loops = ["@l: @l jump", "@l: true @l jumpif", "@l @l: dup jump",
                 "@l: @f call @l jump @f: ret"]
        waits = ["1000 sleep", "input", "eof", "key"]
        for code in loops + waits:
            with self.subTest(code=code):
                repl.type(f'1 "GO" lower eprintln {code}\n')
                repl.expect("go\n")
                if code in waits:
                    repl.wait_until(repl.is_asleep)
                repl.type(CTRL_C)
                self.assertRegex(repl.await_prompt(), "interrupted\n7\n$")
        self.assertEqual(repl.enter("0 @l: 1 add dup 9 lt @l jumpif"), "7 | 9\n")

    def test_ctrl_c_at_the_prompt_discards_the_entry(self):
        repl = self.start()
        repl.enter('1 "open', prompt="... ")
        repl.type("more")
        repl.expect("more")
        repl.wait_until(repl.is_asleep)
        repl.type(CTRL_C)
        repl.await_prompt()
        self.assertEqual(repl.enter("2"), "2\n")

    def test_ctrl_c_cuts_a_long_display_short(self):
        repl = self.start()
        repl.type("0 2000 range @l: dup depth 1000 lt @l jumpif\n")
        repl.expect("1999 }")
        repl.type(CTRL_C)
        self.assertLess(repl.await_prompt().count("{"), 500)
        self.assertEqual(repl.enter("@l: drop depth 0 gt @l jumpif 5"), "5\n")

    def test_input_reads_from_the_terminal(self):
        repl = self.start()
        repl.type('"NAME? " lower print input\n')
        repl.expect("name? ")
        repl.type("Ada\n")
        self.assertRegex(repl.await_prompt(), '"Ada"\n$')

    def test_ctrl_d_ends_only_one_input(self):
        repl = self.start()
        for keys, stack in ((CTRL_D, '""'), ("a\n", '"" | "a"')):
            repl.type('"GO" lower println input\n')
            repl.expect("go\n")
            repl.type(keys)
            self.assertRegex(repl.await_prompt(), f"{stack}\n$")

    def test_completes_operations_constants_and_globals(self):
        repl = self.start()
        self.assertEqual(repl.enter("16 sq\t&größe write"), "/Globals: &größe = 4/\n")
        self.assertEqual(repl.enter("\t&gr\tread fal\t"), "4 | false\n")

    def test_completes_labels(self):
        repl = self.start()
        for _ in range(2):
            repl.enter("@square: dup mul ret")
            self.assertEqual(repl.enter("3 @sq\tcall println"), "9\n")

    def test_lists_several_completions(self):
        repl = self.start()
        repl.type("5 pr\t\t")
        repl.expect("print    println\n")
        repl.expect("5 print")
        self.assertEqual(repl.enter("ln"), "5\n")

    def test_history_is_kept_between_runs(self):
        first = self.start()
        for line in ('"é" 1', "drop", "drop", " ", "6 7 mul"):
            first.enter(line)
        self.assertEqual(self.history.read_text(), '"é" 1\ndrop\n6 7 mul\n')
        self.assertEqual(stat.S_IMODE(self.history.stat().st_mode), 0o600)
        second = self.start()
        self.assertEqual(second.enter(UP * 3), '"é" | 1\n')

    def test_history_defaults_to_the_home_folder(self):
        self.start(XDG_STATE_HOME=None).enter("1")
        self.assertEqual((self.folder / ".local/state/tpost/history").read_text(), "1\n")

    def test_long_history_is_cut_back(self):
        self.write(self.history, "".join(f"{number}\n" for number in range(2500)))
        self.start()
        self.assertEqual(self.history.read_text().split(), list(map(str, range(1500, 2500))))

    def test_history_that_cannot_be_saved_is_reported_once(self):
        self.write("state", "a file in the way")
        repl = self.start()
        self.assertRegex(repl.enter("1"), "cannot save the history in .*: Not a directory\n1\n")
        self.assertEqual(repl.enter("2"), "1 | 2\n")
