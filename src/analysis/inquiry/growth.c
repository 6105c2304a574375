/* Growth without limit in the places that no source transition feeds. */
#include "analysis/core/loop.h"
#include "analysis/core/schedule.h"
#include "analysis/inquiry.h"
#include "base/memory.h"

enum {
    UPSTREAM_SHARE = 8, /* of the whole budget */
};

static bool has_source(const System *system)
{
    for (size_t move = 0; move < system->move_count; move++) {
        if (system->moves[move].needs.count == 0)
            return true;
    }
    return false;
}

void growth_want(Facts *facts)
{
    if (!has_source(facts->task->system))
        inquiry_ask_property(facts, PROPERTY_BOUNDED);
}

static void add_pump(Facts *facts, Growth *growth, const Witness *witness)
{
    bool *grows = NEW(bool, facts->net->places.count);
    IndexVec places = {0};
    if (loop_kind(facts->task->system, witness->steps, witness->loop_length, grows) == LOOP_PUMPS) {
        for (Index place = 0; place < facts->net->places.count; place++) {
            if (grows[place] && !facts_shape(facts)->source_fed[place])
                ARENA_PUSH(&facts->arena, places, place);
        }
    }
    free(grows);
    if (places.count > 0)
        ARENA_PUSH(&facts->arena, growth->pumps, (Pump){index_list(places), witness});
    growth->complete = places.count > 0;
}

/* The places that no source feeds, and the moves that need only those. Other moves can only take from them. */
static const System *upstream_of(Facts *facts, IndexVec *moves)
{
    const System *system = facts->task->system;
    const bool *fed = facts_shape(facts)->source_fed;
    Index *place_map = ARENA_NEW(&facts->arena, Index, system->place_count);
    IndexVec places = {0};
    for (Index place = 0; place < system->place_count; place++) {
        place_map[place] = fed[place] ? NO_INDEX : (Index)places.count;
        if (!fed[place])
            ARENA_PUSH(&facts->arena, places, place);
    }
    for (Index move = 0; move < system->move_count; move++) {
        bool upstream = system->moves[move].needs.count > 0;
        EACH (need, system->moves[move].needs)
            upstream &= !fed[need->place];
        if (upstream)
            ARENA_PUSH(&facts->arena, *moves, move);
    }
    return system_part(system, index_list(places), index_list(*moves), place_map, &facts->arena);
}

static void search_upstream(Facts *facts, Growth *growth)
{
    IndexVec moves = {0};
    ARENA_RESERVE(&facts->arena, moves, facts->task->system->move_count);
    Task *upstream = task_open(&facts->workspace, upstream_of(facts, &moves));
    Property *bounded = &upstream->properties[PROPERTY_BOUNDED];
    bounded->asked = true;
    Ticks limit = inquiry_allow_ticks(facts, facts->whole_budget / UPSTREAM_SHARE);
    schedule_advance(upstream, INT64_MAX);
    facts->workspace.limit = limit;
    facts->timed_out |= deadline_passed(facts->workspace.deadline);

    /* With limits or priorities, the moves that were left out can make room for growth. */
    bool monotone = !(facts->task->system->features & (FEATURE_LIMITS | FEATURE_PRIORITIES));
    growth->complete = bounded->verdict == VERDICT_HOLDS && (monotone || upstream->system->move_count == 0);
    if (bounded->has_run) {
        EACH (step, bounded->run)
            *step = moves.items[*step];
        const Witness *witness = inquiry_witness(facts, index_list(bounded->run), bounded->loop_length);
        if (witness)
            add_pump(facts, growth, witness);
    }
    task_close(upstream);
}

static void find_growth(Facts *facts, Growth *growth)
{
    if (has_source(facts->task->system)) {
        search_upstream(facts, growth);
        if (growth->complete)
            return;
    }
    const Answer *bounded = facts_fact(facts, FACT_BOUNDED);
    growth->complete = bounded->verdict == VERDICT_HOLDS;
    if (bounded->witness)
        add_pump(facts, growth, bounded->witness);
}

const Growth *facts_growth(Facts *facts)
{
    if (!facts->growth) {
        Growth *growth = ARENA_NEW(&facts->arena, Growth, 1);
        facts_want(facts, TOPIC_UNBOUNDED_PLACES);
        if (facts->task)
            find_growth(facts, growth);
        else if (facts->coloured)
            *growth = coloured_growth(facts->coloured);
        facts->growth = growth;
    }
    return facts->growth;
}
