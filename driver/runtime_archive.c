#include "driver/runtime_archive.h"

__asm__(".pushsection .rodata\n"
        ".globl runtime_archive, runtime_archive_end\n"
        "runtime_archive:\n"
        ".incbin \"" RUNTIME_ARCHIVE_PATH "\"\n"
        "runtime_archive_end:\n"
        ".popsection\n");
