#include "analysis/hitting/subclass.h"

#include "analysis/core/system.h"
#include "base/graph.h"
#include "base/memory.h"
#include "base/text.h"
#include "model/wording.h"

enum {
    MOST_JOINING_STEPS = 20 * 1000 * 1000,
    MOST_SORTS_SHOWN = 4,
};

typedef struct {
    Arena *arena;
    Arena scratch;
    const Net *net;
    const System *system;
    Answer answer;
    Components parts; /* of places that moves join: the finest partition */
    Graph members;    /* of each part */
    Graph rivals;     /* for each part: those that it reads or that read it */
    IndexVec marked;  /* the parts with a token */
    IndexVec empty;
    Index *host; /* for each part: the position in `marked` of the one whose sort it is in, or NO_INDEX */
} Subclass;

static void breach(Subclass *test, Element element, const char *why)
{
    if (test->answer.verdict == VERDICT_HOLDS)
        test->answer.why = why;
    test->answer.verdict = VERDICT_FAILS;
    ARENA_PUSH(test->arena, test->answer.elements, element);
}

static void breach_by(Subclass *test, Index move, const char *fault)
{
    bool is_first = test->answer.verdict == VERDICT_HOLDS;
    const char *name = test->system->moves[move].name;
    breach(test, transition_element(move), is_first ? arena_format(test->arena, "`%s` %s", name, fault) : NULL);
}

/* Conditions 1 and 2. */
static const char *fault_of(const Move *move, int32_t usual_priority)
{
    if (move->limits.count > 0 || move->resets.count > 0)
        return "has an inhibitor arc, a reset arc or an output with a capacity";
    if (move->priority != usual_priority)
        return "has a priority of its own";
    const PlaceTokens *changes = move->changes.items;
    if (move->changes.count != 2 || (changes[0].tokens != 1 && changes[0].tokens != -1) ||
        changes[1].tokens != -changes[0].tokens)
        return "does not move one token from one place to another";
    EACH (need, move->needs) {
        if (need->tokens > 1)
            return "needs several tokens in one place";
    }
    return move->needs.count > 2 ? "reads more than one place" : NULL;
}

static void find_parts(Subclass *test)
{
    const System *system = test->system;
    GraphEdges edges = {0};
    for (size_t move = 0; move < system->move_count; move++) {
        const PlaceTokens *ends = system->moves[move].changes.items;
        ARENA_PUSH(&test->scratch, edges, (GraphEdge){ends[0].place, ends[1].place});
        ARENA_PUSH(&test->scratch, edges, (GraphEdge){ends[1].place, ends[0].place});
    }
    Graph joins = graph_of(&test->scratch, system->place_count, &edges);
    test->parts = graph_components(&test->scratch, &joins);
    GraphEdges members = {0};
    for (Index place = 0; place < system->place_count; place++)
        ARENA_PUSH(&test->scratch, members, (GraphEdge){test->parts.of[place], place});
    test->members = graph_of(&test->scratch, test->parts.count, &members);
}

/* Condition 4, which holds for some partition only if it does for the finest. */
static void check_reads(Subclass *test)
{
    GraphEdges rivals = {0};
    for (Index index = 0; index < test->system->move_count; index++) {
        const Move *move = &test->system->moves[index];
        Index own = test->parts.of[move->changes.items[0].place];
        EACH (need, move->needs) {
            Index part = test->parts.of[need->place];
            if (bag_tokens(move->changes, need->place) < 0)
                continue;
            if (part == own)
                breach_by(test, index,
                          arena_format(&test->scratch, "reads `%s`, which lies in the sort that it changes",
                                       test->system->place_names[need->place]));
            ARENA_PUSH(&test->scratch, rivals, (GraphEdge){own, part});
            ARENA_PUSH(&test->scratch, rivals, (GraphEdge){part, own});
        }
    }
    test->rivals = graph_of(&test->scratch, test->parts.count, &rivals);
}

static void count_tokens(Subclass *test)
{
    test->host = ARENA_NEW(&test->scratch, Index, test->parts.count);
    for (Index first = 0; first < test->system->place_count; first++) {
        Index part = test->parts.of[first];
        IndexList places = graph_successors(&test->members, part);
        if (places.items[0] != first)
            continue;
        Tokens tokens = 0;
        for (size_t i = 0; i < places.count && tokens < 2; i++)
            tokens += test->system->initial[places.items[i]];
        test->host[part] = tokens == 1 ? (Index)test->marked.count : NO_INDEX;
        IndexVec *list = tokens == 0 ? &test->empty : &test->marked;
        ARENA_PUSH(&test->scratch, *list, part);
        if (tokens > 1)
            breach(test, place_element(first),
                   arena_format(test->arena,
                                "the four conditions hold, but the sort of %s starts with more than one token",
                                word_places(&test->scratch, test->net, places)));
    }
}

/* The first sort after its present one that holds none of its rivals, or NO_INDEX. */
static Index next_host(Subclass *test, Index part, bool *barred, size_t *steps)
{
    IndexList rivals = graph_successors(&test->rivals, part);
    EACH (rival, rivals) {
        if (test->host[*rival] != NO_INDEX)
            barred[test->host[*rival]] = true;
    }
    Index host = test->host[part] == NO_INDEX ? 0 : test->host[part] + 1;
    while (host < test->marked.count && barred[host])
        host++;
    EACH (rival, rivals) {
        if (test->host[*rival] != NO_INDEX)
            barred[test->host[*rival]] = false;
    }
    *steps += 1 + rivals.count;
    return host < test->marked.count ? host : NO_INDEX;
}

static void report_homeless(Subclass *test, Index part)
{
    IndexList places = graph_successors(&test->members, part);
    breach(test, place_element(places.items[0]),
           arena_format(test->arena, "the four conditions hold, but no sort that starts with a token can take in %s",
                        word_places(&test->scratch, test->net, places)));
}

/* A part with no token must join one that has one. That is to colour a graph, so the search has a limit. */
static void join_empty_parts(Subclass *test)
{
    bool *barred = ARENA_NEW(&test->scratch, bool, test->marked.count);
    size_t steps = 0;
    EACH (part, test->empty) {
        if (next_host(test, *part, barred, &steps) == NO_INDEX)
            report_homeless(test, *part);
    }
    size_t deepest = 0;
    for (size_t at = 0; at < test->empty.count && test->answer.verdict == VERDICT_HOLDS;) {
        Index part = test->empty.items[at];
        deepest = at > deepest ? at : deepest;
        test->host[part] = next_host(test, part, barred, &steps);
        if (test->host[part] != NO_INDEX)
            at++;
        else if (at == 0)
            report_homeless(test, test->empty.items[deepest]);
        else if (steps > MOST_JOINING_STEPS)
            test->answer =
                (Answer){.why = "the four conditions hold, but the search for sorts with one token each was cut short"};
        else
            at--;
    }
}

static void list_sorts(Subclass *test)
{
    GraphEdges edges = {0};
    for (Index place = 0; place < test->system->place_count; place++)
        ARENA_PUSH(&test->scratch, edges, (GraphEdge){test->host[test->parts.of[place]], place});
    Graph sorts = graph_of(test->arena, test->marked.count, &edges);
    Listing *listing = ARENA_NEW(test->arena, Listing, 1);
    *listing = (Listing){.kind = LISTING_SORTS, .complete = true};
    Text why = {0};
    text_format(&why, "the net is a Process Hitting with %zu sort%s", sorts.node_count, word_plural(sorts.node_count));
    for (Index sort = 0; sort < sorts.node_count; sort++) {
        ARENA_PUSH(test->arena, listing->items, graph_successors(&sorts, sort));
        if (sort < MOST_SORTS_SHOWN)
            text_format(&why, "%s %s", sort == 0 ? ":" : ";",
                        word_places(&test->scratch, test->net, VEC_LAST(listing->items)));
    }
    if (sorts.node_count > MOST_SORTS_SHOWN)
        text_add(&why, "; and others");
    test->answer.listing = listing;
    test->answer.why = text_finish(&why, test->arena);
}

Answer subclass_answer(Arena *arena, const Net *net)
{
    Subclass test = {.arena = arena, .net = net, .answer = {.verdict = VERDICT_HOLDS, .method = "structure"}};
    test.system = system_of_net(net, &test.scratch);
    for (Index move = 0; move < test.system->move_count; move++) {
        const char *fault = fault_of(&test.system->moves[move], test.system->moves[0].priority);
        if (fault)
            breach_by(&test, move, fault);
    }
    static void (*const stages[])(Subclass *) = {find_parts, check_reads, count_tokens, join_empty_parts, list_sorts};
    for (size_t i = 0; i < COUNT_OF(stages) && test.answer.verdict == VERDICT_HOLDS; i++)
        stages[i](&test);
    arena_free(&test.scratch);
    return test.answer;
}
