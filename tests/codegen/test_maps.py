"""Maps with integers and characters for keys, which compiled code looks up itself."""

import random

from harness import TpostTest

MODES = ("--interpret", "-O2")

# Each line of input is a number, which picks a key and what to do with it.
MACHINE = """
    map &map write
    @next: eof @show jumpif input parse &n write
        &n read 8 div floor {key} &key write
        &map read &key read has print &map read &key read get print
        &map read &key read -1 getor println
        &n read 8 mod 3 lt @delete jumpif
        &map read &n read &key read set @next jump
    @delete: &map read &key read del @next jump
    @show: &map read len println &map read keys "," join println"""


class MapTest(TpostTest):
    def check(self, words, key_for):
        chance = random.Random(1)
        numbers = [chance.randrange(8 * span) for span in (3, 40, 900, 40) for _ in range(800)]
        model, output = {}, []
        for n in numbers:
            key = key_for(n // 8)
            output.append(f"{key in model}{model.get(key, '')}{model.get(key, -1)}")
            if n % 8 < 3:
                model.pop(key, None)
            else:
                model[key] = n
        output += [len(model), ",".join(map(str, model))]
        self.assert_prints(MACHINE.format(key=words), "".join(f"{line}\n" for line in output),
                           modes=MODES, stdin="".join(f"{n}\n" for n in numbers))
        ir = self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out
        self.assertRegex(ir, "llvm.cttz")

    def test_integers(self):
        self.check("20 sub", lambda n: n - 20)

    def test_characters(self):
        self.check("48 add chr", lambda n: chr(n + 48))

    def test_characters_of_several_bytes(self):
        self.check("12354 add chr", lambda n: chr(n + 12354))

    def test_a_search_is_repeated_only_after_a_change_of_keys(self):
        source = """
            map &map write  &map read 5 input set
            @next: eof @end jumpif input &key write
                &map read &key read has not @next jumpif
                {change}  &map read &key read get println @next jump"""
        counts = []
        for change, output in ("", "5\n5\n"), ('&map read "a" del', "null\n"):
            self.assert_prints(source.format(change=change), output, modes=MODES,
                               stdin="a\nb\na\na\n")
            ir = self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out
            counts.append(ir.count("call ptr @tp_map_find("))
        self.assertLess(counts[0], counts[1])

    def test_a_growing_string_is_finished_before_it_is_hashed(self):
        self.assert_prints("""
            map &map write  input &line write  &map read 7 &line read set
            "" &key write
            @grow: &key read "ab" concat &key write  &key read len 6 lt @grow jumpif
            0 &sum write
            @ask: &map read &key read -1 getor abs &sum read add &sum write
                &sum read 20 lt @ask jumpif
            &sum read println""", "21\n", modes=MODES, stdin="ababab\n")

    def test_keys_that_are_equal_but_not_the_same_bits(self):
        self.assert_prints("""
            map &map write  &map read 1 -0 set  &map read 2 "A" lower set
            @next: eof @end jumpif input &line write
                &map read &line read len 1 sub get println
                &map read &line read 0 get get println
                &map read 3 &line read 0 get set  @next jump""", "1\n2\n1\n3\n",
                           modes=MODES, stdin="a\na\n")

    def test_a_computed_key_among_literal_ones(self):
        short = ["", "a", "é", "left", "right", "12345678", "123456789", "0123456789abcdef"]
        for keys in short, short[1:] + ["0123456789abcdefg"]:
            tried = keys + ["b", "ê", "lef", "lefts", "123456788", "x" * 200]
            stores = " ".join(f'&map read {i} "{key}" set' for i, key in enumerate(keys))
            value = {key: i for i, key in enumerate(keys)}
            self.assert_prints(f"""
                map &map write {stores}  &map read 5 has println
                @next: eof @end jumpif input &key write
                    &map read &key read get print  &map read &key read has print
                    &map read &key read "?" concat 0 get get println @next jump""",
                               "False\n" + "".join(f"{value.get(key, '')}{key in value}"
                                                   f"{value.get((key + '?')[0], 'null')}\n"
                                                   for key in tried),
                               modes=MODES, stdin="".join(f"{key}\n" for key in tried))
            ir = self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out
            self.assertIn("@tp_record_find(", ir)

    def test_a_key_that_is_made_from_a_literal_is_another_key(self):
        self.assert_prints("""
            map &map write  &map read 1 "a" set  &map read 2 "A" set  &map read 3 "Aa" set
            &map read "a" upper get println  &map read "A" lower get println
            &map read "Aa" 1 2 slice get println  &map read "aA" reverse get println""",
                           "2\n1\n1\n3\n", modes=MODES)

    def test_a_key_that_is_one_of_some_literals(self):
        self.assert_prints("""
            map &map write  &map read 1 "up" set  &map read 2 "left" set  &map read 3 "down" set
            @next: eof @end jumpif input parse &i write
                &map read { "up" "left" "right" } &i read get get println
                &map read { "down" "left" "none" } &i read get get println
                &map read { "down" "dawn" "up" } &i read get get println @next jump""",
                           "1\n3\n3\n2\n2\nnull\nnull\nnull\n1\n", modes=MODES, stdin="0\n1\n2\n")
