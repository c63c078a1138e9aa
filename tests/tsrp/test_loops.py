"""What the loops of compiled programs hold, and above all what they do not."""

import runpy

import harness
from common import TsrpTest

loop_code = runpy.run_path(harness.ROOT / "tests" / "codegen" / "test_ir.py")["loop_code"]

CALL = r"call [^\n]*@(?!llvm\.)"


class Loops(TsrpTest):
    def ir_of(self, source):
        self.write("test.tsrp", f"$Console import Read int =n pop {source} WriteLine")
        result = self.tpost("build", "test.tsrp", "--emit=llvm", "-o", "-")
        self.assert_succeeded(result)
        return result.out

    def loops_of(self, source):
        code = loop_code(self.ir_of(source))
        self.assertIn("br ", code)
        return code

    def test_functions_locals_and_wide_arithmetic_need_no_memory(self):
        code = self.loops_of("""
            { hold _=x pop _$x 1099511628211 * _$x 7 >> xor } =Mix pop
            { { _$i + Mix } _$i 3 % 0 == if } =body pop
            1 ulong $body $n Repeat:i""")
        self.assertIn("mul i64", code)
        self.assertNotRegex(code, rf"{CALL}|\b(load|store) ")

    def test_a_sum_that_starts_as_an_int_is_not_boxed(self):
        code = self.loops_of("0 =sum pop { $sum 3 * _$i long + =sum pop } $n Repeat:i $sum")
        self.assertNotRegex(code, rf"{CALL}|\b(load|store) ")

    def test_at_is_a_load_from_an_array_that_is_packed_by_its_type(self):
        for name, item in [("byte", "i8"), ("short", "i16"), ("int", "i32"), ("float", "float")]:
            with self.subTest(name):
                code = self.loops_of(f"[ {{ _$i {name} }} $n Repeat:i ] =a pop "
                                     "0 { 3 * $a _$i at** + } $n Repeat:i")
                self.assertRegex(code, rf"load (<\d+ x )?{item}\b")
                self.assertNotRegex(code, r"load i64|@tsrp_")

    def test_a_loop_after_a_computed_function_is_still_the_machines_own(self):
        code = self.ir_of("Read function exec { 1000003 * } =Mix pop 1 long =sum pop "
                          "{ $sum Mix _$i + =sum pop } $n 2 * Repeat:i $sum")
        self.assertRegex(code, r"mul i64 \S+, 1000003")

    @harness.unsanitized
    def test_only_a_computed_function_brings_a_parser(self):
        sizes = []
        for text in ('"1 2 +"', "Read"):
            self.write("test.tsrp", f"$Console import {text} function exec WriteLine")
            self.assert_succeeded(self.tpost("build", "test.tsrp", "-o", "built"))
            self.assert_succeeded(self.execute("./built", stdin="1 2 +", env={"PATH": ""}), "3\n")
            sizes.append((self.folder / "built").stat().st_size)
        self.assertLess(sizes[0], 100_000)
        self.assertGreater(sizes[1], sizes[0])
