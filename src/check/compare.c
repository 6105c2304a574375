#include "check/compare.h"

#include "analysis/separation.h"
#include "base/name_map.h"
#include "check/compare_levels.h"
#include "check/net_pairs.h"
#include "model/firing.h"
#include "model/read_arcs.h"
#include "model/written.h"
#include "review/vocabulary.h"

enum {
    MOST_PROBLEMS = 5,
};

typedef struct {
    Arena *arena;
    Arena scratch;
    FactSet facts;
    const FileReview *review;
    const Subject *subjects[2];
    const StatedNet *nets[2];
    const Results *known; /* of the new net, or null */
    NetComparison result;
} Work;

/* Each part of the work gets the whole of --timeout, so that the old net cannot use up the new one's time. */
static FactsOptions options_for(const Work *work, int side)
{
    FactsOptions options = subject_facts_options(work->subjects[side], work->nets[side]);
    options.deadline = deadline_after(work->subjects[side]->allowance.timeout);
    return options;
}

static Results facts_of(Work *work, int side)
{
    if (side == 1 && work->known && work->known->count > 0)
        return *work->known;
    FactsOptions options = options_for(work, side);
    Facts *facts = facts_open(work->nets[side]->net, &options);
    Results results =
        results_of_facts(side == 1 ? work->arena : &work->scratch, work->nets[side]->net, facts, work->facts);
    facts_close(facts);
    return results;
}

static void compare_facts(Work *work)
{
    Results before = facts_of(work, 0);
    Results after = facts_of(work, 1);
    EACH (now, after) {
        EACH (old, before) {
            if (strcmp(old->question, now->question) != 0)
                continue;
            if (old->verdict != now->verdict)
                ARENA_PUSH(work->arena, work->result.facts, (FactChange){old->verdict, *now});
            else if (now->verdict == VERDICT_UNKNOWN)
                ARENA_PUSH(work->arena, work->result.undecided, now->question);
        }
    }
}

static OneSidedRun run_of(Work *work, const Net *net, const Separation *separation)
{
    OneSidedRun run = {.exists = separation->exists, .shortest = separation->shortest};
    if (run.exists != VERDICT_HOLDS)
        return run;
    Tokens *marking = net_initial_marking(net, &work->scratch);
    if (!net_replay(net, marking, separation->steps))
        return (OneSidedRun){0};
    run.trace = trace_of(work->arena, net, &(Witness){.steps = separation->steps, .marking = marking});
    return run;
}

static const char *valuation_of(Arena *arena, const Net *net)
{
    if (!net->family)
        return NULL;
    NamedValues values = {0};
    EACH (parameter, net->parameters->list)
        ARENA_PUSH(arena, values.list, (NamedValue){parameter->name, parameter->value});
    return valuation_text(arena, &values);
}

static const char *valuation_of_both(Arena *arena, const NetMatch *match)
{
    const char *before = valuation_of(arena, match->old_net);
    const char *after = valuation_of(arena, match->new_net);
    if (before && after && strcmp(before, after) != 0)
        return arena_format(arena, "%s before and %s after", before, after);
    return after ? after : before;
}

static void compare_runs(Work *work, const NetMatch *match)
{
    const NodeMatch *places = &match->of[ELEMENT_PLACE];
    const NodeMatch *transitions = &match->of[ELEMENT_TRANSITION];
    NetPair pair = {
        {match->old_net, match->new_net}, {places->to_new, places->to_old}, {transitions->to_new, transitions->to_old}};
    FactsOptions options = options_for(work, 1);
    Separation found[2];
    separations_find(found, &work->scratch, &pair, &options, separation_ticks(options.effort));
    work->result.only_old = run_of(work, match->old_net, &found[0]);
    work->result.only_new = run_of(work, match->new_net, &found[1]);
    work->result.valuation = valuation_of_both(work->arena, match);
    work->result.behaviour_compared = net_fires_plainly(match->old_net) && net_fires_plainly(match->new_net);
}

static void add_statements_only_on(Work *work, int side)
{
    NameMap others = {0};
    EACH (statement, work->nets[1 - side]->statements)
        (void)name_map_add(&others, statement->text, 0);
    EACH (statement, work->nets[side]->statements) {
        if (name_map_find(&others, statement->text) != NO_INDEX)
            continue;
        Edit edit = {.action = side == 0 ? EDIT_REMOVED : EDIT_ADDED,
                     .subject = "expectation",
                     .message = arena_format(work->arena, "expectation `%s`", statement->text),
                     .of_meaning = true,
                     .location = {.file = IN_EXPECTATIONS, .at = statement->at}};
        ARENA_PUSH(work->arena, work->result.edits, edit);
    }
    name_map_free(&others);
}

static bool have_same_text(const Work *work)
{
    Source before = work->subjects[0]->file->source;
    Source after = work->subjects[1]->file->source;
    return bytes_equal((Bytes){before.text, before.length}, (Bytes){after.text, after.length});
}

static bool are_networks(const Work *work)
{
    return work->nets[0]->net->network && work->nets[1]->net->network;
}

static Extent extent_of(const Work *work, const NetDifference *difference)
{
    /* Two rules with one meaning may still give different nets. */
    bool meaning = !difference->same_meaning && !are_networks(work);
    EACH (edit, work->result.edits)
        meaning |= edit->of_meaning;
    if (meaning)
        return EXTENT_MEANING;
    if (work->result.edits.count > 0)
        return EXTENT_NAMES;
    bool other_nets = work->subjects[1]->nets.count > 1 && difference->changes.count == 0;
    return have_same_text(work) || (other_nets && work->result.uncompared.count == 0) ? EXTENT_NONE : EXTENT_LAYOUT;
}

/* Nets with the same expressions are the same at every valuation, so only a change of meaning leaves some out. */
static void list_uncompared(Work *work, bool net_changed)
{
    for (int side = 0; side < 2; side++) {
        const Net *net = net_changed ? work->nets[side]->net : net_as_written(work->nets[side]->net);
        EACH (feature, net->unmodelled) {
            if ((net_changed || !feature_is_openness(feature)) &&
                !strings_have(&work->result.uncompared, feature->what))
                ARENA_PUSH(work->arena, work->result.uncompared, arena_text(work->arena, feature->what));
        }
    }
}

/* A network has tests, which a net may write as read arcs or as pairs of arcs. */
static const NetMatch *match_both(Work *work)
{
    const Net *before = work->nets[0]->net;
    const Net *after = work->nets[1]->net;
    if (!before->network != !after->network && net_can_lose_read_arcs(before) && net_can_lose_read_arcs(after)) {
        before = net_without_read_arcs(&work->scratch, before);
        after = net_without_read_arcs(&work->scratch, after);
    }
    return match_nets(&work->scratch, before, after);
}

static void compare_nets(Work *work)
{
    NetComparison *result = &work->result;
    const NetMatch *match = match_both(work);
    const NetDifference *difference = net_difference(&work->scratch, match);
    result->edits = edits_between(work->arena, match, difference);
    bool net_changed = extent_of(work, difference) == EXTENT_MEANING;
    size_t edits_to_net = result->edits.count;
    add_statements_only_on(work, 0);
    add_statements_only_on(work, 1);
    result->moved = difference->counts[CHANGE_POSITION];
    result->rerouted = difference->counts[CHANGE_BENDS];
    result->renumbered = difference->counts[CHANGE_ID];
    result->mangled = difference->mangled;
    list_uncompared(work, net_changed || result->edits.count > edits_to_net);
    result->extent = extent_of(work, difference);
    if (result->extent == EXTENT_MEANING && are_networks(work))
        compare_levels(result, work->arena, match, (FactsOptions[]){options_for(work, 0), options_for(work, 1)});
    else if (result->extent == EXTENT_MEANING)
        compare_facts(work);
    if (net_changed && (!are_networks(work) || networks_have_comparable_runs(match)))
        compare_runs(work, match);
}

static NetComparison compare_pair(Work work, Index old_net, Index new_net)
{
    const Index indices[] = {old_net, new_net};
    for (int side = 0; side < 2; side++) {
        if (indices[side] == NO_INDEX)
            continue;
        work.nets[side] = &work.subjects[side]->nets.items[indices[side]];
        work.result.sizes[side] = net_review_of(work.arena, work.nets[side]->net);
        work.result.id = work.result.sizes[side].id;
    }
    if (work.review && new_net < work.review->nets.count)
        work.known = &work.review->nets.items[new_net].facts;
    if (work.nets[0] && work.nets[1])
        compare_nets(&work);
    else
        work.result.extent = work.nets[0] ? EXTENT_REMOVED : EXTENT_ADDED;
    arena_free(&work.scratch);
    return work.result;
}

static void add_problems(Comparison *comparison, Arena *arena, const char *path, const Problems *problems)
{
    for (size_t i = 0; i < problems->count && i < MOST_PROBLEMS; i++) {
        Span at = span_or_start(problems->items[i].at);
        ARENA_PUSH(arena, comparison->problems,
                   arena_format(arena, "%s:%u:%u: %s", path, at.line, at.column, problems->items[i].message));
    }
}

static void add_problems_of(Comparison *comparison, Arena *arena, const Subject *subject, const char *side)
{
    const char *path = arena_format(arena, "%s version: %s", side, subject->path);
    if (subject->file->status == READ_TIMED_OUT)
        ARENA_PUSH(arena, comparison->problems, arena_format(arena, "%s: %s", path, answer_unread.why));
    add_problems(comparison, arena, path, &subject->file->problems);
}

Comparison compare_versions(Arena *arena, const Versions *versions, FactSet facts, const FileReview *review)
{
    const Subject *before = &versions->before;
    const Subject *after = &versions->after;
    Work work = {.arena = arena, .facts = facts, .review = review, .subjects = {before, after}};
    Comparison comparison = {.old_path = before->model_missing ? NULL : arena_text(arena, before->path),
                             .path = after->model_missing ? NULL : arena_text(arena, after->path)};
    add_problems_of(&comparison, arena, before, "old");
    add_problems_of(&comparison, arena, after, "new");
    if (comparison.problems.count > 0) {
        comparison.extent = EXTENT_UNREADABLE;
        return comparison;
    }
    Strings ids = net_ids_of(arena, before);
    NetPairs pairs = net_pairs_of(arena, &ids, after);
    for (Index net = 0; net < after->nets.count; net++)
        ARENA_PUSH(arena, comparison.nets, compare_pair(work, pairs.earlier[net], net));
    for (Index old = 0; old < pairs.count; old++) {
        if (!pairs.kept[old])
            ARENA_PUSH(arena, comparison.nets, compare_pair(work, old, NO_INDEX));
    }
    EACH (net, comparison.nets) {
        Extent extent =
            net->extent > EXTENT_MEANING && comparison.old_path && comparison.path ? EXTENT_MEANING : net->extent;
        comparison.extent = extent > comparison.extent ? extent : comparison.extent;
    }
    return comparison;
}
