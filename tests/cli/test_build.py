"""What `tpost build` writes, and what it never destroys."""

import os
import re
import resource

from common import HELLO, CommandTest, limit
from harness import TPOST, unsanitized


class Outputs(CommandTest):
    def needed_libraries(self, name):
        return set(re.findall(r"NEEDED.*\[(\w+)", self.execute("readelf", "-d", name).out))

    def test_the_output_is_named_after_the_source_in_the_current_folder(self):
        self.write("src/my.game.tpost", HELLO)
        for form, suffix, start in (("exe", "", rb"\x7fELF"), ("obj", ".o", rb"\x7fELF"),
                                    ("asm", ".s", rb"\s*\."), ("llvm", ".ll", rb"; ModuleID"),
                                    ("graph", ".dot", rb"digraph")):
            with self.subTest(form):
                self.assert_succeeded(self.tpost("build", "src/my.game.tpost", "--emit", form), "")
                output = self.folder / f"my.game{suffix}"
                self.assertRegex(output.read_bytes(), b"^" + start)
                self.assertEqual(os.access(output, os.X_OK), form == "exe")
        self.assert_succeeded(self.execute("./my.game"), "hello\n")

    def test_text_goes_to_standard_output(self):
        for target in ("-", "/dev/stdout"):
            log = self.write("log", "kept\n")
            with log.open("a") as appending:
                self.tpost("build", "--emit=llvm", "hello.tpost", "-o", target, stdout=appending)
            self.assertRegex(log.read_text(), "^kept\n; ModuleID")
        self.assertFalse((self.folder / "-").exists())

    def test_odd_characters_work_in_every_path(self):
        odd = "a b 'c' \"d\" $(touch e) ü,%s"
        self.write(f"{odd}/{odd}.tpost", HELLO)
        result = self.tpost("build", "-g", f"{odd}/{odd}.tpost", f"-o{odd}/-{odd}",
                            env={"TMPDIR": self.folder / odd})
        self.assert_succeeded(result)
        self.assert_succeeded(self.execute(f"{odd}/-{odd}"), "hello\n")
        self.assertEqual(len(os.listdir(self.folder / odd)), 2)

    @unsanitized
    def test_an_executable_is_small_and_needs_only_what_it_uses(self):
        self.write("literal.tpost", '-2 "" "int abs(int)" ccall sin println')
        self.write("computed.tpost", '-2 "" "int abs" "(int)" concat ccall println')
        for name in ("hello", "literal", "computed"):
            self.assert_succeeded(self.tpost("build", f"{name}.tpost"))
        self.assertLess((self.folder / "hello").stat().st_size, 100_000)
        self.assertEqual(self.needed_libraries("hello"), {"libc"})
        self.assertEqual(self.needed_libraries("literal"), {"libc", "libm"})
        self.assertIn("libffi", self.needed_libraries("computed"))

    @unsanitized
    def test_only_g_keeps_symbols(self):
        for options, expected in (([], False), (["-g"], True)):
            self.assert_succeeded(self.tpost("build", *options, "hello.tpost"))
            sections = self.execute("readelf", "-S", "hello").out
            self.assertEqual((".symtab" in sections, ".debug_line" in sections), (expected,) * 2)

    @unsanitized
    def test_an_object_links_with_the_runtime_archive(self):
        self.assert_succeeded(self.tpost("build", "--emit=obj", "hello.tpost"))
        archive = TPOST.parent / "runtime" / "libtpost_runtime.a"
        self.assert_succeeded(self.execute("cc", "-pie", "hello.o", archive, "-lm"))
        self.assert_succeeded(self.execute("./a.out"), "hello\n")

    def test_an_unknown_processor_is_refused(self):
        self.assert_refused(self.tpost("build", "--cpu=abacus", "hello.tpost"), "abacus")


class Safety(CommandTest):
    def test_source_is_never_overwritten(self):
        sources = {"main": '"part" include', "part": HELLO, "other.tpost": HELLO}
        for name, text in sources.items():
            self.write(name, text)
        (self.folder / "soft").symlink_to("main")
        (self.folder / "hard").hardlink_to(self.folder / "main")
        for target in (None, "./tmp/../main", "soft", "hard", "part", "other.tpost"):
            with self.subTest(target):
                result = self.tpost("build", "main", *(["-o", target] if target else []))
                self.assert_refused(result, "would overwrite the source")
        result = self.execute("sh", "-c", '"$0" build - -o part < part', TPOST)
        self.assert_refused(result, "would overwrite the source")
        self.assertEqual({name: (self.folder / name).read_text() for name in sources}, sources)

    def test_a_failed_build_leaves_the_old_output(self):
        output = self.write("out", "old")
        self.write("bad.tpost", "ad")
        small_files = limit(resource.RLIMIT_FSIZE, 100)
        for arguments, options, cause in (
                (["bad.tpost"], {}, "TP0004"),
                (["hello.tpost"], {"env": {"CC": "false"}}, "linker"),
                (["hello.tpost"], {"preexec_fn": small_files}, "File too large"),
                (["hello.tpost", "--emit=llvm"], {"preexec_fn": small_files}, "File too large")):
            self.assert_refused(self.tpost("build", "-o", "out", *arguments, **options), cause)
            self.assertEqual(output.read_text(), "old")

    def test_an_unwritable_output_is_explained(self):
        for target, cause in (("absent/out", "No such file"), ("tmp", "Is a directory"),
                              ("/dev/full", "No space left")):
            self.assert_refused(self.tpost("build", "--emit=asm", "hello.tpost", "-o", target),
                                f"cannot write '{target}': {cause}")

    def test_a_link_is_written_through_and_the_umask_respected(self):
        target = self.write("bin/tool", "old")
        (self.folder / "link").symlink_to(target)
        self.assert_succeeded(self.tpost("build", "hello.tpost", "-o", "link", umask=0o027))
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(target.stat().st_mode & 0o777, 0o750)
        self.assert_succeeded(self.execute(target), "hello\n")
