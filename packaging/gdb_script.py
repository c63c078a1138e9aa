"""Shows a program that tpost built with -g -O0 as its own language sees it."""

import bisect
import functools
import math
import re
import struct
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import gdb  # type: ignore[import]
from gdb.FrameDecorator import FrameDecorator  # type: ignore[import]

NONE = 0xFFFFFFFF
LISTED, UNLISTED, HELPER = range(3)
VALUES_SHOWN = 20


# These mirror runtime/core/machine.h, runtime/core/dialect.h and runtime/debugger.c.
class Machine(NamedTuple):
    stack_top: int
    call_top: int
    site: int
    stack_base: int
    call_base: int
    program: int


class Program(NamedTuple):
    files: int
    sites: int
    labels: int
    global_names: int
    globals: int
    dialect: int
    file_count: int
    label_count: int
    global_count: int


class Label(NamedTuple):
    name: int
    position: int
    is_value: int
    role: int


class Debugger(NamedTuple):
    highest_call_top: int
    pause: int
    arrive: int
    show: int


def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size)) if size else b""


def record(layout: str, address: int, index: int = 0) -> tuple[int, ...]:
    size = struct.calcsize(layout)
    return struct.unpack(layout, read(address + index * size, size))


def text_at(address: int) -> str:
    pointer = gdb.Value(address).cast(gdb.lookup_type("char").pointer())
    return str(pointer.string("utf-8", "replace"))


def address_of(symbol: str) -> int:
    return int(gdb.parse_and_eval(f"(unsigned long)&{symbol}"))


def machine() -> Machine:
    state = Machine(*record("PPIPPP", address_of("tp_machine")))
    if not state.program:
        raise gdb.GdbError("The program is not running.")
    return state


def debugger() -> Debugger:
    return Debugger(*record("PPPP", address_of("tp_debugger")))


def is_running() -> bool:
    try:
        return bool(machine() and debugger())
    except (gdb.error, gdb.GdbError):
        return False


def show(bits: int) -> str:
    """The program formats its own values, so each language's look as they should."""
    limit = gdb.parameter("print elements") or 1 << 40
    call = f"((char *(*)(unsigned long, unsigned long)){debugger().show})({bits}UL, {limit})"
    try:
        return text_at(int(gdb.parse_and_eval(call)))
    except gdb.error:  # nothing can run, as in a core dump
        (number,) = struct.unpack("d", struct.pack("Q", bits))
        return "<not a number>" if math.isnan(number) else f"{number:.17g}"


class ValuePrinter:
    """To gdb a value is a double, so it can compute with numbers. The others are NaNs."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def to_string(self) -> str:
        raw = self.value.format_string(raw=True)
        if nan := re.fullmatch(r"(-?)nan\((\w+)\)", raw):
            bits = len(nan[1]) << 63 | 0x7FF << 52 | int(nan[2], 16)
        else:
            (bits,) = struct.unpack("Q", struct.pack("d", float(self.value)))
        return show(bits) if is_running() else str(raw)


def find_printer(value: Any) -> ValuePrinter | None:
    return ValuePrinter(value) if value.type.name == "tpost_value" else None


class Source:
    """The tables that the runtime has for its error messages."""

    def __init__(self, address: int) -> None:
        self.program = program = Program(*record("PPPPPPIII", address))
        self.labels = [Label(*record("PIHH", program.labels, index))
                       for index in range(program.label_count)]
        self.lines: list[tuple[int, str, int]] = []
        for index in range(program.file_count):
            path, text, start, length = record("PPII", program.files, index)
            offsets = [0] + [end.end() for end in re.finditer(b"\n", read(text, length))]
            name = text_at(path)
            self.lines += [(start + at, name, line) for line, at in enumerate(offsets, 1)]
        self.prefix, self.unnamed = map(text_at, record("PPPPP", program.dialect)[3:])

    def site(self, index: int) -> tuple[int, int]:
        position, _, callee = record("III", self.program.sites, index)
        return position, callee

    def line_at(self, position: int) -> tuple[str, int]:
        return self.lines[bisect.bisect(self.lines, (position + 1,)) - 1][1:]

    def callee(self, label: int, reached: int) -> Label:
        """For a computed call, the nearest label that it could have been, as errors guess."""
        if label != NONE:
            return self.labels[label]
        earlier = [each for each in self.labels if each.is_value and each.position <= reached]
        return max(earlier, key=lambda each: each.position, default=Label(0, 0, 0, LISTED))

    def name_of(self, label: Label) -> str:
        name = text_at(label.name) if label.name else ""
        return self.prefix + name if name else self.unnamed


@functools.lru_cache(maxsize=1)
def source_of(_process: int, address: int) -> Source:
    return Source(address)


def source() -> Source:
    return source_of(gdb.selected_inferior().pid, machine().program)


class Call(NamedTuple):
    name: str
    position: int  # that it has got to
    call_top: int  # while it runs


def pending_calls() -> Iterator[Call]:
    """From the latest out to the main program."""
    state, tables = machine(), source()
    position = tables.site(state.site)[0] if state.site != NONE else 0
    for top in range(state.call_top, state.call_base, -4):
        called_from, label = tables.site(*record("I", top - 4))
        callee = tables.callee(label, position)
        if callee.role == LISTED:
            yield Call(tables.name_of(callee), position, top)
        if callee.role != UNLISTED:
            position = called_from
    yield Call("main", position, state.call_base)


class CallFrame(FrameDecorator):  # type: ignore[misc]
    def __init__(self, frame: Any, call: Call, is_first: bool) -> None:
        super().__init__(frame)
        # gdb numbers only the first of these, and does not line up the others.
        self.name = call.name if is_first else "    " + call.name
        self.path, self.number = source().line_at(call.position)

    def function(self) -> str:
        return self.name

    def filename(self) -> str:
        return self.path

    def line(self) -> int:
        return self.number

    def address(self) -> None:
        return None


class CallFilter:
    """All of the program runs in one native frame, for which `bt` lists the pending calls."""

    name, priority, enabled = "tpost", 100, True

    def filter(self, frames: Iterable[Any]) -> Iterator[Any]:
        if not is_running():
            yield from frames
            return
        # The runtime's frames come first, as far as gdb can make them out.
        for frame in frames:
            if frame.inferior_frame().name() in ("program", None):
                break
            yield frame
        for index, call in enumerate(pending_calls()):
            yield CallFrame(frame, call, index == 0)


def run_to(address: int) -> bool:
    """False if something else stops the program first."""
    stop = gdb.Breakpoint(f"*{address}", internal=True)
    stop.silent = True
    try:
        gdb.execute("continue")
        return bool(stop.hit_count)
    finally:
        stop.delete()


def next_line_start(address: int) -> int:
    place = gdb.find_pc_line(address)
    return address if place.pc == address else int(place.last) + 1


def run_to_pause(call_top: int) -> bool:
    """Goes on to the next pause with no more calls pending than that."""
    process, request = gdb.selected_inferior(), address_of("tp_debugger")
    process.write_memory(request, struct.pack("P", call_top))
    try:
        return run_to(debugger().arrive) and run_to(next_line_start(debugger().pause))
    finally:
        if process.pid:
            process.write_memory(request, struct.pack("P", 0))


def show_line() -> None:
    place = gdb.newest_frame().find_sal()
    gdb.execute(f"list '{place.symtab.filename}':{place.line},{place.line}")


def show_call() -> None:
    call = next(pending_calls())
    path, line = source().line_at(call.position)
    print(f"{call.name} () at {path}:{line}")


class Over(gdb.Command):  # type: ignore[misc]
    """Run to the next line, and let any calls on the way finish."""

    def invoke(self, _argument: str, _from_terminal: bool) -> None:
        start = next(pending_calls())
        line = source().line_at(start.position)
        while run_to_pause(machine().call_top):
            call = next(pending_calls())
            if call.call_top != start.call_top:
                show_call()
            elif source().line_at(call.position) == line and call.position > start.position:
                continue
            return show_line()


class Out(gdb.Command):  # type: ignore[misc]
    """Run until the pending call returns."""

    def invoke(self, _argument: str, _from_terminal: bool) -> None:
        call = next(pending_calls())
        if call.call_top == machine().call_base:
            raise gdb.GdbError("No call is pending.")
        if run_to_pause(call.call_top - 4):
            show_call()
            show_line()


class Stack(gdb.Command):  # type: ignore[misc]
    """Show the value stack from the top down: stack [COUNT]."""

    def invoke(self, argument: str, _from_terminal: bool) -> None:
        if argument and not argument.isdecimal():
            raise gdb.GdbError("The argument is the number of values to show.")
        state = machine()
        depth = (state.stack_top - state.stack_base) // 8
        count = min(depth, int(argument or VALUES_SHOWN))
        for index in range(count):
            print(f"{index}: {show(*record('Q', state.stack_top, -1 - index))}")
        if count < depth:
            print(f"... and {depth - count} more")
        elif not depth:
            print("The stack is empty.")


class Globals(gdb.Command):  # type: ignore[misc]
    """Show every global with its value."""

    def invoke(self, _argument: str, _from_terminal: bool) -> None:
        machine()
        symbols = gdb.lookup_global_symbol("program").symtab.global_block()
        for symbol in sorted(symbols, key=lambda each: str(each.name)):
            if symbol.is_variable:
                print(f"{symbol.name} = {symbol.value()}")


if "tpost" not in gdb.frame_filters:
    gdb.frame_filters["tpost"] = CallFilter()
    gdb.pretty_printers.append(find_printer)
    Over("over", gdb.COMMAND_RUNNING)
    Out("out", gdb.COMMAND_RUNNING)
    Stack("stack", gdb.COMMAND_STACK)
    Globals("globals", gdb.COMMAND_DATA)
