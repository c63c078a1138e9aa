// The runtime's side of packaging/gdb_script.py, which knows these names. Only a program that is
// built with -g -O0 has any of it.
#include "runtime/core/hints.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/text/glyph.h"

// The text lasts until the next call.
static const char *show(TpValue value, size_t limit) {
    static TpBuffer text;
    static TpBuffer safe;
    text.length = 0;
    tp_buffer_reserve(&text, 0);
    tp_machine.program->dialect->display(&text, value, limit);
    size_t size = 4 * text.length + 16; // an unprintable byte grows
    tp_sanitize(tp_buffer_reserve(&safe, size), size, text.bytes, text.length);
    return safe.bytes;
}

static void arrive(void);

static volatile struct {
    // The script sets this to stop at the next pause with no more calls pending than that, which
    // lets a call that is stepped over run at full speed.
    uintptr_t highest_call_top;
    void *pause; // the address at which that one goes on
    void (*arrive)(void);
    const char *(*show)(TpValue value, size_t limit);
} tp_debugger = {.arrive = arrive, .show = show};

// The script has a breakpoint here.
static void arrive(void) {
    tp_debugger.highest_call_top = 0;
}

void tp_pause(void) {
    if (TP_UNLIKELY((uintptr_t)tp_machine.call_top <= tp_debugger.highest_call_top)) {
        tp_debugger.pause = __builtin_return_address(0);
        tp_debugger.arrive();
    }
}
