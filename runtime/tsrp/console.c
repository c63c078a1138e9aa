#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/tsrp/operations.h"
#include "runtime/tsrp/text.h"

void tsrp_write(TpValue value) {
    char room[TSRP_TEXT_SIZE];
    TpString text = tsrp_text_in(room, value);
    tp_write(text.bytes, text.length);
}

void tsrp_write_line(TpValue value) {
    tsrp_write(value);
    tp_write("\n", 1);
}

static TpValue read_with(bool (*read)(const char **bytes, size_t *length)) {
    const char *bytes = NULL;
    size_t length = 0;
    return read(&bytes, &length) ? tsrp_decode(bytes, length) : tsrp_decode("", 0);
}

TpValue tsrp_read(void) {
    return read_with(tp_read_line);
}

TpValue tsrp_read_char(void) {
    return read_with(tp_read_character);
}
