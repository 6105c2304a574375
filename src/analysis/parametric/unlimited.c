#include "analysis/parametric/unlimited.h"

#include "analysis/explore/omega.h"
#include "base/checked.h"

static bool compares(const Formula *formula, const Tokens *marking)
{
    Wide value = 0;
    int endless = 0; /* the factors of an upward comparison have one sign */
    EACH (term, formula->sum) {
        if (marking[term->place] == OMEGA && term->factor != 0)
            endless = term->factor > 0 ? 1 : -1;
        else
            value += (Wide)term->factor * marking[term->place];
    }
    int order = endless ? endless : (value > formula->constant) - (value < formula->constant);
    const bool outcomes[] = {
        [RELATION_LESS] =
            order<0, [RELATION_AT_MOST] = order <= 0, [RELATION_EQUAL] = order == 0, [RELATION_UNEQUAL] = order != 0,
                  [RELATION_AT_LEAST] = order >= 0, [RELATION_GREATER] = order> 0};
    return outcomes[formula->relation];
}

static bool is_met(const OmegaTree *tree, const Formula *formula)
{
    if (formula->kind == FORMULA_COMPARE)
        return compares(formula, tree->marking);
    size_t met = 0;
    EACH (transition, formula->transitions)
        met += omega_enables(tree, *transition);
    EACH (operand, formula->operands)
        met += is_met(tree, *operand);
    return formula->kind == FORMULA_AND ? met == formula->operands.count : (met > 0) != (formula->kind == FORMULA_NOT);
}

static const IndexList *omega_needs_of(Arena *arena, const Range *range)
{
    const Net *family = range->family;
    IndexList *needs = ARENA_NEW(arena, IndexList, family->transitions.count);
    for (Index transition = 0; transition < family->transitions.count; transition++) {
        IndexVec places = {0};
        ArcList arcs = net_transition_arcs(family, transition);
        EACH (arc, arcs) {
            if (arc->kind != ARC_OUTPUT && range_varies(range, arc->amount))
                ARENA_PUSH(arena, places, arc->place);
        }
        needs[transition] = index_list(places);
    }
    return needs;
}

/* A weight is not negative at the least valuation, and grows by 1 or more with each of its parameters. */
static void outweigh(const Range *range, Tokens count, Tokens *valuation)
{
    for (size_t i = 0; i < range->count; i++)
        valuation[i] = range->least[i] + (range->roles[i] == IN_INPUT ? count + 1 : 0);
}

static const System *least_system(Arena *arena, const Range *range)
{
    Span fault = {0};
    const Net *instance = net_instance(arena, range->family, range->least, &fault);
    Net *counted = net_with_counters(arena, instance, range->family);
    for (size_t i = 0; i < range->count; i++)
        counted->places.items[instance->places.count + i].initial = range->least[i];
    return system_of_net(counted, arena);
}

Verdict unlimited_covers(const Range *range, const Formula *formula, Workspace *workspace, Ticks ticks,
                         Tokens *too_heavy)
{
    Arena arena = {0};
    Task *task = task_open(workspace, least_system(&arena, range));
    Budget budget = budget_of(ticks, workspace->deadline);
    OmegaTree tree;
    omega_open(&tree, task, omega_needs_of(&arena, range));
    OmegaStep last = task->system->features == FEATURES_NONE ? OMEGA_EXPANDED : OMEGA_NO_ROOM;
    bool covers = false;
    while (!covers && last == OMEGA_EXPANDED && budget_spend(&budget, 200)) {
        last = omega_step(&tree, &budget);
        covers = last == OMEGA_EXPANDED && is_met(&tree, formula);
    }
    outweigh(range, tree.highest_finite, too_heavy);
    workspace->spent += budget.spent + 100 * task->system->size;
    omega_close(&tree);
    task_close(task);
    arena_free(&arena);
    return covers ? VERDICT_HOLDS : last == OMEGA_COMPLETE ? VERDICT_FAILS : VERDICT_UNKNOWN;
}
