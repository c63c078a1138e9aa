#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "tests/runtime/fixture.h"

enum {
    ROUNDS = 100000
};

// Pushes at one end and takes from either, by the bits of the pattern, and counts the items that
// move for it.
static size_t items_moved(TpValue list, int pattern) {
    const TpList *object = tp_as_list(list);
    size_t moved = 0;
    for (int i = 0; i < ROUNDS; i++) {
        bool adds_in_front = pattern & 4 ? i % 2 : pattern & 1;
        const TpValue *middle = object->items + object->length / 2;
        tp_insert(list, number(i), number(adds_in_front ? 0 : object->length));
        if (object->items + (object->length - 1) / 2 + adds_in_front != middle)
            moved += object->length;
        if (!(pattern & 8))
            tp_del(list, number(pattern & 2 ? 0 : object->length - 1));
    }
    return moved;
}

PROGRAM_TEST(both_ends_take_amortised_constant_time) {
    for (int pattern = 0; pattern < 16; pattern++) {
        TpValue list = tp_range(number(0), number(1000));
        ck_assert_uint_le(items_moved(list, pattern), 40 * (size_t)ROUNDS);
        TpStorage storage = tp_list_storage(tp_as_list(list), sizeof(TpValue));
        ck_assert_uint_le(storage.size, 4 * sizeof(TpValue) * tp_as_list(list)->length);
    }
}

// The items lie behind the header, then in a cell, and then in large storage.
PROGRAM_TEST(a_served_queue_keeps_its_storage_and_items_alive) {
    set_gc_stress(true);
    for (int length = 2; length < 1500; length *= 5) {
        TpValue list = tp_fill(TP_NULL, number(0));
        for (int i = 0; i < 2 * length; i++) {
            if (i < length)
                tp_push(list, tp_string(number(100 + i)));
            else if (tp_equal(tp_get(list, number(0)), tp_string(number(100 + i - length))))
                tp_del(list, number(0));
        }
        REQUIRE(tp_len(list) == number(0));
        tp_collect();
        tp_push(list, TP_TRUE);
        REQUIRE(tp_pop(list) == TP_TRUE);
    }
}

void add_list_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "list");
    tcase_add_test(tests, both_ends_take_amortised_constant_time);
    tcase_add_test(tests, a_served_queue_keeps_its_storage_and_items_alive);
}
