"""The edges of the interpreter's fast paths, its limits, and `--trace`."""

import re

from harness import TpostTest, heavy

INTERPRET = ("--interpret",)
STACK_LIMIT = 64_000_000
CALL_LIMIT = 12_000_000


class InterpreterTest(TpostTest):
    def prints(self, source, *lines):
        self.assert_prints(source, "".join(line + "\n" for line in lines), modes=INTERPRET)

    def fails(self, source, error):
        self.assert_fails(source, error, modes=INTERPRET)

    def fails_at(self, before, rest, code):
        """The error is at the first token of `rest`."""
        self.fails(f"{before} {rest}", f"{code} 1:{len(before) + 2}")


class FastPaths(InterpreterTest):
    def test_numbers_at_the_edges(self):
        nan, infinity = "0 0 div", "1 0 div"
        cases = {
            "-4 2 mod": "-0", "-0 2 mod": "-0", "5 0 mod": "NaN", "5.5 2 mod": "1.5",
            "5 1.5 mod": "0.5", "5 0.5 mod": "0", "7 -2 mod": "1", "1e19 7 mod": "3",
            "9007199254740994 10 mod": "4", f"5 {infinity} mod": "5", f"{infinity} 5 mod": "NaN",
            "-0 floor": "-0", "-0.5 floor": "-1", "1e300 floor": "1E+300", f"{nan} floor": "NaN",
            "-7 2 div floor": "-4", "0 -2 div floor": "-0", "1 0 div floor": "Infinity",
            "0 0 div floor": "NaN", "-1 sqrt": "NaN", f"{nan} neg abs typeof": "number",
            "0 -0 min": "-0", "-0 0 max": "0", f"1 {nan} min": "NaN", f"{nan} 1 max": "NaN",
            "-1 255 band": "255", "6.9 3.9 bxor": "5",
            f"{nan} dup eq": "True", f"{nan} dup neg eq": "True", f"{nan} null eq": "False",
            "0 -0 eq": "True", f"{nan} 1 lt": "False", f"{nan} 1 gte": "False",
            '"ab" "a" "b" concat eq': "True", "{ } { } eq": "False",
            "{ 7 8 } -0.5 get": "7", "{ 7 8 } 1.9 get": "8",
        }
        self.prints("".join(case + " println\n" for case in cases), *cases.values())

    def test_negated_comparison_with_nan_is_true(self):
        self.prints('0 0 div 1 lt not @end jumpif "fell through" println')

    def test_bad_indices(self):
        for index in ("2", "-1", "4294967296", "1e19", "0 0 div"):
            self.fails_at("{ 7 8 } " + index, "get", "TP0013")
            self.fails_at("{ 7 8 } 0 " + index, "set", "TP0013")

    def test_empty_list_has_no_index(self):
        self.fails_at("{ } -0.5", "get", "TP0013")

    def test_read_does_not_see_a_later_write(self):
        self.prints("1 &a write &a read 2 &a write println", "1")
        self.prints("1 &a write &a &r write &a read 2 &r read write println", "1")

    def test_branch_sees_a_value_whose_slot_is_reused(self):
        self.prints("5 @a: dup 1 add swap 6 lt @b jumpif neg @b: println", "6")

    def test_jump_to_a_branch_moves_the_stack_first(self):
        self.prints("7 @a: 1 @b jump @b: 2 lt @c jumpif neg @c: println", "7")

    def test_nested_list_literal_is_fresh_each_time(self):
        self.prints("@f call 0 get 2 push @f call println exit @f: { { 1 } { } } ret",
                    "{ { 1 } {  } }")

    def test_temporaries_survive_a_collection(self):
        garbage = "0 3000000 range drop " * 4
        self.prints('1 string "a" concat { "b" } ' + garbage + "0 get concat println", "1ab")

    def test_large_programs(self):
        self.prints("{ " + "1 " * 200_000 + "} len println", "200000")
        self.prints("1 " * 50_000 + "add " * 49_999 + "println", "50000")


class Errors(InterpreterTest):
    def test_shuffle_without_code_fails_in_its_place(self):
        self.fails_at("nop", "dup drop", "TP0001")
        self.fails_at("1", 'swap swap "a" add', "TP0001")
        self.fails_at("1 @a: drop", 'drop "never" println', "TP0001")
        self.fails_at("1 @a: @b jump @b:", "swap swap lt @end jumpif", "TP0001")
        self.fails_at("1 @a: &x write &y", "write", "TP0001")
        self.fails_at("1 " * 200 + "@a: " + "drop " * 200, "drop " * 200 + "add", "TP0001")

    def test_fused_tokens_fail_in_their_own_places(self):
        self.fails_at('"a" 1', "lt not @end jumpif", "TP0003")
        self.fails_at("1", "not not @end jumpif", "TP0003")
        self.fails_at('"a" 1', "div floor", "TP0003")

    def test_computed_jump_checks_its_label_first(self):
        self.fails_at("1", "jumpif", "TP0003")
        self.fails_at("false 1", "callif", "TP0003")
        self.fails_at("@end nop", "jumpif", "TP0001")


@heavy
class Limits(InterpreterTest):
    def test_call_limit_is_exact(self):
        recursion = "@f call exit @f: 1 sub dup 0 gt {} callif ret"
        for target in ("@f", "@f nop"):
            self.prints(f"{CALL_LIMIT} " + recursion.format(target))
            source = f"{CALL_LIMIT + 1} " + recursion.format(target)
            self.fails(source, f"TP0015 1:{source.index('callif') + 1}")

    def test_stack_limit_is_checked_on_entry_to_a_growing_block(self):
        # As entries of one session, these fill the same memory.
        fill = f"@fill: 0 0 0 0 0 0 0 0 0 0 depth {STACK_LIMIT} lte @fill jumpif "
        growing = ["@grow jump @grow: 1", "nop @grow: 1", "@back call 1 exit @back: ret"]
        entries = [fill + way for way in (*growing, "@next jump @next: depth println exit")]
        result = self.tpost(stdin="\n".join(entries))
        self.assert_succeeded(result, f"{STACK_LIMIT + 10}\n")
        columns = [int(column) for column in re.findall(r":1:(\d+): error.TP0015", result.err)]
        self.assertEqual(columns, [len(fill) + way.index("1") + 1 for way in growing])


class Trace(InterpreterTest):
    def trace(self, source):
        self.write("t", source)
        result = self.tpost("run", "--interpret", "--trace", "t")
        return result, [" ".join(line.split()) for line in result.err.splitlines()]

    def test_shows_each_operation_with_the_stack_after_it(self):
        result, lines = self.trace('7 2 div floor &x write\n"a" @f call println exit\n'
                                   "@f: &x read 0 lt not @r jumpif @r: ret")
        self.assert_succeeded(result, "a\n")
        self.assertEqual(lines, [
            "t:1:1: 7 [7]", "t:1:3: 2 [7 | 2]", "t:1:5: div [3.5]", "t:1:9: floor [3]",
            "t:1:18: &x write []", 't:2:1: "a" ["a"]', 't:2:8: @f call ["a"]',
            't:3:8: &x read ["a" | 3]', 't:3:13: 0 ["a" | 3 | 0]', 't:3:15: lt ["a" | false]',
            't:3:18: not ["a" | true]', 't:3:25: @r jumpif ["a"]', 't:3:36: ret ["a"]',
            "t:2:13: println []", "t:2:21: exit []"])

    def test_shortens_a_deep_stack_and_spells_out_control_codes(self):
        _, lines = self.trace('1 2 3 4 5 6 7 8 9 "\\u001B"')
        self.assertTrue(lines[-1].endswith('[(2 more) | 3 | 4 | 5 | 6 | 7 | 8 | 9 | "<U+001B>"]'))

    def test_ends_with_the_error(self):
        result, lines = self.trace("1 drop\njumpif")
        self.assertEqual((result.status, lines[1]), (1, "t:1:3: drop []"))
        self.assertIn("t:2:1: error[TP0001]", result.err)
