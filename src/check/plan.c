#include "check/plan.h"

#include "base/hash.h"
#include "check/attached.h"
#include "check/definitions.h"
#include "check/renames.h"
#include "repo/companion.h"
#include "review/review.h"

typedef struct {
    const Scope *scope;
    Arena *arena;
    Renames *renames; /* for each base */
    Strings paths;
    bool attachments_may_differ;
} Planner;

static bool has_expectations(const Planner *planner, const Tree *tree, const char *path)
{
    return tree_has_file(tree, planner->arena, tree_companion_path(tree, planner->arena, path, EXPECT_SUFFIX));
}

/* The file that a link leads to is checked under its own name. */
static bool is_idle_link(const Planner *planner, const char *path)
{
    const Scope *scope = planner->scope;
    const TreeFile *file = tree_look_up(&scope->head.tree, planner->arena, path);
    if (!file || file->kind != TREE_LINK || scope_names(scope, path) ||
        has_expectations(planner, &scope->head.tree, path))
        return false;
    EACH (base, scope->bases) {
        const TreeFile *old = tree_find(&base->tree, path);
        if (old && old->kind == TREE_FILE)
            return false;
    }
    return true;
}

/* A renamed model is checked under its new name. But it may have left its .expect file behind. */
static bool has_moved_away(const Planner *planner, const Renames *renames, const char *path)
{
    return renames_moved_away(renames, path) && !has_expectations(planner, &planner->scope->head.tree, path);
}

/* One pass over both sorted trees. A link is always a candidate, since what it leads to may have changed. */
static void add_differences(Planner *planner, const Tree *head, const Tree *base, const Renames *renames)
{
    size_t in_head = 0;
    size_t in_base = 0;
    while (in_head < head->files.count || in_base < base->files.count) {
        int order = (in_head == head->files.count) - (in_base == base->files.count);
        if (order == 0)
            order = strcmp(head->files.items[in_head].path, base->files.items[in_base].path);
        const TreeFile *file = order <= 0 ? &head->files.items[in_head] : &base->files.items[in_base];
        const char *path = model_path_of(planner->arena, file->path);
        bool differs = order != 0 || file->kind != TREE_FILE || !tree_same_blob(file, &base->files.items[in_base]);
        planner->attachments_may_differ |= differs && may_be_attached(file->path);
        if (differs && (order <= 0 || !has_moved_away(planner, renames, path)))
            ARENA_PUSH(planner->arena, planner->paths, path);
        const char *owner = differs ? definitions_owner(head, planner->arena, file->path) : NULL;
        if (owner)
            ARENA_PUSH(planner->arena, planner->paths, owner);
        in_head += order <= 0;
        in_base += order >= 0;
    }
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void gather_paths(Planner *planner)
{
    const Scope *scope = planner->scope;
    const Side *first = scope->bases.count > 0 ? &scope->bases.items[0] : NULL;
    if (first)
        add_differences(planner, &scope->head.tree, &first->tree, &planner->renames[0]);
    bool takes_all = !first || scope->request->every_model || !side_has_same_config(first, &scope->head);
    for (size_t i = 0; (takes_all || planner->attachments_may_differ) && i < scope->head.tree.files.count; i++) {
        const char *path = scope->head.tree.files.items[i].path;
        const char *model = model_path_of(planner->arena, path);
        if (takes_all || model != path)
            ARENA_PUSH(planner->arena, planner->paths, model);
    }
    EACH (path, scope->files) {
        if (!first || !has_moved_away(planner, &planner->renames[0], *path))
            ARENA_PUSH(planner->arena, planner->paths, *path);
    }
    if (planner->paths.count > 1)
        qsort(planner->paths.items, planner->paths.count, sizeof(const char *), by_text);
}

static bool equals_base(const Planner *planner, const Side *base, const char *path)
{
    const Side *head = &planner->scope->head;
    return side_has_same_config(head, base) && tree_same_file(&head->tree, &base->tree, path, planner->arena) &&
           tree_same_companion(&head->tree, &base->tree, planner->arena, path, EXPECT_SUFFIX) &&
           definitions_are_same(&head->tree, &base->tree, planner->arena, path) &&
           attached_are_same(&head->tree, &base->tree, planner->arena, path);
}

static Job job_for(const Planner *planner, const char *path)
{
    const Scope *scope = planner->scope;
    const TreeFile *file = tree_find(&scope->head.tree, path);
    Job job = {path, ARENA_NEW(planner->arena, const char *, scope->bases.count), false, file ? file->size : 0};
    for (size_t i = 0; i < scope->bases.count; i++) {
        const Side *base = &scope->bases.items[i];
        const char *origin = renames_origin(&planner->renames[i], path);
        /* What the base's own configuration left out was never judged, so its faults are not accepted ones. */
        const char *old = origin ? origin : path;
        if (config_includes(&base->config, old) || !config_includes(&scope->head.config, path))
            job.base_paths[i] = old;
        job.unchanged |= !origin && equals_base(planner, base, path);
    }
    return job;
}

/* By the path alone, so that a file stays with its shard, and that shard's cache, while others come and go. */
static bool is_in_shard(const CheckRequest *request, const char *path)
{
    return request->shard_count == 0 || hash_bytes(path, strlen(path)) % request->shard_count == request->shard;
}

Jobs plan_jobs(const Scope *scope, Arena *arena)
{
    Planner planner = {scope, arena, ARENA_NEW(arena, Renames, scope->bases.count), {0}, false};
    for (size_t i = 0; i < scope->bases.count; i++)
        planner.renames[i] = renames_find(arena, &scope->bases.items[i], &scope->head);
    gather_paths(&planner);

    Jobs jobs = {0};
    EACH (path, planner.paths) {
        bool repeated = path != planner.paths.items && strcmp(path[0], path[-1]) == 0;
        if (repeated || !is_in_shard(scope->request, *path) || !scope_covers(scope, &scope->head, *path) ||
            is_idle_link(&planner, *path))
            continue;
        Job job = job_for(&planner, *path);
        if (!job.unchanged || scope->request->every_model)
            ARENA_PUSH(arena, jobs, job);
    }
    for (size_t i = 0; i < scope->bases.count; i++)
        renames_free(&planner.renames[i]);
    return jobs;
}
