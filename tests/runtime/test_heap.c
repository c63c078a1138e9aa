#include "runtime/core/operations.h"
#include "runtime/heap/block.h"
#include "runtime/heap/large.h"
#include "runtime/values/list.h"
#include "tests/runtime/fixture.h"

#include <stdio.h>

static TpValue list_of(TpValue item) {
    return tp_list_of(&item, 1);
}

// An address that the collector cannot recognize.
static uintptr_t hide(TpValue value) {
    return ~(uintptr_t)tp_as_address(value);
}

static TP_NOINLINE bool is_in_use(uintptr_t hidden) {
    return tp_find_cell(~hidden) != NULL;
}

static bool survives(uintptr_t hidden) {
    clear_c_stack();
    tp_collect();
    return is_in_use(hidden);
}

static TP_NOINLINE uintptr_t store_cycle(TpValue *place) {
    *place = list_of(string("payload"));
    tp_push(*place, *place);
    return hide(*place);
}

static void check_root(TpValue *place) {
    volatile uintptr_t hidden = store_cycle(place);
    ck_assert(survives(hidden));
    *place = TP_NULL;
    ck_assert(!survives(hidden));
}

PROGRAM_TEST(each_root_keeps_a_cycle_until_it_lets_go) {
    check_root(&test_globals[1]);
    check_root(tp_machine.stack_top++);
    static TpValue added;
    static TpRoots roots = {.values = &added, .count = 1};
    tp_add_roots(&roots);
    check_root(&added);
    tp_remove_roots(&roots);
    ck_assert(!survives(store_cycle(&added)));
    ck_assert(!survives(store_cycle(tp_machine.stack_top)));
}

static TP_NOINLINE void push_stale_words(uintptr_t hidden) {
    for (uintptr_t offset = 0; offset < 2 * (uintptr_t)TP_CHUNK_SIZE; offset += 4099)
        *tp_machine.stack_top++ = TP_TAGGED(TP_TAG_LIST, ~hidden - TP_CHUNK_SIZE + offset);
    *tp_machine.stack_top++ = TP_TAGGED(TP_TAG_MAP, ~hidden);
    for (int i = 0; i < 10000; i++)
        *tp_machine.stack_top++ = TP_TAGGED(TP_TAG_STRING, next_random() & TP_PAYLOAD_MASK);
}

PROGRAM_TEST(stale_and_arbitrary_roots_revive_nothing) {
    test_globals[0] = list_of(string("kept"));
    volatile uintptr_t hidden = store_cycle(tp_machine.stack_top);
    ck_assert(!survives(hidden));
    push_stale_words(hidden);
    ck_assert(!survives(hidden));
    ck_assert_str_eq(display(test_globals[0]), "{ \"kept\" }");
}

static TP_NOINLINE const TpValue *middle_of_dropped_list(uint32_t length) {
    TpValue list = tp_list_of(NULL, 0);
    for (uint32_t i = 0; i < length; i++)
        tp_push(list, tp_string(number(100 + i)));
    return tp_as_list(list)->items + length / 2;
}

PROGRAM_TEST(a_pointer_into_the_items_keeps_them_all) {
    set_gc_stress(true);
    for (uint32_t length = 2; length <= 2000; length *= 10) {
        const TpValue *volatile middle = middle_of_dropped_list(length);
        clear_c_stack();
        tp_collect();
        ck_assert_str_eq(display(*(middle - length / 2)), "\"100\"");
    }
}

PROGRAM_TEST(garbage_does_not_grow_the_heap) {
    for (int i = 0; i < 2000000; i++) {
        TpValue list = list_of(tp_string(number(i)));
        tp_push(list, list);
        if (i % 500 == 0)
            tp_push(list, tp_fill(list, number(2000)));
    }
    ck_assert_uint_le(tp_chunk_bytes() + tp_large_bytes(), 16 << 20);
}

static TP_NOINLINE void fill_with_lists(TpValue *place, int count) {
    *place = tp_list_of(NULL, 0);
    for (int i = 0; i < count; i++)
        tp_push(*place, list_of(number(i)));
}

PROGRAM_TEST(empty_chunks_go_back_to_the_system) {
    fill_with_lists(test_globals, 2000000);
    ck_assert_uint_ge(tp_chunk_bytes(), 64000000);
    tp_as_list(test_globals[0])->length = 1;
    test_globals[0] = tp_copy(test_globals[0]);
    clear_c_stack();
    tp_collect();
    ck_assert_uint_le(tp_chunk_bytes(), 16 << 20);
    ck_assert_str_eq(display(test_globals[0]), "{ { 0 } }");
}

PROGRAM_TEST(deep_nesting_is_marked_and_printed) {
    const size_t depth = 2000000;
    TpValue list = TP_NULL;
    for (size_t i = 0; i < depth; i++)
        list = tp_list_of((TpValue[]){list, number(1)}, 2);
    tp_collect();
    ck_assert_uint_eq(strlen(display(list)), strlen("null") + depth * strlen("{  1 }"));
}

PROGRAM_TEST(storage_is_large_enough_at_every_size) {
    for (size_t size = 1; size < 2 * (size_t)TP_LARGEST_CELL; size++) {
        TpStorage storage = tp_allocate_storage(size);
        REQUIRE(storage.size >= size && storage.size <= size + size / 4 + TP_GRANULE);
        if (size <= TP_LARGEST_CELL)
            REQUIRE(tp_find_cell((uintptr_t)storage.bytes + storage.size - 1) == storage.bytes);
    }
}

PROGRAM_TEST(a_list_of_any_length_holds_its_items) {
    set_gc_stress(true);
    TpValue items[600];
    for (uint32_t length = 0; length < 600; length += 1 + length / 40) {
        for (uint32_t i = 0; i < length; i++)
            items[i] = number(i + length);
        TpValue list = tp_list_of(items, length);
        for (uint32_t i = length; i < 2 * length; i++)
            tp_push(list, number(i + length));
        tp_collect();
        REQUIRE(tp_as_list(list)->length == 2 * length);
        for (uint32_t i = 0; i < 2 * length; i++)
            REQUIRE(tp_get(list, number(i)) == number(i + length));
    }
}

PROGRAM_TEST(a_long_list_keeps_its_items_and_wastes_little) {
    const uint32_t length = 5000000;
    TpValue list = tp_list_of(NULL, 0);
    for (uint32_t i = 0; i < length; i++)
        tp_push(list, number(i));
    ck_assert_uint_le(tp_large_bytes(), length * sizeof list * 4 / 3);
    for (uint32_t i = 0; i < length; i++)
        REQUIRE(tp_as_list(list)->items[i] == number(i));
}

PROGRAM_TEST(stress_leaves_no_run_to_bump) {
    set_gc_stress(true);
    list_of(TP_NULL);
    ck_assert_ptr_eq(tp_runs[TP_SPACE_LIST][1].next, tp_runs[TP_SPACE_LIST][1].end);
}

static void check_packed(TpSpace space, TpValue first, TpValue second) {
    TpValue packed[] = {tp_list_in(space, NULL, 0),
                        tp_list_in(space, (TpValue[]){first, second}, 2),
                        tp_fill_in(space, second, number(5000))};
    for (int i = 0; i < 3; i++)
        tp_list_grow(tp_as_list(packed[i]));
    char shown[64];
    snprintf(shown, sizeof shown, "%s", display(tp_list_of((TpValue[]){first, second}, 2)));
    ck_assert_str_eq(display(packed[1]), shown);

    tp_unpack_lists(space);
    for (int i = 0; i < 3; i++)
        tp_push(packed[i], string("any value"));
    tp_collect();
    ck_assert_str_eq(display(packed[0]), "{ \"any value\" }");
    ck_assert_uint_eq(tp_get(packed[1], number(0)), first);
    ck_assert_uint_eq(tp_get(packed[1], number(1)), second);
    ck_assert_uint_eq(tp_get(packed[2], number(4999)), second);
    ck_assert_str_eq(display(tp_pop(packed[2])), "\"any value\"");
}

PROGRAM_TEST(packed_lists_grow_print_and_unpack) {
    set_gc_stress(true);
    check_packed(TP_SPACE_BOOLEAN_LIST, TP_FALSE, TP_TRUE);
    check_packed(TP_SPACE_INT8_LIST, number(127), number(-128));
    check_packed(TP_SPACE_INT32_LIST, number(INT32_MAX), number(INT32_MIN));
    check_packed(TP_SPACE_INT64_LIST, number(0x1p53), number(-0x1p53));
}

void add_heap_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "heap");
    tcase_add_test(tests, each_root_keeps_a_cycle_until_it_lets_go);
    tcase_add_test(tests, stale_and_arbitrary_roots_revive_nothing);
    tcase_add_test(tests, a_pointer_into_the_items_keeps_them_all);
    tcase_add_test(tests, garbage_does_not_grow_the_heap);
    tcase_add_test(tests, empty_chunks_go_back_to_the_system);
    tcase_add_test(tests, deep_nesting_is_marked_and_printed);
    tcase_add_test(tests, storage_is_large_enough_at_every_size);
    tcase_add_test(tests, a_list_of_any_length_holds_its_items);
    tcase_add_test(tests, a_long_list_keeps_its_items_and_wastes_little);
    tcase_add_test(tests, stress_leaves_no_run_to_bump);
    tcase_add_test(tests, packed_lists_grow_print_and_unpack);
}
