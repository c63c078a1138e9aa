"""What the tests of the command share."""

import os
import pty
import resource
import subprocess

import harness

HELLO = '"hello" println'


def limit(kind, amount):
    """A preexec_fn that does what `ulimit` does."""
    return lambda: resource.setrlimit(kind, (amount, amount))


class CommandTest(harness.TpostTest):
    """Starts with hello.tpost, and ends by checking that no temporary file is left."""

    def setUp(self):
        super().setUp()
        self.temporary = self.folder / "tmp"
        self.temporary.mkdir()
        self.write("hello.tpost", HELLO)

    def tearDown(self):
        self.assertEqual([*self.temporary.iterdir(), *self.folder.rglob(".tpost-*")], [])

    def execute(self, *command, env=None, **options):
        return super().execute(*command, env={"TMPDIR": self.temporary, **(env or {})}, **options)

    def start(self, *arguments, env=None, **options):
        """Starts tpost with pipes to and from it."""
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen(
            [harness.TPOST, *arguments], cwd=self.folder, **{**pipes, **options},
            env=harness.environment({"TMPDIR": self.temporary, **(env or {})}))
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def errors_on_a_terminal(self, *arguments, env=None):
        """What tpost writes to standard error when that is a terminal."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.start(*arguments, stdin=subprocess.DEVNULL, stderr=theirs,
                   env={"TERM": "xterm", **(env or {})})
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 4096):
                shown += chunk
        except OSError:  # which is how Linux says that the other side has closed
            pass
        return shown.decode()

    def write_script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def assert_refused(self, result, *parts, status=1):
        self.assertEqual(result.status, status, result.err)
        for part in parts:
            self.assertIn(part, result.err)
