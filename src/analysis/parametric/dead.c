/* What is dead in the relaxation is dead whatever the valuation. */
#include "analysis/inquiry.h"
#include "analysis/parametric/quantified.h"
#include "analysis/parametric/relaxation.h"

static IndexList own_only(Arena *arena, IndexList indices, size_t own_count)
{
    IndexVec own = {0};
    EACH (index, indices) {
        if (*index < own_count)
            ARENA_PUSH(arena, own, *index);
    }
    return index_list(own);
}

static const Verdict *only_failures(Arena *arena, const Verdict *verdicts, size_t count)
{
    Verdict *kept = ARENA_NEW(arena, Verdict, count);
    for (size_t i = 0; i < count; i++)
        kept[i] = verdicts[i] == VERDICT_FAILS ? VERDICT_FAILS : VERDICT_UNKNOWN;
    return kept;
}

static const DeadParts *own_parts(Arena *arena, const Net *family, const DeadParts *relaxed, bool is_exact)
{
    size_t places = family->places.count;
    size_t transitions = family->transitions.count;
    DeadParts *parts = ARENA_NEW(arena, DeadParts, 1);
    parts->can_fire = only_failures(arena, relaxed->can_fire, transitions);
    parts->can_be_marked = only_failures(arena, relaxed->can_be_marked, places);
    parts->complete = relaxed->complete && is_exact;
    EACH (found, relaxed->causes) {
        DeadCause cause = *found;
        cause.places = own_only(arena, found->places, places);
        cause.dead_places = own_only(arena, found->dead_places, places);
        cause.dead_transitions = own_only(arena, found->dead_transitions, transitions);
        cause.why = arena_text(arena, found->why);
        if (cause.kind == DEAD_PROVED ? cause.first < transitions : cause.places.count > 0)
            ARENA_PUSH(arena, parts->causes, cause);
    }
    return parts;
}

const DeadParts *quantified_dead_parts(Facts *facts)
{
    const Net *family = facts->net;
    Arena scratch = {0};
    Range range = range_of(&scratch, family, &(Statement){0}, NULL);
    Relaxation relaxation;
    const DeadParts *parts = NULL;
    if (!family_hidden_by(family) && relaxation_make(&relaxation, &scratch, &range, range.is_monotone)) {
        FactsOptions options = facts->options;
        options.statements = NULL;
        options.ticks = facts->whole_budget / 4 + 1;
        Facts *inner = facts_open(relaxation.net, &options);
        bool is_exact = range.is_distinct && (range.is_monotone || range.all_roles == IN_MARKING);
        parts = own_parts(&facts->arena, family, facts_dead_parts(inner), is_exact);
        facts->workspace.spent += inner->workspace.spent;
        facts->timed_out |= facts_timed_out(inner);
        facts_close(inner);
    }
    arena_free(&scratch);
    return parts;
}
