/* The parts of the reader of Process Hitting. A step that returns false has added a problem, and reading stops. */
#pragma once

#include "base/intern.h"
#include "formats/network/draft.h"
#include "formats/network/pint.h"

typedef struct {
    NetworkDraft draft;
    Scanner scanner;
    Span statement_at; /* of the macro that is being expanded */
    bool autoinit;
    size_t cooperative_count;
    Interner removed;        /* PhPatterns */
    IndexVec removed_before; /* for each: it holds for this many of the first hits */
} PhReader;

/* A name or a level that is wrong is a problem after which reading goes on: it is NO_INDEX then. */
typedef struct {
    Index hitter;
    LevelChange change;
} PhHit;

typedef struct {
    enum {
        PH_ONE_HIT,
        PH_CHANGE_BY_SORT,
        PH_ALL_BY_LEVEL
    } kind;
    Index hitter;       /* a level, but a sort for PH_CHANGE_BY_SORT */
    LevelChange change; /* zero for PH_ALL_BY_LEVEL */
} PhPattern;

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

/* In ph_removals.c. Removes what matches among the first `earlier_hits`, a number that never falls between calls. */
void ph_remove(PhReader *reader, PhPattern pattern, size_t earlier_hits);
/* Call it once, at the end of the file. */
void ph_apply_removals(PhReader *reader);

/* In ph_cooperativity.c: the arguments of COOPERATIVITY, or with `keeps` of COOPERATIVITY_KEEP. */
bool ph_cooperativity(PhReader *reader, bool keeps);
