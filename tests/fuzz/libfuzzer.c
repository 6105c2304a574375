/*
 * The entry points for libFuzzer: `fuzz --target=NAME [--seconds=N] [libFuzzer's options] FOLDER...`.
 * Times are processor time, so that a busy machine neither shortens a run nor makes an input look slow.
 */
#include "base/path.h"
#include "fuzz/target.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

enum {
    SECONDS_FOR_ONE_INPUT = 20,
};

/* libFuzzer passes no context. */
static FuzzTarget chosen;
static long seconds_in_all;

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter)
int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void give_up(int signal_number)
{
    (void)signal_number;
    abort();
}

static void choose_target(const char *name)
{
    for (size_t i = 0; i < fuzz_target_count(); i++) {
        if (strcmp(fuzz_target_at(i).name, name) == 0)
            chosen = fuzz_target_at(i);
    }
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    for (int i = 1; i < *argc; i++) {
        const char *argument = (*argv)[i];
        if (starts_with(argument, "--target="))
            choose_target(strchr(argument, '=') + 1);
        if (starts_with(argument, "--seconds="))
            seconds_in_all = strtol(strchr(argument, '=') + 1, NULL, 10);
    }
    if (!chosen.run) {
        (void)fputs("Choose one with --target=NAME:\n", stderr);
        for (size_t i = 0; i < fuzz_target_count(); i++)
            (void)puts(fuzz_target_at(i).name);
        exit(2);
    }
    (void)setenv("CMOCKA_TEST_ABORT", "1", 1);
    (void)signal(SIGPROF, give_up);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    (void)setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = SECONDS_FOR_ONE_INPUT}, NULL);
    fuzz_run(chosen, data, size);
    (void)setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
    /* libFuzzer takes this signal as the request to finish in good order. */
    if (seconds_in_all > 0 && clock() / CLOCKS_PER_SEC >= seconds_in_all)
        (void)raise(SIGUSR1);
    return 0;
}
// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)
