/*
 * What is asked about a coloured net, and all that is known. Formulas speak of the coloured nodes: a place stands for
 * its tokens of all colours, and a transition is enabled when one of its bindings is. Provers read the open questions
 * here and report here.
 */
#pragma once

#include "analysis/answer.h"
#include "model/colour/game.h"

typedef enum {
    ASK_FIRING, /* some binding of `transition` can be enabled; keeps no run */
    ASK_REACH,  /* a marking can be reached that meets `formula`, and with `at_deadlock` enables nothing */
    ASK_PEAK,   /* the greatest value of `sum`: holds when that is `best`, and fails when there is none */
    ASK_RETURN, /* from every reachable marking, one can be reached that meets `formula` */
    ASK_BOUNDED,
    ASK_ACYCLIC,
    ASK_REVERSIBLE, /* the colours come back too */
    ASK_LIVE,       /* of the coloured transitions; when it fails, `transition` is one that can be lost */
} QuestionKind;

typedef struct {
    const char *method;
    const char *why; /* null where the run is the reason */
} Grounds;

typedef struct Question Question;
struct Question {
    QuestionKind kind;
    Index number; /* its position in `questions` */
    Index transition;
    const Formula *formula;
    bool at_deadlock;
    Terms sum;

    bool asked;             /* for its own sake */
    bool sought;            /* open, and asked or of use to one that is */
    bool needs_all_colours; /* the quotient has answered it only up to colours that behave alike */
    Verdict verdict;
    Grounds grounds;
    bool has_run;
    Play run;
    size_t loop_length;
    Question *shown_by; /* or null: the question whose run is the witness of this one too */
    Tokens best;        /* reached by `run` */
    Tokens most;        /* a proved bound with `grounds`, or INT64_MAX */
};

typedef enum {
    WANT_EVERY_FIRING = 1 << 0,
    WANT_ONE_DEAD = 1 << 1, /* every firing, until one transition is dead */
    WANT_EVERY_CONSTANT = 1 << 2,
    WANT_ONE_CONSTANT = 1 << 3,
    WANT_SOUNDNESS = 1 << 4, /* needs the board's `ending` */
} Want;

/* The questions about final markings. */
typedef struct {
    Question *finishes;
    Question *stranded; /* a deadlock that is not final */
    Question *overfull; /* more tokens than any final marking has, in a place that never loses one */
    Question *some_end; /* a final marking */
} Ending;

typedef struct {
    Arena arena;
    const Net *net;
    Tokens *initial;           /* for each place */
    VEC(Question *) questions; /* the firing of each transition, then the others */
    Question *deadlock;
    Question *bounded;
    Question *acyclic;
    Question *reversible;
    Question *live;
    Ending ending;      /* null pointers until it is posed */
    Question **changes; /* for each place that board_place_changes() cannot judge by firings; else null */
    Question **returns; /* for each transition, once its bindings are known not to be live one by one; else null */
    unsigned wants;
    Index first_dead; /* or NO_INDEX */
    /* Where it holds, each transition that can fire can fire again. It follows from `reversible`, but not the reverse.
     */
    const Grounds *totals_return;
    VEC(IndexList) hints; /* runs of the skeleton to what is sought: colours may fit them */

    /* Kept up to date by board_refresh(). */
    VEC(Question *) open;
    uint64_t version;
    uint64_t refreshed_version;
} Board;

void board_open(Board *board, const Net *net);
void board_close(Board *board);

/* The formula and the terms are borrowed. */
Question *board_add(Board *board, Question question);
void board_ask(Board *board, Question *question);
void board_want(Board *board, unsigned wants);

static inline Question *board_firing(const Board *board, Index transition)
{
    return board->questions.items[transition];
}

/* Draws the conclusions of what was learnt, then updates `open` and each question's `sought`. */
void board_refresh(Board *board);

/* Copies `why`, which may be null. */
Grounds board_grounds(Board *board, const char *method, const char *why);
/* A question that is settled stays as it is. `run` may be null. Returns whether this settled it. */
bool board_settle(Board *board, Question *question, Verdict verdict, Grounds grounds, const Play *run);
void board_raise_peak(Board *board, Question *peak, Tokens value, const Play *run);
void board_limit_peak(Board *board, Question *peak, Tokens most, Grounds grounds);
/* Poses liveness anew, for one transition at a time and with this one first. */
void board_split_liveness(Board *board, Index suspect);

/* Whether the number of tokens in the place ever changes. `method` is set with a verdict. */
Verdict board_place_changes(const Board *board, Index place, const char **method);
/* Whether the arc's transition changes that number in the arc's place. For a place with no question in `changes`. */
bool arc_changes_total(const Net *net, const Arc *arc);
