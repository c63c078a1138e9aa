#include "runtime/values/locals.h"

#include "runtime/heap/buffer.h"
#include "runtime/heap/heap.h"

// The collector takes this for two values, the second of which is a harmless number.
typedef struct {
    TpValue value;
    uint32_t global, depth;
} Saved;

static TpBuffer trail; // of Saved, the latest last
static TpRoots roots;

static Saved *trail_start(void) {
    return (Saved *)trail.bytes;
}

static size_t trail_length(void) {
    return trail.length / sizeof(Saved);
}

static void note_change(void) {
    size_t count = trail_length();
    roots.values = (const TpValue *)trail.bytes;
    roots.count = trail.length / sizeof(TpValue);
    tp_machine.return_floor = tp_machine.call_base + (count ? trail_start()[count - 1].depth : 0);
}

void tp_save_global(uint32_t global, uint32_t depth) {
    if (!depth)
        return;
    for (size_t i = trail_length(); i > 0 && trail_start()[i - 1].depth == depth; i--)
        if (trail_start()[i - 1].global == global)
            return;
    Saved saved = {tp_machine.program->globals[global], global, depth};
    *(Saved *)tp_buffer_reserve(&trail, sizeof saved) = saved;
    trail.length += sizeof saved;
    if (!roots.values)
        tp_add_roots(&roots);
    note_change();
}

void tp_restore_globals(uint32_t depth) {
    if (tp_machine.call_base + depth > tp_machine.return_floor)
        return;
    for (size_t i = trail_length(); i > 0 && trail_start()[i - 1].depth >= depth; i--) {
        Saved saved = trail_start()[i - 1];
        tp_machine.program->globals[saved.global] = saved.value;
        trail.length -= sizeof(Saved);
    }
    note_change();
}

void tp_local(TpValue a) {
    tp_save_global(tp_as_index(a), (uint32_t)(tp_machine.call_top - tp_machine.call_base));
}
