"""A guess that fails costs only the loops that depend on it, and changes no answer."""

import re

from compiled import CompiledTest

TWO_LOOPS = """
    input parse &n write
    @first: &n read 10 mod println  &n read 10 div floor dup &n write 0 gt @first jumpif
    input parse &m write
    @second: &m read 7 mod println  &m read 7 div floor dup &m write 0 gt @second jumpif"""


class IslandTest(CompiledTest):
    def guesses(self, source):
        return re.findall(r"guess: (.*?)\\l", self.emit("graph", source).replace("&amp;", "&"))

    def test_the_graph_shows_what_is_guessed(self):
        self.assertEqual(self.guesses(TWO_LOOPS),
                         ["&n is int[0, 2147483647]", "&m is int[0, 2147483647]"])
        self.assertEqual(self.guesses("input parse @l: dup 3 mod println 1 add @l jump"),
                         ["stack value 1 is int", "add is int"])

    def test_nothing_is_guessed_of_code_that_runs_once(self):
        source = "input parse 10 mod println"
        self.assertEqual(self.guesses(source), [])
        self.assertNotIn("@fast.", self.emit("llvm", source))

    def test_a_failed_guess_in_one_loop_leaves_the_other_fast(self):
        self.assert_versions(TWO_LOOPS, ("12 9", "2 1 2 1", "FFFF"), ("-3 9", "-3 2 1", "GFF"),
                             ("12 0.5", "2 1 0.5", "FFG"))

    def test_a_loop_is_entered_again_at_its_start(self):
        self.assert_versions(TWO_LOOPS, ("123.5 -0", "3.5 2 1 -0", "GFFG"))

    def test_a_guard_that_fails_costs_the_rest_of_one_round(self):
        self.assert_versions("@next: input parse 10 mod println eof not @next jumpif",
                             ("11 2.5 13 -4 15", "1 2.5 3 -4 5", "FGFGF"))

    def test_a_loop_that_keeps_failing_is_tried_less_often(self):
        self.assert_versions("@next: input parse 10 mod println eof not @next jumpif",
                             ("0.5 " * 100 + "1 " * 50, "0.5 " * 100 + "1 " * 50,
                              "G" * 128 + "F" * 22))

    def test_nothing_is_asked_of_a_variable_that_only_lives_through_a_loop(self):
        self.assert_versions("""
            input parse &later write  input parse &n write
            @first: &n read 10 mod println  &n read 10 div floor dup &n write 0 gt @first jumpif
            @second: &later read 7 mod println
                &later read 7 div floor dup &later write 0 gt @second jumpif""",
                             ("9 12", "2 1 2 1", "FFFF"), ("0.5 12", "2 1 0.5", "FFG"),
                             ("-0 12.5", "2.5 1 -0", "GFG"))


class StoreTest(CompiledTest):
    """Top-level code stores `&x` where a loop expects whole numbers. A second loop works on a list
    of its own, about which the same is guessed."""

    def check(self, store, fetch):
        source = f"""
            input parse &x write  {store}
            input parse 3 fill &other write
            0 &i write
            @first: {fetch} 4 mod println  &i read 1 add dup &i write 2 lt @first jumpif
            0 &i write
            @second: &other read &i read get 4 mod println
                &i read 1 add dup &i write 3 lt @second jumpif"""
        self.assert_versions(source, ("5 7", "1 1 3 3 3", "FFFFF"),
                             ("5.5 7", "1.5 1.5 3 3 3", "GGFFF"),
                             ("5 7.5", "1 1 3.5 3.5 3.5", "FFGGG"))

    def check_list(self, store):
        self.check(store, "&l read &i read get")

    def test_push(self):
        self.check_list("0 0 range &l write  &l read &x read push  &l read &x read push")

    def test_set(self):
        self.check_list("0 9 range &l write  &l read &x read 0 set  &l read &x read 1 set")

    def test_insert(self):
        self.check_list("0 9 range &l write  &l read &x read 0 insert  &l read &x read 1 insert")

    def test_fill(self):
        self.check_list("&x read 2 fill &l write")

    def test_range(self):
        # It takes a use as an integer to make `&x` worth a guess.
        self.check("&x read 9 range &l write  @use: &x read 2 mod drop eof @use jumpif",
                   "&l read &i read get &i read sub")

    def test_a_list_made_on_the_spot(self):
        self.check_list("&x read &x read 2 list &l write")

    def test_an_item_of_a_tuple(self):
        self.check('{ "name" 0 } &t write  &t read &x read 1 set', "&t read 1 get")

    def test_a_field_of_a_new_record(self):
        self.check('map dup &x read "n" set dup "a" "name" set &r write', '&r read "n" get')

    def test_a_field_of_an_old_record(self):
        self.check('map dup 0 "n" set &r write  "" print  &r read &x read "n" set',
                   '&r read "n" get')

    def test_the_stack_in_memory(self):
        self.check("&x read &x read", "&i read pick")

    def test_a_computed_write(self):
        self.check("0 &a write 0 &b write  &x read { &a &b } args len get write",
                   "{ &a &b } args len get read")

    def test_the_items_that_were_packed_survive(self):
        self.assert_versions("""
            0 3 range &l write  &l read &alias write
            0 @before: &l read over get 2 mod println 1 add dup 3 lt @before jumpif drop
            &l read input parse push
            0 @after: &alias read over get 4 mod println 1 add dup 4 lt @after jumpif""",
                             ("7", "0 1 0 0 1 2 3", "FFFFFFF"),
                             ("-0", "0 1 0 0 1 2 -0", "FFFGGGG"),
                             ("4294967299", "0 1 0 0 1 2 3", "FFFGGGG"),
                             ("NaN", "0 1 0 0 1 2 NaN", "FFFGGGG"))
