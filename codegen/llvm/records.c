#include "codegen/llvm/records.h"

#include "codegen/facts/fields.h"
#include "codegen/llvm/fields.h"
#include "codegen/llvm/key_search.h"
#include "codegen/llvm/lists.h"
#include "codegen/llvm/pairs.h"
#include "codegen/llvm/runtime_calls.h"
#include "runtime/heap/allocate.h"
#include "runtime/heap/record_object.h"

static const Heap *heap_of(const Emitter *e) {
    return &e->version->inference->heap;
}

static LLVMValueRef rank_address(Emitter *e, Cell cell, LLVMValueRef field) {
    return ir_element(e, e->i8, ir_offset(e, cell.address, offsetof(TpRecord, ranks)), field);
}

static LLVMValueRef allocate_tuple(Emitter *e, Cell cell, const Operand *items, uint32_t count) {
    Value values[MAX_MADE_ITEMS];
    for (uint32_t i = 0; i < count; i++)
        values[i] = field_contents(e, cell, i, items[i]);
    cell.address = allocate_cell(e, TP_SPACE_TUPLE, tp_round_to_granule(count * sizeof(TpValue)));
    for (uint32_t i = 0; i < count; i++)
        store_field(e, cell, i, values[i]);
    if (count % 2)
        ir_store(e, ir_word(e, TP_MISSING), field_address(e, cell, count), header_memory(cell));
    return cell.address;
}

static LLVMValueRef make_tuple(Emitter *e, Cell cell, const Operand *items, uint32_t count) {
    if (!cell.may_be_pair || !is_integer(items[0].fact) || !is_integer(items[1].fact))
        return allocate_tuple(e, cell, items, count);
    Detour too_large = detour_new(e, "too.large");
    detour_begin(e, &too_large, make_pair(e, items, too_large.block));
    return detour_end(e, &too_large, allocate_tuple(e, cell, items, count));
}

static Value make_record(Emitter *e, Cell cell, const Keys *keys, const Operand *operands) {
    uint64_t header[TP_LARGEST_EXACT_CELL / sizeof(uint64_t)] = {0};
    TpRecord *record = (TpRecord *)header;
    record->shape = (uint16_t)e->unit->shape_of[cell.root];
    uint32_t count = cell.group->fields.count;
    Value values[TP_MAX_FIELDS];
    for (uint32_t field = 0; field < count; field++)
        values[field] = immediate_value(e, TP_NULL);
    for (uint32_t i = 0; i < keys->count; i++) {
        uint32_t field = find_field(cell.group, keys->keys[i]);
        record->ranks[field] = ++record->count;
        values[field] = field_contents(e, cell, field, operands[2 * i + 1]);
    }
    cell.address = allocate_cell(e, TP_SPACE_RECORD,
                                 tp_round_to_granule(cell.header_size + count * sizeof(TpValue)));
    for (uint32_t offset = 0; offset < cell.header_size; offset += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, (char *)header + offset, sizeof word);
        ir_store(e, ir_word(e, word), ir_offset(e, cell.address, offset), header_memory(cell));
    }
    for (uint32_t field = 0; field < count; field++)
        store_field(e, cell, field, values[field]);
    LLVMValueRef bits = ir_cast(e, LLVMPtrToInt, cell.address, e->i64);
    return value_in(FORM_BOXED, ir_binary(e, LLVMOr, bits, ir_word(e, TP_TAGGED(TP_TAG_MAP, 0))));
}

// The operands are the keys and their values in turn.
static Value make_map(Emitter *e, uint32_t group, const Keys *keys, const Operand *operands) {
    if (group_layout(heap_of(e), group) == LAYOUT_RECORD)
        return make_record(e, cell_in_group(e, group), keys, operands);
    Operand map = {call_operation(e, OP_MAP, NULL), fact_of_container(TP_TYPE_MAP, group)};
    for (uint32_t i = 0; i < 2 * keys->count; i += 2)
        call_operation(e, OP_SET, (Operand[]){map, operands[i + 1], operands[i]});
    return map.value;
}

Value lower_make(Emitter *e, const Step *step, const Operand *operands) {
    if (step->kind == STEP_MAKE_MAP) {
        Keys keys = {.count = step->operand_count / 2};
        for (uint32_t i = 0; i < keys.count; i++)
            keys.keys[i] = only_key(&e->walk, step, 2 * i);
        return make_map(e, step->group, &keys, operands);
    }
    if (group_layout(heap_of(e), step->group) == LAYOUT_TUPLE)
        return value_in(
            FORM_LIST, make_tuple(e, cell_in_group(e, step->group), operands, step->operand_count));
    Value values[MAX_MADE_ITEMS];
    for (uint32_t i = 0; i < step->operand_count; i++)
        values[i] = operands[i].value;
    return allocate_list(e, step->group, values, step->operand_count);
}

Value lower_known_item(Emitter *e, Operand list, uint32_t index, Fact result) {
    if (group_layout(heap_of(e), list.fact.group) == LAYOUT_USUAL)
        return lower_item(e, list, index);
    return load_field(e, open_cell(e, list), index, result);
}

// The general facts decide, since the layouts follow from them.
Value lower_tomap(Emitter *e, const Step *step, const Operand *list) {
    Keys keys = paired_keys(&e->unit->analysis->general.heap, list->fact);
    if (!keys.count)
        return call_operation(e, OP_TOMAP, list);
    Operand items[MAX_MADE_ITEMS] = {0};
    for (uint32_t i = 0; i < 2 * keys.count; i++) {
        Fact item = read_item(&e->walk, list->fact, i);
        items[i] = (Operand){lower_known_item(e, *list, i, item), item};
    }
    return make_map(e, step->group, &keys, items);
}

static Value access_tuple(Emitter *e, OpCode op, const Operand *operands, Fact result) {
    Operand key = operands[op == OP_SET ? 2 : 1];
    Cell cell = open_cell(e, operands[0]);
    uint32_t index = only_index(key.fact);
    bool is_within = index < fixed_length(cell.group);
    LLVMBasicBlockRef success =
        begin_failure(e, is_within ? has_types(e, key, TP_TYPE_NUMBER) : ir_i1(e, false));
    if (success) {
        report_access(e, op, operands);
        ir_move_to(e, success);
    }
    if (!is_within)
        return immediate_value(e, TP_NULL);
    if (op == OP_GET)
        return load_field(e, cell, index, result);
    store_field(e, cell, index, field_contents(e, cell, index, operands[1]));
    return (Value){0};
}

static LLVMValueRef is_present(Emitter *e, Cell cell, uint32_t field) {
    LLVMValueRef rank =
        ir_load(e, e->i8, rank_address(e, cell, ir_i64(e, field)), header_memory(cell));
    return LLVMBuildIsNotNull(e->builder, rank, "");
}

static void note_insertion(Emitter *e, Cell cell, uint32_t field) {
    Detour known = detour_new(e, "has.key");
    ir_continue_if(e, ir_not(e, is_present(e, cell, field)), known.block);
    LLVMValueRef counter = ir_offset(e, cell.address, offsetof(TpRecord, count));
    LLVMValueRef count = ir_binary(e, LLVMAdd, ir_load(e, e->i8, counter, header_memory(cell)),
                                   LLVMConstInt(e->i8, 1, false));
    ir_store(e, count, counter, header_memory(cell));
    ir_store(e, count, rank_address(e, cell, ir_i64(e, field)), header_memory(cell));
    detour_begin(e, &known, NULL);
    detour_end(e, &known, NULL);
}

static void delete_field(Emitter *e, Cell cell, uint32_t field) {
    LLVMValueRef call =
        IR_CALL(e, CALL_PLAIN, e->none, "tp_record_delete", cell.address, ir_i32(e, field));
    IR_WRITES_ONLY(e, call, header_memory(cell), field_memory(cell, field));
}

// The field is NONE for a key that no record of the group ever has.
static Value access_field(Emitter *e, OpCode op, const Operand *operands, uint32_t field,
                          Fact result) {
    Cell cell = open_cell(e, operands[0]);
    if (field == NONE)
        return op == OP_GETOR ? operands[2].value
                              : immediate_value(e, op == OP_HAS ? TP_FALSE : TP_NULL);
    bool is_known = has_key(heap_of(e), operands[0].fact, cell.group->fields.items[field].key);
    switch (op) {
    case OP_GET: return load_field(e, cell, field, result);
    case OP_HAS:
        return value_in(FORM_BOOLEAN, is_known ? ir_i1(e, true) : is_present(e, cell, field));
    case OP_GETOR:
        return value_in(FORM_BOXED,
                        ir_select(e, is_present(e, cell, field),
                                  value_as(e, load_field(e, cell, field, (Fact){0}), FORM_BOXED),
                                  value_as(e, operands[2].value, FORM_BOXED)));
    case OP_DEL: delete_field(e, cell, field); break;
    default:
        if (!is_known)
            note_insertion(e, cell, field);
        store_field(e, cell, field, field_contents(e, cell, field, operands[1]));
    }
    return (Value){0};
}

// Results that come by several ways.
typedef struct {
    LLVMBasicBlockRef join;
    LLVMValueRef phi; // NULL if the operation has no result
} Meeting;

static Meeting meeting_new(Emitter *e, OpCode op) {
    LLVMBasicBlockRef from = ir_here(e);
    Meeting meeting = {.join = ir_block(e, "found")};
    ir_move_to(e, meeting.join);
    if (operations[op].result_count)
        meeting.phi = LLVMBuildPhi(e->builder, e->i64, "");
    ir_move_to(e, from);
    return meeting;
}

static void meet(Emitter *e, Meeting meeting, Value value) {
    if (meeting.phi) {
        LLVMValueRef boxed = value_as(e, value, FORM_BOXED);
        LLVMAddIncoming(meeting.phi, &boxed, (LLVMBasicBlockRef[]){ir_here(e)}, 1);
    }
    LLVMBuildBr(e->builder, meeting.join);
}

static Value meeting_end(Emitter *e, Meeting meeting) {
    ir_move_to(e, meeting.join);
    return value_in(FORM_BOXED, meeting.phi);
}

// The field that a computed key names, or -1.
static LLVMValueRef field_named(Emitter *e, Cell cell, Operand key) {
    const Constant *names[TP_MAX_FIELDS];
    for (uint32_t i = 0; i < cell.group->fields.count; i++)
        names[i] = &e->unit->program->constants.items[cell.group->fields.items[i].key];
    Detour search = detour_new(e, "search");
    LLVMValueRef found = search_literals(e, key, names, cell.group->fields.count, search.block);
    if (found)
        detour_begin(e, &search, found);
    else
        LLVMDeleteBasicBlock(search.block);
    LLVMValueRef sought = IR_CALL(e, CALL_READS, e->i32, "tp_record_find", cell.address,
                                  value_as(e, key.value, FORM_BOXED));
    return found ? detour_end(e, &search, sought) : sought;
}

// An absent key's field holds null.
static Value get_any_field(Emitter *e, Cell cell, LLVMValueRef field, Fact result) {
    Detour none = detour_new(e, "no.field");
    ir_continue_if(e, ir_icmp(e, LLVMIntSGE, field, ir_i32(e, 0)), none.block);
    detour_begin(e, &none, value_as(e, load_computed_field(e, cell, field, result), FORM_BOXED));
    return value_in(FORM_BOXED, detour_end(e, &none, ir_word(e, TP_NULL)));
}

// A computed key is a switch over the fields.
static Value search_record(Emitter *e, OpCode op, const Operand *operands, Operand key,
                           Fact result) {
    Cell cell = open_cell(e, operands[0]);
    LLVMValueRef found = field_named(e, cell, key);
    if (op == OP_GET)
        return get_any_field(e, cell, found, result);
    Meeting meeting = meeting_new(e, op);
    LLVMBasicBlockRef none = ir_block(e, "no.field");
    LLVMValueRef choice = LLVMBuildSwitch(e->builder, found, none, cell.group->fields.count);
    for (uint32_t field = 0; field < cell.group->fields.count; field++) {
        if (!(key.fact.keys & heap_of(e)->symbols->of_key[cell.group->fields.items[field].key]))
            continue;
        ir_move_to(e, ir_block(e, "field"));
        LLVMAddCase(choice, ir_i32(e, field), ir_here(e));
        meet(e, meeting, access_field(e, op, operands, field, (Fact){0}));
    }
    ir_move_to(e, none);
    meet(e, meeting, access_field(e, op, operands, NONE, (Fact){0}));
    return meeting_end(e, meeting);
}

static Value access_record(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    uint32_t index = step->detail == OP_SET ? 2 : 1;
    uint32_t key = only_key(&e->walk, step, index);
    if (key == NONE)
        return search_record(e, step->detail, operands, operands[index], result);
    return access_field(e, step->detail, operands,
                        find_field(group_of(heap_of(e), operands[0].fact.group), key), result);
}

static Value call_on_cell(Emitter *e, const char *function, Operand container) {
    LLVMValueRef boxed = value_as(e, container.value, FORM_BOXED);
    sync_machine(e);
    LLVMValueRef call = IR_CALL(e, CALL_PLAIN, e->i64, function, boxed);
    IR_WRITES_ONLY(e, call, in_machine);
    return value_in(FORM_BOXED, call);
}

static Value count_keys(Emitter *e, Cell cell) {
    if (!cell.header_size)
        return value_in(FORM_INTEGER, ir_i64(e, fixed_length(cell.group)));
    LLVMValueRef counter = ir_offset(e, cell.address, offsetof(TpRecord, count));
    return value_in(FORM_INTEGER,
                    ir_cast(e, LLVMZExt, ir_load(e, e->i8, counter, header_memory(cell)), e->i64));
}

static Value operate_on_cell(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    switch (step->detail) {
    case OP_LEN: return count_keys(e, open_cell(e, operands[0]));
    case OP_COPY: return call_on_cell(e, "tp_copy_cell", operands[0]);
    case OP_KEYS: return call_on_cell(e, "tp_record_keys", operands[0]);
    default:
        return operands[0].fact.types & TP_TYPE_MAP
                   ? access_record(e, step, operands, result)
                   : access_tuple(e, step->detail, operands, result);
    }
}

bool works_on_fields(const Emitter *e, const Step *step, const Operand *operands) {
    OpCode op = step->detail;
    bool opens =
        step->kind == STEP_OPERATION && (is_keyed_access(op) || op == OP_HAS || op == OP_GETOR ||
                                         op == OP_LEN || op == OP_COPY || op == OP_KEYS);
    return opens && group_layout(heap_of(e), operands[0].fact.group) != LAYOUT_USUAL;
}

// Any other operand is a string, or an error.
Value lower_field_operation(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    OpCode op = step->detail;
    LLVMValueRef is_cell = has_types(e, operands[0], CONTAINER_TYPES);
    if (!(operands[0].fact.types & operations[op].operands[0] & TP_TYPE_STRING)) {
        LLVMBasicBlockRef success = begin_failure(e, is_cell);
        if (success) {
            report_access(e, op, operands);
            ir_move_to(e, success);
        }
        return operate_on_cell(e, step, operands, result);
    }
    Meeting meeting = meeting_new(e, op);
    LLVMBasicBlockRef other = ir_block(e, "string");
    ir_continue_if(e, is_cell, other);
    meet(e, meeting, operate_on_cell(e, step, operands, result));
    ir_move_to(e, other);
    meet(e, meeting, call_operation(e, op, operands));
    return meeting_end(e, meeting);
}
