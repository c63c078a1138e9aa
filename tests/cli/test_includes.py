"""Programs in several files."""

from common import CommandTest

INTERPRETED = ["--interpret"]


class Includes(CommandTest):
    def test_paths_are_relative_and_each_file_has_its_own_end(self):
        self.write("lib/a.tpost", '"b.tpost" include @end jump @greet: &name read println ret')
        self.write("lib/b.tpost", '"turtle" &name write @end jump "skipped" println')
        self.assert_prints('"lib/a.tpost" include @greet call @end jump 0 println', "turtle\n")

    def test_a_file_is_included_once_by_any_name(self):
        self.write("a.tpost", '"a" print "test.tpost" include "a.tpost" include')
        (self.folder / "link.tpost").symlink_to("a.tpost")
        source = '"a.tpost" include "tmp/../a.tpost" include "link.tpost" include "." print'
        self.assert_prints(source, "a.", modes=INTERPRETED)

    def test_a_linked_script_includes_from_its_own_folder(self):
        self.write("tool/main.tpost", '"part.tpost" include')
        self.write("tool/part.tpost", "1 println")
        (self.folder / "link").symlink_to("tool/main.tpost")
        self.assert_succeeded(self.tpost("--interpret", "link"), "1\n")

    def test_errors_name_the_right_file(self):
        for text, error in (("\n ad", "2:2: error[TP0004]"), ("\n\n drop", "3:2: error[TP0001]"),
                            ("{ 1", "1:1: error[TP0011]")):
            self.write("lib/bad.tpost", text)
            for mode in ("--interpret", "-O2"):
                result = self.run_source('"lib/bad.tpost" include', mode)
                self.assertTrue(result.err.startswith(f"lib/bad.tpost:{error}"), result.err)

    def test_a_missing_file_is_one_error(self):
        result = self.run_source('nop "absent.tpost" include @its-label call', "-O2")
        self.assertEqual(result.error, "TP0025 1:5")
        self.assertEqual(result.err.count("error["), 1)

    def test_the_path_is_not_taken_from_another_file(self):
        self.write("a.tpost", '"hello.tpost"')
        self.assert_fails('"a.tpost" include include', "TP0025 1:19", modes=INTERPRETED)

    def test_nesting_has_a_limit(self):
        for depth in range(1, 257):
            self.write(f"{depth}.tpost", f'"{depth + 1}.tpost" include')
        self.write("257.tpost", "")
        self.assert_succeeded(self.tpost("check", "1.tpost"))
        self.assert_fails('"1.tpost" include', "TP0024 1:1", modes=INTERPRETED)
