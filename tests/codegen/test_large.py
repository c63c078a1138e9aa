"""Programs that take the compiler past each of its budgets still run correctly."""

from harness import TpostTest, heavy


class LargeTest(TpostTest):
    def test_state_crosses_regions(self):
        steps = "".join(f"&g{n % 7} read {n} add &g{n % 7} write swap 1 add\n" for n in range(1200))
        source = f"""
            {"".join(f"0 &g{n} write " for n in range(7))} 0 1000 0 &round write
            @again: {steps} &round read 1 add dup &round write 3 lt @again jumpif
            println println &g3 read println"""
        self.assert_prints(source, f"2800\n1800\n{3 * sum(range(3, 1200, 7))}\n")

    def test_subroutines_that_all_fall_into_each_other(self):
        calls = "".join(f"@s{n} call\n" for n in range(400))
        bodies = "".join(f"@s{n}: 1 add\n" for n in range(400))
        self.assert_prints(f"0 {calls} println exit {bodies} ret", f"{400 * 401 // 2}\n")
        self.assert_fails(f"0 {calls}{bodies}ret", "TP0002 801:1")

    def test_returns_and_jumps_to_many_other_regions(self):
        source = f"""0 &calls write 0 {"2 @down call add " * 900} println &calls read println exit
            @down: &calls read 1 add &calls write dup 0 eq @out jumpif 1 sub @down call 5 add
            @out: ret"""
        self.assert_prints(source, "9000\n2700\n")
        labels = " ".join(f"@t{n}" for n in range(1500))
        bodies = "".join(f"@t{n}: &sum read {n} add &sum write @next jump\n" for n in range(1500))
        source = f"""{{ {labels} @done }} &t write  0 &sum write  0
            @next: dup 1 add swap &t read swap get jump {bodies} @done: &sum read println"""
        self.assert_prints(source, f"{sum(range(1500))}\n")

    def test_calls_nested_deeper_than_inlining_goes(self):
        bodies = "".join(f"@s{n}: {n} add @s{n + 1} call 1 add ret\n" for n in range(100))
        self.assert_prints(f"0 @s0 call println exit {bodies} @s100: ret", "5050\n")

    def test_more_labels_and_references_than_a_set_has_bits(self):
        labels = " ".join(f"@t{n}" for n in range(150))
        references = " ".join(f"&g{n}" for n in range(150))
        bodies = "".join(f"@t{n}: {n} ret\n" for n in range(150))
        source = f"""
            {{ {labels} }} &t write  {{ {references} }} &r write  0
            @next: &t read over get call over &r read swap get write 1 add dup 150 lt @next jumpif
            &g1 read println &g65 read println &g129 read println exit {bodies}"""
        self.assert_prints(source, "1\n65\n129\n")

    def test_more_values_than_stay_in_registers(self):
        values = " ".join(map(str, range(100)))
        source = f"{values} @sum call println exit @sum: {'add ' * 99} ret"
        self.assert_prints(source, "4950\n")

    @heavy
    def test_a_chain_of_lists_longer_than_the_analysis_follows(self):
        lists = "".join(f"{{ 0 }} &l{n} write\n" for n in range(81))
        moves = "".join(f"&l{n + 1} read &l{n} read 0 get 0 set @m{n} jump @m{n}: \"\" print\n"
                        for n in reversed(range(80)))
        source = f"""{lists} &l0 read "text" 0 set  0
            @again: {moves} 1 add dup 80 lt @again jumpif &l80 read 0 get println"""
        self.assert_prints(source, "text\n")
