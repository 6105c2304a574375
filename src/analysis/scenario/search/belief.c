#include "analysis/scenario/search/belief.h"

enum {
    MOST_STATES = 5000,
    MOST_COMPARED = 64,
    NODE_TICKS = 200,
    NODE_BYTES = 100,
};

Beliefs beliefs_open(TokenGame *game)
{
    Beliefs beliefs = {.game = game};
    intern_indices(&beliefs.sets, (IndexList){0}, NULL);
    intern_indices(&beliefs.sets, (IndexList){(Index[]){0}, 1}, NULL);
    return beliefs;
}

void beliefs_close(Beliefs *beliefs)
{
    interner_free(&beliefs->sets);
    VEC_FREE(beliefs->visited);
}

/* Frees the list. */
static Index belief_of(Beliefs *beliefs, IndexVec *states)
{
    sort_indices(states->items, states->count);
    IndexVec kept = {0};
    for (size_t i = 0; i < states->count; i++) {
        Index state = states->items[i];
        bool is_covered = i > 0 && states->items[i - 1] == state;
        for (size_t other = 0; states->count <= MOST_COMPARED && other < states->count && !is_covered; other++)
            is_covered = states->items[other] != state && token_game_covers(beliefs->game, states->items[other], state);
        if (!is_covered)
            VEC_PUSH(kept, state);
    }
    budget_spend(&beliefs->game->trial->budget, NODE_TICKS + 40 * (Ticks)states->count);
    Index belief = intern_indices(&beliefs->sets, index_list(kept), NULL);
    VEC_FREE(kept);
    VEC_FREE(*states);
    return belief;
}

static void visit(Beliefs *beliefs, IndexVec *closure, Index state)
{
    while (beliefs->visited.count <= state)
        VEC_PUSH(beliefs->visited, 0);
    if (beliefs->visited.items[state] != beliefs->closures)
        VEC_PUSH(*closure, state);
    beliefs->visited.items[state] = beliefs->closures;
}

Index belief_after(Beliefs *beliefs, Index belief, const Step *step)
{
    TokenGame *game = beliefs->game;
    IndexList states = interned_indices(&beliefs->sets, belief);
    IndexVec closure = {0};
    IndexVec after = {0};
    beliefs->closures++;
    EACH (state, states)
        visit(beliefs, &closure, *state);
    for (size_t i = 0; i < closure.count && closure.count <= MOST_STATES && token_game_goes_on(game, 0); i++) {
        token_game_list_moves(game, closure.items[i], step);
        EACH (move, game->moves) {
            if (move->is_event)
                VEC_PUSH(after, move->state);
            else
                visit(beliefs, &closure, move->state);
        }
    }
    Index next = closure.count <= MOST_STATES && token_game_goes_on(game, 0) ? belief_of(beliefs, &after) : NO_INDEX;
    VEC_FREE(closure);
    VEC_FREE(after);
    return next;
}

static Index belief_released(Beliefs *beliefs, Index belief, Index slot)
{
    IndexList states = interned_indices(&beliefs->sets, belief);
    IndexVec released = {0};
    EACH (state, states)
        VEC_PUSH(released, token_game_release(beliefs->game, *state, slot));
    return belief_of(beliefs, &released);
}

static bool is_at_least(Beliefs *beliefs, Index strong, Index weak)
{
    IndexList larger = interned_indices(&beliefs->sets, strong);
    IndexList smaller = interned_indices(&beliefs->sets, weak);
    EACH (state, smaller) {
        bool is_covered = false;
        for (size_t i = 0; i < larger.count && i < MOST_COMPARED && !is_covered; i++)
            is_covered = token_game_covers(beliefs->game, larger.items[i], *state);
        if (!is_covered)
            return false;
    }
    return true;
}

typedef struct {
    Index step;
    Index belief;
    Index parent;
    Index via;
    Index sibling; /* the node before it at the same head */
} BeliefNode;

typedef struct {
    Beliefs *beliefs;
    Interner seen;
    VEC(BeliefNode) nodes;
    Index *latest; /* for each step: its last node and one more, or 0 */
} BeliefSearch;

/* What a weaker belief is known or yet to be shown to follow, a stronger one follows too. */
static void reach(BeliefSearch *search, BeliefNode node)
{
    TokenGame *game = search->beliefs->game;
    node.sibling = search->latest[node.step];
    Index earlier = game->script->steps.items[node.step].kind == STEP_HEAD ? node.sibling : 0;
    for (size_t i = 0; earlier > 0 && earlier <= search->nodes.count && i < MOST_COMPARED;
         i++, earlier = search->nodes.items[earlier - 1].sibling) {
        if (is_at_least(search->beliefs, node.belief, search->nodes.items[earlier - 1].belief))
            return;
    }
    bool is_new = false;
    intern_indices(&search->seen, (IndexList){(Index[]){node.step, node.belief}, 2}, &is_new);
    if (!is_new)
        return;
    VEC_PUSH(search->nodes, node);
    search->latest[node.step] = (Index)search->nodes.count;
    game->further_bytes = NODE_BYTES * search->nodes.count + interner_bytes(&search->beliefs->sets);
}

static void read_picks(const BeliefSearch *search, Index end, Picks *picks)
{
    IndexVec backwards = {0};
    for (const BeliefNode *node = &search->nodes.items[end]; node->parent != NO_INDEX;) {
        const BeliefNode *parent = &search->nodes.items[node->parent];
        if (search->beliefs->game->script->steps.items[parent->step].kind == STEP_CHOICE)
            VEC_PUSH(backwards, node->via);
        node = parent;
    }
    while (backwards.count > 0)
        VEC_PUSH(*picks, (Pick){.taken = VEC_POP(backwards)});
    VEC_FREE(backwards);
}

Verdict beliefs_follow_all(Beliefs *beliefs, Picks *picks)
{
    TokenGame *game = beliefs->game;
    BeliefSearch search = {.beliefs = beliefs, .latest = ARENA_NEW(&game->arena, Index, game->script->steps.count)};
    reach(&search, (BeliefNode){.step = game->script->start, .belief = BELIEF_START, .parent = NO_INDEX});
    Verdict verdict = VERDICT_HOLDS;
    for (Index number = 0; number < search.nodes.count && verdict == VERDICT_HOLDS; number++) {
        const Step *step = &game->script->steps.items[search.nodes.items[number].step];
        Index belief = search.nodes.items[number].belief;
        if (step->kind == STEP_EVENT)
            belief = belief_after(beliefs, belief, step);
        else if (step->kind == STEP_RELEASE)
            belief = belief_released(beliefs, belief, step->slot);
        if (belief == NO_INDEX || !token_game_goes_on(game, NODE_TICKS * (Ticks)step->next.count)) {
            verdict = VERDICT_UNKNOWN;
        } else if (belief == BELIEF_NONE) {
            verdict = VERDICT_FAILS;
            read_picks(&search, number, picks);
        }
        for (Index i = 0; verdict == VERDICT_HOLDS && i < step->next.count; i++)
            reach(&search, (BeliefNode){.step = step->next.items[i], .belief = belief, .parent = number, .via = i});
    }
    game->further_bytes = 0;
    interner_free(&search.seen);
    VEC_FREE(search.nodes);
    return verdict;
}
