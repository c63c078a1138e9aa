#include "interpreter/late_code.h"

#include "frontend/graph/builder.h"
#include "runtime/core/fail.h"
#include "runtime/errors/backtrace.h"
#include "runtime/io/output.h"
#include "runtime/late_code.h"
#include "runtime/values/str.h"

static Interpreter *attached;
static Names compiled_texts; // to their labels

// Only in an executable.
static struct {
    Program program;
    Interpreter interpreter;
    TpProgram description; // the interpreter's, with the sites and the globals of compiled code
    uint32_t global_limit;
    uint32_t trampoline; // a block that calls the label on the stack, and stops
} embedded;

// An error in the text is that of the word that asked. One in a file has its own position.
static _Noreturn void fail_to_compile(Diagnostics *diagnostics, Position position) {
    Diagnostic first = diagnostics->errors.kept.items[0];
    if (first.position != position && first.position != NONE) {
        bool is_wanted = tp_announce_end(true);
        tp_flush();
        if (is_wanted)
            diagnostics_write(diagnostics, stderr);
        diagnostics_clear(diagnostics);
        if (tp_error_handler)
            tp_error_handler();
        exit(EXIT_FAILURE);
    }
    char message[1024];
    snprintf(message, sizeof message, "%s", first.message.bytes);
    diagnostics_clear(diagnostics);
    tp_fail_plainly(first.code, "%s", message);
}

static void share_description(void) {
    TpProgram fresh = attached->description;
    fresh.sites = embedded.description.sites;
    fresh.globals = embedded.description.globals;
    bool fits = fresh.global_count <= embedded.global_limit;
    fresh.global_count = fits ? fresh.global_count : embedded.global_limit;
    for (uint32_t i = embedded.description.global_count; i < fresh.global_count; i++)
        fresh.globals[i] = TP_NULL;
    embedded.description = fresh;
    if (!fits)
        tp_fail(TP_CODE_SOURCE_LIMIT, "adds more than %d variables to the program",
                MAX_LATE_GLOBALS);
}

static uint32_t append_subroutine(const TpString *text, uint32_t variant, Position position) {
    // The interpreter's own view of its program is read-only.
    Program *program = (Program *)attached->bytecode.program;
    Diagnostics diagnostics = {.sources = &program->sources};
    uint32_t entry = program->entry;
    Entry source = {"<string>", text->bytes, text->length, false};
    uint32_t label =
        program->late_language->parse_late(program, source, variant, position, &diagnostics);
    program->entry = entry;
    interpreter_update(attached);
    if (embedded.global_limit)
        share_description();
    if (label == NONE)
        fail_to_compile(&diagnostics, position);
    diagnostics_clear(&diagnostics);
    return label;
}

static void spell_request(Text *request, const TpString *text, uint32_t variant,
                          Position position) {
    request->length = 0;
    text_append(request, (const char *)(uint32_t[]){variant, position}, 2 * sizeof(uint32_t));
    text_append(request, text->bytes, text->length);
}

static uint32_t compile(TpValue string, uint32_t variant) {
    static Text request;
    TpSpan span = tp_current_span();
    Position position = span.file->start + span.offset;
    spell_request(&request, tp_as_string(string), variant, position);
    uint32_t label = names_get(&compiled_texts, request.bytes, request.length);
    if (label == NONE) {
        label = append_subroutine(tp_as_string(string), variant, position);
        names_add(&compiled_texts, request.bytes, request.length, label);
    }
    return label;
}

void late_code_attach(Interpreter *interpreter) {
    attached = interpreter;
    names_free(&compiled_texts);
    tp_late_code.compile = compile;
}

// Makes the call stack look as if compiled code had made a call from its site.
static void push_outer_site(void) {
    const TpSite *sites = tp_machine.program->sites;
    for (uint32_t site = tp_machine.site; site != TP_NONE; site = sites[site].caller)
        *tp_machine.call_top++ = tp_machine.site;
    tp_machine.outer_call_top = tp_machine.call_top;
    tp_machine.outer_sites = sites;
}

static void interpret_label(uint32_t label) {
    TpProgram *inner = &attached->description;
    TpProgram *outer = &embedded.description;
    uint32_t *call_top = tp_machine.call_top;
    push_outer_site();
    memcpy(inner->globals, outer->globals, outer->global_count * sizeof(TpValue));
    tp_machine.program = inner;
    *tp_machine.stack_top++ = TP_SMALL(TP_TYPE_LABEL, label);
    if (!bytecode_execute(&attached->bytecode, embedded.trampoline))
        tp_exit(0);
    memcpy(outer->globals, inner->globals, outer->global_count * sizeof(TpValue));
    tp_machine.program = outer;
    tp_machine.call_top = call_top;
    tp_machine.outer_call_top = NULL;
}

static void parse_own_sources(const Language *language, const TpProgram *compiled) {
    GivenFile *files = NEW_ARRAY(GivenFile, compiled->file_count);
    for (uint32_t i = 0; i < compiled->file_count; i++)
        files[i] = (GivenFile){compiled->files[i].path, compiled->files[i].text,
                               compiled->files[i].length};
    Program *program = &embedded.program;
    Diagnostics diagnostics = {.sources = &program->sources};
    program->sources.given = (GivenFiles){files, compiled->file_count, .are_all = true};
    if (!language->parse(program, (ParseOptions){.path = files[0].path}, &diagnostics) ||
        program->labels.count != compiled->label_count ||
        program->globals.count != compiled->global_count)
        internal_error("the program's source now parses differently");
    program->sources.given = (GivenFiles){0};
    diagnostics_clear(&diagnostics);
    free(files);
}

void late_code_prepare(const Language *language) {
    if (attached)
        return;
    Program *program = &embedded.program;
    parse_own_sources(language, tp_machine.program);
    blocks_start(program);
    embedded.trampoline = program->entry;
    blocks_call(program, NONE, 0);
    blocks_finish(program, 0);
    interpreter_create(&embedded.interpreter, program, false);
    late_code_attach(&embedded.interpreter);
    embedded.description = *tp_machine.program;
    embedded.global_limit = program->globals.count + MAX_LATE_GLOBALS;
    tp_machine.program = &embedded.description;
    tp_late_code.interpret = interpret_label;
}
