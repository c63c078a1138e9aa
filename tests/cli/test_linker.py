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

    @unsanitized
    def test_any_compiler_and_linker_that_are_installed_will_do(self):
        # Each stands for a toolchain in which only one choice of linker works.
        real = f'PATH="{os.environ["PATH"]}" exec cc "$@"'
        plain = f'case $1 in -fuse-ld=*) echo "cannot find ld" >&2; exit 1; esac; {real}'
        only_lld = f'[ "$1" = -fuse-ld=lld ] && shift && {real}'
        for number, tools in enumerate(({"cc": plain, "ld.gold": "false"},
                                        {"cc": "exit 1", "gcc": plain},
                                        {"clang-99": only_lld, "ld.lld": "false"})):
            with self.subTest(tools=list(tools)):
                for name, body in tools.items():
                    folder = self.write_script(f"tools {number}/{name}", body).parent
                result = self.tpost("build", "hello.tpost", env={"PATH": folder, "CC": None})
                self.assertEqual((result.status, result.err), (0, ""))
                self.assert_succeeded(self.execute("./hello"), "hello\n")

    @unsanitized
    def test_if_none_works_the_usual_one_is_blamed(self):
        for name in ("cc", "gcc", "ld.gold"):
            folder = self.write_script(f"tools/{name}", f'echo "{name} got $1"; exit 1').parent
        result = self.tpost("build", "hello.tpost", env={"PATH": folder, "CC": None})
        self.assert_refused(result, "the linker 'cc' failed", "cc got /")
        self.assertEqual(result.err.count("got"), 1)
        result = self.tpost("build", "hello.tpost", env={"PATH": self.temporary, "CC": None})
        self.assert_refused(result, "cannot run the linker 'cc'", "install a C compiler")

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
