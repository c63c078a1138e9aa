"""What the hot loops of the emitted IR hold, and above all what they do not."""

import re

from harness import TpostTest

# The tags of values that are no numbers, as the IR spells them.
TYPE_CHECK = r"-1970324836974\d\d\d|lshr i64 \S+, 48"


def blocks_of(ir):
    """The basic blocks of the first region, by name: of the fast version, if there is one."""
    version = "fast" if "@fast.0(" in ir else "region"
    body = re.search(rf"^define [^\n]*@{version}\.0\(.*?\n(.*?)^}}", ir, re.S | re.M)[1]
    parts = re.split(r"^(\S+):.*\n", body, flags=re.M)
    return dict(zip(parts[1::2], parts[2::2]))


def loop_code(ir):
    """The text of all the blocks that lie on a cycle."""
    blocks = blocks_of(ir)
    successors = {name: re.findall(r"label %([^\s,\]]+)", text) for name, text in blocks.items()}

    def reaches_itself(start):
        seen, pending = set(), list(successors[start])
        while pending:
            name = pending.pop()
            if name not in seen:
                seen.add(name)
                pending += successors[name]
        return start in seen

    return "".join(text for name, text in blocks.items() if reaches_itself(name))


class IrTest(TpostTest):
    def ir(self, source, level="-O2"):
        self.write("test.tpost", source)
        result = self.tpost("build", "test.tpost", level, "--emit=llvm", "-o", "-")
        self.assert_succeeded(result)
        return result.out

    def assert_in_registers(self, code):
        self.assertIn("br ", code)
        self.assertNotRegex(code, r"call [^\n]*@(?!llvm\.)")
        self.assertNotRegex(code, r"\b(load|store) ")
        self.assertNotRegex(code, TYPE_CHECK)

    def test_a_loop_over_globals_with_a_call_stays_in_registers(self):
        code = loop_code(self.ir("""
            input parse &n write  0.5 &sum write  1 &i write
            @loop:
                &i read @term call &sum read add &sum write
                &i read 1 add dup &i write &n read lte @loop jumpif
            &sum read println exit
            @term: dup mul 1 swap div ret"""))
        self.assert_in_registers(code)
        self.assertIn("fdiv double", code)

    def test_the_patterns_do_find_calls_checks_and_stack_traffic(self):
        code = loop_code(self.ir("""
            { 1 "a" } &l write
            @loop: &l read input len get 1 add dup println @loop jump"""))
        self.assertRegex(code, r"call [^\n]*@tp_println")
        self.assertRegex(code, r"\bstore ")
        self.assertRegex(code, TYPE_CHECK)

    def test_library_operations_stay_in_registers(self):
        code = loop_code(self.ir("""
            input parse &n write  { 1 2 3 } &l write  0 1 0
            @loop:
                rot 2 pick 5 sub abs 99 min &l read len max bxor 3 shl 1 shr 1023 band bnot neg
                rot rot 1 add dup &n read lt @loop jumpif
            drop drop println"""))
        self.assert_in_registers(code)

    def test_remainders_and_quotients_are_integer_instructions(self):
        code = loop_code(self.ir("""
            input parse &n write  0 &sum write
            @digit:
                &n read 10 mod &sum read add &sum write
                &n read 10 div floor dup &n write 0 gt @digit jumpif
            &sum read println"""))
        self.assert_in_registers(code)
        self.assertIn("udiv", code)
        self.assertNotIn("double", code)

    def test_recursion_is_branches_and_a_switch(self):
        code = loop_code(self.ir("""
            input parse @fib call println exit
            @fib: dup 2 lt @done jumpif dup 1 sub @fib call swap 2 sub @fib call add
            @done: ret"""))
        self.assertIn("switch i32", code)
        self.assertNotRegex(code, r"\bcall ")
        self.assertNotRegex(code, TYPE_CHECK)

    def test_a_loop_over_two_lists_is_vectorized(self):
        code = loop_code(self.ir("""
            input parse &n write  0.5 &n read fill &a write  1.5 &n read fill &b write  0 &i write
            @loop:
                &a read  &a read &i read get &b read &i read get mul  &i read set
                &i read 1 add dup &i write &n read lt @loop jumpif
            &a read 0 get println"""))
        self.assertIn("fmul <2 x double>", code)

    def test_a_literal_ccall_is_a_typed_call(self):
        ir = self.ir('3 4 "libm.so.6" "double hypot(double, double)" ccall println')
        self.assertRegex(ir, r"call double %\S+\(double 3\S+, double 4\S+\)")
        self.assertNotIn("tp_ccall", ir)

    def test_floating_point_is_never_fused_or_relaxed(self):
        ir = self.ir("input parse sqrt dup dup mul add 2 pow println", "-O3")
        self.assertIn("fmul double", ir)
        self.assertIn("@tp_pow(", ir)
        self.assertNotRegex(ir, r"\b(fast|contract|reassoc|nnan|nsz)\b|fmuladd")

    def test_unoptimized_ir_carries_the_names_of_labels_and_globals(self):
        ir = self.ir("""
            0 &count write
            @again: @bump call &count read 3 lt @again jumpif exit
            @bump: &count read 1 add &count write ret""", "-O0")
        blocks = blocks_of(ir)
        self.assertIn("br label %bump", blocks["again"])
        self.assertRegex(blocks["bump"], r"%count\d* = load i64, ptr %count\.int")
