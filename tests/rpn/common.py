"""Runs programs that a test gives as a main file and the files beside it."""

import harness


class RpnTest(harness.TpostTest):
    def write_program(self, main, **files):
        for name, text in {"main": main, **files}.items():
            self.write(name + ".rpn", text)

    def run_source(self, source, mode, *arguments, **options):
        self.write_program(source)
        return self.tpost("run", mode, "main.rpn", *arguments, **options)

    def build(self, main="main.rpn"):
        self.assert_succeeded(self.tpost("build", main, "-o", "program"))
        return self.folder / "program"
