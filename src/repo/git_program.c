/* Reading through git's own plumbing commands. */
#include "base/name_map.h"
#include "repo/backends.h"
#include "repo/git.h"

#include <errno.h>

static const char *ask(const Repo *repo, const char *const *arguments)
{
    return git_line(repo->arena, repo->workspace, arguments);
}

static bool fail_run(const Repo *repo, const GitRun *run, const char *what, Failure *failure)
{
    if (!run->started && repo->library_error)
        return fail_with(failure, "cannot %s: %s, and %s", what, repo->library_error, run->complaint);
    return fail_with(failure, "cannot %s: %s", what, run->complaint);
}

/* The records of a command that was given -z. */
static bool ask_list(Strings *records, const Repo *repo, const char *const *arguments, const char *what,
                     Failure *failure)
{
    GitRun run = git_run(repo->arena, repo->workspace, arguments, 0);
    if (!run.succeeded)
        return fail_run(repo, &run, what, failure);
    for (size_t at = 0; at < run.output.length; at += strlen(run.output.data + at) + 1)
        ARENA_PUSH(repo->arena, *records, run.output.data + at);
    return true;
}

bool program_open(Repo *repo, Failure *failure)
{
    const char *root = repo->workspace->root;
    GitRun run = git_run(repo->arena, repo->workspace, GIT_ARGUMENTS("rev-parse", "--git-dir", "--git-common-dir"), 0);
    const char *line_end = run.succeeded ? strchr(run.output.data, '\n') : NULL;
    if (!line_end) {
        fail_run(repo, &run, "open the repository", failure);
        bool distrusted = strstr(run.complaint, "dubious ownership") || strstr(run.complaint, "unsafe repository");
        return distrusted &&
               fail_help(failure, "if you trust it, run `git config --global --add safe.directory %s`", root);
    }
    const char *first = arena_slice(repo->arena, run.output.data, (size_t)(line_end - run.output.data));
    const char *second = arena_slice(repo->arena, line_end + 1, strcspn(line_end + 1, "\n"));
    repo->git_folder = path_join(repo->arena, root, first);
    repo->common_folder = path_join(repo->arena, root, second);
    return true;
}

const char *program_find_commit(Repo *repo, const char *revision)
{
    const char *peeled = arena_format(repo->arena, "%s^{commit}", revision);
    return ask(repo, GIT_ARGUMENTS("rev-parse", "--quiet", "--verify", "--end-of-options", peeled));
}

const char *program_find_merge_base(Repo *repo, const char *a, const char *b)
{
    return ask(repo, GIT_ARGUMENTS("merge-base", a, b));
}

bool program_head_is_unborn(Repo *repo)
{
    return ask(repo, GIT_ARGUMENTS("symbolic-ref", "--quiet", "HEAD")) &&
           !ask(repo, GIT_ARGUMENTS("rev-parse", "--quiet", "--verify", "HEAD"));
}

/* A record is fields with blanks between them, a tab, and the path. */
static const char *field(Arena *arena, const char *record, int position)
{
    for (; position > 0; position--) {
        record += strcspn(record, " \t");
        record += *record == ' ';
    }
    return arena_slice(arena, record, strcspn(record, " \t"));
}

static TreeFile file_of_record(Arena *arena, const char *record, int mode_field)
{
    const char *tab = strchr(record, '\t');
    return (TreeFile){.path = tab ? tab + 1 : "",
                      .id = field(arena, record, 2),
                      .kind = kind_of_mode(strtoul(field(arena, record, mode_field), NULL, 8))};
}

bool program_list_commit(Tree *tree, Repo *repo, const char *commit, Failure *failure)
{
    Strings records = {0};
    const char *what = arena_format(repo->arena, "read the commit %s", commit);
    if (!ask_list(&records, repo, GIT_ARGUMENTS("ls-tree", "-r", "-z", "--full-tree", commit), what, failure))
        return false;
    EACH (record, records)
        ARENA_PUSH(repo->arena, tree->files, file_of_record(repo->arena, *record, 0));
    return true;
}

static bool is_empty_blob(const char *id)
{
    return strcmp(id, "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391") == 0 ||
           strcmp(id, "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813") == 0;
}

/* ls-files shows `git add -N` as an empty file. Only against the work tree does it count as added. */
static bool mark_intents_to_add(IndexEntries *entries, const Repo *repo, Failure *failure)
{
    bool any_empty = false;
    EACH (entry, *entries)
        any_empty |= entry->file.id && is_empty_blob(entry->file.id);
    Strings added = {0};
    const char *const *arguments =
        GIT_ARGUMENTS("diff-files", "-z", "--name-only", "--diff-filter=A", "--ita-invisible-in-index");
    if (any_empty && !ask_list(&added, repo, arguments, "read the index", failure))
        return false;
    NameMap paths = {0};
    EACH (path, added)
        (void)name_map_add(&paths, *path, 0);
    EACH (entry, *entries)
        entry->intent_to_add = name_map_find(&paths, entry->file.path) != NO_INDEX;
    name_map_free(&paths);
    return true;
}

bool program_list_index(IndexEntries *entries, Repo *repo, Failure *failure)
{
    Strings records = {0};
    if (!ask_list(&records, repo, GIT_ARGUMENTS("ls-files", "-z", "-t", "--stage"), "read the index", failure))
        return false;
    EACH (record, records) {
        IndexEntry entry = {.file = file_of_record(repo->arena, *record, 1), .skip_work_tree = **record == 'S'};
        if (strcmp(field(repo->arena, *record, 3), "0") != 0)
            entry.file = (TreeFile){.path = entry.file.path, .kind = TREE_CONFLICT};
        ARENA_PUSH(repo->arena, *entries, entry);
    }
    return mark_intents_to_add(entries, repo, failure);
}

bool program_list_untracked(Strings *paths, Repo *repo, Failure *failure)
{
    const char *const *arguments = GIT_ARGUMENTS("ls-files", "-z", "--others", "--exclude-standard");
    return ask_list(paths, repo, arguments, "list the untracked files", failure);
}

Content program_read_blob(const Repo *repo, Arena *arena, const char *id, size_t max_bytes)
{
    GitRun run = git_run(arena, repo->workspace, GIT_ARGUMENTS("cat-file", "blob", id), max_bytes);
    if (run.output.length > max_bytes)
        return content_of_error(arena, EFBIG, max_bytes);
    if (run.succeeded)
        return (Content){.bytes = run.output};
    return (Content){
        .fault = arena_format(arena, "its content is not in this clone (%s)", run.complaint),
        .help = "a partial clone has to reach its remote; or clone without --filter",
        .out_of_reach = true,
    };
}

Bytes program_read_start(const Repo *repo, Arena *arena, const char *id)
{
    Bytes output = git_run(arena, repo->workspace, GIT_ARGUMENTS("cat-file", "blob", id), FILE_HEAD_BYTES).output;
    return output.length > FILE_HEAD_BYTES ? (Bytes){output.data, FILE_HEAD_BYTES} : (Bytes){0};
}
