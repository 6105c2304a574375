/* Why a run cannot go on, and the words for it. */
#include "analysis/scenario/trial.h"
#include "base/text.h"
#include "model/firing.h"
#include "model/wording.h"

#include <inttypes.h>

enum {
    MOST_LISTED = 5,
};

static bool find_obstacle(Obstacle *obstacle, const Net *net, Tokens held, const Contact *contact)
{
    Tokens needed = contact->take > contact->read ? contact->take : contact->read;
    Tokens capacity = contact->give > 0 ? net->places.items[contact->place].capacity : 0;
    *obstacle = (Obstacle){.place = contact->place, .held = held};
    if (held < needed) {
        obstacle->needed = needed;
    } else if (contact->inhibitor > 0 && held >= contact->inhibitor) {
        obstacle->kind = OBSTACLE_INHIBITOR;
        obstacle->needed = contact->inhibitor;
    } else if (capacity > 0 && (contact->resets ? 0 : held - contact->take) > capacity - contact->give) {
        obstacle->kind = OBSTACLE_CAPACITY;
        obstacle->needed = capacity;
    }
    return obstacle->needed > 0;
}

Obstacle obstacle_at(const Net *net, const Tokens *marking, Index transition)
{
    Contacts contacts = {0};
    contacts_of(&contacts, net, transition);
    Obstacle obstacle = {0};
    bool found = false;
    for (size_t i = 0; i < contacts.count && !found; i++)
        found = find_obstacle(&obstacle, net, marking[contacts.items[i].place], &contacts.items[i]);
    VEC_FREE(contacts);
    for (Index rival = 0; rival < net->transitions.count && !found; rival++) {
        obstacle = (Obstacle){.kind = OBSTACLE_PRIORITY, .place = NO_INDEX, .rival = rival};
        found = net->transitions.items[rival].priority > net->transitions.items[transition].priority &&
                net_has_concession(net, marking, rival);
    }
    return obstacle;
}

/* For each transition: whether its tokens can get to the place, at once or through silent transitions. */
static const bool *suppliers_of(const Net *net, Arena *arena, Index place)
{
    bool *supplies = ARENA_NEW(arena, bool, net->transitions.count);
    bool *seen = ARENA_NEW(arena, bool, net->places.count);
    IndexVec open = {0};
    ARENA_PUSH(arena, open, place);
    while (open.count > 0) {
        IndexList arcs = net_place_arcs(net, VEC_POP(open));
        EACH (number, arcs) {
            Index giver = net->arcs.items[*number].transition;
            if (net->arcs.items[*number].kind != ARC_OUTPUT || supplies[giver])
                continue;
            supplies[giver] = true;
            ArcList inputs = net->transitions.items[giver].silent ? net_transition_arcs(net, giver) : (ArcList){0};
            EACH (input, inputs) {
                if (input->kind == ARC_INPUT && !seen[input->place])
                    ARENA_PUSH(arena, open, input->place);
                seen[input->place] |= input->kind == ARC_INPUT;
            }
        }
    }
    return supplies;
}

static Index find_provider(const Trial *trial, const Lpo *run, const Blockage *blockage)
{
    Arena scratch = {0};
    const bool *supplies = suppliers_of(trial->net, &scratch, blockage->obstacle.place);
    const bool *is_later = lpo_cone(&scratch, run, blockage->last, false);
    Index provider = NO_INDEX;
    for (Index event = 0; event < run->events.count && provider == NO_INDEX; event++) {
        if (is_later[event] || blockage->stages[event] != STAGE_WAITING)
            continue;
        EACH (transition, trial->scenario->actions.items[run->events.items[event].action].transitions)
            provider = supplies[*transition] ? event : provider;
    }
    arena_free(&scratch);
    return provider;
}

const Blockage *blockage_finish(const Trial *trial, Arena *arena, const Lpo *run, Blockage blockage)
{
    IndexVec stuck = {0};
    for (Index event = 0; event < run->events.count; event++) {
        if (blockage.stages[event] == STAGE_BUSY)
            ARENA_PUSH(arena, stuck, event);
    }
    blockage.stuck = index_list(stuck);
    bool may_have_provider = stuck.count == 1 && !run->is_sequence && blockage.obstacle.kind == OBSTACLE_TOKENS;
    blockage.provider = may_have_provider ? find_provider(trial, run, &blockage) : NO_INDEX;
    return ARENA_COPY(arena, Blockage, &blockage, 1);
}

/* ---- Words ---- */

const char *word_amount(Arena *arena, Amount amount)
{
    const int64_t split = 1000000000000000000;
    if (amount < split)
        return arena_format(arena, "%" PRId64, (int64_t)amount);
    return arena_format(arena, "%" PRId64 "%018" PRId64, (int64_t)(amount / split), (int64_t)(amount % split));
}

static const char *name_of(const Trial *trial, const Lpo *run, Index event)
{
    return trial->scenario->actions.items[run->events.items[event].action].name;
}

/* "`a` and `b`", or "`a` 3 times" for events with one label. */
static void add_events(Text *text, const Trial *trial, const Lpo *run, IndexList events)
{
    Arena scratch = {0};
    size_t *counts = ARENA_NEW(&scratch, size_t, trial->scenario->actions.count);
    IndexVec actions = {0};
    EACH (event, events) {
        if (counts[run->events.items[*event].action]++ == 0)
            ARENA_PUSH(&scratch, actions, run->events.items[*event].action);
    }
    size_t listed = actions.count <= MOST_LISTED ? actions.count : MOST_LISTED - 1;
    size_t left = events.count;
    for (size_t i = 0; i < listed; i++) {
        Index action = actions.items[i];
        if (i > 0)
            text_add(text, i + 1 == actions.count ? " and " : ", ");
        if (counts[action] > 1)
            text_format(text, "%zu times ", counts[action]);
        text_format(text, "`%s`", trial->scenario->actions.items[action].name);
        left -= counts[action];
    }
    if (left > 0)
        text_format(text, " and %zu more", left);
    arena_free(&scratch);
}

static void add_moment(Text *text, const Trial *trial, const Lpo *run, const Blockage *blockage)
{
    size_t done = 0;
    Index latest = 0;
    for (Index event = 0; event < run->events.count; event++) {
        done += blockage->stages[event] == STAGE_DONE;
        latest = blockage->stages[event] == STAGE_DONE ? event : latest;
    }
    text_format(text, done == 0 ? " at the start" : " after `%s`", name_of(trial, run, latest));
}

static void add_obstacle(Text *text, const Trial *trial, const Obstacle *obstacle, const char *subject, bool is_plural)
{
    const Net *net = trial->net;
    const char *place = obstacle->place == NO_INDEX ? "" : net->places.items[obstacle->place].node.name;
    Amount missing = obstacle->needed - obstacle->held;
    const char *needed = word_amount(trial->arena, obstacle->needed);
    if (obstacle->kind == OBSTACLE_TOKENS)
        text_format(text, "%s need%s %s token%s in `%s`, and %s %s missing", subject, is_plural ? "" : "s", needed,
                    obstacle->needed == 1 ? "" : "s", place, word_amount(trial->arena, missing),
                    missing == 1 ? "is" : "are");
    else if (obstacle->kind == OBSTACLE_INHIBITOR)
        text_format(text, "`%s` holds %" PRId64 " token%s, which inhibits %s", place, obstacle->held,
                    word_plural((uint64_t)obstacle->held), subject);
    else if (obstacle->kind == OBSTACLE_CAPACITY)
        text_format(text, "%s would fill `%s` beyond its capacity of %s", subject, place, needed);
    else if (obstacle->kind == OBSTACLE_PRIORITY)
        text_format(text, "`%s` has a higher priority", net->transitions.items[obstacle->rival].node.name);
    else
        text_add(text, "no transition can stand for it");
}

const char *word_blockage(const Trial *trial, const Lpo *run, const Blockage *blockage)
{
    IndexList events = blockage->stuck;
    bool comes_first = blockage->provider < blockage->last;
    Index pair[] = {comes_first ? blockage->provider : blockage->last,
                    comes_first ? blockage->last : blockage->provider};
    if (blockage->provider != NO_INDEX)
        events = (IndexList){pair, 2};
    Text text = {0};
    add_events(&text, trial, run, events);
    text_add(&text, events.count > 1 ? " cannot happen together" : " cannot happen");
    add_moment(&text, trial, run, blockage);
    text_add(&text, ": ");
    bool is_plural = blockage->stuck.count > 1 && !blockage->by_search;
    const char *subject = is_plural ? "they" : "it";
    if (events.count > 1 && !is_plural)
        subject = arena_format(trial->arena, "`%s`", name_of(trial, run, blockage->last));
    add_obstacle(&text, trial, &blockage->obstacle, subject, is_plural);
    if (blockage->provider != NO_INDEX)
        text_format(&text, " before `%s` is done", name_of(trial, run, blockage->provider));
    return text_finish(&text, trial->arena);
}
