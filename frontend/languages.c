#include "frontend/languages.h"

const Language *const languages[] = {
#define LANGUAGE(name) &(name),
#include "frontend/languages.def"
    NULL,
};

const Language *language_named(const char *name) {
    const Language *const *language = languages;
    while (*language && strcmp((*language)->name, name) != 0)
        language++;
    return *language;
}

const Language *language_of_file(const char *path) {
    const char *extension = strrchr(path, '.');
    for (const Language *const *language = languages; extension && *language; language++)
        if (strcmp((*language)->extension, extension) == 0)
            return *language;
    return languages[0];
}

bool parse_text(Program *program, const char *path, const char *bytes, size_t length,
                Diagnostics *diagnostics) {
    GivenFile file = {path, bytes, length};
    program->sources.given = (GivenFiles){.files = &file, .count = 1};
    bool is_sound = language_of_file(path)->parse(
        program, (ParseOptions){.path = path, .warn = true}, diagnostics);
    program->sources.given = (GivenFiles){0};
    return is_sound;
}
