"""The programs in examples/, interpreted and compiled."""

import collections
import os
import re
import signal

from harness import MODES, ROOT, TPOST, TpostTest
from terminal import Terminal

EXAMPLES = ROOT / "examples"


class ExampleTest(TpostTest):
    def commands(self, name):
        """Yields a command that runs the example, for each mode in turn."""
        source = EXAMPLES / f"{name}.tpost"
        yield TPOST, "run", "--interpret", source
        for level in MODES[1:]:
            executable = self.folder / f"{name}{level}"
            self.assert_succeeded(self.tpost("build", level, source, "-o", executable))
            yield (executable,)


def mandelbrot_character(x, y):
    shades = "  ..,:;-=+*%"
    real = imaginary = 0.0
    for steps in range(200):
        if real * real + imaginary * imaginary > 4:
            return shades[min(steps, len(shades)) - 1]
        real, imaginary = real * real - imaginary * imaginary + x, real * imaginary * 2 + y
    return "@"


def prime_table(limit):
    primes = [str(n) for n in range(2, limit) if all(n % divisor for divisor in range(2, n))]
    rows = [" ".join(primes[start:start + 10]) for start in range(0, len(primes), 10)]
    return "\n".join([*rows, f"{len(primes)} primes below {limit}\n"])


class Filters(ExampleTest):
    def test_all_pass_the_checker(self):
        programs = sorted(EXAMPLES.glob("*.tpost"))
        self.assertTrue(programs)
        result = self.tpost("check", "-Werror", *programs)
        self.assertEqual((result.status, result.err), (0, ""))

    def test_mandelbrot(self):
        picture = "".join(
            "".join(mandelbrot_character(column / 77 * 2.8 - 2.1, row / 30 * 2.4 - 1.2)
                    for column in range(78)) + "\n" for row in range(31))
        for command in self.commands("mandelbrot"):
            self.assert_succeeded(self.execute(*command), picture)

    def test_sieve(self):
        for command in self.commands("sieve"):
            self.assert_succeeded(self.execute(*command), prime_table(200))
            for limit in (0, 30, 1000):
                self.assert_succeeded(self.execute(*command, str(limit)), prime_table(limit))

    def test_wordcount(self):
        licence = (ROOT / "LICENSE").read_text()
        counts = collections.Counter(re.findall(r"\w+", licence.lower()))
        top = sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:10]
        report = "".join(f"{count:7} {word}\n" for word, count in top)
        report += f"{counts.total()} words, {len(counts)} different\n"
        odd_text = "Été, 'don't' “don’t”\r\n\nété—42x שלום"
        for command in self.commands("wordcount"):
            self.assert_succeeded(self.execute(*command, stdin=licence), report)
            self.assert_succeeded(self.execute(*command), "0 words, 0 different\n")
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
                self.assert_succeeded(self.execute(*command, "2", stdin=odd_text.encode(encoding)),
                                      "      2 don't\n      2 été\n6 words, 4 different\n")
            self.assert_succeeded(self.execute(*command, stdin="Café\rcafé…".encode("cp1252")),
                                  "      2 café\n2 words, 1 different\n")
            self.assert_succeeded(self.execute(*command, stdin="CAFE\u0301 café"),
                                  "      2 café\n2 words, 1 different\n")

    def test_columnsum(self):
        exports = [
            ('Item,Net price\n"tea, green",1200.10\nmilk,\n\n"a\nb",-0.3\n', "utf-8", []),
            ('Item,Net price\r\ntea,"1,200.10"\r\nmilk,-0.3\r\n,\r\nTotal,9', "utf-8-sig",
             ["."]),
            ("Café, May\n\nItem;Net price\nthé;1.200,10\nlait;-0,3", "cp1252", [","]),
            ('" NET PRICE"\tItem\r\n1\u00a0200.10\ta,b\r\n\u22120.3\tc\r\n', "utf-16", []),
            ("Net price\n1200,1\n-0,3\n", "utf-8", [","])]
        mistakes = [("Item;Net price\ntea;1,200", [], "give the decimal mark"),
                    ("Item;Net price\ntea;1,5", ["."], "1,5 is no number"),
                    ("Item,Net price\ntea,NaN", [], "NaN is no number"),
                    ("Item,Net price\ntea,1,5", [], "more cells than headings"),
                    ("Item,Cost\ntea,1", [], "no column has the heading")]
        for command in self.commands("columnsum"):
            for text, encoding, mark in exports:
                path = self.write("export.csv", text.encode(encoding))
                self.assert_succeeded(self.execute(*command, path, "Net price", *mark), "1199.8\n")
            for text, mark, cause in mistakes:
                result = self.execute(*command, "-", "Net price", *mark, stdin=text)
                self.assertEqual((result.status, result.out), (1, ""))
                self.assertIn(cause, result.err)

    def test_calc(self):
        values = {"1 + 2*3": 7, "8 - 2 - 1": 5, "2^3^2": 512, "-2^2": -4, "(1.5+.5) / -8": -0.25}
        problems = {"1 +": "a number at the end of the line", "(1 x": "`)` at `x`",
                    "1 2": "an operator at `2`", "1.2.3": "a number at `1.2.3`"}
        for command in self.commands("calc"):
            self.assert_succeeded(self.execute(*command, stdin="\n\n".join(values)),
                                  "".join(f"{value}\n" for value in values.values()))
            result = self.execute(*command, stdin="\n".join([*problems, "6*7"]))
            self.assertEqual((result.status, result.out), (1, "42\n"))
            self.assertEqual(result.err.splitlines(),
                             [f"calc: expected {problem}" for problem in problems.values()])

    def test_sysinfo(self):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
        start = (f"C library:  {os.confstr('CS_GNU_LIBC_VERSION')}\n"
                 f"Processors: {os.cpu_count()}\nMemory:     {memory:.1f} GiB, ")
        rest = r"[\d.]+ GiB unused\n(Load over +\d+ min: \[[#.]{20}\] \d+\.\d\d\n){3}$"
        for command in self.commands("sysinfo"):
            self.assertRegex(self.execute(*command).out, re.escape(start) + rest)


class Guess(ExampleTest):
    def test_hints_lead_to_the_number(self):
        for command in self.commands("guess"):
            with Terminal(*command) as game:
                low, high, reply = 1, 100, ""
                while not reply.startswith("Right"):
                    game.expect("Your guess? ")
                    self.assertLessEqual(low, high)
                    guess = (low + high) // 2
                    game.type(f"{guess}\n")
                    game.expect(f"{guess}\n")
                    reply = game.expect("\n")
                    low, high = (guess + 1, high) if reply == "Higher." else (low, guess - 1)
                self.assertRegex(reply, "^Right! Guesses: [1-7]$")
                self.assertEqual(game.finish(), 0)
            result = self.execute(*command, stdin="many\n0\n")
            self.assert_succeeded(result)
            self.assertRegex(result.out, r"(Your guess\? Type a number.*\n){2}.*\nIt was \d+\.\n$")


def boards(output):
    """The score and the 16 cells of each frame."""
    for score, cells in re.findall(r"Score: (\d+)\n([\s\d.]+)Arrows", output):
        yield int(score), [int(cell.replace(".", "0")) for cell in cells.split()]


def slide(board, key):
    """The board after a move, and the points that it scores."""
    directions = {"a": (0, 1, 4), "d": (3, -1, 4), "w": (0, 4, 1), "s": (12, -4, 1)}
    first, step, line_step = directions[key]
    result, points = [0] * 16, 0
    for line in range(4):
        cells = [first + line * line_step + index * step for index in range(4)]
        tiles = [board[cell] for cell in cells if board[cell]]
        for cell in cells:
            if tiles:
                result[cell] = tiles.pop(0)
            if tiles and tiles[0] == result[cell]:
                result[cell] += tiles.pop(0)
                points += result[cell]
    return result, points


class Game2048(ExampleTest):
    def check_moves(self, keys, frames):
        for key, (score, board), (new_score, new_board) in zip(keys, frames, frames[1:]):
            slid, points = slide(board, key)
            added = [(old, new) for old, new in zip(slid, new_board) if old != new]
            self.assertIn(added, [[]] if slid == board else [[(0, 2)], [(0, 4)]])
            self.assertEqual(new_score, score + points)

    def test_follows_the_rules_to_the_end(self):
        keys = "asdw" * 500
        outputs = {self.execute(*command, "7", stdin=keys).out for command in self.commands("2048")}
        (output,) = outputs
        frames = list(boards(output))
        self.check_moves(keys, frames)
        score, board = frames[-1]
        self.assertEqual([slide(board, key)[0] for key in "asdw"], [board] * 4)
        self.assertTrue(output.endswith(f"No move is left.\nFinal score: {score}\n"))

    def test_on_a_terminal(self):
        endings = {"q": [0], "\x03": [-signal.SIGINT, 128 + signal.SIGINT]}
        for command in self.commands("2048"):
            self.assertRegex(self.execute(*command).out, "Final score: 0\n$")
            for last_key, statuses in endings.items():
                with Terminal(*command, "7") as game:
                    for key in ("\x1b[D", "\x1b[B", "\x1b[C", "\x1b[A", last_key):
                        game.expect("q quits.\n")
                        game.wait_until(game.is_raw)
                        game.type(key)
                    self.assertIn(game.finish(), statuses)
                    self.assertEqual(game.mode(), game.initial_mode)
                self.assertRegex(game.seen, r"\x1b\[3[\d;]+m +2\x1b")
                frames = list(boards(re.sub(r"\x1b\[[\d;]*[a-zA-Z]", "", game.seen)))
                self.assertEqual(len(frames), 5)
                self.check_moves("asdw", frames)
