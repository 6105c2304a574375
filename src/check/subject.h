/* A model file and its .expect file, parsed, and what the rules say of them. */
#pragma once

#include "check/config.h"
#include "check/inputs.h"
#include "formats/read.h"
#include "review/review.h"
#include "rules/rules.h"

typedef struct {
    const Net *net;
    Statements statements;
} StatedNet;

typedef struct {
    const char *path;
    const ModelFile *file;
    bool model_missing;
    const char *expect_suffix;
    Bytes expect_bytes; /* null data when there are none */
    Source expectations;
    Problems expect_problems;
    VEC(StatedNet) nets;
    Allowance allowance;
    Deadline deadline;
} Subject;

/*
 * Borrows the inputs. Where a file has several nets, a statement is about each net that has all of its names, and is a
 * problem only when it fits none.
 */
Subject subject_read(Arena *arena, const Inputs *inputs, const Allowance *allowance, Deadline deadline);

FactsOptions subject_facts_options(const Subject *subject, const StatedNet *net);
/* For a null net, the input that reports the problems of the two files. The caller adds the facts. */
RuleInput subject_rule_input(Arena *arena, const Subject *subject, const StatedNet *net, const Level *levels);

/* The answer to every question when the time ran out during reading. */
extern const Answer answer_unread;

/* The review with no net in it yet, and with the findings that say why a file could not be read. */
FileReview subject_review(Arena *arena, const Subject *subject, const Level *levels);
/* Puts the entries in order, and gives them their excerpts. */
void subject_finish_review(Arena *arena, const Subject *subject, FileReview *review);

/* Decides the facts together, and lists them in the order of their table. Null facts stand for an unread net. */
Results results_of_facts(Arena *arena, const Net *net, Facts *facts, FactSet wanted);
