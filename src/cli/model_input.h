/* The model that a command such as `info` is given, with its .expect file and its settings. */
#pragma once

#include "check/subject.h"
#include "cli/console.h"

typedef struct {
    Subject subject; /* only the net that --net names, when it is given */
    Settings settings;
    Tree tree;             /* the workspace on the disk, for the files that statements name */
    const char *tree_path; /* of the model */
} ModelInput;

Choices choices_of(const Options *options);

/* Fills in all but the subject, from the configuration that applies to this file. */
bool model_input_configure(ModelInput *input, Call *call, const char *operand);
/* The same, with the subject. Starts the clock of --timeout. A broken file is no failure: the subject says so. */
bool model_input_load(ModelInput *input, Call *call, const char *operand);

/* Whether the model or its .expect file has a problem. */
bool model_input_is_broken(const ModelInput *input);
/* Writes those problems as findings, and returns the status to exit with. Null outputs mean the standard error. */
ExitStatus model_input_report(const ModelInput *input, Call *call, const Outputs *outputs, ReviewKind kind);

/* For a command that makes a file: loads the model, and passes only when there is a net to work on. */
ExitStatus model_input_require(ModelInput *input, Call *call, const char *operand);

/* For a command that works on one net: the first, with a word on the standard error when there are more. */
const StatedNet *model_input_net(const ModelInput *input);
/* Narrows the subject to the net that --net names. */
bool model_input_keep_net(ModelInput *input, Call *call);
