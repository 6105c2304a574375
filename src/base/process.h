/* Child processes, and what the system still grants this one. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

enum {
    STATUS_OUT_OF_MEMORY = 2, /* what out_of_memory() ends a process with */
};

/* Like fork(), but the child gets `farewell`, a signal, when the calling thread ends. So it is never left behind. */
pid_t process_fork(int farewell);
/* The status as waitpid() gives it, or -1. */
int process_wait(pid_t child);

/* Whether a library or a thread's stack would find no room. It explains a failure, and a signal handler may ask. */
bool process_lacks_memory(void);
