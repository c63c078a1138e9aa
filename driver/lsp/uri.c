#include "driver/lsp/uri.h"

#include "support/memory.h"
#include "support/text.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

char *canonical_path(const char *path) {
    char *real = realpath(path, NULL);
    return real ? real : copy_bytes(path, strlen(path));
}

static Text escaped(const char *prefix, const char *path, const char *plain) {
    Text text = {0};
    text_print(&text, "%s", prefix);
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        if (*at < 0x80 && (isalnum(*at) || strchr(plain, *at)))
            text_print(&text, "%c", *at);
        else
            text_print(&text, "%%%02X", *at);
    }
    return text;
}

char *path_of_uri(const char *uri) {
    if (strncasecmp(uri, "file:", strlen("file:")) != 0)
        return escaped("", uri, "-._~:").bytes;
    const char *at = uri + strlen("file:");
    if (strncmp(at, "//", 2) == 0)
        at = strchrnul(at + 2, '/');
    Text path = {0};
    text_append(&path, "", 0);
    while (*at) {
        bool is_escape =
            at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
        char byte = is_escape ? (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at;
        text_append(&path, &byte, 1);
        at += is_escape ? 3 : 1;
    }
    char *canonical = canonical_path(path.bytes);
    text_free(&path);
    return canonical;
}

char *uri_of_path(const char *path) {
    return escaped("file://", path, "-._~/").bytes;
}
