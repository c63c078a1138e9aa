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

    def test_vim_has_a_syntax_for_each_file_type_that_it_detects(self):
        vim = self.prefix / "share/vim/vimfiles"
        types = dict(re.findall(r"\*\.(\w+) .*filetype[ =](\w+)",
                                (vim / "ftdetect/tpost.vim").read_text()))
        self.assertCountEqual(types, ["tpost", "ys", "tsrp", "rpn"])
        syntaxes = {path.stem for path in (vim / "syntax").iterdir()}
        self.assertEqual(len(syntaxes), 1 + len(list(ROOT.glob("packaging/*/syntax.vim"))))
        self.assertLessEqual(syntaxes, set(types.values()))

    def test_the_manual_has_no_dead_link(self):
        links = [page.parent / target for page in (self.prefix / "share/doc/tpost").rglob("*.md")
                 for target in re.findall(r"\]\(([^):#]+)[#)]", page.read_text())]
        self.assertIn(self.prefix / "share/doc/tpost/docs/tutorial.md", links)
        self.assertEqual([link for link in links if not link.exists()], [])

    def test_the_script_for_gdb_is_where_the_manual_says(self):
        self.assertEqual((self.prefix / "share/gdb/auto-load/tpost.py").read_text(),
                         (ROOT / "packaging/gdb_script.py").read_text())

    def test_bash_completes_commands_options_and_sources(self):
        self.write("game.tpost", "")
        for name in ("game.txt", "other.ys", "other.tsrp", "other.rpn", "other.c"):
            self.write(name, "")
        for line, words in {
            "tpost b": ["build", "bench"],
            "tpost run --i": ["--interpret"],
            "tpost build --i": [],
            "tpost build --emit = l": ["llvm"],
            "tpost --language = t": ["turtlepost", "tsrp"],
            "tpost check o": ["other.ys", "other.tsrp", "other.rpn"],
            "tpost check g": ["game.tpost"],
            "tpost run game.tpost g": ["game.tpost", "game.txt"],
        }.items():
            self.assertCountEqual(self.complete(line), words, line)
