#include "support/oracle.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

static bool successor(const Net *net, const OracleMarking *old, Index transition, OracleMarking *next)
{
    static const ArcKind order[] = {ARC_READ, ARC_INHIBITOR, ARC_INPUT, ARC_RESET, ARC_OUTPUT};
    *next = *old;
    ArcList arcs = net_transition_arcs(net, transition);
    for (size_t phase = 0; phase < COUNT_OF(order); phase++) {
        EACH (arc, arcs) {
            if (arc->kind != order[phase])
                continue;
            bool enough = old->of[arc->place] >= arc->weight;
            if (arc->kind == ARC_INHIBITOR ? enough : (arc->kind == ARC_READ || arc->kind == ARC_INPUT) && !enough)
                return false;
            if (arc->kind == ARC_RESET)
                next->of[arc->place] = 0;
            if (arc->kind == ARC_INPUT || arc->kind == ARC_OUTPUT)
                next->of[arc->place] += arc->kind == ARC_INPUT ? -arc->weight : arc->weight;
        }
    }
    for (size_t place = 0; place < net->places.count; place++) {
        if (net->places.items[place].capacity && next->of[place] > net->places.items[place].capacity)
            return false;
    }
    return true;
}

uint32_t oracle_enabled(const Net *net, const OracleMarking *marking)
{
    uint32_t enabled = 0;
    int32_t top = INT32_MIN;
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        OracleMarking next;
        int32_t priority = net->transitions.items[transition].priority;
        if (priority < top || !successor(net, marking, transition, &next))
            continue;
        enabled = (priority > top ? 0 : enabled) | 1U << transition;
        top = priority;
    }
    return enabled;
}

bool oracle_play(const Net *net, OracleMarking *marking, IndexList steps)
{
    EACH (step, steps) {
        OracleMarking old = *marking;
        if (!(oracle_enabled(net, &old) >> *step & 1U))
            return false;
        successor(net, &old, *step, marking);
    }
    return true;
}

OracleMarking oracle_initial(const Net *net)
{
    OracleMarking marking = {0};
    for (size_t place = 0; place < net->places.count; place++)
        marking.of[place] = net->places.items[place].initial;
    return marking;
}

static bool same(const OracleMarking *a, const OracleMarking *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static Index intern(Oracle *oracle, Index *table, size_t table_size, const OracleMarking *marking)
{
    size_t slot = hash_bytes(marking->of, oracle->net->places.count * sizeof(Tokens)) % table_size;
    for (; table[slot]; slot = (slot + 1) % table_size) {
        if (same(&oracle->states.items[table[slot] - 1].marking, marking))
            return table[slot] - 1;
    }
    VEC_PUSH(oracle->states, (OracleState){.marking = *marking, .enabled = oracle_enabled(oracle->net, marking)});
    table[slot] = (Index)oracle->states.count;
    return table[slot] - 1;
}

void oracle_explore(Oracle *oracle, const Net *net, size_t most_states)
{
    *oracle = (Oracle){.net = net};
    size_t table_size = 2 * (most_states + ORACLE_MOST_TRANSITIONS);
    Index *table = NEW(Index, table_size);
    OracleMarking initial = oracle_initial(net);
    intern(oracle, table, table_size, &initial);
    size_t state = 0;
    for (; state < oracle->states.count && oracle->states.count < most_states; state++) {
        for (Index transition = 0; transition < net->transitions.count; transition++) {
            OracleMarking next;
            Index target = NO_INDEX;
            if (oracle->states.items[state].enabled >> transition & 1U) {
                successor(net, &oracle->states.items[state].marking, transition, &next);
                target = intern(oracle, table, table_size, &next);
            }
            oracle->states.items[state].next[transition] = target;
        }
    }
    oracle->complete = state == oracle->states.count;
    free(table);
}

void oracle_free(Oracle *oracle)
{
    VEC_FREE(oracle->states);
}

static Verdict if_seen(const Oracle *oracle, bool seen)
{
    return seen ? VERDICT_HOLDS : oracle->complete ? VERDICT_FAILS : VERDICT_UNKNOWN;
}

Verdict oracle_opposite(Verdict verdict)
{
    return verdict == VERDICT_UNKNOWN ? verdict : verdict == VERDICT_HOLDS ? VERDICT_FAILS : VERDICT_HOLDS;
}

static Verdict both(Verdict a, Verdict b)
{
    if (a == VERDICT_FAILS || b == VERDICT_FAILS)
        return VERDICT_FAILS;
    return a == VERDICT_HOLDS ? b : a;
}

static OracleMarking dense(const SparseMarking *sparse)
{
    OracleMarking marking = {0};
    EACH (held, sparse->places)
        marking.of[held->place] = held->tokens;
    return marking;
}

bool oracle_is_final(const Net *net, const OracleMarking *marking)
{
    EACH (final, net->finals) {
        OracleMarking declared = dense(final);
        if (same(&declared, marking))
            return true;
    }
    bool in_sinks = net->finals.count == 0;
    for (size_t place = 0; place < net->places.count; place++)
        in_sinks &= marking->of[place] <= 1;
    EACH (arc, net->arcs)
        in_sinks &= arc->kind != ARC_INPUT || marking->of[arc->place] == 0;
    return in_sinks;
}

/* For each state, on the heap: whether one or more steps lead to it from `start`. */
static bool *states_after(const Oracle *oracle, Index start)
{
    bool *seen = NEW(bool, oracle->states.count);
    IndexVec pending = {0};
    VEC_PUSH(pending, start);
    while (pending.count > 0) {
        const OracleState *state = &oracle->states.items[VEC_POP(pending)];
        for (size_t transition = 0; transition < oracle->net->transitions.count; transition++) {
            Index next = state->next[transition];
            if (next != NO_INDEX && !seen[next]) {
                seen[next] = true;
                VEC_PUSH(pending, next);
            }
        }
    }
    VEC_FREE(pending);
    return seen;
}

OracleFuture oracle_future(const Oracle *oracle, const OracleMarking *marking)
{
    Index start = 0;
    while (!same(&oracle->states.items[start].marking, marking))
        start++;
    bool *later = states_after(oracle, start);
    later[start] = true;
    OracleFuture future = {.returns = later[0]};
    for (size_t i = 0; i < oracle->states.count; i++) {
        if (later[i]) {
            future.fireable |= oracle->states.items[i].enabled;
            future.finishes = future.finishes || oracle_is_final(oracle->net, &oracle->states.items[i].marking);
        }
    }
    free(later);
    return future;
}

static uint32_t all_transitions(const Net *net)
{
    return (uint32_t)(((uint64_t)1 << net->transitions.count) - 1);
}

/* Spreads what each state offers to all that lead to it, until nothing changes, and returns what all of them have. */
static OracleFuture common_future(const Oracle *oracle)
{
    size_t count = oracle->states.count;
    OracleFuture *futures = NEW(OracleFuture, count);
    for (size_t i = 0; i < count; i++) {
        const OracleState *state = &oracle->states.items[i];
        futures[i] = (OracleFuture){state->enabled, i == 0, oracle_is_final(oracle->net, &state->marking)};
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < count; i++) {
            OracleFuture old = futures[i];
            for (size_t transition = 0; transition < oracle->net->transitions.count; transition++) {
                Index next = oracle->states.items[i].next[transition];
                if (next == NO_INDEX)
                    continue;
                futures[i].fireable |= futures[next].fireable;
                futures[i].returns |= futures[next].returns;
                futures[i].finishes |= futures[next].finishes;
            }
            changed |= old.fireable != futures[i].fireable || old.returns != futures[i].returns ||
                       old.finishes != futures[i].finishes;
        }
    }
    OracleFuture common = {UINT32_MAX, true, true};
    for (size_t i = 0; i < count; i++) {
        common.fireable &= futures[i].fireable;
        common.returns &= futures[i].returns;
        common.finishes &= futures[i].finishes;
    }
    free(futures);
    return common;
}

static bool is_covered_later(const Oracle *oracle, Index start)
{
    bool *later = states_after(oracle, start);
    bool covered = false;
    for (size_t i = 0; i < oracle->states.count && !covered; i++) {
        covered = later[i];
        for (size_t place = 0; covered && place < oracle->net->places.count; place++)
            covered = oracle->states.items[i].marking.of[place] >= oracle->states.items[start].marking.of[place];
    }
    free(later);
    return covered;
}

static Verdict whole_graph_fact(const Oracle *oracle, FactId fact)
{
    bool holds = true;
    if (fact == FACT_DYNAMICALLY_ACYCLIC) {
        for (Index state = 0; state < oracle->states.count && holds; state++)
            holds = !is_covered_later(oracle, state);
    } else if (fact != FACT_BOUNDED) {
        OracleFuture common = common_future(oracle);
        holds = fact == FACT_LIVE         ? common.fireable == all_transitions(oracle->net)
                : fact == FACT_REVERSIBLE ? common.returns
                                          : common.finishes && oracle_fact(oracle, FACT_QUASI_LIVE) == VERDICT_HOLDS;
    }
    return holds ? VERDICT_HOLDS : VERDICT_FAILS;
}

/* What a deadlock among the explored markings rules out. */
static Verdict partial_graph_fact(const Oracle *oracle, FactId fact)
{
    EACH (state, oracle->states) {
        bool rules_out = fact == FACT_LIVE || fact == FACT_REVERSIBLE ||
                         (fact == FACT_SOUND && !oracle_is_final(oracle->net, &state->marking));
        if (state->enabled == 0 && rules_out)
            return VERDICT_FAILS;
    }
    return VERDICT_UNKNOWN;
}

Verdict oracle_can_fire(const Oracle *oracle, Index transition)
{
    bool seen = false;
    EACH (state, oracle->states)
        seen |= state->enabled >> transition & 1U;
    return if_seen(oracle, seen);
}

Verdict oracle_can_be_marked(const Oracle *oracle, Index place)
{
    return oracle->net->places.items[place].initial > 0 ? VERDICT_HOLDS : oracle_place_changes(oracle, place);
}

Verdict oracle_place_changes(const Oracle *oracle, Index place)
{
    bool seen = false;
    EACH (state, oracle->states)
        seen |= state->marking.of[place] != oracle->net->places.items[place].initial;
    return if_seen(oracle, seen);
}

Verdict oracle_can_reach(const Oracle *oracle, const SparseMarking *marking)
{
    OracleMarking wanted = dense(marking);
    bool seen = false;
    EACH (state, oracle->states)
        seen |= same(&state->marking, &wanted);
    return if_seen(oracle, seen);
}

static Verdict for_all(const Oracle *oracle, size_t count, Verdict (*verdict_of)(const Oracle *, Index))
{
    Verdict all = VERDICT_HOLDS;
    for (Index i = 0; i < count; i++)
        all = both(all, verdict_of(oracle, i));
    return all;
}

Verdict oracle_fact(const Oracle *oracle, FactId fact)
{
    const Net *net = oracle->net;
    bool seen = false;
    switch (fact) {
    case FACT_SAFE:
        EACH (state, oracle->states) {
            for (size_t place = 0; place < net->places.count; place++)
                seen |= state->marking.of[place] > 1;
        }
        return oracle_opposite(if_seen(oracle, seen));
    case FACT_DEADLOCK_FREE:
        EACH (state, oracle->states)
            seen |= state->enabled == 0;
        return oracle_opposite(if_seen(oracle, seen));
    case FACT_QUASI_LIVE:
        return for_all(oracle, net->transitions.count, oracle_can_fire);
    case FACT_HAS_CONSTANT_PLACE:
        return oracle_opposite(for_all(oracle, net->places.count, oracle_place_changes));
    case FACT_DYNAMICALLY_REDUCED:
        return both(oracle_fact(oracle, FACT_QUASI_LIVE), for_all(oracle, net->places.count, oracle_can_be_marked));
    default:
        return oracle->complete ? whole_graph_fact(oracle, fact) : partial_graph_fact(oracle, fact);
    }
}

static Tokens value_of(const Terms *sum, const OracleMarking *marking)
{
    Tokens value = 0;
    EACH (term, *sum)
        value += term->factor * marking->of[term->place];
    return value;
}

static bool evaluate(const Formula *formula, const OracleState *state)
{
    size_t true_count = 0;
    EACH (operand, formula->operands)
        true_count += evaluate(*operand, state);
    EACH (transition, formula->transitions)
        true_count += state->enabled >> *transition & 1U;
    if (formula->kind == FORMULA_AND)
        return true_count == formula->operands.count;
    if (formula->kind != FORMULA_COMPARE)
        return (true_count > 0) != (formula->kind == FORMULA_NOT);
    Tokens excess = value_of(&formula->sum, &state->marking) - formula->constant;
    const bool outcomes[] = {
        [RELATION_LESS] = (excess < 0),     [RELATION_AT_MOST] = (excess <= 0),  [RELATION_EQUAL] = (excess == 0),
        [RELATION_UNEQUAL] = (excess != 0), [RELATION_AT_LEAST] = (excess >= 0), [RELATION_GREATER] = (excess > 0)};
    return outcomes[formula->relation];
}

Verdict oracle_can(const Oracle *oracle, const Formula *formula, bool value)
{
    bool seen = false;
    for (size_t i = 0; i < oracle->states.count && !seen; i++)
        seen = evaluate(formula, &oracle->states.items[i]) == value;
    return if_seen(oracle, seen);
}

Tokens oracle_highest(const Oracle *oracle, const Terms *sum)
{
    Tokens highest = 0;
    EACH (state, oracle->states) {
        if (value_of(sum, &state->marking) > highest)
            highest = value_of(sum, &state->marking);
    }
    return highest;
}
