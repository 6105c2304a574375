#include "analysis/scenario/equations.h"

#include "base/checked.h"
#include "base/intern.h"

#include <string.h>

enum {
    MOST_EQUATIONS = 4 * 1000 * 1000,
    MOST_LINK_SOURCES = 16,
    MOST_PICK_STEPS = 2 * 1000 * 1000,
    MAKING_TICKS = 90,
    OPERAND_TICKS = 6,
};

/* Sets of actions, with a bit for each that an interface names and the last bit for all others. */
typedef uint64_t ActionSet;
static const ActionSet all_actions = UINT64_MAX;
static const ActionSet other_actions = (ActionSet)1 << SCENARIO_MOST_PORTS;

typedef struct {
    ActionSet held; /* these have not started */
    ActionSet done;
    uint64_t part;
} Unknown;

/*
 * The operands of a sequence or an order are each child at the three stages. Those of an interface are the two
 * children, for each way that it can be met. Otherwise they are the children.
 */
typedef struct {
    Unknown unknown;
    size_t first_operand;
    size_t operand_count;
    Index call; /* its number among the calls */
} Equation;

struct Equations {
    Arena *arena;
    const Scenario *scenario;
    ActionSet *bits; /* for each action */
    VEC(Equation) all;
    IndexVec operands;
    Index *upwards; /* each equation after its operands, unless it is a call */
    IndexVec calls;
    bool *is_possible;   /* for each call, by any solution that was complete */
    CutFinder **finders; /* for each part that is an order */
    Stake *stakes;
    Stage *stages;
    int64_t *uses;

    const Worth *worths;
    Amount *values;
};

/* ---- Making them ---- */

static const Part *part_of(const Equations *equations, const Equation *equation)
{
    return &equations->scenario->parts.items[equation->unknown.part];
}

static void add_operand(Equations *equations, Interner *known, Index part, ActionSet held, ActionSet done)
{
    Unknown unknown = {held, done, part};
    bool is_new = false;
    ARENA_PUSH(equations->arena, equations->operands, intern(known, &unknown, sizeof unknown, &is_new));
    if (is_new)
        ARENA_PUSH(equations->arena, equations->all, (Equation){.unknown = unknown});
}

/* Each link is met when its earlier events are done, or else when its later ones have not started. */
static bool add_interface_operands(Equations *equations, Interner *known, const Part *part, Unknown unknown)
{
    ActionSet sources = 0;
    EACH (link, part->links)
        sources |= equations->bits[link->before];
    sources &= ~unknown.done;
    if (__builtin_popcountll(sources) > MOST_LINK_SOURCES)
        return false;
    ActionSet unfinished = sources;
    do {
        ActionSet held = unknown.held;
        EACH (link, part->links) {
            if (unfinished & equations->bits[link->before])
                held |= link->after == NO_INDEX ? all_actions : equations->bits[link->after];
        }
        add_operand(equations, known, part->children.items[0], unknown.held, unknown.done | (sources ^ unfinished));
        add_operand(equations, known, part->children.items[1], held, unknown.done);
        unfinished = (unfinished - 1) & sources;
    } while (unfinished != sources);
    return true;
}

static bool add_operands(Equations *equations, Interner *known, Unknown unknown)
{
    const Part *part = &equations->scenario->parts.items[unknown.part];
    if (part->kind == PART_INTERFACE)
        return add_interface_operands(equations, known, part, unknown);
    bool has_stages = part->kind == PART_SEQUENCE || part->kind == PART_ORDER;
    EACH (child, part->children) {
        if (has_stages)
            add_operand(equations, known, *child, all_actions, unknown.done);
        add_operand(equations, known, *child, unknown.held, unknown.done);
        if (has_stages)
            add_operand(equations, known, *child, unknown.held, all_actions);
    }
    return true;
}

static void number_ports(Equations *equations)
{
    const Scenario *scenario = equations->scenario;
    ActionSet *bits = equations->bits = ARENA_NEW(equations->arena, ActionSet, scenario->actions.count);
    size_t count = 0;
    EACH (part, scenario->parts) {
        EACH (link, part->links) {
            if (!bits[link->before])
                bits[link->before] = (ActionSet)1 << count++;
            if (link->after != NO_INDEX && !bits[link->after])
                bits[link->after] = (ActionSet)1 << count++;
        }
    }
    for (size_t action = 0; action < scenario->actions.count; action++)
        bits[action] = bits[action] ? bits[action] : other_actions;
}

static void arrange(Equations *equations)
{
    Arena scratch = {0};
    Arena *arena = equations->arena;
    const Scenario *scenario = equations->scenario;
    GraphEdges by_part = {0};
    for (Index number = 0; number < equations->all.count; number++) {
        Equation *equation = &equations->all.items[number];
        ARENA_PUSH(&scratch, by_part, (GraphEdge){(Index)equation->unknown.part, number});
        equation->call = (Index)equations->calls.count;
        if (part_of(equations, equation)->kind == PART_CALL)
            ARENA_PUSH(arena, equations->calls, number);
    }
    Graph of_part = graph_of(&scratch, scenario->parts.count, &by_part);
    IndexList parts = scenario_parts_upwards(scenario, &scratch);
    Index *next = equations->upwards = ARENA_NEW(arena, Index, equations->all.count);
    equations->finders = ARENA_NEW(arena, CutFinder *, scenario->parts.count);
    size_t widest = 0;
    EACH (number, parts) {
        IndexList own = graph_successors(&of_part, *number);
        next = mempcpy(next, own.items, own.count * sizeof(Index));
        const Part *part = &scenario->parts.items[*number];
        if (part->kind == PART_ORDER)
            equations->finders[*number] = cut_finder_of(arena, &part->order);
        widest = part->children.count > widest ? part->children.count : widest;
    }
    equations->stakes = ARENA_NEW(arena, Stake, widest);
    equations->stages = ARENA_NEW(arena, Stage, widest);
    equations->values = ARENA_NEW(arena, Amount, equations->all.count);
    equations->is_possible = ARENA_NEW(arena, bool, equations->calls.count);
    equations->uses = ARENA_NEW(arena, int64_t, equations->all.count);
    arena_free(&scratch);
}

Equations *equations_of(Arena *arena, const Scenario *scenario, Budget *budget)
{
    Equations *equations = ARENA_NEW(arena, Equations, 1);
    *equations = (Equations){.arena = arena, .scenario = scenario};
    number_ports(equations);
    Interner known = {0};
    add_operand(equations, &known, scenario->root, 0, 0);
    bool fits = true;
    for (size_t number = 0; fits && number < equations->all.count; number++) {
        size_t first = equations->operands.count;
        fits = add_operands(equations, &known, equations->all.items[number].unknown);
        Equation *equation = &equations->all.items[number];
        equation->first_operand = first;
        equation->operand_count = equations->operands.count - first;
        fits = fits && equations->all.count + equations->operands.count / 8 < MOST_EQUATIONS &&
               budget_spend(budget, MAKING_TICKS * (Ticks)(1 + equation->operand_count));
    }
    interner_free(&known);
    if (fits)
        arrange(equations);
    return fits ? equations : NULL;
}

/* ---- One equation ---- */

typedef struct {
    Amount value;
    /* The stage of an event, the child of a choice, the busy child of a sequence, or an interface's way. */
    size_t which;
} Best;

static Amount plus(Amount a, Amount b)
{
    return a == WORTH_IMPOSSIBLE || b == WORTH_IMPOSSIBLE ? WORTH_IMPOSSIBLE : a + b;
}

static void offer(Best *best, Amount value, size_t which)
{
    if (value > best->value)
        *best = (Best){value, which};
}

static Best best_of_event(const Equations *equations, Unknown unknown, Index action)
{
    bool is_held = unknown.held & equations->bits[action];
    bool is_done = unknown.done & equations->bits[action];
    Best best = {is_done ? WORTH_IMPOSSIBLE : 0, STAGE_WAITING};
    if (!is_held && !is_done)
        offer(&best, equations->worths[action].busy, STAGE_BUSY);
    if (!is_held)
        offer(&best, equations->worths[action].done, STAGE_DONE);
    return best;
}

/* The children before the busy one are done, and those after it wait. */
static Best best_of_sequence(const Amount *values, const Index *operands, size_t count)
{
    Best best = {count > 0 ? WORTH_IMPOSSIBLE : 0, 0};
    Amount done = 0;
    for (size_t child = 0; child < count; child++, operands += STAGE_COUNT) {
        best.value = plus(best.value, values[operands[STAGE_WAITING]]);
        offer(&best, plus(done, values[operands[STAGE_BUSY]]), child);
        done = plus(done, values[operands[STAGE_DONE]]);
    }
    return best;
}

static Amount best_of_order(Equations *equations, const Equation *equation, Stage *stages, Budget *budget)
{
    const Index *operands = equations->operands.items + equation->first_operand;
    size_t count = 0;
    for (Index node = 0; node < equation->operand_count / STAGE_COUNT; node++, operands += STAGE_COUNT) {
        Stake stake = {{equations->values[operands[0]], equations->values[operands[1]], equations->values[operands[2]]},
                       node};
        if (stake.worth[0] || stake.worth[1] || stake.worth[2])
            equations->stakes[count++] = stake;
    }
    return cut_find(equations->finders[equation->unknown.part], (StakeList){equations->stakes, count}, stages, budget);
}

/* Not for a call. */
static Best best_of(Equations *equations, const Equation *equation, Stage *stages, Budget *budget)
{
    const Part *part = part_of(equations, equation);
    const Index *operands = equations->operands.items + equation->first_operand;
    const Amount *values = equations->values;
    Best best = {WORTH_IMPOSSIBLE, 0};
    switch (part->kind) {
    case PART_EVENT:
        return best_of_event(equations, equation->unknown, part->action);
    case PART_SEQUENCE:
        return best_of_sequence(values, operands, part->children.count);
    case PART_ORDER:
        return (Best){best_of_order(equations, equation, stages, budget), 0};
    case PART_CHOICE:
        for (size_t i = 0; i < equation->operand_count; i++)
            offer(&best, values[operands[i]], i);
        return best;
    case PART_INTERFACE:
        for (size_t i = 0; i < equation->operand_count; i += 2)
            offer(&best, plus(values[operands[i]], values[operands[i + 1]]), i);
        return best;
    default:
        best.value = 0;
        for (size_t i = 0; i < equation->operand_count; i++)
            best.value = plus(best.value, values[operands[i]]);
        return best;
    }
}

/* Adds the operands that make up the equation's value, the last child first. Returns Best's `which`. */
static size_t add_used(IndexVec *used, Equations *equations, const Equation *equation, Budget *budget)
{
    const Part *part = part_of(equations, equation);
    const Index *operands = equations->operands.items + equation->first_operand;
    size_t which = best_of(equations, equation, equations->stages, budget).which;
    budget_spend(budget, OPERAND_TICKS * (Ticks)(4 + equation->operand_count));
    if (part->kind == PART_CHOICE) {
        VEC_PUSH(*used, operands[which]);
        return which;
    }
    for (size_t child = part->children.count; child-- > 0;) {
        size_t operand = which + child;
        if (part->kind == PART_ORDER)
            operand = STAGE_COUNT * child + equations->stages[child];
        else if (part->kind == PART_SEQUENCE)
            operand = STAGE_COUNT * child + (size_t)(child <= which) + (size_t)(child < which);
        VEC_PUSH(*used, operands[operand]);
    }
    return which;
}

/* ---- Solving ---- */

static bool pass(Equations *equations, Budget *budget)
{
    for (size_t i = 0; i < equations->all.count; i++) {
        Index number = equations->upwards[i];
        const Equation *equation = &equations->all.items[number];
        if (part_of(equations, equation)->kind == PART_CALL)
            continue;
        Amount value = equations->values[number] = best_of(equations, equation, NULL, budget).value;
        if (value > WORTH_LIMIT || (value < -WORTH_LIMIT && value != WORTH_IMPOSSIBLE))
            return false;
    }
    return budget_spend(budget, OPERAND_TICKS * (Ticks)(2 * equations->all.count + equations->operands.count / 2));
}

static Index body_of(const Equations *equations, Index call)
{
    return call == NO_INDEX
               ? 0
               : equations->operands.items[equations->all.items[equations->calls.items[call]].first_operand];
}

Amount equations_worth(const Equations *equations, Index call)
{
    return equations->values[body_of(equations, call)];
}

static void forget_calls(Equations *equations, const Worth *worths)
{
    equations->worths = worths;
    EACH (call, equations->calls)
        equations->values[*call] = WORTH_IMPOSSIBLE;
}

/* Lets each call go one level deeper. Returns whether that changed anything. */
static bool deepen_calls(Equations *equations)
{
    bool changed = false;
    for (Index call = 0; call < equations->calls.count; call++) {
        changed |= equations->values[equations->calls.items[call]] != equations_worth(equations, call);
        equations->values[equations->calls.items[call]] = equations_worth(equations, call);
    }
    return changed;
}

/*
 * Any cut of a part can be made one of the whole, with all before it done and all after it waiting. So where one
 * unknown has no bound, the whole has none.
 */
WorstCut equations_solve(Equations *equations, const Worth *worths, Amount allowance, Budget *budget)
{
    forget_calls(equations, worths);
    for (size_t passes = 0; passes <= equations->calls.count + 1; passes++) {
        if (!pass(equations, budget))
            return WORST_UNKNOWN;
        if (equations->values[0] > allowance)
            return WORST_BEYOND;
        if (deepen_calls(equations))
            continue;
        for (Index call = 0; call < equations->calls.count; call++)
            equations->is_possible[call] = equations_worth(equations, call) != WORTH_IMPOSSIBLE;
        return WORST_WITHIN;
    }
    return WORST_BEYOND;
}

bool equations_find_depth(Equations *equations, uint64_t *depth, Amount allowance, Budget *budget)
{
    forget_calls(equations, equations->worths);
    for (*depth = 0; pass(equations, budget); ++*depth) {
        if (equations->values[0] > allowance)
            return true;
        deepen_calls(equations);
    }
    return false;
}

bool equations_picks(Equations *equations, Picks *picks, Budget *budget)
{
    IndexVec open = {0};
    VEC_PUSH(open, 0);
    for (size_t steps = 0; open.count > 0 && steps < MOST_PICK_STEPS && budget_spend(budget, 0); steps++) {
        const Equation *equation = &equations->all.items[VEC_POP(open)];
        size_t which = add_used(&open, equations, equation, budget);
        if (part_of(equations, equation)->kind == PART_CHOICE)
            VEC_PUSH(*picks, (Pick){.taken = (Index)which});
    }
    bool complete = open.count == 0 && budget_spend(budget, 0);
    VEC_FREE(open);
    return complete;
}

size_t equations_call_count(const Equations *equations)
{
    return equations->calls.count;
}

bool equations_assume(Equations *equations, const Worth *worths, const Amount *calls, Budget *budget)
{
    equations->worths = worths;
    for (size_t call = 0; call < equations->calls.count; call++)
        equations->values[equations->calls.items[call]] = equations->is_possible[call] ? calls[call] : WORTH_IMPOSSIBLE;
    return pass(equations, budget);
}

bool equations_tally(Equations *equations, Index call, CutTally tally, Budget *budget)
{
    int64_t *uses = memset(equations->uses, 0, equations->all.count * sizeof(int64_t));
    uses[body_of(equations, call)] = 1;
    IndexVec used = {0};
    bool fits = true;
    for (size_t i = equations->all.count; fits && i-- > 0;) {
        Index number = equations->upwards[i];
        const Equation *equation = &equations->all.items[number];
        const Part *part = part_of(equations, equation);
        if (uses[number] == 0 || part->kind == PART_CALL)
            continue;
        used.count = 0;
        size_t which = add_used(&used, equations, equation, budget);
        EACH (operand, used)
            fits = fits && checked_add(&uses[*operand], uses[*operand], uses[number]);
        int64_t *counts = which == STAGE_BUSY ? tally.busy : tally.done;
        if (part->kind == PART_EVENT && which != STAGE_WAITING)
            fits = checked_add(&counts[part->action], counts[part->action], uses[number]);
    }
    for (size_t each = 0; each < equations->calls.count; each++)
        tally.calls[each] = uses[equations->calls.items[each]];
    VEC_FREE(used);
    return fits && budget_spend(budget, (Ticks)equations->all.count);
}
