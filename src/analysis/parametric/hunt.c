#include "analysis/parametric/hunt.h"

#include "analysis/parametric/relaxation.h"
#include "analysis/parametric/symbolic.h"
#include "analysis/parametric/unlimited.h"
#include "base/checked.h"

enum {
    FIRST_ROUND = 4000000,
    MOST_TRIED = 200,
};

/* The ways to end a hunt. They take turns with growing budgets, and each says when it has no more to give. */
typedef struct {
    Hunt *hunt;
    Quarry quarry;
    Tokens *next_small; /* the first of the small valuations that is not yet decided */
    bool small_are_done;
    bool relaxation_is_done;
    bool symbolic_is_done;
    bool unlimited_is_done;
} Chase;

static Tokens *valuation_copy(const Hunt *hunt, const Tokens *valuation)
{
    return ARENA_COPY(&hunt->facts->arena, Tokens, valuation, hunt->range.count);
}

static void rule_out(Chase *chase, const char *method, const char *why)
{
    chase->quarry.exists = VERDICT_FAILS;
    chase->quarry.answer = (Answer){.method = method, .why = why};
}

/* Where no other valuation is a better try than the least, that one decides. */
static bool least_decides(const Hunt *hunt)
{
    unsigned better = hunt->wants_reach ? HELPS : IN_INPUT;
    return hunt->range.varying.count == 0 || (hunt->is_ordered && !(hunt->range.all_roles & better));
}

static void try_small_valuations(Chase *chase, Ticks ticks)
{
    Hunt *hunt = chase->hunt;
    Quarry *quarry = &chase->quarry;
    Ticks end = hunt->facts->workspace.spent + ticks;
    while (!chase->small_are_done && hunt->facts->workspace.spent < end && hunt_left(hunt) > 0) {
        Answer answer = {0};
        bool is_allowed = hunt_try(hunt, chase->next_small, ticks, &answer);
        if (is_allowed && answer.verdict == VERDICT_UNKNOWN)
            return;
        if (answer.verdict == hunt->wanted) {
            *quarry = (Quarry){VERDICT_HOLDS, chase->next_small, answer, true, quarry->tried};
            return;
        }
        if (is_allowed && least_decides(hunt)) {
            const char *lead = hunt->range.varying.count > 0 ? "the least valuation decides for all, and there " : "";
            rule_out(chase, answer.method, arena_format(&hunt->facts->arena, "%s%s", lead, answer.why));
            return;
        }
        chase->small_are_done = ++quarry->tried == MOST_TRIED || !range_next(&hunt->range, chase->next_small);
    }
}

static bool relaxation_suits(const Hunt *hunt)
{
    const Range *range = &hunt->range;
    bool only_gains = range->is_monotone && formula_is_upward(hunt->target);
    bool arcs_vary = range->all_roles & (IN_INPUT | IN_OUTPUT);
    /* There, what is enabled in the relaxation says nothing of the family, unless too much is no harm. */
    return only_gains || !arcs_vary || (range->is_monotone && !formula_tests_varying_arc(range, hunt->target)) ||
           !formula_tests_transitions(hunt->target);
}

static void follow_relaxed_run(Chase *chase, const Relaxation *relaxation, Answer relaxed, Arena *scratch)
{
    Hunt *hunt = chase->hunt;
    Tokens *valuation = valuation_copy(hunt, hunt->range.least);
    IndexVec steps = {0};
    relaxation_read(relaxation, scratch, &hunt->range, relaxed.witness->steps, valuation, &steps);
    Answer answer = {.method = relaxed.method, .why = "such a marking is reached"};
    if (hunt_replay(hunt, valuation, index_list(steps), &answer))
        chase->quarry = (Quarry){VERDICT_HOLDS, valuation, answer, false, chase->quarry.tried};
}

static void try_relaxation(Chase *chase, Ticks ticks)
{
    Hunt *hunt = chase->hunt;
    Arena scratch = {0};
    Relaxation relaxation;
    bool only_gains = hunt->range.is_monotone && formula_is_upward(hunt->target);
    chase->relaxation_is_done =
        !relaxation_suits(hunt) || !relaxation_make(&relaxation, &scratch, &hunt->range, only_gains);
    if (!chase->relaxation_is_done) {
        Formula both = {.kind = FORMULA_AND};
        ARENA_PUSH(&scratch, both.operands, relaxation.started);
        ARENA_PUSH(&scratch, both.operands, hunt->target);
        Answer answer = hunt_ask(hunt, relaxation.net, &(Statement){.kind = STATEMENT_CAN, .formula = &both}, ticks);
        chase->relaxation_is_done = answer.verdict != VERDICT_UNKNOWN;
        if (answer.verdict == VERDICT_FAILS)
            rule_out(chase, answer.method,
                     arena_format(&hunt->facts->arena, "with any number for each parameter, %s", answer.why));
        if (answer.verdict == VERDICT_HOLDS)
            follow_relaxed_run(chase, &relaxation, answer, &scratch);
    }
    arena_free(&scratch);
}

static void try_symbolic(Chase *chase, Ticks ticks)
{
    Hunt *hunt = chase->hunt;
    SymbolicOutcome outcome = symbolic_refute(&hunt->range, hunt->target, &hunt->facts->workspace, ticks);
    chase->symbolic_is_done = outcome != SYMBOLIC_UNFINISHED;
    if (outcome == SYMBOLIC_REFUTES)
        rule_out(chase, "symbolic-equation", "the state equation has no such solution, whatever the parameters are");
}

static bool run_needs_no_varying_input(const Hunt *hunt, IndexList run)
{
    EACH (step, run) {
        ArcList arcs = net_transition_arcs(hunt->range.family, *step);
        EACH (arc, arcs) {
            if (arc->kind != ARC_OUTPUT && range_varies(&hunt->range, arc->amount))
                return false;
        }
    }
    return !formula_tests_varying_arc(&hunt->range, hunt->target);
}

/* Reset arcs void the tree. But a run that does without the transitions whose inputs vary serves every valuation. */
static void try_heavy_inputs(Chase *chase, Ticks ticks)
{
    Hunt *hunt = chase->hunt;
    Tokens *heavy = valuation_copy(hunt, hunt->range.least);
    for (size_t i = 0; i < hunt->range.count; i++)
        heavy[i] += hunt->range.roles[i] == IN_INPUT ? 1000 : 0;
    Answer answer = {0};
    chase->unlimited_is_done = !hunt_try(hunt, heavy, ticks, &answer) || answer.verdict != VERDICT_UNKNOWN;
    if (answer.verdict == hunt->wanted)
        chase->quarry = (Quarry){VERDICT_HOLDS, heavy, answer, false, chase->quarry.tried};
    else if (answer.witness && run_needs_no_varying_input(hunt, answer.witness->steps))
        rule_out(chase, answer.method, "a run gets there that no parameter can hinder");
}

static void try_unlimited(Chase *chase, Ticks ticks)
{
    Hunt *hunt = chase->hunt;
    if (hunt->range.has_resets) {
        try_heavy_inputs(chase, ticks);
        return;
    }
    Tokens *too_heavy = valuation_copy(hunt, hunt->range.least);
    Verdict covers = unlimited_covers(&hunt->range, hunt->target, &hunt->facts->workspace, ticks, too_heavy);
    Answer never = {hunt->wanted, "karp-miller", .why = "the net cannot gather enough tokens for the weights"};
    if (covers == VERDICT_HOLDS)
        rule_out(chase, "karp-miller", "where a weight varies, the net can gather as many tokens as it takes");
    if (covers == VERDICT_FAILS)
        chase->quarry = (Quarry){VERDICT_HOLDS, too_heavy, never, false, chase->quarry.tried};
}

static bool is_open(const Chase *chase)
{
    return chase->quarry.exists == VERDICT_UNKNOWN && hunt_left(chase->hunt) > 0;
}

/* Then a run of the relaxation always is one of the family, so nothing else is worth a turn. */
static bool relaxation_is_exact(const Hunt *hunt)
{
    const Range *range = &hunt->range;
    return hunt->is_ordered || (range->is_distinct && !(range->all_roles & (IN_INPUT | IN_OUTPUT)));
}

Quarry hunt_run(Hunt *hunt)
{
    bool seeks_run = hunt->target && hunt->wants_reach && !least_decides(hunt);
    bool seeks_no_run = hunt->target && !hunt->wants_reach && hunt->is_ordered && !least_decides(hunt);
    Chase chase = {hunt, .next_small = valuation_copy(hunt, hunt->range.least), .relaxation_is_done = !seeks_run,
                   .symbolic_is_done = !seeks_run, .unlimited_is_done = !seeks_no_run};
    if (least_decides(hunt))
        try_small_valuations(&chase, hunt_left(hunt));
    else if (seeks_run && relaxation_is_exact(hunt))
        try_relaxation(&chase, hunt_left(hunt));
    for (Ticks ticks = FIRST_ROUND; is_open(&chase); ticks = min_i64(3 * ticks, hunt_left(hunt))) {
        if (!chase.unlimited_is_done)
            try_unlimited(&chase, ticks);
        if (is_open(&chase))
            try_small_valuations(&chase, ticks);
        if (is_open(&chase) && !chase.relaxation_is_done)
            try_relaxation(&chase, ticks);
        if (is_open(&chase) && !chase.symbolic_is_done)
            try_symbolic(&chase, 10 * min_i64(ticks, hunt_left(hunt) / 10));
        if (chase.small_are_done && chase.relaxation_is_done && chase.symbolic_is_done && chase.unlimited_is_done)
            break;
        hunt->facts->workspace.spent += ticks / 8 + 1;
    }
    return chase.quarry;
}
