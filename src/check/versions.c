#include "check/versions.h"

static bool must_be_model(const Scope *scope, const char *path)
{
    return scope_names(scope, path) || path_ends_with(path, ".pnml");
}

Subject version_read(Arena *arena, const Scope *scope, const Side *side, const char *path)
{
    Allowance allowance = config_settings(&scope->head.config, arena, path).allowance;
    FileLimits limits = {.max_bytes = allowance_max_bytes(&allowance)};
    Inputs inputs = {.path = path};
    if (side) {
        inputs_load_expectations(&inputs, &side->tree, arena, path, limits.max_bytes);
        limits.wants_rest = must_be_model(scope, path) ? NULL : read_may_be_model;
        inputs_load_model(&inputs, &side->tree, arena, path, &limits);
    }
    return subject_read(arena, &inputs, &allowance, deadline_after(allowance.timeout));
}

static bool is_model(const Scope *scope, const Subject *subject)
{
    return !subject->model_missing && (subject->file->format || must_be_model(scope, subject->path));
}

bool versions_read(Versions *versions, Arena *arena, const Scope *scope, const char *old_path, const char *path)
{
    const Side *base = old_path && scope->bases.count > 0 ? &scope->bases.items[0] : NULL;
    versions->before = version_read(arena, scope, base, old_path ? old_path : path);
    versions->after = version_read(arena, scope, &scope->head, path);
    return is_model(scope, &versions->before) || is_model(scope, &versions->after);
}
