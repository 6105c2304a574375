/* Quantified statements against brute force over small valuations, on seeded random nets of each class. */
#include "analysis/facts.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/statements.h"
#include "model/parameters.h"
#include "support/oracle.h"
#include "support/scale.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

enum {
    NETS = 120,
    PLACES = 4,
    MOST_PARAMETERS = 2,
    LARGEST_VALUE = 4,
    MOST_STATES = 150,
    TICKS = 12000000,
};

/* What may stand in each position, besides numbers. */
typedef struct {
    const char *name;
    const char *markings[3];
    const char *inputs[3];
    const char *outputs[3];
    const char *special_arcs;
    bool is_decidable;
} Class;

static const Class classes[] = {
    {"marking", {"n", "k", "2n+k"}, {0}, {0}, "?", true},
    {"post", {0}, {0}, {"n", "k", "n+1"}, "?", true},
    {"pre", {0}, {"n", "k+1", "2n-1"}, {0}, "?", true},
    {"distinct", {"k"}, {"n", "n+1"}, {"k", "2k"}, "?", true},
    {"anywhere", {"n", "3-n", "n-k"}, {"n", "k", "2-k"}, {"n", "k", "n-1"}, "?", false},
    {"marking with special arcs", {"n", "k"}, {0}, {0}, "?!~", false},
    {"distinct with resets", {"k"}, {"n"}, {"k"}, "~", false},
    {"anywhere with special arcs", {"n", "k"}, {"n", "k"}, {"n", "k"}, "?!~", false},
};

typedef struct {
    Arena arena;
    Random random;
    const Class *class;
    const char *sketch;
    const Net *family;
    const Statement *statement;
} Trial;

static uint32_t below(Trial *trial, size_t limit)
{
    return random_below(&trial->random, limit);
}

static const char *amount_from(Trial *trial, const char *const *amounts, const char *number)
{
    const char *amount = amounts[below(trial, 3)];
    return amount && below(trial, 2) == 0 ? amount : number;
}

/* Each place has one arc at most on each side. */
static void add_side(Trial *trial, Text *sketch, bool is_input)
{
    const Class *class = trial->class;
    for (int place = 0; place < PLACES; place++) {
        if (below(trial, 3) != 0)
            continue;
        const char *special = class->special_arcs + below(trial, strlen(class->special_arcs));
        bool is_special = is_input && below(trial, 5) == 0;
        const char *number = below(trial, 5) == 0 ? "2" : "1";
        bool is_fixed = is_special && *special != '?';
        text_format(sketch, " %.*sp%d*%s", is_special, special, place,
                    is_fixed ? "1" : amount_from(trial, is_input ? class->inputs : class->outputs, number));
    }
}

static const char *random_sketch(Trial *trial)
{
    Text sketch = {0};
    for (int place = 0; place < PLACES; place++)
        text_format(&sketch, "p%d(%s) ", place,
                    amount_from(trial, trial->class->markings, below(trial, 2) ? "1" : "0"));
    for (uint32_t left = 2 + below(trial, 3); left > 0; left--) {
        text_format(&sketch, "; t%u:", left);
        add_side(trial, &sketch, true);
        text_add(&sketch, " ->");
        add_side(trial, &sketch, false);
    }
    return text_finish(&sketch, &trial->arena);
}

static const char *random_body(Trial *trial, bool *is_upward)
{
    static const char *const modes[] = {"can", "never"};
    static const char *const facts[] = {"safe", "not safe", "deadlock-free", "quasi-live", "bounded", "live"};
    const char *mode = modes[below(trial, 2)];
    uint32_t a = below(trial, PLACES);
    uint32_t b = below(trial, PLACES);
    uint32_t kind = below(trial, 8);
    *is_upward = kind < 4;
    if (kind < 3)
        return arena_format(&trial->arena, "%s p%u >= %u and p%u + p0 >= %u", mode, a, 1 + below(trial, 3), b,
                            1 + kind);
    if (kind == 3)
        return arena_format(&trial->arena, "%s enabled(t1) and p%u >= 1", mode, a);
    if (kind == 4)
        return arena_format(&trial->arena, "%s p%u = 2 and not enabled(t2)", mode, a);
    if (kind == 5)
        return arena_format(&trial->arena, "always p%u + p%u <= %s + 1", a, b,
                            trial->family->parameters->list.items[0].name);
    return facts[below(trial, COUNT_OF(facts))];
}

static void require(Trial *trial, bool condition, const char *what)
{
    if (!condition)
        fail_msg("%s: `%s` on %s", what, trial->statement->text, trial->sketch);
}

/* Null when the valuation is not allowed. */
static const Net *instance_at(Trial *trial, const Tokens *valuation)
{
    Span fault = {0};
    const Net *instance = net_instance(&trial->arena, trial->family, valuation, &fault);
    if (!instance || !trial->statement->body->formula)
        return instance;
    Net *counted = net_with_counters(&trial->arena, instance, trial->family);
    for (size_t i = PLACES; i < counted->places.count && i < PLACES + MOST_PARAMETERS; i++)
        counted->places.items[i].initial = valuation[i - PLACES];
    return counted;
}

static Verdict flipped(Verdict verdict, bool flips)
{
    return flips ? oracle_opposite(verdict) : verdict;
}

static Verdict truth_at(Trial *trial, const Tokens *valuation)
{
    const Statement *body = trial->statement->body;
    const Net *instance = instance_at(trial, valuation);
    if (!instance)
        return VERDICT_UNKNOWN;
    Oracle oracle;
    oracle_explore(&oracle, instance, MOST_STATES);
    Verdict truth = body->formula ? flipped(oracle_can(&oracle, body->formula, body->kind != STATEMENT_ALWAYS),
                                            body->kind != STATEMENT_CAN)
                                  : flipped(oracle_fact(&oracle, body->fact), body->negated);
    oracle_free(&oracle);
    return truth;
}

static void check_example(Trial *trial, const Answer *answer)
{
    Tokens valuation[MOST_PARAMETERS] = {0};
    const Statement *statement = trial->statement;
    for (size_t i = 0; i < answer->valuation->list.count; i++) {
        valuation[i] = answer->valuation->list.items[i].value;
        require(trial, valuation[i] >= statement->ranges.items[i].least, "an example out of range");
    }
    const Net *instance = instance_at(trial, valuation);
    require(trial, instance != NULL, "an example that is not allowed");
    require(trial, truth_at(trial, valuation) != oracle_opposite(answer->verdict), "a false example");
    OracleMarking marking = oracle_initial(instance);
    require(trial, !answer->witness || oracle_play(instance, &marking, answer->witness->steps),
            "a run that does not replay");
    bool claims_least = answer->threshold && valuation[0] > statement->ranges.items[0].least;
    while (claims_least && valuation[0]-- > statement->ranges.items[0].least)
        require(trial, truth_at(trial, valuation) != answer->verdict, "a false threshold");
}

static void check_all_small(Trial *trial, const Answer *answer)
{
    const Statement *statement = trial->statement;
    bool has_two = statement->ranges.count == 2;
    for (Tokens first = statement->ranges.items[0].least; first <= LARGEST_VALUE; first++) {
        for (Tokens second = has_two ? statement->ranges.items[1].least : LARGEST_VALUE; second <= LARGEST_VALUE;
             second++)
            require(trial, truth_at(trial, (Tokens[]){first, second}) != oracle_opposite(answer->verdict),
                    "a wrong verdict");
    }
}

/* Returns whether it was decided. */
static bool check_one_statement(Trial *trial)
{
    Text text = {0};
    bool is_upward = false;
    text_add(&text, below(trial, 2) ? "for all" : "for some");
    EACH (parameter, trial->family->parameters->list)
        text_format(&text, "%s %s >= %u", strchr(text.bytes, '=') ? "," : "", parameter->name, below(trial, 2));
    text_format(&text, ": %s", random_body(trial, &is_upward));
    const StatementFile *file =
        read_query(&trial->arena, trial->family, text_finish(&text, &trial->arena), &(StatementContext){0});
    assert_int_equal(file->statements.count, 1);
    trial->statement = file->statements.items;

    Facts *facts = facts_open(trial->family, &(FactsOptions){.ticks = TICKS});
    const Answer *answer = facts_statement(facts, trial->statement);
    bool is_decided = answer->verdict != VERDICT_UNKNOWN;
    require(trial, is_decided || !is_upward || !trial->class->is_decidable, "no verdict in a decidable class");
    require(trial,
            (answer->valuation != NULL) ==
                (is_decided && (answer->verdict == VERDICT_HOLDS) == trial->statement->for_some),
            "no example, or one too many");
    if (answer->valuation)
        check_example(trial, answer);
    else if (is_decided)
        check_all_small(trial, answer);
    facts_close(facts);
    return is_decided;
}

static void agrees_with_small_valuations(void **state)
{
    size_t count = scaled(NETS);
    size_t decided = 0;
    for (size_t seed = 1; seed <= count; seed++) {
        Trial trial = {.random = {hash_mix(seed)}, .class = *state};
        do {
            trial.sketch = random_sketch(&trial);
            trial.family = sketch_net(&trial.arena, trial.sketch);
        } while (!net_is_open(trial.family));
        decided += check_one_statement(&trial);
        arena_free(&trial.arena);
    }
    assert_true(decided > count / 2);
}

int main(void)
{
    struct CMUnitTest tests[COUNT_OF(classes)];
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        tests[i] =
            (struct CMUnitTest){classes[i].name, agrees_with_small_valuations, .initial_state = (void *)&classes[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
