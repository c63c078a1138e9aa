#include "runtime/core/operations.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "tests/runtime/fixture.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    KEY_COUNT = 300
};

static TpValue key_for(int index) {
    return index % 2 ? number(index) : tp_string(number(index));
}

// `added` holds the round in which each key that is present was added, which is also its value.
static void check_map(TpValue map, const int added[KEY_COUNT]) {
    int count = 0;
    for (int i = 0; i < KEY_COUNT; i++) {
        count += added[i] != 0;
        REQUIRE(tp_get(map, key_for(i)) == (added[i] ? number(added[i]) : TP_NULL));
    }
    TpValue keys = tp_keys(map);
    REQUIRE(tp_len(map) == number(count) && tp_len(keys) == number(count));
    for (int i = 1; i < count; i++)
        REQUIRE(tp_get(map, tp_get(keys, number(i - 1))) < tp_get(map, tp_get(keys, number(i))));
}

static void compare_with_model(int rounds, unsigned keys) {
    int added[KEY_COUNT] = {0};
    TpValue map = tp_map();
    for (int round = 1; round <= rounds; round++) {
        int index = (int)(next_random() % keys);
        bool is_growing = round / 1500 % 2 == 0;
        REQUIRE(tp_has(map, key_for(index)) == tp_from_boolean(added[index]));
        if (is_growing == (next_random() % 16 != 0)) {
            added[index] = added[index] ? added[index] : round;
            tp_set(map, number(added[index]), key_for(index));
        } else {
            added[index] = 0;
            tp_del(map, key_for(index));
        }
        if (round % 250 == 0) {
            check_map(map, added);
            check_map(tp_copy(map), added);
        }
    }
}

PROGRAM_TEST(keeps_keys_in_order_through_deletions) {
    compare_with_model(100000, KEY_COUNT);
}

PROGRAM_TEST(small_maps_gain_and_lose_their_table) {
    for (unsigned keys = 1; keys <= 3 * TP_SMALL_MAP; keys++)
        compare_with_model(10000, keys);
}

PROGRAM_TEST(keys_with_the_same_mark_are_told_apart) {
    for (int mark = 0; mark < 2; mark++) {
        TpValue map = tp_map();
        int keys[TP_SMALL_MAP + 1];
        for (int count = 0, i = 0; count <= TP_SMALL_MAP; i++)
            if ((uint8_t)tp_hash_key(number(i)) == mark)
                keys[count++] = i;
        for (int count = 1; count <= TP_SMALL_MAP; count++) {
            tp_set(map, number(count), number(keys[count - 1]));
            for (int i = 0; i <= TP_SMALL_MAP; i++)
                REQUIRE(tp_get(map, number(keys[i])) == (i < count ? number(i + 1) : TP_NULL));
        }
    }
}

PROGRAM_TEST(survives_every_collection) {
    set_gc_stress(true);
    compare_with_model(3000, KEY_COUNT);
    compare_with_model(3000, TP_SMALL_MAP + 2);
}

PROGRAM_TEST(a_queue_stays_small) {
    TpValue map = tp_map();
    for (int i = 0; i < 100000; i++)
        tp_set(map, TP_NULL, number(i));
    for (int i = 0; i < 200000; i++) {
        if (i >= 99990)
            tp_set(map, TP_NULL, number(i + 10));
        tp_del(map, number(i));
    }
    ck_assert_uint_eq(tp_as_map(map)->count, 10);
    ck_assert_uint_le(tp_as_map(map)->capacity, 128);
}

static double mean_distance_from_home(const TpMap *map) {
    uint32_t mask = TP_SLOTS_PER_ENTRY * map->capacity - 1;
    double total = 0;
    for (uint32_t i = 0; i <= mask; i++) {
        TpSlot slot = tp_map_slots(map)[i];
        if (slot)
            total += (i - tp_hash_key(map->entries[(slot & mask) - 1].key)) & mask;
    }
    return total / map->count;
}

PROGRAM_TEST(a_key_that_comes_and_goes_takes_one_slot) {
    TpValue map = tp_map();
    for (int i = 0; i < 5000; i++)
        tp_set(map, TP_NULL, number(i));
    for (int i = 0; i < 3000; i++) {
        tp_set(map, TP_NULL, string("visitor"));
        tp_del(map, string("visitor"));
    }
    uint32_t taken = 0;
    for (uint32_t i = 0; i < TP_SLOTS_PER_ENTRY * tp_as_map(map)->capacity; i++)
        taken += tp_map_slots(tp_as_map(map))[i] != 0;
    ck_assert_uint_eq(taken, 5001);
}

static TpValue patterned_key(int pattern, int index) {
    char text[64];
    switch (pattern) {
    case 0: return number(index);
    case 1: return number(index * 0x1p32);
    case 2: return tp_string(number(index));
    default: snprintf(text, sizeof text, "a long common prefix %06d and a long suffix", index);
    }
    return string(text);
}

// Random keys lie a sixth of a slot from home on average, in a table that is a quarter full.
PROGRAM_TEST(patterned_keys_do_not_cluster) {
    for (int pattern = 0; pattern < 4; pattern++) {
        TpValue map = tp_map();
        for (int i = 0; i < 1 << 15; i++)
            tp_set(map, TP_NULL, patterned_key(pattern, i));
        ck_assert_double_lt(mean_distance_from_home(tp_as_map(map)), 1);
    }
}

static uint64_t hashes_of_two_keys(void) {
    tp_map();
    return (uint64_t)tp_hash_key(string("key")) << 32 | tp_hash_key(number(1));
}

PROGRAM_TEST(each_process_hashes_differently) {
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    pid_t child = fork();
    uint64_t ours = hashes_of_two_keys();
    if (child == 0)
        _exit(write(ends[1], &ours, sizeof ours) < 0);
    uint64_t theirs = ours;
    ck_assert_int_eq(read(ends[0], &theirs, sizeof theirs), sizeof theirs);
    waitpid(child, NULL, 0);
    ck_assert_uint_ne(ours, theirs);
}

void add_map_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "map");
    tcase_add_test(tests, keeps_keys_in_order_through_deletions);
    tcase_add_test(tests, small_maps_gain_and_lose_their_table);
    tcase_add_test(tests, keys_with_the_same_mark_are_told_apart);
    tcase_add_test(tests, survives_every_collection);
    tcase_add_test(tests, a_queue_stays_small);
    tcase_add_test(tests, a_key_that_comes_and_goes_takes_one_slot);
    tcase_add_test(tests, patterned_keys_do_not_cluster);
    tcase_add_test(tests, each_process_hashes_differently);
}
