#include "frontend/yodascript/specialiser/joins.h"

#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/scopes.h"

static Items save_stack(Specialiser *s) {
    Items saved = {0};
    s->words += stack_height(s);
    for (uint32_t i = s->floor; i < s->stack.count; i++)
        PUSH(saved, s->stack.items[i]);
    return saved;
}

static void restore_stack(Specialiser *s, Items saved) {
    s->stack.count = s->floor;
    FOR_EACH (item, saved)
        PUSH(s->stack, *item);
}

Join begin_join(Specialiser *s) {
    s->branches++;
    return (Join){{save_stack(s), NONE, s->routine->next_temporary},
                  .was_unreachable = s->is_unreachable};
}

// Different places cannot be joined, but if the next word will read them, their values can.
static void read_for_next_word(Specialiser *s) {
    if (s->reader.position == NONE || !top_operand_size(s) || LAST(s->stack).kind == ITEM_VALUE)
        return;
    Item root = s->stack.items[s->stack.count - top_operand_size(s)];
    if (root.kind == ITEM_REFERENCE) {
        Binding binding = meaning_of(s, root.name, true);
        if (binding.variable == NONE || binding.depth > s->reader.scope_depth)
            return;
    }
    Position position = s->position;
    s->position = s->reader.position;
    stack_value(s, read_top(s));
    s->position = position;
}

void end_arm(Specialiser *s, Join *join) {
    if (!s->is_unreachable)
        read_for_next_word(s);
    if (s->is_unreachable) {
        emit_stop(s);
    } else {
        Arm arm = {save_stack(s), fresh_label(s), s->routine->next_temporary};
        PUSH(join->arms, arm);
        emit_jump(s, arm.landing);
    }
    restore_stack(s, join->start.stack);
    s->is_unreachable = join->was_unreachable;
    if (s->routine->next_temporary < join->start.temporaries)
        s->routine->next_temporary = join->start.temporaries;
}

static bool are_same(Item a, Item b) {
    return a.identity == b.identity ||
           (a.kind == ITEM_REFERENCE && b.kind == ITEM_REFERENCE && a.name == b.name);
}

// The item that the join will have at a height, in a new temporary if the arms differ there.
static Item joined_item(Specialiser *s, const Join *join, uint32_t height) {
    Item first = join->arms.items[0].stack.items[height];
    bool all_same = true;
    bool all_boolean = true;
    FOR_EACH (arm, join->arms) {
        Item item = arm->stack.items[height];
        all_same &= are_same(item, first);
        all_boolean &= item.kind == ITEM_VALUE && item.value.type.kinds == BOOLEAN;
    }
    return all_same ? first
                    : value_item(new_temporary(s, (Type){.kinds = all_boolean ? BOOLEAN : 0}));
}

static Value settled_value(Specialiser *s, Item item) {
    PUSH(s->stack, item);
    return owned(s, materialise(s, pop_item(s)));
}

// New items have no identity yet.
static void land(Specialiser *s, const Arm *arm, Items joined) {
    emit_label(s, arm->landing);
    for (uint32_t i = 0; i < joined.count; i++) {
        Value *target = &joined.items[i].value;
        if (joined.items[i].identity)
            continue;
        Item item = arm->stack.items[i];
        Value value = target->type.kinds == BOOLEAN ? item.value : settled_value(s, item);
        target->type = join_types(s->knowledge, target->type, value.type);
        emit_move(s, *target, value);
    }
}

static uint32_t common_height(Specialiser *s, const Join *join) {
    uint32_t height = join->arms.count ? join->arms.items[0].stack.count : 0;
    FOR_EACH (arm, join->arms) {
        if (arm->stack.count != height)
            give_up(s);
        if (arm->stack.count < height)
            height = arm->stack.count;
        if (arm->temporaries > s->routine->next_temporary)
            s->routine->next_temporary = arm->temporaries;
    }
    return height;
}

void end_join(Specialiser *s, Join *join) {
    s->branches--;
    Items joined = {0};
    for (uint32_t i = 0, height = common_height(s, join); i < height; i++) {
        Item item = joined_item(s, join, i);
        PUSH(joined, item);
    }
    uint32_t done = fresh_label(s);
    FOR_EACH (arm, join->arms) {
        land(s, arm, joined);
        emit_jump(s, done);
        VECTOR_FREE(arm->stack);
    }
    emit_label(s, done);
    s->stack.count = s->floor;
    FOR_EACH (item, joined) {
        push_item(s, *item);
        if (item->identity)
            LAST(s->stack).identity = item->identity;
    }
    if (!join->arms.count)
        end_path(s);
    VECTOR_FREE(joined);
    VECTOR_FREE(join->arms);
    VECTOR_FREE(join->start.stack);
}

// Moves the top items into the loop's temporaries, all at once.
static void carry(Specialiser *s, const Loop *loop) {
    VECTOR(Value) values = {0};
    for (uint32_t i = 0; i < loop->carried; i++) {
        Value value = owned(s, materialise(s, pop_item(s)));
        widen_site(s->knowledge, child_site(s->knowledge, loop->site, i), value.type);
        PUSH(values, value);
    }
    FOR_EACH (value, values)
        emit_load(s, *value);
    for (uint32_t i = loop->stack.count - loop->carried; i < loop->stack.count; i++)
        emit_store(s, loop->stack.items[i].value);
    VECTOR_FREE(values);
}

Loop begin_loop(Specialiser *s) {
    s->branches++;
    s->has_loop = true;
    Loop loop = {save_stack(s), word_site(s, SLOT_LOOP), .was_unreachable = s->is_unreachable};
    uint32_t height = loop.stack.count;
    loop.carried = site_at(s->knowledge, loop.site)->number;
    loop.carried = loop.carried < height ? loop.carried : height;
    for (uint32_t i = height - loop.carried; i < height; i++)
        loop.stack.items[i] = value_item(new_temporary(s, (Type){0}));
    carry(s, &loop);
    for (uint32_t i = height - loop.carried; i < height; i++) {
        uint32_t site = child_site(s->knowledge, loop.site, height - 1 - i);
        loop.stack.items[i].value.type = site_at(s->knowledge, site)->type;
        push_item(s, loop.stack.items[i]);
        loop.stack.items[i] = LAST(s->stack);
    }
    return loop;
}

static void return_to_head(Specialiser *s, const Loop *loop) {
    uint32_t height = loop->stack.count;
    if (stack_height(s) != height) {
        give_up(s);
        return;
    }
    uint32_t same = 0;
    while (same < height && are_same(s->stack.items[s->floor + same], loop->stack.items[same]))
        same++;
    if (height - same > loop->carried) {
        site_at(s->knowledge, loop->site)->number = height - same;
        s->knowledge->has_grown = true;
    }
    carry(s, loop);
}

void end_round(Specialiser *s, Loop *loop) {
    s->branches--;
    if (s->is_unreachable)
        emit_stop(s);
    else
        return_to_head(s, loop);
    restore_stack(s, loop->stack);
    s->is_unreachable = loop->was_unreachable;
    VECTOR_FREE(loop->stack);
}
