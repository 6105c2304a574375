/* The fit of a log, for the answers of `query`. */
#pragma once

#include "base/json.h"
#include "reporters/remarks.h"
#include "review/log_summary.h"

void json_add_log(cJSON *result, const LogSummary *log);
void remarks_add_log(Remarks *remarks, Arena *arena, const LogSummary *log);
