#include "formats/network/draft.h"

#include "base/checked.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/suggest.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_SUGGESTIONS = 20, /* each looks at every name */
    CLOCK_INTERVAL = 4096,
    /* These take about the memory that a model may have. A few macros must not ask for more, but a long file may. */
    MOST_HITS_OF_SHORT_FILE = 3 * 1000 * 1000,
    BYTES_OF_WRITTEN_HIT = 8,
};

NetworkDraft network_draft_open(Reading *reading)
{
    return (NetworkDraft){.reading = reading, .arena = reading->arena, .network.node.at = {1, 1, 0}};
}

bool network_draft_goes_on(NetworkDraft *draft)
{
    Reading *reading = draft->reading;
    reading->timed_out |= deadline_passed(reading->deadline);
    return !reading->timed_out && !reading_is_full(reading) && !draft->past_limit;
}

static void report_limit(NetworkDraft *draft, Span at, int limit, const char *what)
{
    if (!draft->past_limit)
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "this takes the network past the limit of %d %s", limit,
                        what);
    draft->past_limit = true;
}

Index network_draft_add(NetworkDraft *draft, Automaton automaton, uint64_t level_count)
{
    if (level_count > NETWORK_MOST_LEVELS - draft->network.automaton_of.count) {
        report_limit(draft, automaton.node.at, NETWORK_MOST_LEVELS, "levels");
        return NO_INDEX;
    }
    automaton.level_count = (Index)level_count;
    Index index = network_add_automaton(&draft->network, draft->arena, automaton);
    name_map_add(&draft->automata, automaton.node.id, index);
    return index;
}

static bool has_same_levels(const Automaton *known, const Automaton *again, uint64_t level_count)
{
    if (known->role != ROLE_COMPONENT || known->level_count != level_count || !known->labels != !again->labels)
        return false;
    for (size_t i = 0; known->labels && i < level_count; i++) {
        if (strcmp(known->labels[i], again->labels[i]) != 0)
            return false;
    }
    return true;
}

Index network_draft_declare(NetworkDraft *draft, Automaton automaton, uint64_t level_count)
{
    Index index = name_map_find(&draft->automata, automaton.node.id);
    if (index == NO_INDEX)
        return network_draft_add(draft, automaton, level_count);
    const Automaton *known = network_draft_automaton(draft, index);
    if (has_same_levels(known, &automaton, level_count)) {
        ARENA_PUSH(draft->arena, draft->network.redefinitions,
                   (Redefinition){index, automaton.node.at, known->node.at, false});
        return index;
    }
    bool by_macro = known->role != ROLE_COMPONENT;
    Problem *problem =
        reading_problem(draft->reading, PROBLEM_DUPLICATE_ID, automaton.node.at, "`%s` is defined twice%s",
                        known->node.id, by_macro ? "" : ", with different levels");
    problem->subject = known->node.id;
    problem->related = known->node.at;
    problem->related_label = by_macro ? "this macro makes a sort of that name" : "first defined here";
    problem->help = "delete or rename one of the two";
    return index;
}

Index network_draft_find(NetworkDraft *draft, const char *noun, const char *id, Span at)
{
    Index index = name_map_find(&draft->automata, id);
    if (index != NO_INDEX)
        return index;
    Reading *reading = draft->reading;
    Suggestion nearest = suggestion_for(id);
    for (size_t i = 0; draft->suggestions < MOST_SUGGESTIONS && i < draft->network.automata.count; i++)
        suggestion_offer(&nearest, draft->network.automata.items[i].node.id);
    draft->suggestions++;
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the %s `%s` is not declared", noun,
                                       reading_excerpt(reading, id));
    problem->subject = arena_text(draft->arena, id);
    problem->help = reading_suggest(reading, nearest.best, "declare it before its first use");
    return NO_INDEX;
}

Index network_draft_level(NetworkDraft *draft, Index automaton, int64_t number, Span at)
{
    const Automaton *known = network_draft_automaton(draft, automaton);
    if (number >= 0 && number < known->level_count)
        return known->first + (Index)number;
    Problem *problem = reading_problem(draft->reading, PROBLEM_UNKNOWN_NAME, at,
                                       "`%s` has no level %" PRId64 ": its levels go from 0 to %u", known->node.name,
                                       number, known->level_count - 1);
    problem->subject = arena_format(draft->arena, "%s=%" PRId64, known->node.id, number);
    problem->related = known->node.at;
    problem->related_label = "declared here";
    return NO_INDEX;
}

bool network_draft_has_room(NetworkDraft *draft, uint64_t hits, Span at)
{
    int64_t written = (int64_t)(draft->reading->source.length / BYTES_OF_WRITTEN_HIT);
    int most = (int)min_i64(max_i64(written, MOST_HITS_OF_SHORT_FILE), NETWORK_MOST_HITS);
    if (hits > (size_t)most - draft->network.hits.count)
        report_limit(draft, at, most, "hits");
    return !draft->past_limit;
}

void network_draft_add_hit(NetworkDraft *draft, Hit hit)
{
    if (draft->reading->timed_out || !network_draft_has_room(draft, 1, hit.at))
        return;
    if (draft->network.hits.count % CLOCK_INTERVAL == 0)
        network_draft_goes_on(draft);
    hit.changes.items = ARENA_COPY(draft->arena, LevelChange, hit.changes.items, hit.changes.count);
    hit.tests.items = hit.tests.count ? ARENA_COPY(draft->arena, Index, hit.tests.items, hit.tests.count) : NULL;
    hit.priority = draft->priority;
    VEC_PUSH(draft->network.hits, hit);
}

void network_draft_add_simple_hit(NetworkDraft *draft, Index hitter, LevelChange change, HitOrigin origin, Span at)
{
    Hit hit = {.changes = {&change, 1}, .tests = {&hitter, hitter != change.from}, .origin = origin, .at = at};
    network_draft_add_hit(draft, hit);
}

Unmodelled *network_draft_unmodelled(NetworkDraft *draft, const char *what, Span at, bool hides_behaviour)
{
    return unmodelled_add(&draft->network.unmodelled, draft->arena, what, at, hides_behaviour);
}

/* ---- The end ---- */

static uint64_t hash_hit(const Hit *hit)
{
    uint64_t hash = hash_bytes(hit->changes.items, hit->changes.count * sizeof(LevelChange));
    EACH (test, hit->tests)
        hash = hash_combine(hash, *test);
    return hash_mix(hash);
}

static bool are_alike(const Hit *a, const Hit *b)
{
    return a->changes.count == b->changes.count && a->tests.count == b->tests.count &&
           memcmp(a->changes.items, b->changes.items, a->changes.count * sizeof(LevelChange)) == 0 &&
           (a->tests.count == 0 || memcmp(a->tests.items, b->tests.items, a->tests.count * sizeof(Index)) == 0);
}

/* Hits are a set. Of two copies in different classes, the lower could only ever play when the higher can. */
static void drop_repeated_hits(Network *network)
{
    size_t capacity = 2;
    while (capacity < 2 * network->hits.count)
        capacity *= 2;
    Hit **slots = NEW(Hit *, capacity);
    size_t kept = 0;
    EACH (hit, network->hits) {
        if (hit->changes.count == 0)
            continue;
        size_t slot = hash_hit(hit) & (capacity - 1);
        while (slots[slot] && !are_alike(slots[slot], hit))
            slot = (slot + 1) & (capacity - 1);
        if (!slots[slot])
            slots[slot] = &network->hits.items[kept++];
        else if (slots[slot]->priority >= hit->priority)
            continue;
        *slots[slot] = *hit;
    }
    network->hits.count = kept;
    free(slots);
}

static const Net *make_net(NetworkDraft *draft)
{
    drop_repeated_hits(&draft->network);
    Network network = draft->network;
    network.hits.items = ARENA_COPY(draft->arena, Hit, network.hits.items, network.hits.count);
    network.hits.capacity = network.hits.count;
    if (draft->starts.count > 0)
        network_set_starts(&network, draft->arena, index_list(draft->starts));
    return network_net_before(draft->arena, &network, draft->reading->deadline);
}

void network_draft_finish(NetworkDraft *draft, ModelFile *file)
{
    if (network_draft_goes_on(draft) && draft->reading->problems->count == 0) {
        const Net *net = make_net(draft);
        draft->reading->timed_out = !net;
        if (net)
            ARENA_PUSH(draft->arena, file->nets, net);
    }
    VEC_FREE(draft->network.hits);
    name_map_free(&draft->automata);
    arena_free(&draft->scratch);
}
