/*
 * Two nets can have the same steps and still differ in their partial orders. So where that is in doubt, each process
 * of the net is sought among the scenarios' runs. Every cut of one that is missing is a step that they have, so no
 * place can prevent it.
 */
#include "analysis/scenario/lpo.h"
#include "analysis/scenario/synthesis/workshop.h"

#include <string.h>

enum {
    MOST_EVENTS = 64,
    MOST_RUNS = 100 * 1000,
    MOST_TOKENS = 2000,
    MOST_PROCESSES = 200 * 1000,
};

typedef struct {
    size_t count;
    Index labels[MOST_EVENTS];
    uint64_t before[MOST_EVENTS];
} SmallOrder;

typedef struct {
    uint64_t past;
    Index place;
} PastToken;

typedef struct {
    Workshop *workshop;
    VEC(SmallOrder) runs;
    size_t last_fit;    /* the run that is tried first */
    Interner events;    /* a label, a count of equals and a past */
    Interner processes; /* their events and tokens */
    SmallOrder process;
    Index names[MOST_EVENTS]; /* in `events` */
    VEC(PastToken) tokens;    /* with NO_INDEX as the place of one that is taken */
    bool gave_up;
    bool found;
} Comparison;

static bool goes_on(Comparison *comparison, size_t ticks)
{
    comparison->gave_up |= !budget_spend(comparison->workshop->budget, (Ticks)ticks) ||
                           comparison->tokens.count > MOST_TOKENS ||
                           comparison->processes.entries.count > MOST_PROCESSES;
    return !comparison->gave_up && !comparison->found;
}

static void list_runs(Comparison *comparison, Labelled labelled)
{
    Arena spelling = {0};
    Arena arena = {0};
    Scenario scenario = scenario_spell_log(labelled.scenario, &spelling);
    RunCursor cursor = {0};
    const Lpo *run = NULL;
    while (comparison->runs.count < MOST_RUNS &&
           (run = lpo_next(&cursor, &arena, &scenario, comparison->workshop->budget)) &&
           run->events.count <= MOST_EVENTS) {
        SmallOrder order = {.count = run->events.count};
        const Word *const *later = lpo_later(&arena, run);
        if (!later)
            break;
        for (size_t event = 0; event < order.count; event++) {
            order.labels[event] = labelled.labels[run->events.items[event].action];
            for (size_t earlier = 0; earlier < event; earlier++)
                order.before[event] |= (uint64_t)bits_has(later[earlier], event) << earlier;
        }
        VEC_PUSH(comparison->runs, order);
    }
    comparison->gave_up |= !cursor.finished;
    VEC_FREE(cursor.picks);
    arena_free(&arena);
    arena_free(&spelling);
}

/* Maps the events from `next` on to unused ones of the run, whose predecessors are among the images of their own. */
static bool embeds(Comparison *comparison, const SmallOrder *run, size_t next, size_t *image, uint64_t used)
{
    const SmallOrder *process = &comparison->process;
    if (next == process->count)
        return true;
    uint64_t before = 0;
    for (size_t earlier = 0; earlier < next; earlier++)
        before |= (process->before[next] >> earlier & 1U) << image[earlier];
    for (size_t event = 0; event < run->count && goes_on(comparison, 5); event++) {
        image[next] = event;
        if (run->labels[event] == process->labels[next] && !(used >> event & 1U) && !(run->before[event] & ~before) &&
            embeds(comparison, run, next + 1, image, used | (uint64_t)1 << event))
            return true;
    }
    return false;
}

static bool is_specified(Comparison *comparison)
{
    size_t image[MOST_EVENTS];
    for (size_t i = 0; i < comparison->runs.count; i++) {
        size_t run = (comparison->last_fit + i) % comparison->runs.count;
        if (embeds(comparison, &comparison->runs.items[run], 0, image, 0)) {
            comparison->last_fit = run;
            return true;
        }
    }
    return false;
}

static void report_process(Comparison *comparison)
{
    Workshop *workshop = comparison->workshop;
    const SmallOrder *process = &comparison->process;
    ExtraRun extra = {.count = process->count,
                      .labels = ARENA_COPY(workshop->arena, Index, process->labels, process->count),
                      .is_certain = true};
    for (Index event = 0; event < process->count; event++) {
        uint64_t direct = process->before[event];
        for (Index earlier = event; earlier-- > 0;) {
            if (direct >> earlier & 1U)
                ARENA_PUSH(workshop->arena, extra.order, (GraphEdge){earlier, event});
            direct &= direct >> earlier & 1U ? ~process->before[earlier] : UINT64_MAX;
        }
    }
    ARENA_PUSH(workshop->arena, workshop->result.extras, extra);
    workshop->result.extra_count = 1;
    comparison->found = true;
}

/* A number for a set of events, which does not depend on the order that they were fired in. */
static Index name_events(Comparison *comparison, Index head, Index detail, uint64_t events)
{
    Index key[MOST_EVENTS + 2] = {head, detail};
    size_t count = 2;
    for (; events; events &= events - 1)
        key[count++] = comparison->names[bits_lowest(events)];
    sort_indices(key + 2, count - 2);
    goes_on(comparison, 60 + 30 * count);
    return intern_indices(&comparison->events, (IndexList){key, count}, NULL);
}

static bool is_new_process(Comparison *comparison)
{
    IndexVec key = {0};
    for (size_t event = 0; event < comparison->process.count; event++)
        VEC_PUSH(key, comparison->names[event]);
    EACH (token, comparison->tokens) {
        if (token->place != NO_INDEX)
            VEC_PUSH(key, name_events(comparison, NO_INDEX, token->place, token->past));
    }
    sort_indices(key.items, key.count);
    bool is_new = false;
    intern_indices(&comparison->processes, index_list(key), &is_new);
    VEC_FREE(key);
    return is_new;
}

static void extend(Comparison *comparison);

static void fire(Comparison *comparison, Index label, uint64_t past)
{
    SmallOrder *process = &comparison->process;
    size_t event = process->count;
    comparison->gave_up |= event == MOST_EVENTS;
    if (event == MOST_EVENTS)
        return;
    Index equals = 0;
    for (size_t earlier = 0; earlier < event; earlier++)
        equals += process->labels[earlier] == label && process->before[earlier] == past;
    comparison->names[event] = name_events(comparison, label, equals, past);
    process->labels[event] = label;
    process->before[process->count++] = past;
    size_t token_count = comparison->tokens.count;
    EACH (arc, comparison->workshop->arcs[label]) {
        for (Tokens i = 0; i < arc->give && goes_on(comparison, 1); i++)
            VEC_PUSH(comparison->tokens, (PastToken){past | (uint64_t)1 << event, arc->place});
    }
    if (goes_on(comparison, 0) && is_new_process(comparison)) {
        if (is_specified(comparison))
            extend(comparison);
        else if (!comparison->gave_up)
            report_process(comparison);
    }
    comparison->tokens.count = token_count;
    process->count--;
}

/* Takes `wanted` more tokens for this arc from position `first` on, and then those of the later arcs, in every way. */
static void take(Comparison *comparison, Index label, size_t arc, Tokens wanted, size_t first, uint64_t past)
{
    LabelArcs arcs = comparison->workshop->arcs[label];
    for (; wanted == 0 && arc < arcs.count; first = 0)
        wanted = ++arc < arcs.count ? arcs.items[arc].take : 0;
    if (arc == arcs.count) {
        fire(comparison, label, past);
        return;
    }
    const PastToken none = {0, NO_INDEX};
    PastToken tried = none;
    for (size_t i = first; i < comparison->tokens.count && goes_on(comparison, 3); i++) {
        PastToken token = comparison->tokens.items[i];
        if (token.place != arcs.items[arc].place || (tried.place == token.place && tried.past == token.past))
            continue;
        tried = token;
        comparison->tokens.items[i] = none;
        take(comparison, label, arc, wanted - 1, i + 1, past | token.past);
        comparison->tokens.items[i] = token;
    }
}

static void extend(Comparison *comparison)
{
    for (Index label = 0; label < comparison->workshop->label_count && goes_on(comparison, 10); label++) {
        LabelArcs arcs = comparison->workshop->arcs[label];
        take(comparison, label, 0, arcs.count > 0 ? arcs.items[0].take : 0, 0, 0);
    }
}

void workshop_compare_orders(Workshop *workshop)
{
    Comparison comparison = {.workshop = workshop};
    EACH (labelled, *workshop->specification)
        list_runs(&comparison, *labelled);
    for (Index place = 0; place < workshop->places.count; place++) {
        const Candidate *candidate = &workshop->places.items[place];
        for (Tokens i = 0; !candidate->is_dropped && i < candidate->region.initial && goes_on(&comparison, 1); i++)
            VEC_PUSH(comparison.tokens, (PastToken){0, place});
    }
    extend(&comparison);
    if (comparison.found || !comparison.gave_up)
        workshop->result.fidelity = comparison.found ? FIDELITY_EXTRA : FIDELITY_EXACT;
    VEC_FREE(comparison.runs);
    VEC_FREE(comparison.tokens);
    interner_free(&comparison.events);
    interner_free(&comparison.processes);
}
