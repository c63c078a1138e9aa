#include "codegen/llvm/tables.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

#include "codegen/llvm/fields.h"
#include "runtime/fallback.h"

typedef VECTOR(LLVMValueRef) Rows;

#define RECORD(e, ...)                                                                             \
    LLVMConstStructInContext((e)->context, (LLVMValueRef[]){__VA_ARGS__},                          \
                             COUNT_OF(((LLVMValueRef[]){__VA_ARGS__})), false)

static LLVMValueRef name_constant(Emitter *e, const char *name) {
    return text_constant(e, name, strlen(name));
}

static LLVMValueRef finish_table(Emitter *e, const char *name, Rows *rows) {
    if (rows->count == 0)
        return LLVMConstNull(e->ptr);
    LLVMValueRef array = LLVMConstArray2(LLVMTypeOf(rows->items[0]), rows->items, rows->count);
    VECTOR_FREE(*rows);
    return private_global(e, name, array, true);
}

// Plain integers are much cheaper for LLVM in a flat array than as records.
static LLVMValueRef integer_array(Emitter *e, const void *records, size_t size) {
    const uint32_t *integers = records;
    size_t count = size / sizeof *integers;
    LLVMValueRef *items = NEW_ARRAY(LLVMValueRef, count);
    for (size_t i = 0; i < count; i++)
        items[i] = ir_i32(e, integers[i]);
    LLVMValueRef array = LLVMConstArray2(e->i32, items, count);
    free((void *)items);
    return array;
}

static LLVMValueRef file_table(Emitter *e) {
    Rows rows = {0};
    FOR_EACH (file, e->unit->program->sources.files)
        PUSH(rows,
             RECORD(e, name_constant(e, file->path), text_constant(e, file->text, file->length),
                    ir_i32(e, file->start), ir_i32(e, file->length)));
    return finish_table(e, "files", &rows);
}

static LLVMValueRef label_table(Emitter *e) {
    Rows rows = {0};
    FOR_EACH (label, e->unit->program->labels)
        PUSH(rows, RECORD(e, name_constant(e, label->name), ir_i32(e, label->position),
                          ir_i16(e, label->is_value), ir_i16(e, label->role)));
    return finish_table(e, "labels", &rows);
}

static LLVMValueRef global_name_table(Emitter *e) {
    Rows rows = {0};
    FOR_EACH (global, e->unit->program->globals)
        PUSH(rows, name_constant(e, global->name));
    return finish_table(e, "global.names", &rows);
}

static LLVMValueRef site_table(Emitter *e) {
    const Unit *unit = e->unit;
    return private_global(
        e, "sites", integer_array(e, unit->sites.items, unit->sites.count * sizeof(TpSite)), true);
}

// Gives a definition to a variable that regions have referred to through ir_external.
static LLVMValueRef define_shared(Emitter *e, const char *name, LLVMValueRef initializer) {
    LLVMValueRef declaration = LLVMGetNamedGlobal(e->module, name);
    LLVMValueRef global = LLVMAddGlobal(e->module, LLVMTypeOf(initializer), "");
    if (declaration) {
        LLVMReplaceAllUsesWith(declaration, global);
        LLVMDeleteGlobal(declaration);
    }
    LLVMSetValueName2(global, name, strlen(name));
    LLVMSetInitializer(global, initializer);
    LLVMSetVisibility(global, LLVMHiddenVisibility);
    LLVMSetAlignment(global, sizeof(TpValue));
    return global;
}

static void define_frame_layouts(Emitter *e) {
    const Flow *flow = e->unit->flow;
    const Inference *inference = e->unit->versions[VERSION_FAST].inference;
    if (!e->unit->versions[VERSION_FAST].regions.count)
        return;
    TpFrameLayout *frames = NEW_ARRAY(TpFrameLayout, flow->calls.count + 1);
    for (uint32_t i = 0; i < flow->calls.count; i++) {
        const Call *call = &flow->calls.items[i];
        TpFrameLayout *frame = &frames[e->unit->site_of_call[i]];
        *frame = (TpFrameLayout){return_slots(flow, call), call->saved, call->kept, {0}, {0}};
        for (uint32_t k = 0; k < values_put_aside(call); k++) {
            TpTypes type = bare_type(inference, i, k);
            if (type && !bare_type(inference->general, i, k))
                (type == TP_TYPE_NUMBER ? frame->numbers : frame->longs)[k / 32] |= 1U << k % 32;
        }
    }
    define_shared(e, FRAME_LAYOUTS,
                  integer_array(e, frames, (flow->calls.count + 1) * sizeof *frames));
    free(frames);
}

// The fields are those of TpProgram.
static LLVMValueRef program_record(Emitter *e) {
    const Program *program = e->unit->program;
    LLVMValueRef globals = LLVMConstNull(LLVMArrayType2(e->i64, global_slot_count(e->unit->flow)));
    define_shared(e, PROGRAM_GLOBALS, globals);
    LLVMValueRef record =
        RECORD(e, file_table(e), site_table(e), label_table(e), global_name_table(e),
               referenced_global(e, ir_i64(e, 0)),
               ir_external(e, program->dialect_symbol, sizeof(TpDialect)),
               ir_i32(e, program->sources.files.count), ir_i32(e, program->labels.count),
               ir_i32(e, program->globals.count), ir_i32(e, e->unit->flow->temporaries.count),
               ir_i32(e, e->unit->most_kept), ir_i32(e, 0), shape_table(e));
    return private_global(e, "program", record, true);
}

static LLVMValueRef begin_function(Emitter *e, const char *name, LLVMTypeRef type) {
    e->function = LLVMAddFunction(e->module, name, type);
    ir_add_attribute(e, e->function, "nounwind");
    add_unwind_table(e, e->function);
    ir_move_to(e, ir_block(e, "entry"));
    return e->function;
}

static LLVMValueRef define_start(Emitter *e) {
    const Version *first = &e->unit->versions[VERSION_GENERAL];
    LLVMValueRef start = begin_function(e, "start", LLVMFunctionType(e->none, NULL, 0, false));
    LLVMSetLinkage(start, LLVMInternalLinkage);
    LLVMValueRef region = region_function(e, first, first->region_of[0]);
    LLVMValueRef arguments[] = {ir_i32(e, first->entry_number[0]),
                                load_machine_field(e, offsetof(TpMachine, stack_top)),
                                load_machine_field(e, offsetof(TpMachine, call_top))};
    LLVMBuildCall2(e->builder, LLVMGlobalGetValueType(region), region, arguments, 3, "");
    LLVMBuildRetVoid(e->builder);
    return start;
}

static void declare_origin(Emitter *e) {
    const CodegenOptions *options = e->unit->options;
    if (options->compiler)
        IR_CALL(e, CALL_PLAIN, e->none, "tp_set_compiler", name_constant(e, options->compiler));
    if (options->explained_language)
        IR_CALL(e, CALL_PLAIN, e->none, "tp_explain_failures",
                name_constant(e, options->explained_language));
}

void define_program(Emitter *e) {
    LLVMValueRef start = define_start(e);
    define_frame_layouts(e);
    LLVMValueRef main = begin_function(
        e, "main", LLVMFunctionType(e->i32, (LLVMTypeRef[]){e->i32, e->ptr}, 2, false));
    declare_origin(e);
    LLVMValueRef count = ir_binary(e, LLVMSub, LLVMGetParam(main, 0), ir_i32(e, 1));
    LLVMValueRef arguments = ir_element(e, e->ptr, LLVMGetParam(main, 1), ir_i64(e, 1));
    IR_CALL(e, CALL_PLAIN, e->none, "tp_run", program_record(e), count, arguments, start);
    LLVMBuildRet(e->builder, ir_i32(e, 0));
}
