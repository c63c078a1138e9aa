"""Programs of any size, for measuring how builds scale."""

GLOBALS = 40
MIXERS = 4
HOT_SUBROUTINE = 7


def subroutine(number: int) -> str:
    """Nine lines with a loop and two calls, the same in a program of any size."""
    a, b, c = (f"&g{(number * step + step) % GLOBALS}" for step in (1, 7, 11))
    then = f"2 @s{number // 2} call" if number else "nop"
    return f"""\
@s{number}:
    @loop{number}:
        {a} read {number % 89 + 2} mul over add 1000003 mod {a} write
        {a} read {b} read @mix{number % MIXERS} call {b} write
        {b} read {number % 5 + 2} mod 0 eq @skip{number} jumpif
        {c} read {b} read add 65521 mod {c} write
    @skip{number}:
        1 sub dup 0 gt @loop{number} jumpif
    drop {then} ret
"""


def subroutines_program(count: int) -> str:
    """Calls each subroutine briefly, then one of them for as many rounds as its input says."""
    lines = [f"{number + 1} &g{number} write" for number in range(GLOBALS)]
    lines += [f"3 @s{number} call" for number in range(count)]
    lines += [f"input parse @s{HOT_SUBROUTINE} call"]
    lines += [f"&g{number} read println" for number in range(GLOBALS)]
    lines += ["exit"]
    lines += [f"@mix{number}: {number + 3} mul add 999983 mod ret" for number in range(MIXERS)]
    return "\n".join(lines + [subroutine(number) for number in range(count)])


def straight_line_program(operations: int) -> str:
    steps = (f"{n % 97 + 2} mul {n % 13} add 1000003 mod dup &g{n % GLOBALS} write\n"
             for n in range(operations // 5))
    return f"input parse\n{''.join(steps)}println\n"


def list_literal_program(items: int) -> str:
    values = (f'"s{n}"' if n % 10 == 0 else str(n / 4) for n in range(items))
    return f"{{ {' '.join(values)} }} input parse get println\n"
