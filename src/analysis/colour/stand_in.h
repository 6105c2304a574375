/*
 * A plain net that stands in for the coloured one, with the general engines at work on it. The skeleton has all runs of
 * the coloured net and more, so it only refutes. An unfolding has the same runs, and that of a quotient has them up to
 * colours that behave alike.
 */
#pragma once

#include "analysis/colour/board.h"
#include "analysis/colour/quotient.h"
#include "analysis/colour/unfolding.h"
#include "analysis/inquiry.h"

typedef struct {
    bool posed;
    Goal *goal;   /* or null */
    Tokens shown; /* the highest value of a peak that the board has heard of */
} Posed;

typedef struct {
    Board *board;
    const Net *net;
    const Unfolding *unfolding; /* null for the skeleton */
    const Quotient *quotient;   /* or null */
    const char *method;
    FactsOptions options;
    Facts *facts;
    VEC(Posed) posed;        /* for each question */
    bool idle;               /* the engines of `facts` have nothing to try */
    Question *side_question; /* an ASK_RETURN, which needs a task of its own */
    Facts *side;
    Ticks main_spent;
    Ticks side_spent;
    bool memory_ran_out;
} StandIn;

void stand_in_open(StandIn *view, Board *board, const Net *net, const FactsOptions *options);
void stand_in_close(StandIn *view);

/* Spends about `slice`, never more than is left of the budget. Returns whether it has more to try. */
bool stand_in_advance(StandIn *view, Budget *budget, Ticks slice);

/* In stand_in_reports.c: tells the board what the engines have found out. */
void stand_in_report(StandIn *view, Question *question, Budget *budget);
void stand_in_report_return(StandIn *view, Budget *budget);
