// Tries to cut out runs of lines and then runs of words, and starts over until nothing more goes.
// The generator puts a statement on a line, so most of a program falls in the first step.
#include "tests/differential/reduce.h"

#include "support/vector.h"

#include <string.h>

enum {
    // Up to here every length of run is tried at every place; longer runs go by halves.
    SHORT_RUN = 12
};

typedef struct {
    Text *source;
    Property *property;
    void *context;
} Reducer;

typedef size_t Skip(const char *text); // the length of one piece, with the space after it

static size_t skip_line(const char *text) {
    size_t length = strcspn(text, "\n");
    return length + (text[length] == '\n');
}

static size_t skip_word(const char *text) {
    size_t length = *text == '"' ? 1 + strcspn(text + 1, "\"") : 0;
    length += strcspn(text + length, " \n");
    return length + strspn(text + length, " \n");
}

static bool try_replacing(const Reducer *reducer, size_t start, size_t end, const char *words) {
    Text *source = reducer->source;
    Text candidate = {0};
    text_append(&candidate, source->bytes, start);
    text_print(&candidate, "%s%s", words, source->bytes + end);
    bool better =
        candidate.length < source->length && reducer->property(&candidate, reducer->context);
    text_free(better ? source : &candidate);
    if (better)
        *source = candidate;
    return better;
}

static size_t skip_run(const Text *source, size_t at, Skip *skip, size_t pieces) {
    while (pieces-- && at < source->length)
        at += skip(source->bytes + at);
    return at;
}

static void replace_runs(const Reducer *reducer, Skip *skip, size_t run, const char *words) {
    const Text *source = reducer->source;
    for (size_t at = 0; at < source->length;) {
        size_t end = skip_run(source, at, skip, run);
        if (!try_replacing(reducer, at, end, words))
            at = run > SHORT_RUN ? end : skip_run(source, at, skip, 1);
    }
}

// Cutting words must not join lines, or the next round would have fewer to cut.
static size_t skip_word_in_line(const char *text) {
    size_t spaces = strspn(text, " \n");
    size_t length = spaces + skip_word(text + spaces);
    while (length > spaces && strchr(" \n", text[length - 1]))
        length--;
    return length;
}

static void cut_lines(const Reducer *reducer) {
    for (size_t run = reducer->source->length / 64; run > SHORT_RUN; run /= 2)
        replace_runs(reducer, skip_line, run, "");
    for (size_t run = 1; run <= SHORT_RUN; run++)
        replace_runs(reducer, skip_line, run, "");
}

// An expression can be cut only by putting a value in its place.
static void cut_words(const Reducer *reducer) {
    static const char *const replacements[] = {"", " 1", " true"};
    for (size_t run = SHORT_RUN; run > 0; run--)
        for (size_t i = 0; i < COUNT_OF(replacements); i++)
            replace_runs(reducer, skip_word_in_line, run, replacements[i]);
}

void reduce(Text *source, Property *property, void *context) {
    Reducer reducer = {source, property, context};
    for (size_t length = SIZE_MAX; source->length < length;) {
        length = source->length;
        cut_lines(&reducer);
        if (source->length == length)
            cut_words(&reducer);
    }
}
