#include "analysis/separation.h"

#include "analysis/separation/lockstep.h"
#include "analysis/separation/product.h"

enum {
    SEARCH_TICKS = 250000000,
    ENGINE_TICKS = 600000000,
    SEARCH_BYTES = 512 * 1024 * 1024,
};

SeparationTicks separation_ticks(uint32_t effort)
{
    Ticks factor = effort ? effort : 1;
    return (SeparationTicks){SEARCH_TICKS * factor, ENGINE_TICKS * factor};
}

static void take_witness(Separation *found, Arena *arena, const NetPair *pair, int side, const Product *product,
                         const Witness *witness)
{
    Index *steps = ARENA_NEW(arena, Index, witness->steps.count);
    for (size_t i = 0; i < witness->steps.count; i++)
        steps[i] = product->transitions[side][witness->steps.items[i]];
    (void)lockstep_replay(found, arena, pair, side, (IndexList){steps, witness->steps.count});
}

static void ask_engines(Separation found[2], Arena *arena, const NetPair *pair, const Product *product,
                        const FactsOptions *options, Ticks ticks)
{
    FactsOptions own = {.ticks = ticks, .deadline = options->deadline, .max_memory = options->max_memory};
    Facts *facts = facts_open(product->net, &own);
    Statement questions[2];
    for (int side = 0; side < 2; side++) {
        questions[side] = (Statement){.kind = STATEMENT_CAN, .text = "", .formula = product->separates[side]};
        if (found[side].exists == VERDICT_UNKNOWN)
            facts_want_statement(facts, &questions[side]);
    }
    for (int side = 0; side < 2; side++) {
        if (found[side].exists != VERDICT_UNKNOWN)
            continue;
        const Answer *answer = facts_statement(facts, &questions[side]);
        if (answer->verdict == VERDICT_FAILS)
            found[side].exists = VERDICT_FAILS;
        else if (answer->witness)
            take_witness(&found[side], arena, pair, side, product, answer->witness);
    }
    facts_close(facts);
}

static bool is_open(const Separation found[2])
{
    return found[0].exists == VERDICT_UNKNOWN || found[1].exists == VERDICT_UNKNOWN;
}

void separations_find(Separation found[2], Arena *arena, const NetPair *pair, const FactsOptions *options,
                      SeparationTicks ticks)
{
    found[0] = found[1] = (Separation){0};
    if (!net_fires_plainly(pair->nets[0]) || !net_fires_plainly(pair->nets[1]))
        return;
    Arena scratch = {0};
    Product product = {0};
    if (!pair->nets[0]->has_priorities && !pair->nets[1]->has_priorities)
        product = product_of(&scratch, pair);
    for (int side = 0; product.net && side < 2; side++) {
        if (product.separates[side]->operands.count == 0)
            found[side].exists = VERDICT_FAILS;
    }
    Budget budget = budget_of(ticks.search, options->deadline);
    size_t bytes = options->max_memory && options->max_memory < SEARCH_BYTES ? options->max_memory : SEARCH_BYTES;
    size_t at_least = is_open(found) ? lockstep_search(found, arena, pair, &budget, bytes) : 0;
    if (product.net && is_open(found))
        ask_engines(found, arena, pair, &product, options, ticks.engines);
    for (int side = 0; side < 2; side++)
        found[side].shortest |= found[side].exists == VERDICT_HOLDS && found[side].steps.count == at_least;
    arena_free(&scratch);
}
