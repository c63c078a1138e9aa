#include "driver/message.h"

#include "runtime/errors/report.h"
#include "support/text.h"

bool report_error(const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprint(&message, format, arguments);
    va_end(arguments);
    fputs(tp_wants_color(stderr) ? "tpost: \033[1;31merror:\033[0m " : "tpost: error: ", stderr);
    tp_write_sanitized(stderr, message.bytes, message.length);
    fputc('\n', stderr);
    text_free(&message);
    return false;
}

void report_note(const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprint(&message, format, arguments);
    va_end(arguments);
    tp_report_note(stderr, message.bytes);
    text_free(&message);
}
