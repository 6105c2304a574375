#include "analysis/hitting/explanations.h"

#include "analysis/hitting/cut_sets.h"
#include "analysis/hitting/obstacle.h"
#include "base/checked.h"
#include "model/wording.h"

enum {
    CUT_SETS_AS_HELP = 4,
    HELP_TICKS = 30 * 1000 * 1000,
};

static const char *word_obstacle(Facts *facts, Arena *arena, const GoalObstacle *obstacle, MissingCauses missing)
{
    const char *why = causes_word_chain(arena, obstacle->causes, missing.chain);
    if (obstacle->stage > 0)
        why = arena_format(arena, "condition %zu cannot follow the %s before it: by then, %s", obstacle->stage + 1,
                           obstacle->stage == 1 ? "one" : "ones", why);
    if (missing.roots.count == 1)
        return arena_text(&facts->arena, why);
    IndexList others = {missing.roots.items + 1, missing.roots.count - 1};
    return arena_format(&facts->arena, "%s; %s %s missing too", why, word_places(arena, facts->net, others),
                        others.count == 1 ? "is" : "are");
}

static void name_missing_causes(Facts *facts, const Statement *statement, Answer *answer)
{
    Arena arena = {0};
    GoalObstacle obstacle;
    bool negated = statement->kind == STATEMENT_ALWAYS;
    if (obstacle_of(&obstacle, &arena, facts->task, facts->net, statement->formula, negated) && obstacle.is_proved) {
        MissingCauses missing = causes_behind(&arena, obstacle.causes, obstacle.goals);
        if (missing.roots.count > 0)
            answer->why = word_obstacle(facts, &arena, &obstacle, missing);
        EACH (root, missing.roots)
            ARENA_PUSH(&facts->arena, answer->elements, place_element(*root));
    }
    arena_free(&arena);
}

static void offer_cut_sets(Facts *facts, const Statement *statement, Answer *answer)
{
    Arena arena = {0};
    Target target;
    Ticks limit =
        inquiry_allow_ticks(facts, min_i64(HELP_TICKS + 500 * facts->task->system->size, facts->whole_budget / 10));
    if (target_of(&target, &arena, facts->task, facts->net, statement->formula, statement->kind == STATEMENT_ALWAYS)) {
        Listing listing =
            cut_sets(&facts->arena, &facts->workspace, facts->net, &target, &(CutLimits){0, CUT_SETS_AS_HELP});
        if (listing.items.count > 0)
            answer->listing = ARENA_COPY(&facts->arena, Listing, &listing, 1);
    }
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    facts->workspace.limit = limit;
    arena_free(&arena);
}

static const char *word_run(Facts *facts, const Statement *statement, const Witness *witness)
{
    size_t length = network_shown_steps(facts->net, witness->steps);
    if (length == 0)
        return "the initial state is such a state";
    const char *outcome =
        statement->formula->kind == FORMULA_THEN ? "meets the conditions in this order" : "gets there";
    return arena_format(&facts->arena, "a run of %zu step%s %s", length, word_plural(length), outcome);
}

static Answer with_start(Facts *facts, Answer answer)
{
    if (facts->net->network && !facts->net->network->has_start && answer.verdict != VERDICT_UNKNOWN)
        answer.why =
            arena_format(&facts->arena, "%s (with no initial state given, all start at their first level)", answer.why);
    return answer;
}

Answer network_fact_explained(Facts *facts, FactId fact, Answer answer)
{
    if (facts->net->network && fact == FACT_DEADLOCK_FREE && answer.witness) {
        size_t length = network_shown_steps(facts->net, answer.witness->steps);
        answer.why =
            arena_format(&facts->arena, "a fixed point is reached after %zu step%s", length, word_plural(length));
    }
    return with_start(facts, answer);
}

Answer network_answer_explained(Facts *facts, const Statement *statement, Answer answer)
{
    const Network *network = facts->net->network;
    StatementKind kind = statement->kind;
    bool asks_for_run = kind == STATEMENT_CAN || kind == STATEMENT_NEVER || kind == STATEMENT_ALWAYS;
    if (!network || answer.verdict == VERDICT_UNKNOWN ||
        (!asks_for_run && kind != STATEMENT_CUT_SETS && kind != STATEMENT_BOUND))
        return answer;
    if (asks_for_run && answer.witness)
        answer.why = word_run(facts, statement, answer.witness);
    else if (asks_for_run)
        name_missing_causes(facts, statement, &answer);
    if (asks_for_run && answer.witness && kind != STATEMENT_CAN && !network->has_gates)
        offer_cut_sets(facts, statement, &answer);
    return with_start(facts, answer);
}
