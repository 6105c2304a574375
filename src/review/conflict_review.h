/* A net's conflicts as `info --conflicts` shows them, free of any pointer into the net. */
#pragma once

#include "analysis/conflict/conflicts.h"
#include "base/string_list.h"

typedef struct {
    const char *ends[2];  /* ids: two transitions, or the source and the target of an arc */
    const char *relation; /* a link_name() */
    Strings places;       /* ids */
    const char *text;     /* or null */
} RelationReview;

typedef VEC(RelationReview) RelationReviews;

typedef struct {
    Strings transitions; /* ids */
    Strings places;
    const char *colours; /* "one", "some" or "all"; null in a plain group */
    const char *text;
    RelationReviews direct;
    RelationReviews indirect; /* only those that say more than a direct one have a text */
    bool is_cut;
} GroupReview;

typedef struct ConflictReview {
    const char *method; /* null when nothing is known */
    const char *why;    /* there may be more; or null */
    int64_t colours;    /* of a symbolic result, else 0 */
    VEC(GroupReview) groups;
    RelationReviews successors;
} ConflictReview;

const ConflictReview *conflict_review_of(Arena *arena, const Net *net, const Conflicts *conflicts);
