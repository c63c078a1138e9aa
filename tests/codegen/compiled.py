"""What the tests of the code generator's mechanisms share."""

import re

from harness import MODES, SANITIZED, TpostTest


def as_lines(words):
    return "".join(f"{word}\n" for word in words.split())


class CompiledTest(TpostTest):
    def emit(self, form, source, level="-O2"):
        self.write("test.tpost", source)
        result = self.tpost("build", "test.tpost", level, f"--emit={form}", "-o", "-")
        self.assert_succeeded(result)
        return result.out

    def called(self, source, level="-O2"):
        """The functions of the runtime that the compiled program calls."""
        return set(re.findall(r"call [^\n@]*@(tp_\w+)\(", self.emit("llvm", source, level)))

    def assert_same_failure(self, source, code, stdin=""):
        results = [self.run_source(source, mode, stdin=stdin) for mode in MODES]
        self.assertIn(f"error[{code}]", results[0].err)
        self.assertEqual(results[1:], results[:-1])

    def assert_versions(self, source, *runs):
        """Each run is the words of the input, those of the output, and a letter for each line that
        is printed: F if the fast version prints it, and G if the general one does."""
        self.write("test.tpost", source)
        self.assert_succeeded(self.tpost("build", "-g", "-O2", "test.tpost", "-o", "test"))
        for words, output, versions in runs:
            with self.subTest(input=words):
                stdin = as_lines(words)
                self.assert_succeeded(self.execute("./test", stdin=stdin), as_lines(output))
                self.assert_prints(source, as_lines(output), modes=MODES[:2], stdin=stdin)
                # LeakSanitizer does not run under a debugger.
                if not SANITIZED:
                    self.assertEqual(self.printing_versions(stdin), versions)

    def printing_versions(self, stdin):
        marks = {"region.0": "G", "fast.0": "F", "tp_println": "."}
        commands = [f"dprintf *'{name}',\"<{mark}>\"" for name, mark in marks.items()]
        options = [word for command in [*commands, "run >/dev/null"] for word in ("-ex", command)]
        session = self.execute("gdb", "-nx", "-batch", "-readnever", *options, "./test",
                               stdin=stdin)
        self.assertIn("exited normally", session.out, session.err)
        events = "".join(re.findall(r"<([GF.])>", session.out))
        return "".join(version * len(lines) for version, lines in re.findall(r"(\w)(\.*)", events))
