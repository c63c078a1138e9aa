"""`tpost run` is as transparent as running the program itself."""

import signal

from common import CommandTest
from harness import MODES, TIMEOUT, TPOST

PROMPT = '"name? " print input println'


class Run(CommandTest):
    def test_the_word_run_is_optional(self):
        for arguments in ([], ["-O1"], ["run", "-O3", "-g", "--cpu=native"]):
            self.assert_succeeded(self.tpost(*arguments, "hello.tpost"), "hello\n")

    def test_arguments_input_and_status_pass_through(self):
        for mode in MODES:
            result = self.run_source("args println input println 7 quit", mode,
                                     "--help", "a b", "", "--", stdin="typed\n")
            self.assertEqual(result.out, '{ "--help" "a b" "" "--" }\ntyped\n')
            self.assertEqual(result.status, 7)

    def test_code_on_the_command_line(self):
        for mode in ("--interpret", "-O0"):
            result = self.tpost(mode, "-e", '"hello.tpost" include args println input println',
                                "-e", "a b", stdin="typed\n")
            self.assert_succeeded(result, 'hello\n{ "-e" "a b" }\ntyped\n')
            self.assertRegex(self.tpost(mode, "-e", "-1 println\n drop").err,
                             r"^<code>:2:2: error\[TP0001\].*\n +2 \|  drop\n")
        self.assert_succeeded(self.tpost("-e", ""), "")
        self.assert_refused(self.tpost("-e"), "'-e' needs a value", status=2)

    def test_a_script_runs_by_its_first_line(self):
        script = self.write("script", "#!/usr/bin/env tpost\nargs println")
        script.chmod(0o755)
        result = self.execute(script, "x", env={"PATH": f"{TPOST.parent}:/usr/bin:/bin"})
        self.assert_succeeded(result, '{ "x" }\n')

    def test_the_program_inherits_nothing_of_the_build(self):
        source = ('"TMPDIR" getenv println { "sh" "-c" '
                  '"ls /proc/self/fd; ls $TMPDIR; grep SigBlk /proc/self/status" } spawn')
        interpreted = self.run_source(source, "--interpret")
        self.assertRegex(interpreted.out, f"^{self.temporary}\n0\n1\n2\n3\n")
        self.assert_succeeded(self.run_source(source, "-O0"), interpreted.out)

    def test_a_prompt_appears_and_a_signal_ends_the_wait(self):
        self.write("ask.tpost", PROMPT)
        for mode in MODES:
            process = self.start("run", mode, "ask.tpost")
            self.assertEqual(process.stdout.read(6), b"name? ")
            process.terminate()
            self.assertEqual(process.wait(TIMEOUT), -signal.SIGTERM)

    def test_output_comes_before_an_error(self):
        self.write("fail.tpost", '"first" println drop')
        for mode in MODES:
            result = self.execute("sh", "-c", '"$0" run $1 fail.tpost 2>&1', TPOST, mode)
            self.assertRegex(result.out, r"^first\nfail.tpost:1:17: error\[TP0001\]")

    def test_a_closed_pipe_stops_the_program_quietly(self):
        self.write("yes.tpost", '@again: "y" println @again jump')
        for mode in MODES:
            for ignores_sigpipe in (False, True):
                process = self.start("run", mode, "yes.tpost", restore_signals=not ignores_sigpipe)
                self.assertEqual(process.stdout.readline(), b"y\n")
                process.stdout.close()
                process.wait(TIMEOUT)
                self.assertEqual(process.stderr.read(), b"")

    def test_a_full_disk_is_an_error(self):
        for mode in MODES:
            with open("/dev/full", "w") as full:
                self.assert_refused(self.tpost("run", mode, "hello.tpost", stdout=full),
                                    "TP0017", "No space left")

    def test_an_unusable_tmpdir_does_no_harm(self):
        self.assert_succeeded(self.tpost("hello.tpost", env={"TMPDIR": "/absent"}), "hello\n")

    def test_trace_implies_the_interpreter(self):
        result = self.tpost("run", "--trace", "hello.tpost", env={"CC": "false"})
        self.assert_succeeded(result, "hello\n")
        self.assertIn("println", result.err)
