"""How the linker is chosen and run, and what happens when that goes wrong."""

import os
import signal

from common import CommandTest
from harness import TIMEOUT, unsanitized


class Linker(CommandTest):
    def build_with(self, linker):
        return self.tpost("build", "hello.tpost", env={"CC": linker})

    def start_slow_build(self, afterwards="", **options):
        """Returns once the linker is at work. It goes on when the pipe returned is closed."""
        os.mkfifo(self.folder / "gate")
        linker = self.write_script("slow", f"mktemp; cat gate; {afterwards}")
        process = self.start("build", "hello.tpost", env={"CC": linker}, **options)
        return process, self.enterContext(open(self.folder / "gate", "wb", buffering=0))

    @unsanitized
    def test_cc_may_hold_arguments_or_spaces(self):
        spy = self.write_script("my tools/cc", 'echo "$1" > seen; exec cc "$@"')
        self.assert_succeeded(self.build_with(spy))
        self.assertRegex((self.folder / "seen").read_text(), r"\.o$")
        (self.folder / "spy").symlink_to(spy)
        self.assert_succeeded(self.build_with(" ./spy  -DA=$(x);* "))
        self.assertEqual((self.folder / "seen").read_text(), "-DA=$(x);*\n")
        self.assert_succeeded(self.execute("./hello"), "hello\n")

    def test_an_empty_cc_means_the_default(self):
        self.assert_succeeded(self.build_with(""))

    def test_a_missing_linker_is_explained(self):
        self.assert_refused(self.build_with("absent"), "cannot run the linker 'absent'", "CC")

    def test_a_failing_linker_is_explained(self):
        for body, parts in {
            "echo cannot find -lffi >&2; exit 3": ["status 3", "cannot find -lffi", "libffi-dev"],
            "kill -9 $$": ["was killed"],
            "true": ["wrote no executable"],
        }.items():
            self.assert_refused(self.build_with(self.write_script("bad", body)), *parts)
            self.assertFalse((self.folder / "hello").exists())

    def test_an_interrupted_build_leaves_nothing_behind(self):
        output = self.write("hello", "old")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            process, _ = self.start_slow_build(
                preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            process.send_signal(number)
            self.assertEqual(process.wait(TIMEOUT), -number)
            self.assertEqual(output.read_text(), "old")
            (self.folder / "gate").unlink()

    @unsanitized
    def test_ignored_signals_stay_ignored(self):
        def ignore():
            signal.signal(signal.SIGHUP, signal.SIG_IGN)
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        process, gate = self.start_slow_build('exec cc "$@"', preexec_fn=ignore)
        process.send_signal(signal.SIGHUP)
        gate.close()
        self.assertEqual(process.wait(TIMEOUT), 0)
        self.assert_succeeded(self.execute("./hello"), "hello\n")
