#include "codegen/llvm/module.h"

#include "codegen/llvm/debug.h"
#include "codegen/llvm/region.h"
#include "codegen/llvm/tables.h"

static Emitter emitter_new(Unit *unit, LLVMContextRef context) {
    const char *name = unit->program->sources.files.items[0].path;
    return (Emitter){.unit = unit,
                     .context = context,
                     .module = LLVMModuleCreateWithNameInContext(name, context),
                     .builder = LLVMCreateBuilderInContext(context),
                     .prologue = LLVMCreateBuilderInContext(context),
                     .none = LLVMVoidTypeInContext(context),
                     .i1 = LLVMInt1TypeInContext(context),
                     .i8 = LLVMInt8TypeInContext(context),
                     .i32 = LLVMInt32TypeInContext(context),
                     .i64 = LLVMInt64TypeInContext(context),
                     .f32 = LLVMFloatTypeInContext(context),
                     .f64 = LLVMDoubleTypeInContext(context),
                     .ptr = LLVMPointerTypeInContext(context, 0),
                     .blocks = NEW_ARRAY(LLVMBasicBlockRef, unit->flow->nodes.count)};
}

static void emitter_free(Emitter *e) {
    LLVMDisposeBuilder(e->builder);
    LLVMDisposeBuilder(e->prologue);
    VECTOR_FREE(e->cached);
    table_free(&e->cache);
    free((void *)e->blocks);
}

static void set_target(Emitter *e, const Target *target) {
    e->target = target;
    LLVMSetTarget(e->module, target->triple);
    LLVMSetDataLayout(e->module, target->layout);
    static const char *const flags[] = {"PIC Level", "PIE Level"};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        LLVMAddModuleFlag(e->module, LLVMModuleFlagBehaviorOverride, flags[i], strlen(flags[i]),
                          LLVMValueAsMetadata(ir_i32(e, 2)));
}

LLVMModuleRef lower_module(Unit *unit, uint32_t index, LLVMContextRef context,
                           const Target *target) {
    Emitter e = emitter_new(unit, context);
    set_target(&e, target);
    debug_begin_module(&e);
    for (VersionId id = 0; id < VERSION_COUNT; id++)
        for (uint32_t region = 0; region < unit->versions[id].regions.count; region++)
            if (unit->module_of[id][region] == index)
                lower_region(&e, &unit->versions[id], region);
    debug_end_module(&e, index == 0);
    if (index == 0)
        define_program(&e);
    emitter_free(&e);
    return e.module;
}
