"""Copies of a subroutine for each caller, and `local`."""

from compiled import CompiledTest, as_lines


class CloneTest(CompiledTest):
    def check(self, source, output):
        """Without copies, as at -O0, the callers' types mix and must be checked."""
        self.assert_prints(source, output)
        self.assertIn("tp_fail_operand_at", self.called(source, "-O0"))
        self.assertNotIn("tp_fail_operand_at", self.called(source))

    def test_a_recursive_subroutine_has_a_copy_for_each_type_of_argument(self):
        self.check("""
            0.5 args len 9 add @carry call 3 mul println
            "text" args len 7 add @carry call "!" concat println exit
            @carry: dup 0 eq @done jumpif  1 sub over swap @carry call nip ret
            @done: drop ret""", "1.5\ntext!\n")

    def test_each_copy_knows_its_callback(self):
        self.check("""
            1 @double args len 3 add @repeat call println
            "a" @shout args len 2 add @repeat call println exit
            @repeat: dup 0 eq @done jumpif              / value callback count -- value /
                1 sub rot rot swap over call swap rot @repeat call ret
            @done: drop drop ret
            @double: 2 mul ret
            @shout: "!" concat ret""", "8\na!!\n")

    def test_an_error_in_a_copy_lists_the_same_calls(self):
        self.assert_same_failure("""
            1 2 @deep call println  "a" 2 @deep call println exit
            @deep: dup 0 eq @done jumpif  1 sub @deep call ret
            @done: add ret""", "TP0003")


class LocalTest(CompiledTest):
    def check(self, source, output, is_saved_by_runtime, stdin=""):
        self.assert_prints(source, as_lines(output), stdin=as_lines(stdin))
        self.assertEqual("tp_save_global" in self.called(source), is_saved_by_runtime)

    def test_a_recursion_keeps_its_variables_without_the_runtime(self):
        self.check("""
            "outer" &n write  15 @fib call println  &n read println exit
            @fib: &n local &n write  &n read 2 lt @small jumpif
                &n read 1 sub @fib call  &n read 2 sub @fib call add ret
            @small: &n read ret""", "610 outer", False)

    def test_mutual_recursion_and_a_callee_that_sees_the_variable(self):
        self.check("""
            3 @ping call  &n read println exit
            @ping: &n local &n write  &n read 0 gt @pong callif  @show call ret
            @pong: &n read 1 sub &n local dup 10 mul &n write @ping call  @show call ret
            @show: &n read println ret""", "0 0 1 10 2 20 3 null", False)

    def test_a_write_before_the_local_outlasts_the_call(self):
        self.check("""
            0 &n write  3 @down call  &n read println exit
            @down: &n read 1 add &n write  &n local
                dup 0 eq @done jumpif  1 sub @down call  &n read println ret
            @done: drop ret""", "4 3 2 1", True)

    def test_a_local_on_one_path_only(self):
        self.check("""
            "outer" &n write  4 @down call  &n read println exit
            @down: dup 2 mod 0 eq @shared jumpif  &n local
            @shared: dup &n write  dup 0 eq @done jumpif  1 sub @down call  &n read println ret
            @done: drop ret""", "0 2 2 4 4", True)

    def test_kept_integers_outlive_a_guess_that_fails_at_the_bottom(self):
        self.assert_versions("""
            3 @down call exit
            @down: &n local &n write  &n read 0 eq @bottom jumpif
                &n read 1 sub @down call  &n read println ret
            @bottom: input parse 4 mod println ret""",
                             ("6", "2 1 2 3", "FFFF"), ("6.5", "2.5 1 2 3", "GGGG"))
