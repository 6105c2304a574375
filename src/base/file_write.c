/* Writing, so that a failure or a signal leaves no file half written. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_TEMPORARY_NAMES = 1000,
    WRITING_ENDED = 1 << 30,
};

/* How many threads have a temporary file, plus WRITING_ENDED. It is global since a signal handler needs it. */
static atomic_int writers;

int file_write_all(int descriptor, const char *data, size_t length)
{
    while (length > 0) {
        ssize_t count = write(descriptor, data, length);
        /* Some runners hand over a pipe that does not block. */
        if (count < 0 && errno == EAGAIN)
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return errno;
        if (count > 0) {
            data += count;
            length -= (size_t)count;
        }
    }
    return 0;
}

static int write_and_close(int descriptor, Bytes content, bool durable)
{
    int error = file_write_all(descriptor, content.data, content.length);
    if (!error && durable && fsync(descriptor) != 0 && errno != EINVAL)
        error = errno;
    if (close(descriptor) != 0 && !error)
        error = errno;
    return error;
}

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Unlike realpath(), this also follows a link to a file that is not there yet. */
static const char *follow_links(Arena *arena, const char *path)
{
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            return path;
        int kept = target[0] == '/' ? 0 : (int)folder_length(path);
        path = arena_format(arena, "%.*s%.*s", kept, path, (int)length, target);
    }
    return NULL;
}

/* Allocates nothing: out_of_memory() would wait for this very call. */
static int write_and_rename(const char *temporary, const char *path, const struct stat *old, Bytes content,
                            unsigned flags)
{
    int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, flags & WRITE_EXECUTABLE ? 0777 : 0666);
    if (descriptor < 0)
        return errno;
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777);
    int error = write_and_close(descriptor, content, flags & WRITE_DURABLE);
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error)
        (void)unlink(temporary);
    return error;
}

/* Returns the signals that were blocked before. */
static sigset_t begin_writing(void)
{
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    if (atomic_fetch_add(&writers, 1) < WRITING_ENDED)
        return before;
    atomic_fetch_sub(&writers, 1);
    for (;;)
        (void)pause();
}

static void finish_writing(const sigset_t *blocked)
{
    atomic_fetch_sub(&writers, 1);
    (void)pthread_sigmask(SIG_SETMASK, blocked, NULL);
}

void file_end_writing(void)
{
    atomic_fetch_or(&writers, WRITING_ENDED);
    while (atomic_load(&writers) != WRITING_ENDED)
        (void)poll(NULL, 0, 1);
}

static int replace_by_rename(Arena *arena, const char *path, const struct stat *old, Bytes content, unsigned flags)
{
    int error = EEXIST;
    for (int attempt = 0; error == EEXIST && attempt < MOST_TEMPORARY_NAMES; attempt++) {
        const char *temporary = arena_format(arena, "%.*s" FILE_TEMPORARY_PREFIX "%d-%d", (int)folder_length(path),
                                             path, (int)gettid(), attempt);
        sigset_t blocked = begin_writing();
        error = write_and_rename(temporary, path, old, content, flags);
        finish_writing(&blocked);
    }
    return error;
}

int file_replace(const char *path, Bytes content, unsigned flags)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, content, false);
    }
    if (exists && access(path, W_OK) != 0)
        return errno;
    Arena arena = {0};
    const char *target = follow_links(&arena, path);
    int error = target ? replace_by_rename(&arena, target, exists ? &old : NULL, content, flags) : ELOOP;
    arena_free(&arena);
    return error;
}

int file_make_folders(const char *path)
{
    Text folder = {0};
    int error = 0;
    for (const char *end = path; *end && !error;) {
        end = strchrnul(end + 1, '/');
        text_clear(&folder);
        text_add_bytes(&folder, path, (size_t)(end - path));
        if (!file_is_folder(folder.bytes) && mkdir(folder.bytes, 0777) != 0 && errno != EEXIST)
            error = errno;
    }
    text_free(&folder);
    return error;
}
