"""Runs a command on a pseudo-terminal, as a user would."""

import fcntl
import os
import re
import select
import struct
import subprocess
import termios
import time

from harness import as_bytes, environment

# Only there to end a test that hangs.
PATIENCE = 60


class Terminal:
    """A context manager. `seen` is all the output so far, with LF for CRLF."""

    def __init__(self, *command, env=None, cwd=None, columns=80):
        self.master, self.slave = os.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        self.initial_mode = self.mode()
        self.received, self.matched = b"", 0
        self.process = subprocess.Popen(
            command, stdin=self.slave, stdout=self.slave, stderr=self.slave, cwd=cwd,
            env=environment({"TERM": "xterm", **(env or {})}), start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    @property
    def seen(self):
        return self.received.replace(b"\r", b"").decode(errors="replace")

    def mode(self):
        return termios.tcgetattr(self.slave)

    def is_raw(self):
        return not self.mode()[3] & termios.ICANON

    def is_asleep(self):
        """Whether the process is waiting in a system call."""
        with open(f"/proc/{self.process.pid}/stat") as status:
            return status.read().rpartition(")")[2].split()[0] == "S"

    def type(self, keys):
        os.write(self.master, as_bytes(keys))

    def receive(self, seconds):
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        self.received += os.read(self.master, 65536)
        return True

    def wait_until(self, condition, what="a condition"):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            if time.monotonic() > deadline:
                raise AssertionError(f"waited in vain for {what} after {self.seen[-2000:]!r}")
            self.receive(0.005)
        return result

    def expect(self, text):
        """Waits for the text, and returns what came between it and the previous one."""
        pattern = re.compile(re.escape(text))
        match = self.wait_until(lambda: pattern.search(self.seen, self.matched), repr(text))
        between, self.matched = self.seen[self.matched:match.start()], match.end()
        return between

    def finish(self):
        """Waits for the command to end, and returns its status."""
        self.wait_until(lambda: self.process.poll() is not None, "the end")
        while self.receive(0):
            pass
        return self.process.returncode
