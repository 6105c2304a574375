#include "check/versions.h"

Subject version_read(Arena *arena, const Scope *scope, const Side *side, const char *path)
{
    Allowance allowance = config_settings(&scope->head.config, arena, path).allowance;
    Inputs inputs = {.path = path};
    if (side)
        inputs = inputs_load(&side->tree, arena, path, allowance.max_bytes, scope_needs_model(scope, path));
    return subject_read(arena, &inputs, &allowance, deadline_after(allowance.timeout));
}

static bool is_model(const Scope *scope, const Subject *subject)
{
    return !subject->model_missing && (subject->file->format || scope_needs_model(scope, subject->path));
}

bool versions_read(Versions *versions, Arena *arena, const Scope *scope, const char *old_path, const char *path)
{
    const Side *base = old_path && scope->bases.count > 0 ? &scope->bases.items[0] : NULL;
    versions->before = version_read(arena, scope, base, old_path ? old_path : path);
    versions->after = version_read(arena, scope, &scope->head, path);
    return is_model(scope, &versions->before) || is_model(scope, &versions->after);
}
