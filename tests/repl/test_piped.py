"""The REPL with its entries on a pipe."""

import re

from harness import TpostTest, heavy


class Piped(TpostTest):
    def session(self, entries, output, errors=()):
        result = self.tpost(stdin=entries, env={"XDG_STATE_HOME": self.folder})
        self.assert_succeeded(result, output)
        self.assertEqual(re.findall(r"error\[(\w+)\]", result.err), list(errors), result.err)
        return result

    def test_no_input_gives_no_output(self):
        self.session("", "")

    def test_stack_persists(self):
        self.session('2 3\n"a"\ndrop add\ndrop\n', '2 | 3\n2 | 3 | "a"\n5\n')

    def test_each_type_is_displayed(self):
        self.session('true null &g @end { } { 1 "a" { false } }',
                     'true | null | &g | @end | { } | { 1 "a" { false } }\n')

    def test_globals_are_shown_when_they_change(self):
        self.session("5 &var write\n5 &var write\n{ } &l write\n&l read 1 push\nnull &var write\n",
                     "/Globals: &var = 5/\n/Globals: &var = 5 | &l = { }/\n"
                     "/Globals: &var = 5 | &l = { 1 }/\n/Globals: &var = null | &l = { 1 }/\n")

    def test_stack_starts_on_a_new_line(self):
        self.session('1 "a" print\n', "a\n1\n")

    def test_deep_stack_is_shortened(self):
        self.session("@l: 0 depth 1005 lt @l jumpif\n", "(5 more)" + " | 0" * 1000 + "\n")

    def test_continuation_lines(self):
        self.session('"a\n\nb" len\n{ 1\n2 { 3\n} }\n/ no\ncode / drop\n',
                     "4\n4 | { 1 2 { 3 } }\n4\n")

    def test_input_that_ends_inside_a_literal(self):
        self.session('"a\nb', "", ["TP0014"])
        self.session("{ 1\n", "", ["TP0011"])

    def test_error_restores_the_stack(self):
        self.session('1 2\ndrop drop 7 "a" add\nad\nadd\n', "1 | 2\n" * 3 + "3\n",
                     ["TP0003", "TP0004"])

    def test_error_forgets_pending_calls(self):
        self.session("@f call @f: drop\nret\n", "", ["TP0001", "TP0002"])

    def test_restored_stack_survives_a_collection(self):
        garbage = "0 3000000 range drop " * 4
        self.session(f'{{ 1 }} "a" "b" concat\ndrop drop 0 0 @x: {garbage} drop drop drop\n',
                     '{ 1 } | "ab"\n' * 2, ["TP0001"])

    def test_labels_last_and_a_later_one_replaces_an_earlier(self):
        self.session("@a: 1\n@a: 2\n@a jump\n@b jump\n", "1\n1 | 2\n" + "1 | 2 | 2\n" * 2,
                     ["TP0005"])
        self.session("@f: 1 ret @f: ret\n@f call\n@g: oops ret\n@g\n", "",
                     ["TP0006", "TP0005", "TP0004", "TP0005"])

    def test_earlier_callers_follow_a_replacement(self):
        self.session("@f: 1 ret\n@g: @f call println ret\n@g call\n@f: 2 ret\n@g call\n"
                     "@g call @end jump @f: 3 ret\ntrue @f callif { @f } 0 get call\n",
                     "1\n2\n3\n3 | 3\n")

    def test_a_subroutine_keeps_the_labels_of_its_own_entry(self):
        self.session("@f: @done jump @done: 1 ret\n@g: @done jump @done: 2 ret\n@f call @g call\n",
                     "1 | 2\n")

    def test_an_error_names_the_calls_of_earlier_entries(self):
        result = self.session("@f: drop ret\n@g: @f call ret\n@g call\n", "", ["TP0001"])
        self.assertRegex(result.err, r"(?s)@f.*<repl>:1:8.*@g.*<repl>:1:4")

    def test_a_label_on_its_own_line_heads_a_block(self):
        self.session("@abs: / n -- n /\ndup 0 lt @flip jumpif\nret\n@flip:\n-1 mul ret\n"
                     "-4 @abs call\n@l:\n1 sub\ndup 0 gt @l jumpif\n@x:\n7\n8\n\ndrop\n",
                     "4\n0\n0 | 7 | 8\n0 | 7\n")

    def test_a_question_mark_explains_a_word(self):
        self.session("1\n?add\n ? PI\n?ad\n", "1\nadd ( number number -- number )  the sum\n"
                     "PI ( -- value )  a constant\n1\n", ["TP0004"])

    def test_label_value_outlives_its_entry(self):
        self.session("@square @end jump @square: dup mul ret\n7 over call\nswap jump\n",
                     "@square\n@square | 49\n@square | 49\n", ["TP0002"])

    def test_push_never_means_read(self):
        self.session("1 &a push\n", "", ["TP0003"])

    def test_input_reads_the_next_line(self):
        self.session("input\nsome text\nlen\n", '"some text"\n9\n')

    def test_include_is_relative_to_the_working_folder(self):
        self.write("lib.tpost", "@end jump @twice: 2 mul ret")
        self.session('"lib.tpost" include 4 @twice call\n@twice call\n', "8\n16\n")

    def test_exit_and_quit_end_the_session(self):
        self.session("1\nexit\n2\n", "1\n")
        self.assertEqual(self.tpost(stdin="3 quit\n").status, 3)

    def test_keeps_no_history(self):
        self.session("1\n", "1\n")
        self.assertEqual(list(self.folder.iterdir()), [])

    @heavy
    def test_goes_on_after_each_limit(self):
        self.session("1\n@f: @f call\n@l: 0 0 0 0 0 0 0 0 @l jump\n2\n", "1\n1\n1\n1 | 2\n",
                     ["TP0015", "TP0015"])
