// The results of operations. One that has no case here is taken to do anything that its row in the
// operation table allows, so a new operation is correct before it is fast.
#include "codegen/facts/fields.h"
#include "codegen/facts/ranges.h"
#include "codegen/facts/strings.h"
#include "codegen/facts/transfer.h"
#include "runtime/heap/string_object.h"
#include "runtime/values/list.h"

enum {
    MAX_CODE_POINT = 0x10FFFF
};

static Fact nothing_to_push(void) {
    return fact_of_types(TP_TYPE_NULL);
}

static Fact fresh_list(Walk *walk, const Step *step, Fact items) {
    Fact list = fact_of_container(TP_TYPE_LIST, step->group);
    heap_note_type(&walk->inference->heap, step->group, TP_TYPE_LIST);
    store_item(walk, list, items);
    return list;
}

// A list that the runtime builds, and so is never packed.
static Fact runtime_list(Walk *walk, const Step *step, Fact items) {
    Fact list = fresh_list(walk, step, items);
    group_of(&walk->inference->heap, list.group)->is_plain = true;
    group_of(&walk->inference->heap, list.group)->is_opaque = true;
    return list;
}

static Fact push_result(Walk *walk, const Step *step, Fact list, Fact item) {
    store_item(walk, list, item);
    group_of(&walk->inference->heap, list.group)->pushers |= (uint64_t)1
                                                             << step->origin.position % 61;
    return nothing_to_push();
}

static Fact read_reference(Walk *walk, Fact reference) {
    Heap *heap = &walk->inference->heap;
    Fact result = {0};
    walk->reads_heap = true;
    FOR_EACH_BIT (bit, &reference.symbols, 1)
        heap_include(heap, &result, heap->globals[bit], false);
    return result;
}

static Fact write_reference(Walk *walk, Fact value, Fact reference) {
    Heap *heap = &walk->inference->heap;
    FOR_EACH_BIT (bit, &reference.symbols, 1)
        heap_store(heap, &heap->globals[bit], value);
    return nothing_to_push();
}

static Fact range_items(Fact from, Fact to) {
    Fact items = fact_of_range(from.low, to.high > from.low ? to.high : from.low, from.flags);
    items.flags |= to.flags & MAY_BE_NAN;
    items.guesses = from.guesses | to.guesses;
    return items;
}

static Fact keys_result(Walk *walk, const Step *step, Fact map) {
    walk->reads_heap = true;
    return runtime_list(walk, step, group_of(&walk->inference->heap, map.group)->keys);
}

static Fact tomap_result(Walk *walk, const Step *step, Fact list) {
    Heap *heap = &walk->inference->heap;
    Fact map = fact_of_container(TP_TYPE_MAP, step->group);
    heap_note_type(heap, step->group, TP_TYPE_MAP);
    group_of(heap, step->group)->is_opaque = true;
    walk->reads_heap = true;
    Keys keys = paired_keys(heap, list);
    if (keys.count)
        return map_of_pairs(walk, map, list, &keys);
    group_of(heap, list.group)->is_plain = true;
    store_item(walk, map, read_contents(walk, list));
    // The keys are the even items. An index past them all gives what is in no field.
    for (uint32_t i = 0; i <= MAX_MADE_ITEMS + 2; i += 2) {
        Fact key = read_item(walk, list, i);
        heap_store(heap, &group_of(heap, step->group)->keys, key);
    }
    return map;
}

static Fact list_result(Walk *walk, const Step *step) {
    walk->reads_heap = true;
    return runtime_list(walk, step, fact_restrict(walk->inference->heap.stack, TP_TYPE_ANY));
}

static Fact csv_result(Walk *walk, const Step *step) {
    Step row = {.group = step->group + 1};
    return runtime_list(walk, step, runtime_list(walk, &row, fact_of_types(TP_TYPE_STRING)));
}

// Operations that go through a list by position, which a tuple has no header for.
static bool needs_whole_list(OpCode op) {
    return op == OP_SLICE || op == OP_REVERSE || op == OP_FIND || op == OP_JOIN;
}

// Sorting anything else is an error, which the runtime finds only in an ordinary list.
static Fact sort_result(Walk *walk, Fact list) {
    if (read_items(walk, list).types & ~TP_TYPE_NUMBER)
        heap_expose(&walk->inference->heap, list);
    return nothing_to_push();
}

// Operations that take a packed list, whether inline or in the runtime, or that see to it
// themselves that they get none.
static bool handles_packed_lists(OpCode op) {
    switch (op) {
    case OP_GET:
    case OP_SET:
    case OP_PUSH:
    case OP_POP:
    case OP_LEN:
    case OP_FILL:
    case OP_TOMAP:
    case OP_UNPACK:
    case OP_HAS:
    case OP_GETOR:
    case OP_KEYS:
    case OP_EPRINTLN:
    case OP_DEL:
    case OP_INSERT:
    case OP_SORT:
    case OP_SLICE:
    case OP_REVERSE:
    case OP_COPY:
    case OP_FIND:
    case OP_JOIN:
    case OP_STRING:
    case OP_PRINT:
    case OP_PRINTLN:
    case OP_EQ:
    case OP_NEQ:
    case OP_TYPEOF:
    case OP_IS_TYPE:
    case OP_WRITE: return true;
    default: return false;
    }
}

// The runtime leaves such values on the stack in memory.
static Fact leave_on_stack(Walk *walk, Fact values) {
    Heap *heap = &walk->inference->heap;
    heap_store(heap, &heap->stack, values);
    heap->is_stack_opaque = true;
    return nothing_to_push();
}

static Fact unpack_result(Walk *walk, Fact list) {
    Heap *heap = &walk->inference->heap;
    heap_store(heap, &heap->stack, read_contents(walk, list));
    group_of(heap, list.group)->is_plain = group_of(heap, list.group)->is_unpacked = true;
    return nothing_to_push();
}

static Fact default_result(Walk *walk, const Step *step) {
    const Operation *operation = operation_in(walk->inference->flow->program, step->detail);
    if (operation->purity == PURITY_ENDS)
        return (Fact){0};
    if (operation->purity == PURITY_STACK)
        leave_on_stack(walk, fact_of_types(TP_TYPE_ANY));
    bool keeps_operands = operation->purity >= PURITY_ACTS || (operation->result & HOLDER_TYPES);
    for (uint32_t i = 0; keeps_operands && i < step->operand_count; i++)
        if (operand_fact(walk, step, i)->group != NO_GROUP)
            heap_unite(&walk->inference->heap, UNKNOWN_GROUP, operand_fact(walk, step, i)->group);
    return operation->result ? fact_of_types(operation->result) : nothing_to_push();
}

// The computed `ccall` takes its arguments from the stack in memory, and leaves its result there.
static Fact computed_foreign_call(Walk *walk) {
    Heap *heap = &walk->inference->heap;
    walk->reads_heap = true;
    if (heap->stack.group != NO_GROUP)
        heap_unite(heap, UNKNOWN_GROUP, heap->stack.group);
    TpTypes results =
        TP_TYPE_NUMBER | TP_TYPE_BOOLEAN | TP_TYPE_STRING | TP_TYPE_POINTER | TP_TYPE_NULL;
    return leave_on_stack(walk, fact_of_types(results));
}

static Fact range_of_integers(TpTypes types, bool as_signed) {
    if (!as_signed && (types & (TP_TYPE_SIGNED | TP_TYPE_WIDE)))
        return fact_of_range(0, 0x1p64, 0);
    if (types & TP_TYPE_WIDE)
        return fact_of_range(-0x1p63, 0x1p63, 0);
    return fact_of_range(types & TP_TYPE_SIGNED ? INT32_MIN : 0,
                         types & TP_TYPE_UINT32 ? UINT32_MAX : INT32_MAX, 0);
}

static Fact result_of(Walk *walk, const Step *step, Fact a, Fact b) {
    switch (step->detail) {
    case OP_READ: return read_reference(walk, a);
    case OP_WRITE: return write_reference(walk, a, b);
    case OP_GETOR:
    case OP_GET: return get_result(walk, step);
    case OP_HAS: return has_result(walk, step);
    case OP_SET: return set_result(walk, step);
    case OP_POP: return read_items(walk, a);
    case OP_PUSH: return push_result(walk, step, a, b);
    case OP_INSERT: store_item(walk, a, b); return nothing_to_push();
    case OP_DEL: return del_result(walk, step);
    case OP_SORT: return sort_result(walk, a);
    case OP_SLICE:
    case OP_REVERSE:
    case OP_COPY: return fact_of_rearranged(a);
    case OP_FILL: return fresh_list(walk, step, a);
    case OP_RANGE: return fresh_list(walk, step, range_items(a, b));
    case OP_SPLIT: return runtime_list(walk, step, fact_of_parts(walk, step));
    case OP_LINES:
    case OP_LISTDIR:
    case OP_ARGS: return runtime_list(walk, step, fact_of_types(TP_TYPE_STRING));
    case OP_KEYS: return keys_result(walk, step, a);
    case OP_SIGNED_TO_NUMBER:
    case OP_UNSIGNED_TO_NUMBER:
        return range_of_integers(a.types, step->detail == OP_SIGNED_TO_NUMBER);
    case OP_TOMAP: return tomap_result(walk, step, a);
    case OP_LIST: return list_result(walk, step);
    case OP_UNPACK: return unpack_result(walk, a);
    case OP_CSV: return csv_result(walk, step);
    case OP_LEN: return fact_of_range(0, TP_LIST_LIMIT, 0);
    case OP_FIND: return fact_of_range(-1, TP_LIST_LIMIT, 0);
    case OP_COMPARE: return fact_of_range(-1, 1, 0);
    case OP_ORD: return fact_of_range(0, MAX_CODE_POINT, 0);
    case OP_BYTE_COUNT: return fact_of_range(0, TP_STRING_LIMIT, 0);
    case OP_UPPER:
    case OP_LOWER: return is_character(a) ? fact_of_character() : fact_of_types(TP_TYPE_STRING);
    case OP_BYTE_AT:
    case OP_CHR: return fact_of_character();
    case OP_RANDOM: return fact_of_range(0, 0x1.fffffffffffffp-1, MAY_BE_FRACTION);
    case OP_WIDTH:
    case OP_HEIGHT: return fact_of_range(INT32_MIN, INT32_MAX, 0);
    case OP_PICK:
        walk->reads_heap = true;
        return fact_restrict(walk->inference->heap.stack, TP_TYPE_ANY);
    case OP_COMPILE: return fact_of_types(TP_TYPE_LABEL);
    case OP_PAUSE:
    case OP_INTERPRET: heap_forget_globals(&walk->inference->heap); return nothing_to_push();
    case OP_CCALL: return computed_foreign_call(walk);

    default: return default_result(walk, step);
    }
}

// The runtime's loops over packed lists know nothing of machine numbers.
static bool needs_plain_items(Walk *walk, OpCode op, Fact list) {
    bool has_loop = op == OP_SORT || op == OP_FIND || op == OP_JOIN || op == OP_REVERSE;
    return has_loop && list.types & TP_TYPE_LIST &&
           read_items(walk, list).types & (TP_TYPE_INTEGERS | TP_TYPE_FLOAT);
}

static void note_identities(Heap *heap, OpCode op, Fact a, Fact b) {
    bool compares = (op == OP_EQ || op == OP_NEQ) && (a.types & b.types & TP_TYPE_LIST);
    if (compares || op == OP_SET)
        heap_note_identity(heap, a);
    if (compares || op == OP_FIND)
        heap_note_identity(heap, b);
}

Fact operation_result(Walk *walk, const Step *step) {
    OpCode op = step->detail;
    uint32_t count = step->operand_count;
    Fact a = count > 0 ? *operand_fact(walk, step, 0) : (Fact){0};
    Fact b = count > 1 ? *operand_fact(walk, step, 1) : (Fact){0};
    if (op == OP_MUL && operand_of(walk->node, step, 0) == operand_of(walk->node, step, 1))
        return range_of_square(a);
    if (computes_number(op))
        return range_of(op, a, b);
    const Program *program = walk->inference->flow->program;
    bool takes_any_layout =
        handles_packed_lists(op) || (program->reads_any_layout && program->reads_any_layout(op));
    for (uint32_t i = 0; i < count && !takes_any_layout; i++)
        heap_expose(&walk->inference->heap, *operand_fact(walk, step, i));
    if (needs_plain_items(walk, op, a))
        heap_expose(&walk->inference->heap, a);
    if (needs_whole_list(op) && a.group != NO_GROUP)
        heap_mix(&walk->inference->heap, a.group);
    note_identities(&walk->inference->heap, op, a, b);
    return result_of(walk, step, a, b);
}
