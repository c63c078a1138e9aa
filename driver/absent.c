// Lets the command link while some of its parts are not in the build.
#include "codegen/codegen.h"
#include "driver/repl/repl.h"
#include "interpreter/interpreter.h"

#ifdef WITHOUT_codegen
bool codegen_compile(const Program *program, const CodegenOptions *options, CodegenOutput *output) {
    (void)program, (void)options;
    text_print(&output->error, "this build has no compiler");
    return false;
}

void codegen_output_free(CodegenOutput *output) {
    text_free(&output->error);
}

void codegen_warn(const Program *program, Diagnostics *diagnostics) {
    (void)program, (void)diagnostics;
}

const char *codegen_llvm_version(void) {
    return "absent";
}
#endif

#ifdef WITHOUT_interpreter
void interpret(const Program *program, int argument_count, char **arguments, bool trace) {
    (void)program, (void)argument_count, (void)arguments, (void)trace;
    internal_error("this build has no interpreter");
}
#endif

#ifdef WITHOUT_repl
int repl_run(void) {
    internal_error("this build has no REPL");
}
#endif
