"""What `cmake --install` puts in a prefix. scripts/test-packages tries the slower ways."""

import os
import re

from harness import ROOT, TPOST, TpostTest


class Prefix(TpostTest):
    def setUp(self):
        super().setUp()
        cmake = os.environ.get("CMAKE", "cmake")
        self.assert_succeeded(
            self.execute(cmake, "--install", TPOST.parent, "--prefix", self.folder / "first"))
        self.prefix = (self.folder / "first").rename(self.folder / "moved here")

    def complete(self, line):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _tpost; '
                  'echo "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/tpost"
        return self.execute("bash", "-c", script, completion, *line.split(" ")).out.split()

    def test_the_command_works_after_moving(self):
        self.write("answer.tpost", "6 7 mul println")
        self.assert_succeeded(self.execute(self.prefix / "bin/tpost", "answer.tpost"), "42\n")
        self.assertTrue((self.prefix / "lib/libtpost_runtime.a").is_file())

    def test_libraries_are_not_loaded_from_the_current_folder(self):
        self.write("libedit.so.2", "no library")
        for command in (TPOST, self.prefix / "bin/tpost"):
            self.assert_succeeded(self.execute(command, "--version"))

    def test_the_manual_page_has_the_version(self):
        version = self.tpost("--version").out.split()[1]
        self.assertIn(f'"tpost {version}"', (self.prefix / "share/man/man1/tpost.1").read_text())

    def test_vim_knows_every_operation(self):
        table = (ROOT / "runtime/turtlepost/words.def").read_text()
        syntax = (self.prefix / "share/vim/vimfiles/syntax/tpost.vim").read_text()
        keywords = " ".join(re.findall(r"keyword tpost(?:Operation|Control) (.*)", syntax))
        self.assertCountEqual(keywords.split(), re.findall(r'^WORD\(.*?"(\w+)"', table, re.M))

    def test_bash_completes_commands_options_and_sources(self):
        self.write("game.tpost", "")
        self.write("game.txt", "")
        for line, words in {
            "tpost b": ["build", "bench"],
            "tpost run --i": ["--interpret"],
            "tpost build --i": [],
            "tpost build --emit = l": ["llvm"],
            "tpost check g": ["game.tpost"],
            "tpost run game.tpost g": ["game.tpost", "game.txt"],
        }.items():
            self.assertCountEqual(self.complete(line), words, line)
