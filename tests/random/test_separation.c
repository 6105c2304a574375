/* Sequences that only one of two nets allows, against a search of all sequences with the oracle's firing rule. */
#include "analysis/separation.h"
#include "review/match.h"
#include "support/oracle.h"
#include "support/scale.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <string.h>

enum {
    ROUNDS = 1200,
    MOST_PAIRS = 400,
};

static void edit(Net *net, Arena *arena, Random *random)
{
    Place *place = &net->places.items[random_below(random, net->places.count)];
    Arc *arc = net->arcs.count > 0 ? &net->arcs.items[random_below(random, net->arcs.count)] : NULL;
    uint32_t choice = random_below(random, 7);
    if (choice == 0 && place->capacity == 0)
        place->initial++;
    else if (choice == 1)
        place->capacity = place->initial + 1;
    else if (choice == 2 && arc && arc->kind != ARC_RESET)
        arc->weight++;
    else if (choice == 3 && arc)
        *arc = VEC_POP(net->arcs);
    else if (choice == 4 && net->transitions.count < ORACLE_MOST_TRANSITIONS)
        ARENA_PUSH(arena, net->transitions,
                   (Transition){.node.id = arena_format(arena, "added%zu", net->transitions.count)});
    if (choice >= 4 && net->transitions.count > 0)
        ARENA_PUSH(arena, net->arcs,
                   (Arc){.kind = choice == 4 ? ARC_INPUT : (ArcKind)random_below(random, ARC_RESET + 1),
                         .place = (Index)(place - net->places.items),
                         .transition = choice == 4 ? (Index)net->transitions.count - 1
                                                   : random_below(random, net->transitions.count),
                         .weight = 1});
}

static const Net *edited(Arena *arena, Random *random, const Net *net)
{
    Net *copy = ARENA_NEW(arena, Net, 1);
    EACH (place, net->places)
        ARENA_PUSH(arena, copy->places, *place);
    EACH (transition, net->transitions)
        ARENA_PUSH(arena, copy->transitions, *transition);
    EACH (arc, net->arcs)
        ARENA_PUSH(arena, copy->arcs, *arc);
    for (uint32_t edits = 1 + random_below(random, 2); edits > 0; edits--)
        edit(copy, arena, random);
    net_finish(copy, arena);
    return copy;
}

typedef struct {
    OracleMarking of[2];
    size_t depth;
} Pair;

typedef struct {
    size_t shortest; /* 0 when none was seen */
    bool complete;
} Truth;

static bool fires(const Net *net, OracleMarking *marking, Index transition)
{
    return transition != NO_INDEX && oracle_play(net, marking, (IndexList){&transition, 1});
}

static Truth brute_force(Arena *arena, const NetPair *nets, int side)
{
    Pair *pairs = ARENA_NEW(arena, Pair, MOST_PAIRS);
    pairs[0] = (Pair){{oracle_initial(nets->nets[side]), oracle_initial(nets->nets[1 - side])}, 0};
    size_t count = 1;
    for (size_t at = 0; at < count; at++) {
        for (Index transition = 0; transition < nets->nets[side]->transitions.count; transition++) {
            Pair next = pairs[at];
            next.depth++;
            if (!fires(nets->nets[side], &next.of[0], transition))
                continue;
            if (!fires(nets->nets[1 - side], &next.of[1], nets->transitions[side][transition]))
                return (Truth){next.depth, true};
            size_t known = 0;
            while (known < count && memcmp(pairs[known].of, next.of, sizeof next.of) != 0)
                known++;
            if (known == MOST_PAIRS)
                return (Truth){0, false};
            if (known == count)
                pairs[count++] = next;
        }
    }
    return (Truth){0, true};
}

static bool separates(const NetPair *nets, int side, IndexList steps)
{
    OracleMarking own = oracle_initial(nets->nets[side]);
    OracleMarking other = oracle_initial(nets->nets[1 - side]);
    for (size_t i = 0; i < steps.count; i++) {
        if (!fires(nets->nets[side], &own, steps.items[i]))
            return false;
        if (!fires(nets->nets[1 - side], &other, nets->transitions[side][steps.items[i]]))
            return i + 1 == steps.count;
    }
    return false;
}

static bool agrees(const Separation *found, Truth truth, const NetPair *nets, int side)
{
    if (found->exists == VERDICT_FAILS)
        return truth.shortest == 0;
    if (found->exists == VERDICT_UNKNOWN)
        return true;
    return separates(nets, side, found->steps) && (!truth.complete || truth.shortest > 0) &&
           (!truth.complete || !found->shortest || found->steps.count == truth.shortest);
}

/* Returns the share, in percent, of the questions with a known answer that got one. */
static size_t compare_with_brute_force(uint64_t seed, Ticks search_ticks, bool must_be_shortest)
{
    Random random = {seed};
    size_t known[2] = {0};
    size_t decided = 0;
    for (size_t round = 0; round < scaled(ROUNDS); round++) {
        Arena arena = {0};
        const Net *before = varied_net(&arena, &random);
        const Net *after = edited(&arena, &random, before);
        const NodeMatch *of = match_nets(&arena, before, after)->of;
        NetPair nets = {{before, after}, {of[0].to_new, of[0].to_old}, {of[1].to_new, of[1].to_old}};
        Truth truths[2] = {brute_force(&arena, &nets, 0), brute_force(&arena, &nets, 1)};
        Separation found[2];
        separations_find(found, &arena, &nets, &(FactsOptions){0}, (SeparationTicks){search_ticks, 2000000});
        for (int side = 0; side < 2; side++) {
            bool lacks_shortest = must_be_shortest && truths[side].shortest > 0 && !found[side].shortest;
            if (lacks_shortest || !agrees(&found[side], truths[side], &nets, side))
                fail_msg("round %zu, side %d:\n%s\n%s", round, side, sketch_of(&arena, before),
                         sketch_of(&arena, after));
            known[truths[side].shortest > 0] += truths[side].complete;
            decided += truths[side].complete && found[side].exists != VERDICT_UNKNOWN;
        }
        arena_free(&arena);
    }
    assert_true(known[0] > ROUNDS / 4 && known[1] > ROUNDS / 4);
    size_t all = known[0] + known[1];
    return all > 0 ? 100 * decided / all : 0;
}

static void the_search_finds_the_shortest(void **state)
{
    (void)state;
    assert_int_equal(compare_with_brute_force(1, 2000000, true), 100);
}

/* They cannot take over on nets with priorities. */
static void the_engines_take_over_from_a_search_cut_short(void **state)
{
    (void)state;
    assert_in_range(compare_with_brute_force(2, 1, false), 85, 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_finds_the_shortest),
        cmocka_unit_test(the_engines_take_over_from_a_search_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
