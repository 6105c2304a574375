/* What the tests for the classes share. Each test blames the elements that break its class, or none. */
#pragma once

#include "analysis/structure/shape.h"

typedef struct {
    const Net *net;
    const Shape *shape;
    const Flow *flow;
    Arena *arena;    /* for the answer */
    Arena *scratch;  /* freed when the test ends */
    const char *why; /* null while the class holds */
    Elements elements;
    bool *blamed; /* for each node of the flow */
} ClassCheck;

/* Adds a node of the flow to the elements, once. */
void class_blame(ClassCheck *check, Index node);
/* Blames a node for a breach. The first breach gives the reason. */
void class_breach(ClassCheck *check, Index node, const char *format, ...) __attribute__((format(printf, 3, 4)));
/* The display name of a node of the flow. */
const char *class_name(const ClassCheck *check, Index node);

/* local_classes.c: each node is judged by its own arcs. */
void check_ordinary(ClassCheck *check);
void check_no_inhibitor_or_reset(ClassCheck *check);
void check_loop_free(ClassCheck *check);
void check_state_machine(ClassCheck *check);
void check_marked_graph(ClassCheck *check);
void check_conservative(ClassCheck *check);
void check_subconservative(ClassCheck *check);
void check_fsm(ClassCheck *check);
void check_one_token(ClassCheck *check);
void check_bpp(ClassCheck *check);
void check_ccs(ClassCheck *check);
void check_distinct(ClassCheck *check);

/* choice_classes.c: how transitions share their input places. */
void check_simple_free_choice(ClassCheck *check);
void check_free_choice(ClassCheck *check);
void check_asymmetric_choice(ClassCheck *check);

/* path_classes.c: where the arcs lead. */
void check_connected(ClassCheck *check);
void check_strongly_connected(ClassCheck *check);
void check_workflow(ClassCheck *check);
void check_statically_acyclic(ClassCheck *check);
void check_statically_reduced(ClassCheck *check);
