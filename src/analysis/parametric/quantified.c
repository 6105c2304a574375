#include "analysis/parametric/quantified.h"

#include "analysis/parametric/hunt.h"
#include "analysis/reasons.h"
#include "base/checked.h"

#include <inttypes.h>

enum {
    SMALLEST_SHARE = 20,
    THRESHOLD_SHARE = 8,
};

bool statement_is_quantified(const Net *net, const Statement *statement)
{
    StatementKind kind = statement->kind;
    bool asks_behaviour = kind == STATEMENT_CAN || kind == STATEMENT_NEVER || kind == STATEMENT_ALWAYS ||
                          (kind == STATEMENT_FACT && fact_info(statement->fact)->group == GROUP_BEHAVIOUR);
    if (statement->formula && statement->formula->kind == FORMULA_THEN)
        return false;
    return kind == STATEMENT_QUANTIFIED || (asks_behaviour && net_is_open(net));
}

/* ---- From a statement to a hunt ---- */

static const Formula *some_place_is_unsafe(Arena *arena, const Net *net)
{
    Formula *any = formula_new(arena, FORMULA_OR);
    for (Index place = 0; place < net->places.count; place++)
        ARENA_PUSH(arena, any->operands, formula_on_place(arena, place, RELATION_AT_LEAST, 2));
    return any;
}

static const Formula *nothing_is_enabled(Arena *arena, const Net *net)
{
    Formula *enabled = formula_new(arena, FORMULA_ENABLED);
    for (Index transition = 0; transition < net->transitions.count; transition++)
        ARENA_PUSH(arena, enabled->transitions, transition);
    return formula_not(arena, enabled);
}

static const Formula *target_of(Arena *arena, const Net *net, const Statement *body)
{
    if (body->kind != STATEMENT_FACT)
        return body->kind == STATEMENT_ALWAYS ? formula_not(arena, body->formula) : body->formula;
    if (body->fact == FACT_SAFE)
        return some_place_is_unsafe(arena, net);
    return body->fact == FACT_DEADLOCK_FREE ? nothing_is_enabled(arena, net) : NULL;
}

/* Whether what more tokens can bring about makes the body hold. */
static bool reaching_proves(const Statement *body)
{
    if (body->kind == STATEMENT_FACT)
        return body->negated != (body->fact == FACT_QUASI_LIVE);
    return body->kind == STATEMENT_CAN;
}

static bool only_spell_starts(const Net *family)
{
    EACH (parameter, family->parameters->list) {
        if (!parameter->is_start)
            return false;
    }
    return true;
}

static Hunt hunt_for(Facts *facts, const Statement *statement)
{
    const Net *family = net_family(facts->net);
    const Statement *body = statement->body ? statement->body : statement;
    /* A model with a set of initial markings can do what it can do from one of them. */
    bool from_some_start = body->kind == STATEMENT_CAN && statement->ranges.count == 0 && only_spell_starts(family);
    Hunt hunt = {.facts = facts, .body = body, .target = target_of(&facts->arena, family, body)};
    hunt.wanted = statement->for_some || from_some_start ? VERDICT_HOLDS : VERDICT_FAILS;
    hunt.wants_reach = reaching_proves(body) == (hunt.wanted == VERDICT_HOLDS);
    hunt.range = range_of(&facts->arena, family, statement, hunt.target);
    bool is_upward =
        hunt.target ? formula_is_upward(hunt.target) : body->fact == FACT_QUASI_LIVE || body->fact == FACT_BOUNDED;
    hunt.is_ordered = is_upward && hunt.range.is_distinct && hunt.range.is_monotone;
    return hunt;
}

/* ---- From a quarry to an answer ---- */

static const char *verb_for(Verdict verdict)
{
    return verdict == VERDICT_HOLDS ? "holds" : "fails";
}

/* For one parameter, at whose value in the quarry the body first becomes `from_there`. */
static const char *threshold_words(const Hunt *hunt, const Quarry *quarry, Verdict from_there)
{
    Arena *arena = &hunt->facts->arena;
    Index only = hunt->range.varying.items[0];
    const char *name = hunt->range.family->parameters->list.items[only].name;
    Tokens value = quarry->valuation[only];
    return arena_format(arena, "it %s up to %s = %" PRId64 ", and %s %s %" PRId64,
                        verb_for(verdict_opposite(from_there)), name, value - 1, verb_for(from_there),
                        hunt->is_ordered ? "from" : "at", value);
}

static bool has_threshold(const Hunt *hunt, const Quarry *quarry)
{
    const Range *range = &hunt->range;
    return quarry->exists == VERDICT_HOLDS && quarry->is_least && range->varying.count == 1 &&
           !(range->all_roles & IN_FALLING) &&
           quarry->valuation[range->varying.items[0]] > range->least[range->varying.items[0]];
}

/* The example is the least valuation. Where the verdict turns, if it does, is the answer to the opposite hunt. */
static const char *later_threshold(const Hunt *hunt)
{
    Hunt other = *hunt;
    other.wanted = verdict_opposite(hunt->wanted);
    other.wants_reach = !hunt->wants_reach;
    other.limit = hunt->facts->workspace.spent + min_i64(hunt->facts->whole_budget / THRESHOLD_SHARE, INT32_MAX);
    Quarry quarry = hunt_run(&other);
    if (quarry.exists == VERDICT_HOLDS)
        hunt_minimise(&other, &quarry);
    if (quarry.exists == VERDICT_FAILS)
        return arena_format(&hunt->facts->arena, "it %s for every value", verb_for(hunt->wanted));
    return has_threshold(&other, &quarry) ? threshold_words(&other, &quarry, other.wanted) : NULL;
}

static Answer answer_with_example(Hunt *hunt, Quarry *quarry)
{
    Arena *arena = &hunt->facts->arena;
    const Range *range = &hunt->range;
    hunt_minimise(hunt, quarry);
    Answer answer = quarry->answer;
    answer.valuation = valuation_named(arena, range->family, quarry->valuation);
    if (has_threshold(hunt, quarry))
        answer.threshold = threshold_words(hunt, quarry, hunt->wanted);
    else if (hunt->is_ordered && range->varying.count == 1 &&
             quarry->valuation[range->varying.items[0]] == range->least[range->varying.items[0]])
        answer.threshold = later_threshold(hunt);
    answer.why = arena_format(arena, "with %s, %s%s%s", valuation_text(arena, answer.valuation), answer.why,
                              answer.threshold ? "; " : "", answer.threshold ? answer.threshold : "");
    if (answer.witness) {
        Witness *witness = ARENA_COPY(arena, Witness, answer.witness, 1);
        witness->valuation = answer.valuation;
        answer.witness = witness;
    }
    return answer;
}

static const char *obstacle_of(const Hunt *hunt)
{
    const Range *range = &hunt->range;
    if (hunt->is_ordered && hunt->target && (hunt->wants_reach || !range->has_resets))
        return hunt->facts->timed_out ? why_out_of_time : why_out_of_effort;
    if (!range->is_monotone || (hunt->is_ordered && range->has_resets))
        return "with inhibitor or reset arcs, capacities or priorities no method decides this for every valuation";
    if (range->all_roles & IN_FALLING)
        return "no method decides this for every valuation where an amount falls as a parameter grows";
    if (!range->is_distinct)
        return "no method decides this for every valuation where a parameter both helps and hinders";
    return "no method decides this for every valuation unless it asks for enough tokens somewhere";
}

static Answer answer_unknown(const Hunt *hunt, const Quarry *quarry)
{
    Arena *arena = &hunt->facts->arena;
    const Range *range = &hunt->range;
    const char *tried = "no valuation was decided";
    const char *verb = verb_for(verdict_opposite(hunt->wanted));
    if (quarry->tried > 0 && range->varying.count == 1) {
        Index only = range->varying.items[0];
        tried = arena_format(arena, "it %s for each allowed %s from %" PRId64 " to %" PRId64, verb,
                             range->family->parameters->list.items[only].name, range->least[only],
                             range->least[only] + (Tokens)quarry->tried - 1);
    } else if (quarry->tried > 0) {
        tried = arena_format(arena, "it %s for the %zu smallest valuations, as far as allowed", verb, quarry->tried);
    }
    return (Answer){.why = arena_format(arena, "%s; %s", obstacle_of(hunt), tried),
                    .timed_out = hunt->facts->timed_out};
}

static Ticks share_of_effort(Facts *facts)
{
    Ticks left = facts->whole_budget - facts->workspace.spent;
    Ticks share = left / (Ticks)(facts->open_quantified > 0 ? facts->open_quantified-- : 1);
    return max_i64(share, facts->whole_budget / SMALLEST_SHARE);
}

Answer quantified_answer(Facts *facts, const Statement *statement)
{
    const Unmodelled *hidden = family_hidden_by(net_family(facts->net));
    if (hidden)
        return (Answer){.why = why_hidden(&facts->arena, hidden->what)};
    Hunt hunt = hunt_for(facts, statement);
    hunt.limit = facts->workspace.spent + share_of_effort(facts);
    Quarry quarry = hunt_run(&hunt);
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    if (quarry.exists == VERDICT_HOLDS)
        return answer_with_example(&hunt, &quarry);
    if (quarry.exists == VERDICT_UNKNOWN)
        return answer_unknown(&hunt, &quarry);
    quarry.answer.verdict = verdict_opposite(hunt.wanted);
    return quarry.answer;
}
