/* Work in a process of its own, so that a deadline can end it. */
#pragma once

#include "base/budget.h"
#include "base/text.h"

#include <sys/types.h>

typedef struct {
    pid_t id;
    int output;
} Child;

/* Runs `work` in a new process, which writes to the descriptor that it is given. Returns false when none can start. */
bool child_start(Child *child, bool (*work)(void *context, int output), void *context);
/* Appends `count` bytes. Returns false when the output ends, or the deadline passes, before that. */
bool child_read(const Child *child, Text *out, size_t count, Deadline deadline);
/* Waits for its end, or with `stop` brings that about. Returns whether its work succeeded. */
bool child_finish(const Child *child, bool stop);
