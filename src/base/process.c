#include "base/process.h"

#include "base/memory.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    /* More than Z3's library or Graphviz's plugins map, since a load that fails gives back what it had. */
    PROBED_BYTES = 96 * 1024 * 1024,
};

pid_t process_fork(int farewell)
{
    pid_t parent = getpid();
    pid_t child = fork();
    if (child < 0 && errno == ENOMEM)
        out_of_memory();
    if (child == 0) {
        (void)prctl(PR_SET_PDEATHSIG, farewell);
        if (getppid() != parent)
            (void)raise(SIGKILL);
    }
    return child;
}

int process_wait(pid_t child)
{
    int status = 0;
    return TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child ? status : -1;
}

bool process_lacks_memory(void)
{
    // cppcheck-suppress invalidFunctionArg ; an anonymous mapping takes -1 for its file
    void *probe = mmap(NULL, PROBED_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED)
        return true;
    (void)munmap(probe, PROBED_BYTES);
    return false;
}
