// DWARF. A region is one function to the debugger, with a scope for each source file.
//
// In a program with pauses (see flow/pauses.h), only those have a line, so a debugger stops nowhere
// else. It takes other code to be part of the line before it, and the code is therefore laid out in
// the order of the source. Such a program also describes its globals.
#include "codegen/llvm/debug.h"

#include "codegen/llvm/debug_script.h"
#include "codegen/llvm/runtime_calls.h"

#include <llvm-c/DebugInfo.h>
#include <unistd.h>

enum {
    DWARF_VERSION = 4,
    DWARF_FLOAT = 4, // DW_ATE_float
};

typedef struct DebugInfo {
    LLVMDIBuilderRef builder;
    LLVMMetadataRef *files;
    LLVMMetadataRef *scopes; // by file, in the current function; NULL until needed
    LLVMMetadataRef function, unit;
    bool has_pauses;
} DebugInfo;

static void add_flag(Emitter *e, const char *name, uint32_t value) {
    LLVMAddModuleFlag(e->module, LLVMModuleFlagBehaviorWarning, name, strlen(name),
                      LLVMValueAsMetadata(ir_i32(e, value)));
}

void debug_begin_module(Emitter *e) {
    if (!e->unit->options->debug_info)
        return;
    const Sources *sources = &e->unit->program->sources;
    DebugInfo *debug = e->debug = NEW_ARRAY(DebugInfo, 1);
    debug->builder = LLVMCreateDIBuilder(e->module);
    debug->files = NEW_ARRAY(LLVMMetadataRef, sources->files.count);
    debug->scopes = NEW_ARRAY(LLVMMetadataRef, sources->files.count);
    char *folder = get_current_dir_name();
    for (uint32_t i = 0; i < sources->files.count; i++) {
        const char *path = sources->files.items[i].path;
        debug->files[i] = LLVMDIBuilderCreateFile(debug->builder, path, strlen(path), folder,
                                                  folder ? strlen(folder) : 0);
    }
    free(folder);
    debug->has_pauses = program_uses(e->unit->program, OP_PAUSE);
    // DWARF has no code for these languages, and debuggers are at their best with C.
    debug->unit = LLVMDIBuilderCreateCompileUnit(
        debug->builder, LLVMDWARFSourceLanguageC, debug->files[0], "tpost", strlen("tpost"),
        e->unit->options->level > 0, "", 0, 0, "", 0, LLVMDWARFEmissionFull, 0, false, false, "", 0,
        "", 0);
    add_flag(e, "Dwarf Version", DWARF_VERSION);
    add_flag(e, "Debug Info Version", LLVMDebugMetadataVersion());
}

void debug_begin_function(Emitter *e, const char *name, Position position) {
    DebugInfo *debug = e->debug;
    if (!debug)
        return;
    const Sources *sources = &e->unit->program->sources;
    Location location = sources_locate(sources, position);
    if (debug->has_pauses) {
        // The prologue gets a line past the last, so as not to pass for any of the program's.
        const TpSourceFile *source = &sources->files.items[location.file];
        location.line = sources_locate(sources, source->start + source->length).line + 1;
        name = "program";
    }
    LLVMMetadataRef file = debug->files[location.file];
    LLVMMetadataRef type =
        LLVMDIBuilderCreateSubroutineType(debug->builder, file, NULL, 0, LLVMDIFlagZero);
    debug->function = LLVMDIBuilderCreateFunction(
        debug->builder, file, name, strlen(name), "", 0, file, location.line, type, false, true,
        location.line, LLVMDIFlagZero, e->unit->options->level > 0);
    LLVMSetSubprogram(e->function, debug->function);
    memset((void *)debug->scopes, 0, sources->files.count * sizeof(LLVMMetadataRef));
    debug->scopes[location.file] = debug->function;
    LLVMSetCurrentDebugLocation2(e->builder, NULL);
}

static void set_location(Emitter *e, Location location, LLVMMetadataRef scope) {
    LLVMSetCurrentDebugLocation2(
        e->builder,
        LLVMDIBuilderCreateDebugLocation(e->context, location.line, location.column, scope, NULL));
}

static void set_position(Emitter *e, Position position) {
    DebugInfo *debug = e->debug;
    Location location = sources_locate(&e->unit->program->sources, position);
    LLVMMetadataRef *scope = &debug->scopes[location.file];
    if (!*scope)
        *scope = LLVMDIBuilderCreateLexicalBlockFile(debug->builder, debug->function,
                                                     debug->files[location.file], 0);
    set_location(e, location, *scope);
}

void debug_locate(Emitter *e, Position position) {
    if (e->debug && e->debug->has_pauses)
        set_location(e, (Location){0}, e->debug->function);
    else if (e->debug)
        set_position(e, position);
}

static const Step *first_pause(const Node *node) {
    FOR_EACH (step, node->steps)
        if (is_operation(step, OP_PAUSE))
            return step;
    return NULL;
}

// A debugger steps past a pause that it reaches from what seems the same line. So nodes without one
// join the prologue, and the pauses that calls return to come last, away from their lines.
static uint64_t *rank_nodes(const Flow *flow) {
    uint64_t *ranks = NEW_ARRAY(uint64_t, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        if (first_pause(&flow->nodes.items[i]))
            ranks[i] = first_pause(&flow->nodes.items[i])->origin.position + (uint64_t)1;
    FOR_EACH (call, flow->calls) {
        if (call->continuation == NONE)
            continue;
        uint32_t landing = flow->nodes.items[call->continuation].edges.items[0].target;
        Location at =
            sources_locate(&flow->program->sources, flow->nodes.items[call->node].origin.position);
        ranks[landing] |= ranks[landing] ? (uint64_t)at.column << 32 : 0;
    }
    return ranks;
}

static int by_rank(const void *left, const void *right, void *ranks) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    const uint64_t *rank = ranks;
    if (rank[a] != rank[b])
        return rank[a] < rank[b] ? -1 : 1;
    return (a > b) - (a < b);
}

void debug_order_nodes(Emitter *e, Indices nodes) {
    if (!e->debug || !e->debug->has_pauses)
        return;
    uint64_t *ranks = rank_nodes(e->unit->flow);
    qsort_r(nodes.items, nodes.count, sizeof *nodes.items, by_rank, ranks);
    free(ranks);
}

static void move_to_end(Emitter *e, LLVMBasicBlockRef block) {
    if (block != LLVMGetLastBasicBlock(e->function))
        LLVMMoveBasicBlockAfter(block, LLVMGetLastBasicBlock(e->function));
}

void debug_begin_node(Emitter *e, Position position) {
    if (e->debug && e->debug->has_pauses)
        move_to_end(e, ir_here(e));
    debug_locate(e, position);
}

// A new block puts the pause after the side paths of the line before.
void debug_pause(Emitter *e) {
    LLVMBasicBlockRef block = ir_block(e, "pause");
    LLVMBuildBr(e->builder, block);
    ir_move_to(e, block);
    sync_machine(e);
    ir_call_array(e, CALL_PLAIN, e->none, operations[OP_PAUSE].symbol, NULL, 0);
    set_position(e, e->origin.position);
    LLVMTypeRef type = LLVMFunctionType(e->none, NULL, 0, false);
    LLVMValueRef nop = LLVMGetInlineAsm(type, "nop", strlen("nop"), "", 0, true, false,
                                        LLVMInlineAsmDialectATT, false);
    LLVMBuildCall2(e->builder, type, nop, NULL, 0, "");
    debug_locate(e, e->origin.position);
}

// LLVM's C API describes one variable a symbol, so each global gets a symbol within their array.
static void describe_global(Emitter *e, uint32_t index, LLVMMetadataRef type) {
    DebugInfo *debug = e->debug;
    const char *name = e->unit->program->globals.items[index].name;
    Text text = {0};
    text_print(&text, "tpost.global.%u", index);
    LLVMValueRef symbol = ir_external(e, text.bytes, sizeof(TpValue));
    text.length = 0;
    text_print(&text, ".set tpost.global.%u, %s + %zu\n", index, PROGRAM_GLOBALS,
               index * sizeof(TpValue));
    LLVMAppendModuleInlineAsm(e->module, text.bytes, text.length);
    text_free(&text);
    LLVMGlobalSetMetadata(symbol, LLVMGetMDKindIDInContext(e->context, "dbg", strlen("dbg")),
                          LLVMDIBuilderCreateGlobalVariableExpression(
                              debug->builder, debug->unit, name, strlen(name), "", 0,
                              debug->files[0], 0, type, false,
                              LLVMDIBuilderCreateExpression(debug->builder, NULL, 0), NULL, 0));
}

// As doubles, with which a debugger can compute. The script shows the other values by the name.
static void describe_globals(Emitter *e) {
    static const char name[] = "tpost_value";
    DebugInfo *debug = e->debug;
    LLVMMetadataRef number =
        LLVMDIBuilderCreateBasicType(debug->builder, "double", strlen("double"), sizeof(double) * 8,
                                     DWARF_FLOAT, LLVMDIFlagZero);
    LLVMMetadataRef type = LLVMDIBuilderCreateTypedef(debug->builder, number, name, strlen(name),
                                                      debug->files[0], 0, debug->unit, 0);
    for (uint32_t i = 0; i < e->unit->program->globals.count; i++)
        if (!e->unit->program->globals.items[i].is_hidden)
            describe_global(e, i, type);
}

void debug_end_module(Emitter *e, bool has_globals) {
    DebugInfo *debug = e->debug;
    if (!debug)
        return;
    if (debug->has_pauses && has_globals) {
        describe_globals(e);
        attach_gdb_script(e->module);
    }
    LLVMSetCurrentDebugLocation2(e->builder, NULL);
    LLVMDIBuilderFinalize(debug->builder);
    LLVMDisposeDIBuilder(debug->builder);
    free((void *)debug->files);
    free((void *)debug->scopes);
    free(debug);
    e->debug = NULL;
}
