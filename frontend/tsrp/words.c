#include "frontend/tsrp/words.h"

#include "frontend/tsrp/operations.h"

enum {
    TSRP_NOTHING = 0,
    MAX_STARS = 2
};

static const Command commands[] = {
#define COMMAND(spellings, receivers, deeper, upper, action, detail, ...)                          \
    {TSRP_##receivers, {TSRP_##deeper, TSRP_##upper}, ACTION_##action, detail},
#include "frontend/tsrp/command_words.def"
};

// Here a spelling holds all of a word's, with spaces between them.
static const Word command_rows[] = {
#define COMMAND(spellings, receivers, deeper, upper, action, detail, effect, help)                 \
    {spellings, effect, help},
#include "frontend/tsrp/command_words.def"
};

static const Word core_rows[] = {
#define CORE(id, spellings, effect, help) {spellings, effect, help},
#include "frontend/tsrp/core_words.def"
};

static Vocabulary vocabulary;

static void add_word(Names *names, const char *text, size_t length, uint32_t index, Word row) {
    names_add(names, text, length, index);
    row.spelling = copy_bytes(text, length);
    PUSH(vocabulary.words, row);
}

static size_t length_before(const char *text, size_t length, const char *ending) {
    size_t rest = strlen(ending);
    return length > rest && memcmp(text + length - rest, ending, rest) == 0 ? length - rest : 0;
}

static void add_core_word(const char *text, size_t length, uint32_t row) {
    size_t of_global = length_before(text, length, "NAME");
    size_t of_local = length_before(text, length, "LOCAL");
    if (of_global || of_local)
        PUSH(vocabulary.prefixes, (Prefix){text, of_global + of_local, (TokenKind)row, of_local});
    else
        add_word(&vocabulary.core_words, text, length, row, core_rows[row]);
}

static void add_command(const char *text, size_t length, uint32_t row) {
    uint32_t index = names_get(&vocabulary.commands, text, length);
    if (index == NONE) {
        index = PUSH(vocabulary.meanings, (Meaning){0});
        add_word(&vocabulary.commands, text, length, index, command_rows[row]);
    }
    Meaning *meaning = &vocabulary.meanings.items[index];
    meaning->commands[meaning->receivers != 0] = &commands[row];
    meaning->receivers |= commands[row].receivers;
}

static void add_rows(const Word *rows, uint32_t count,
                     void (*add)(const char *text, size_t length, uint32_t row)) {
    for (uint32_t row = 0; row < count; row++) {
        for (const char *text = rows[row].spelling; *text; text += *text == ' ') {
            size_t length = strcspn(text, " ");
            add(text, length, row);
            text += length;
        }
    }
}

const Vocabulary *tsrp_vocabulary(void) {
    if (!vocabulary.words.count) {
        add_rows(core_rows, COUNT_OF(core_rows), add_core_word);
        add_rows(command_rows, COUNT_OF(command_rows), add_command);
    }
    return &vocabulary;
}

Meaning meaning_of(const char *word, size_t length) {
    uint32_t stars = 0;
    while (stars < MAX_STARS && stars + 1 < length && word[length - 1 - stars] == '*')
        stars++;
    uint32_t index = names_get(&tsrp_vocabulary()->commands, word, length - stars);
    Meaning meaning = index == NONE ? (Meaning){0} : vocabulary.meanings.items[index];
    meaning.stars = stars;
    return meaning;
}
