/* Scenarios as they are written, with the examples of Lorenz's paper as far as its text gives them. */
#include "analysis/facts.h"
#include "formats/statements.h"
#include "support/colour_sketch.h"
#include "support/lint.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

static const char shop[] =
    "order: start(1) -> a b; pack: a -> c; bill: b -> d; ship: c d -> done;"
    "check: a -> e; amend: e -> a";

/* "verdict: reason" for the last statement that asks, or "line:column message (help)" for the first problem. */
static const char *outcome(Arena *arena, const char *sketch, const char *text, Ticks ticks)
{
    const Net *net = (strncmp(sketch, "class", 5) == 0 ? colour_net(arena, sketch) : sketch_net(arena, sketch));
    const StatementFile *file = read_expectations(arena, net, (Bytes){text, strlen(text)}, &(StatementContext){0});
    if (file->problems.count > 0) {
        const Problem *problem = file->problems.items;
        return arena_format(arena, "%zu problem, %u:%u %s (%s)", file->problems.count, problem->at.line,
                            problem->at.column, problem->message, problem->help ? problem->help : "");
    }
    Facts *facts = facts_open(net, &(FactsOptions){.ticks = ticks});
    const char *said = "nothing asked";
    EACH (statement, file->statements) {
        if (!statement_asks(statement))
            continue;
        const Answer *answer = facts_statement(facts, statement);
        said = arena_format(arena, "%s: %s", verdict_name(answer->verdict), answer->why);
    }
    facts_close(facts);
    return said;
}

static void gives_within(const char *sketch, const char *text, const char *wanted, Ticks ticks)
{
    Arena arena = {0};
    const char *said = outcome(&arena, sketch, text, ticks);
    if (strncmp(said, wanted, strlen(wanted)) != 0)
        fail_msg("%.200s\n  gives %s\n  not   %s", text, said, wanted);
    arena_free(&arena);
}

static void gives(const char *sketch, const char *text, const char *wanted)
{
    gives_within(sketch, text, wanted, 0);
}

static void terms(void **state)
{
    (void)state;
    gives(shop, "allows order; (pack || bill); ship", "holds");
    gives(shop, "allows order; (pack ∥ bill); \"ship\"", "holds");
    gives(shop, "allows order; (check; amend)*; (check; amend)?; (pack; bill or bill; pack); ship", "holds");
    gives(shop, "forbids order; (pack + bill); ship", "holds");
    gives(shop, "forbids order; (check; amend)*; ship", "holds");
    gives(shop, "forbids order; (ship + pack)", "fails: the net allows one of its runs");
    /* `;` binds tighter than `||`, and that tighter than `+`. */
    gives(shop, "allows order; pack || bill", "fails: `order` and `bill` cannot happen together at the start");
    gives("a: p(1) ->; b: q(1) ->; c: p q ->", "allows a || b + c", "holds");
}

static void failures_name_events_place_and_tokens(void **state)
{
    (void)state;
    const char *clerk = "pack: a(1) clerk(1) -> clerk; bill: b(1) clerk -> clerk";
    gives(clerk, "allows pack; bill + bill; pack", "holds");
    gives(clerk, "allows pack || bill",
          "fails: `pack` and `bill` cannot happen together at the start: they need 2 tokens in `clerk`, and 1 is "
          "missing");
    gives("t: p(3)*2 ->", "allows t || t || t",
          "fails: 3 times `t` cannot happen together at the start: they need 6 tokens in `p`, and 3 are");
    gives("t: p(4611686018427387904)*4611686018427387904 ->", "allows t || t",
          "fails: 2 times `t` cannot happen together at the start: they need 9223372036854775808 tokens in `p`, and "
          "4611686018427387904 are");
    gives(shop, "allows order; ship; ship; ship", "fails: `ship` cannot happen after `order`: it needs 1 token in `c`");
    gives(shop, "allows order; (check || amend)",
          "fails: `check` and `amend` cannot happen together after `order`: `amend` needs 1");
}

static void explicit_orders(void **state)
{
    (void)state;
    const char *shape_n = "a: p(1) -> ac ad; b: q(1) -> bd; c: ac ->; d: ad bd ->";
    gives(shape_n, "scenario N = { a < c, a < d, b < d }\nallows N", "holds");
    gives(shape_n, "allows N\nscenario N = {  # the shape\n  a < c\n  a < d,\n  b <\n d\n}", "holds");
    gives(shape_n, "allows { a < c, b < d }", "fails: `a` and `d` cannot happen together");
    gives(shop, "allows { order < check < amend < again: check, order < rounds: bill? }", "holds");
}

static void the_papers_examples(void **state)
{
    (void)state;
    /* Figure 1: (A || (B + C))*, in a net that has one token for each side. */
    const char *sides = "a: p(1) -> p; b: q(1) -> q; c: q -> q";
    gives(sides, "scenario A = a\nscenario B = b\nscenario C = c\nallows (A || (B + C))*", "holds");
    gives(sides, "allows (a || b || c)*", "fails: at round 1, `b` and `c` cannot happen together");
    /* Figures 2, 6 and 7: a part is iterated behind its `a` alone, and so is the last part. */
    const char *behind_a = "a: p(1) -> p q; b: q ->; c: p ->";
    gives(behind_a, "allows (a; b) ;[a] ((a; b)*[a] ;[a] c)", "holds");
    gives(behind_a, "scenario X = a; (b || (X + c))\nallows X", "holds");
    gives("a: p(1) -> q; b: q -> p; c: p ->", "allows (a; b)*[a]",
          "fails: at round 2, `b` and `a` cannot happen together");
    /* Figure 4: three prefixes of two runs are one state. */
    const char *states = "allows (a; @s; c) + (a; @s; b; a; @s)";
    gives("a: p(1) -> q; b: q -> p; c: q ->", states, "holds");
    gives("a: p(1) -> q; b: q r(1) -> p; c: q ->", states, "fails: at round 2, `b` cannot happen after `a`");
    /* Where `b` is left out, the two marks have one prefix, so `d` may follow `e`. */
    gives("a: p(1) -> q r; b: ->; c: p -> q; d: q ->; e: p -> r; f: ->",
          "allows (a; @s; b?; @t) + (c; @s; d) + (e; @t; f)", "fails: at round 3, `d` cannot happen after `e`");
    /* Figures 3 and 8, and the two readings of section 2.2: one copy after all fits, or by recursion one for each. */
    gives("a: p(1) -> p*2", "scenario X = a; (X || X)\nallows X", "holds");
    gives("a: p(2) -> p", "allows a; (a || a)*[a < a]", "holds");
    gives("a: p(2) -> p", "scenario X = a; (X || X)\nallows X", "fails: at round 3");
}

static void rounds_of_any_number(void **state)
{
    (void)state;
    gives("t: p(1000) ->", "allows t*", "fails: at round 1001, `t` cannot happen after `t`");
    gives("t: p(1000) ->", "scenario X = t; X\nallows X", "fails: at round 1001, `t` cannot happen after `t`");
    gives("t: p(200000) ->; u: q(300000) ->", "allows @s; u; t; @s", "fails: at round 200001,");
    gives("t: p(4000000000000) ->", "allows t*", "fails: at round 4000000000001, `p` runs out of tokens for `t`");
    gives("t: p(4611686018427387904) ->", "allows t*", "fails: at round 4611686018427387905,");
    gives("t: -> p[5]", "allows t*", "fails: at round 6, `t` cannot happen after `t`: it would fill `p` beyond");
    gives("a: -> p; b: p ->", "scenario X = a; X; b\nallows X", "holds");
    gives("a: -> p; b: p*2 ->", "scenario X = a; X; b\nallows X", "fails: at round 1");
    gives("a: -> p; b: p*100 ->", "forbids a*; b", "fails: the net allows it at round 100");
    gives("a: -> p; b: p q ->", "forbids a*; b", "holds");
}

static void labels_and_silent_transitions(void **state)
{
    (void)state;
    const char *twins = "t1=a: p(1) -> q; t2=a: p -> r; b: q -> p; c: r -> p";
    gives(twins, "allows (a; (b + c))*", "holds");
    gives(twins, "allows id(t1); c", "fails");
    gives(twins, "allows a; (b || c)", "fails");
    const char *fork = "a: p(1) -> q; s=tau: q -> r u; b: r ->; c: u ->";
    gives(fork, "allows a; (b || c)", "holds");
    gives(fork, "forbids b", "holds");
    /* A silent transition that hands a lock on makes no concurrency. */
    gives("a: l(1) -> m; b: l -> m; s=tau: m -> l", "allows (a + b)*", "holds");
    gives("a: l(1) -> m; b: l -> m; s=tau: m -> l", "allows a || b", "fails: `a` and `b` cannot happen together");
    gives("s=tau: -> p; a: p*3 ->; b: p q ->", "allows a; a; b",
          "fails: `b` cannot happen after `a`: it needs 1 token in `q`");
}

static void special_arcs(void **state)
{
    (void)state;
    gives("a: ?p(1) ->; b: ?p ->", "allows a || b", "holds");
    gives("a: ?p(1) ->; b: p -> p", "allows a || b", "fails");
    gives("a: !p ->; b: -> p", "allows a; b", "holds");
    gives("a: !p ->; b: -> p", "allows a || b",
          "fails: `a` cannot happen after `b`: `p` holds 1 token, which inhibits it");
    gives("a: !p -> q; b: q ->; c: ?r(1) ->", "allows (a; b || c)*", "holds");
    gives("a: ~p(3) ->; b: p ->; c: ->", "allows (b || b); (a || c)", "holds");
    gives("a: ~p(3) ->; b: p ->", "allows b || a", "fails");
    gives("a: ~p(3) -> p; b: p -> p", "allows b || a", "unknown: priorities, or reset arcs");
    gives("a: p(1) ->; b^1: p ->", "allows a", "fails: `a` cannot happen at the start: `b` has a higher priority");
}

static void colours(void **state)
{
    (void)state;
    const char *pair =
        "class C = c{1..2}; var x : C; var y : C; place idle : C = <All>; place busy : C;"
        "go: idle <x> -> busy <x>; stop: busy <x> -> idle <x>; twice: busy 2<x> -> idle <x>;"
        "odd [x != x]: idle <x> -> idle <x>";
    gives(pair, "allows ((go; stop) || (go; stop))*", "holds");
    gives(pair, "allows go || go || go", "fails: 3 times `go` cannot happen together");
    gives(pair, "forbids go; go; twice", "holds");
    gives(pair, "allows go; odd?", "fails: `odd` can never fire");
    gives(pair, "forbids go*; odd", "holds");
}

static void faults_have_positions(void **state)
{
    (void)state;
    gives(shop, "allows order; shp", "1 problem, 1:15 the model has no transition `shp` (did you mean `ship`?)");
    gives(shop, "allows order; done", "1 problem, 1:15 the model has no transition `done` (that is a place");
    gives(shop, "scenario X = ordr\nallows X\nforbids X", "1 problem, 1:14 the model has no transition `ordr`");
    gives(shop, "scenario X = (order\nallows X", "1 problem, 1:20 expected `)`");
    gives(shop, "allows {\n order < pack\n pack < ship < order\n}", "1 problem, 3:14 the order has a cycle:");
    gives(shop, "allows { pack < pack }", "1 problem, 1:15 the order has a cycle: `pack` < `pack`");
    gives(shop, "allows { x: pack, x: bill }", "1 problem, 1:19 the order already has an event `x`");
    gives(shop, "allows order pack", "1 problem, 1:14 expected `;`, `||`, `+` or the end of the scenario");
    gives(shop, "allows pack | bill",
          "1 problem, 1:13 expected `;`, `||`, `+` or the end of the scenario, found `|` (`a || b`");
    gives(shop, "allows order;", "1 problem, 1:14 expected an event");
    gives(shop, "allows order; pack ;[order] bill",
          "1 problem, 1:22 the part before this interface has no event `order`");
    gives(shop, "allows order; @s; pack", "1 problem, 1:16 the state `s` is marked only once");
    gives(shop, "allows @s; (order; @s)*", "1 problem, 1:21 a state cannot be marked inside a loop");
    gives(shop, "scenario pack = order", "1 problem, 1:10 `pack` is a transition of the model");
    gives(shop, "scenario X = order\nscenario X = pack", "1 problem, 2:10 there is a scenario `X` already");
    gives(shop, "allows log \"none.xes\"", "1 problem, 1:12 cannot read `none.xes`");
}

static void sizes_meet_limits(void **state)
{
    (void)state;
    Arena arena = {0};
    const char *doubling = "scenario X0 = t";
    for (int i = 1; i <= 50; i++)
        doubling = arena_format(&arena, "%s\nscenario X%d = X%d || X%d", doubling, i, i - 1, i - 1);
    doubling = arena_format(&arena, "%s\nallows X50", doubling);
    gives_within("t: p(1125899906842624) ->", doubling, "holds", 20000000);
    gives_within("t: p(1125899906842623) ->", doubling, "fails: `p` runs out of tokens for `t`", 20000000);
    char *open = memset(ARENA_NEW(&arena, char, 2000), '(', 1999);
    gives(shop, arena_format(&arena, "allows %sorder", open), "1 problem, 1:1008 the scenario is nested deeper");
    gives_within(shop, "allows order; (pack || bill); ship", "unknown: the effort ran out", 1);
    arena_free(&arena);
}

static void repairs_are_in_the_help(void **state)
{
    (void)state;
    const char *hasty = "order: start(1) -> a s; pack: a ->; ship: s ->";
    assert_says("add a place with no tokens, an arc from `pack`, and an arc to `ship`: that stops it, and no run",
                hasty, .expect = "allows order; pack; ship\nforbids order; ship");
    assert_says("no `allows` says when `ship` has to be possible", hasty, .expect = "forbids order; ship");
    assert_says("no place on these labels can stop it", hasty,
                .expect = "allows order; ship; pack\nforbids order; ship");
    assert_says("`pack` and `ship`, and arcs to `pack` and `ship`: that stops it", hasty,
                .expect = "allows order; (pack; ship + ship; pack)\nforbids order; (pack || ship)");
    assert_finds("unused-scenario", "go: idle(1) -> busy; stop: busy -> idle", .expect = "scenario X = go; X");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms),
        cmocka_unit_test(failures_name_events_place_and_tokens),
        cmocka_unit_test(explicit_orders),
        cmocka_unit_test(the_papers_examples),
        cmocka_unit_test(rounds_of_any_number),
        cmocka_unit_test(labels_and_silent_transitions),
        cmocka_unit_test(special_arcs),
        cmocka_unit_test(colours),
        cmocka_unit_test(faults_have_positions),
        cmocka_unit_test(sizes_meet_limits),
        cmocka_unit_test(repairs_are_in_the_help),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
