"""Lists of each format, as queues and under the library's operations, against Python's lists."""

import random

from harness import TpostTest

MODES = ("--interpret", "-O2")

# Words that make an item from a number from 0 to 999, what they make, and the list's space.
FORMATS = [("2 mod 0 eq", lambda n: n % 2 == 0, 1),
           ("100 mod 50 sub", lambda n: n % 100 - 50, 2),
           ("500 sub 1000 mul", lambda n: (n - 500) * 1000, 3),
           ("500 sub 4000000 mul 1000 mul", lambda n: (n - 500) * 4 * 10**9, 4),
           ("0.5 add", lambda n: n + 0.5, 0)]

# Each command is followed by a number.
MACHINE = """
    0 {make} 0 fill &list write
    @next: eof @end jumpif input &command write input parse {bound} &n write
        &n read {make} &item write
        &command read "push" eq @push jumpif  &command read "front" eq @front jumpif
        &command read "serve" eq @serve jumpif  &command read "pop" eq @pop jumpif
        &command read "insert" eq @insert jumpif  &command read "del" eq @del jumpif
        &list read &item read find println  &list read "x" find println
        &list read reverse 1 &n read slice copy " " join println
        {sort} @next jump
    @push: &list read &item read push @next jump
    @front: &list read &item read 0 insert @next jump
    @serve: &list read 0 del @next jump
    @pop: &list read pop drop @next jump
    @insert: &list read &item read &n read &list read len mod insert @next jump
    @del: &list read &n read &list read len mod del @next jump"""


def script(make, sorts):
    """Input for MACHINE, and its output. The list grows and drains, at one end and at both."""
    chance = random.Random(1)
    phases = [("push", 50), ("push serve", 300), ("front", 700), ("front pop insert del", 300),
              ("push push front serve", 1500), ("serve", 1400), ("push serve front pop", 200)]
    items, commands, output = [], [], []
    for names, count in phases:
        for name in chance.choices(names.split(), k=count):
            n = chance.randrange(1000)
            name = name if items else "push"
            commands += [name, n]
            place = {"push": len(items), "pop": -1, "front": 0, "serve": 0}.get(name)
            place = n % len(items) if place is None else place
            if name in ("push", "front", "insert"):
                items.insert(place, make(n))
            else:
                del items[place]
        commands += ["show", 999]
        output += [items.index(make(999)) if make(999) in items else -1, -1,
                   " ".join(map(str, items[::-1][1:999]))]
        if sorts:
            items.sort()
    return "".join(f"{c}\n" for c in commands), "".join(f"{line}\n" for line in output)


class ListTest(TpostTest):
    def check_format(self, words, make, sorts, bound):
        source = MACHINE.format(make=words, sort="&list read sort" if sorts else "", bound=bound)
        commands, output = script(make, sorts)
        self.assert_prints(source, output, modes=MODES, stdin=commands)
        return self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out

    def test_every_operation_in_every_format(self):
        for words, make, space in FORMATS:
            with self.subTest(words):
                ir = self.check_format(words, make, sorts=space != 1, bound="1023 band")
                self.assertIn(f"@tp_fill_in(i32 {space},", ir)

    def test_every_operation_in_a_format_that_is_only_guessed(self):
        words, make, _ = FORMATS[2]
        self.assertIn("@tp_sort_packed(", self.check_format(words, make, True, bound="1000 mod"))

    def test_a_queue_is_unpacked_from_where_it_stands(self):
        self.assert_prints("""
            0 3000 range &line write
            @serve: &line read 0 del  &line read len 2 gt @serve jumpif
            &line read input parse dup 2 mod drop push  &line read println""",
                           "{ 2998 2999 0.5 }\n", modes=MODES, stdin="0.5\n")

    def test_a_packed_list_holds_no_fraction_or_other_type(self):
        self.assert_prints("""
            0 5 range &list write  { true false } &flags write
            &list read 1.5 find println  &list read -0 find println  &list read true find println
            &list read 258 find println  &flags read 0 find println  &flags read false find println
            """, "-1\n0\n-1\n-1\n-1\n1\n", modes=MODES)

    def test_a_literal_that_is_only_indexed_is_a_table(self):
        source = """
            @next: eof @end jumpif input parse &i write
                { 31 -28 31 30 31 30 31 31 30 31 30 31 1 2 3 4 5 6 7 8 } &i read get println
                { "a" "left" 0.5 } &i read get println
                { 7 -0 7 } &i read get println  { 1 2 3 } dup 9 0 set &i read get println
                @next jump"""
        self.assert_prints(source, "31\na\n7\n9\n-28\nleft\n-0\n2\n31\n0.5\n7\n3\n", modes=MODES,
                           stdin="0\n1\n2.5\n")
        self.assertIn("@table", self.tpost("build", "test.tpost", "--emit=llvm", "-o", "-").out)

    def test_errors_are_the_interpreters(self):
        for source in ["0 0 range 0 del", "0 3 range -1 del", "0 3 range 1 4 insert",
                       "{ true false } sort", "{ 1 2 } depth 2 add get", "{ 1 2 } null get"]:
            with self.subTest(source):
                results = [self.run_source(source, mode) for mode in MODES]
                self.assertEqual(results[0].status, 1)
                self.assertEqual(results[0].err, results[1].err)
