/* Witnesses and findings in plain words, for the formats that have no structure for them. */
#pragma once

#include "review/review.h"

typedef struct {
    const char *label; /* such as "steps" or "help" */
    const char *text;
    bool is_list; /* of names, with commas between */
} Remark;

typedef VEC(Remark) Remarks;

/* The steps, the loop and, with a `marking_label`, the last marking. Long lists are cut. None for a null trace. */
Remarks remarks_of_trace(Arena *arena, const Trace *trace, const char *marking_label);
/* One for each misfit of a log, fixed point, cut set or sort. */
Remarks remarks_of_lists(Arena *arena, const Result *result);
/* The witness, the notes and the help. */
Remarks remarks_of(Arena *arena, const Finding *finding);
/* The message and the remarks, a line each, with control characters escaped. */
const char *finding_in_words(Arena *arena, const Finding *finding);
/* The rules that stayed undecided on the net, or null. */
const char *undecided_in_words(Arena *arena, const FileReview *file, const NetReview *net);
