#include "codegen/llvm/backend.h"

#include "codegen/llvm/module.h"
#include "codegen/llvm/passes.h"

#include <llvm-c/Analysis.h>
#include <pthread.h>
#include <sched.h>

enum {
    MAX_THREADS = 8
};

// LLVM recurses over long chains of values.
#define THREAD_STACK_SIZE ((size_t)64 << 20)

// One module on its way to the output. Each has a context of its own, so they can run in parallel.
typedef struct {
    const CodegenOptions *options;
    LLVMContextRef context;
    LLVMTargetMachineRef machine;
    LLVMModuleRef module;
    Text *output;
    pthread_t thread;
    bool threaded;
} Job;

static void verify(LLVMModuleRef module) {
    char *message = NULL;
    if (LLVMVerifyModule(module, LLVMReturnStatusAction, &message))
        internal_error("invalid LLVM IR: %s", message);
    LLVMDisposeMessage(message);
}

static void emit_text(Job *job) {
    char *text = LLVMPrintModuleToString(job->module);
    text_append(job->output, text, strlen(text));
    LLVMDisposeMessage(text);
}

static void emit_machine_code(Job *job) {
    LLVMCodeGenFileType type =
        job->options->emit == EMIT_ASSEMBLY ? LLVMAssemblyFile : LLVMObjectFile;
    LLVMMemoryBufferRef buffer = NULL;
    char *message = NULL;
    if (LLVMTargetMachineEmitToMemoryBuffer(job->machine, job->module, type, &message, &buffer))
        internal_error("LLVM could not generate code: %s", message);
    text_append(job->output, LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer));
    LLVMDisposeMemoryBuffer(buffer);
}

static void *finish_job(void *argument) {
    Job *job = argument;
    verify(job->module);
    run_passes(job->module, job->machine, job->options->level);
    if (job->options->emit == EMIT_LLVM)
        emit_text(job);
    else
        emit_machine_code(job);
    LLVMDisposeModule(job->module);
    LLVMDisposeTargetMachine(job->machine);
    LLVMContextDispose(job->context);
    return NULL;
}

static void lower_job(Job *job, Unit *unit, uint32_t index, const Target *target) {
    EmitKind emit = job->options->emit;
    job->context = LLVMContextCreate();
    LLVMContextSetDiscardValueNames(job->context, emit != EMIT_LLVM && emit != EMIT_ASSEMBLY);
    job->machine = target_machine(target, job->options->level);
    job->module = lower_module(unit, index, job->context, target);
}

static void start_job(Job *job) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    job->threaded = pthread_create(&job->thread, &attributes, finish_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (!job->threaded)
        finish_job(job);
}

static uint32_t usable_threads(const CodegenOptions *options) {
    cpu_set_t cpus;
    if (options->emit != EMIT_OBJECTS || sched_getaffinity(0, sizeof cpus, &cpus) != 0)
        return 1;
    return CPU_COUNT(&cpus) < MAX_THREADS ? (uint32_t)CPU_COUNT(&cpus) : MAX_THREADS;
}

bool backend_compile(Analysis *analysis, const CodegenOptions *options, CodegenOutput *output) {
    Target target;
    if (!target_open(&target, options->cpu, &output->error))
        return false;
    Unit unit;
    unit_init(&unit, analysis, options, usable_threads(options));
    for (uint32_t i = 0; i < unit.module_count; i++)
        PUSH(output->files, (Text){0});

    Job jobs[MAX_THREADS];
    for (uint32_t i = unit.module_count; i-- > 0;) {
        jobs[i] = (Job){.options = options, .output = &output->files.items[i]};
        lower_job(&jobs[i], &unit, i, &target);
        start_job(&jobs[i]);
    }
    for (uint32_t i = 0; i < unit.module_count; i++)
        if (jobs[i].threaded)
            pthread_join(jobs[i].thread, NULL);
    unit_free(&unit);
    target_close(&target);
    return true;
}
