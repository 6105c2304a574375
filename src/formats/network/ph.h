/* The parts of the reader of Process Hitting. A step that returns false has added a problem, and reading stops. */
#pragma once

#include "formats/network/draft.h"
#include "formats/network/pint.h"

typedef struct {
    NetworkDraft draft;
    Scanner scanner;
    Span statement_at; /* of the macro that is being expanded */
    bool autoinit;
    size_t cooperative_count;
    /* The hits on each sort, so that a macro that removes some need not look at all. */
    VEC(IndexVec) hits_on;
    VEC(IndexVec) hits_by;
    size_t indexed_hits;
} PhReader;

/* A name or a level that is wrong is a problem after which reading goes on: it is NO_INDEX then. */
typedef struct {
    Index hitter;
    LevelChange change;
} PhHit;

/* In ph.c. */
bool ph_sort(PhReader *reader, Index *sort);
bool ph_level(PhReader *reader, Index sort, Index *level);
/* `a 1` */
bool ph_process(PhReader *reader, Index *level);
/* `b 0 1`; `from` is NO_INDEX if anything is wrong with it. */
bool ph_change(PhReader *reader, LevelChange *change);
/* `a 1 -> b 0 1`; `hitter` is NO_INDEX if anything is wrong with it. */
bool ph_hit(PhReader *reader, PhHit *hit);
bool ph_optional_rate(PhReader *reader);
/* After an item of a list: moves past `;` and `closer`, and says whether another item follows. */
bool ph_list_goes_on(PhReader *reader, const char *closer, bool *more);

/* In ph_macros.c. The scanner is at the macro's name. */
bool ph_macro(PhReader *reader);
/* The hits that change the sort, some of which may have been removed. */
IndexList ph_hits_on(PhReader *reader, Index sort);
/* The level that hits. */
Index ph_hitter(const Hit *hit);

/* In ph_cooperativity.c: the arguments of COOPERATIVITY, or with `keeps` of COOPERATIVITY_KEEP. */
bool ph_cooperativity(PhReader *reader, bool keeps);
