#include "frontend/source/source.h"

enum {
    MARK_SPACING = 64
};

// Moves a location past one position. The position after a file's last byte is that file's end.
static void step(const Sources *sources, Location *location, Position position) {
    const TpSourceFile *file = &sources->files.items[location->file];
    uint32_t offset = position - file->start;
    if (offset == file->length) {
        *location = (Location){location->file + 1, 1, 1};
    } else if (file->text[offset] == '\n') {
        location->line++;
        location->column = 1;
    } else if ((file->text[offset] & 0xC0) != 0x80) {
        location->column++;
    }
}

uint32_t sources_add(Sources *sources, const char *path, const char *text, size_t length) {
    TpSourceFile file = {
        .path = copy_bytes(path, strlen(path)),
        .text = copy_bytes(text, length),
        .start = sources->size + sources->files.count,
        .length = (uint32_t)length,
    };
    uint32_t index = PUSH(sources->files, file);
    sources->size += file.length;

    Location location = {index, 1, 1};
    for (Position position = file.start; position <= file.start + file.length; position++) {
        if (position % MARK_SPACING == 0)
            PUSH(sources->marks, location);
        step(sources, &location, position);
    }
    return index;
}

Location sources_locate(const Sources *sources, Position position) {
    Location location = sources->marks.items[position / MARK_SPACING];
    for (Position at = position - position % MARK_SPACING; at < position; at++)
        step(sources, &location, at);
    return location;
}

void sources_free(Sources *sources) {
    FOR_EACH (file, sources->files) {
        free((char *)file->path);
        free((char *)file->text);
    }
    VECTOR_FREE(sources->files);
    VECTOR_FREE(sources->marks);
    names_free(&sources->visited);
    sources->size = 0;
}
