#include "driver/repl/explain.h"

#include "runtime/core/utf8.h"
#include "runtime/io/output.h"

// A word may have a row for each of its meanings.
static Text describe(const Language *language, const char *spelling, size_t length) {
    Text text = {0};
    uint32_t count = 0;
    const Word *words = language->words(&count);
    for (const Word *word = words; word < words + count; word++)
        if (strlen(word->spelling) == length && memcmp(word->spelling, spelling, length) == 0)
            text_print(&text, "%s ( %s )  %s\n", word->spelling, word->effect, word->help);
    return text;
}

bool explain_word(const Language *language, const char *line, size_t length) {
    tp_trim_spaces(&line, &length);
    if (length == 0 || line[0] != '?')
        return false;
    Text itself = describe(language, line++, length--);
    tp_trim_spaces(&line, &length);
    Text answer = describe(language, line, length);
    bool is_question = answer.length > 0 && itself.length == 0;
    if (is_question)
        tp_write(answer.bytes, answer.length);
    text_free(&itself);
    text_free(&answer);
    return is_question;
}
