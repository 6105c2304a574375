#include "reporters/diagram/child.h"

#include "base/memory.h"
#include "base/process.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 65536,
    POLL_MILLISECONDS = 20,
};

bool child_start(Child *child, bool (*work)(void *context, int output), void *context)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    *child = (Child){process_fork(SIGKILL), ends[0]};
    if (child->id == 0) {
        bool done = work(context, ends[1]);
        /* Graphviz loads its plugins itself, and does not tell why that fails. */
        if (!done && process_lacks_memory())
            out_of_memory();
        _exit(done ? 0 : 1);
    }
    (void)close(ends[1]);
    if (child->id < 0)
        (void)close(ends[0]);
    return child->id > 0;
}

bool child_read(const Child *child, Text *out, size_t count, Deadline deadline)
{
    char chunk[CHUNK_BYTES];
    while (count > 0 && !deadline_passed(deadline)) {
        if (poll(&(struct pollfd){.fd = child->output, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t got = read(child->output, chunk, count < sizeof chunk ? count : sizeof chunk);
        if (got <= 0)
            return false;
        text_add_bytes(out, chunk, (size_t)got);
        count -= (size_t)got;
    }
    return count == 0;
}

bool child_finish(const Child *child, bool stop)
{
    (void)close(child->output);
    if (stop)
        (void)kill(child->id, SIGKILL);
    int status = process_wait(child->id);
    if (WIFEXITED(status) && WEXITSTATUS(status) == STATUS_OUT_OF_MEMORY)
        out_of_memory();
    return status == 0;
}
