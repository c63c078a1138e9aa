"""The C compiler has left each handler its own indirect jump, which speed depends on."""

import os
import platform
import re
import unittest

from harness import execute, unsanitized

# There are more than 300 handlers. Merged, they share a handful of jumps.
FEWEST_JUMPS = 250


class Dispatch(unittest.TestCase):
    @unsanitized
    @unittest.skipUnless(platform.machine() == "x86_64", "reads x86-64 assembly")
    @unittest.skipUnless(os.environ.get("TPOST_BUILD_TYPE") == "Release", "needs optimization")
    def test_indirect_jumps_are_not_merged(self):
        assembly = execute("objdump", "--disassemble=bytecode_execute", os.environ["TPOST_LIBRARY"])
        self.assertGreater(len(re.findall(r"\bjmpq? +\*", assembly.out)), FEWEST_JUMPS)
