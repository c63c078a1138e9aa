"""Standard streams, files and other processes."""

import os
import resource
import signal
import subprocess

from harness import TPOST, TpostTest, environment, heavy


class SystemTest(TpostTest):
    """The runtime is the same in every mode, so the interpreter stands for all."""

    def interpret(self, source, *arguments, **options):
        return self.run_source(source, "--interpret", *arguments, **options)

    def shell(self, source, command):
        """Runs a shell command, in which "$@" is the program."""
        self.write("test.tpost", source)
        return self.execute("bash", "-c", command, "-", TPOST, "run", "--interpret", "test.tpost")


class Streams(SystemTest):
    def test_a_prompt_appears_before_the_wait(self):
        path = self.write("test.tpost", '"name? " print input println "more? " print eof println')
        with subprocess.Popen([TPOST, "run", "--interpret", path], env=environment(),
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as program:
            self.assertEqual(program.stdout.read(100), b"name? ")
            program.stdin.write(b"Ada\r")
            self.assertEqual(program.stdout.read(100), b"Ada\nmore? ")
            self.assertEqual(program.communicate(b"\n")[0], b"True\n")

    def test_output_and_errors_stay_in_order(self):
        result = self.interpret("1 print null eprintln 2 println input parse",
                                stderr=subprocess.STDOUT)
        self.assertRegex(result.out, r"^1null\n2\ntest.tpost:1:39: error")

    @heavy
    def test_lines_of_any_length_with_any_end(self):
        lines = ["x" * length for length in (*range(600), 65535, 65536, 200000)]
        for end in ("\n", "\r", "\r\n"):
            result = self.interpret("@next: eof @end jumpif input println @next jump",
                                    stdin=end.join(lines))
            self.assert_succeeded(result, "\n".join(lines) + "\n")

    def test_a_closed_pipe_ends_the_program_quietly(self):
        for trap in ("", "trap '' PIPE;"):
            result = self.shell("@more: 1 println @more jump",
                                trap + '"$@" | head -n 1; exit "${PIPESTATUS[0]}"')
            self.assertEqual((result.status, result.out, result.err),
                             (128 + signal.SIGPIPE, "1\n", ""))

    def test_a_full_disk_is_an_error(self):
        for source in ("1 println", "1 println 0 quit", "@more: 1 println @more jump"):
            result = self.shell(source, '"$@" > /dev/full')
            self.assertEqual((result.status, result.err), (
                1, "error[TP0017]: cannot write to standard output: No space left on device\n"))

    def test_a_closed_stream_is_an_error(self):
        for source, redirection in (("1 println", ">&-"), ("input", "<&-")):
            result = self.shell(source, '"$@" ' + redirection)
            self.assertEqual(result.status, 1)
            self.assertRegex(result.err, r"error\[TP0017\]: cannot .* standard .*: it is closed")

    def test_the_size_without_a_terminal(self):
        source = "width println height println"
        self.assert_succeeded(self.interpret(source, env={"COLUMNS": 132, "LINES": 5}), "132\n5\n")
        self.assert_succeeded(self.interpret(source, env={"COLUMNS": "9x", "LINES": 0}), "80\n24\n")


class Files(SystemTest):
    def test_writefile_keeps_the_mode_and_follows_links(self):
        target = self.write("data/target", "old")
        target.chmod(0o750)
        os.symlink("target", self.folder / "data/near")
        os.symlink("data/near", self.folder / "far")
        os.symlink("data/fresh", self.folder / "dangling")
        self.assert_succeeded(self.interpret('"new" "far" writefile "made" "dangling" writefile'))
        self.assertEqual((target.read_text(), target.stat().st_mode & 0o777), ("new", 0o750))
        self.assertEqual((self.folder / "data/fresh").read_text(), "made")
        self.assertTrue((self.folder / "far").is_symlink())

    def test_a_failed_writefile_leaves_the_old_file_and_nothing_else(self):
        old = self.write("data/file", "old")
        result = self.interpret(
            '"x" 5000 fill "" join "data/file" writefile',
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((result.status, result.error), (1, "TP0017 1:35"))
        self.assertEqual((old.read_text(), os.listdir(old.parent)), ("old", ["file"]))

    def test_appendfile_creates_the_file(self):
        self.assert_succeeded(self.interpret('"a" "log" appendfile "b" "log" appendfile'))
        self.assertEqual((self.folder / "log").read_text(), "ab")

    def test_redirected_standard_output_is_not_replaced(self):
        self.shell('1 print "2" "/dev/stdout" writefile 3 print', '"$@" > out')
        self.assertEqual((self.folder / "out").read_text(), "123")

    def test_readfile_gives_every_byte(self):
        contents = bytes(range(256)) * 1000
        self.write("data", contents)
        self.assert_succeeded(self.interpret('"data" readfile print'), contents)
        piped = self.interpret('"/dev/stdin" readfile print', stdin=contents)
        self.assert_succeeded(piped, contents)


class Process(SystemTest):
    def test_arguments_environment_and_status(self):
        result = self.interpret('args println "PET" getenv println 7 quit', "a b", "", "é",
                                env={"PET": "turtle"})
        self.assertEqual((result.status, result.out), (7, '{ "a b" "" "é" }\nturtle\n'))

    def test_a_child_reads_on_where_the_program_stopped(self):
        self.write("lines", "one\r\ntwo\n")
        result = self.shell('input drop { "cat" } spawn drop', '"$@" < lines')
        self.assert_succeeded(result, "two\n")

    def test_random_differs_without_a_seed(self):
        self.assertNotEqual(self.interpret("random print").out, self.interpret("random print").out)
