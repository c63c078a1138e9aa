#include "runtime/rpn/pattern.h"

#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/operations.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    BUCKET_COUNT = 256,
    MATCH_LIMIT = 100000000,
    // What a match may use to remember where to backtrack.
    BACKTRACKING_KIB = 256 << 10,
    // A pattern is worth machine code once it has been tried so often, or on so many bytes.
    EFFORT_PER_TRY = 64,
    EFFORT_BEFORE_JIT = 1024,
    MESSAGE_SIZE = 256,
};

typedef struct Entry {
    RpnPattern pattern;
    struct Entry *next;
    size_t effort;
    bool is_literal; // so it is kept for good; of the others, a bucket keeps the latest
    uint32_t length;
    char text[];
} Entry;

static Entry *buckets[BUCKET_COUNT];

static bool are_all(int (*test)(int), const char *at, const char *end, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (at + i >= end || !test((uint8_t)at[i]))
            return false;
    return true;
}

// Each of these translates what starts at `at`, and returns where that ends.
static const char *translate_escape(TpBuffer *out, const char *at, const char *end) {
    size_t digits = at[1] == 'u' ? 4 : at[1] == 'U' ? 8 : 0;
    if (digits && are_all(isxdigit, at + 2, end, digits)) {
        tp_buffer_append(out, "\\x{", 3);
        tp_buffer_append(out, at + 2, digits);
        tp_buffer_append(out, "}", 1);
        return at + 2 + digits;
    }
    if (at[1] == 'v')
        tp_buffer_append(out, "\\x0b", 4);
    else
        tp_buffer_append(out, at[1] == 'Z' ? "\\z" : at, 2);
    return at + 2;
}

static const char *translate_character(TpBuffer *out, const char *at, const char *end) {
    if (*at == '\\' && at + 1 < end)
        return translate_escape(out, at, end);
    tp_buffer_append(out, at, 1);
    return at + 1;
}

// A `]` that comes first is a member, and so is any `[`.
static const char *translate_class(TpBuffer *out, const char *at, const char *end) {
    const char *first = at + 1 + (at + 1 < end && at[1] == '^');
    tp_buffer_append(out, at, (size_t)(first - at));
    for (at = first; at < end && (*at != ']' || at == first);) {
        if (*at == '[' || (at == first && (*at == ':' || *at == '.' || *at == '=')))
            tp_buffer_append(out, "\\", 1);
        at = translate_character(out, at, end);
    }
    return at;
}

static bool lacks_minimum(const char *at, const char *end) {
    if (end - at < 3 || at[0] != '{' || at[1] != ',')
        return false;
    for (at += 2; are_all(isdigit, at, end, 1);)
        at++;
    return at < end && *at == '}';
}

static TpBuffer *translate(const TpString *text) {
    TpBuffer *out = tp_scratch();
    tp_buffer_reserve(out, 1);
    for (const char *at = text->bytes, *end = at + text->length; at < end;) {
        bool needs_zero = lacks_minimum(at, end);
        at = *at == '[' ? translate_class(out, at, end) : translate_character(out, at, end);
        if (needs_zero)
            tp_buffer_append(out, "0", 1);
    }
    return out;
}

static const char *describe(int error) {
    static PCRE2_UCHAR message[MESSAGE_SIZE];
    pcre2_get_error_message(error, message, sizeof message);
    return (const char *)message;
}

static RpnPattern compile(TpValue text) {
    TpBuffer *translated = translate(tp_as_string(text));
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    if (!context)
        tp_fail_memory();
    pcre2_set_newline(context, PCRE2_NEWLINE_LF);
    int error = 0;
    PCRE2_SIZE offset = 0;
    RpnPattern pattern = {.code = pcre2_compile((PCRE2_SPTR)translated->bytes, translated->length,
                                                PCRE2_UTF | PCRE2_UCP | PCRE2_ALT_CIRCUMFLEX |
                                                    PCRE2_NEVER_BACKSLASH_C,
                                                &error, &offset, context)};
    pcre2_compile_context_free(context);
    if (!pattern.code)
        tp_fail(RPN_CODE_BAD_PATTERN, "cannot use the pattern %s: %s", tp_brief(text),
                describe(error));
    pcre2_pattern_info(pattern.code, PCRE2_INFO_CAPTURECOUNT, &pattern.group_count);
    pattern.match = pcre2_match_data_create_from_pattern(pattern.code, NULL);
    return pattern;
}

static void evict_computed(Entry **link) {
    while (*link && (*link)->is_literal)
        link = &(*link)->next;
    Entry *entry = *link;
    if (!entry)
        return;
    *link = entry->next;
    pcre2_match_data_free(entry->pattern.match);
    pcre2_code_free(entry->pattern.code);
    free(entry);
}

const RpnPattern *rpn_compile_pattern(TpValue text) {
    const TpString *string = tp_as_string(text);
    Entry **bucket = &buckets[rpn_hash_bytes(string->bytes, string->length) % BUCKET_COUNT];
    for (Entry *entry = *bucket; entry; entry = entry->next)
        if (rpn_text_is(text, entry->text, entry->length))
            return &entry->pattern;
    RpnPattern pattern = compile(text);
    Entry *entry = malloc(sizeof *entry + string->length);
    if (!entry || !pattern.match)
        tp_fail_memory();
    evict_computed(bucket);
    *entry = (Entry){pattern, *bucket, 0, !(string->info & TP_STRING_ON_HEAP), string->length};
    tp_copy_bytes(entry->text, string->bytes, string->length);
    *bucket = entry;
    return &entry->pattern;
}

static pcre2_match_context *match_limits(void) {
    static pcre2_match_context *context;
    static pcre2_jit_stack *stack;
    if (context)
        return context;
    context = pcre2_match_context_create(NULL);
    if (!context)
        tp_fail_memory();
    pcre2_set_match_limit(context, MATCH_LIMIT);
    pcre2_set_heap_limit(context, BACKTRACKING_KIB);
    stack = pcre2_jit_stack_create(1 << 15, (size_t)BACKTRACKING_KIB << 10, NULL);
    pcre2_jit_stack_assign(context, NULL, stack);
    return context;
}

bool rpn_find_match(const RpnPattern *pattern, TpValue text, size_t start, uint32_t options) {
    const TpString *subject = tp_as_string(text);
    Entry *entry = (Entry *)pattern;
    if (entry->effort < EFFORT_BEFORE_JIT) {
        entry->effort += EFFORT_PER_TRY + subject->length - start;
        // Where this fails, PCRE2 goes on interpreting.
        if (entry->effort >= EFFORT_BEFORE_JIT)
            pcre2_jit_compile(pattern->code, PCRE2_JIT_COMPLETE);
    }
    int result = pcre2_match(pattern->code, (PCRE2_SPTR)subject->bytes, subject->length, start,
                             options, pattern->match, match_limits());
    if (result >= PCRE2_ERROR_NOMATCH)
        return result != PCRE2_ERROR_NOMATCH;
    if (result <= PCRE2_ERROR_UTF8_ERR1 && result >= PCRE2_ERROR_UTF8_ERR21)
        tp_fail_showing(text, TP_CODE_BAD_VALUE, "needs text that is valid UTF-8");
    tp_fail_showing(text, RPN_CODE_MATCH_LIMIT, "has given up, as the pattern backtracks too much");
}
