"""The warnings that -Wall adds."""

import re

from harness import ROOT, TpostTest, tpost

COUNTING = "0 &i write @loop: {} &i read 1 add dup &i write 9 lt @loop jumpif exit\n"


class LikelyMistakes(TpostTest):
    def report(self, source):
        self.write("test.tpost", source)
        result = self.tpost("check", "-Wall", "test.tpost")
        self.assert_succeeded(result, "")
        return result.err

    def assert_warns(self, code, cases):
        """Each source gets just this warning, where its `^` is. The last is quiet without -Wall."""
        for marked, note in cases.items():
            with self.subTest(marked):
                before = marked[:marked.index("^")].split("\n")
                report = self.report(marked.replace("^", ""))
                self.assertEqual(re.findall(r":(\d+):(\d+): warning\[(TP\d+)\]", report),
                                 [(str(len(before)), str(len(before[-1]) + 1), code)], report)
                self.assertIn(note, report)
        self.assertEqual(self.tpost("check", "-Werror", "test.tpost").status, 0)

    def assert_quiet(self, *sources):
        for source in sources:
            with self.subTest(source):
                self.assertEqual(self.report(source), "")

    def test_a_loop_that_leaves_values(self):
        self.assert_warns("TP0028", {
            "0 ^@l: dup 1 add dup 9 lt @l jumpif println": "each round ends with 1 more",
            "^@l: eof @end jumpif input input @l jump": "each round ends with 2 more",
            "^@l: input dup len 0 eq @n jumpif dup println 0 @n: drop eof not @l jumpif": "some",
            "^@l: @f call eof not @l jumpif exit @f: 1 ret": "1 more",
            "3 @o: @f call 1 sub dup 0 gt @o jumpif drop exit\n"
            "@f: ^@l: input eof not @l jumpif ret": "1 more",
            "@outer: 0 drop ^@inner: 1 eof @inner jumpif eof @outer jumpif": "1 more",
        })

    def test_a_loop_whose_values_are_used(self):
        pile = "@l: input eof not @l jumpif "
        self.assert_quiet(
            pile + "depth println",
            pile + "concat concat println",
            pile + "args len list println",
            pile + "args len pick println",
            "null " + pile + "@m: dup println null neq @m jumpif",
            "null @f call @m: null neq @m jumpif exit @f: " + pile + "ret",
            "null " + pile + "@f call exit @f: null neq @f jumpif ret",
            "exit @for_other_files: " + pile + "ret",
            "@l: 1 2 2 list println eof @l jumpif",
            '@l: { "true" } capture drop drop eof @l jumpif')

    def test_uneven_returns(self):
        self.assert_warns("TP0029", {
            "eof @f call exit ^@f: @a jumpif 1 ret\n@a: ret": "on line 1 leaves 1 more",
            "eof @f call exit ^@f: @a jumpif 1\n@a: ret": "meet on line 2",
            "exit ^@f: eof @g callif ret @g: 1 ret": "`@f`",
            "@g call exit @g: @f call ret ^@f: eof @a jumpif 1 @a: ret": "`@f`",
            "5 @f call exit ^@f: dup 0 eq @z jumpif dup 1 sub @f call ret @z: ret": "`@f`",
        })

    def test_returns_that_are_even_or_meant_not_to_be(self):
        self.assert_quiet(
            "5 @f call exit @f: dup 2 lt @z jumpif dup 1 sub @f call mul @z: ret",
            "exit @f: / -- line true | false / eof @a jumpif input true ret @a: false ret",
            "exit @f: eof @a jumpif 1 ret @a: 1 quit @g: ret",
            'exit @f: eof @a jumpif 1 ret @a: "bad" false swap assert @g: ret',
            "exit @f: eof @a jumpif 1 ret @a: @die call ret @die: exit",
            "exit @f: eof @a jumpif args unpack @a: ret")

    def test_a_stack_comment_that_disagrees(self):
        self.assert_warns("TP0030", {
            "exit @f: ^/ a b -- c / add dup ret": "takes 2 and leaves 2",
            "exit @f: ^/ a -- b / swap ret": "takes 2 and leaves 2",
            "exit @f:\n  ^/ -- / 1 ret": "takes 0 and leaves 1",
            "exit @f: ^/ n -- the square of it / dup mul println ret": "takes 1 and leaves 0",
            "exit @f: ^/ Adds: ( a b -- sum ) / add add ret": "takes 3 and leaves 1",
            "exit @f: ^/ a b -- pair / 2 list @g call ret @g: dup ret": "takes 2 and leaves 2",
        })

    def test_stack_comments_that_agree(self):
        self.assert_quiet(*(f"exit @f: / {comment} / add ret" for comment in [
            "a b -- c", "x a b -- x c", "a b -- a + b", "a b -- the sum of both",
            "a b -- a whole number", "a b -- sum, rounded", "a b -- c; adds them up",
            "a b -- c (both whole)", "( a b -- c ) adds them", "a b -- c\n adds them",
            "a b -- c    adds them", "values... -- sum", "adds the two numbers",
            "adds the two numbers -- very slowly"]))
        self.assert_quiet("0 @loop: / count -- / 1 add dup 9 lt @loop jumpif println")

    def test_a_callee_that_overwrites_a_counter(self):
        loop = COUNTING.format("@f ^call")
        self.assert_warns("TP0031", {
            loop + "@f: 0 &i write ret": "put `&i local` at the start of `@f`",
            loop + "@f: &i read println @g call ret @g: args len &i write &i read println ret":
                "`@g` writes it at test.tpost:2:",
            "9 &n write @l: &n read 0 lte @end jumpif @f ^call &n read 1 sub &n write @l jump\n"
            "@f: 1 &n write ret": "`&n`",
            "@f call exit @f: 0 &i write @l: eof @f ^callif\n"
            "&i read 1 add dup &i write 9 lt @l jumpif ret": "start of `@f`",
        })

    def test_counters_that_are_kept_or_shared(self):
        loop = COUNTING.format("@f call")
        self.assert_quiet(
            loop + "@f: &i local 0 &i write ret",
            loop + "@f: &i local @g call ret @g: 0 &i write ret",
            loop + "@f: &i read 0 &i write &i write ret",
            loop + "@f: &i read 1 add &i write ret",
            COUNTING.format("&i read @f call &i write") + "@f: 0 &i write ret",
            "0 &i write @l: &i read 1 add dup &i write 9 lt @l jumpif @f call exit\n"
            "@f: 0 &i write ret")

    def test_a_key_that_nothing_stores(self):
        point = 'map &p write &p read 1 "width" set &p read 2 "height" set '
        self.assert_warns("TP0032", {
            point + '&p read "widht" ^get println': 'did you mean "width"?',
            point + '&p read "Height" 0 ^getor println': 'did you mean "height"?',
            point + '&p read "depth" ^has println': 'the key "depth"',
            point + '&p read @f call exit @f: "hieght" ^get println ret': '"height"?',
            point + '{ } dup &p read push 0 get "widt" ^get println': '"width"?',
            point + '{ "name" 1 } tomap "width" ^get println': 'the key "width"',
            point + '&p read dup input get println "widht" ^get println': '"width"?',
            '"name" input "age" 5 4 list tomap "nmae" ^get println': '"name"?',
            '{ "name" "far too long to be a key" } tomap "nmae" ^get println': '"name"?',
        })

    def test_keys_that_may_have_been_stored(self):
        self.assert_quiet(
            'map dup 1 input set "name" get println',
            'map dup 1 "na" "me" concat set "name" get println',
            'input 1 2 list tomap "name" get println',
            '{ 1 "name" } reverse tomap "name" get println',
            'args tomap "name" get println',
            'map &m write @l: &m read "seen" get println &m read 1 "seen" set eof @l jumpif',
            'map dup "name" @put call "name" get println exit @put: 1 swap set ret',
            '{ "name" 1 } tomap copy "name" get println',
            'map @f call { "name" 1 } tomap @f call exit @f: "name" get println ret')

    def test_no_false_alarms_on_the_examples_or_the_benchmark(self):
        files = [*ROOT.glob("examples/**/*.tpost"), *ROOT.glob("bench/**/*.tpost")]
        included = {(file.parent / path).resolve() for file in files
                    for path in re.findall(r'"([^"\n]*)" +include', file.read_text())}
        programs = sorted(set(files) - included)
        self.assertGreater(len(programs), 40)
        result = tpost("check", "-Wall", *programs)
        self.assertEqual((result.status, result.err), (0, ""))
