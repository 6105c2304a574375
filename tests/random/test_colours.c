/* Behaviour of random coloured nets, by each prover and by all together, against a search of the full unfolding. */
#include "analysis/colour/usage.h"
#include "base/memory.h"
#include "formats/statements.h"
#include "support/colour_sketch.h"
#include "support/outline.h"
#include "support/random_colours.h"
#include "support/scale.h"
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_STATES = 400,
    MOST_TOKENS = 40,
    STATEMENTS = 5,
    TABLE_SIZE = 2048,
};

/* ---- Brute force ---- */

typedef struct {
    uint8_t cells[TINT_CELLS];
    int totals[TINT_PLACES];
    unsigned enabled; /* a bit for each transition */
    IndexVec next;
    unsigned future; /* the transitions that can still fire, then a bit for the start and one for a final marking */
} State;

enum {
    RETURNS = 1 << TINT_TRANSITIONS,
    FINISHES = 2 << TINT_TRANSITIONS,
};

typedef struct {
    Arena arena;
    TintNet net;
    const char *text;
    TintBindings bindings;
    VEC(State) states;
    Index table[TABLE_SIZE];
    bool complete;
} World;

static void count_totals(State *state)
{
    memset(state->totals, 0, sizeof(state->totals));
    for (int cell = 0; cell < TINT_CELLS; cell++)
        state->totals[cell / TINT_MOST_COLOURS] += state->cells[cell];
}

static bool has_concession(const World *world, const TintBinding *binding, const State *state)
{
    for (int cell = 0; cell < world->net.place_count * TINT_MOST_COLOURS; cell++) {
        uint8_t held = state->cells[cell];
        uint8_t limit = binding->weights[ARC_INHIBITOR][cell];
        if (held < binding->weights[ARC_INPUT][cell] || held < binding->weights[ARC_READ][cell] ||
            (limit && held >= limit))
            return false;
    }
    for (int place = 0; place < world->net.place_count; place++) {
        int most = world->net.transitions[binding->transition].most_tokens[place];
        if (most && state->totals[place] >= most)
            return false;
    }
    return true;
}

static unsigned enabled_in(const World *world, const State *state)
{
    unsigned by_priority[2] = {0, 0};
    EACH (binding, world->bindings) {
        if (has_concession(world, binding, state))
            by_priority[world->net.transitions[binding->transition].priority] |= 1U << binding->transition;
    }
    return by_priority[1] ? by_priority[1] : by_priority[0];
}

/* Returns false when a count gets too large for this search. */
static bool fire(State *state, const TintBinding *binding, int most)
{
    for (int cell = 0; cell < TINT_CELLS; cell++) {
        int left = binding->weights[ARC_RESET][cell] ? 0 : state->cells[cell] - binding->weights[ARC_INPUT][cell];
        if (left + binding->weights[ARC_OUTPUT][cell] > most)
            return false;
        state->cells[cell] = (uint8_t)(left + binding->weights[ARC_OUTPUT][cell]);
    }
    count_totals(state);
    return true;
}

static Index intern(World *world, const State *state)
{
    size_t slot = hash_bytes(state->cells, TINT_CELLS) % TABLE_SIZE;
    for (; world->table[slot]; slot = (slot + 1) % TABLE_SIZE) {
        if (memcmp(world->states.items[world->table[slot] - 1].cells, state->cells, TINT_CELLS) == 0)
            return world->table[slot] - 1;
    }
    if (world->states.count == MOST_STATES)
        return NO_INDEX;
    ARENA_PUSH(&world->arena, world->states, *state);
    VEC_LAST(world->states).next = (IndexVec){0};
    VEC_LAST(world->states).enabled = enabled_in(world, state);
    world->table[slot] = (Index)world->states.count;
    return world->table[slot] - 1;
}

static bool is_final(const World *world, const State *state)
{
    for (int place = 0; place < world->net.place_count; place++) {
        bool is_sink = true;
        for (int transition = 0; transition < world->net.transition_count; transition++)
            is_sink &= world->net.transitions[transition].arcs[ARC_INPUT][place].summand_count == 0;
        if (state->totals[place] > is_sink)
            return false;
    }
    return true;
}

static void find_futures(World *world)
{
    EACH (state, world->states)
        state->future =
            state->enabled | (state == world->states.items ? RETURNS : 0U) | (is_final(world, state) ? FINISHES : 0U);
    for (bool changed = true; changed;) {
        changed = false;
        EACH (state, world->states) {
            EACH (next, state->next) {
                changed |= (world->states.items[*next].future & ~state->future) != 0;
                state->future |= world->states.items[*next].future;
            }
        }
    }
}

static void explore(World *world)
{
    State start = {0};
    tint_initial(start.cells, &world->net);
    count_totals(&start);
    intern(world, &start);
    world->complete = true;
    for (size_t i = 0; i < world->states.count && world->complete; i++) {
        EACH (binding, world->bindings) {
            State state = world->states.items[i];
            if (!(state.enabled & (1U << binding->transition)) || !has_concession(world, binding, &state))
                continue;
            Index next = fire(&state, binding, MOST_TOKENS) ? intern(world, &state) : NO_INDEX;
            world->complete &= next != NO_INDEX;
            if (next != NO_INDEX)
                ARENA_PUSH(&world->arena, world->states.items[i].next, next);
        }
    }
    find_futures(world);
}

static bool covers(const State *later, const State *earlier)
{
    for (int cell = 0; cell < TINT_CELLS; cell++) {
        if (later->cells[cell] < earlier->cells[cell])
            return false;
    }
    return true;
}

static bool has_covering_run(const World *world)
{
    EACH (start, world->states) {
        bool seen[MOST_STATES] = {false};
        const State *pending[MOST_STATES + 1] = {start};
        for (size_t count = 1; count > 0;) {
            const State *state = pending[--count];
            EACH (next, state->next) {
                if (!seen[*next] && covers(&world->states.items[*next], start))
                    return true;
                if (!seen[*next])
                    pending[count++] = &world->states.items[*next];
                seen[*next] = true;
            }
        }
    }
    return false;
}

/* For a complete search. */
static bool fact_holds(World *world, FactId fact)
{
    unsigned all = (1U << world->net.transition_count) - 1;
    unsigned always = ~0U;
    unsigned changed = 0;
    unsigned marked = 0;
    bool safe = true;
    bool moves = true;
    EACH (state, world->states) {
        always &= state->future;
        moves &= state->enabled != 0;
        for (int place = 0; place < world->net.place_count; place++) {
            safe &= state->totals[place] <= 1;
            changed |= (unsigned)(state->totals[place] != world->states.items[0].totals[place]) << place;
            marked |= (unsigned)(state->totals[place] > 0) << place;
        }
    }
    unsigned places = (1U << world->net.place_count) - 1;
    bool quasi_live = (world->states.items[0].future & all) == all;
    const bool holds[] = {
        [FACT_SAFE] = safe,
        [FACT_BOUNDED] = true,
        [FACT_DEADLOCK_FREE] = moves,
        [FACT_QUASI_LIVE] = quasi_live,
        [FACT_LIVE] = (always & all) == all,
        [FACT_REVERSIBLE] = (always & RETURNS) != 0,
        [FACT_SOUND] = quasi_live && (always & FINISHES),
        [FACT_HAS_CONSTANT_PLACE] = changed != places,
        [FACT_DYNAMICALLY_REDUCED] = quasi_live && marked == places,
        [FACT_DYNAMICALLY_ACYCLIC] = fact == FACT_DYNAMICALLY_ACYCLIC && !has_covering_run(world),
    };
    return holds[fact];
}

/* ---- Statements: `[not] enabled(t) and|or p + q RELATION k`, and the bound of `p + q` ---- */

typedef struct {
    int transition;
    bool negated;
    bool either;
    int places[2];
    int constant;
    bool at_least;
    const Statement *statement;
} Query;

static int sum_in(const Query *query, const State *state)
{
    return state->totals[query->places[0]] + state->totals[query->places[1]];
}

static bool meets(const Query *query, const State *state)
{
    bool enabled = ((state->enabled >> query->transition) & 1U) != query->negated;
    bool compared = query->at_least ? sum_in(query, state) >= query->constant : sum_in(query, state) == query->constant;
    return query->either ? enabled || compared : enabled && compared;
}

static Query random_query(World *world, Random *random, const Net *net, bool is_bound)
{
    Query query = {.transition = (int)random_below(random, net->transitions.count)};
    query.negated = random_below(random, 2);
    query.either = random_below(random, 4) == 0;
    query.places[0] = (int)random_below(random, net->places.count);
    query.places[1] = (int)random_below(random, net->places.count);
    query.constant = (int)random_below(random, 7);
    query.at_least = random_below(random, 2);
    const char *sum = arena_format(&world->arena, "p%d + p%d", query.places[0], query.places[1]);
    const char *text =
        arena_format(&world->arena, "can (%senabled(t%d)) %s %s %s %d", query.negated ? "not " : "", query.transition,
                     query.either ? "or" : "and", sum, query.at_least ? ">=" : "=", query.constant);
    query.statement = read_query(&world->arena, net, is_bound ? arena_format(&world->arena, "bound %s", sum) : text,
                                 &(StatementContext){0})
                          ->statements.items;
    assert_non_null(query.statement);
    return query;
}

/* ---- Comparing ---- */

typedef struct {
    const char *prover;
    size_t asked;
    size_t decided;
    size_t holding[FACT_DYNAMICALLY_ACYCLIC + 1];
} Score;

static void expect(const World *world, const Score *score, bool is_right, const char *question, const Answer *answer)
{
    if (is_right)
        return;
    (void)fputs(world->text, stderr); /* too long for a message of cmocka */
    fail_msg("%s, by %s: %s (%s: %s)", question, score->prover ? score->prover : "all", verdict_name(answer->verdict),
             answer->method, answer->why);
}

/* Plays a witness by the names of its bindings. Returns false when a count is too large for this test to follow it. */
static bool follow(State *state, const World *world, const Score *score, const Answer *answer)
{
    const Witness *witness = answer->witness;
    State before_loop = {0};
    *state = world->states.items[0];
    for (size_t i = 0; i < witness->steps.count; i++) {
        if (i + witness->loop_length == witness->steps.count)
            before_loop = *state;
        const TintBinding *taken = NULL;
        EACH (binding, world->bindings) {
            if (binding->transition == (int)witness->steps.items[i] &&
                strcmp(binding->name, witness->colours->bindings[i]) == 0)
                taken = binding;
        }
        expect(world, score,
               taken && (state->enabled & (1U << taken->transition)) && has_concession(world, taken, state), "a step",
               answer);
        if (!taken || !fire(state, taken, UINT8_MAX))
            return false;
        state->enabled = enabled_in(world, state);
    }
    for (int place = 0; place < world->net.place_count; place++)
        expect(world, score, state->totals[place] == witness->marking[place], "the last marking", answer);
    expect(world, score, covers(state, &before_loop), "the loop", answer);
    return true;
}

static void count(const World *world, Score *score, const char *question, const Answer *answer)
{
    expect(world, score, !strstr(answer->why, "internal error"), question, answer);
    score->asked += world->complete;
    score->decided += world->complete && answer->verdict != VERDICT_UNKNOWN;
}

static void compare_fact(World *world, Score *score, FactId fact, const Answer *answer)
{
    const char *name = fact_info(fact)->name;
    count(world, score, name, answer);
    if (world->complete && answer->verdict != VERDICT_UNKNOWN)
        expect(world, score, (answer->verdict == VERDICT_HOLDS) == fact_holds(world, fact), name, answer);
    score->holding[fact] += world->complete && answer->verdict == VERDICT_HOLDS;
    State end;
    if (!answer->witness || !follow(&end, world, score, answer))
        return;
    if (fact == FACT_DEADLOCK_FREE)
        expect(world, score, end.enabled == 0, name, answer);
    unsigned lost = fact == FACT_LIVE         ? 1U << answer->elements.items[0].index
                    : fact == FACT_SOUND      ? FINISHES
                    : fact == FACT_REVERSIBLE ? RETURNS
                                              : 0;
    if (world->complete)
        expect(world, score, !(world->states.items[intern(world, &end)].future & lost), name, answer);
}

static void compare_query(const World *world, Score *score, const Query *query, const Answer *answer)
{
    const char *text = query->statement->text;
    bool met = false;
    int highest = 0;
    EACH (state, world->states) {
        met |= meets(query, state);
        highest = sum_in(query, state) > highest ? sum_in(query, state) : highest;
    }
    count(world, score, text, answer);
    State end;
    bool followed = answer->witness && follow(&end, world, score, answer);
    if (query->statement->kind != STATEMENT_BOUND) {
        expect(world, score, answer->verdict != VERDICT_FAILS || !met, text, answer);
        expect(world, score, answer->verdict != VERDICT_HOLDS || (answer->witness && (!followed || meets(query, &end))),
               text, answer);
    } else if (answer->verdict == VERDICT_HOLDS) {
        expect(world, score, answer->unbounded ? !world->complete : answer->bound >= highest, text, answer);
        expect(world, score, answer->unbounded || !followed || answer->bound == sum_in(query, &end), text, answer);
    }
}

static void compare_usage(const World *world, const Score *score, Facts *facts)
{
    const Answer none = {.method = "", .why = ""};
    const DeadParts *dead = facts_dead_parts(facts);
    for (int transition = 0; transition < world->net.transition_count; transition++) {
        bool has_binding = false;
        EACH (binding, world->bindings)
            has_binding |= binding->transition == transition;
        expect(world, score, facts_guards(facts)[transition] == (has_binding ? VERDICT_HOLDS : VERDICT_FAILS),
               "a guard", &none);
        bool fires = (world->states.items[0].future >> transition) & 1U;
        if (fires || world->complete)
            expect(world, score, dead->can_fire[transition] != (fires ? VERDICT_FAILS : VERDICT_HOLDS), "a firing",
                   &none);
    }
    IndexList constant = facts_constant_places(facts);
    EACH (place, constant) {
        size_t first = (size_t)*place * TINT_MOST_COLOURS;
        EACH (state, world->states)
            expect(world, score,
                   memcmp(state->cells + first, world->states.items[0].cells + first, TINT_MOST_COLOURS) == 0,
                   "a constant", &none);
    }
    Unheld unheld = facts_unheld_colours(facts);
    EACH (colours, unheld.found) {
        size_t first = (size_t)colours->places.items[0] * TINT_MOST_COLOURS;
        for (size_t colour = 0; colours->part == 0 && colour < (size_t)colours->sort->size; colour++) {
            bool named = strchr(colours->colours, (char)('1' + colour));
            EACH (state, world->states)
                expect(world, score, !named || state->cells[first + colour] == 0, "a colour", &none);
        }
    }
}

static void compare_net(World *world, Score *score, const Net *net, const Query *queries)
{
    /* Without an end to its markings, a net would use up any effort. */
    bool in_full = world->complete && (!score->prover || strcmp(score->prover, "colour-walk") != 0);
    Facts *facts =
        facts_open(net, &(FactsOptions){.only_engine = score->prover, .ticks = in_full ? 200000000 : 600000});
    for (FactId fact = 0; fact <= FACT_DYNAMICALLY_ACYCLIC; fact++)
        facts_want_fact(facts, fact);
    for (size_t i = 0; i < STATEMENTS; i++)
        facts_want_statement(facts, queries[i].statement);
    for (FactId fact = 0; fact <= FACT_DYNAMICALLY_ACYCLIC; fact++)
        compare_fact(world, score, fact, facts_fact(facts, fact));
    for (size_t i = 0; i < STATEMENTS; i++)
        compare_query(world, score, &queries[i], facts_statement(facts, queries[i].statement));
    if (!score->prover && world->complete)
        compare_usage(world, score, facts);
    facts_close(facts);
}

static void no_prover_contradicts_the_full_unfolding(void **state)
{
    (void)state;
    Score scores[] = {{.prover = NULL},
                      {.prover = "unfolding"},
                      {.prover = "colour-classes"},
                      {.prover = "skeleton"},
                      {.prover = "colour-walk"}};
    for (uint64_t seed = 0; seed < scaled(1000); seed++) {
        Random random = {seed};
        World *world = NEW(World, 1);
        world->net = tint_random(&random);
        world->text = tint_text(&world->arena, &world->net);
        world->bindings = tint_bindings(&world->arena, &world->net);
        explore(world);
        const Net *net = net_of_text(&world->arena, world->text);
        if (net_hidden_by(net))
            fail_msg("%s\n%s", net_hidden_by(net)->what, world->text);
        Query queries[STATEMENTS];
        for (size_t i = 0; i < STATEMENTS; i++)
            queries[i] = random_query(world, &random, net, i == 0);
        for (size_t i = 0; i < COUNT_OF(scores); i++)
            compare_net(world, &scores[i], net, queries);
        arena_free(&world->arena);
        free(world);
    }
    for (size_t i = 0; i < COUNT_OF(scores); i++) {
        print_message("%s decides %zu of %zu\n", scores[i].prover ? scores[i].prover : "all", scores[i].decided,
                      scores[i].asked);
        assert_true(i < 2 ? scores[i].decided == scores[i].asked : scores[i].decided > scores[i].asked / 10);
    }
    for (FactId fact = 0; fact <= FACT_DYNAMICALLY_ACYCLIC; fact++)
        assert_true(scores[0].holding[fact] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_prover_contradicts_the_full_unfolding)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
