#include "repo/git.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT,
    ERRORS,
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

static int start(pid_t *child, struct pollfd streams[STREAM_COUNT], const Strings *line)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int ends[STREAM_COUNT][2] = {{-1, -1}, {-1, -1}};
    for (int stream = 0; stream < STREAM_COUNT && !error; stream++) {
        error = pipe2(ends[stream], O_CLOEXEC) == 0 ? 0 : errno;
        if (!error)
            error = posix_spawn_file_actions_adddup2(&actions, ends[stream][1], STDOUT_FILENO + stream);
    }
    if (!error)
        error = posix_spawnp(child, line->items[0], &actions, NULL, (char *const *)line->items, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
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
    while (streams[OUTPUT].fd >= 0 || streams[ERRORS].fd >= 0) {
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

GitRun git_run(Arena *arena, const Workspace *workspace, const char *const *arguments, size_t max_bytes)
{
    Strings line = command_line(arena, workspace, arguments);
    struct pollfd streams[STREAM_COUNT] = {{.fd = -1}, {.fd = -1}};
    pid_t child = 0;
    int error = start(&child, streams, &line);
    if (error) {
        close_stream(&streams[OUTPUT]);
        close_stream(&streams[ERRORS]);
        return (GitRun){.complaint = arena_format(arena, "`git` cannot be run: %s", strerror(error))};
    }
    Text texts[STREAM_COUNT] = {{0}};
    gather(texts, streams, max_bytes);
    int status = 0;
    GitRun run = {.started = true, .succeeded = waitpid(child, &status, 0) == child && status == 0};
    const char *errors = text_finish(&texts[ERRORS], arena);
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
