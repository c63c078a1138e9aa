"""The command line itself, and `tpost check`."""

import re

from common import CommandTest
from harness import ROOT

DOOMED = '"before" println 1 "a" add'


class Usage(CommandTest):
    def test_help_and_version(self):
        for arguments in (["--help"], ["-h"], ["build", "--help"], ["build", "x", "-h"]):
            result = self.tpost(*arguments)
            self.assert_succeeded(result)
            self.assertRegex(result.out, "^usage: tpost")
        self.assertRegex(self.tpost("--version").out, r"^tpost \d+\.\d+\.\d+ \(LLVM \d+\..*\)\n$")

    def test_every_option_is_documented_and_completed(self):
        options = re.findall(r'^    \{"(-[^"]+)"', (ROOT / "driver/options.c").read_text(), re.M)
        self.assertIn("--emit", options)
        pages = [self.tpost("--help").out] + [
            (ROOT / name).read_text().replace("\\-", "-")
            for name in ("docs/command.md", "packaging/tpost.1.in", "packaging/completion.bash")]
        for page in pages:
            self.assertEqual([option for option in options if option not in page], [])

    def test_wrong_usage_has_status_2(self):
        for line, explanation in {
            "run": "needs a source file",
            "check": "needs a source file",
            "-O2": "needs a source file",
            "build a.tpost b.tpost": "one source file",
            "build hello.tpost -o": "'-o' needs a value",
            "build hello.tpost --cpu=": "'--cpu' needs a value",
            "build hello.tpost --emit=wasm": "the forms are exe, obj",
            "build hello.tpost -o -": "is for text",
            "build hello.tpost -O4": "the levels are",
            "build --interpret hello.tpost": "'tpost build' does not take '--interpret'",
            "run -o x hello.tpost": "'tpost run' does not take '-o'",
            "run --interpet hello.tpost": "did you mean '--interpret'?",
            "biuld hello.tpost": "did you mean 'tpost build'?",
            "help": "did you mean 'tpost --help'?",
        }.items():
            with self.subTest(line):
                result = self.tpost(*line.split())
                self.assert_refused(result, explanation, "tpost --help", status=2)
                self.assertEqual(result.out, "")

    def test_files_may_look_like_options_or_commands(self):
        self.write("-x.tpost", "1 println")
        self.write("rum", "2 println")
        self.assert_succeeded(self.tpost("run", "--interpret", "--", "-x.tpost"), "1\n")
        self.assert_succeeded(self.tpost("rum"), "2\n")

    def test_build_keeps_off_the_sources_of_every_language(self):
        for name in ("a.ys", "a.tsrp", "a.rpn"):
            path = self.write(name, "kept")
            self.assert_refused(self.tpost("build", "hello.tpost", "-o", name), "would overwrite")
            self.assertEqual(path.read_text(), "kept")

    def test_help_to_a_full_disk_fails(self):
        with open("/dev/full", "w") as full:
            self.assert_refused(self.tpost("--help", stdout=full), "No space left")


class Check(CommandTest):
    def test_a_sound_program_is_silent_and_not_run(self):
        result = self.tpost("check", "hello.tpost")
        self.assertEqual((result.status, result.out, result.err), (0, "", ""))

    def test_every_file_is_checked(self):
        self.write("a.tpost", "1 2 ad")
        self.write("b.tpost", "@nowhere")
        result = self.tpost("check", "a.tpost", "absent.tpost", "b.tpost", "hello.tpost")
        self.assert_refused(result, "a.tpost:1:5: error[TP0004]", "b.tpost:1:1: error[TP0005]",
                            "error[TP0023]: cannot read 'absent.tpost': No such file")

    def test_check_and_build_warn_and_run_does_not(self):
        self.write("doomed.tpost", DOOMED)
        for command in ("check", "build"):
            self.assert_refused(self.tpost(command, "doomed.tpost"), "1:24: warning[TP0003]",
                                status=0)
        result = self.tpost("run", "doomed.tpost")
        self.assertEqual((result.out, result.error), ("before\n", "TP0003 1:24"))

    def test_wall_adds_likely_mistakes_and_makes_a_run_warn(self):
        self.write("grows.tpost", "@again: 1 eof not @again jumpif")
        self.assertEqual(self.tpost("check", "grows.tpost").err, "")
        for command in ("check", "--interpret"):
            self.assert_refused(self.tpost(command, "-Wall", "grows.tpost"), "warning[", status=0)

    def test_werror_stops_every_command(self):
        self.write("doomed.tpost", DOOMED)
        self.write("open.tpost", "1 println / never closed")
        for command in (["check"], ["build"], ["bench"], ["run"], ["run", "--interpret"]):
            for name, error in (("doomed", "TP0003 1:24"), ("open", "TP0026 1:11")):
                result = self.tpost(*command, "-Werror", f"{name}.tpost")
                self.assertEqual((result.status, result.out, result.error), (1, "", error))
                self.assertFalse((self.folder / name).exists())

    def test_colour_is_for_terminals_only(self):
        self.write("a.tpost", "ad")
        self.assertNotIn("\033", self.tpost("check", "a.tpost").err)
        self.assertIn("\033[", self.errors_on_a_terminal("check", "a.tpost"))
        plain = self.errors_on_a_terminal("check", "a.tpost", env={"NO_COLOR": "1"})
        self.assertRegex(plain, r"^a.tpost:1:1: error[^\033]*$")
