#include "cli/faults.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/process.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum {
    SIGNALLED_STATUS = 128,
    HANDLER_STACK_BYTES = 64 * 1024,
};

static const struct {
    int number;
    const char *line;
} interruptions[] = {
    {SIGINT, "petrilint: interrupted\n"},
    {SIGTERM, "petrilint: terminated\n"},
    {SIGHUP, "petrilint: terminated by a hang-up\n"},
    {SIGXCPU, "petrilint: out of processor time\n"},
};

/* A handler has no argument to carry these. */
static pid_t program_id;
static atomic_flag is_ending = ATOMIC_FLAG_INIT;

/* Only the first thread to get here returns. A child leaves the talking to its parent. */
static void prepare_to_end(const char *line)
{
    sigset_t all;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, NULL);
    if (program_id && getpid() != program_id)
        return;
    while (atomic_flag_test_and_set(&is_ending))
        (void)pause();
    file_end_writing();
    /* A terminal's line may hold `^C` or the progress. */
    if (isatty(STDERR_FILENO))
        (void)file_write_all(STDERR_FILENO, "\n", 1);
    (void)file_write_all(STDERR_FILENO, line, strlen(line));
}

_Noreturn void out_of_memory(void)
{
    prepare_to_end(
        "petrilint: out of memory\n"
        "     help: lower --jobs or --effort, or `memory-mib` under `limits` in the configuration\n");
    _exit(STATUS_OUT_OF_MEMORY);
}

/* A shell stops its script only when the command has died of the signal itself. */
static _Noreturn void die_of(int number)
{
    sigset_t only;
    (void)sigemptyset(&only);
    (void)sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    (void)pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    (void)raise(number);
    /* A container's first process survives that. */
    _exit(SIGNALLED_STATUS + number);
}

static void on_interruption(int number)
{
    for (size_t i = 0; i < COUNT_OF(interruptions); i++) {
        if (interruptions[i].number == number)
            prepare_to_end(interruptions[i].line);
    }
    die_of(number);
}

/* Z3 aborts and GLib traps when a thread's stack finds no room, and the main stack faults when it cannot grow. */
static void on_crash(int number)
{
    if (process_lacks_memory())
        out_of_memory();
    die_of(number);
}

/* What the caller ignores, as `nohup` does, stays ignored, and what a sanitizer handles stays its own. */
static void handle(int number, void (*handler)(int))
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action = (struct sigaction){.sa_handler = handler, .sa_flags = SA_ONSTACK};
    (void)sigaction(number, &action, NULL);
}

void faults_prepare(void)
{
    static char handler_stack[HANDLER_STACK_BYTES];
    program_id = getpid();
    (void)sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    for (size_t i = 0; i < COUNT_OF(interruptions); i++)
        handle(interruptions[i].number, on_interruption);
    handle(SIGABRT, on_crash);
    handle(SIGSEGV, on_crash);
    handle(SIGTRAP, on_crash);
    /* A closed pipe or a file past its size limit is then a failed write, with a message and nothing left behind. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    /* Where this is ignored, a child's status is lost. */
    (void)signal(SIGCHLD, SIG_DFL);
}
