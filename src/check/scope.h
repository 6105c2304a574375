/* The states of the repository that a run looks at, and the part of them that it was asked about. */
#pragma once

#include "base/name_map.h"
#include "check/request.h"
#include "repo/repo.h"

typedef struct {
    Tree tree;
    Config config;
    Content config_content;
} Side;

typedef struct {
    const CheckRequest *request;
    Workspace workspace;
    Repo *repo; /* null when none was needed */
    Side head;
    VEC(Side) bases;        /* several during a merge; one with no files before the first commit */
    const char *base_label; /* null with no base */
    Strings folders;        /* from the root, which is "" */
    Strings files;          /* the model files that were named */
    NameMap named;          /* the same, for looking up */
    Strings notices;        /* for the user, beside the report */
} Scope;

/* Close the scope whether or not this succeeds. */
bool scope_open(Scope *scope, Arena *arena, const CheckRequest *request, Failure *failure);
void scope_close(Scope *scope);

/* Whether the user asked for this very file. */
bool scope_names(const Scope *scope, const char *path);
/* Whether it is an error when the file at this path is no model. */
bool scope_needs_model(const Scope *scope, const char *path);
/* Whether the run covers a model at this path, under the configuration of one side. */
bool scope_covers(const Scope *scope, const Side *side, const char *path);

/* The file that the request names, or else that of the side's tree. */
bool side_read_config(Side *side, Arena *arena, const Workspace *workspace, const CheckRequest *request,
                      Failure *failure);
bool side_has_same_config(const Side *a, const Side *b);

/* The model's path for that of an .expect file; any other path as it is. */
const char *model_path_of(Arena *arena, const char *path);
