#include "analysis/structure/classes.h"

#include "analysis/conflict/unary.h"
#include "analysis/hitting/subclass.h"
#include "analysis/structure/class_check.h"

#include <assert.h>

void class_blame(ClassCheck *check, Index node)
{
    if (check->blamed[node])
        return;
    check->blamed[node] = true;
    ARENA_PUSH(check->arena, check->elements, flow_element(check->flow, node));
}

void class_breach(ClassCheck *check, Index node, const char *format, ...)
{
    class_blame(check, node);
    if (check->why)
        return;
    va_list arguments;
    va_start(arguments, format);
    check->why = arena_vformat(check->arena, format, arguments);
    va_end(arguments);
}

const char *class_name(const ClassCheck *check, Index node)
{
    return net_node(check->net, flow_element(check->flow, node))->name;
}

enum {
    MOST_TESTS = 3,
};

typedef void ClassTest(ClassCheck *check);

/*
 * A class holds when all of its tests pass, and the first that fails explains it. The classes that are known for what
 * they imply about behaviour allow no inhibitor or reset arc, since one such arc voids their theorems.
 */
static ClassTest *const class_tests[FACT_COUNT][MOST_TESTS] = {
    [FACT_ORDINARY] = {check_ordinary},
    [FACT_LOOP_FREE] = {check_loop_free},
    [FACT_STATE_MACHINE] = {check_no_inhibitor_or_reset, check_ordinary, check_state_machine},
    [FACT_MARKED_GRAPH] = {check_no_inhibitor_or_reset, check_ordinary, check_marked_graph},
    [FACT_SIMPLE_FREE_CHOICE] = {check_no_inhibitor_or_reset, check_ordinary, check_simple_free_choice},
    [FACT_FREE_CHOICE] = {check_no_inhibitor_or_reset, check_ordinary, check_free_choice},
    [FACT_ASYMMETRIC_CHOICE] = {check_no_inhibitor_or_reset, check_ordinary, check_asymmetric_choice},
    [FACT_CONNECTED] = {check_connected},
    [FACT_STRONGLY_CONNECTED] = {check_strongly_connected},
    [FACT_CONSERVATIVE] = {check_conservative},
    [FACT_SUBCONSERVATIVE] = {check_subconservative},
    [FACT_WORKFLOW] = {check_workflow},
    [FACT_FSM] = {check_no_inhibitor_or_reset, check_fsm},
    [FACT_SEQUENTIAL_FSM] = {check_no_inhibitor_or_reset, check_fsm, check_one_token},
    [FACT_CONCURRENT_FSM] = {check_no_inhibitor_or_reset, check_fsm},
    [FACT_BPP] = {check_no_inhibitor_or_reset, check_bpp},
    [FACT_CCS] = {check_no_inhibitor_or_reset, check_ccs},
    [FACT_DISTINCT] = {check_distinct},
    [FACT_STATICALLY_ACYCLIC] = {check_statically_acyclic},
    [FACT_STATICALLY_REDUCED] = {check_statically_reduced},
};

Answer class_answer(const Net *net, const Shape *shape, FactId fact, Arena *arena)
{
    const Unmodelled *hidden_by = net_hidden_by(net);
    if (hidden_by)
        return (Answer){.why = arena_format(arena, "the net uses what is not modelled: %s", hidden_by->what)};
    if (fact == FACT_PROCESS_HITTING)
        return subclass_answer(arena, net);

    if (fact == FACT_UNARY_REGULAR)
        return unary_answer(net, arena);
    assert(class_tests[fact][0]);
    Arena scratch = {0};
    ClassCheck check = {.net = net, .shape = shape, .flow = &shape->flow, .arena = arena, .scratch = &scratch};
    check.blamed = ARENA_NEW(&scratch, bool, shape->flow.forward.node_count);
    for (size_t i = 0; i < MOST_TESTS && class_tests[fact][i] && !check.why; i++)
        class_tests[fact][i](&check);
    arena_free(&scratch);
    return (Answer){
        .verdict = check.why ? VERDICT_FAILS : VERDICT_HOLDS,
        .method = "structure",
        .why = check.why ? check.why : fact_info(fact)->meaning,
        .elements = check.elements,
    };
}
