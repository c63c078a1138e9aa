#include "runtime/turtlepost/advice.h"

#include "runtime/errors/translate.h"

#include <stdio.h>

// Spellings and effects in turn. Every executable carries this, and one string needs no pointers.
static const char effects[] =
#define WORD(id, op, spelling, effect, help) spelling "\0" effect "\0"
#include "runtime/turtlepost/words.def"
    ;

static bool is_word(const TpMisuse *misuse, const char *spelling) {
    return strlen(spelling) == misuse->word_length &&
           memcmp(spelling, misuse->word, misuse->word_length) == 0;
}

static bool show_effect(const TpMisuse *misuse, char *note, size_t size) {
    for (const char *spelling = effects; *spelling;) {
        const char *effect = spelling + strlen(spelling) + 1;
        if (is_word(misuse, spelling))
            return snprintf(note, size, tp_translate("the effect of `%s` is ( %s )"), spelling,
                            effect) > 0;
        spelling = effect + strlen(effect) + 1;
    }
    return false;
}

static const char *remedy(const TpMisuse *misuse) {
    if (is_word(misuse, "write"))
        return TP_MESSAGE("`write` takes the value first and the global last, as in `5 &x write`");
    if (misuse->found == TP_TYPE_STRING && misuse->expected == TP_TYPE_NUMBER)
        return is_word(misuse, "add")
                   ? TP_MESSAGE("`parse` turns a string into a number, and `concat` joins strings")
                   : TP_MESSAGE("`parse` turns a string into a number");
    if (misuse->expected == TP_TYPE_STRING &&
        !(misuse->found & ~(TP_TYPE_NUMBER | TP_TYPE_BOOLEAN)))
        return TP_MESSAGE("`string` turns any value into a string");
    return NULL;
}

bool tp_turtlepost_advise(const TpMisuse *misuse, char *note, size_t size) {
    if (misuse->found == TP_TYPE_MISSING)
        return show_effect(misuse, note, size);
    if (misuse->found == TP_TYPE_GLOBAL) {
        const char *name = misuse->global ? misuse->global : "name";
        return snprintf(note, size,
                        tp_translate("`&%s` is the global itself; `&%s read` gives its value"),
                        name, name) > 0;
    }
    const char *text = remedy(misuse);
    return text && snprintf(note, size, "%s", tp_translate(text)) > 0;
}
