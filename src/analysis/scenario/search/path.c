#include "analysis/scenario/search/path.h"

enum {
    NODE_TICKS = 120,
    NODE_BYTES = 120,
    SILENT_STRETCH = 32,
    MOST_ANCESTORS = 1000,
};

typedef struct {
    Index step;
    Index state;
} Position;

typedef struct {
    Position position;
    Index parent;
    Index via; /* the transition or the choice that led here */
    Index silent_moves;
    bool is_widened; /* at this node or before it */
} PathNode;

/* Depth first, but what has gone round a loop or long through silent moves waits for the next turn. So it is fair. */
typedef struct {
    TokenGame *game;
    const bool *absent;
    bool widens;
    Interner seen;
    VEC(PathNode) nodes;
    IndexVec now;
    IndexVec later;
} PathSearch;

static const Step *step_of(const PathSearch *search, const PathNode *node)
{
    return &search->game->script->steps.items[node->position.step];
}

/* Returns false when the node can do no more than one on the way to it. */
static bool compare_with_ancestors(PathSearch *search, PathNode *node)
{
    TokenGame *game = search->game;
    Position *position = &node->position;
    bool is_head = step_of(search, node)->kind == STEP_HEAD;
    Index next = node->parent;
    for (size_t i = 0; next != NO_INDEX && i < (is_head ? MOST_ANCESTORS : node->silent_moves) && i < MOST_ANCESTORS;
         i++) {
        Position earlier = search->nodes.items[next].position;
        next = search->nodes.items[next].parent;
        budget_spend(&game->trial->budget, 3);
        if (earlier.step != position->step)
            continue;
        if (token_game_covers(game, earlier.state, position->state))
            return false;
        if (search->widens && token_game_covers(game, position->state, earlier.state)) {
            position->state = token_game_widen(game, position->state, earlier.state);
            node->is_widened = true;
        }
    }
    return true;
}

static void reach(PathSearch *search, Index parent, Index via, Position position)
{
    PathNode node = {.position = position, .parent = parent, .via = via};
    if (parent != NO_INDEX) {
        const PathNode *from = &search->nodes.items[parent];
        node.is_widened = from->is_widened;
        node.silent_moves = from->position.step == position.step ? from->silent_moves + 1 : 0;
    }
    bool is_new = search->game->trial->is_plain ? compare_with_ancestors(search, &node) : true;
    if (is_new)
        intern(&search->seen, &node.position, sizeof node.position, &is_new);
    budget_spend(&search->game->trial->budget, NODE_TICKS);
    if (!is_new)
        return;
    bool waits = step_of(search, &node)->kind == STEP_HEAD || node.silent_moves % SILENT_STRETCH == SILENT_STRETCH - 1;
    VEC_PUSH(*(waits ? &search->later : &search->now), (Index)search->nodes.count);
    VEC_PUSH(search->nodes, node);
    search->game->further_bytes = NODE_BYTES * search->nodes.count;
}

static bool is_live_event(const PathSearch *search, const Step *step)
{
    return step->kind == STEP_EVENT && !(search->absent && search->absent[step->event]);
}

static void expand(PathSearch *search, Index number)
{
    TokenGame *game = search->game;
    Position position = search->nodes.items[number].position;
    const Step *step = step_of(search, &search->nodes.items[number]);
    if (is_live_event(search, step)) {
        token_game_list_moves(game, position.state, step);
        for (size_t i = game->moves.count; i-- > 0;) {
            TokenGameMove move = game->moves.items[i];
            reach(search, number, move.transition,
                  (Position){move.is_event ? step->next.items[0] : position.step, move.state});
        }
        return;
    }
    if (step->kind == STEP_RELEASE)
        position.state = token_game_release(game, position.state, step->slot);
    for (Index i = (Index)step->next.count; i-- > 0;)
        reach(search, number, i, (Position){step->next.items[i], position.state});
}

static void read_way(Path *path, const PathSearch *search, Index end)
{
    path->has_way = !search->nodes.items[end].is_widened;
    IndexVec backwards = {0};
    for (Index node = end; search->nodes.items[node].parent != NO_INDEX; node = search->nodes.items[node].parent)
        VEC_PUSH(backwards, node);
    while (backwards.count > 0) {
        const PathNode *node = &search->nodes.items[VEC_POP(backwards)];
        const Step *step = step_of(search, &search->nodes.items[node->parent]);
        if (step->kind == STEP_CHOICE)
            VEC_PUSH(path->picks, (Pick){.taken = node->via});
        if (is_live_event(search, step))
            VEC_PUSH(path->fired, node->via);
        if (is_live_event(search, step) && node->silent_moves == 0)
            VEC_PUSH(path->of_events, node->via);
    }
    VEC_FREE(backwards);
}

static void read_failure(Path *path, const PathSearch *search)
{
    EACH (node, search->nodes) {
        if (is_live_event(search, step_of(search, node)) && step_of(search, node)->event > path->stuck_event)
            path->stuck_event = step_of(search, node)->event;
    }
    Index nearest = NO_INDEX;
    Amount least = 0;
    for (Index number = 0; number < search->nodes.count; number++) {
        const PathNode *node = &search->nodes.items[number];
        if (!is_live_event(search, step_of(search, node)) || step_of(search, node)->event != path->stuck_event)
            continue;
        Obstacle obstacle = {0};
        Amount missing = token_game_obstacle(search->game, node->position.state, step_of(search, node), &obstacle);
        if (nearest == NO_INDEX || missing < least) {
            nearest = number;
            least = missing;
            path->obstacle = obstacle;
        }
    }
    if (nearest != NO_INDEX)
        read_way(path, search, nearest);
}

static Path search_once(PathSearch search)
{
    TokenGame *game = search.game;
    Path path = {0};
    reach(&search, NO_INDEX, 0, (Position){game->script->start, 0});
    while (path.verdict == VERDICT_UNKNOWN && token_game_goes_on(game, 0)) {
        if (search.now.count == 0) {
            while (search.later.count > 0)
                VEC_PUSH(search.now, VEC_POP(search.later));
        }
        Index next = search.now.count > 0 ? VEC_POP(search.now) : NO_INDEX;
        if (next == NO_INDEX) {
            path.verdict = VERDICT_FAILS;
            read_failure(&path, &search);
        } else if (search.nodes.items[next].position.step == 0) {
            path.verdict = VERDICT_HOLDS;
            read_way(&path, &search, next);
        } else {
            expand(&search, next);
        }
    }
    game->further_bytes = 0;
    interner_free(&search.seen);
    VEC_FREE(search.nodes);
    VEC_FREE(search.now);
    VEC_FREE(search.later);
    return path;
}

/* Widening makes a hopeless search end. A way through widened states cannot be fired as it is, so it is sought anew. */
Path path_find(TokenGame *game, const bool *absent)
{
    Path path = search_once((PathSearch){.game = game, .absent = absent, .widens = true});
    if (path.verdict != VERDICT_HOLDS || path.has_way)
        return path;
    path_free(&path);
    return search_once((PathSearch){.game = game, .absent = absent});
}

void path_free(Path *path)
{
    VEC_FREE(path->fired);
    VEC_FREE(path->of_events);
    VEC_FREE(path->picks);
}
