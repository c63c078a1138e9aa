"""The language server with a real client, set up as the manual says."""

import json
import os
import re

from harness import ROOT, TPOST, TpostTest

MAIN = '"lib.tpost" include\n"🐢" print 7 @square call &area write &area read println\n'


class Neovim(TpostTest):
    def test_a_session(self):
        manual = (ROOT / "docs/editors.md").read_text()
        self.write("init.lua", re.search(r"```lua\n(.*?)```", manual, re.DOTALL)[1])
        self.write("main.tpost", MAIN)
        self.write("lib.tpost", "@end jump\n@square: dup mul ret\n")
        homes = {f"XDG_{kind}_HOME": self.folder / ".home"
                 for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
        self.assert_succeeded(self.execute(
            "nvim", "--headless", "-n", "-u", "init.lua",
            "-c", f"lua dofile([[{ROOT}/tests/lsp/session.lua]])",
            env={"PATH": f"{TPOST.parent}{os.pathsep}{os.environ['PATH']}", **homes}))
        seen = json.loads((self.folder / "seen.json").read_text())
        self.assertIn("@square ( number -- number )", seen.pop("hover", ""), seen)
        self.assertEqual(seen, {"diagnostic": ["TP0004", "printn"], "completion": ["println"],
                                "outline": ["&area"], "definition": ["lib.tpost", 2]})
        self.assertEqual((self.folder / "main.tpost").read_text(),
                         MAIN.replace("square", "times_itself"))
        self.assert_succeeded(self.tpost("--interpret", "main.tpost"), "🐢49\n")
