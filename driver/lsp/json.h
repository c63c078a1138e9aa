// Jansson, with shorthands. Its getters all accept NULL, so a missing member needs no test.
#pragma once

#include <jansson.h>
#include <stdint.h>

// The member at a path such as "textDocument.uri", or NULL.
json_t *member(const json_t *object, const char *path);

// NULL unless that member is a string.
const char *string_member(const json_t *object, const char *path);

// A string of bytes that need not be UTF-8, such as a message that quotes a path.
json_t *string_of(const char *bytes, size_t length);

// The array under a key, which is added if it is missing.
json_t *array_under(json_t *object, const char *key);
