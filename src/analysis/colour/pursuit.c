#include "analysis/colour/pursuit.h"

#include "analysis/colour/skeleton.h"
#include "analysis/reasons.h"
#include "base/checked.h"

#include <string.h>

enum {
    DEFAULT_MOST_TRANSITIONS = 10 * 1000 * 1000,
    LEAST_TURN = 100000,
    FIRST_ALLOWANCE = 8000000, /* unfolds some thousand transitions */
    ALLOWANCE_GROWTH = 8,
    UNFOLDING_SHARE = 3, /* of the whole budget, at most */
    LATECOMER_SHARE = 20,
    VAST_MARKING = 1 << 21, /* colours in one place */
    VAST_WALK_SHARE = 30,
    /* The engines find shorter runs than walks do, so they get a head start on a small unfolding. */
    WALK_DELAY = 400000,
    SMALL_UNFOLDING = 20000, /* arcs */
};

static const char *const methods[PROVER_COUNT] = {"skeleton", "colour-classes", "unfolding", "colour-walk"};

UnfoldOptions unfold_options_for(const FactsOptions *options)
{
    return (UnfoldOptions){.most_transitions =
                               options->max_unfolding ? options->max_unfolding : DEFAULT_MOST_TRANSITIONS,
                           .most_bytes = workspace_for(options).memory_limit / 2};
}

void pursuit_open(Pursuit *pursuit, const Net *net, const FactsOptions *options, Ticks whole)
{
    *pursuit = (Pursuit){.options = *options, .whole = whole, .budget = budget_of(whole, options->deadline)};
    board_open(&pursuit->board, net);
    for (ProverKind kind = 0; kind < PROVER_COUNT; kind++) {
        pursuit->provers[kind].allowance = FIRST_ALLOWANCE;
        pursuit->provers[kind].out = options->only_engine && strcmp(options->only_engine, methods[kind]) != 0;
    }
    pursuit->provers[PROVER_WALK].due = WALK_DELAY;
}

void pursuit_close(Pursuit *pursuit)
{
    for (ProverKind kind = 0; kind < PROVER_COUNT; kind++) {
        stand_in_close(&pursuit->provers[kind].view);
        unfolding_free(pursuit->provers[kind].unfolding);
    }
    unfolding_free(pursuit->structure);
    walk_close(pursuit->walk);
    board_close(&pursuit->board);
    arena_free(&pursuit->arena);
}

/* ---- Making views ---- */

static bool may_grow(const Pursuit *pursuit, const Prover *prover)
{
    return !prover->unfolding || (prover->unfolding->status == UNFOLD_OUT_OF_EFFORT &&
                                  prover->allowance / ALLOWANCE_GROWTH < pursuit->whole / UNFOLDING_SHARE);
}

static void try_unfolding(Pursuit *pursuit, Prover *prover, const Net *net)
{
    UnfoldOptions options = unfold_options_for(&pursuit->options);
    Budget budget = budget_of(min_i64(prover->allowance, pursuit->whole / UNFOLDING_SHARE), pursuit->options.deadline);
    unfolding_free(prover->unfolding);
    prover->unfolding = unfold(net, &options, &budget);
    prover->allowance = min_i64(prover->allowance, INT64_MAX / 2 / ALLOWANCE_GROWTH) * ALLOWANCE_GROWTH;
    pursuit->budget.spent += budget.spent;
    pursuit->timed_out |= !prover->unfolding->net && deadline_passed(budget.deadline);
}

const Unfolding *pursuit_unfolding(Pursuit *pursuit)
{
    Prover *prover = &pursuit->provers[PROVER_UNFOLDING];
    if (may_grow(pursuit, prover)) {
        prover->allowance = pursuit->whole;
        try_unfolding(pursuit, prover, pursuit->board.net);
    }
    return prover->unfolding;
}

const Unfolding *pursuit_structure(Pursuit *pursuit)
{
    if (pursuit->structure)
        return pursuit->structure;
    UnfoldOptions options = unfold_options_for(&pursuit->options);
    Budget budget = budget_of(pursuit->whole / UNFOLDING_SHARE, pursuit->options.deadline);
    options.any_colours = true;
    pursuit->structure = unfold(pursuit->board.net, &options, &budget);
    pursuit->timed_out |= !pursuit->structure->net && deadline_passed(budget.deadline);
    return pursuit->structure;
}

static void open_view(Pursuit *pursuit, ProverKind kind, const Net *net)
{
    Prover *prover = &pursuit->provers[kind];
    FactsOptions options = pursuit->options;
    size_t memory = workspace_for(&options).memory_limit;
    /* Two views, one with a second task, may be at work together. */
    options.max_memory =
        (memory - (prover->unfolding ? prover->unfolding->bytes : 0)) / (prover->unfolding ? 3 : 8) + 1;
    stand_in_open(&prover->view, &pursuit->board, net, &options);
    prover->view.unfolding = prover->unfolding;
    prover->view.quotient = kind == PROVER_QUOTIENT ? pursuit->quotient : NULL;
    prover->view.method = methods[kind];
}

static void make_view(Pursuit *pursuit, ProverKind kind)
{
    Prover *prover = &pursuit->provers[kind];
    const Net *net = pursuit->board.net;
    if (kind == PROVER_SKELETON) {
        const Net *skeleton = skeleton_of(&pursuit->arena, net);
        if (skeleton)
            open_view(pursuit, kind, skeleton);
        prover->out = !skeleton;
        return;
    }
    if (kind == PROVER_QUOTIENT && !prover->unfolding)
        pursuit->quotient = quotient_of(&pursuit->arena, net);
    if (kind == PROVER_QUOTIENT && !pursuit->quotient) {
        prover->out = true;
        return;
    }
    if (may_grow(pursuit, prover))
        try_unfolding(pursuit, prover, kind == PROVER_QUOTIENT ? pursuit->quotient->net : net);
    if (prover->unfolding->net)
        open_view(pursuit, kind, prover->unfolding->net);
    else
        prover->out = !may_grow(pursuit, prover);
}

/* ---- Turns ---- */

/* No run that the effort pays for moves more than a sliver of such a net's tokens, so long walks find little. */
static bool is_vast(const Net *net)
{
    EACH (place, net->places) {
        if (place->initial_colours->breadth > VAST_MARKING)
            return true;
    }
    return false;
}

static bool is_left_over(const Question *question)
{
    return question->sought && question->needs_all_colours;
}

static bool has_work(const Pursuit *pursuit, ProverKind kind)
{
    const Prover *prover = &pursuit->provers[kind];
    const Board *board = &pursuit->board;
    if (prover->out || prover->idle_version == board->version)
        return false;
    if (kind == PROVER_WALK)
        return walk_has_work(board) && (prover->spent < pursuit->whole / VAST_WALK_SHARE || !is_vast(board->net));
    /* A quotient is no larger than the net, and leaves at most two questions to it. */
    bool is_replaced = kind == PROVER_UNFOLDING && (pursuit->quotient || !pursuit->provers[PROVER_QUOTIENT].out);
    return !is_replaced || is_left_over(board->reversible) || is_left_over(board->acyclic);
}

static Ticks share_of(const Pursuit *pursuit, ProverKind kind)
{
    const Net *exact = pursuit->provers[pursuit->quotient ? PROVER_QUOTIENT : PROVER_UNFOLDING].view.net;
    bool is_small = exact && exact->arcs.count <= SMALL_UNFOLDING;
    if (kind == PROVER_SKELETON)
        return is_small ? 1 : 3;
    if (kind == PROVER_WALK)
        return is_small ? 1 : 8;
    /* An attempt that fails is lost, so the others get their chance before the next and larger one. */
    return pursuit->provers[kind].view.net ? 12 : 2;
}

static void take_turn(Pursuit *pursuit, ProverKind kind)
{
    Prover *prover = &pursuit->provers[kind];
    Budget *budget = &pursuit->budget;
    Ticks before = budget->spent;
    Ticks slice = max_i64(LEAST_TURN, prover->spent / 4);
    if (kind == PROVER_WALK) {
        Budget part = budget_part(budget, slice);
        pursuit->walk = pursuit->walk ? pursuit->walk : walk_open(&pursuit->board);
        prover->out = !walk_advance(pursuit->walk, &part);
        budget->spent += max_i64(part.spent, part.spent < part.limit ? 0 : slice / 2);
    } else {
        if (!prover->view.net)
            make_view(pursuit, kind);
        if (prover->view.net && !stand_in_advance(&prover->view, budget, slice))
            prover->idle_version = pursuit->board.version;
    }
    budget->spent += 1000 + 10 * (Ticks)pursuit->board.net->arcs.count;
    prover->spent += budget->spent - before;
    prover->due += (budget->spent - before) / share_of(pursuit, kind);
}

static ProverKind next_prover(const Pursuit *pursuit)
{
    ProverKind next = PROVER_COUNT;
    for (ProverKind kind = 0; kind < PROVER_COUNT && pursuit->board.open.count > 0; kind++) {
        if (has_work(pursuit, kind) &&
            (next == PROVER_COUNT || pursuit->provers[kind].due < pursuit->provers[next].due))
            next = kind;
    }
    return next;
}

void pursuit_settle(Pursuit *pursuit)
{
    Board *board = &pursuit->board;
    Budget *budget = &pursuit->budget;
    if (board->refreshed_version == board->version)
        return;
    /* A question that comes after the budget was spent on others still gets a part of it. */
    Ticks spent = budget->spent;
    *budget = budget_of(max_i64(budget->limit, spent + pursuit->whole / LATECOMER_SHARE), pursuit->options.deadline);
    budget->spent = spent;
    board_refresh(board);
    for (ProverKind kind = next_prover(pursuit); kind != PROVER_COUNT && budget_checkpoint(budget);
         kind = next_prover(pursuit)) {
        take_turn(pursuit, kind);
        board_refresh(board);
    }
    pursuit->timed_out |= deadline_passed(budget->deadline);
}

const char *pursuit_why_unknown(Pursuit *pursuit)
{
    const Prover *exact = &pursuit->provers[PROVER_QUOTIENT];
    if (!exact->unfolding || pursuit->provers[PROVER_UNFOLDING].unfolding)
        exact = exact->unfolding && !exact->unfolding->net ? exact : &pursuit->provers[PROVER_UNFOLDING];
    if (pursuit->timed_out)
        return why_out_of_time;
    if (exact->unfolding && exact->unfolding->why)
        return arena_text(&pursuit->arena, exact->unfolding->why);
    if (exact->view.memory_ran_out)
        return why_out_of_memory;
    return budget_left(&pursuit->budget) == 0 ? why_out_of_effort : why_no_engine;
}
