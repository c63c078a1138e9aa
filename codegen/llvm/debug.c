// DWARF line tables. A region is one function to the debugger, with a scope for each source file.
#include "codegen/llvm/debug.h"

#include <llvm-c/DebugInfo.h>
#include <unistd.h>

enum {
    DWARF_VERSION = 4
};

typedef struct DebugInfo {
    LLVMDIBuilderRef builder;
    LLVMMetadataRef *files;
    LLVMMetadataRef *scopes; // by file, in the current function; NULL until needed
    LLVMMetadataRef function;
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
    // DWARF has no code for TurtlePost, and debuggers are at their best with C.
    LLVMDIBuilderCreateCompileUnit(debug->builder, LLVMDWARFSourceLanguageC, debug->files[0],
                                   "tpost", strlen("tpost"), e->unit->options->level > 0, "", 0, 0,
                                   "", 0, LLVMDWARFEmissionFull, 0, false, false, "", 0, "", 0);
    add_flag(e, "Dwarf Version", DWARF_VERSION);
    add_flag(e, "Debug Info Version", LLVMDebugMetadataVersion());
}

void debug_begin_function(Emitter *e, const char *name, Position position) {
    DebugInfo *debug = e->debug;
    if (!debug)
        return;
    const Sources *sources = &e->unit->program->sources;
    Location location = sources_locate(sources, position);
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

void debug_locate(Emitter *e, Position position) {
    DebugInfo *debug = e->debug;
    if (!debug)
        return;
    Location location = sources_locate(&e->unit->program->sources, position);
    LLVMMetadataRef *scope = &debug->scopes[location.file];
    if (!*scope)
        *scope = LLVMDIBuilderCreateLexicalBlockFile(debug->builder, debug->function,
                                                     debug->files[location.file], 0);
    LLVMSetCurrentDebugLocation2(
        e->builder,
        LLVMDIBuilderCreateDebugLocation(e->context, location.line, location.column, *scope, NULL));
}

void debug_end_module(Emitter *e) {
    DebugInfo *debug = e->debug;
    if (!debug)
        return;
    LLVMSetCurrentDebugLocation2(e->builder, NULL);
    LLVMDIBuilderFinalize(debug->builder);
    LLVMDisposeDIBuilder(debug->builder);
    free((void *)debug->files);
    free((void *)debug->scopes);
    free(debug);
    e->debug = NULL;
}
