#include "interpreter/segment.h"

static Place slot(int32_t index) {
    return (Place){PLACE_SLOT, index};
}

static bool same_place(Place a, Place b) {
    return a.kind == b.kind && a.index == b.index;
}

static int32_t lower(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static Place *value_at(Segment *segment, int32_t index) {
    return &segment->values[SEGMENT_REACH + index];
}

void segment_begin(Segment *segment, uint32_t instruction) {
    segment->first = segment->current = instruction;
    segment->drafts.count = 0;
    segment->temporary_count = 0;
    segment->bottom = segment->top = segment->needed = segment->checked = 0;
}

bool segment_is_full(const Segment *segment) {
    return segment->drafts.count >= SEGMENT_LIMIT || segment->top >= SEGMENT_LIMIT ||
           segment->bottom <= -SEGMENT_LIMIT;
}

// Values

static void reach_down_to(Segment *segment, int32_t index) {
    while (segment->bottom > index) {
        segment->bottom--;
        *value_at(segment, segment->bottom) = slot(segment->bottom);
    }
}

void segment_push(Segment *segment, Place place) {
    *value_at(segment, segment->top++) = place;
}

static void pop_values(Segment *segment, Place *places, uint32_t count) {
    segment->top -= (int32_t)count;
    reach_down_to(segment, segment->top);
    memcpy(places, value_at(segment, segment->top), count * sizeof *places);
}

void segment_pop_inputs(Segment *segment, Draft *draft, uint32_t count) {
    pop_values(segment, draft->places, count);
    draft->input_count = draft->place_count = count;
}

void segment_shuffle(Segment *segment, const Operation *shuffle) {
    Place operands[MAX_OPERANDS];
    pop_values(segment, operands, shuffle->operand_count);
    segment->needed = segment->bottom;
    for (const char *result = shuffle->order; *result; result++)
        segment_push(segment, operands[*result - '0']);
}

void segment_pick(Segment *segment, uint32_t depth) {
    int32_t index = segment->top - 1 - (int32_t)depth;
    reach_down_to(segment, index);
    segment->needed = segment->bottom;
    segment_push(segment, *value_at(segment, index));
}

// The lowest slot that is to receive the value now at `place`, or the top if there is none.
static int32_t find_value(Segment *segment, Place place) {
    int32_t index = segment->bottom;
    while (index < segment->top && !same_place(*value_at(segment, index), place))
        index++;
    return lower(index, segment->top);
}

static bool is_on_stack(Segment *segment, Place place) {
    return find_value(segment, place) < segment->top;
}

static void replace_values(Segment *segment, Place from, Place to) {
    for (int32_t i = segment->bottom; i < segment->top; i++)
        if (same_place(*value_at(segment, i), from))
            *value_at(segment, i) = to;
}

// Instructions

static void append(Segment *segment, Draft draft) {
    draft.position = segment->position;
    draft.origin_end = segment->current;
    draft.temporary_count = segment->temporary_count;
    draft.checked = segment->checked;
    PUSH(segment->drafts, draft);
}

// Nothing may run after a shuffle that found the stack empty. Every instruction checks its inputs,
// so only one that reaches less deep than the shuffles before it needs a check in front.
static void check_shuffles_before(Segment *segment, const Draft *draft) {
    int32_t deepest = segment->checked;
    for (uint32_t i = 0; i < draft->input_count; i++)
        if (draft->places[i].kind == PLACE_SLOT)
            deepest = lower(deepest, draft->places[i].index);
    if (segment->needed < deepest)
        append(segment, (Draft){.opcode = CODE_REQUIRE,
                                .places = {slot(segment->needed)},
                                .input_count = 1,
                                .place_count = 1});
    segment->checked = lower(segment->needed, deepest);
}

static Place new_temporary(Segment *segment) {
    return (Place){PLACE_TEMPORARY, segment->temporary_count++};
}

void segment_emit(Segment *segment, Draft draft, bool has_result) {
    check_shuffles_before(segment, &draft);
    if (has_result) {
        Place result = new_temporary(segment);
        draft.places[draft.place_count++] = result;
        segment_push(segment, result);
    }
    append(segment, draft);
}

static void emit_transport(Segment *segment, Opcode opcode, Place from, Place to) {
    Draft draft = {.opcode = opcode,
                   .places = {from, to},
                   .input_count = opcode == CODE_SWAP ? 2 : 1,
                   .place_count = 2};
    segment_emit(segment, draft, false);
}

static Place copy_to_temporary(Segment *segment, Place place) {
    Place copy = new_temporary(segment);
    emit_transport(segment, CODE_MOVE, place, copy);
    return copy;
}

// Globals

void segment_detach_global(Segment *segment, uint32_t global) {
    for (int32_t i = segment->bottom; i < segment->top; i++) {
        Place place = *value_at(segment, i);
        bool is_global = place.kind == PLACE_FILE && place.index >= 0;
        if (is_global && (global == NONE || (uint32_t)place.index == global))
            replace_values(segment, place, copy_to_temporary(segment, place));
    }
}

// Where the latest instruction leaves its result, if that is `value`.
static Place *fresh_result(Segment *segment, Place value) {
    if (value.kind != PLACE_TEMPORARY || segment->needed < segment->checked)
        return NULL;
    Draft *latest = &LAST(segment->drafts);
    if (latest->place_count == latest->input_count)
        return NULL;
    Place *result = &latest->places[latest->input_count];
    return same_place(*result, value) ? result : NULL;
}

void segment_store(Segment *segment, uint32_t global) {
    Place value;
    pop_values(segment, &value, 1);
    segment_detach_global(segment, global);

    Place cell = place_in_file((int32_t)global);
    Place *result = fresh_result(segment, value);
    if (result) {
        *result = cell;
        replace_values(segment, value, cell);
    } else {
        emit_transport(segment, CODE_MOVE, value, cell);
    }
}

// The end of a segment

static bool uses_place(const Draft *draft, Place place) {
    for (uint32_t i = 0; i < draft->place_count; i++)
        if (same_place(draft->places[i], place))
            return true;
    return false;
}

static void replace_places(Draft *draft, Place from, Place to) {
    for (uint32_t i = 0; i < draft->place_count; i++)
        if (same_place(draft->places[i], from))
            draft->places[i] = to;
}

// Has the temporary that belongs in a slot computed right there, if the slot is free by then.
static void compute_in_slot(Segment *segment, int32_t index, Draft *last) {
    Place value = *value_at(segment, index);
    Place home = slot(index);
    if (value.kind != PLACE_TEMPORARY || is_on_stack(segment, home) || uses_place(last, home))
        return;

    Draft *drafts = segment->drafts.items;
    uint32_t definition = 0;
    while (!uses_place(&drafts[definition], value))
        definition++;
    if (index < drafts[definition].checked)
        return;
    for (uint32_t i = definition + 1; i < segment->drafts.count; i++)
        if (uses_place(&drafts[i], home))
            return;

    FOR_EACH (draft, segment->drafts)
        replace_places(draft, value, home);
    replace_places(last, value, home);
    replace_values(segment, value, home);
}

static bool is_misplaced(Segment *segment, int32_t index) {
    return index >= segment->bottom && index < segment->top &&
           !same_place(*value_at(segment, index), slot(index));
}

// Where the value now at `place` will be once every value is in its slot.
static Place surviving_place(Segment *segment, Place place) {
    if (place.kind != PLACE_SLOT || !is_misplaced(segment, place.index))
        return place;
    if (is_on_stack(segment, place))
        return slot(find_value(segment, place));
    return copy_to_temporary(segment, place);
}

// Fills the slots whose old values are no longer wanted, and says whether there were any.
static bool fill_free_slots(Segment *segment) {
    bool filled = false;
    for (int32_t i = segment->bottom; i < segment->top; i++) {
        if (!is_misplaced(segment, i) || is_on_stack(segment, slot(i)))
            continue;
        emit_transport(segment, CODE_MOVE, *value_at(segment, i), slot(i));
        *value_at(segment, i) = slot(i);
        filled = true;
    }
    return filled;
}

static void move_values_to_slots(Segment *segment) {
    while (fill_free_slots(segment))
        continue;
    // Only cycles are left.
    for (int32_t i = segment->bottom; i < segment->top; i++) {
        if (!is_misplaced(segment, i))
            continue;
        Place other = *value_at(segment, i);
        emit_transport(segment, CODE_SWAP, other, slot(i));
        replace_values(segment, slot(i), other);
        *value_at(segment, i) = slot(i);
    }
}

static Code encode(const Segment *segment, const Draft *draft) {
    int32_t first_temporary = segment->top > 0 ? segment->top : 0;
    Code code = {.opcode = draft->opcode, .operation = draft->operation};
    code.height =
        ends_segment(draft->opcode) ? segment->top : first_temporary + draft->temporary_count;
    code.operands[ARGUMENT] = (int32_t)draft->argument;
    if (is_transfer(draft->opcode)) {
        code.operands[TAKEN] = (int32_t)draft->taken;
        code.operands[OTHERWISE] = (int32_t)draft->otherwise;
    }
    for (uint32_t i = 0; i < draft->place_count; i++) {
        Place place = draft->places[i];
        code.operands[i] = place.index + (place.kind == PLACE_TEMPORARY ? first_temporary : 0);
        code.on_stack |= (place.kind != PLACE_FILE) << i;
    }
    return code;
}

static void commit(Segment *segment) {
    Bytecode *bytecode = segment->bytecode;
    for (uint32_t i = 0; i < segment->drafts.count; i++) {
        Draft draft = segment->drafts.items[i];
        if (draft.opcode == CODE_MOVE && i + 1 < segment->drafts.count &&
            segment->drafts.items[i + 1].opcode == CODE_MOVE) {
            memcpy(&draft.places[2], segment->drafts.items[++i].places, 2 * sizeof(Place));
            draft.opcode = CODE_MOVE_TWO;
            draft.place_count = 4;
        }
        uint32_t callee = draft.opcode == CODE_CALL ? draft.callee : TP_NONE;
        PUSH(bytecode->code, encode(segment, &draft));
        PUSH(bytecode->sites, (TpSite){draft.position, TP_NONE, callee});
        PUSH(bytecode->origins, (Origin){segment->first, draft.origin_end});
    }
}

void segment_end(Segment *segment, Draft last) {
    for (int32_t i = segment->bottom; i < segment->top; i++)
        compute_in_slot(segment, i, &last);
    for (uint32_t i = 0; i < last.input_count; i++)
        last.places[i] = surviving_place(segment, last.places[i]);
    move_values_to_slots(segment);

    check_shuffles_before(segment, &last);
    if (last.opcode != CODE_ADVANCE || segment->top != 0)
        append(segment, last);
    commit(segment);
}
