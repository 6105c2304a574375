/* The statements that a command is given after its model. */
#pragma once

#include "cli/model_input.h"

/* The model's net with those statements, in place of the questions of its .expect file if there are any. */
bool model_input_ask(StatedNet *asked, Call *call, const ModelInput *input);

/* Sets the call's failure, and returns false. */
bool fail_on_problem(Call *call, const char *where, const Problem *problem);
