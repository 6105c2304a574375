/* What the JSON outputs share. */
#pragma once

#include "base/json.h"
#include "review/review.h"

void json_add_strings(cJSON *parent, const char *key, const char *const *strings, size_t count);
void json_add_elements(cJSON *parent, const Mention *mentions, size_t count);
/* Adds nothing for a null trace. */
void json_add_witness(cJSON *parent, const Trace *trace);
void json_fill_result(cJSON *object, const Result *result);
void json_add_conflicts(cJSON *model, const struct ConflictReview *conflicts);
