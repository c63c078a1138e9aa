import harness


class TsrpTest(harness.TpostTest):
    def run_source(self, source, mode, *arguments, **options):
        """Saves the source as test.tsrp, and runs it."""
        self.write("test.tsrp", source)
        return self.tpost("run", mode, *arguments, "test.tsrp", **options)
