"""What the tests of the REPL on a pseudo-terminal share."""

import re

from harness import ROOT, TPOST, TpostTest
from terminal import Terminal

CTRL_C, CTRL_D, UP, LEFT = "\x03", "\x04", "\x1b[A", "\x1b[D"
MARK_PASTES, UNMARK_PASTES = "\x1b[?2004h", "\x1b[?2004l"


def pasted(text):
    """What a terminal sends for a paste."""
    return "\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~"


class Repl(Terminal):
    def await_prompt(self, prompt=">>> "):
        """Returns the output before the prompt, once the line editor is reading."""
        output = self.expect(MARK_PASTES)
        before = self.expect(prompt)
        assert re.fullmatch(r"\d*", before), before
        self.wait_until(lambda: self.is_raw() and self.is_asleep(), "the line editor")
        return output

    def send(self, keys):
        """Returns once the editor has accepted the keys."""
        self.type(keys)
        self.expect(UNMARK_PASTES)

    def enter(self, keys, prompt=">>> "):
        """Returns the output of the entry, without the echo of its line."""
        self.send(keys + "\n")
        return self.await_prompt(prompt)


class ReplTest(TpostTest):
    def setUp(self):
        super().setUp()
        self.history = self.folder / "state" / "tpost" / "history"

    def start(self, *command, prompt=">>> ", **env):
        env = {"HOME": self.folder, "XDG_STATE_HOME": self.folder / "state", "NO_COLOR": 1,
               "LSAN_OPTIONS": f"suppressions={ROOT}/tests/repl/leaks.supp", **env}
        repl = self.enterContext(Repl(*(command or [TPOST]), env=env, cwd=self.folder))
        repl.await_prompt(prompt)
        return repl
