#include "codegen/llvm/fields.h"

#include "codegen/llvm/constants.h"
#include "codegen/llvm/guesses.h"
#include "codegen/llvm/pairs.h"
#include "codegen/llvm/symbols.h"
#include "runtime/heap/record_object.h"

static bool suits_bare_integers(Fact stored) {
    Fact number = fact_restrict(stored, ~(TpTypes)TP_TYPE_NULL);
    return is_integer(number) && number.low >= TP_LEAST_BARE_INTEGER;
}

// Both versions must agree on this. Only a record has a shape that can say so.
static void choose_forms(const Analysis *analysis, Cell *cell) {
    uint32_t bit = analysis->assumptions.bit_of[cell->root];
    const Inference *facts = bit == NONE ? &analysis->general : &analysis->speculative;
    const Group *group = group_of(&facts->heap, cell->root);
    for (uint32_t field = 0; field < group->fields.count; field++)
        cell->integers |= (uint32_t)suits_bare_integers(group->fields.items[field].fact) << field;
    cell->guess = bit == NONE ? 0 : (uint64_t)1 << bit;
}

static Cell cell_in_heap(const Emitter *e, const Heap *heap, uint32_t group) {
    Cell cell = {.group = group_of(heap, group), .root = group_root(heap, group)};
    if (cell.group->types == TP_TYPE_MAP) {
        cell.header_size = (uint32_t)tp_record_header_size(cell.group->fields.count);
        choose_forms(e->unit->analysis, &cell);
    }
    cell.may_be_pair = holds_pairs(e->unit->analysis, group);
    return cell;
}

Cell cell_in_group(const Emitter *e, uint32_t group) {
    return cell_in_heap(e, &e->version->inference->heap, group);
}

Cell open_cell(Emitter *e, Operand container) {
    Cell cell = cell_in_group(e, container.fact.group);
    cell.address = value_as(e, container.value, FORM_LIST);
    return cell;
}

// The header counts as one more field.
Memory field_memory(Cell cell, uint32_t field) {
    return (Memory){MEMORY_FIELD, cell.root * (TP_MAX_FIELDS + 1) + field};
}

Memory header_memory(Cell cell) {
    return field_memory(cell, TP_MAX_FIELDS);
}

LLVMValueRef field_address(Emitter *e, Cell cell, uint32_t field) {
    return ir_offset(e, cell.address, cell.header_size + field * sizeof(TpValue));
}

static bool holds_integers(Cell cell, uint32_t field) {
    return cell.integers >> field & 1;
}

// The general version may meet a record before or after its guess has broken.
static LLVMValueRef is_packed(Emitter *e, Cell cell) {
    return is_intact(e, e->version->inference->general ? 0 : cell.guess);
}

static Value decode(Emitter *e, LLVMValueRef word, LLVMValueRef is_bare) {
    Value bare = value_in(FORM_OPTIONAL, word);
    if (is_bare == ir_i1(e, true))
        return bare;
    return value_in(FORM_BOXED, ir_select(e, is_bare, value_as(e, bare, FORM_BOXED), word));
}

static Value load_from_pair_or_cell(Emitter *e, Cell cell, uint32_t field, Fact result) {
    Form form = is_integer(result) ? FORM_INTEGER : FORM_BOXED;
    Detour in_cell = detour_new(e, "in.cell");
    Value item = value_in(FORM_INTEGER, pair_item(e, cell.address, field, in_cell.block));
    detour_begin(e, &in_cell, value_as(e, item, form));
    item = load_value(e, field_address(e, cell, field), result, field_memory(cell, field));
    return value_in(form, detour_end(e, &in_cell, value_as(e, item, form)));
}

Value load_field(Emitter *e, Cell cell, uint32_t field, Fact result) {
    if (cell.may_be_pair)
        return load_from_pair_or_cell(e, cell, field, result);
    LLVMValueRef address = field_address(e, cell, field);
    if (!holds_integers(cell, field))
        return load_value(e, address, result, field_memory(cell, field));
    LLVMValueRef word = ir_load(e, e->i64, address, field_memory(cell, field));
    Value value = narrowed((Operand){decode(e, word, is_packed(e, cell)), result});
    if (value.as[FORM_INTEGER] && is_integer(result))
        ir_set_range(e, word, (int64_t)result.low, (int64_t)result.high);
    return value;
}

// The load has no alias tag, since it may be from any field.
Value load_computed_field(Emitter *e, Cell cell, LLVMValueRef field, Fact result) {
    LLVMValueRef address = ir_element(e, e->i64, field_address(e, cell, 0), field);
    LLVMValueRef word = LLVMBuildLoad2(e->builder, e->i64, address, "");
    if (!cell.integers || !(result.types & TP_TYPE_NUMBER))
        return value_in(FORM_BOXED, word);
    LLVMValueRef bits = ir_binary(e, LLVMLShr, ir_i32(e, cell.integers), field);
    return decode(e, word, ir_and(e, ir_cast(e, LLVMTrunc, bits, e->i1), is_packed(e, cell)));
}

Value field_contents(Emitter *e, Cell cell, uint32_t field, Operand item) {
    if (!holds_integers(cell, field) || !(item.fact.types & TP_TYPE_NUMBER))
        return ready_to_store(e, item.value);
    Form form = item.fact.types & TP_TYPE_NULL ? FORM_OPTIONAL : FORM_INTEGER;
    LLVMValueRef bare = value_as(e, item.value, form);
    LLVMValueRef packs = is_packed(e, cell);
    if (packs == ir_i1(e, true))
        return value_in(FORM_BOXED, bare);
    return value_in(FORM_BOXED, ir_select(e, packs, bare, value_as(e, item.value, FORM_BOXED)));
}

void store_field(Emitter *e, Cell cell, uint32_t field, Value contents) {
    store_value(e, contents, field_address(e, cell, field), field_memory(cell, field));
}

static LLVMValueRef shape_row(Emitter *e, Cell cell) {
    const Group *group = cell.group;
    LLVMValueRef keys[TP_MAX_FIELDS];
    for (uint32_t i = 0; i < group->fields.count; i++)
        keys[i] = static_value(e, &e->unit->program->constants.items[group->fields.items[i].key]);
    LLVMValueRef array = LLVMConstArray2(e->i64, keys, group->fields.count);
    LLVMValueRef row[] = {private_global(e, "keys", array, true), ir_i32(e, group->fields.count),
                          ir_i32(e, cell.integers), ir_word(e, cell.guess)};
    return LLVMConstStructInContext(e->context, row, COUNT_OF(row), false);
}

LLVMValueRef shape_table(Emitter *e) {
    const Heap *heap = &e->unit->analysis->general.heap;
    VECTOR(LLVMValueRef) rows = {0};
    for (uint32_t group = 0; group < e->unit->flow->group_count; group++)
        if (e->unit->shape_of[group] != NONE)
            PUSH(rows, shape_row(e, cell_in_heap(e, heap, group)));
    if (!rows.count)
        return LLVMConstNull(e->ptr);
    LLVMValueRef array = LLVMConstArray2(LLVMTypeOf(rows.items[0]), rows.items, rows.count);
    VECTOR_FREE(rows);
    return private_global(e, "shapes", array, true);
}
