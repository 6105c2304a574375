#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    DEFAULT_MAX_BYTES = 512 * MEBIBYTE,
};

size_t file_size_limit(size_t max_bytes)
{
    return max_bytes ? max_bytes : DEFAULT_MAX_BYTES;
}

const char *file_too_large(Arena *arena, size_t max_bytes)
{
    size_t limit = file_size_limit(max_bytes);
    bool whole = limit % MEBIBYTE == 0;
    return arena_format(arena, "the file is larger than the limit of %zu %s", whole ? limit / MEBIBYTE : limit,
                        whole ? "MiB" : "bytes");
}

/* Reads until `*length` is `wanted` or the file ends. */
static int read_up_to(int descriptor, char *buffer, size_t *length, size_t wanted)
{
    while (*length < wanted) {
        ssize_t count = read(descriptor, buffer + *length, wanted - *length);
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return errno;
        if (count > 0)
            *length += (size_t)count;
    }
    return 0;
}

/* `expected` is a guess at the size: a pipe has none, and a file may grow while it is read. */
static int read_open_file(Bytes *content, Arena *arena, int descriptor, size_t expected, const FileLimits *limits)
{
    char head[FILE_HEAD_BYTES];
    size_t length = 0;
    int error = read_up_to(descriptor, head, &length, sizeof head);
    if (error)
        return error;
    size_t most = file_size_limit(limits->max_bytes);
    if (length < sizeof head || (limits->wants_rest && !limits->wants_rest(head, length))) {
        *content = (Bytes){arena_slice(arena, head, length), length};
        return length < sizeof head && length > most ? EFBIG : 0;
    }
    const char *known = head;
    for (size_t room = (expected > length ? expected : length) + 1; expected <= most && length <= most; room *= 2) {
        char *buffer = arena_alloc(arena, room + 1, 1);
        memcpy(buffer, known, length);
        error = read_up_to(descriptor, buffer, &length, room);
        if (error || (length < room && length <= most)) {
            *content = (Bytes){buffer, length};
            return error;
        }
        known = buffer;
    }
    return EFBIG;
}

int file_read(Bytes *content, Arena *arena, const char *path, const FileLimits *limits)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    struct stat status;
    size_t expected = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    const FileLimits none = {0};
    int error = read_open_file(content, arena, descriptor, expected, limits ? limits : &none);
    (void)close(descriptor);
    return error;
}

bool file_read_named(Bytes *content, Arena *arena, const char *path, size_t max_bytes, Failure *failure)
{
    int error = file_read(content, arena, file_named(path), &(FileLimits){.max_bytes = max_bytes});
    const char *reason = error == EFBIG ? file_too_large(arena, max_bytes) : strerror(error);
    return !error || fail_with(failure, "cannot read `%s`: %s", path, reason);
}

const char *file_named(const char *path)
{
    return strcmp(path, "-") == 0 ? "/dev/stdin" : path;
}

bool file_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool bytes_equal(Bytes a, Bytes b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}
