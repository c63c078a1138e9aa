#include "runtime/io/terminal.h"

#include "runtime/core/hints.h"
#include "runtime/io/descriptor.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static struct termios line_mode;
static volatile sig_atomic_t in_key_mode, color_changed;
static volatile sig_atomic_t was_stopped; // and so the shell may have set a mode of its own

// The terminal and its mode are then someone else's.
static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static void leave_key_mode(void) {
    if (in_key_mode && !is_in_background())
        tcsetattr(STDIN_FILENO, TCSANOW, &line_mode);
    in_key_mode = false;
}

void tp_restore_terminal(void) {
    static const char default_color[] = "\033[39m";
    leave_key_mode();
    if (color_changed)
        color_changed = !tp_write_all(STDOUT_FILENO, default_color, sizeof default_color - 1);
}

static void catch_signal(int number, void (*handler)(int));

// Restores the terminal, then lets the signal do what it would have done. Only after Ctrl-Z does
// the program go on; its read is interrupted, and sets the mode again.
static void restore_and_resend(int number) {
    int saved_errno = errno;
    tp_restore_terminal();
    signal(number, SIG_DFL);
    sigset_t only_this;
    sigemptyset(&only_this);
    sigaddset(&only_this, number);
    sigprocmask(SIG_UNBLOCK, &only_this, NULL);
    raise(number);
    catch_signal(number, restore_and_resend);
    errno = saved_errno;
}

static void note_continuation(int number) {
    (void)number;
    was_stopped = true;
}

static void catch_signal(int number, void (*handler)(int)) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action = (struct sigaction){.sa_handler = handler};
    sigaction(number, &action, NULL);
}

static void guard_every_way_out(void) {
    static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGILL,  SIGABRT,   SIGBUS,  SIGFPE,
                                  SIGSEGV, SIGPIPE, SIGALRM, SIGTERM, SIGTSTP,   SIGUSR1, SIGUSR2,
                                  SIGXCPU, SIGXFSZ, SIGTRAP, SIGSYS,  SIGVTALRM, SIGPROF};
    static bool guarded;
    if (guarded)
        return;
    guarded = true;
    atexit(tp_restore_terminal); // a C function may call exit
    for (size_t i = 0; i < TP_COUNT_OF(signals); i++)
        catch_signal(signals[i], restore_and_resend);
}

// Even a read of nothing stops a job in the background, until `fg`.
static bool reach_foreground(void) {
    char nothing = 0;
    while (is_in_background() && read(STDIN_FILENO, &nothing, 0) < 0 && errno == EINTR)
        continue;
    return !is_in_background();
}

static void enter_key_mode(void) {
    if ((in_key_mode && !was_stopped) || !reach_foreground())
        return;
    if (!in_key_mode && tcgetattr(STDIN_FILENO, &line_mode) != 0)
        return;
    guard_every_way_out();
    catch_signal(SIGCONT, note_continuation);
    was_stopped = false;
    struct termios key_mode = line_mode;
    key_mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    key_mode.c_cc[VMIN] = 1;
    key_mode.c_cc[VTIME] = 0;
    in_key_mode = true;
    tcsetattr(STDIN_FILENO, TCSANOW, &key_mode);
}

void tp_set_input_mode(TpInputMode mode) {
    if (mode == TP_INPUT_KEYS)
        enter_key_mode();
    else if (mode == TP_INPUT_LINES)
        leave_key_mode();
}

void tp_note_color_change(void) {
    guard_every_way_out();
    color_changed = true;
}

bool tp_color_is_allowed(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool tp_wants_color(FILE *stream) {
    return isatty(fileno(stream)) && tp_color_is_allowed();
}
