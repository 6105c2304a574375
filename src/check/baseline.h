/* A file of accepted findings and of the facts that held, for teams with no base revision. */
#pragma once

#include "base/failure.h"
#include "base/file.h"
#include "check/subject.h"
#include "review/judge.h"

#define BASELINE_NAME ".petrilint-baseline.json"

/* A node that a recorded finding names. The findings' element indices count these. */
typedef struct {
    ElementKind kind;
    const Node *node;
    uint64_t likeness;
} RecordedNode;

typedef struct {
    const char *id;
    uint64_t likeness;
    NetRecord record;
    Findings findings;
    VEC(RecordedNode) nodes;
} RecordedNet;

typedef struct {
    const char *path;
    bool broken;
    Findings problems; /* the findings that belong to no net */
    VEC(RecordedNet) nets;
} RecordedFile;

typedef struct {
    VEC(RecordedFile) files;
} Baseline;

/* ---- baseline_file.c ---- */

bool baseline_read(Baseline *baseline, Arena *arena, const char *path, Bytes content, Failure *failure);
void baseline_write(Text *out, const Baseline *baseline);

/* ---- baseline.c ---- */

/* Borrows from the findings, and copies from the net. */
RecordedNet baseline_record(Arena *arena, const StatedNet *stated, const Entries *entries, const Results *facts);

/* Finds the recorded nodes in the net as it is now: by id and name, by name, by their surroundings, and by id. */
Precedent baseline_precedent(Arena *arena, const RecordedNet *recorded, const Net *net, const Entries *entries);
