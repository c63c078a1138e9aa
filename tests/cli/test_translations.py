"""Messages in other languages."""

import re
import shutil

from harness import MODES, ROOT, TPOST, TpostTest, execute, unsanitized
from terminal import Terminal

FAILING = '1.5 println 1 @f call exit @f: "a" add ret'
WRONG_TYPE = {
    "eo": "`add` ne povas labori: necesas nombro, sed troviĝas ĉeno",
    "nl_BE.UTF-8": "`add` verwacht een getal, maar kreeg een tekenreeks",
    "pt_BR.UTF-8": "`add` espera um número, mas recebeu uma string",
    "uk_UA.UTF-8": "`add` отримує не той тип: має бути число, а є рядок",
    "vi_VN": "`add` cần một số, nhưng lại nhận được một chuỗi",
    "de_DE.UTF-8": "`add` needs a number, but found a string",
    "C": "`add` needs a number, but found a string",
}
DUTCH = {"LC_ALL": "nl_NL.UTF-8"}


def messages(catalog):
    flat = catalog.replace('"\n"', "")
    return set(re.findall(r'^msgid "(.+)"$', flat, re.M))


class Catalogs(TpostTest):
    def test_all_five_translate_the_same_messages_which_the_source_has(self):
        in_source = messages(execute(ROOT / "po/template").out)
        dutch = messages((ROOT / "po/nl.po").read_text())
        self.assertGreater(len(dutch), 100)
        self.assertEqual(dutch - in_source, set())
        for language in ("eo", "nl", "pt", "uk", "vi"):
            with self.subTest(language):
                catalog = (ROOT / f"po/{language}.po").read_text()
                self.assertEqual(messages(catalog), dutch)
                self.assertIn("Model-translated", catalog)


class Messages(TpostTest):
    def test_only_the_wording_follows_the_locale(self):
        for name, message in WRONG_TYPE.items():
            with self.subTest(name):
                result = self.run_source(FAILING, "--interpret", env={"LC_ALL": name})
                self.assertEqual((result.status, result.out, result.err.splitlines()[0]),
                                 (1, "1.5\n", f"test.tpost:1:36: error[TP0003]: {message}"))

    def test_the_variables_in_their_order(self):
        for variables, word in [
            ({"LC_MESSAGES": None, "LANG": "nl_NL.UTF-8"}, "verwacht"),
            ({"LC_MESSAGES": "pt_PT.UTF-8", "LANG": "nl_NL.UTF-8"}, "espera"),
            ({"LC_ALL": "nl_NL.UTF-8", "LANGUAGE": "de:pt"}, "espera"),
            ({"LC_ALL": "C", "LANGUAGE": "nl"}, "needs"),
            ({"LC_ALL": "../" * 200}, "needs"),
        ]:
            with self.subTest(variables):
                self.assertIn(f"`add` {word}",
                              self.run_source(FAILING, "--interpret", env=variables).err)

    def test_every_way_to_run_reads_the_same(self):
        reports = {self.run_source(FAILING, mode, env=DUTCH).err for mode in MODES}
        self.assert_succeeded(self.tpost("build", "test.tpost", "-o", "program"))
        reports.add(self.execute("./program", env=DUTCH).err)
        self.assertEqual(len(reports), 1, reports)
        self.assertIn("note: in @f, aangeroepen vanaf test.tpost:1:18", reports.pop())
        self.assertIn("`add` needs a number", self.tpost("run", MODES[-1], "test.tpost").err)

    def test_errors_before_the_run_and_notes_after_it(self):
        self.assertIn("error[TP0004]: onbekende bewerking `ad`",
                      self.run_source("ad", "--interpret", env=DUTCH).err)
        self.assertIn("note: bedoelde u `&total`?",
                      self.run_source("5 &total write &totl read neg", "--interpret",
                                      env=DUTCH).err)

    def test_the_greeting(self):
        for name, word in {"eo": "VORTO", "nl_NL": "WOORD", "pt_BR": "PALAVRA", "uk_UA": "СЛОВО",
                           "vi_VN": "TỪ", "C": "WORD"}.items():
            settings = {"LC_ALL": name, "XDG_STATE_HOME": self.folder}
            with self.subTest(name), Terminal(TPOST, env=settings) as terminal:
                terminal.wait_until(lambda: "\n" in terminal.seen)
                self.assertIn(f"TurtlePost. `?{word}` ", terminal.seen)

    def test_a_message_leaves_the_program_as_it_was(self):
        result = self.tpost(stdin='ad\n"LANGUAGE" getenv println "1.5" parse println\n', env=DUTCH)
        self.assertIn("onbekende bewerking", result.err)
        self.assertEqual(result.out, "null\n1.5\n")

    def test_from_a_prefix_and_through_a_link(self):
        (self.folder / "prefix/bin").mkdir(parents=True)
        shutil.copy(TPOST, self.folder / "prefix/bin")
        self.assert_succeeded(self.execute("cmake", "--install", TPOST.parent / "po",
                                           "--prefix", self.folder / "prefix"))
        (self.folder / "link").symlink_to("prefix/bin/tpost")
        for mode in ("--interpret", "-O0"):
            self.assertIn("verwacht", self.execute("./link", mode, "-e", FAILING, env=DUTCH).err)

    @unsanitized
    def test_an_executable_stays_small_and_needs_only_libc(self):
        self.write("hello.tpost", '"Hello, world!" println')
        self.assert_succeeded(self.tpost("build", "hello.tpost", "-o", "hello"))
        self.assertLess((self.folder / "hello").stat().st_size, 40_000)
        needed = re.findall(r"NEEDED +(\S+)", self.execute("objdump", "-p", "hello").out)
        self.assertEqual(needed, ["libc.so.6"])
