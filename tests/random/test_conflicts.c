/* The symbolic relations, and those folded back, against the ordinary ones on the full unfolding. */
#include "analysis/conflict/conflicts.h"
#include "analysis/conflict/relations.h"
#include "formats/statements.h"
#include "support/colour_sketch.h"
#include "support/outline.h"
#include "support/random_colours.h"
#include "support/scale.h"
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    Arena arena;
    const char *text;
    const Net *net;
    TintBindings bindings;
    size_t count;
    bool *direct; /* for each pair of bindings */
    bool *closed;
} Ordinary;

static bool takes(const TintBinding *binding, int cell)
{
    return binding->weights[ARC_INPUT][cell] || binding->weights[ARC_RESET][cell];
}

static bool share_a_token(const TintBinding *a, const TintBinding *b)
{
    for (int cell = 0; cell < TINT_CELLS; cell++) {
        if ((takes(a, cell) && (takes(b, cell) || b->weights[ARC_READ][cell])) ||
            (takes(b, cell) && a->weights[ARC_READ][cell]))
            return true;
    }
    return false;
}

static void open_ordinary(Ordinary *ordinary, const TintNet *net)
{
    *ordinary = (Ordinary){0};
    ordinary->text = tint_text(&ordinary->arena, net);
    ordinary->net = net_of_text(&ordinary->arena, ordinary->text);
    ordinary->bindings = tint_bindings(&ordinary->arena, net);
    size_t count = ordinary->count = ordinary->bindings.count;
    ordinary->direct = ARENA_NEW(&ordinary->arena, bool, count *count);
    for (size_t pair = 0; pair < count * count; pair++)
        ordinary->direct[pair] =
            share_a_token(&ordinary->bindings.items[pair / count], &ordinary->bindings.items[pair % count]);
    bool *closed = ordinary->closed = ARENA_COPY(&ordinary->arena, bool, ordinary->direct, count *count);
    for (size_t via = 0; via < count; via++) {
        for (size_t pair = 0; pair < count * count; pair++)
            closed[pair] |= closed[pair / count * count + via] && closed[via * count + pair % count];
    }
}

static void expect(const Ordinary *ordinary, bool is_right, const char *what)
{
    if (is_right)
        return;
    (void)fputs(ordinary->text, stderr); /* too long for a message of cmocka */
    fail_msg("%s is wrong", what);
}

static bool relates(Link link, int from, int to)
{
    return link & (from == to ? LINK_SAME : LINK_OTHER);
}

/* Whether two different bindings of these transitions are related. */
static bool some_pair(const Ordinary *ordinary, const bool *relation, Index first, Index second)
{
    for (size_t pair = 0; pair < ordinary->count * ordinary->count; pair++) {
        size_t a = pair / ordinary->count;
        size_t b = pair % ordinary->count;
        if (a != b && relation[pair] && ordinary->bindings.items[a].transition == (int)first &&
            ordinary->bindings.items[b].transition == (int)second)
            return true;
    }
    return false;
}

static bool is_listed(const Conflicts *conflicts, bool directly, Index first, Index second)
{
    EACH (group, conflicts->groups) {
        EACH (rivalry, *(directly ? &group->direct : &group->indirect)) {
            if (rivalry->first == first && rivalry->second == second)
                return true;
        }
    }
    return false;
}

static bool has_indirect_conflict(const Ordinary *ordinary)
{
    for (size_t pair = 0; pair < ordinary->count * ordinary->count; pair++) {
        if (pair / ordinary->count != pair % ordinary->count && ordinary->closed[pair] && !ordinary->direct[pair])
            return true;
    }
    return false;
}

/* Where a folded relation is given one of the paper's names, it is that function. */
static void compare_names(const Ordinary *ordinary, const Rivalries *rivalries, const bool *relation)
{
    EACH (rivalry, *rivalries) {
        for (size_t pair = 0; rivalry->link != LINK_SOME && pair < ordinary->count * ordinary->count; pair++) {
            const TintBinding *a = &ordinary->bindings.items[pair / ordinary->count];
            const TintBinding *b = &ordinary->bindings.items[pair % ordinary->count];
            if (a->transition != (int)rivalry->first || b->transition != (int)rivalry->second || a == b)
                continue;
            bool alone = rivalry->link == LINK_SAME &&
                         !some_pair(ordinary, ordinary->closed, rivalry->first, rivalry->first) && relation[pair];
            int from = a->values[0] + a->values[1] + a->values[2];
            int to = b->values[0] + b->values[1] + b->values[2];
            expect(ordinary, alone || relation[pair] == relates(rivalry->link, from, to), "the name of a relation");
        }
    }
}

static void compare_what_users_see(Ordinary *ordinary)
{
    Facts *facts = facts_open(ordinary->net, &(FactsOptions){0});
    const Conflicts *conflicts = facts_conflicts(facts);
    expect(ordinary, conflicts->method && !conflicts->why, "completeness");
    for (Index first = 0; first < ordinary->net->transitions.count; first++) {
        for (Index second = first; second < ordinary->net->transitions.count; second++) {
            bool compete = some_pair(ordinary, ordinary->closed, first, second);
            const char *text = arena_format(&ordinary->arena, "conflict-free t%u, t%u", first, second);
            const Statement *statement =
                read_query(&ordinary->arena, ordinary->net, text, &(StatementContext){0})->statements.items;
            expect(ordinary, facts_statement(facts, statement)->verdict == (compete ? VERDICT_FAILS : VERDICT_HOLDS),
                   text);
            expect(ordinary, is_listed(conflicts, false, first, second) == compete, "an indirect pair");
            expect(ordinary,
                   is_listed(conflicts, true, first, second) == some_pair(ordinary, ordinary->direct, first, second),
                   "a direct pair");
        }
    }
    EACH (group, conflicts->groups) {
        compare_names(ordinary, &group->direct, ordinary->direct);
        compare_names(ordinary, &group->indirect, ordinary->closed);
    }
    expect(ordinary, (facts_indirect_conflicts(facts).found.count > 0) == has_indirect_conflict(ordinary),
           "the indirect conflict");
    facts_close(facts);
}

static void compare_successors(const Ordinary *ordinary, const UnaryNet *unary)
{
    EACH (arc, ordinary->net->arcs) {
        EACH (binding, ordinary->bindings) {
            for (int colour = 0; binding->transition == (int)arc->transition && colour < unary->colours; colour++) {
                bool joined = binding->weights[arc->kind][arc->place * TINT_MOST_COLOURS + (Index)colour] > 0;
                expect(ordinary, joined == relates(successor_link(unary, arc), binding->values[0], colour),
                       "a successor");
            }
        }
    }
}

static void compare_relations(Ordinary *ordinary, size_t *seen)
{
    UnaryNet unary;
    assert_int_equal(unary_answer(ordinary->net, &ordinary->arena).verdict, VERDICT_HOLDS);
    assert_true(unary_form(&unary, ordinary->net, &ordinary->arena));
    ConflictClasses by_matrix = conflict_classes(&unary, CLOSE_BY_MATRIX, &ordinary->arena);
    ConflictClasses by_tree = conflict_classes(&unary, CLOSE_BY_TREE, &ordinary->arena);
    compare_successors(ordinary, &unary);
    for (size_t pair = 0; pair < ordinary->count * ordinary->count; pair++) {
        const TintBinding *a = &ordinary->bindings.items[pair / ordinary->count];
        const TintBinding *b = &ordinary->bindings.items[pair % ordinary->count];
        Link direct = structural_conflict(&unary, (Index)a->transition, (Index)b->transition);
        Link closed = indirect_conflict(&by_matrix, (Index)a->transition, (Index)b->transition);
        expect(ordinary, relates(direct, a->values[0], b->values[0]) == ordinary->direct[pair],
               "a structural conflict");
        expect(ordinary, relates(closed, a->values[0], b->values[0]) == ordinary->closed[pair], "the closure");
        expect(ordinary, closed == indirect_conflict(&by_tree, (Index)a->transition, (Index)b->transition),
               "the closure along a tree");
        seen[closed]++;
    }
}

static void symbolic_relations_are_those_of_the_unfolding(void **state)
{
    (void)state;
    for (int colours = 1; colours <= 5; colours++) {
        size_t seen[LINK_ALL + 1] = {0};
        for (uint64_t seed = 0; seed < 400; seed++) {
            Random random = {seed * 5 + (uint64_t)colours};
            TintNet net = tint_random_unary(&random, colours);
            Ordinary ordinary;
            open_ordinary(&ordinary, &net);
            compare_relations(&ordinary, seen);
            compare_what_users_see(&ordinary);
            arena_free(&ordinary.arena);
        }
        /* Only with two colours can a closure be S-X. */
        assert_true(seen[LINK_NONE] > 0 && seen[LINK_SAME] > 0);
        assert_int_equal(seen[LINK_OTHER] > 0, colours == 2);
        assert_int_equal(seen[LINK_ALL] > 0, colours > 1);
    }
}

static void folded_relations_are_those_of_the_unfolding(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < scaled(1000); seed++) {
        Random random = {seed};
        TintNet net = tint_random(&random);
        Ordinary ordinary;
        open_ordinary(&ordinary, &net);
        compare_what_users_see(&ordinary);
        arena_free(&ordinary.arena);
    }
}

/* Conflicts are symmetric. The algorithm is for any relation, so it is also tried on random ones. */
static void the_closure_of_any_matrix_is_that_of_its_unfolding(void **state)
{
    (void)state;
    enum {
        NODES = 4,
        MOST = 5 * NODES
    };
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Random random = {seed};
        int colours = 1 + (int)(seed % 5);
        int size = colours * NODES;
        Link matrix[NODES * NODES];
        bool path[MOST][MOST];
        for (int i = 0; i < NODES * NODES; i++)
            matrix[i] = (Link)(random_below(&random, 3) == 0 ? random_below(&random, colours > 1 ? 4 : 2) : 0);
        for (int i = 0; i < size * size; i++)
            path[i / size][i % size] =
                relates(matrix[i / size / colours * NODES + i % size / colours], i / size % colours, i % colours);
        for (int via = 0; via < size; via++) {
            for (int i = 0; i < size * size; i++)
                path[i / size][i % size] |= path[i / size][via] && path[via][i % size];
        }
        links_close(matrix, NODES, colours);
        for (int i = 0; i < size * size; i++)
            assert_int_equal(path[i / size][i % size], relates(matrix[i / size / colours * NODES + i % size / colours],
                                                               i / size % colours, i % colours));
    }
}

/* A single pass through t2 gives X after S-X. Only the closure inside t2 makes it S. */
static void figure_3b_needs_the_inner_closure(void **state)
{
    (void)state;
    Arena arena = {0};
    const Net *net = colour_net(&arena,
                                "class E = {a, b, c}; var x : E; place P1 : E; place P2 : E; place P3 : E;"
                                "t1: P1 <x> ->; t2: P1 <x> & P2 <All> & P3 <All - x> ->; t3: P3 <x> ->");
    UnaryNet unary;
    assert_true(unary_form(&unary, net, &arena));
    assert_int_equal(link_compose(structural_conflict(&unary, 1, 0), structural_conflict(&unary, 2, 1), 3), LINK_OTHER);
    for (ClosureMethod method = CLOSE_AS_FITS; method <= CLOSE_BY_TREE; method++) {
        ConflictClasses classes = conflict_classes(&unary, method, &arena);
        assert_int_equal(indirect_conflict(&classes, 2, 0), LINK_ALL);
    }
    /*
     * With the conflicts in both directions, later pivots can make up for a missing inner closure. With only those
     * that the paper's argument follows, from t3 over t2 to t1, nothing can.
     */
    Link matrix[3 * 3] = {LINK_NONE};
    matrix[1 * 3 + 2] = structural_conflict(&unary, 2, 1);
    matrix[1 * 3 + 1] = structural_conflict(&unary, 1, 1);
    matrix[0 * 3 + 1] = structural_conflict(&unary, 1, 0);
    links_close(matrix, 3, 3);
    assert_int_equal(matrix[0 * 3 + 2], LINK_ALL);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symbolic_relations_are_those_of_the_unfolding),
        cmocka_unit_test(folded_relations_are_those_of_the_unfolding),
        cmocka_unit_test(the_closure_of_any_matrix_is_that_of_its_unfolding),
        cmocka_unit_test(figure_3b_needs_the_inner_closure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
