#include "driver/lsp/json.h"

#include "frontend/source/encoding.h"
#include "runtime/core/utf8.h"

#include <string.h>

json_t *member(const json_t *object, const char *path) {
    size_t length = strcspn(path, ".");
    json_t *found = json_object_getn(object, path, length);
    return path[length] ? member(found, path + length + 1) : found;
}

const char *string_member(const json_t *object, const char *path) {
    return json_string_value(member(object, path));
}

json_t *string_of(const char *bytes, size_t length) {
    Text text = {0};
    for (size_t at = 0; at < length;) {
        TpCharacter character = tp_utf8_decode(bytes + at, length - at);
        append_character(&text, character.code_point);
        at += character.length;
    }
    json_t *string = json_stringn(length ? text.bytes : "", text.length);
    text_free(&text);
    return string;
}

json_t *array_under(json_t *object, const char *key) {
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    return json_object_get(object, key);
}
