/* The inside of a Coloured, shared by the files that implement coloured.h. */
#pragma once

#include "analysis/colour/coloured.h"
#include "analysis/colour/pursuit.h"

struct Coloured {
    Facts *facts;
    const Net *net;
    Arena *arena; /* that of `facts` */
    Pursuit pursuit;
    Board *board;
    Question *unsafe;
    Question *stuck;
    Question **finals;
    VEC(const Witness *) witnesses; /* for each question, once replayed */
    const Shape *unfolded_shape;
    Unfolding *written;    /* for facts_unfolding() */
    const Verdict *guards; /* for each transition: whether its guard can be true */
};

Answer coloured_unknown(Coloured *coloured);
/* The question's grounds under this verdict, with its run replayed as a witness. Unknown if that fails. */
Answer coloured_answer(Coloured *coloured, Question *question, Verdict verdict);
/* For an ASK_REACH, in the words of the plain analysis. */
Answer coloured_reach_answer(Coloured *coloured, Question *question, Verdict when_reached);

/* A run of the whole unfolding as one of the coloured net, replayed. Null if that fails. */
const Witness *coloured_folded_witness(Coloured *coloured, const Unfolding *unfolding, IndexList steps);

/* In ends.c. */
void ends_want_soundness(Coloured *coloured);
void ends_want_stuck(Coloured *coloured);
void ends_want_finals(Coloured *coloured);

/* In classes.c. */
Answer coloured_class(Coloured *coloured, FactId fact);

/* In guards.c: for each transition, whether some binding satisfies its guard. */
const Verdict *coloured_guards(Coloured *coloured);
