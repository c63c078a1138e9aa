"""The warnings of the analyses."""

import re

from harness import ROOT, TpostTest, tpost

# The passing cases that hold such code on purpose.
TRUE_ALARMS = {
    "errors-on-paths-never-taken": ["TP0003"],
    "print-println-string-and-typeof": ["TP0027"],
    "null-as-bottom-operand-of-eq": ["TP0027"],
    "version-1-push-reads": ["TP0027"],
    "comment-never-closed": ["TP0026"],
}


class WarningsTest(TpostTest):
    def report(self, source):
        self.write("test.tpost", source)
        result = self.tpost("check", "test.tpost")
        self.assert_succeeded(result, "")
        return result.err

    def warnings(self, source):
        found = re.findall(r"^test.tpost:(\d+:\d+): warning\[(TP\d+)\]", self.report(source), re.M)
        return [f"{code} {position}" for position, code in found]

    def test_a_warning_has_the_code_and_place_of_the_error_to_come(self):
        for source, error in {
            '1 "a" add': "TP0003 1:7",
            "1 swap": "TP0001 1:3",
            "ret": "TP0002 1:1",
            "5 jump": "TP0003 1:3",
            "{ 1 } true get": "TP0003 1:12",
            '"s" &x write @l: &x read 1 add @l jump': "TP0003 1:28",
            '"s" @f call exit @f: sqrt ret': "TP0003 1:22",
            '{ "a" } 0 get not': "TP0003 1:15",
            '"x" "" "int abs(int)" ccall': "TP0003 1:23",
        }.items():
            with self.subTest(source):
                self.assertEqual(self.warnings(source), [error])
                self.assert_fails(source, error, modes=["--interpret"])

    def test_running_into_a_subroutine(self):
        report = self.report("3 @square call println\n@square: dup mul ret")
        self.assertIn("2:10: warning[TP0001]", report)
        self.assertIn("runs into the subroutine `@square`; put `@end jump` before it", report)

    def test_a_global_without_read(self):
        self.assertIn("`&x read` gives its value", self.report("1 &x write &x 1 add"))

    def test_a_global_that_is_never_written(self):
        self.assertEqual(self.warnings("1 &count write &cuont read println &cuont read println"),
                         ["TP0027 1:23"])

    def test_an_unclosed_comment_comes_before_the_warnings_that_it_causes(self):
        self.assertEqual(self.warnings("&x read 2 / 1 &x write"), ["TP0026 1:11", "TP0027 1:4"])

    def test_code_that_can_succeed_is_left_alone(self):
        for source in [
            'false @no jumpif exit @no: 1 "a" add',
            '{ 1 "a" } input parse get 1 add',
            "&x @set call &x read println exit @set: 1 swap write ret",
            '1 @a call "s" @b call exit @a: @both jump @b: nop @both: dup typeof "number" eq '
            '@n jumpif len ret @n: 1 add ret',
            '@l: 1 input "" eq @l jumpif add',
        ]:
            with self.subTest(source):
                self.assertEqual(self.warnings(source), [])

    def test_no_false_alarms_on_the_passing_cases(self):
        cases = ROOT.glob("tests/conformance/*/*.tpost")
        passing = sorted(case for case in cases if not case.with_suffix(".err").exists())
        found = {}
        for name, code in re.findall(r"([\w-]+)\.tpost:\d+:\d+: warning\[(TP\d+)\]",
                                     tpost("check", *passing).err):
            found.setdefault(name, []).append(code)
        self.assertEqual(found, TRUE_ALARMS)
