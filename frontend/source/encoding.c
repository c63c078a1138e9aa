#include "frontend/source/encoding.h"

#include "support/memory.h"

void append_character(Text *text, uint32_t code_point) {
    char bytes[TP_UTF8_MAX];
    text_append(text, bytes, tp_utf8_encode(code_point, bytes));
}

Text decode_source(const char *bytes, size_t length) {
    TpEncoding encoding = tp_detect_encoding(length ? bytes : "", length);
    size_t size = tp_decode_text(bytes, length, encoding, NULL);
    Text text = {reallocate(NULL, size + 1, 1), size, size + 1};
    tp_decode_text(bytes, length, encoding, text.bytes);
    text.bytes[size] = '\0';
    return text;
}
