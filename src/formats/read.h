/* From a file's bytes to its models. The format is told by content. */
#pragma once

#include "base/budget.h"
#include "formats/parameters.h"
#include "model/net.h"

/* The .def file beside one of GreatSPN's .net files. The caller finds it, so no parser opens a path. */
typedef struct {
    const char *bytes; /* with a NUL after `length`; or null */
    size_t length;
    const char *fault; /* why one that is there could not be read, or null */
} ModelDefinitions;

typedef struct {
    size_t max_bytes; /* 0 for the default of 512 MiB */
    Deadline deadline;
    ParameterOptions parameters;
    ModelDefinitions definitions;
} ReadOptions;

typedef enum {
    READ_MODELS,    /* `nets` has at least one finished net, and there is no problem */
    READ_BROKEN,    /* a model, but `problems` says why it gets no verdict */
    READ_NO_MODEL,  /* something else: one problem says what, for callers that expected a model */
    READ_TIMED_OUT, /* the deadline passed first */
} ReadStatus;

typedef struct {
    ReadStatus status;
    const char *format; /* such as "pnml"; null for no model */
    Source source;
    VEC(const Net *) nets;
    Problems problems;
    Strings parameter_names; /* all that could be set */
} ModelFile;

/* The result lives in `arena`, and its source may borrow `bytes`, which must have a NUL after `length`. */
const ModelFile *read_model_file(Arena *arena, const char *bytes, size_t length, const ReadOptions *options);

enum {
    READ_HEAD_BYTES = 8192,
};

/* False only when a file that starts with these bytes cannot be a model, so that a walk need not load the rest. */
bool read_may_be_model(const char *head, size_t length);
/* Whether the model in these bytes is of the format that has `definitions`. */
bool read_takes_definitions(const char *bytes, size_t length);
