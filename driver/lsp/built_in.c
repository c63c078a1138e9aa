#include "driver/lsp/built_in.h"

#include <ctype.h>

static bool is_boundary(char byte) {
    return isspace((unsigned char)byte) || (byte && strchr("(){}[],\"", byte));
}

uint32_t word_start(TpSourceFile source, uint32_t offset) {
    while (offset > 0 && !is_boundary(source.text[offset - 1]))
        offset--;
    return offset;
}

static bool is_built_in(const Language *language, const char *spelling, uint32_t length) {
    uint32_t count = 0;
    const Word *words = language->words(&count);
    for (uint32_t i = 0; i < count; i++)
        if (strlen(words[i].spelling) == length && memcmp(words[i].spelling, spelling, length) == 0)
            return true;
    return false;
}

// The line is cut into the language's tokens, so that text in quotes is no word. A bracket may
// stand directly before a word, and its token may be all that it encloses.
Stretch find_built_in(const Language *language, const TpDialect *dialect, TpSourceFile source,
                      uint32_t offset) {
    const char *line_end = memrchr(source.text, '\n', offset);
    Stretch found = {0};
    for (uint32_t at = line_end ? (uint32_t)(line_end - source.text) : 0;
         at <= offset && at < source.length;) {
        const char *text = source.text + at;
        uint32_t length =
            isspace((unsigned char)*text) ? 0 : dialect->token_length(text, source.length - at);
        uint32_t bare = length;
        while (bare > 0 && !is_built_in(language, text, bare) && is_boundary(text[bare - 1]))
            bare--;
        if (bare > 0 && offset <= at + bare && is_built_in(language, text, bare))
            found = (Stretch){at, bare};
        at += length == 0 || (is_boundary(*text) && *text != '"') ? 1 : length;
    }
    return found;
}
