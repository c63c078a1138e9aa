#include "runtime/errors/origin.h"

TpOrigin tp_origin = {.compiler = "/proc/self/exe"};

void tp_set_compiler(const char *path) {
    tp_origin.compiler = path;
}
