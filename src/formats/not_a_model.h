/* Why a text is no model, and the marks that git leaves in one. */
#pragma once

#include "formats/reading.h"

/* Adds the one problem that says what the text is instead. */
void report_not_a_model(Reading *reading);

/* Adds a problem and returns true for a merge conflict, a Git LFS pointer or a NUL. */
bool report_damage(Reading *reading);
