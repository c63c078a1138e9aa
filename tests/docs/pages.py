"""Finds the examples on a Markdown page.

A block's kind is the word after its opening fence:

    tpost        a whole program, run as example.tpost; the `input`, `output` and `error` blocks
                 after it are its standard streams, which are otherwise empty
    tpost NAME   the same, saved as NAME for later blocks, and run only if it has such streams
    ys, tsrp, rpn
                 the same for the other languages, by their extensions
    console      commands after `$ `, each with what it prints; `...` stands for any lines
    repl         entries after `>>> ` and `... `, with what they print
    repl NAME    the same in the language of that name

Blocks of other kinds are not run.
"""

import re
import textwrap
from dataclasses import dataclass, field

FENCE = re.compile(r"^( *)```(\w*) *(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
PROGRAM_KINDS = ("tpost", "ys", "tsrp", "rpn")
EXAMPLE_KINDS = (*PROGRAM_KINDS, "console", "repl")
PROGRAM_PARTS = ("input", "output", "error")


@dataclass
class Example:
    kind: str
    name: str
    line: int
    text: str
    parts: dict = field(default_factory=dict)


def find_examples(page):
    examples = []
    for match in FENCE.finditer(page):
        _, kind, name, text = match.groups()
        line = page.count("\n", 0, match.start()) + 1
        text = textwrap.dedent(text) if match[1] else text
        if kind in EXAMPLE_KINDS:
            examples.append(Example(kind, name, line, text))
        elif kind in PROGRAM_PARTS:
            last = examples[-1] if examples else None
            if not last or last.kind not in PROGRAM_KINDS or kind in last.parts:
                raise ValueError(f"the {kind} block on line {line} belongs to no program")
            last.parts[kind] = text
    return examples


def console_steps(text):
    """Each command of a console block, with a pattern for what it prints."""
    before, *steps = re.split(r"^\$ ", text, flags=re.MULTILINE)
    if before or not steps:
        raise ValueError("a console block must start with a command")
    for step in steps:
        command, *lines = re.split(r"(?<!\\)\n", step)[:-1]
        yield command, "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line) + r"\n"
                               for line in lines)


def split_transcript(text):
    """What is typed in a REPL transcript, and what is printed."""
    typed, printed = "", ""
    for line in text.splitlines():
        if line.startswith((">>> ", "... ")):
            typed += line[4:] + "\n"
        else:
            printed += line + "\n"
    return typed, printed
