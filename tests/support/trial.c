#include "support/trial.h"

#include "support/sketch.h"
#include "support/testing.h"
#include "support/varied_nets.h"

#include <string.h>

enum {
    STATEMENTS = 4,
    BEHAVIOUR_FACTS = FACT_DYNAMICALLY_ACYCLIC + 1,
};

static void require(EngineTrial *trial, bool condition, const char *what)
{
    if (!condition)
        fail_msg("%s of %s, by %s, seed %llu:%s", what, trial->question, trial->engine ? trial->engine : "all",
                 (unsigned long long)trial->seed, sketch_of(&trial->arena, trial->net));
}

static void compare(EngineTrial *trial, Verdict given, Verdict truth)
{
    require(trial, given == VERDICT_UNKNOWN || truth == VERDICT_UNKNOWN || given == truth, "wrong verdict");
    require(trial, given != VERDICT_UNKNOWN || !trial->must_decide, "no verdict");
}

/* Returns the marking after the witness. */
static OracleMarking check_answer(EngineTrial *trial, const Answer *answer, Verdict truth)
{
    require(trial, answer->why && !strstr(answer->why, "internal error"), "bad reason");
    compare(trial, answer->verdict, truth);
    require(trial, (answer->method != NULL) == (answer->verdict != VERDICT_UNKNOWN), "bad method");
    trial->own_verdicts += answer->method && (!trial->engine || strstr(answer->method, trial->engine));
    OracleMarking end = oracle_initial(trial->net);
    if (answer->witness) {
        require(trial, oracle_play(trial->net, &end, answer->witness->steps), "unplayable witness");
        require(trial, !memcmp(end.of, answer->witness->marking, trial->net->places.count * sizeof(Tokens)),
                "wrong last marking");
    }
    return end;
}

static void check_pump(EngineTrial *trial, const Witness *witness, IndexList places)
{
    OracleMarking marking = oracle_initial(trial->net);
    IndexList loop = {witness->steps.items + witness->steps.count - witness->loop_length, witness->loop_length};
    require(trial, !trial->oracle.complete && oracle_play(trial->net, &marking, witness->steps), "false pump");
    for (int round = 0; round < 12; round++) {
        OracleMarking before = marking;
        require(trial, oracle_play(trial->net, &marking, loop), "pump that stops");
        require(trial, memcmp(&before, &marking, sizeof marking) != 0, "pump that adds nothing");
        EACH (place, places)
            require(trial, marking.of[*place] > before.of[*place], "place that does not grow");
    }
}

static void check_lost_future(EngineTrial *trial, FactId fact, const Answer *answer, const OracleMarking *end)
{
    OracleFuture future = oracle_future(&trial->oracle, end);
    require(trial, fact != FACT_REVERSIBLE || !future.returns, "witness that returns");
    require(trial, fact != FACT_SOUND || !future.finishes, "witness that finishes");
    for (size_t i = 0; fact == FACT_LIVE && i < answer->elements.count; i++)
        require(trial, !(future.fireable >> answer->elements.items[i].index & 1U), "transition that is not lost");
}

static void check_fact(EngineTrial *trial, FactId fact)
{
    trial->question = fact_info(fact)->name;
    const Answer *answer = facts_fact(trial->facts, fact);
    OracleMarking end = check_answer(trial, answer, oracle_fact(&trial->oracle, fact));
    if (answer->verdict != VERDICT_FAILS)
        return;
    if (fact == FACT_SAFE)
        require(trial, answer->witness && end.of[answer->elements.items[0].index] > 1, "safe witness");
    if (fact == FACT_DEADLOCK_FREE)
        require(trial, answer->witness && oracle_enabled(trial->net, &end) == 0, "live witness");
    if (fact == FACT_BOUNDED)
        check_pump(trial, answer->witness, (IndexList){0});
    if (answer->witness && trial->oracle.complete)
        check_lost_future(trial, fact, answer, &end);
}

static void check_statement(EngineTrial *trial, const Statement *statement)
{
    trial->question = statement->kind == STATEMENT_BOUND ? "a bound" : "a formula";
    const Answer *answer = facts_statement(trial->facts, statement);
    if (statement->kind != STATEMENT_BOUND) {
        Verdict found = oracle_can(&trial->oracle, statement->formula, statement->kind != STATEMENT_ALWAYS);
        Verdict truth = statement->kind == STATEMENT_CAN ? found : oracle_opposite(found);
        check_answer(trial, answer, truth);
        require(trial, truth != VERDICT_FAILS || !facts_is_vacuous(trial->facts, statement), "false vacuity");
        return;
    }
    check_answer(trial, answer, VERDICT_HOLDS);
    Tokens highest = oracle_highest(&trial->oracle, &statement->sum);
    if (answer->unbounded)
        check_pump(trial, answer->witness, (IndexList){0});
    else if (answer->verdict == VERDICT_HOLDS)
        require(trial, trial->oracle.complete ? answer->bound == highest : answer->bound >= highest, "wrong number");
}

static void check_dead_parts(EngineTrial *trial)
{
    trial->question = "the dead parts";
    const DeadParts *parts = facts_dead_parts(trial->facts);
    size_t dead = 0;
    for (Index transition = 0; transition < trial->net->transitions.count; transition++) {
        compare(trial, parts->can_fire[transition], oracle_can_fire(&trial->oracle, transition));
        dead += parts->can_fire[transition] == VERDICT_FAILS;
    }
    for (Index place = 0; place < trial->net->places.count; place++) {
        compare(trial, parts->can_be_marked[place], oracle_can_be_marked(&trial->oracle, place));
        dead += parts->can_be_marked[place] == VERDICT_FAILS;
    }
    EACH (cause, parts->causes)
        dead -= cause->dead_places.count + cause->dead_transitions.count;
    require(trial, dead == 0, "incomplete grouping");
    IndexList constant = facts_constant_places(trial->facts);
    EACH (place, constant)
        compare(trial, VERDICT_FAILS, oracle_place_changes(&trial->oracle, *place));
}

static bool is_stuck(EngineTrial *trial, const OracleState *state)
{
    if (state->enabled || trial->net->finals.count > 0)
        return !state->enabled && !oracle_is_final(trial->net, &state->marking);
    for (size_t place = 0; place < trial->net->places.count; place++) {
        if (state->marking.of[place] > 0 && facts_shape(trial->facts)->enclosed[place])
            return true;
    }
    return false;
}

static bool breaks_claim(EngineTrial *trial, const OracleState *state)
{
    const Claims *claims = &trial->net->claims;
    for (Index first = 0; first < claims->units.count; first++) {
        Tokens tokens = 0;
        for (Index unit = first; unit != NO_INDEX; unit = claims->units.items[unit].parent) {
            EACH (place, claims->units.items[unit].places)
                tokens += state->marking.of[*place];
        }
        if (tokens > 1)
            return true;
    }
    return false;
}

static Verdict never(EngineTrial *trial, bool (*is_bad)(EngineTrial *, const OracleState *))
{
    EACH (state, trial->oracle.states) {
        if (is_bad(trial, state))
            return VERDICT_FAILS;
    }
    return trial->oracle.complete ? VERDICT_HOLDS : VERDICT_UNKNOWN;
}

static void check_topics(EngineTrial *trial)
{
    check_dead_parts(trial);
    trial->question = "getting stuck";
    check_answer(trial, facts_never_stuck(trial->facts), never(trial, is_stuck));
    trial->question = "a final marking";
    for (size_t i = 0; i < trial->net->finals.count; i++)
        check_answer(trial, facts_final_reachable(trial->facts, i),
                     oracle_can_reach(&trial->oracle, &trial->net->finals.items[i]));
    trial->question = "the claim of safety";
    if (trial->net->claims.safe)
        check_answer(trial, facts_safety_claim(trial->facts), never(trial, breaks_claim));
    trial->question = "growth";
    EACH (pump, facts_growth(trial->facts)->pumps)
        check_pump(trial, pump->witness, pump->places);
}

void trial_ask_some(EngineTrial *trial, Random *random, Ticks ticks)
{
    trial->facts = facts_open(trial->net, &(FactsOptions){.only_engine = trial->engine, .ticks = ticks});
    size_t odds = 1 + 3 * (size_t)random_below(random, 4);
    bool facts[BEHAVIOUR_FACTS];
    Statement statements[STATEMENTS];
    size_t statement_count = 0;
    for (size_t fact = 0; fact < BEHAVIOUR_FACTS; fact++) {
        facts[fact] = random_below(random, odds) == 0;
        if (facts[fact])
            facts_want_fact(trial->facts, (FactId)fact);
    }
    for (size_t i = 0; i < STATEMENTS; i++) {
        statements[statement_count] = varied_statement(&trial->arena, random, trial->net);
        if (random_below(random, odds) == 0)
            facts_want_statement(trial->facts, &statements[statement_count++]);
    }
    bool topics = random_below(random, odds) == 0;
    if (topics)
        facts_want(trial->facts, TOPIC_DEAD_PARTS | TOPIC_STUCK | TOPIC_FINALS | TOPIC_SAFETY_CLAIM);
    for (size_t fact = 0; fact < BEHAVIOUR_FACTS; fact++) {
        if (facts[fact])
            check_fact(trial, (FactId)fact);
    }
    for (size_t i = 0; i < statement_count; i++)
        check_statement(trial, &statements[i]);
    if (topics)
        check_topics(trial);
    facts_close(trial->facts);
}
