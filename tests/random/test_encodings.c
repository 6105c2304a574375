/* The bisimulations of "From the Process Hitting to Petri Nets and Back", on random models, through the files. */
#include "analysis/facts.h"
#include "analysis/hitting/approximation.h"
#include "analysis/hitting/encode.h"
#include "base/intern.h"
#include "formats/network/export.h"
#include "formats/network/write.h"
#include "model/firing.h"
#include "model/network.h"
#include "support/oracle.h"
#include "support/outline.h"
#include "support/random_sketch.h"
#include "support/sketch.h"
#include "support/testing.h"
#include "support/toy_network.h"

enum {
    MODELS = 300,
    MOST_PLACES = 7,
};

static const Net *through_file(Arena *arena, const Net *net, const char *path)
{
    Text text = {0};
    assert_null(write_net(&text, arena, writer_for(path), net, false));
    return net_of_text(arena, text_finish(&text, arena));
}

static Tokens *after(Arena *arena, const Net *net, const Tokens *marking, Index transition)
{
    Tokens *next = ARENA_COPY(arena, Tokens, marking, net->places.count);
    assert_true(net_fire(net, next, transition));
    return next;
}

/* ---- Theorem 1 ---- */

static Tokens *marking_of(Arena *arena, const Toy *toy, const Net *net, ToyState state)
{
    Tokens *marking = ARENA_NEW(arena, Tokens, net->places.count);
    for (int sort = 0, first = 0; sort < toy->sort_count; first += toy->level_count[sort++])
        marking[first + toy_level(state, sort)] = 1;
    return marking;
}

static void assert_same_steps(Arena *arena, const Toy *toy, const Net *net, ToyState state)
{
    size_t size = net->places.count * sizeof(Tokens);
    const Tokens *marking = marking_of(arena, toy, net, state);
    Interner of_net = {0};
    Interner of_toy = {0};
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (net_is_enabled(net, marking, transition))
            intern(&of_net, after(arena, net, marking, transition), size, NULL);
    }
    ToyState next[TOY_MOST_HITS];
    for (int i = toy_successors(toy, state, next); i-- > 0;) {
        const Tokens *expected = marking_of(arena, toy, net, next[i]);
        assert_int_not_equal(intern_find(&of_net, expected, size), NO_INDEX);
        intern(&of_toy, expected, size, NULL);
    }
    assert_int_equal(of_net.entries.count, of_toy.entries.count);
    interner_free(&of_net);
    interner_free(&of_toy);
}

static void a_network_and_its_net_take_the_same_steps(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < MODELS / 2; seed++) {
        Arena arena = {0};
        Random random = {seed};
        Toy toy = toy_random(&random, (ToyKind)(seed % TOY_KINDS), false);
        const Net *read = net_of_text(&arena, toy_text(&arena, &toy));
        const Net *nets[] = {through_file(&arena, network_exported_net(&arena, read, seed % 2), "x.pnml"),
                             through_file(&arena, read, toy.kind == TOY_AUTOMATA ? "x.an" : "x.ph")};
        for (size_t i = 0; i < 2; i++) {
            for (ToyState each = 0; each < TOY_STATES; each++) {
                if (toy_is_state(&toy, each))
                    assert_same_steps(&arena, &toy, nets[i], each);
            }
            assert_memory_equal(net_initial_marking(nets[i], &arena), net_initial_marking(read, &arena),
                                read->places.count * sizeof(Tokens));
        }
        Facts *facts = facts_open(nets[0], &(FactsOptions){0});
        assert_true(toy.kind != TOY_HITTING || facts_fact(facts, FACT_PROCESS_HITTING)->verdict == VERDICT_HOLDS);
        facts_close(facts);
        arena_free(&arena);
    }
}

/* ---- Theorem 2 ---- */

/* Safe by construction: each place has a twin that is marked when it is not. Pre-sets have up to six places. */
static const char *safe_sketch(Arena *arena, Random *random)
{
    Text text = {0};
    uint32_t place_count = 2 + random_below(random, MOST_PLACES - 2);
    for (uint32_t place = 0; place < place_count; place++)
        text_format(&text, random_below(random, 2) ? "p%u(1) q%u " : "p%u q%u(1) ", place, place);
    for (uint32_t transition = 0, count = 2 + random_below(random, 4); transition < count; transition++) {
        Text outputs = {0};
        text_format(&text, "; t%u:", transition);
        uint32_t odds = 4 + 4 * random_below(random, 3);
        for (uint32_t place = 0; place < place_count; place++) {
            uint32_t use = random_below(random, odds);
            uint32_t side = random_below(random, 2);
            if (use < 4)
                text_format(&text, " %s%c%u", use == 0 ? "?" : "", "pq"[side], place);
            if (use > 0 && use < 4)
                text_format(&outputs, " %c%u", "pq"[use == 1 ? side : !side], place);
        }
        text_format(&text, " ->%s", text_string(&outputs));
        text_free(&outputs);
    }
    return text_finish(&text, arena);
}

typedef struct {
    Arena *arena;
    const Net *net;
    const Net *hitting;
    int32_t updating; /* the priority of the second class */
} Pair;

static Index urgent_hit(const Pair *pair, const Tokens *state, Random *random)
{
    size_t count = pair->hitting->transitions.count;
    for (size_t i = 0, first = random_below(random, count); i < count; i++) {
        Index hit = (Index)((first + i) % count);
        if (pair->hitting->transitions.items[hit].priority >= pair->updating &&
            net_is_enabled(pair->hitting, state, hit))
            return hit;
    }
    return NO_INDEX;
}

/* Plays the first two classes to their end, in a random order. Both orders must agree. */
static const Tokens *settled(const Pair *pair, const Tokens *state, Random *random)
{
    Tokens *ends[2];
    for (size_t i = 0; i < 2; i++) {
        ends[i] = ARENA_COPY(pair->arena, Tokens, state, pair->hitting->places.count);
        size_t steps = 0;
        for (Index hit = urgent_hit(pair, ends[i], random); hit != NO_INDEX; hit = urgent_hit(pair, ends[i], random)) {
            assert_true(net_fire(pair->hitting, ends[i], hit));
            assert_true(++steps < 1000);
        }
    }
    assert_memory_equal(ends[0], ends[1], pair->hitting->places.count * sizeof(Tokens));
    return ends[0];
}

static OracleMarking marking_in(const Pair *pair, const Tokens *state)
{
    OracleMarking marking = {0};
    for (size_t place = 0; place < pair->net->places.count; place++)
        marking.of[place] = state[2 * place + 1];
    return marking;
}

/* One round of the three classes is one firing, and each firing is such a round. */
static void assert_rounds_are_firings(const Pair *pair, Interner *states, Index number, Random *random)
{
    const Tokens *state = interned(states, number).bytes;
    OracleMarking marking = marking_in(pair, state);
    Interner fired = {0};
    Interner played = {0};
    for (Index transition = 0; transition < pair->net->transitions.count; transition++) {
        OracleMarking next = marking;
        if (oracle_play(pair->net, &next, (IndexList){&transition, 1}))
            intern(&fired, &next, sizeof next, NULL);
    }
    for (Index hit = 0; hit < pair->hitting->transitions.count; hit++) {
        if (!net_is_enabled(pair->hitting, state, hit))
            continue;
        assert_true(pair->hitting->transitions.items[hit].priority < pair->updating);
        const Tokens *end = settled(pair, after(pair->arena, pair->hitting, state, hit), random);
        OracleMarking next = marking_in(pair, end);
        assert_int_not_equal(intern_find(&fired, &next, sizeof next), NO_INDEX);
        intern(&played, &next, sizeof next, NULL);
        intern(states, end, pair->hitting->places.count * sizeof(Tokens), NULL);
    }
    assert_int_equal(played.entries.count, fired.entries.count);
    interner_free(&fired);
    interner_free(&played);
}

/* The hit that ends an active transition's turn is in the second class, and the hit before it in the third. */
static int32_t second_priority(const Net *hitting)
{
    EACH (hit, hitting->network->hits) {
        if (hit->tests.count == 0 && hit->changes.items[0].to < hit->changes.items[0].from)
            return hit->priority;
    }
    return 0;
}

static void assert_weakly_bisimilar(Arena *arena, const Net *net, const Oracle *oracle, Random *random)
{
    Pair pair = {arena, net, through_file(arena, encode_safe_net(arena, net), "x.ph"), 0};
    pair.updating = second_priority(pair.hitting);
    Interner states = {0};
    const Tokens *start = net_initial_marking(pair.hitting, arena);
    intern(&states, start, pair.hitting->places.count * sizeof(Tokens), NULL);
    OracleMarking initial = marking_in(&pair, start);
    assert_memory_equal(&initial, &oracle->states.items[0].marking, sizeof initial);
    for (Index number = 0; number < states.entries.count; number++)
        assert_rounds_are_firings(&pair, &states, number, random);
    assert_int_equal(states.entries.count, oracle->states.count);
    interner_free(&states);
}

static void a_safe_net_and_its_process_hitting_are_weakly_bisimilar(void **state)
{
    (void)state;
    size_t checked = 0;
    for (uint64_t seed = 0; seed < MODELS; seed++) {
        Arena arena = {0};
        Random random = {seed};
        const Net *net = sketch_net(&arena, seed % 3 == 0 ? safe_sketch(&arena, &random)
                                                          : random_sketch(&arena, &random, SKETCH_ANY_ARCS));
        Oracle oracle;
        oracle_explore(&oracle, net, 200);
        if (oracle_fact(&oracle, FACT_SAFE) == VERDICT_HOLDS && net->places.count > 0) {
            assert_weakly_bisimilar(&arena, net, &oracle, &random);
            checked++;
        }
        oracle_free(&oracle);
        arena_free(&arena);
    }
    assert_true(checked > MODELS / 3);
}

static void a_wide_transition_takes_linear_room(void **state)
{
    (void)state;
    const size_t width = 200;
    Arena arena = {0};
    Text sketch = {0};
    text_add(&sketch, "t:");
    for (size_t place = 0; place < width; place++)
        text_format(&sketch, " p%zu(1)", place);
    text_add(&sketch, " -> done");
    const Network *network = encode_safe_net(&arena, sketch_net(&arena, text_finish(&sketch, &arena)))->network;
    assert_int_equal(network->automaton_of.count, 2 * (width + 1) + 4 * (width - 1) + 1);
    assert_true(network->hits.count < 14 * width);
    arena_free(&arena);
}

/* ---- The subclass ---- */

static const char *near_subclass_sketch(Arena *arena, Random *random, uint32_t place_count)
{
    Text text = {0};
    for (uint32_t place = 0; place < place_count; place++)
        text_format(&text, "p%u%s ", place, random_below(random, 5) < 2 ? "(1)" : "");
    for (uint32_t transition = 0, count = random_below(random, 4); transition < count; transition++) {
        uint32_t from = random_below(random, place_count);
        uint32_t to = random_below(random, place_count);
        uint32_t read = random_below(random, 2 * (size_t)place_count);
        text_format(&text, "; t%u: p%u", transition, from);
        if (read < place_count && read != from)
            text_format(&text, " ?p%u", read);
        text_format(&text, " -> p%u", to);
    }
    return text_finish(&text, arena);
}

static bool partition_fits(const Net *net, const Index *sort_of, Index sort_count)
{
    Tokens tokens[MOST_PLACES] = {0};
    for (size_t place = 0; place < net->places.count; place++)
        tokens[sort_of[place]] += net->places.items[place].initial;
    bool fits = true;
    for (Index sort = 0; sort < sort_count; sort++)
        fits &= tokens[sort] == 1;
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        ArcList arcs = net_transition_arcs(net, transition);
        Index own = sort_of[arcs.items[0].place];
        fits &= arcs.items[0].place != arcs.items[1].place && sort_of[arcs.items[1].place] == own;
        fits &= arcs.count == 2 || sort_of[arcs.items[2].place] != own;
    }
    return fits;
}

static bool some_partition_fits(const Net *net, Index *sort_of, Index place, Index sort_count)
{
    if (place == net->places.count)
        return partition_fits(net, sort_of, sort_count);
    for (sort_of[place] = 0; sort_of[place] <= sort_count; sort_of[place]++) {
        if (some_partition_fits(net, sort_of, place + 1, sort_count + (sort_of[place] == sort_count)))
            return true;
    }
    return false;
}

static void assert_strongly_bisimilar(Arena *arena, const Net *net, const Listing *sorts)
{
    const Net *hitting = through_file(arena, encode_subclass(arena, net, sorts), "x.ph");
    assert_false(hitting->has_priorities);
    Oracle of_net;
    Oracle of_hitting;
    oracle_explore(&of_net, net, 1000);
    oracle_explore(&of_hitting, hitting, 1000);
    assert_int_equal(of_net.states.count, of_hitting.states.count);
    for (size_t i = 0; i < of_net.states.count; i++) {
        Index level = 0;
        EACH (sort, sorts->items) {
            EACH (place, *sort)
                assert_int_equal(of_net.states.items[i].marking.of[*place],
                                 of_hitting.states.items[i].marking.of[level++]);
        }
        /* Two transitions with the same arcs are one hit. */
        if (hitting->transitions.count == net->transitions.count)
            assert_int_equal(of_net.states.items[i].enabled, of_hitting.states.items[i].enabled);
    }
    oracle_free(&of_net);
    oracle_free(&of_hitting);
}

static void the_subclass_test_finds_a_partition_if_there_is_one(void **state)
{
    (void)state;
    size_t members = 0;
    for (uint64_t seed = 0; seed < 10 * (uint64_t)MODELS; seed++) {
        Arena arena = {0};
        Random random = {seed};
        const char *sketch = near_subclass_sketch(&arena, &random, 2 + random_below(&random, MOST_PLACES - 1));
        const Net *net = sketch_net(&arena, sketch);
        Index sort_of[MOST_PLACES];
        bool is_member = some_partition_fits(net, sort_of, 0, 0);
        Facts *facts = facts_open(net, &(FactsOptions){0});
        const Answer *answer = facts_fact(facts, FACT_PROCESS_HITTING);
        if (answer->verdict != (is_member ? VERDICT_HOLDS : VERDICT_FAILS))
            fail_msg("%s: %s", sketch, answer->why);
        if (is_member)
            assert_strongly_bisimilar(&arena, net, answer->listing);
        assert_true(is_member || answer->elements.count > 0);
        members += is_member;
        facts_close(facts);
        arena_free(&arena);
    }
    assert_in_range(members, MODELS, 9 * MODELS);
}

/* ---- Without priorities, Definition 5 proves of a place what the static subnet does ---- */

static void dropping_the_priorities_gives_the_static_subnet(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < MODELS; seed++) {
        Arena arena = {0};
        Random random = {seed};
        const Net *net = sketch_net(&arena, safe_sketch(&arena, &random));
        const Net *hitting = encode_safe_net(&arena, net);
        const Sorts *sorts =
            sorts_of(&arena, system_of_net(hitting, &arena), hitting->network->automaton_of.items, false);
        Approximation approximation = approximation_open(&arena, sorts, NULL);
        Word *possible = approximation_start(&arena, sorts);
        approximate(&approximation, possible);
        Facts *facts = facts_open(net, &(FactsOptions){0});
        for (size_t place = 0; place < net->places.count; place++)
            assert_int_equal(bits_has(possible, 2 * place + 1), facts_shape(facts)->static_places[place]);
        facts_close(facts);
        arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_network_and_its_net_take_the_same_steps),
        cmocka_unit_test(a_safe_net_and_its_process_hitting_are_weakly_bisimilar),
        cmocka_unit_test(a_wide_transition_takes_linear_room),
        cmocka_unit_test(the_subclass_test_finds_a_partition_if_there_is_one),
        cmocka_unit_test(dropping_the_priorities_gives_the_static_subnet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
