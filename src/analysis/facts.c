#include "analysis/inquiry.h"

#include "analysis/hitting/explanations.h"
#include "analysis/hitting/questions.h"
#include "analysis/parametric/classes.h"
#include "analysis/parametric/quantified.h"
#include "analysis/solvers/solvers.h"
#include "analysis/structure/classes.h"
#include "base/library.h"
#include "base/memory.h"

/* The work of effort 1. With the ticks' prices, that is a little under two seconds. */
static const Ticks ticks_per_effort = 1500LL * 1000 * 1000;
static const Ticks endless = INT64_MAX / 4;
static const size_t default_memory = (size_t)2 << 30;

static Ticks budget_for(const FactsOptions *options)
{
    if (options->ticks)
        return options->ticks;
    if (options->effort >= endless / ticks_per_effort)
        return endless;
    return ticks_per_effort * (options->effort ? options->effort : 1);
}

Workspace workspace_for(const FactsOptions *options)
{
    return (Workspace){.limit = budget_for(options),
                       .deadline = options->deadline,
                       .memory_limit = options->max_memory ? options->max_memory : default_memory,
                       .only_engine = options->only_engine};
}

Facts *facts_open(const Net *net, const FactsOptions *options)
{
    Facts *facts = NEW(Facts, 1);
    facts->net = net;
    facts->options = *options;
    facts->workspace = workspace_for(options);
    facts->whole_budget = facts->workspace.limit;
    facts->coloured = coloured_open(facts);
    return facts;
}

void facts_close(Facts *facts)
{
    if (!facts)
        return;
    coloured_close(facts->coloured);
    task_close(facts->task);
    solvers_close(&facts->workspace);
    interner_free(&facts->stated_addresses);
    arena_free(&facts->arena);
    free(facts);
}

bool facts_have_solvers(void)
{
    return library_open(NULL, clp_files, NULL, 0) && library_open(NULL, z3_files, NULL, 0);
}

bool facts_timed_out(const Facts *facts)
{
    return facts->timed_out || coloured_timed_out(facts->coloured);
}

const Shape *facts_shape(Facts *facts)
{
    if (!facts->shape)
        facts->shape = shape_of(facts->net, &facts->arena);
    return facts->shape;
}

static bool is_about_family(const Facts *facts, FactId fact)
{
    return statement_is_quantified(facts->net, &(Statement){.kind = STATEMENT_FACT, .fact = fact});
}

void facts_want_fact(Facts *facts, FactId fact)
{
    if (is_about_family(facts, fact) && !(facts->quantified_facts & FACT_BIT(fact))) {
        facts->quantified_facts |= FACT_BIT(fact);
        facts->open_quantified++;
    }
    if (fact_is_about_parameters(fact))
        return;
    if (facts->coloured)
        coloured_want_fact(facts->coloured, fact);
    if (fact_info(fact)->group == GROUP_BEHAVIOUR && !network_distorts_fact(facts->net, fact) && inquiry_task(facts))
        behaviour_want(facts, fact);
}

static Answer decide_fact(Facts *facts, FactId fact)
{
    if (fact_is_about_parameters(fact))
        return parametric_class(&facts->arena, facts->net, fact);
    if (is_about_family(facts, fact))
        return quantified_answer(facts, &(Statement){.kind = STATEMENT_FACT, .fact = fact});
    if (facts->coloured)
        return coloured_fact(facts->coloured, fact);
    if (network_distorts_fact(facts->net, fact))
        return (Answer){.why = network_distorts_fact(facts->net, fact)};
    if (fact_info(fact)->group != GROUP_BEHAVIOUR && network_has_hidden_steps(facts->net))
        return network_class_answer(facts, fact);
    if (fact_info(fact)->group != GROUP_BEHAVIOUR)
        return class_answer(facts->net, facts_shape(facts), fact, &facts->arena);
    if (!inquiry_task(facts))
        return inquiry_unknown(facts);
    behaviour_want(facts, fact);
    inquiry_settle(facts);
    return network_fact_explained(facts, fact, behaviour_answer(facts, fact));
}

const Answer *facts_fact(Facts *facts, FactId fact)
{
    if (!facts->named[fact])
        facts->named[fact] = inquiry_keep(facts, decide_fact(facts, fact));
    return facts->named[fact];
}

void facts_want(Facts *facts, unsigned topics)
{
    topics &= ~facts->topics;
    facts->topics |= topics;
    if (facts->coloured)
        coloured_want_topics(facts->coloured, topics);
    if (!topics || !inquiry_task(facts))
        return;
    if (topics & TOPIC_DEAD_PARTS)
        inquiry_demand(facts, DEMAND_EVERY_MOVE);
    if (topics & TOPIC_UNBOUNDED_PLACES)
        growth_want(facts);
    if (topics & TOPIC_STUCK)
        finals_want_stuck(facts);
    if (topics & TOPIC_FINALS)
        finals_want_reachable(facts);
    if (topics & TOPIC_SAFETY_CLAIM)
        safety_claim_want(facts);
    if (topics & TOPIC_CONSTANT_PLACES)
        inquiry_demand(facts, DEMAND_EVERY_CONSTANT);
}

IndexList facts_constant_places(Facts *facts)
{
    facts_want(facts, TOPIC_CONSTANT_PLACES);
    inquiry_settle(facts);
    IndexVec constant = {0};
    for (Index place = 0; (facts->task || facts->coloured) && place < facts->net->places.count; place++) {
        if (facts->task ? task_place_changes(facts->task, place) == VERDICT_FAILS
                        : coloured_is_constant(facts->coloured, place))
            ARENA_PUSH(&facts->arena, constant, place);
    }
    return index_list(constant);
}
