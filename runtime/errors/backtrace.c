#include "runtime/errors/backtrace.h"

enum {
    LATEST_SHOWN = 8,
    EARLIEST_SHOWN = 3,
    NOTE_SIZE = 1024,
};

// Walks from a site out through the calls that are pending there, inlined or not.
typedef struct {
    uint32_t site;
    const uint32_t *call_top;
    // Whether the walk has reached the call stack, where inlined calls have unused slots.
    bool on_call_stack;
} Walk;

// Calls from one token that directly follow each other, as in recursion.
typedef struct {
    uint32_t site;
    uint32_t inner_site; // where the latest of them has got to
    size_t count;
} Calls;

static TpSpan span_of_site(uint32_t site) {
    const TpProgram *program = tp_machine.program;
    if (!program || !program->sites || site == TP_NONE)
        return (TpSpan){0};
    uint32_t position = program->sites[site].position;
    for (uint32_t i = program->file_count; i--;)
        if (position - program->files[i].start <= program->files[i].length)
            return tp_span_at(program->dialect, &program->files[i], position);
    return (TpSpan){0};
}

TpSpan tp_current_span(void) {
    return span_of_site(tp_machine.site);
}

static void step_out(Walk *walk) {
    uint32_t inlined = tp_machine.program->sites[walk->site].caller;
    if (inlined != TP_NONE) {
        walk->site = inlined;
        walk->call_top -= walk->on_call_stack;
    } else {
        walk->site = walk->call_top > tp_machine.call_base ? *--walk->call_top : TP_NONE;
        walk->on_call_stack = true;
    }
}

// The compiler may have made several sites of one call.
static bool is_same_token(uint32_t site, uint32_t other) {
    return tp_machine.program->sites[site].position == tp_machine.program->sites[other].position;
}

static Calls next_calls(Walk *walk) {
    Calls calls = {.inner_site = walk->site};
    for (Walk ahead = *walk;; *walk = ahead, calls.count++) {
        step_out(&ahead);
        if (ahead.site == TP_NONE || (calls.count && !is_same_token(ahead.site, calls.site)))
            return calls;
        calls.site = ahead.site;
    }
}

// A computed call leaves no record of its target. The best guess is the nearest label that it could
// have been, at or before the place that it has got to.
static const char *callee_name(Calls calls) {
    const TpProgram *program = tp_machine.program;
    if (program->sites[calls.site].callee != TP_NONE)
        return program->labels[program->sites[calls.site].callee].name;
    uint32_t position = program->sites[calls.inner_site].position;
    const TpLabel *nearest = NULL;
    for (uint32_t i = 0; i < program->label_count; i++) {
        const TpLabel *label = &program->labels[i];
        if (label->is_value && label->position <= position &&
            (!nearest || label->position > nearest->position))
            nearest = label;
    }
    return nearest ? nearest->name : NULL;
}

static void report_calls(FILE *stream, Calls calls) {
    char repeats[32] = "";
    if (calls.count > 1)
        snprintf(repeats, sizeof repeats, " (%zu times)", calls.count);
    const TpDialect *dialect = tp_machine.program->dialect;
    const char *name = callee_name(calls);
    TpSpan span = span_of_site(calls.site);
    char note[NOTE_SIZE];
    snprintf(note, sizeof note, "in %s%.200s, called from %.700s:%u:%u%s",
             name ? dialect->call_prefix : "", name ? name : dialect->unnamed_callee,
             span.file ? span.file->path : "?", span.line, span.column, repeats);
    tp_report_note(stream, note);
}

static void report_skipped(FILE *stream, size_t count) {
    char note[NOTE_SIZE];
    snprintf(note, sizeof note, "... and %zu more calls ...", count);
    tp_report_note(stream, note);
}

void tp_report_pending_calls(FILE *stream) {
    const Walk start = {tp_machine.site, tp_machine.call_top, false};
    size_t total = 0;
    for (Walk walk = start; next_calls(&walk).count;)
        total++;

    bool is_long = total > LATEST_SHOWN + EARLIEST_SHOWN + 1;
    size_t skipped = 0;
    Walk walk = start;
    for (size_t i = 0; i < total; i++) {
        Calls calls = next_calls(&walk);
        if (is_long && i >= LATEST_SHOWN && i < total - EARLIEST_SHOWN) {
            skipped += calls.count;
            continue;
        }
        if (skipped)
            report_skipped(stream, skipped);
        skipped = 0;
        report_calls(stream, calls);
    }
}
