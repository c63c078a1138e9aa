#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/values/append.h"
#include "tests/runtime/fixture.h"

#include <stdio.h>

static bool holds(TpValue value, const char *bytes, size_t length) {
    const TpString *text = tp_as_string(value);
    return text->length == length && memcmp(text->bytes, bytes, length) == 0;
}

START_TEST(every_code_point_decodes_as_it_was_encoded) {
    for (uint32_t code_point = 0; code_point <= TP_LAST_CODE_POINT + 1; code_point++) {
        char bytes[TP_UTF8_MAX];
        uint32_t length = tp_utf8_encode(code_point, bytes);
        uint32_t expected = tp_is_scalar(code_point) ? code_point : TP_REPLACEMENT_CHARACTER;
        TpCharacter first = tp_utf8_decode(bytes, length);
        TpCharacter last = tp_utf8_decode_last(bytes, length);
        REQUIRE(first.code_point == expected && first.length == length);
        REQUIRE(last.code_point == expected && last.length == length);
    }
}
END_TEST

START_TEST(each_invalid_byte_is_one_character) {
    static const char *const invalid[] = {"\x80",         "\xC0\x80",         "\xE0\x80\x80",
                                          "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xF0\x9F\x90",
                                          "\xFF\xFE"};
    for (size_t i = 0; i < sizeof invalid / sizeof invalid[0]; i++) {
        ck_assert_uint_eq(tp_utf8_count(invalid[i], strlen(invalid[i])), strlen(invalid[i]));
        ck_assert(tp_is_invalid_byte(tp_utf8_decode_last(invalid[i], strlen(invalid[i]))));
    }
}
END_TEST

PROGRAM_TEST(appending_copies_a_bounded_share) {
    TpValue text = string("");
    size_t copied = 0;
    for (int i = 0; i < 200000; i++) {
        TpValue longer = tp_concat(text, string("ab"));
        if (tp_as_string(longer)->bytes != tp_as_string(text)->bytes)
            copied += tp_as_string(text)->length;
        text = longer;
    }
    ck_assert_uint_le(copied, 3 * (size_t)tp_as_string(text)->length);
}

PROGRAM_TEST(equality_sees_every_byte) {
    char bytes[40] = {0};
    for (size_t length = 0; length < sizeof bytes; length++) {
        TpValue zeros = tp_string_of(bytes, length);
        REQUIRE(tp_equal(zeros, tp_string_of(bytes, length)));
        REQUIRE(!tp_equal(zeros, tp_string_of(bytes, length + 1)));
        for (size_t i = 0; i < length; bytes[i++] = 0) {
            bytes[i] = 1;
            REQUIRE(!tp_equal(zeros, tp_string_of(bytes, length)));
        }
    }
}

static TpValue random_text(char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        bytes[i] = "aaaaaaaaab\0\xFF"[next_random() % 12];
    return tp_string_of(bytes, length);
}

PROGRAM_TEST(order_search_and_concat_agree_with_libc) {
    for (int round = 0; round < 200000; round++) {
        char bytes[48];
        size_t left = next_random() % 24;
        size_t right = next_random() % (round % 2 ? 24 : 4);
        TpValue a = random_text(bytes, left);
        TpValue b = random_text(bytes + left, right);
        int order = memcmp(bytes, bytes + left, left < right ? left : right);
        order = order ? order : (int)left - (int)right;
        REQUIRE(tp_compare(a, b) == number((order > 0) - (order < 0)));
        REQUIRE(tp_search(bytes, left, tp_as_string(b)) ==
                memmem(bytes, left, bytes + left, right));
        REQUIRE(holds(tp_concat(a, b), bytes, left + right));
    }
}

PROGRAM_TEST(a_whole_number_has_the_digits_of_printf) {
    for (uint32_t n = 0; n < 200000000; n += 1 + n / 5000) {
        char digits[16];
        size_t length = (size_t)snprintf(digits, sizeof digits, "%u", n);
        REQUIRE(holds(tp_string(number(n)), digits, length));
    }
    REQUIRE(holds(tp_string(number(99999999)), "99999999", 8));
}

PROGRAM_TEST(appending_in_place_seldom_makes_a_string) {
    TpValue text = string("");
    int made = 0;
    for (int i = 0; i < 200000; i++) {
        TpValue longer = tp_append(text, string("ab"));
        made += longer != text;
        text = longer;
    }
    ck_assert_int_le(made, 20);
}

PROGRAM_TEST(split_finds_a_separator_at_any_place) {
    for (int round = 0; round < 20000; round++) {
        char bytes[40];
        size_t length = next_random() % sizeof bytes;
        uint32_t parts = 1;
        for (size_t i = 0; i < length; i++) {
            bytes[i] = ",-\xAC"[next_random() % 4];
            parts += bytes[i] == ',';
        }
        TpValue list = tp_split(tp_string_of(bytes, length), string(","));
        REQUIRE(tp_len(list) == number(parts));
        REQUIRE(holds(tp_join(list, string(",")), bytes, length));
    }
}

// A string beside a plain copy of what it should hold.
typedef struct {
    TpValue value;
    size_t length;
    char bytes[2048];
} Model;

static size_t offset_of(const Model *model, size_t index) {
    size_t offset = 0;
    for (; index && offset < model->length; index--)
        offset += tp_utf8_decode(model->bytes + offset, model->length - offset).length;
    return offset;
}

static bool holds_character(const Model *model, size_t index) {
    size_t start = offset_of(model, index);
    return holds(tp_get(model->value, number((double)index)), model->bytes + start,
                 offset_of(model, index + 1) - start);
}

static void check_model(const Model *model) {
    REQUIRE(holds(model->value, model->bytes, model->length));
    size_t count = tp_utf8_count(model->bytes, model->length);
    size_t index = count ? next_random() % count : 0;
    for (size_t end = index + 3; index < end && index < count; index++)
        REQUIRE(holds_character(model, index));
    REQUIRE(tp_len(model->value) == number((double)count));
}

// As compiled code does before a string gets a second reference.
static const Model *shared(const Model *model) {
    if (tp_as_string(model->value)->info & TP_STRING_GROWING)
        tp_finish_growing(tp_as_string(model->value));
    return model;
}

// The last two pieces are invalid alone, and make a character when they meet.
static void append_piece(Model *model) {
    static const char *const pieces[] = {
        "a", "plain ASCII text", "\u00E9", "\U0001F422\u4E2D", "\xF0\x9F", "\x90\xA2"};
    const char *piece = pieces[next_random() % (model->length % 3 ? 6 : 2)];
    if (model->length + strlen(piece) > sizeof model->bytes)
        return;
    model->value = next_random() % 4 ? tp_append(model->value, string(piece))
                                     : tp_concat(shared(model)->value, string(piece));
    memcpy(model->bytes + model->length, piece, strlen(piece));
    model->length += strlen(piece);
}

static void cut(Model *model) {
    size_t from = next_random() % 20;
    size_t to = from + next_random() % 2000;
    size_t start = offset_of(model, from);
    model->value = tp_slice(shared(model)->value, number((double)from), number((double)to));
    model->length = offset_of(model, to) - start;
    memmove(model->bytes, model->bytes + start, model->length);
}

static void compare_with_models(int rounds) {
    Model models[24] = {0};
    const size_t count = sizeof models / sizeof models[0];
    for (size_t i = 0; i < count; i++)
        models[i].value = string("");
    for (int round = 0; round < rounds; round++) {
        Model *model = &models[next_random() % count];
        uint64_t choice = next_random() % 16;
        if (choice == 0)
            *model = *shared(&models[next_random() % count]);
        else if (choice == 1)
            cut(model);
        else
            append_piece(model);
        check_model(model);
    }
}

PROGRAM_TEST(shared_strings_behave_as_copies) {
    compare_with_models(30000);
}

PROGRAM_TEST(shared_strings_survive_every_collection) {
    set_gc_stress(true);
    compare_with_models(3000);
}

void add_string_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "string");
    tcase_add_test(tests, every_code_point_decodes_as_it_was_encoded);
    tcase_add_test(tests, each_invalid_byte_is_one_character);
    tcase_add_test(tests, appending_copies_a_bounded_share);
    tcase_add_test(tests, equality_sees_every_byte);
    tcase_add_test(tests, order_search_and_concat_agree_with_libc);
    tcase_add_test(tests, a_whole_number_has_the_digits_of_printf);
    tcase_add_test(tests, appending_in_place_seldom_makes_a_string);
    tcase_add_test(tests, split_finds_a_separator_at_any_place);
    tcase_add_test(tests, shared_strings_behave_as_copies);
    tcase_add_test(tests, shared_strings_survive_every_collection);
}
