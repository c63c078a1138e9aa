"""Characters in registers, inline comparisons and appends in place, against Python's results."""

from harness import TpostTest

MODES = ("--interpret", "-O2")
TEXTS = ["", "a", "(0a9)", "é", "aé€😀z", "0123456789abcdef", "0123456789abcdefg", "x" * 70 + "éy"]


def lines(*values):
    return "".join(f"{value}\n" for value in values)


def order(a, b):
    return (a > b) - (a < b)


class StringTest(TpostTest):
    def check(self, source, output, stdin=""):
        self.assert_prints(source, output, modes=MODES, stdin=stdin)

    def function_calls(self, source):
        self.write("test.tpost", source)
        return self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out


class CharacterTest(StringTest):
    def test_a_character_is_the_same_however_it_was_made(self):
        self.check("""
            @next: eof @end jumpif input &line write  &line read 0 get &c write
                &c read &line read "" split 0 get eq print
                &c read &c read ord chr eq print
                &c read &c read upper lower eq print
                &c read &line read 0 1 slice eq print
                &c read "é" eq println @next jump""",
                   lines(*("True" * 4 + str(c == "é") for c in "aéж😀")), lines(*"aéж😀"))

    def test_each_character_of_any_text(self):
        expected = [value for text in TEXTS for c in text
                    for value in (c, ord(c), 1, c == "a", c == "é", c == text[0], order(c, "9"),
                                  order(c, "€"), order(text[0], c), order(c, ""), c == text)]
        self.check("""
            @line: eof @end jumpif input &text write 0 &i write
            @next: &i read &text read len gte @line jumpif
                &text read &i read get &c write  &i read 1 add &i write
                &c read println  &c read ord println  &c read len println
                &c read "a" eq println  &c read "é" eq println
                &c read &text read 0 get eq println
                &c read "9" compare println  &c read "€" compare println
                &text read 0 get &c read compare println  &c read "" compare println
                &c read &text read eq println
                @next jump""", lines(*expected), lines(*TEXTS))

    def test_case_digits_and_alphabets(self):
        text = "@AZ[`az{09é\u212a"
        self.check("""
            input "" split &all write  0 &i write
            @next: &all read &i read get &c write
                &c read upper println  &c read lower dup println "k" eq println
                "z0azA" &c read find println  "éz" &c read find println
                "0123456789" &c read find 0 lt @on jumpif  &c read parse 5 mod println
            @on: &i read 1 add dup &i write &all read len lt @next jumpif
            "abc" input find println  "abc" input find println""",
                   lines(*(value for c in text for value in
                           [c.upper(), c.lower(), c.lower() == "k", "z0azA".find(c), "éz".find(c)] +
                           ([int(c) % 5] if c.isdigit() else [])), 0, 1), lines(text, "", "bc"))

    def test_an_invalid_byte_is_a_character_that_sorts_by_its_value(self):
        self.write("bytes", b"\xff\xc3a\xff")
        self.check("""
            "bytes" readfile &text write  &text read len println
            &text read 0 get dup &text read 3 get eq println
            dup &text read 1 get eq println  dup "é" compare println  dup 65533 chr eq println
            ord println  &text read 1 get "é" compare println""",
                   lines(4, True, False, 1, False, 0xFFFD, -1))

    def test_a_string_of_one_byte_need_not_come_from_the_table(self):
        self.check("""
            input 0 get &c write
            { "a" "" } dup 0 get &c read eq println 1 get len println
            &c read "" concat &c read eq println  "A" lower &c read eq println
            &c read reverse "a" eq println  &c read 1 1 slice "" eq println
            "ab" "" split 0 get &c read eq println  97 chr &c read eq println""",
                   lines(True, 0, *[True] * 6), "a\n")

    def test_characters_pass_through_lists_maps_calls_and_a_failed_guess(self):
        self.check("""
            input &text write  { } &seen write  map &counts write  null &last write
            0 @walk call
            &seen read println  &counts read println
            &last read "€" eq println  &last read input parse 2 mod drop println exit
            @walk: dup &text read len lt @more jumpif drop ret
            @more: &text read over get swap 1 add @walk call
                &seen read over push  &counts read over &counts read swap 0 getor 1 add
                rot dup &last write set ret""",
                   '{ "a" "é" "a" "€" }\n{ "a": 2, "é": 1, "€": 1 }\nTrue\n€\n', "€aéa\n2.5\n")

    def test_errors_are_the_interpreters(self):
        for source in ['input 3 get', 'input -1 get', 'input "x" get', 'input ord', '"" ord',
                       'input len 55293 add chr', 'input len neg chr', 'null input get',
                       'input 0 get parse']:
            with self.subTest(source):
                results = [self.run_source(source, mode, stdin="abc\n") for mode in MODES]
                self.assertEqual(results[0].status, 1)
                self.assertEqual(results[0].err, results[1].err)


class ComparisonTest(StringTest):
    def test_every_pair(self):
        texts = TEXTS + ["b", "ab", "a\x01", "0123456789abcdeg", "01234567", "012345678"]
        pairs = [(a, b) for a in texts for b in texts]
        expected = [value for a, b in pairs
                    for value in (a == b, order(a, b), a + b, a == "(0a9)", a.startswith("01"),
                                  a.endswith("z"), a.endswith(""), a.startswith(b))]
        self.check("""
            @next: eof @end jumpif input &a write input &b write
                &a read &b read eq println  &a read &b read compare println
                &a read &b read concat println  &a read "(0a9)" eq println
                &a read "01" startswith println  &a read "z" endswith println
                &a read "" endswith println  &a read &b read startswith println
                @next jump""", lines(*expected), lines(*(text for pair in pairs for text in pair)))

    def test_a_string_among_other_types(self):
        self.check("""
            { "a" null 0 -0 "a" } &all write  0 &i write
            @next: &all read &i read get &all read &i read 1 add get eq println
                &all read &i read get "a" eq println
                &i read 1 add dup &i write 4 lt @next jumpif""",
                   lines(False, True, False, False, True, False, False, False))


class TagTest(StringTest):
    SOURCE = """
        {{ }} &shapes write
        @next: eof @show jumpif  input &line write
            map dup {kind} "kind" set &shapes read swap push @next jump
        @show: &shapes read pop "kind" get dup "circle" eq print "square" eq println
            &shapes read len 0 gt @show jumpif"""

    def check_kind(self, kind):
        source = self.SOURCE.format(kind=kind)
        self.check(source, lines("FalseTrue", "TrueFalse"), lines("circle", "square"))
        return self.function_calls(source)

    def test_literals_are_compared_by_address(self):
        ir = self.check_kind('"square" &line read 0 get "s" eq @on jumpif drop "circle" @on:')
        self.assertRegex(ir, r"icmp eq i64 .*@literal\.")

    def test_a_twin_of_a_literal_equals_it(self):
        self.check_kind('"square" &line read 0 get "s" eq @on jumpif drop &line read @on:')
        self.check_kind('{ "circle" "square" } &shapes read len get reverse reverse')


class AppendTest(StringTest):
    # Appends 300 pieces, and lets each tenth result escape by the given words.
    GROWING = """
        "" &s write  {{ }} &kept write  map &keyed write  null &copy write  0 &i write
        @next: &s read {piece} concat &s write
            &i read 1 add dup &i write 10 mod 0 neq @next jumpif
            {escape}
            &i read 300 lt @next jumpif
        &kept read "," join println exit
        @keep: &kept read swap push ret"""

    def check_growth(self, piece, text, escape, kept=lambda s: s):
        source = self.GROWING.format(piece=piece, escape=escape)
        self.assertIn("@tp_append(", self.function_calls(source))
        self.check(source, lines(",".join(kept(text * n) for n in range(10, 301, 10))))

    def test_a_string_that_was_kept_does_not_change(self):
        for piece, text in [('"a"', "a"), ('"é"', "é"), ('"xy"', "xy"), ('"a" concat "b"', "ab")]:
            with self.subTest(piece):
                self.check_growth(piece, text, "&s read @keep call")

    def test_a_string_grows_on_the_stack(self):
        source = """
            {{ }} &kept write  "" 0
            @next: swap "ab" concat  over 10 mod 0 neq @on jumpif  {escape}
                @on: swap 1 add dup 80 lt @next jumpif
            drop println  &kept read "," join println"""
        for escape in ("&kept read over push",
                       'dup eof @go jumpif @go: swap "" concat swap &kept read swap push',
                       "dup &copy write eof @go jumpif @go: &kept read &copy read push"):
            with self.subTest(escape):
                self.assertIn("@tp_append(", self.function_calls(source.format(escape=escape)))
                self.check(source.format(escape=escape),
                           lines("ab" * 80, ",".join("ab" * n for n in range(1, 80, 10))))

    def test_the_result_may_pass_through_a_temporary(self):
        source = """
            "" &s write  0 &i write
            @next: &s read "a" concat &t write &t read &s write
                &i read 1 add dup &i write 5 lt @next jumpif
            &s read "b" concat &t write &t read &s write  eof @on jumpif
            @on: &s read "c" concat &s write  eof @show jumpif
            @show: &t read println &s read println"""
        self.assertIn("@tp_append(", self.function_calls(source))
        self.check(source, lines("aaaaab", "aaaaabc"))

    def test_each_way_to_escape(self):
        grow = '&s read "!" concat &s write'
        undo = "&s read 0 &s read len 1 sub slice &s write"
        for escape in [f"&s read &copy write {grow} &copy read @keep call {undo}",
                       f"&s read {grow} @keep call {undo}",
                       "&s read string @keep call", "&s read 0 999 slice @keep call",
                       '"" &s read concat @keep call', "&s read trim @keep call",
                       "&keyed read 1 &s read set &keyed read keys pop @keep call"]:
            with self.subTest(escape):
                self.check_growth('"a"', "a", escape)

    def test_the_old_value_is_still_there_after_an_append(self):
        self.check("""
            "" &s write  0 &i write
            @next: &s read dup "a" concat &s write len println
                &s read &s read concat &s write
                &i read 1 add dup &i write 9 lt @next jumpif""",
                   lines(*(2**n - 2 for n in range(1, 10))))

    def test_only_a_temporary_is_overwritten(self):
        source = """
            @next: eof @end jumpif input &s write
                &s read 0 99 slice "!" concat println  &s read string "?" concat println
                &s read len 100 add string dup "," concat println println
                &s read "" concat "-" concat &s read concat println  &s read println @next jump"""
        self.assertIn("@tp_concat_onto(", self.function_calls(source))
        self.check(source, lines(*(value for s in TEXTS for value in
                                   (s + "!", s + "?", f"{len(s) + 100},", len(s) + 100,
                                    f"{s}-{s}", s))), lines(*TEXTS))

    def test_two_strings_grow_from_one(self):
        self.check("""
            "" &a write  0 &i write
            @both: &a read "x" concat &a write  &i read 1 add dup &i write 150 lt @both jumpif
            &a read &b write
            @apart: &a read "a" concat &a write  &b read "b" concat &b write
                &i read 1 add dup &i write 400 lt @apart jumpif
            &a read println &b read println""",
                   lines("x" * 150 + "a" * 250, "x" * 150 + "b" * 250))

    def test_a_long_text_moves_only_while_nothing_else_points_into_it(self):
        self.check("""
            "" &s write  { } &kept write  0 &i write
            @next: &s read "aé€0123456" concat &s write
                &s read &i read 10 mul 2 add get "€" eq "the index is stale" assert
                &i read 1 add dup &i write 700 mod 0 neq @next jumpif
                &kept read &s read push  &i read 2800 lt @next jumpif
            &kept read "," join println""",
                   lines(",".join("aé€0123456" * n for n in (700, 1400, 2100, 2800))))

    def test_length_and_characters_follow_the_growth(self):
        pieces = list("abc" * 10 + "é" + "d" * 150 + "€")
        self.check("""
            "" &s write
            @next: eof @end jumpif  &s read input 0 get concat &s write
                &s read len println  &s read &s read len 1 sub get println @next jump""",
                   lines(*(v for i, c in enumerate(pieces) for v in (i + 1, c))), lines(*pieces))

    def test_a_failed_guess_does_not_repeat_an_append(self):
        self.check("""
            "" &s write  1 &n write
            @next: &s read "a" concat &s write  &n read 1000 mul dup &n write 7 mod drop
                &s read len 9 lt @next jumpif
            &s read println""", lines("a" * 9))

    def test_local_restores_the_string_as_it_was(self):
        self.check("""
            "" &s write  0 &i write
            @next: &s read "a" concat &s write  @inner call
                &i read 1 add dup &i write 3 lt @next jumpif
            &s read println exit
            @inner: &s local  &s read "b" concat &s write  &s read println ret""",
                   lines("ab", "aab", "aaab", "aaa"))
