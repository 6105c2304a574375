#include "analysis/colour/walk.h"

#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

enum {
    LONGEST_RUN = 1 << 21,
    TICKS_PER_STEP = 60,
    TICKS_PER_CHOICE = 3000, /* that a walk may take on average */
    TRIES_PER_HINT = 4,
    WIDEST_ARC = 1 << 20, /* a transition with a wider one is never tried */
};

static const Grounds by_walk = {"colour-walk", NULL};

typedef enum {
    PREFER_NOTHING,
    PREFER_RARE,       /* transitions that have fired least in all walks */
    PREFER_FAVOURITES, /* a random ranking that lasts for the walk */
} Preference;

typedef struct {
    Preference preference;
    unsigned candidates; /* it takes the best of this many */
    size_t repeats;      /* it fires the transition again while it can, up to this often */
} Temper;

static const Temper tempers[] = {
    {PREFER_RARE, 4, 1},       {PREFER_NOTHING, 1, LONGEST_RUN},    {PREFER_NOTHING, 1, 1},
    {PREFER_FAVOURITES, 3, 1}, {PREFER_RARE, 8, LONGEST_RUN},       {PREFER_FAVOURITES, 8, 1},
    {PREFER_NOTHING, 1, 8},    {PREFER_FAVOURITES, 8, LONGEST_RUN},
};

/* The best value of a peak in the current walk. Its run is copied only when the walk or the turn ends. */
typedef struct {
    Tokens value;
    size_t steps;
    size_t values;
} Summit;

struct Walk {
    Board *board;
    Game game;
    Random random;
    BindStatus trouble;  /* why the last call failed: BIND_GAVE_UP or BIND_UNDEFINED */
    Verdict *concession; /* for each transition, in the current marking */
    bool *too_wide;      /* for each transition */
    bool has_too_wide;
    uint64_t *firings; /* for each transition */
    IndexVec candidates;
    VEC(Summit) summits; /* for each question */
    Play run;
    bool under_way;
    uint64_t walk_count;
    uint64_t salt;
    const Temper *temper;
    size_t choices_left;
    Ticks ticks_left; /* for choices, which cost a pass over a place when few of its tokens fit */
    Index repeated;
    size_t repeats_left;
    IndexList script; /* what is left of the hint that is being followed */
    size_t hint_tries;
    Ticks credit; /* for looking at formulas, which may cost far more than a step */
};

Walk *walk_open(Board *board)
{
    Walk *walk = NEW(Walk, 1);
    walk->board = board;
    game_open(&walk->game, board->net, NULL);
    walk->game.binder.random = &walk->random;
    walk->concession = NEW(Verdict, board->net->transitions.count);
    walk->firings = NEW(uint64_t, board->net->transitions.count);
    walk->too_wide = NEW(bool, board->net->transitions.count);
    EACH (arc, board->net->arcs) {
        walk->too_wide[arc->transition] |= arc->inscription && arc->inscription->breadth > WIDEST_ARC;
        walk->has_too_wide |= walk->too_wide[arc->transition];
    }
    return walk;
}

void walk_close(Walk *walk)
{
    if (!walk)
        return;
    game_close(&walk->game);
    play_free(&walk->run);
    VEC_FREE(walk->candidates);
    VEC_FREE(walk->summits);
    free(walk->concession);
    free(walk->firings);
    free(walk->too_wide);
    free(walk);
}

bool walk_has_work(const Board *board)
{
    EACH (question, board->open) {
        QuestionKind kind = (*question)->kind;
        if ((*question)->sought && (kind == ASK_FIRING || kind == ASK_REACH || kind == ASK_PEAK))
            return true;
    }
    return false;
}

/* ---- The current marking. These give unknown for a transition that is too wide, and after setting `trouble`. ---- */

static Verdict find_binding(Walk *walk, Index transition)
{
    if (walk->too_wide[transition])
        return VERDICT_UNKNOWN;
    BindStatus status = game_find_concession(&walk->game, transition);
    if (status == BIND_STOPPED || status == BIND_EXHAUSTED)
        return walk->concession[transition] = status == BIND_STOPPED ? VERDICT_HOLDS : VERDICT_FAILS;
    walk->trouble = status;
    return VERDICT_UNKNOWN;
}

static Verdict has_concession(Walk *walk, Index transition)
{
    return walk->concession[transition] ? walk->concession[transition] : find_binding(walk, transition);
}

/* Holds when a transition of higher priority has concession, and then names it. */
static Verdict is_outranked(Walk *walk, Index *transition)
{
    const Net *net = walk->board->net;
    for (Index other = 0; net->has_priorities && other < net->transitions.count; other++) {
        walk->game.binder.budget->spent++;
        if (net->transitions.items[other].priority <= net->transitions.items[*transition].priority)
            continue;
        Verdict blocks = has_concession(walk, other);
        *transition = blocks == VERDICT_HOLDS ? other : *transition;
        if (blocks != VERDICT_FAILS)
            return blocks;
    }
    return VERDICT_FAILS;
}

static Verdict is_enabled(Walk *walk, Index transition)
{
    Verdict verdict = has_concession(walk, transition);
    return verdict == VERDICT_HOLDS ? verdict_opposite(is_outranked(walk, &transition)) : verdict;
}

static Verdict evaluate(Walk *walk, const Formula *formula)
{
    walk->game.binder.budget->spent += 8 + 3 * (Ticks)formula->sum.count;
    if (formula->kind == FORMULA_COMPARE) {
        bool holds = false;
        if (formula_evaluate(&holds, formula, walk->board->net, walk->game.totals))
            return holds ? VERDICT_HOLDS : VERDICT_FAILS;
        walk->trouble = BIND_UNDEFINED;
        return VERDICT_UNKNOWN;
    }
    if (formula->kind == FORMULA_NOT)
        return verdict_opposite(evaluate(walk, formula->operands.items[0]));
    Verdict verdict = formula->kind == FORMULA_AND ? VERDICT_HOLDS : VERDICT_FAILS;
    Verdict neutral = verdict;
    for (size_t i = 0; i < formula->operands.count && verdict == neutral; i++)
        verdict = evaluate(walk, formula->operands.items[i]);
    for (size_t i = 0; i < formula->transitions.count && verdict == neutral; i++)
        verdict = is_enabled(walk, formula->transitions.items[i]);
    return verdict;
}

/* ---- Reporting ---- */

static void note_height(Walk *walk, const Question *peak)
{
    Summit *summit = &walk->summits.items[peak->number];
    Tokens value = 0;
    walk->game.binder.budget->spent += 5 + 3 * (Ticks)peak->sum.count;
    if (terms_evaluate(&value, &peak->sum, walk->game.totals) && value > summit->value && value <= TOKENS_LIMIT)
        *summit = (Summit){value, walk->run.steps.count, walk->run.values.count};
}

static void report_summits(Walk *walk)
{
    for (size_t i = 0; i < walk->summits.count; i++) {
        Summit *summit = &walk->summits.items[i];
        Play prefix = walk->run;
        prefix.steps.count = summit->steps;
        prefix.values.count = summit->values;
        if (summit->value > 0)
            board_raise_peak(walk->board, walk->board->questions.items[i], summit->value, &prefix);
        *summit = (Summit){0};
    }
}

static bool look_around(Walk *walk, bool stuck)
{
    Budget *budget = walk->game.binder.budget;
    Ticks before = budget->spent;
    EACH (open, walk->board->open) {
        Question *question = *open;
        Verdict verdict = VERDICT_FAILS;
        budget->spent += 2;
        if (!question->sought)
            continue;
        if (question->kind == ASK_PEAK)
            note_height(walk, question);
        else if (question->kind == ASK_FIRING)
            verdict = is_enabled(walk, question->transition);
        else if (question->kind == ASK_REACH && (stuck || !question->at_deadlock))
            verdict = evaluate(walk, question->formula);
        if (verdict == VERDICT_UNKNOWN && (walk->trouble == BIND_UNDEFINED || !budget_spend(budget, 0)))
            return false;
        if (verdict == VERDICT_HOLDS)
            board_settle(walk->board, question, verdict, by_walk, question->kind == ASK_REACH ? &walk->run : NULL);
    }
    walk->credit -= budget->spent - before;
    return true;
}

/* ---- Walking ---- */

/* More tokens can only enable, unless an inhibitor arc looks at them. */
static void forget_around(Walk *walk, const Arc *changed)
{
    const Net *net = walk->board->net;
    IndexList arcs = net_place_arcs(net, changed->place);
    walk->game.binder.budget->spent += 3 * (Ticks)arcs.count;
    EACH (index, arcs) {
        const Arc *arc = &net->arcs.items[*index];
        bool helps = (changed->kind == ARC_OUTPUT) != (arc->kind == ARC_INHIBITOR);
        if (arc->kind != ARC_OUTPUT && walk->concession[arc->transition] == (helps ? VERDICT_FAILS : VERDICT_HOLDS))
            walk->concession[arc->transition] = VERDICT_UNKNOWN;
    }
}

/* Fires the transition, or one that outranks it, under a random binding. */
static Verdict try_to_fire(Walk *walk, Index transition)
{
    if (walk->concession[transition] == VERDICT_FAILS || walk->too_wide[transition])
        return VERDICT_FAILS;
    Verdict verdict = VERDICT_HOLDS;
    while (verdict == VERDICT_HOLDS)
        verdict = is_outranked(walk, &transition);
    verdict = verdict == VERDICT_FAILS ? find_binding(walk, transition) : verdict;
    if (verdict != VERDICT_HOLDS)
        return verdict;
    board_settle(walk->board, board_firing(walk->board, transition), VERDICT_HOLDS, by_walk, NULL);
    if (!game_fire(&walk->game, transition)) {
        walk->under_way = false;
        walk->trouble = BIND_GAVE_UP;
        return VERDICT_UNKNOWN;
    }
    play_add(&walk->run, &walk->game.binder, transition);
    walk->firings[transition]++;
    ArcList arcs = net_transition_arcs(walk->board->net, transition);
    EACH (arc, arcs) {
        if (arc->kind != ARC_READ && arc->kind != ARC_INHIBITOR)
            forget_around(walk, arc);
    }
    return VERDICT_HOLDS;
}

static uint64_t cost_of(const Walk *walk, Index transition)
{
    return walk->temper->preference == PREFER_RARE ? walk->firings[transition] : hash_mix(walk->salt + transition);
}

/* A transition that takes no more than it gives may never tire, so it is repeated as often as there are tokens. */
static size_t repeats_for(const Walk *walk, Index transition)
{
    Tokens most = 2;
    ArcList arcs = net_transition_arcs(walk->board->net, transition);
    EACH (arc, arcs) {
        if (arc->kind == ARC_INPUT)
            most = max_i64(most, walk->game.totals[arc->place]);
    }
    return (size_t)min_i64(most, (int64_t)walk->temper->repeats - 1);
}

static Verdict choose_and_fire(Walk *walk)
{
    IndexVec *candidates = &walk->candidates;
    candidates->count = 0;
    for (Index transition = 0; transition < walk->board->net->transitions.count; transition++) {
        if (walk->concession[transition] != VERDICT_FAILS)
            VEC_PUSH(*candidates, transition);
    }
    walk->game.binder.budget->spent += 2 * (Ticks)walk->board->net->transitions.count;
    while (candidates->count > 0) {
        size_t best = random_below(&walk->random, candidates->count);
        for (unsigned i = 1; i < walk->temper->candidates; i++) {
            size_t other = random_below(&walk->random, candidates->count);
            best = cost_of(walk, candidates->items[other]) < cost_of(walk, candidates->items[best]) ? other : best;
        }
        walk->repeated = candidates->items[best];
        Verdict fired = try_to_fire(walk, walk->repeated);
        if (fired != VERDICT_FAILS) {
            walk->repeats_left = repeats_for(walk, walk->repeated);
            return fired;
        }
        Index last = VEC_POP(*candidates);
        candidates->items[best] = last;
    }
    return VERDICT_FAILS;
}

/* Fails when nothing that is tried can fire. */
static Verdict step(Walk *walk)
{
    Verdict fired = VERDICT_FAILS;
    while (walk->script.count > 0 && fired == VERDICT_FAILS) {
        walk->script.count--;
        fired = try_to_fire(walk, *walk->script.items++);
        walk->credit = walk->script.count == 0 ? max_i64(walk->credit, 0) : walk->credit;
    }
    if (fired == VERDICT_FAILS && walk->repeats_left > 0) {
        fired = try_to_fire(walk, walk->repeated);
        walk->repeats_left = fired == VERDICT_HOLDS ? walk->repeats_left - 1 : 0;
        /* The end of a burst is an extreme marking, and worth a look. */
        if (fired == VERDICT_FAILS && walk->temper->repeats == LONGEST_RUN && !look_around(walk, false))
            return VERDICT_UNKNOWN;
    }
    if (fired != VERDICT_FAILS)
        return fired;
    Ticks before = walk->game.binder.budget->spent;
    fired = choose_and_fire(walk);
    walk->ticks_left -= walk->game.binder.budget->spent - before;
    walk->choices_left = walk->ticks_left > 0 ? walk->choices_left - 1 : 0;
    return fired;
}

static bool start_walk(Walk *walk)
{
    const Board *board = walk->board;
    Budget *budget = walk->game.binder.budget;
    Ticks before = budget->spent;
    report_summits(walk);
    walk->run.steps.count = walk->run.values.count = 0;
    walk->trouble = BIND_GAVE_UP;
    if (!game_restart(&walk->game))
        return false;
    memset(walk->concession, 0, board->net->transitions.count * sizeof(Verdict));
    uint64_t round = walk->walk_count / COUNT_OF(tempers) + 1;
    size_t unit = 30 + 2 * board->net->transitions.count + (size_t)(budget->spent - before) / 300;
    walk->temper = &tempers[walk->walk_count % COUNT_OF(tempers)];
    walk->choices_left = unit * (size_t)(round & -round) * (size_t)(round & -round);
    walk->ticks_left = TICKS_PER_CHOICE * (Ticks)walk->choices_left;
    walk->salt = random_next(&walk->random);
    walk->repeats_left = 0;
    walk->credit = 0;
    walk->under_way = true;
    walk->script = (IndexList){0};
    /* Each hint is tried once as it comes, and again between other walks. */
    size_t hints = board->hints.count;
    bool fresh = walk->hint_tries < hints;
    if (fresh || (hints > 0 && random_below(&walk->random, TRIES_PER_HINT) == 0)) {
        walk->script = board->hints.items[fresh ? walk->hint_tries++ : random_below(&walk->random, hints)];
        walk->choices_left = unit / 4;
    } else {
        walk->walk_count++;
    }
    return true;
}

static bool walk_on(Walk *walk)
{
    Budget *budget = walk->game.binder.budget;
    if (!walk->under_way && !start_walk(walk))
        return false;
    if (walk->credit >= 0 && !look_around(walk, false))
        return false;
    if ((walk->choices_left == 0 && walk->repeats_left == 0) || walk->run.steps.count >= LONGEST_RUN) {
        walk->under_way = false;
        return true;
    }
    Ticks before = budget->spent;
    Verdict fired = step(walk);
    walk->credit += 2 * (budget->spent - before + TICKS_PER_STEP);
    if (fired != VERDICT_FAILS)
        return fired == VERDICT_HOLDS;
    walk->under_way = !walk->has_too_wide;
    if (walk->has_too_wide)
        return true;
    if (!look_around(walk, true))
        return false;
    board_settle(walk->board, walk->board->deadlock, VERDICT_HOLDS, by_walk, &walk->run);
    walk->under_way = false;
    return true;
}

bool walk_advance(Walk *walk, Budget *budget)
{
    Board *board = walk->board;
    walk->game.binder.budget = budget;
    walk->trouble = BIND_GAVE_UP;
    while (walk->summits.count < board->questions.count)
        VEC_PUSH(walk->summits, (Summit){0});
    uint64_t version = board->version;
    while (budget_spend(budget, TICKS_PER_STEP) && walk_on(walk)) {
        if (board->version != version && !walk_has_work(board))
            break;
        version = board->version;
    }
    report_summits(walk);
    return walk->trouble != BIND_UNDEFINED;
}
