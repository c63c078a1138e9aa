// Every way in which compiled code puts a value into the heap. What the runtime puts there is never
// guessed at; see Group.is_opaque.
#include "codegen/facts/assumptions.h"
#include "codegen/facts/fields.h"

typedef struct {
    const Assumptions *assumptions;
    const Walk *walk;
    const Step *step;
    const Heap *guessed;
    StoreChecks checks;
} Store;

static void check(Store *store, uint32_t operand, uint32_t bit, Fact guess) {
    Fact stored = *operand_fact(store->walk, store->step, operand);
    if (store->step->kind != STEP_SPILL)
        stored = fact_restrict(stored, TP_TYPE_ANY);
    if (bit != NONE && !follows_from(guess, stored))
        PUSH(store->checks, (StoreCheck){operand, bit, guess});
}

static void check_memory(Store *store, Fact guess) {
    check(store, 0, store->assumptions->memory_bit, guess);
}

// A key that is none of the group's fields stands for its items.
static void check_field(Store *store, uint32_t operand, uint32_t group, uint32_t key) {
    const Group *guess = group_of(store->guessed, group);
    uint32_t field = find_field(guess, key);
    check(store, operand, store->assumptions->bit_of[group_root(store->guessed, group)],
          field == NONE ? guess->items : guess->fields.items[field].fact);
}

static void check_set(Store *store) {
    Fact container = *operand_fact(store->walk, store->step, 0);
    Keys keys = keys_of(store->walk, store->step, 2);
    if (group_of(store->guessed, container.group)->is_mixed)
        check_field(store, 1, container.group, NONE);
    else if (container.types & TP_TYPE_LIST)
        check_field(store, 1, container.group,
                    only_index(*operand_fact(store->walk, store->step, 2)));
    else
        for (uint32_t i = 0; i < keys.count; i++)
            check_field(store, 1, container.group, keys.keys[i]);
}

static void check_operation(Store *store) {
    const Step *step = store->step;
    switch (step->detail) {
    case OP_SET: check_set(store); break;
    case OP_PUSH:
    case OP_INSERT: check_field(store, 1, operand_fact(store->walk, step, 0)->group, NONE); break;
    case OP_FILL: check_field(store, 0, step->group, NONE); break;
    case OP_RANGE:
        check_field(store, 0, step->group, NONE);
        check_field(store, 1, step->group, NONE);
        break;
    case OP_WRITE:
        FOR_EACH_BIT (bit, &operand_fact(store->walk, step, 1)->symbols, 1)
            check_memory(store, store->guessed->globals[bit]);
        break;
    default: break;
    }
}

StoreChecks find_store_checks(const Assumptions *assumptions, const Walk *walk, const Step *step) {
    Store store = {assumptions, walk, step, &assumptions->speculative->heap, {0}};
    if (!assumptions->islands)
        return store.checks;
    switch (step->kind) {
    case STEP_OPERATION: check_operation(&store); break;
    case STEP_STORE: check_memory(&store, *global_summary(store.guessed, step->detail)); break;
    case STEP_SPILL: check_memory(&store, store.guessed->stack); break;
    case STEP_MAKE_LIST:
        for (uint32_t i = 0; i < step->operand_count; i++)
            check_field(&store, i, step->group, i);
        break;
    case STEP_MAKE_MAP:
        for (uint32_t i = 0; i < step->operand_count; i += 2)
            check_field(&store, i + 1, step->group, only_key(walk, step, i));
        break;
    default: break;
    }
    return store.checks;
}
