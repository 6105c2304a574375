#include "check/compare_levels.h"

#include "analysis/network_facts.h"

enum {
    MOST_LEVELS = 60,
};

static bool has_behaviour(const Net *net)
{
    return net->network->has_start && !net_hidden_by(net);
}

bool networks_have_comparable_runs(const NetMatch *match)
{
    const Net *nets[] = {match->old_net, match->new_net};
    bool comparable = nets[0]->network->is_hitting == nets[1]->network->is_hitting;
    for (int side = 0; side < 2; side++)
        comparable &= has_behaviour(nets[side]) && nets[side]->network->updates.count == 0 &&
                      nets[side]->network->started == NO_INDEX;
    return comparable;
}

static void add_change(NetComparison *result, Arena *arena, const Net *net, Index level, Answer answer)
{
    const char *question = arena_format(arena, "can %s", net->places.items[level].node.name);
    Verdict before = answer.verdict == VERDICT_HOLDS ? VERDICT_FAILS : VERDICT_HOLDS;
    if (result->facts.count < MOST_LEVELS)
        ARENA_PUSH(arena, result->facts, (FactChange){before, result_of(arena, net, question, &answer)});
}

void compare_levels(NetComparison *result, Arena *arena, const NetMatch *match, const FactsOptions options[2])
{
    const Net *net = match->new_net;
    if (!has_behaviour(match->old_net) || !has_behaviour(net))
        return;
    Facts *before = facts_open(match->old_net, &options[0]);
    Facts *after = facts_open(net, &options[1]);
    const Index *to_old = match->of[ELEMENT_PLACE].to_old;
    const Verdict *was_reached = facts_dead_parts(before)->can_be_marked;
    const Stalls *stalls = facts_stalls(after);
    EACH (stall, stalls->items) {
        Answer lost = {.verdict = VERDICT_FAILS, .method = "causality"};
        EACH (level, stall->levels) {
            if (to_old[*level] == NO_INDEX || was_reached[to_old[*level]] != VERDICT_HOLDS)
                continue;
            lost.why = lost.why ? lost.why : causes_word_root(arena, stalls->causes, stall->root);
            add_change(result, arena, net, *level, lost);
        }
    }
    const Verdict *is_reached = facts_dead_parts(after)->can_be_marked;
    for (Index level = 0; level < net->places.count; level++) {
        if (network_is_component_level(net->network, level) && to_old[level] != NO_INDEX &&
            was_reached[to_old[level]] == VERDICT_FAILS && is_reached[level] == VERDICT_HOLDS)
            add_change(result, arena, net, level,
                       (Answer){.verdict = VERDICT_HOLDS, .method = "search", .why = "a run gets there"});
    }
    if (!stalls->complete || !facts_stalls(before)->complete)
        ARENA_PUSH(arena, result->undecided, "the levels that can be reached");
    facts_close(before);
    facts_close(after);
}
