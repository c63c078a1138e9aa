"""The cache of executables, and starting without LLVM."""

import os
import shutil
import stat
import unittest

from common import CommandTest
from harness import TIMEOUT, TPOST

MIB = 1 << 20
# Makes the loader name each library that it loads.
SHOW_LIBRARIES = {"LD_DEBUG": "files"}


class Cache(CommandTest):
    def setUp(self):
        super().setUp()
        self.cache = self.folder / "cache" / "tpost"
        self.env = {"XDG_CACHE_HOME": self.cache.parent}

    def compiles(self, *arguments, output="hello\n", env=None, command=TPOST, **options):
        """Runs a program, and returns whether that took LLVM."""
        result = self.execute(command, "-O0", *(arguments or ["hello.tpost"]),
                              env={**self.env, **SHOW_LIBRARIES, **(env or {})}, **options)
        self.assert_succeeded(result, output)
        return "libLLVM" in result.err

    def entries(self):
        return sorted(self.cache.iterdir())

    def test_a_second_run_neither_compiles_nor_loads_llvm(self):
        self.assertEqual([self.compiles(), self.compiles()], [True, False])
        (entry,) = self.entries()
        self.assertEqual([stat.S_IMODE(each.stat().st_mode) for each in (self.cache, entry)],
                         [0o700, 0o600])

    def test_the_interpreter_and_the_repl_do_not_load_llvm(self):
        self.assertFalse(self.compiles("--interpret", "hello.tpost"))
        repl = self.tpost(stdin="1\n", env=SHOW_LIBRARIES)
        self.assert_succeeded(repl, "1\n")
        self.assertIn("libc.so", repl.err)
        self.assertNotRegex(repl.err, "libLLVM|libedit|libjansson")

    def test_no_cache_neither_reads_nor_writes(self):
        self.assertTrue(self.compiles("--no-cache", "hello.tpost"))
        self.assertFalse(self.cache.exists())
        self.compiles()
        self.assertTrue(self.compiles("--no-cache", "hello.tpost"))

    def test_contents_count_and_times_do_not(self):
        self.write("main.tpost", '"part.tpost" include')
        for number, is_new in ((1, True), (2, True), (1, False)):
            os.utime(self.write("part.tpost", f"{number} println"), (0, 0))
            self.assertEqual(self.compiles("main.tpost", output=f"{number}\n"), is_new)

    def test_errors_and_warnings_are_those_of_a_fresh_run(self):
        for name in ("a.tpost", "b.tpost", "a.tpost"):
            self.write(name, "drop / open")
            result = self.tpost("-O0", name, env=self.env)
            self.assertRegex(result.err, rf"(?s)^{name}:1:6: warning.*\n{name}:1:1: error")
        self.assertEqual(len(self.entries()), 2)

    def test_code_and_standard_input_are_cached_too(self):
        for expected in (True, False):
            self.assertEqual(self.compiles("-e", "1 println", output="1\n"), expected)
            self.assertEqual(self.compiles("-", stdin="2 println", output="2\n"), expected)

    def test_the_options_and_the_linker_count(self):
        self.compiles()
        for option in ("-O1", "-g", "--cpu=native"):
            self.assertEqual([self.compiles(option, "hello.tpost") for _ in "12"], [True, False])
        self.assert_refused(self.tpost("-O0", "hello.tpost", env={**self.env, "CC": "false"}),
                            "the linker 'false' failed")

    def test_the_compiler_counts(self):
        copy = self.folder / "copy"
        shutil.copy(TPOST, copy)
        self.assertEqual([self.compiles(command=copy) for _ in "12"], [True, False])
        # Another build has another ID, which follows the header of its note.
        image = bytearray(copy.read_bytes())
        image[image.index(b"\3\0\0\0GNU\0") + 8] ^= 1
        copy.write_bytes(image)
        self.assertTrue(self.compiles(command=copy))

    def test_a_damaged_entry_is_rebuilt(self):
        self.compiles()
        (entry,) = self.entries()
        whole = entry.read_bytes()
        for damaged in (b"", whole[:-1], whole.replace(b"hello", b"jello", 1), whole + b"x"):
            entry.write_bytes(damaged)
            self.assertTrue(self.compiles())
        entry.unlink()
        os.mkfifo(entry, 0o600)
        self.assertEqual([self.compiles(), self.compiles()], [True, False])

    def test_what_others_could_write_is_not_run(self):
        self.compiles()
        self.cache.chmod(0o777)
        self.entries()[0].chmod(0o666)
        self.assertEqual([self.compiles(), self.compiles()], [True, False])
        self.assertEqual(stat.S_IMODE(self.cache.stat().st_mode), 0o700)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a folder away")
    def test_the_folder_of_another_user_is_left_alone(self):
        self.cache.mkdir(parents=True)
        os.chown(self.cache, 1, 1)
        self.compiles()
        self.assertEqual(self.entries(), [])

    def test_it_defaults_to_the_home_folder(self):
        self.compiles(env={"XDG_CACHE_HOME": None, "HOME": self.folder})
        self.assertEqual(len(list(self.folder.glob(".cache/tpost/*"))), 1)

    def test_without_a_usable_home_a_run_is_only_slower(self):
        for home in (None, self.folder / "absent", self.folder / "hello.tpost"):
            result = self.tpost("-O0", "hello.tpost", env={"XDG_CACHE_HOME": None, "HOME": home})
            self.assertEqual((result.status, result.out, result.err), (0, "hello\n", ""))
        self.assertFalse((self.folder / "absent").exists())

    def test_the_entries_unused_for_longest_make_room(self):
        self.compiles()
        (used,) = self.entries()
        os.utime(used, (0, 0))
        notes = self.write(self.cache / "notes", "not an entry")
        fillers = [self.write(self.cache / f"{age:016x}", "") for age in range(3)]
        for age, filler in enumerate(fillers):
            os.truncate(filler, 22 * MIB)
            os.utime(filler, (0, 1000 - age))
        self.assertFalse(self.compiles())
        self.compiles("-e", "", output="")
        self.assertEqual([path.exists() for path in (used, notes, *fillers)],
                         [True, True, True, True, False])

    def test_runs_at_the_same_time_share_it(self):
        runs = [self.start("-O0", "hello.tpost", env=self.env) for _ in range(4)]
        for run in runs:
            self.assertEqual(run.communicate(timeout=TIMEOUT), (b"hello\n", b""))
        self.assertEqual(len(self.entries()), 1)
        self.assertFalse(self.compiles())
