"""Standard streams, files and other processes."""

import array
import fcntl
import os
import signal
import socket
import subprocess
import termios
import time
import unicodedata

from harness import TIMEOUT, TPOST, TpostTest, environment, heavy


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


def wait_until(condition):
    deadline = time.monotonic() + TIMEOUT
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


def bytes_in(pipe):
    count = array.array("i", [0])
    fcntl.ioctl(pipe, termios.FIONREAD, count)
    return count[0]


class UnusualStreams(SystemTest):
    ECHO = "@next: eof @end jumpif input println @next jump"
    ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")

    def start(self, *arguments, **options):
        program = subprocess.Popen([TPOST, *arguments], env=environment(), cwd=self.folder,
                                   **{"stdout": subprocess.PIPE, **options})
        self.enterContext(program)
        self.addCleanup(program.kill)
        return program

    def trickle(self, data, *arguments):
        """The output of a command that gets a byte at a time, from a non-blocking pipe."""
        theirs, ours = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
        program = self.start(*arguments, stdin=theirs)
        for byte in data:
            os.write(ours, bytes([byte]))
            wait_until(lambda: not bytes_in(theirs) or program.poll() is not None)
        self.assertFalse(os.get_blocking(theirs))
        os.close(ours)
        os.close(theirs)
        return program.communicate(timeout=TIMEOUT)[0].decode()

    def test_a_byte_order_mark_decides_the_encoding(self):
        self.write("echo.tpost", self.ECHO)
        for encoding in self.ENCODINGS:
            with self.subTest(encoding):
                saved = "\ufeff12\r\n\u010a🐢\r\ufeff".encode(encoding)
                self.assertEqual(self.trickle(saved, "--interpret", "echo.tpost"),
                                 "12\n\u010a🐢\n\ufeff\n")
                mark_alone = "\ufeff".encode(encoding)
                self.assert_succeeded(self.interpret(self.ECHO, stdin=mark_alone), "")
        self.assert_prints("input parse 1 add println", "13\n", stdin=b"\xef\xbb\xbf12\r\n")

    def test_other_bytes_pass_unchanged_and_broken_wide_text_is_marked(self):
        for saved in (b"\xff", b"\xef\xbb", b"\0\0", b"caf\xe9", b"a\0b\0"):
            self.assert_succeeded(self.interpret(self.ECHO, stdin=saved), saved + b"\n")
        self.assert_succeeded(self.interpret(self.ECHO, stdin=b"\xff\xfe\x3d\xd8a\0b"),
                              "\ufffda\ufffd\n")

    def test_every_reader_waits_on_a_non_blocking_pipe(self):
        self.assertEqual(self.trickle(b"1 print", "--interpret", "-"), "1")
        for source in ('"-" readtext', '"/dev/stdin" readfile', "key key concat"):
            self.assertEqual(self.trickle(b"ab", "--interpret", "-e", f"{source} print"), "ab")

    def test_every_writer_waits_on_a_non_blocking_pipe(self):
        text = '"x" 9000 fill "" join'
        self.write("long.tpost", f'"{"x" * 9000}" print')
        for arguments in (("--interpret", "-e", f"{text} print"),
                          ("--interpret", "-e", f'{text} "/dev/fd/1" writefile'),
                          ("build", "--emit=llvm", "-o", "-", "long.tpost")):
            ours, theirs = os.pipe()
            size = fcntl.fcntl(theirs, fcntl.F_SETPIPE_SZ, 4096)
            os.set_blocking(theirs, False)
            program = self.start(*arguments, stdout=theirs)
            os.close(theirs)
            wait_until(lambda: bytes_in(ours) == size or program.poll() is not None)
            with open(ours, "rb") as pipe:
                self.assertIn(b"x" * 9000, pipe.read())
            self.assertEqual(program.wait(TIMEOUT), 0)

    def test_signals_that_return_do_not_end_a_wait(self):
        # A handler that does nothing, and a timer that interrupts each system call with it.
        timer = """14 null "getpid" "" "void *dlsym(void *, const char *)" ccall
                   "" "void signal(int, void *)" ccall
                   14 1 "" "void siginterrupt(int, int)" ccall
                   1000 1000 "" "void ualarm(int, int)" ccall """
        source = """0.02 sleep "pipe" readfile print input print
                    { "sh" "-c" "sleep 0.02; printf c" } capture print print"""
        os.mkfifo(self.folder / "pipe")
        result = self.shell(timer + source,
                            '(sleep 0.1; printf a > pipe; sleep 0.02; printf b) | "$@"')
        self.assert_succeeded(result, "ab0c")

    def test_unused_input_is_left_for_the_next_command(self):
        long_line = "x" * 65535  # so that a read ends between CR and LF
        for ending, first, encoding in (("", "a", "utf-8"), ("3 quit", "a", "utf-8"),
                                        ("add", "a", "utf-8"), ("", long_line, "utf-8"),
                                        ("", "\ufeffa", "utf-16-le"), ("", "\ufeffa", "utf-32-be")):
            self.write("lines", f"{first}\r\nré🐢t\n".encode(encoding))
            result = self.shell(f"input {ending}", '{ "$@"; cat; } < lines')
            self.assertEqual(result.stdout, "ré🐢t\n".encode(encoding))
        self.write("lines", "a\nb\n")
        self.assertEqual(self.shell("input add", '{ "$1" -O0 "$4"; cat; } < lines').out, "b\n")

    def test_standard_input_by_name_goes_on_after_input(self):
        ours, theirs = socket.socketpair()
        with ours, theirs:
            ours.sendall(b"one\ntwo")
            ours.shutdown(socket.SHUT_WR)
            program = self.start("--interpret", "-e", 'input "/dev/stdin" readfile print',
                                 stdin=theirs)
            self.assertEqual(program.communicate(timeout=TIMEOUT)[0], b"two")

    def test_a_lack_of_descriptors_is_an_error(self):
        use_up = '@more: 0 "" "int dup(int)" ccall 0 gte @more jumpif '
        for source in ('"test.tpost" readtext', '"" "new" writefile', '"." listdir',
                       '{ "true" } capture'):
            result = self.shell(use_up + source, 'ulimit -n 20; "$@"')
            self.assertRegex(result.err, r"TP0017.*Too many open files")


class LetterCase(SystemTest):
    def test_it_follows_unicode_and_needs_no_locale(self):
        # Letters that Unicode has long had in both cases, and that it will not change.
        def is_settled(text):
            return len(text) == 1 and unicodedata.ucd_3_2_0.category(text) != "Cn"

        characters = [chr(code) for code in (*range(0xD800), *range(0xE000, 0x10500))]
        for word, convert in (("upper", str.upper), ("lower", str.lower)):
            text = [each for each in characters if is_settled(each) and is_settled(convert(each))]
            self.write("text", "".join(text))
            self.assert_succeeded(self.interpret(f'"text" readfile {word} print'),
                                  "".join(map(convert, text)))
        self.write("upper.tpost", '"née" upper print')
        self.assert_succeeded(self.tpost("build", "upper.tpost"))
        self.assert_succeeded(self.execute("./upper"), "NÉE")
        self.assertNotIn("newlocale", self.execute("readelf", "--dyn-syms", "upper").out)


class Files(SystemTest):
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
