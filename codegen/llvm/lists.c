#include "codegen/llvm/lists.h"

#include "codegen/llvm/machine_forms.h"
#include "codegen/llvm/runtime_calls.h"

#include "runtime/values/list.h"

// A new list has room for one item from each place that pushes to it, within these limits. An empty
// one that is pushed to probably grows in a loop, and gets some bytes more.
enum {
    MIN_CAPACITY = 2,
    MAX_GUESSED_CAPACITY = 8,
    GROWING_ROOM = 48
};

typedef struct {
    LLVMValueRef header;
    uint32_t group; // its root
    TpSpace space;  // never a guessed one, but that of its format
} List;

static const Heap *heap_of(const Emitter *e) {
    return &e->version->inference->heap;
}

TpSpace list_space(const Emitter *e, uint32_t group) {
    return e->is_unpacked ? TP_SPACE_LIST : assumed_space(&e->unit->analysis->assumptions, group);
}

uint64_t doubtful_group(const Emitter *e, uint32_t group) {
    TpSpace space = list_space(e, group);
    bool is_doubtful = !e->version->inference->general && space >= TP_SPACE_GUESSED;
    return is_doubtful ? (uint64_t)1 << (space - TP_SPACE_GUESSED) : 0;
}

uint64_t doubtful_format(const Emitter *e, const Step *step, const Operand *operands) {
    if (fills_new_container(step))
        return doubtful_group(e, step->group);
    OpCode op = step->detail;
    bool opens = step->kind == STEP_ITEM ||
                 (step->kind == STEP_OPERATION &&
                  (is_keyed_access(op) || op == OP_PUSH || op == OP_POP || op == OP_SORT));
    return opens ? doubtful_group(e, operands[0].fact.group) : 0;
}

static List list_in_group(const Emitter *e, uint32_t group) {
    return (List){NULL, group_root(heap_of(e), group), tp_format_of(list_space(e, group))};
}

static List open_list(Emitter *e, Operand operand) {
    List list = list_in_group(e, operand.fact.group);
    list.header = value_as(e, operand.value, FORM_LIST);
    return list;
}

static LLVMTypeRef item_type(const Emitter *e, List list) {
    if (tp_machine_item_type(list.space))
        return machine_type(e, machine_form(tp_machine_item_type(list.space)));
    switch (list.space) {
    case TP_SPACE_BOOLEAN_LIST:
    case TP_SPACE_INT8_LIST: return e->i8;
    case TP_SPACE_INT32_LIST: return e->i32;
    default: return e->i64;
    }
}

static Memory header_memory(List list) {
    return (Memory){MEMORY_LIST_HEADER, list.group};
}

static LLVMValueRef load_count(Emitter *e, List list, size_t field) {
    LLVMValueRef count = ir_load(e, e->i32, ir_offset(e, list.header, field), header_memory(list));
    ir_set_range(e, count, 0, TP_LIST_LIMIT);
    return ir_cast(e, LLVMZExt, count, e->i64);
}

static void store_count(Emitter *e, List list, size_t field, LLVMValueRef count) {
    ir_store(e, ir_cast(e, LLVMTrunc, count, e->i32), ir_offset(e, list.header, field),
             header_memory(list));
}

static LLVMValueRef load_items(Emitter *e, List list) {
    return ir_load(e, e->ptr, list.header, header_memory(list));
}

static Value load_item(Emitter *e, List list, LLVMValueRef items, LLVMValueRef index) {
    Fact fact = group_of(heap_of(e), list.group)->items;
    Memory memory = {MEMORY_ITEMS, list.group};
    LLVMValueRef address = ir_element(e, item_type(e, list), items, index);
    if (list.space == TP_SPACE_LIST)
        return load_value(e, address, fact, memory);
    LLVMValueRef item = ir_load(e, item_type(e, list), address, memory);
    if (tp_machine_item_type(list.space))
        return value_in(machine_form(fact.types), item);
    if (list.space == TP_SPACE_BOOLEAN_LIST) {
        ir_set_range(e, item, 0, 1);
        return value_in(FORM_BOOLEAN, ir_cast(e, LLVMTrunc, item, e->i1));
    }
    if (group_space(heap_of(e), list.group) == list.space)
        ir_set_range(e, item, (int64_t)fact.low, (int64_t)fact.high);
    return value_in(FORM_INTEGER, LLVMBuildSExtOrBitCast(e->builder, item, e->i64, ""));
}

static void store_item(Emitter *e, List list, LLVMValueRef items, LLVMValueRef index, Value item) {
    Memory memory = {MEMORY_ITEMS, list.group};
    LLVMTypeRef type = item_type(e, list);
    LLVMValueRef address = ir_element(e, type, items, index);
    if (list.space == TP_SPACE_LIST) {
        store_value(e, item, address, memory);
        return;
    }
    if (tp_machine_item_type(list.space)) {
        ir_store(e, value_as(e, item, machine_form(tp_machine_item_type(list.space))), address,
                 memory);
        return;
    }
    Form form = list.space == TP_SPACE_BOOLEAN_LIST ? FORM_BOOLEAN : FORM_INTEGER;
    ir_store(e, LLVMBuildIntCast2(e->builder, value_as(e, item, form), type, false, ""), address,
             memory);
}

static uint32_t first_capacity(const Emitter *e, List list, uint32_t count) {
    uint32_t guess = (uint32_t)__builtin_popcountll(group_of(heap_of(e), list.group)->pushers);
    guess = guess < MIN_CAPACITY ? MIN_CAPACITY : guess;
    guess = guess > MAX_GUESSED_CAPACITY ? MAX_GUESSED_CAPACITY : guess;
    return count > guess ? count : guess;
}

Value allocate_list(Emitter *e, uint32_t group, const Value *items, uint32_t count) {
    List list = list_in_group(e, group);
    uint32_t item_size = (uint32_t)tp_item_size(list.space);
    uint32_t room = first_capacity(e, list, count) * item_size;
    if (!count && group_of(heap_of(e), list.group)->pushers && room < GROWING_ROOM)
        room = GROWING_ROOM;
    room = (room + TP_GRANULE - 1) / TP_GRANULE * TP_GRANULE;
    Value ready[MAX_MADE_ITEMS];
    for (uint32_t i = 0; i < count; i++)
        ready[i] = list.space == TP_SPACE_LIST ? ready_to_store(e, items[i]) : items[i];
    list.header = allocate_cell(e, list_space(e, group), sizeof(TpList) + room);
    LLVMValueRef storage = ir_offset(e, list.header, sizeof(TpList));
    ir_store(e, storage, list.header, header_memory(list));
    store_count(e, list, offsetof(TpList, length), ir_i64(e, count));
    store_count(e, list, offsetof(TpList, capacity), ir_i64(e, room / item_size));
    for (uint32_t i = 0; i < count; i++)
        store_item(e, list, storage, ir_i64(e, i), ready[i]);
    return value_in(FORM_LIST, list.header);
}

static LLVMValueRef index_of(Emitter *e, Operand key) {
    if (is_whole(key.fact))
        return value_as(e, key.value, FORM_INTEGER);
    return truncate_checked(e, value_as(e, key.value, FORM_DOUBLE));
}

static Value access_list(Emitter *e, OpCode op, const Operand *operands,
                         LLVMBasicBlockRef otherwise) {
    Operand key = operands[op == OP_SET ? 2 : 1];
    LLVMValueRef fits =
        ir_and(e, has_types(e, operands[0], TP_TYPE_LIST), has_types(e, key, TP_TYPE_NUMBER));
    if (op == OP_SET)
        fits = ir_and(e, fits, has_types(e, operands[1], TP_TYPE_ANY));
    ir_require(e, fits, otherwise);
    List list = open_list(e, operands[0]);
    LLVMValueRef index = index_of(e, key);
    LLVMValueRef length = load_count(e, list, offsetof(TpList, length));
    LLVMValueRef items = load_items(e, list);
    ir_require(e, ir_icmp(e, LLVMIntULT, index, length), otherwise);
    if (op == OP_GET)
        return load_item(e, list, items, index);
    store_item(e, list, items, index, operands[1].value);
    return (Value){0};
}

Value lower_item(Emitter *e, Operand operand, uint32_t index) {
    List list = open_list(e, operand);
    return load_item(e, list, load_items(e, list), ir_i64(e, index));
}

void report_access(Emitter *e, OpCode op, const Operand *operands) {
    Operand key = operands[op == OP_SET ? 2 : 1];
    bool stores = op == OP_SET && (operands[1].fact.types & TP_TYPE_MISSING);
    if (!stores && operands[0].fact.types == TP_TYPE_LIST && is_integer(key.fact)) {
        IR_CALL(e, CALL_FATAL, e->none, "tp_fail_index_at", current_site(e), call_top(e),
                value_as(e, operands[0].value, FORM_LIST), value_as(e, key.value, FORM_INTEGER));
        return;
    }
    IR_CALL(e, CALL_FATAL, e->none, "tp_fail_access_at", current_site(e), call_top(e),
            value_as(e, operands[0].value, FORM_BOXED),
            stores ? value_as(e, operands[1].value, FORM_BOXED) : ir_word(e, TP_NULL),
            value_as(e, key.value, FORM_BOXED), ir_i32(e, operations[op].operands[0]));
}

Value lower_access(Emitter *e, OpCode op, const Operand *operands) {
    TpTypes containers = operands[0].fact.types & operations[op].operands[0];
    if (!(containers & TP_TYPE_LIST))
        return call_operation(e, op, operands);
    if (containers == TP_TYPE_LIST) {
        LLVMBasicBlockRef failure = ir_block(e, "error");
        Value item = access_list(e, op, operands, failure);
        LLVMBasicBlockRef success = ir_here(e);
        ir_move_to(e, failure);
        report_access(e, op, operands);
        ir_move_to(e, success);
        return item;
    }
    // The runtime meets a packed list here only to report a bad index.
    Detour other = detour_new(e, "not.list");
    Value item = access_list(e, op, operands, other.block);
    detour_begin(e, &other, op == OP_GET ? value_as(e, item, FORM_BOXED) : NULL);
    return value_in(FORM_BOXED,
                    detour_end(e, &other, call_operation(e, op, operands).as[FORM_BOXED]));
}

void lower_push(Emitter *e, Operand operand, Operand item) {
    List list = open_list(e, operand);
    LLVMValueRef length = load_count(e, list, offsetof(TpList, length));
    Detour grow = detour_new(e, "grow");
    ir_require(e, ir_icmp(e, LLVMIntNE, length, load_count(e, list, offsetof(TpList, capacity))),
               grow.block);
    detour_begin(e, &grow, NULL);
    sync_machine(e);
    limit_writes_to(e, IR_CALL(e, CALL_COLD, e->none, "tp_list_grow", list.header), operand.fact);
    detour_end(e, &grow, NULL);
    store_item(e, list, load_items(e, list), length, item.value);
    store_count(e, list, offsetof(TpList, length), ir_binary(e, LLVMAdd, length, ir_i64(e, 1)));
}

Value lower_pop(Emitter *e, Operand operand) {
    List list = open_list(e, operand);
    LLVMValueRef length = load_count(e, list, offsetof(TpList, length));
    fail_unless(e, ir_icmp(e, LLVMIntNE, length, ir_i64(e, 0)), "tp_fail_empty_list");
    length = ir_binary(e, LLVMSub, length, ir_i64(e, 1));
    store_count(e, list, offsetof(TpList, length), length);
    return load_item(e, list, load_items(e, list), length);
}

static LLVMValueRef length_of(Emitter *e, Operand list) {
    return load_count(e, open_list(e, list), offsetof(TpList, length));
}

Value lower_length(Emitter *e, const Operand *container) {
    if (!(container->fact.types & TP_TYPE_LIST))
        return call_operation(e, OP_LEN, container);
    if (container->fact.types == TP_TYPE_LIST)
        return value_in(FORM_INTEGER, length_of(e, *container));
    Detour other = detour_new(e, "not.list");
    ir_continue_if(e, has_types(e, *container, TP_TYPE_LIST), other.block);
    detour_begin(e, &other, length_of(e, *container));
    LLVMValueRef length = value_as(e, call_operation(e, OP_LEN, container), FORM_INTEGER);
    return value_in(FORM_INTEGER, detour_end(e, &other, length));
}

// The first item is dropped by moving on past it; see runtime/heap/list_object.h.
Value lower_delete(Emitter *e, const Operand *operands) {
    Operand key = operands[1];
    if (!(operands[0].fact.types & TP_TYPE_LIST) || !is_integer(key.fact) || key.fact.high != 0)
        return call_operation(e, OP_DEL, operands);
    Detour other = detour_new(e, "not.first");
    LLVMValueRef is_first = ir_icmp(e, LLVMIntEQ, index_of(e, key), ir_i64(e, 0));
    ir_require(e, ir_and(e, has_types(e, operands[0], TP_TYPE_LIST), is_first), other.block);
    List list = open_list(e, operands[0]);
    LLVMValueRef one = ir_i64(e, 1);
    LLVMValueRef length = load_count(e, list, offsetof(TpList, length));
    ir_require(e, ir_icmp(e, LLVMIntUGE, length, one), other.block);
    LLVMValueRef capacity = load_count(e, list, offsetof(TpList, capacity));
    ir_store(e, ir_element(e, item_type(e, list), load_items(e, list), one), list.header,
             header_memory(list));
    store_count(e, list, offsetof(TpList, length), ir_binary(e, LLVMSub, length, one));
    store_count(e, list, offsetof(TpList, capacity), ir_binary(e, LLVMSub, capacity, one));
    detour_begin(e, &other, NULL);
    call_operation(e, OP_DEL, operands);
    detour_end(e, &other, NULL);
    return (Value){0};
}

Value lower_sort(Emitter *e, const Operand *list) {
    if (list_space(e, list->fact.group) == TP_SPACE_LIST)
        return call_operation(e, OP_SORT, list);
    sync_machine(e);
    limit_writes_to(e,
                    IR_CALL(e, CALL_PLAIN, e->none, "tp_sort_packed", open_list(e, *list).header),
                    list->fact);
    return (Value){0};
}

Value lower_creation(Emitter *e, const char *function, const Operand *operands, uint32_t group) {
    sync_machine(e);
    LLVMValueRef list = IR_CALL(e, CALL_PLAIN, e->i64, function, ir_i32(e, list_space(e, group)),
                                value_as(e, operands[0].value, FORM_BOXED),
                                value_as(e, operands[1].value, FORM_BOXED));
    IR_WRITES_ONLY(e, list, in_machine);
    return value_in(FORM_BOXED, list);
}
