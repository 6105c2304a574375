/* A hunt's questions about single nets. */
#include "analysis/parametric/hunt.h"

#include "base/checked.h"
#include "model/firing.h"

static const Witness *kept_witness(Arena *arena, const Witness *witness, size_t place_count)
{
    Witness *kept = ARENA_COPY(arena, Witness, witness, 1);
    kept->steps.items = ARENA_COPY(arena, Index, witness->steps.items, witness->steps.count);
    kept->marking = ARENA_COPY(arena, Tokens, witness->marking, place_count);
    return kept;
}

static Answer kept_answer(Arena *arena, const Answer *answer, const Net *net)
{
    Answer kept = {.verdict = answer->verdict, .why = arena_text(arena, answer->why), .timed_out = answer->timed_out};
    kept.method = answer->method ? arena_text(arena, answer->method) : NULL;
    kept.witness = answer->witness ? kept_witness(arena, answer->witness, net->places.count) : NULL;
    EACH (element, answer->elements)
        ARENA_PUSH(arena, kept.elements, *element);
    return kept;
}

Answer hunt_ask(Hunt *hunt, const Net *net, const Statement *statement, Ticks ticks)
{
    Facts *facts = hunt->facts;
    FactsOptions options = facts->options;
    options.ticks = max_i64(1, min_i64(ticks, hunt_left(hunt)));
    Facts *inner = facts_open(net, &options);
    Answer answer = kept_answer(&facts->arena, facts_statement(inner, statement), net);
    facts->workspace.spent += inner->workspace.spent + 20000 + 300 * (Ticks)(net->arcs.count + net->places.count);
    facts->workspace.memory_ran_out |= inner->workspace.memory_ran_out;
    facts->timed_out |= facts_timed_out(inner);
    facts_close(inner);
    return answer;
}

/* A condition may name the parameters, so for one they are places too. Null when the valuation is not allowed. */
static const Net *instance_for(Arena *arena, const Hunt *hunt, const Tokens *valuation)
{
    const Net *family = hunt->range.family;
    Span fault = {0};
    const Net *instance = net_instance(arena, family, valuation, &fault);
    if (!instance || !hunt->body->formula)
        return instance;
    Net *counted = net_with_counters(arena, instance, family);
    for (size_t i = 0; i < hunt->range.count; i++)
        counted->places.items[family->places.count + i].initial = valuation[i];
    return counted;
}

bool hunt_try(Hunt *hunt, const Tokens *valuation, Ticks ticks, Answer *answer)
{
    Arena scratch = {0};
    const Net *instance = instance_for(&scratch, hunt, valuation);
    hunt->facts->workspace.spent += 2000 + 50 * (Ticks)hunt->range.family->arcs.count;
    if (instance)
        *answer = hunt_ask(hunt, instance, hunt->body, ticks);
    arena_free(&scratch);
    return instance != NULL;
}

bool hunt_replay(Hunt *hunt, const Tokens *valuation, IndexList run, Answer *answer)
{
    Arena scratch = {0};
    const Net *instance = instance_for(&scratch, hunt, valuation);
    Tokens *marking = instance ? net_initial_marking(instance, &scratch) : NULL;
    bool reaches = false;
    if (instance && net_replay(instance, marking, run) && formula_evaluate(&reaches, hunt->target, instance, marking) &&
        reaches) {
        answer->verdict = hunt->wanted;
        answer->witness =
            kept_witness(&hunt->facts->arena, &(Witness){run, .marking = marking}, instance->places.count);
    }
    hunt->facts->workspace.spent += 2000 + 100 * (Ticks)(hunt->range.family->arcs.count + run.count);
    arena_free(&scratch);
    return reaches;
}
