#include "runtime/errors/backtrace.h"

#include "runtime/errors/translate.h"

enum {
    LATEST_SHOWN = 8,
    EARLIEST_SHOWN = 3,
    NOTE_SIZE = 1024,
};

// Walks from a site out through the calls that are pending there, inlined or not.
typedef struct {
    const TpSite *sites;
    const TpSite *site; // NULL past the outermost
    const uint32_t *call_top;
    // Whether the walk has reached the call stack, where inlined calls have unused slots.
    bool on_call_stack;
} Walk;

// Calls from one token that directly follow each other, as in recursion.
typedef struct {
    uint32_t position;
    const TpLabel *callee; // NULL if unknown
    size_t count;
} Calls;

static TpSpan span_at(uint32_t position) {
    const TpProgram *program = tp_machine.program;
    for (uint32_t i = program->file_count; i--;)
        if (position - program->files[i].start <= program->files[i].length)
            return tp_span_at(program->dialect, &program->files[i], position);
    return (TpSpan){0};
}

static void pop_call(Walk *walk) {
    walk->site = walk->call_top > tp_machine.call_base ? &walk->sites[*--walk->call_top] : NULL;
    walk->on_call_stack = true;
}

static void step_out(Walk *walk) {
    bool leaves_interpreter = tp_machine.outer_call_top && walk->sites != tp_machine.outer_sites &&
                              walk->call_top == tp_machine.outer_call_top + 1;
    // The two calls that lead from compiled code into the interpreter are none of the program's.
    if (leaves_interpreter) {
        walk->sites = tp_machine.outer_sites;
        walk->call_top--;
        pop_call(walk);
    }
    if (!walk->site || walk->site->caller == TP_NONE) {
        pop_call(walk);
    } else {
        walk->site = &walk->sites[walk->site->caller];
        walk->call_top -= walk->on_call_stack;
    }
}

static const TpLabel *direct_callee(const TpSite *site) {
    return site && site->callee != TP_NONE ? &tp_machine.program->labels[site->callee] : NULL;
}

// Moves out to the place that is to blame for this one.
static void leave_helpers(Walk *walk) {
    for (Walk ahead = *walk;; *walk = ahead) {
        step_out(&ahead);
        if (!direct_callee(ahead.site) || direct_callee(ahead.site)->role != TP_LABEL_HELPER)
            return;
    }
}

static Walk walk_from_here(void) {
    const TpSite *sites = tp_machine.program->sites;
    Walk walk = {sites, &sites[tp_machine.site], tp_machine.call_top, false};
    leave_helpers(&walk);
    return walk;
}

TpSpan tp_current_span(void) {
    if (!tp_machine.program || !tp_machine.program->sites || tp_machine.site == TP_NONE)
        return (TpSpan){0};
    return span_at(walk_from_here().site->position);
}

// A computed call leaves no record of its target. The best guess is the nearest label that it could
// have been, at or before the place that it has got to.
static const TpLabel *guess_callee(uint32_t position) {
    const TpProgram *program = tp_machine.program;
    // Recursion asks the same millions of times.
    static struct {
        uint32_t position, label_count;
        const TpLabel *labels, *callee;
    } latest;
    if (latest.labels == program->labels && latest.label_count == program->label_count &&
        latest.position == position)
        return latest.callee;
    const TpLabel *nearest = NULL;
    for (uint32_t i = 0; program->labels && i < program->label_count; i++) {
        const TpLabel *label = &program->labels[i];
        if (label->is_value && label->position <= position &&
            (!nearest || label->position > nearest->position))
            nearest = label;
    }
    latest.position = position;
    latest.label_count = program->label_count;
    latest.labels = program->labels;
    return latest.callee = nearest;
}

// The next call that is to be listed; its count is 0 if there is none.
static Calls next_call(Walk *walk) {
    while (walk->site) {
        uint32_t reached = walk->site->position;
        step_out(walk);
        if (!walk->site)
            break;
        const TpLabel *callee = direct_callee(walk->site);
        callee = callee ? callee : guess_callee(reached);
        leave_helpers(walk);
        if (!callee || callee->role == TP_LABEL_LISTED)
            return (Calls){walk->site->position, callee, 1};
    }
    return (Calls){0};
}

// The compiler may have made several sites of one call, so positions are compared.
static Calls next_calls(Walk *walk) {
    Calls calls = next_call(walk);
    for (Walk ahead = *walk; calls.count; *walk = ahead, calls.count++) {
        Calls next = next_call(&ahead);
        if (!next.count || next.position != calls.position)
            break;
    }
    return calls;
}

static void report_calls(FILE *stream, Calls calls) {
    char repeats[32] = "";
    if (calls.count > 1)
        snprintf(repeats, sizeof repeats, tp_translate(" (%zu times)"), calls.count);
    const TpDialect *dialect = tp_machine.program->dialect;
    const char *name = calls.callee && *calls.callee->name ? calls.callee->name : NULL;
    TpSpan span = span_at(calls.position);
    char note[NOTE_SIZE];
    snprintf(note, sizeof note, tp_translate("in %s%.200s, called from %.700s:%u:%u%s"),
             name ? dialect->call_prefix : "", name ? name : tp_translate(dialect->unnamed_callee),
             span.file ? span.file->path : "?", span.line, span.column, repeats);
    tp_report_note(stream, note);
}

static void report_skipped(FILE *stream, size_t count) {
    char note[NOTE_SIZE];
    snprintf(note, sizeof note, tp_translate("... and %zu more calls ..."), count);
    tp_report_note(stream, note);
}

void tp_report_pending_calls(FILE *stream) {
    const Walk start = walk_from_here();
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
