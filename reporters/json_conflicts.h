/* The `conflicts` of a model in the JSON report. */
#pragma once

#include "base/json.h"
#include "review/conflict_review.h"

void json_add_conflicts(cJSON *model, const ConflictReview *conflicts);
