#include "repo/git.h"

#include "base/memory.h"
#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

enum {
    OUTPUT,
    ERRORS,
    LAUNCH, /* the errno value, when `git` cannot be run */
    STREAM_COUNT,
    CHUNK_BYTES = 65536,
};

static Strings command_line(Arena *arena, const Workspace *workspace, const char *const *arguments)
{
    Strings line = {0};
    ARENA_PUSH(arena, line, "git");
    /* The variables may be relative to the current folder, which git leaves before it reads them. */
    const char *git_folder = getenv("GIT_DIR");
    if (git_folder)
        ARENA_PUSH(arena, line, arena_format(arena, "--git-dir=%s", path_join(arena, workspace->folder, git_folder)));
    if (getenv("GIT_WORK_TREE"))
        ARENA_PUSH(arena, line, arena_format(arena, "--work-tree=%s", workspace->root));
    ARENA_PUSH(arena, line, "-C");
    ARENA_PUSH(arena, line, workspace->root);
    for (; *arguments; arguments++)
        ARENA_PUSH(arena, line, *arguments);
    ARENA_PUSH(arena, line, NULL);
    return line;
}

static _Noreturn void become_git(int ends[STREAM_COUNT][2], const Strings *line)
{
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (dup2(ends[OUTPUT][1], STDOUT_FILENO) >= 0 && dup2(ends[ERRORS][1], STDERR_FILENO) >= 0 &&
        dup2(nothing, STDIN_FILENO) >= 0)
        (void)execvp(line->items[0], (char *const *)line->items);
    int error = errno;
    (void)file_write_all(ends[LAUNCH][1], (const char *)&error, sizeof error);
    _exit(EXIT_FAILURE);
}

/* posix_spawn() cannot make the child end with its parent, and a `git` that fetches may wait for long. */
static int start(pid_t *child, struct pollfd streams[STREAM_COUNT], const Strings *line)
{
    int ends[STREAM_COUNT][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
    int error = 0;
    for (int stream = 0; stream < STREAM_COUNT && !error; stream++)
        error = pipe2(ends[stream], O_CLOEXEC) == 0 ? 0 : errno;
    *child = error ? -1 : process_fork(SIGTERM);
    if (*child == 0)
        become_git(ends, line);
    if (*child < 0 && !error)
        error = errno;
    for (int stream = 0; stream < STREAM_COUNT; stream++) {
        streams[stream] = (struct pollfd){.fd = ends[stream][0], .events = POLLIN};
        if (ends[stream][1] >= 0)
            (void)close(ends[stream][1]);
    }
    return error;
}

static void close_stream(struct pollfd *stream)
{
    if (stream->fd >= 0)
        (void)close(stream->fd);
    stream->fd = -1;
}

static void gather(Text texts[STREAM_COUNT], struct pollfd streams[STREAM_COUNT], size_t max_bytes)
{
    char chunk[CHUNK_BYTES];
    while (streams[OUTPUT].fd >= 0 || streams[ERRORS].fd >= 0 || streams[LAUNCH].fd >= 0) {
        if (poll(streams, STREAM_COUNT, -1) < 0)
            continue;
        for (int stream = 0; stream < STREAM_COUNT; stream++) {
            if (!streams[stream].revents)
                continue;
            ssize_t count = read(streams[stream].fd, chunk, sizeof chunk);
            if (count > 0)
                text_add_bytes(&texts[stream], chunk, (size_t)count);
            if (count <= 0 || (max_bytes && texts[stream].length > max_bytes))
                close_stream(&streams[stream]);
        }
    }
}

static const char *first_line(Arena *arena, const char *text)
{
    return arena_slice(arena, text, strcspn(text, "\n"));
}

/* The child has this process's limits, and its failure would otherwise pass for a commit or a file that is missing. */
static bool ran_out_of_memory(const char *errors)
{
    return strcasestr(errors, "out of memory") || strstr(errors, "Cannot allocate memory") ||
           strstr(errors, "failed to map segment");
}

static GitRun not_started(Arena *arena, int error)
{
    if (error == ENOMEM)
        out_of_memory();
    return (GitRun){.complaint = arena_format(arena, "`git` cannot be run: %s", strerror(error))};
}

GitRun git_run(Arena *arena, const Workspace *workspace, const char *const *arguments, size_t max_bytes)
{
    Strings line = command_line(arena, workspace, arguments);
    struct pollfd streams[STREAM_COUNT];
    pid_t child = -1;
    int error = start(&child, streams, &line);
    Text texts[STREAM_COUNT] = {{0}};
    gather(texts, streams, max_bytes);
    GitRun run = {.started = true, .succeeded = child > 0 && process_wait(child) == 0};
    if (texts[LAUNCH].length == sizeof error)
        memcpy(&error, texts[LAUNCH].bytes, sizeof error);
    text_free(&texts[LAUNCH]);
    if (error)
        return not_started(arena, error);
    const char *errors = text_finish(&texts[ERRORS], arena);
    if (!run.succeeded && ran_out_of_memory(errors))
        out_of_memory();
    const char *fatal = strstr(errors, "fatal: ");
    run.complaint = first_line(arena, fatal ? fatal + strlen("fatal: ") : errors);
    run.output.length = texts[OUTPUT].length;
    run.output.data = text_finish(&texts[OUTPUT], arena);
    return run;
}

const char *git_line(Arena *arena, const Workspace *workspace, const char *const *arguments)
{
    GitRun run = git_run(arena, workspace, arguments, 0);
    return run.succeeded ? first_line(arena, run.output.data) : NULL;
}
