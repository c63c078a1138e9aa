"""The notes that name the cause of an error at run time."""

import re
import shutil

from harness import MODES, TPOST, TpostTest

MISSPELT = "5 &total write &totl read 1 add"
NEVER_WRITTEN = "is never written, so it is null"
RUNS_INTO = "the main program runs into the subroutine `@f`; put `@end jump` before it"


def notes(result):
    return re.findall(r"^  note: (.*)", result.err, re.M)


class Causes(TpostTest):
    def notes(self, source):
        result = self.run_source(source, "--interpret", stdin="5\n")
        self.assertEqual(result.status, 1)
        return notes(result)

    def test_a_run_and_check_give_the_same_advice(self):
        for source, advice in {
            "input 1 add": "`parse` turns a string into a number, and `concat` joins strings",
            "input sqrt": "`parse` turns a string into a number",
            "{ 1 } input get": "`parse` turns a string into a number",
            '"n=" 5 concat': "`string` turns any value into a string",
            "&x 5 write": "`write` takes the value first and the global last, as in `5 &x write`",
            "1 &x write &x 1 add": "`&x` is the global itself; `&x read` gives its value",
            "1 add": "the effect of `add` is ( number number -- number )",
            "@end jumpif": "the effect of `jumpif` is ( boolean label -- )",
            "3 @f call println @f: dup mul ret": RUNS_INTO,
            "@f call @f: @g: ret @g call": RUNS_INTO,
            "@f dup drop call @f: ret": RUNS_INTO,
            'map dup 1 "name" set "nmae" get @f call neg exit @f: ret': 'did you mean "name"?',
            MISSPELT: "did you mean `&total`?",
        }.items():
            with self.subTest(source):
                self.assertEqual(self.notes(source)[-1], advice)
                self.assertIn(advice, notes(self.tpost("check", "test.tpost")))

    def test_a_null_is_followed_to_its_source(self):
        for source in [
            "&totl read @f call exit @f: 1 add ret",
            "&totl read &copy write eof @a jumpif @a: &copy read 1 add",
            "&totl read @f call 1 add exit @f: ret",
            "1 @f call drop &totl read @f call exit @f: 1 add ret",
            '&totl read "key" get',
        ]:
            with self.subTest(source):
                self.assertIn(f"`&totl`, read at test.tpost:1:{source.index('read') + 1}, "
                              + NEVER_WRITTEN, self.notes(source))

    def test_other_mistakes_are_not_blamed(self):
        self.assertEqual(self.notes("&totl read println null 1 add"), [])
        self.assertNotIn(RUNS_INTO, self.notes("null @f call 2 @f: 1 add ret"))

    def test_a_loop_that_fills_the_stack(self):
        self.assertEqual(self.notes("@l: 1 1 1 1 1 1 1 1 @l jump"),
                         ["the loop at test.tpost:1:1 leaves values that nothing uses"])

    def test_every_mode_reads_the_same(self):
        self.write("part.tpost", "@f: &totl read 1 add ret")
        source = '5 &total write @f call exit "part.tpost" include'
        for mode in (*MODES, MODES[-1]):  # the last run is from the cache
            with self.subTest(mode):
                result = self.run_source(source, mode)
                self.assertEqual((result.status, result.error), (1, "TP0003 1:18"))
                self.assertEqual(notes(result), [
                    f"`&totl`, read at part.tpost:1:11, {NEVER_WRITTEN}",
                    "did you mean `&total`?",
                    "in @f, called from test.tpost:1:19"])

    def test_the_source_need_not_be_there_any_more(self):
        self.assertIn(NEVER_WRITTEN, self.tpost("run", "--interpret", "-", stdin=MISSPELT).err)
        self.assertIn(NEVER_WRITTEN, self.notes(f'"" "test.tpost" writefile {MISSPELT}')[0])

    def test_a_compiler_that_has_gone_leaves_the_plain_error(self):
        copy = shutil.copy(TPOST, self.folder)
        result = self.execute(copy, "-O0", "-e", f'{{ "rm" "tpost" }} spawn drop {MISSPELT}')
        self.assertEqual((result.status, result.error, notes(result)), (1, "TP0003 1:57", []))

    def test_a_request_that_is_cut_short(self):
        for request in (b"", bytes(12), bytes(12) + b"\xff" * 4, bytes(40)):
            result = self.tpost("--explain-failure", stdin=request)
            self.assertEqual(result.status, 1)
            self.assertIn("only for the programs that tpost runs", result.err)
