"""Maps and lists with a fixed layout behave like any others."""

from compiled import CompiledTest

# These leave a new container in `&p` for each line of input. The comparison makes it exist, and the
# `print` ends the node, and with it what the compiler knows of its contents.
POINTS = """
    @next: eof @end jumpif  input parse &n write
        map dup &n read "x" set dup 2 "y" set &p write
        &p read dup eq drop  "" print  %s  @next jump"""
PAIRS = """
    @next: eof @end jumpif  input parse &n write
        &n read "b" 2 list &p write
        &p read dup eq drop  "" print  %s  @next jump"""

# In TpSpace.
TUPLE_SPACE, RECORD_SPACE = 17, 18


class LayoutTest(CompiledTest):
    def check(self, body, *lines, is_fixed=True):
        source = self.program % body
        self.assert_prints(source, "".join(f"{line}\n" for line in lines), stdin="0\n1\n")
        allocation = f"@tp_allocate_slow(i32 {self.space},"
        self.assertEqual(allocation in self.emit("llvm", source), is_fixed)

    def check_error(self, body, code):
        with self.subTest(body):
            self.assert_same_failure(self.program % body, code, stdin="1\n")


class RecordTest(LayoutTest):
    program, space = POINTS, RECORD_SPACE

    def test_fields(self):
        self.check('&p read &p read "x" get 5 add "y" set  &p read "y" get println'
                   '  &p read "z" get println  &p read len println', 5, "null", 2, 6, "null", 2)

    def test_keys_keep_the_order_in_which_they_were_added(self):
        self.check("""
            &n read 0 eq @other jumpif  &p read 3 "a" set  &p read 4 "b" set @show jump
            @other: &p read 4 "b" set  &p read 3 "a" set  &p read 9 "x" set
            @show: &p read keys "" join println""", "xyba", "xyab")

    def test_a_key_that_is_added_on_one_path(self):
        self.check("""
            &n read 0 eq @show jumpif  &p read null "z" set
            @show: &p read "z" has println  &p read "z" 7 getor println  &p read len println""",
                   False, 7, 2, True, "null", 3)

    def test_a_deleted_key_comes_back_last(self):
        self.check("""
            &p read "x" del  &p read "x" del  &p read "x" get println  &p read len println
            &p read &n read "x" set  &p read keys "" join println""", *["null", 1, "yx"] * 2)

    def test_a_computed_key_is_read(self):
        self.check('&p read "xq" &n read get "" concat get println', 0, "null")

    def test_a_computed_key_is_written(self):
        self.check('&p read "new" &n read 120 add &n read add chr set  &p read println',
                   '{ "x": "new", "y": 2 }', '{ "x": 1, "y": 2, "z": "new" }', is_fixed=False)

    def test_an_escape_on_one_path(self):
        self.check("""
            &n read 0 gt @show jumpif  &p read &first write
            @show: &p read &n read 7 add "y" set  &first read "y" get println""", 7, 7)

    def test_printing(self):
        self.check('&p read &p read "self" set  &p read println  &p read typeof println',
                   '{ "x": 0, "y": 2, "self": { ... } }', "map",
                   '{ "x": 1, "y": 2, "self": { ... } }', "map")

    def test_equality_is_identity(self):
        self.check("&p read &p read eq println  &p read &p read copy eq println"
                   "  &p read &old read eq println  &p read &old write", *[True, False, False] * 2)

    def test_a_copy_is_independent(self):
        self.check("""
            &p read copy &q write  &q read "x" del  &q read 5 "y" set
            &p read "y" get println  &p read len println  &q read keys println""",
                   *[2, 2, '{ "y" }'] * 2)

    def test_a_field_of_integers_may_be_absent_or_null(self):
        self.check("""
            &n read 0 eq @show jumpif  &p read &n read 4 sub "z" set  &p read null "y" set
            @show: &p read "z" get println  &p read "z" get -3 eq println
                &p read "y" get println  &p read println""",
                   "null", False, 2, '{ "x": 0, "y": 2 }',
                   -3, True, "null", '{ "x": 1, "y": null, "z": -3 }')

    def test_records_keep_their_numbers_when_a_guess_about_them_breaks(self):
        source = """
            { } &all write
            @next: eof @end jumpif
                &all read map dup input parse "n" set dup -7 "m" set push
                &all read 0 get "n" get 4 mod println  &all read println @next jump"""
        for late in "2.5", "-3", "1E+20":
            rows = [f'{{ "n": {n}, "m": -7 }}' for n in ("6", late, "9")]
            output = "".join(f"2\n{{ {' '.join(rows[:count])} }}\n" for count in (1, 2, 3))
            self.assert_prints(source, output, stdin=f"6\n{late}\n9\n")
        self.assertIn("@tp_break_guess(", self.emit("llvm", source))

    def test_errors(self):
        for body in ['&p read "z" get 1 add', "&p read 1 add", "&p read 1 push"]:
            self.check_error(body, "TP0003")


class TupleTest(LayoutTest):
    program, space = PAIRS, TUPLE_SPACE

    def test_items(self):
        self.check("&p read &p read 0 get 5 add 0 set  &p read 0 get println"
                   "  &p read 1 get println  &p read len println", 5, "b", 2, 6, "b", 2)

    def test_a_computed_index(self):
        self.check("&p read &n read get println", 0, "b", is_fixed=False)

    def test_growth_on_one_path(self):
        self.check("&n read 0 eq @show jumpif &p read true push  @show: &p read println",
                   '{ 0 "b" }', '{ 1 "b" True }', is_fixed=False)

    def test_an_escape_on_one_path(self):
        self.check("""
            &n read 0 gt @show jumpif  &p read &first write
            @show: &p read &n read 7 add 0 set  &first read 0 get println""", 7, 7)

    def test_printing(self):
        self.check("&p read &p read 1 set  &p read println", "{ 0 { ... } }", "{ 1 { ... } }")

    def test_a_copy_is_another_list(self):
        self.check("""
            &p read copy &q write  &q read 9 0 set  &p read 0 get println  &q read 0 get println
            &p read &q read eq println  &p read &p read eq println""",
                   0, 9, False, True, 1, 9, False, True)

    def test_errors(self):
        for body, code in [("&p read 2 get", "TP0013"), ("&p read 0 -1 set", "TP0013"),
                           ("&p read args len 2 add get", "TP0013"), ('&p read "x" get', "TP0003"),
                           ("&p read 1 get 1 add", "TP0003")]:
            self.check_error(body, code)


class ScatteringTest(CompiledTest):
    LOOP = """
        {{ }} &kept write  {make} &p write
        @next: eof @show jumpif  input parse &n write
            &n read 2 mod 0 eq @even jumpif
            &p read dup {a} get &n read add {a} set  @next jump
        @even: {escape}  &p read {b} get 1 add &b write  &p read {a} get &a write
            {remake} &p write  @next jump
        @show: &p read {a} get println  &p read {b} get println  &kept read println"""
    RECORD = {"a": '"a"', "b": '"b"', "make": '{ "a" 0 "b" 0 } tomap',
              "remake": 'map dup &a read "a" set dup &b read "b" set'}
    TUPLE = {"a": "0", "b": "1", "make": "{ 0 0 }", "remake": "&a read &b read 2 list"}

    def check(self, kind, escape, kept):
        source = self.LOOP.format(escape=escape, **kind)
        self.assert_prints(source, f"9\n2\n{kept}\n", stdin="1\n2\n3\n4\n5\n")
        return self.emit("llvm", source)

    def test_one_that_never_escapes_is_never_allocated(self):
        for kind, space in (self.RECORD, RECORD_SPACE), (self.TUPLE, TUPLE_SPACE):
            self.assertNotIn(f"@tp_allocate_slow(i32 {space},", self.check(kind, "", "{  }"))

    def test_one_that_escapes_as_the_variable_lets_go(self):
        keep = "&kept read &p read push"
        self.check(self.RECORD, keep, '{ { "a": 1, "b": 0 } { "a": 4, "b": 1 } }')
        self.check(self.TUPLE, keep, "{ { 1 0 } { 4 1 } }")

    def test_one_that_escapes_while_the_variable_has_it(self):
        self.check(self.TUPLE, """&kept read &p read push  eof @on jumpif
            @on: &kept read pop &p read eq "it is another list" assert""", "{  }")


class PairTest(CompiledTest):
    SOURCE = """
        {{ }} &pairs write
        @next: eof @show jumpif  input parse 4194305 sub &n write
            &pairs read &n read &n read 4 mod 2 add 2 list push  @next jump
        @show: 0 &i write
        @each: &pairs read &i read get &p write  {use}
            &i read 1 add dup &i write &pairs read len lt @each jumpif"""
    EDGES = [-2**22 - 1, -2**22, -1, 0, 0, 2**22 - 1, 2**22]

    def check(self, use, line_for, numbers=EDGES):
        output = "".join(f"{line_for(n, i)}\n" for i, n in enumerate(numbers))
        self.assert_prints(self.SOURCE.format(use=use), output,
                           stdin="".join(f"{n + 4194305}\n" for n in numbers))

    def test_items_on_both_sides_of_the_limit(self):
        self.check("&p read 0 get println", lambda n, i: n)
        self.check("&p read unpack 0 mul abs add println", lambda n, i: n)
        self.assertIn("too.large", self.emit("llvm", self.SOURCE.format(use="&p read println")))

    def test_printing_and_copying(self):
        self.check("&p read copy &p read 2 list println",
                   lambda n, i: f"{{ {{ {n} {n % 4 + 2} }} {{ {n} {n % 4 + 2} }} }}", [0, 7, 2**22])

    def test_a_fraction_among_them(self):
        self.check("&p read 0 get println", lambda n, i: n, [1, 2.5, 3])

    def test_equal_pairs_stay_apart(self):
        self.check("&p read &pairs read 4 get eq println", lambda n, i: i == 4)
        self.check("&pairs read &p read find println", lambda n, i: i)
        self.check("map dup 1 &pairs read 4 get set &p read has println", lambda n, i: i == 4)
        self.check("&p read 9 0 set  &pairs read &i read get 0 get println", lambda n, i: 9)

    def test_an_error_shows_one(self):
        for use in "&p read 2 get", "&p read 1 add":
            self.assert_same_failure(self.SOURCE.format(use=use),
                                     "TP0013" if "get" in use else "TP0003", stdin="4194305\n")
