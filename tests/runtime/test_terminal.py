"""The terminal operations, on a pseudo-terminal."""

import os
import signal
from pathlib import Path

from harness import TPOST, TpostTest
from terminal import Terminal

RED, DEFAULT = "\033[31m", "\033[39m"


class OnATerminal(TpostTest):
    def start(self, source, **options):
        self.write("test.tpost", source)
        return Terminal(TPOST, "run", "--interpret", "test.tpost", cwd=self.folder, **options)

    def test_drawing(self):
        source = 'cls 2.9 4 cursor -1 0 0 div cursor "#0a80FF" color "brightred" color width print'
        with self.start(source, columns=57) as terminal:
            self.assertEqual(terminal.finish(), 0)
            self.assertEqual(terminal.seen, "\033[H\033[2J\033[5;3H\033[1;1H"
                                            "\033[38;2;10;128;255m\033[91m57" + DEFAULT)

    def test_no_color(self):
        with self.start('"red" color 1 print input parse', env={"NO_COLOR": 1}) as terminal:
            terminal.expect("1")
            terminal.type("\n")
            self.assertEqual(terminal.finish(), 1)
            self.assertNotIn("\033", terminal.seen)

    def test_keys_are_not_echoed_but_lines_are(self):
        source = '"?" print key len print key ord print key ord print ":" print input len print'
        with self.start(source) as terminal:
            terminal.expect("?")
            terminal.wait_until(terminal.is_raw)
            terminal.type("\033[Aé\033")
            terminal.expect(":")
            terminal.wait_until(lambda: not terminal.is_raw())
            terminal.type("abc\n")
            self.assertEqual(terminal.finish(), 0)
            self.assertEqual(terminal.seen, "?323327:abc\n3")

    def test_output_does_not_wait_for_a_busy_program(self):
        for source in ('"shown" print', '"shown" print "" len drop', '"shown" trim println'):
            with self.start(source + " @spin: @spin jump") as terminal:
                self.assertEqual(terminal.expect("shown"), "")

    def test_every_way_out_restores_the_terminal(self):
        ways = [("", "k", 0), ("3 quit", "k", 3), ("parse", "k", 1), ("", "\x03", -signal.SIGINT),
                ('4 "" "void exit(int)" ccall', "k", 4), ("", None, -signal.SIGTERM)]
        for ending, keys, status in ways:
            source = f'"red" color "?" print key {ending}'
            with self.subTest(status), self.start(source) as terminal:
                terminal.expect(RED + "?")
                terminal.wait_until(terminal.is_raw)
                if keys:
                    terminal.type(keys)
                else:
                    terminal.process.terminate()
                self.assertEqual(terminal.finish(), status)
                self.assertEqual(terminal.mode(), terminal.initial_mode)
                self.assertIn("?" + DEFAULT, terminal.seen)


class UnderAShell(TpostTest):
    """An interactive bash has a raw mode of its own while it shows its prompt."""

    def setUp(self):
        super().setUp()
        self.write("game.tpost", '"key? " print key print "line? " print input len println')
        self.shell = self.enterContext(Terminal(
            "bash", "--norc", "-i", cwd=self.folder,
            env={"PS1": "$ ", "HISTFILE": "", "GAME": TPOST, "INPUTRC": "/dev/null"}))
        self.shell.expect("$ ")

    def finish_game(self):
        self.shell.type("fg\n")
        self.shell.expect("game.tpost")
        self.shell.wait_until(lambda: self.shell.is_raw() and self.game_is_in_front())
        self.shell.type("k")
        self.shell.expect("kline? ")
        self.shell.wait_until(lambda: self.shell.mode() == self.shell.initial_mode)
        self.shell.type("abc\x7f\n")
        self.shell.expect("2\n")

    def game_is_in_front(self):
        return os.tcgetpgrp(self.shell.master) != self.shell.process.pid

    def test_a_game_that_starts_in_the_background(self):
        os.mkfifo(self.folder / "gate")
        self.shell.type('set -b; (: < gate; exec "$GAME" --interpret game.tpost) &\n')
        self.shell.expect("\n")
        self.shell.expect("$ ")
        self.shell.wait_until(self.shell.is_raw)
        (self.folder / "gate").write_text("")
        self.shell.expect("Stopped")
        self.shell.expect("game.tpost")
        self.finish_game()

    def stop_and_resume(self, number):
        self.shell.type('"$GAME" --interpret game.tpost\n')
        self.shell.expect("key? ")
        self.shell.wait_until(self.shell.is_raw)
        game = os.tcgetpgrp(self.shell.master)
        self.shell.wait_until(lambda: ") S" in Path(f"/proc/{game}/stat").read_text())
        os.kill(game, number)
        self.shell.expect("Stopped")
        self.shell.expect("$ ")
        self.finish_game()

    def test_a_game_that_is_suspended(self):
        self.stop_and_resume(signal.SIGTSTP)

    def test_a_game_that_is_stopped_without_warning(self):
        self.stop_and_resume(signal.SIGSTOP)
