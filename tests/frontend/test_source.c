#include "frontend/source/encoding.h"
#include "frontend/source/source.h"
#include "support/names.h"
#include "tests/support/unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *saved;
    size_t saved_length;
    const char *text;
    size_t length;
} decodings[] = {
    {BYTES(""), BYTES("")},
    {BYTES("a\r\nb\rc\n\r"), BYTES("a\nb\nc\n\n")},
    {BYTES("\xEF\xBB\xBFé"), BYTES("é")},
    {BYTES("\xFF\xFE\xE9\0\r\0\n\0\x3D\xD8\x22\xDC"), BYTES("é\n🐢")},
    {BYTES("\xFE\xFF\0\xE9\xD8\x3D\xDC\x22"), BYTES("é🐢")},
    {BYTES("\xFF\xFE\0\0\x22\xF4\x01\0"), BYTES("🐢")},
    {BYTES("\0\0\xFE\xFF\0\x01\xF4\x22"), BYTES("🐢")},
    // No byte order mark.
    {BYTES("1\0 \0\xE9\0"), BYTES("1 é")},
    {BYTES("\0x\0 \0\xE9"), BYTES("x é")},
    {BYTES("1\0\0\0 \0\0\0"), BYTES("1 ")},
    {BYTES("\"\0\" drop"), BYTES("\"\0\" drop")},
    // A lone surrogate, and half a unit.
    {BYTES("\xFF\xFE\x3D\xD8x\0x"), BYTES("\uFFFDx\uFFFD")},
    // Windows-1252, in which ß“ happens to be well-formed UTF-8; and UTF-8 with one stray byte.
    {BYTES("\x80\xA0\xE9"), BYTES("€\u00A0é")},
    {BYTES("\x84gro\xDF\x93"), BYTES("„groß“")},
    {BYTES("äö \xFC"), BYTES("äö ü")},
};

START_TEST(saved_forms_become_clean_text) {
    Text text = decode_source(decodings[_i].saved, decodings[_i].saved_length);
    ck_assert_str_eq(text.bytes, decodings[_i].text);
    ck_assert_uint_eq(text.length, decodings[_i].length);
    ck_assert_mem_eq(text.bytes, decodings[_i].text, text.length);
    text_free(&text);
}

static void assert_location(const Sources *sources, Position position, Location expected) {
    Location found = sources_locate(sources, position);
    ck_assert_mem_eq(&found, &expected, sizeof found);
}

START_TEST(positions_are_located_across_files) {
    Text text = {0};
    for (int i = 0; i < 100; i++)
        text_print(&text, "é");
    text_print(&text, "\nab");
    Sources sources = {0};
    sources_add(&sources, "first", text.bytes, text.length);
    sources_add(&sources, "empty", "", 0);
    sources_add(&sources, "third", text.bytes, text.length);

    for (uint32_t file = 0; file < 3; file += 2) {
        Position start = sources.files.items[file].start;
        for (uint32_t column = 1; column <= 101; column++)
            assert_location(&sources, start + 2 * (column - 1), (Location){file, 1, column});
        assert_location(&sources, start + 203, (Location){file, 2, 3});
    }
    assert_location(&sources, sources.files.items[1].start, (Location){1, 1, 1});
    sources_free(&sources);
    text_free(&text);
}

START_TEST(names_keep_their_indices) {
    Names names = {0};
    for (uint32_t i = 0; i < 1000; i++)
        names_add(&names, (const char *)&i, sizeof i, i * 2);
    for (uint32_t i = 0; i < 1010; i++)
        ck_assert_uint_eq(names_get(&names, (const char *)&i, sizeof i), i < 1000 ? i * 2 : NONE);
    ck_assert_uint_eq(names_get(&names, "", 0), NONE);
    names_free(&names);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("source");
    TCase *tests = add_test_case(suite, "source");
    tcase_add_loop_test(tests, saved_forms_become_clean_text, 0, COUNT_OF(decodings));
    tcase_add_test(tests, positions_are_located_across_files);
    tcase_add_test(tests, names_keep_their_indices);
    return suite;
}
