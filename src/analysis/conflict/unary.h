/* Nets whose arcs are all of the form a.S + b.X over one sort. A plain net is one with a single colour. */
#pragma once

#include "analysis/answer.h"
#include "analysis/conflict/link.h"

typedef struct {
    const Net *net;
    const Sort *sort; /* null for a plain net */
    int64_t colours;
    const Link *links; /* for each arc: from a colour of its transition to those of its place */
} UnaryNet;

/* The fact `unary-regular`, for a net whose behaviour is not hidden. */
Answer unary_answer(const Net *net, Arena *arena);

/*
 * Also takes places of dots, which the class does not allow: all colours share one as they share S. Returns false when
 * the net has no such form.
 */
bool unary_form(UnaryNet *unary, const Net *net, Arena *arena);
/* The form of a net with its colours ignored. The steps that choose a network's start compete for nothing. */
UnaryNet unary_colour_blind(const Net *net, Arena *arena);

/* Whether the transition has one binding for each of several colours, and not just one. */
bool unary_is_coloured(const UnaryNet *unary, Index transition);

static inline Link unary_link(const UnaryNet *unary, const Arc *arc)
{
    return unary->links[arc - unary->net->arcs.items];
}

/* A transition competes for what it takes, resets or reads. Two that only read do not compete. */
static inline bool arc_takes(const Arc *arc)
{
    return arc->kind == ARC_INPUT || arc->kind == ARC_RESET;
}

static inline bool arc_claims(const Arc *arc)
{
    return arc_takes(arc) || arc->kind == ARC_READ;
}
