#include "frontend/source/diagnostics.h"

static void diagnostic_free(Diagnostic *diagnostic) {
    text_free(&diagnostic->message);
    text_free(&diagnostic->notes);
}

// Counts a diagnostic, and gives it a blank place in the list unless that is full of earlier ones.
static Diagnostic *make_room(DiagnosticList *list, Position position) {
    list->count++;
    if (list->kept.count == MAX_DIAGNOSTICS_SHOWN) {
        if (LAST(list->kept).position <= position)
            return NULL;
        diagnostic_free(&POP(list->kept));
    }
    uint32_t at = PUSH(list->kept, (Diagnostic){0});
    for (; at > 0 && list->kept.items[at - 1].position > position; at--)
        list->kept.items[at] = list->kept.items[at - 1];
    list->kept.items[at] = (Diagnostic){.position = position};
    return &list->kept.items[at];
}

__attribute__((format(printf, 4, 0))) static Diagnostic *
add(DiagnosticList *list, TpCode code, Position position, const char *format, va_list arguments) {
    Diagnostic *diagnostic = make_room(list, position);
    if (diagnostic) {
        diagnostic->code = code;
        text_vprint(&diagnostic->message, tp_translate(format), arguments);
    }
    return diagnostic;
}

void diagnostics_error(Diagnostics *diagnostics, TpCode code, Position position, const char *format,
                       ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics->latest = add(&diagnostics->errors, code, position, format, arguments);
    va_end(arguments);
}

void diagnostics_warn(Diagnostics *diagnostics, TpCode code, Position position, const char *format,
                      ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics->latest = add(&diagnostics->warnings, code, position, format, arguments);
    va_end(arguments);
}

void diagnostics_note(Diagnostics *diagnostics, const char *format, ...) {
    if (!diagnostics->latest)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vprint(&diagnostics->latest->notes, tp_translate(format), arguments);
    text_append(&diagnostics->latest->notes, "", 1);
    va_end(arguments);
}

static Diagnostic *move_to_errors(Diagnostics *diagnostics, Diagnostic *warning) {
    Diagnostic *error = make_room(&diagnostics->errors, warning->position);
    if (error)
        *error = *warning;
    else
        diagnostic_free(warning);
    return error;
}

void diagnostics_promote_warnings(Diagnostics *diagnostics) {
    DiagnosticList *warnings = &diagnostics->warnings;
    FOR_EACH (warning, warnings->kept)
        move_to_errors(diagnostics, warning);
    diagnostics->errors.count += warnings->count - warnings->kept.count;
    warnings->count = warnings->kept.count = 0;
    diagnostics->latest = NULL;
}

bool diagnostics_promote(Diagnostics *diagnostics, Position position) {
    DiagnosticList *warnings = &diagnostics->warnings;
    FOR_EACH (warning, warnings->kept) {
        if (warning->position != position)
            continue;
        diagnostics->latest = move_to_errors(diagnostics, warning);
        memmove(warning, warning + 1, (size_t)(&LAST(warnings->kept) - warning) * sizeof *warning);
        warnings->kept.count--;
        warnings->count--;
        return true;
    }
    return false;
}

void diagnostic_write_notes(const Diagnostic *diagnostic, FILE *stream) {
    const Text *notes = &diagnostic->notes;
    for (size_t at = 0; at < notes->length; at += strlen(notes->bytes + at) + 1)
        tp_report_note(stream, notes->bytes + at);
}

static void write_diagnostic(const Sources *sources, const Diagnostic *diagnostic,
                             TpSeverity severity, FILE *stream) {
    Position position = diagnostic->position;
    if (position == NONE) {
        tp_report(stream, severity, diagnostic->code, NULL, diagnostic->message.bytes);
    } else {
        const TpSourceFile *file = &sources->files.items[sources_locate(sources, position).file];
        TpSpan span = tp_span_at(sources->dialect, file, position);
        tp_report(stream, severity, diagnostic->code, &span, diagnostic->message.bytes);
    }
    diagnostic_write_notes(diagnostic, stream);
}

// The code that an unclosed comment hides may be what the warnings before it miss.
static bool comes_first(const Diagnostic *diagnostic) {
    return diagnostic->code == TP_CODE_UNCLOSED_COMMENT;
}

static void write_list(const Sources *sources, const DiagnosticList *list, TpSeverity severity,
                       FILE *stream) {
    FOR_EACH (diagnostic, list->kept)
        if (comes_first(diagnostic))
            write_diagnostic(sources, diagnostic, severity, stream);
    FOR_EACH (diagnostic, list->kept)
        if (!comes_first(diagnostic))
            write_diagnostic(sources, diagnostic, severity, stream);
    uint32_t hidden = list->count - list->kept.count;
    if (hidden)
        fprintf(stream, "%u more %s%s not shown\n", hidden,
                severity == TP_SEVERITY_ERROR ? "error" : "warning", hidden == 1 ? "" : "s");
}

void diagnostics_write(const Diagnostics *diagnostics, FILE *stream) {
    write_list(diagnostics->sources, &diagnostics->errors, TP_SEVERITY_ERROR, stream);
    write_list(diagnostics->sources, &diagnostics->warnings, TP_SEVERITY_WARNING, stream);
}

void diagnostics_show(Diagnostics *diagnostics) {
    diagnostics_write(diagnostics, stderr);
    diagnostics_clear(diagnostics);
}

static void list_free(DiagnosticList *list) {
    FOR_EACH (diagnostic, list->kept)
        diagnostic_free(diagnostic);
    VECTOR_FREE(list->kept);
}

void diagnostics_clear(Diagnostics *diagnostics) {
    list_free(&diagnostics->errors);
    list_free(&diagnostics->warnings);
    *diagnostics = (Diagnostics){.sources = diagnostics->sources};
}
