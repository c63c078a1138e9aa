// gdb runs a script only from a place that the user trusts. Its own folder is one, so if the script
// is installed there, the executable just names it. Otherwise the executable carries the text.
#include "codegen/llvm/debug_script.h"

#include "frontend/source/loader.h"
#include "runtime/io/descriptor.h"

#include <fcntl.h>

// Kinds of entry in the section .debug_gdb_scripts.
enum {
    PYTHON_FILE = 1,
    PYTHON_TEXT = 4,
};

static const char installed_path[] = "/usr/share/gdb/auto-load/tpost.py";

static const char script[] = {
#include "gdb_script.inc"
    '\0'};

static bool is_installed(void) {
    int file = tp_open(installed_path, O_RDONLY, 0);
    Text text = {0};
    bool is_same = file >= 0 && tp_close_after(file, read_up_to(file, sizeof script, &text)) &&
                   strcmp(text.bytes, script) == 0;
    text_free(&text);
    return is_same;
}

static void print_bytes(Text *assembly, const char *bytes) {
    text_print(assembly, ".ascii \"");
    for (; *bytes; bytes++)
        if (*bytes < ' ' || *bytes > '~' || *bytes == '"' || *bytes == '\\')
            text_print(assembly, "\\%03o", (unsigned char)*bytes);
        else
            text_append(assembly, bytes, 1);
    text_print(assembly, "\"\n");
}

void attach_gdb_script(LLVMModuleRef module) {
    bool is_named = is_installed();
    Text assembly = {0};
    text_print(&assembly, ".pushsection .debug_gdb_scripts, \"MS\", %%progbits, 1\n.byte %d\n",
               is_named ? PYTHON_FILE : PYTHON_TEXT);
    print_bytes(&assembly, is_named ? installed_path : "tpost.py\n");
    print_bytes(&assembly, is_named ? "" : script);
    text_print(&assembly, ".byte 0\n.popsection\n");
    LLVMAppendModuleInlineAsm(module, assembly.bytes, assembly.length);
    text_free(&assembly);
}
