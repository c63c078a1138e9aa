"""Files as people save them."""

import gzip

from common import HELLO, CommandTest
from harness import TPOST

SOURCE = '/ prix /\n"café €5\n„groß“" println\n  "é" add\n'


def saved_forms():
    yield "UTF-8", SOURCE.encode()
    yield "Windows-1252", SOURCE.encode("cp1252")
    yield "CRLF", SOURCE.replace("\n", "\r\n").encode()
    yield "CR", SOURCE.replace("\n", "\r").encode()
    yield "no last newline", SOURCE.rstrip().encode()
    yield "no-break spaces", SOURCE.replace('" ', '"\xa0').encode("cp1252")
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        yield f"{encoding} with a mark", ("\ufeff" + SOURCE.replace("\n", "\r\n")).encode(encoding)
        yield f"{encoding} without", SOURCE.encode(encoding)


class Sources(CommandTest):
    def test_every_saved_form_gives_the_same_output_and_position(self):
        for name, contents in saved_forms():
            with self.subTest(name):
                result = self.run_source(contents, "--interpret")
                self.assertEqual((result.out, result.error), ("café €5\n„groß“\n", "TP0003 4:7"))

    def test_an_empty_file_is_a_program(self):
        self.assert_prints("", "")

    def test_source_may_come_from_a_pipe(self):
        self.write("part.tpost", HELLO)
        for path in ("-", "/dev/stdin"):
            self.assert_succeeded(self.tpost(path, stdin='"part.tpost" include'), "hello\n")
        self.assertRegex(self.tpost("check", "-", stdin="ad").err, "^<stdin>:1:1: ")

    def test_a_binary_file_gets_one_clear_error(self):
        for contents in (TPOST.read_bytes()[:100_000], gzip.compress(HELLO.encode(), mtime=0),
                         b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", bytes(64)):
            result = self.run_source(contents, "-O2")
            self.assert_refused(result, "TP0023", "binary file")
            self.assertEqual(result.err.count("\n"), 1)

    def test_a_nul_in_a_string_is_still_text(self):
        self.assert_prints('"a\0b" print', "a\0b", modes=["--interpret"])

    def test_a_folder_is_refused(self):
        self.assert_refused(self.tpost("tmp"), "cannot read 'tmp': Is a directory")

    def test_diagnostics_send_no_control_codes(self):
        codes = "\033[2J\a\x9b\u202e"
        self.write(f"{codes}.tpost", f'"{codes}" 1 add')
        self.write("words.tpost", f'{codes} @{codes} "\\{codes}" "{codes}" include')
        for arguments in ([f"{codes}.tpost"], ["words.tpost"], [codes], [f"--{codes}"]):
            shown = self.tpost(*arguments).err
            self.assertIn("<U+001B>", shown)
            self.assertNotRegex(shown, "[\033\a\x9b\u202e]")
