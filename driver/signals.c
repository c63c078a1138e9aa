#include "driver/signals.h"

#include "support/memory.h"

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};

static unsigned depth;
static sigset_t held, original_mask;
static sighandler_t original_child_action, original_size_action;

// A signal that this process was told to ignore or block, as by nohup, stays that way.
static void choose_held_signals(void) {
    sigemptyset(&held);
    sigaddset(&held, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction action;
        sigaction(ending_signals[i], NULL, &action);
        if (action.sa_handler != SIG_IGN && !sigismember(&original_mask, ending_signals[i]))
            sigaddset(&held, ending_signals[i]);
    }
}

void signals_hold(void) {
    if (depth++)
        return;
    sigprocmask(SIG_BLOCK, NULL, &original_mask);
    choose_held_signals();
    sigprocmask(SIG_BLOCK, &held, NULL);
    // An ignored SIGCHLD would lose a child's status, and a file past `ulimit -f` is to be an
    // ordinary failed write.
    original_child_action = signal(SIGCHLD, SIG_DFL);
    original_size_action = signal(SIGXFSZ, SIG_IGN);
}

void signals_release(void) {
    if (--depth)
        return;
    signal(SIGCHLD, original_child_action);
    signal(SIGXFSZ, original_size_action);
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
}

const sigset_t *signals_original_mask(void) {
    return &original_mask;
}

int signals_wait(void) {
    int number = sigwaitinfo(&held, NULL);
    if (number < 0 || number == SIGCHLD)
        return 0;
    raise(number);
    return number;
}
