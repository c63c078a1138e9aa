#include "tests/differential/jit.h"

#include "support/memory.h"

#include <llvm-c/Core.h>
#include <llvm-c/LLJIT.h>
#include <llvm-c/OrcEE.h>
#include <llvm-c/Target.h>
#include <string.h>
#include <sys/mman.h>

enum {
    ARENA_SIZE = 64 << 20,
    LARGEST_PAGE = 1 << 16
};

static LLVMOrcLLJITRef jit;

// An object for an executable may reach the runtime by 32-bit offsets, so it has to lie close by.
static uint8_t arena[ARENA_SIZE];
static size_t arena_used;

static void require(LLVMErrorRef error) {
    if (error)
        internal_error("cannot load the object: %s", LLVMGetErrorMessage(error));
}

static uint8_t *allocate_section(uintptr_t size, int protection) {
    uint8_t *section = arena + arena_used;
    section += -(uintptr_t)section % LARGEST_PAGE;
    arena_used = (size_t)(section - arena) + size;
    if (arena_used > ARENA_SIZE - LARGEST_PAGE || mprotect(section, size, protection) != 0)
        internal_error("no room for a section of %zu bytes", (size_t)size);
    return section;
}

static uint8_t *allocate_code(void *context, uintptr_t size, unsigned alignment, unsigned id,
                              const char *name) {
    (void)context, (void)alignment, (void)id, (void)name;
    return allocate_section(size, PROT_READ | PROT_WRITE | PROT_EXEC);
}

static uint8_t *allocate_data(void *context, uintptr_t size, unsigned alignment, unsigned id,
                              const char *name, LLVMBool read_only) {
    (void)context, (void)alignment, (void)id, (void)name, (void)read_only;
    return allocate_section(size, PROT_READ | PROT_WRITE);
}

static LLVMBool finish_sections(void *context, char **problem) {
    (void)context, (void)problem;
    __builtin___clear_cache((char *)arena, (char *)arena + arena_used);
    return 0;
}

static void *keep_context(void *context) {
    return context;
}

static void release_nothing(void *context) {
    (void)context;
}

static LLVMOrcObjectLayerRef create_layer(void *context, LLVMOrcExecutionSessionRef session,
                                          const char *triple) {
    (void)triple;
    return LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks(
        session, context, keep_context, release_nothing, allocate_code, allocate_data,
        finish_sections, release_nothing);
}

void jit_start(void) {
    LLVMInitializeNativeTarget();
    LLVMInitializeNativeAsmPrinter();
    LLVMOrcLLJITBuilderRef builder = LLVMOrcCreateLLJITBuilder();
    LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(builder, create_layer, NULL);
    require(LLVMOrcCreateLLJIT(&jit, builder));
}

MainFunction *jit_load(const Text *object) {
    LLVMMemoryBufferRef buffer =
        LLVMCreateMemoryBufferWithMemoryRangeCopy(object->bytes, object->length, "program");
    require(LLVMOrcLLJITAddObjectFile(jit, LLVMOrcLLJITGetMainJITDylib(jit), buffer));
    LLVMOrcExecutorAddress address;
    require(LLVMOrcLLJITLookup(jit, &address, "main"));
    MainFunction *main_function;
    memcpy((void *)&main_function, &address, sizeof main_function);
    return main_function;
}
