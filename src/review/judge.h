/* Which findings are new, which were there before, and which are gone. */
#pragma once

#include "review/review.h"

/* The findings of one net before a change. */
typedef struct {
    Findings findings; /* with those that were covered by their cause */
    /* From the indices in those findings to those of the net as it is now, or NO_INDEX. Null when it is gone. */
    const Index *places;
    const Index *transitions;
} Precedent;

/* The name under which a rule's findings are compared: a partial fix may turn one rule's into another's. */
typedef const char *(*RuleFamily)(const char *rule);

/*
 * Sets the state of each entry, and appends the precedent's findings that are gone as fixed ones of `net`.
 *
 * An entry is existing when the precedent had its rule and subject, at its level or higher, on every one of its
 * elements. So one that grows is new, and one that shrinks or splits is not. Those with no elements are counted.
 */
void judge_entries(Entries *entries, Arena *arena, const Precedent *precedent, Index net, RuleFamily family_of);
