/* Which components raise or lower which. Cooperative sorts count as being in line with their members. */
#include "analysis/inquiry.h"
#include "analysis/network_facts.h"
#include "base/memory.h"

typedef struct {
    Arena *arena;
    Arena scratch; /* for one component */
    const Network *network;
    Decisions decisions;
    Interner levels;    /* of cooperative sorts */
    IndexVec functions; /* for each of those */
    Index *slots;       /* for each automaton: its position in the list that is being made, if that names it */
    size_t depth;
    size_t wasted; /* on diagrams that grew large */
} Surveyor;

static void reset(Surveyor *surveyor)
{
    const size_t usual = 2000;
    const size_t most_wasted = 1000000;
    surveyor->wasted += surveyor->decisions.chosen.count > usual ? surveyor->decisions.chosen.count : 0;
    decisions_free(&surveyor->decisions);
    surveyor->decisions.is_thrifty = surveyor->wasted > most_wasted;
    interner_free(&surveyor->levels);
    surveyor->functions.count = 0;
}

static InfluenceList influences_of_update(Surveyor *surveyor, const Update *update)
{
    Decisions *decisions = &surveyor->decisions;
    const uint8_t *effects =
        decisions_effects(decisions, &surveyor->scratch, decisions_of_update(decisions, surveyor->network, update));
    InfluenceList list = {0};
    EACH (regulator, update->regulators) {
        Index variable =
            name_map_find(&decisions->variables, surveyor->network->automata.items[regulator->automaton].node.id);
        uint8_t effect = variable == NO_INDEX ? 0 : decisions->gave_up ? EFFECT_UNKNOWN : effects[variable];
        ARENA_PUSH(surveyor->arena, list, (Influence){regulator->automaton, effect});
    }
    reset(surveyor);
    return list;
}

static Index function_of_level(Surveyor *surveyor, Index level);

static Index function_of_members(Surveyor *surveyor, const Automaton *sort, Index position)
{
    IndexVec all = {0};
    EACH (member, sort->members) {
        const Automaton *followed = &surveyor->network->automata.items[member->automaton];
        Index part = network_member_weight(surveyor->network, member, position);
        position -= part;
        IndexVec any = {0};
        for (Index i = 0; i < followed->level_count && !surveyor->decisions.gave_up; i++) {
            Index function = member->weights[i] == part ? function_of_level(surveyor, followed->first + i) : NO_INDEX;
            if (function != NO_INDEX)
                ARENA_PUSH(&surveyor->scratch, any, function);
        }
        ARENA_PUSH(&surveyor->scratch, all, decisions_join(&surveyor->decisions, LOGIC_OR, any.items, any.count));
    }
    return position > 0 ? decisions_constant(&surveyor->decisions, 0)
                        : decisions_join(&surveyor->decisions, LOGIC_AND, all.items, all.count);
}

static Index function_of_level(Surveyor *surveyor, Index level)
{
    const size_t deepest = 1000;
    const Network *network = surveyor->network;
    const Automaton *automaton = network_automaton_of(network, level);
    Index position = level - automaton->first;
    surveyor->decisions.gave_up |= surveyor->depth == deepest;
    if (automaton->members.count == 0 || surveyor->decisions.gave_up)
        return decisions_range(&surveyor->decisions, network, network->automaton_of.items[level], position, position);
    bool is_new = false;
    Index entry = intern(&surveyor->levels, &level, sizeof level, &is_new);
    if (is_new) {
        VEC_PUSH(surveyor->functions, NO_INDEX);
        surveyor->depth++;
        Index function = function_of_members(surveyor, automaton, position);
        surveyor->depth--;
        surveyor->functions.items[entry] = function;
    }
    return surveyor->functions.items[entry];
}

/* The partners in a synchronised hit count as tests. NO_INDEX for a hit that depends on nothing else. */
static Index function_of_hit(Surveyor *surveyor, const Hit *hit, Index own)
{
    IndexVec all = {0};
    for (size_t i = 0; i < hit->tests.count + hit->changes.count; i++) {
        Index level = i < hit->tests.count ? hit->tests.items[i] : hit->changes.items[i - hit->tests.count].from;
        Index function = level == own ? NO_INDEX : function_of_level(surveyor, level);
        if (function != NO_INDEX)
            ARENA_PUSH(&surveyor->scratch, all, function);
    }
    return all.count > 0 ? decisions_join(&surveyor->decisions, LOGIC_AND, all.items, all.count) : NO_INDEX;
}

typedef struct {
    LevelChange change;
    Index hit;
} Bounce;

static void add_influence(Surveyor *surveyor, InfluenceList *list, Influence influence)
{
    Index *slot = &surveyor->slots[influence.regulator];
    if (*slot < list->count && list->items[*slot].regulator == influence.regulator) {
        list->items[*slot].effect |= influence.effect;
    } else if (influence.effect) {
        *slot = (Index)list->count;
        ARENA_PUSH(surveyor->arena, *list, influence);
    }
}

/* What allows a step up raises the component, and what allows a step down lowers it. */
static void add_influences_of_change(Surveyor *surveyor, InfluenceList *list, const Bounce *bounces, size_t count)
{
    Decisions *decisions = &surveyor->decisions;
    LevelChange change = bounces->change;
    IndexVec any = {0};
    for (size_t i = 0; i < count; i++) {
        Index function = function_of_hit(surveyor, &surveyor->network->hits.items[bounces[i].hit], change.from);
        if (function != NO_INDEX)
            ARENA_PUSH(&surveyor->scratch, any, function);
    }
    Index allowed = decisions_join(decisions, LOGIC_OR, any.items, any.count);
    bool rises = change.to > change.from;
    Index function = decisions_choose(decisions, allowed, decisions_constant(decisions, rises),
                                      decisions_constant(decisions, !rises));
    const uint8_t *effects = decisions_effects(decisions, &surveyor->scratch, function);
    for (size_t i = 0; i < decisions->automata.count; i++)
        add_influence(surveyor, list,
                      (Influence){decisions->automata.items[i], decisions->gave_up ? EFFECT_UNKNOWN : effects[i]});
    reset(surveyor);
}

static int by_change(const void *left, const void *right)
{
    const Bounce *a = left;
    const Bounce *b = right;
    if (a->change.from != b->change.from)
        return a->change.from < b->change.from ? -1 : 1;
    if (a->change.to != b->change.to)
        return a->change.to < b->change.to ? -1 : 1;
    return (a->hit > b->hit) - (a->hit < b->hit);
}

static void survey_hits(Surveyor *surveyor, InfluenceList *on)
{
    const Network *network = surveyor->network;
    VEC(Bounce) bounces = {0};
    for (Index hit = 0; hit < network->hits.count; hit++) {
        EACH (change, network->hits.items[hit].changes) {
            if (network_is_component_level(network, change->from))
                VEC_PUSH(bounces, (Bounce){*change, hit});
        }
    }
    if (bounces.count > 0)
        qsort(bounces.items, bounces.count, sizeof(Bounce), by_change);
    for (size_t first = 0, end = 0; first < bounces.count; first = end) {
        LevelChange change = bounces.items[first].change;
        while (end < bounces.count && bounces.items[end].change.from == change.from &&
               bounces.items[end].change.to == change.to)
            end++;
        add_influences_of_change(surveyor, &on[network->automaton_of.items[change.from]], &bounces.items[first],
                                 end - first);
        arena_reset(&surveyor->scratch);
    }
    VEC_FREE(bounces);
}

const Influences *facts_influences(Facts *facts)
{
    if (facts->influences)
        return facts->influences;
    const Network *network = facts->net->network;
    Surveyor surveyor = {.arena = &facts->arena, .network = network, .slots = NEW(Index, network->automata.count)};
    InfluenceList *on = ARENA_NEW(&facts->arena, InfluenceList, network->automata.count);
    EACH (update, network->updates) {
        facts->timed_out |= deadline_passed(facts->workspace.deadline);
        surveyor.decisions.gave_up = facts->timed_out;
        on[update->automaton] = influences_of_update(&surveyor, update);
        arena_reset(&surveyor.scratch);
    }
    if (network->updates.count == 0)
        survey_hits(&surveyor, on);
    VEC_FREE(surveyor.functions);
    free(surveyor.slots);
    arena_free(&surveyor.scratch);
    facts->influences = ARENA_COPY(&facts->arena, Influences, &(Influences){on}, 1);
    return facts->influences;
}
