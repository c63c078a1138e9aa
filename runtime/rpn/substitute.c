// `sub`: every match of a pattern gives way to a replacement, which may quote its groups.
#include "runtime/core/fail.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/operations.h"
#include "runtime/rpn/pattern.h"

enum {
    LONGEST_GROUP_NAME = 128,
    OCTAL_DIGITS = 3,
    GREATEST_OCTAL = 0377,
};

// A replacement, as it is being expanded for one match.
typedef struct {
    const RpnPattern *pattern;
    const char *subject; // NULL to only check the replacement
    TpValue replacement;
    const char *at, *end;
    TpBuffer *out;
} Expansion;

static _Noreturn void refuse(const Expansion *expansion, const char *cause) {
    tp_fail(RPN_CODE_BAD_REPLACEMENT, "cannot use the replacement %s: %s",
            tp_brief(expansion->replacement), cause);
}

// Reads up to `most` digits, and returns how many there were.
static size_t peek_number(const char *at, const char *end, int base, size_t most,
                          uint32_t *number) {
    size_t count = 0;
    *number = 0;
    for (; count < most && at + count < end && at[count] >= '0' && at[count] < '0' + base; count++)
        if (*number <= UINT16_MAX)
            *number = *number * (uint32_t)base + (uint32_t)(at[count] - '0');
    return count;
}

static void append_group(const Expansion *expansion, uint32_t group) {
    if (group > expansion->pattern->group_count)
        refuse(expansion, "the pattern has no such group");
    if (!expansion->subject)
        return;
    const PCRE2_SIZE *span =
        pcre2_get_ovector_pointer(expansion->pattern->match) + (size_t)2 * group;
    if (span[0] != PCRE2_UNSET)
        tp_buffer_append(expansion->out, expansion->subject + span[0], span[1] - span[0]);
}

static uint32_t group_named(const Expansion *expansion, const char *name, size_t length) {
    uint32_t group = 0;
    if (length && peek_number(name, name + length, 10, length, &group) == length)
        return group;
    char terminated[LONGEST_GROUP_NAME + 1] = "";
    if (length > LONGEST_GROUP_NAME || memchr(name, '\0', length))
        return UINT32_MAX;
    tp_copy_bytes(terminated, name, length);
    int number = pcre2_substring_number_from_name(expansion->pattern->code, (PCRE2_SPTR)terminated);
    return number < 0 ? UINT32_MAX : (uint32_t)number;
}

static void expand_named_group(Expansion *expansion) {
    const char *open = expansion->at + 1;
    const char *close = memchr(open, '>', (size_t)(expansion->end - open));
    if (!close || *open != '<')
        refuse(expansion, "`\\g` needs a group in `<` and `>`");
    append_group(expansion, group_named(expansion, open + 1, (size_t)(close - open - 1)));
    expansion->at = close + 1;
}

static void expand_digits(Expansion *expansion) {
    uint32_t number = 0;
    size_t count = peek_number(expansion->at, expansion->end, 8, OCTAL_DIGITS, &number);
    if (count < OCTAL_DIGITS && *expansion->at != '0') {
        expansion->at += peek_number(expansion->at, expansion->end, 10, 2, &number);
        append_group(expansion, number);
        return;
    }
    if (number > GREATEST_OCTAL)
        refuse(expansion, "an octal escape may be at most `\\377`");
    char bytes[TP_UTF8_MAX];
    tp_buffer_append(expansion->out, bytes, tp_utf8_encode(number, bytes));
    expansion->at += count;
}

// From just after a backslash.
static void expand_escape(Expansion *expansion) {
    static const char letters[] = "\\abfnrtv";
    static const char meanings[] = "\\\a\b\f\n\r\t\v";
    if (expansion->at == expansion->end)
        refuse(expansion, "it ends in a lone `\\`");
    char next = *expansion->at;
    const char *letter = next ? strchr(letters, next) : NULL;
    if (letter) {
        tp_buffer_append(expansion->out, &meanings[letter - letters], 1);
        expansion->at++;
    } else if (next == 'g') {
        expand_named_group(expansion);
    } else if (next >= '0' && next <= '9') {
        expand_digits(expansion);
    } else if ((next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z')) {
        refuse(expansion, "it has an unknown escape");
    } else {
        tp_buffer_append(expansion->out, "\\", 1);
    }
}

static void expand(Expansion expansion) {
    while (expansion.at < expansion.end) {
        const char *escape = memchr(expansion.at, '\\', (size_t)(expansion.end - expansion.at));
        const char *plain_end = escape ? escape : expansion.end;
        tp_buffer_append(expansion.out, expansion.at, (size_t)(plain_end - expansion.at));
        if (!escape)
            return;
        expansion.at = escape + 1;
        expand_escape(&expansion);
    }
}

TpValue rpn_substitute(TpValue pattern, TpValue replacement, TpValue text) {
    const TpString *subject = tp_as_string(text);
    const TpString *template = tp_as_string(replacement);
    const RpnPattern *compiled = rpn_compile_pattern(pattern);
    TpBuffer *out = tp_scratch();
    Expansion expansion = {
        compiled, NULL, replacement, template->bytes, template->bytes + template->length, out};
    expand(expansion);
    out->length = 0;
    expansion.subject = subject->bytes;

    const PCRE2_SIZE *span = pcre2_get_ovector_pointer(compiled->match);
    size_t done = 0;
    uint32_t options = 0;
    while (rpn_find_match(compiled, text, done, options)) {
        tp_buffer_append(out, subject->bytes + done, span[0] - done);
        expand(expansion);
        if (out->length > TP_STRING_LIMIT)
            tp_fail_string_limit();
        done = span[1];
        options = PCRE2_NO_UTF_CHECK | (span[0] == span[1] ? PCRE2_NOTEMPTY_ATSTART : 0);
    }
    if (!options)
        return text;
    tp_buffer_append(out, subject->bytes + done, subject->length - done);
    return tp_string_of(out->bytes, out->length);
}
