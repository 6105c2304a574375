#include "analysis/scenario/synthesis/regions.h"

#include "analysis/scenario/equations.h"
#include "analysis/solvers/lp.h"
#include "analysis/solvers/rational.h"
#include "base/checked.h"
#include "base/hash.h"
#include "base/intern.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

enum {
    SAMPLES = 64,
    FEWEST_BRANCHES = 4,
    MOST_BRANCHES = 64,
    HEAVIEST_BRANCHED = 3,
    HEAVIEST_ROUNDED = 1 << 20,
    MOST_ROWS_AT_ONCE = 8,
    LARGEST_NUMBER = 1 << 30,
    ARC_COST = 10,
    TOKEN_COST = 12,
    LEFTOVER_COST = 15,
};

static const double tolerance = 1e-6;

typedef struct {
    Labelled labelled;
    Equations *equations;
    Index first_call; /* column */
} Member;

/* The columns are the initial tokens, what each label takes, what each gives, the leftover, a slack, and the calls. */
struct Regions {
    Arena arena;
    Task task;
    Lp *lp;
    Budget *budget;
    size_t label_count;
    Index leftover;
    Index slack; /* in the rows of the wrong steps; 0 unless a certificate is sought */
    int64_t *gains;
    size_t column_count;
    VEC(Member) members;
    size_t next_member;
    Interner rows;      /* those that every region meets, as lists of entries */
    size_t solved_rows; /* those that the candidate was made for */
    int64_t *row;       /* for each column; zeros between uses */
    int64_t *candidate;
    int64_t *lower; /* for the columns of the place */
    int64_t *upper;
    size_t branches;
    size_t most_branches; /* fewer while they keep failing */
};

static Index take_column(Index label)
{
    return 1 + label;
}

static Index give_column(const Regions *regions, Index label)
{
    return 1 + (Index)regions->label_count + label;
}

static Amount tokens_left(const Region *region, WrongStep step, size_t label_count)
{
    Amount tokens = region->initial;
    for (size_t label = 0; label < label_count; label++)
        tokens += (Amount)step.done[label] * region->give[label] -
                  (Amount)(step.done[label] + step.step[label]) * region->take[label];
    return tokens;
}

static LpEntries finish_row(Regions *regions)
{
    LpEntries entries = {0};
    for (Index column = 0; column < regions->column_count; column++) {
        if (regions->row[column] == 0)
            continue;
        /* Rows are compared as bytes, padding included. */
        VEC_RESERVE(entries, entries.count + 1);
        LpEntry *entry = memset(&entries.items[entries.count++], 0, sizeof(LpEntry));
        entry->at = column;
        entry->value = regions->row[column];
        regions->row[column] = 0;
    }
    return entries;
}

static void load_row(Regions *regions, Index number)
{
    Interned row = interned(&regions->rows, number);
    LpEntries entries = {(LpEntry *)row.bytes, row.length / sizeof(LpEntry), 0};
    lp_bound_row(regions->lp, lp_add_row(regions->lp, &entries), 0, LP_NO_UPPER);
}

/* Demands that the row is not negative. Returns false when the solver had that row and broke it. */
static bool keep_row(Regions *regions)
{
    LpEntries entries = finish_row(regions);
    bool is_new = false;
    Index number = intern(&regions->rows, entries.items, entries.count * sizeof(LpEntry), &is_new);
    if (is_new)
        load_row(regions, number);
    VEC_FREE(entries);
    return number >= regions->solved_rows;
}

/* ---- Rows from the cuts that a candidate fails ---- */

typedef enum {
    CANDIDATE_FEASIBLE,
    CANDIDATE_CUT_OFF,
    CANDIDATE_UNKNOWN,
} Candidacy;

static bool add_cut(Regions *regions, const Member *member, Index call, Arena *scratch)
{
    size_t action_count = member->labelled.scenario->actions.count;
    size_t call_count = equations_call_count(member->equations);
    CutTally tally = {ARENA_NEW(scratch, int64_t, action_count), ARENA_NEW(scratch, int64_t, action_count),
                      ARENA_NEW(scratch, int64_t, call_count)};
    bool fits = equations_tally(member->equations, call, tally, regions->budget);
    for (size_t action = 0; fits && action < action_count; action++)
        fits = tally.busy[action] < LARGEST_NUMBER && tally.done[action] < LARGEST_NUMBER;
    if (!fits)
        return false;
    for (size_t action = 0; action < action_count; action++) {
        Index label = member->labelled.labels[action];
        regions->row[take_column(label)] -= tally.busy[action] + tally.done[action];
        regions->row[give_column(regions, label)] += tally.done[action];
    }
    for (size_t each = 0; each < call_count; each++)
        regions->row[member->first_call + each] = -tally.calls[each];
    regions->row[call == NO_INDEX ? 0 : member->first_call + call]++;
    return keep_row(regions);
}

static const Worth *worths_of_candidate(const Regions *regions, const Member *member, Arena *scratch)
{
    size_t count = member->labelled.scenario->actions.count;
    Worth *worths = ARENA_NEW(scratch, Worth, count);
    for (size_t action = 0; action < count; action++) {
        Index label = member->labelled.labels[action];
        int64_t take = regions->candidate[take_column(label)];
        worths[action] = (Worth){take, take - regions->candidate[give_column(regions, label)]};
    }
    return worths;
}

static Candidacy test_member(Regions *regions, const Member *member, Arena *scratch)
{
    const int64_t *candidate = regions->candidate;
    const Worth *worths = worths_of_candidate(regions, member, scratch);
    size_t call_count = equations_call_count(member->equations);
    Amount *calls = ARENA_NEW(scratch, Amount, call_count);
    for (size_t call = 0; call < call_count; call++)
        calls[call] = candidate[member->first_call + call];
    if (!equations_assume(member->equations, worths, calls, regions->budget))
        return CANDIDATE_UNKNOWN;
    Candidacy candidacy = CANDIDATE_FEASIBLE;
    for (Index call = 0; call <= call_count && candidacy != CANDIDATE_UNKNOWN; call++) {
        Index which = call < call_count ? call : NO_INDEX;
        if (equations_worth(member->equations, which) > (which == NO_INDEX ? candidate[0] : calls[call]))
            candidacy = add_cut(regions, member, which, scratch) ? CANDIDATE_CUT_OFF : CANDIDATE_UNKNOWN;
    }
    return candidacy;
}

/* In exact integers. */
static Candidacy test_candidate(Regions *regions)
{
    Arena scratch = {0};
    size_t failed = 0;
    regions->solved_rows = regions->rows.entries.count;
    Candidacy last = CANDIDATE_FEASIBLE;
    for (size_t i = 0; i < regions->members.count && failed < MOST_ROWS_AT_ONCE && last != CANDIDATE_UNKNOWN; i++) {
        regions->next_member = (regions->next_member + 1) % regions->members.count;
        last = test_member(regions, &regions->members.items[regions->next_member], &scratch);
        failed += last == CANDIDATE_CUT_OFF;
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    return last == CANDIDATE_FEASIBLE && failed > 0 ? CANDIDATE_CUT_OFF : last;
}

/* ---- Solving ---- */

/* The rows are eased by a slack, and it is shown that no solution does without. A warm solver's ray is no proof. */
static bool certify_none(Regions *regions)
{
    regions->row[regions->slack] = -1;
    lp_maximise(regions->lp, regions->row);
    regions->row[regions->slack] = 0;
    lp_bound_column(regions->lp, regions->slack, 0, LP_NO_UPPER);
    int64_t most = 0;
    bool is_needed =
        lp_solve(regions->lp, regions->budget) == LP_OPTIMAL && lp_certify_bound(regions->lp, &most) && most < 0;
    lp_bound_column(regions->lp, regions->slack, 0, 0);
    lp_maximise(regions->lp, regions->gains);
    return is_needed;
}

static RegionStatus solve_with_fractions(Regions *regions)
{
    Candidacy candidacy = CANDIDATE_CUT_OFF;
    while (candidacy == CANDIDATE_CUT_OFF) {
        LpStatus status = lp_solve(regions->lp, regions->budget);
        if (status != LP_OPTIMAL)
            return status == LP_INFEASIBLE && certify_none(regions) ? REGION_NONE : REGION_UNKNOWN;
        int64_t scale = 0;
        if (!rational_scale(lp_columns(regions->lp), regions->column_count, regions->candidate, &scale))
            return REGION_UNKNOWN;
        candidacy = test_candidate(regions);
    }
    return candidacy == CANDIDATE_FEASIBLE ? REGION_FOUND : REGION_UNKNOWN;
}

static Index most_fractional(const Regions *regions)
{
    const double *values = lp_columns(regions->lp);
    Index chosen = NO_INDEX;
    double furthest = tolerance;
    for (Index column = 0; column < regions->leftover; column++) {
        double distance = fabs(values[column] - round(values[column]));
        if (distance > furthest + tolerance) {
            furthest = distance;
            chosen = column;
        }
    }
    return chosen;
}

static void bound(Regions *regions, Index column, int64_t lower, int64_t upper)
{
    regions->lower[column] = lower;
    regions->upper[column] = upper;
    lp_bound_column(regions->lp, column, lower, upper);
}

/* Branch and bound, content with its first solution. To round a call's unknown down keeps every row. */
static bool solve_in_integers(Regions *regions)
{
    Index column = NO_INDEX;
    while (column == NO_INDEX) {
        if (!budget_spend(regions->budget, 0) || lp_solve(regions->lp, regions->budget) != LP_OPTIMAL)
            return false;
        column = most_fractional(regions);
        for (size_t each = 0; column == NO_INDEX && each < regions->column_count; each++)
            regions->candidate[each] =
                (int64_t)fmax(-1e15, fmin(1e15, floor(lp_columns(regions->lp)[each] + 4 * tolerance)));
        Candidacy candidacy = column == NO_INDEX ? test_candidate(regions) : CANDIDATE_CUT_OFF;
        if (candidacy != CANDIDATE_CUT_OFF)
            return candidacy == CANDIDATE_FEASIBLE;
    }
    int64_t below = (int64_t)floor(lp_columns(regions->lp)[column]);
    int64_t lower = regions->lower[column];
    int64_t upper = regions->upper[column];
    bool found = false;
    for (int side = 0; side < 2 && !found && regions->branches < regions->most_branches; side++) {
        regions->branches++;
        bound(regions, column, side == 0 ? below + 1 : lower, side == 0 ? upper : below);
        found = solve_in_integers(regions);
    }
    bound(regions, column, lower, upper);
    return found;
}

static void limit_weights(Regions *regions, int64_t heaviest)
{
    for (Index column = 0; column < regions->leftover; column++)
        bound(regions, column, 0, column == 0 ? LP_NO_UPPER : heaviest);
    regions->branches = 0;
}

/* Returns false for numbers that are out of range, or that do not stop the steps after all. */
static bool read_region(const Regions *regions, Region *region, Arena *arena, const WrongStep *steps, size_t count)
{
    int64_t divisor = 0;
    for (Index column = 0; column < regions->leftover; column++) {
        if (regions->candidate[column] < 0 || regions->candidate[column] >= LARGEST_NUMBER)
            return false;
        divisor = column > 0 ? gcd_i64(divisor, regions->candidate[column]) : 0;
    }
    divisor = max_i64(divisor, 1);
    Region read = {regions->candidate[0] / divisor, ARENA_NEW(arena, Tokens, regions->label_count),
                   ARENA_NEW(arena, Tokens, regions->label_count)};
    for (Index label = 0; label < regions->label_count; label++) {
        read.take[label] = regions->candidate[take_column(label)] / divisor;
        read.give[label] = regions->candidate[give_column(regions, label)] / divisor;
    }
    for (size_t i = 0; i < count; i++) {
        if (!region_stops(&read, steps[i], regions->label_count))
            return false;
    }
    *region = read;
    return true;
}

/* The tokens that are left when the events are done and, unless that is null, the step has taken its own. */
static Index add_tokens_row(Regions *regions, const int64_t *done, const int64_t *step)
{
    regions->row[0] = 1;
    regions->row[regions->slack] = step ? -1 : 0;
    for (Index label = 0; label < regions->label_count; label++) {
        regions->row[take_column(label)] = -done[label] - (step ? step[label] : 0);
        regions->row[give_column(regions, label)] = done[label];
    }
    LpEntries entries = finish_row(regions);
    Index row = lp_add_row(regions->lp, &entries);
    VEC_FREE(entries);
    return row;
}

static void add_wrong_step(Regions *regions, WrongStep step)
{
    lp_bound_row(regions->lp, add_tokens_row(regions, step.done, step.step), LP_NO_LOWER, -1);
    if (step.spares_done)
        lp_bound_row(regions->lp, add_tokens_row(regions, step.done, NULL), 0, LP_NO_UPPER);
}

/* Gives the candidate the fewest tokens that its arcs need. Returns false when it would then let a step through. */
static bool settle_tokens(Regions *regions, const WrongStep *steps, size_t count)
{
    Amount most = LARGEST_NUMBER;
    Region arcs = {0, regions->candidate + take_column(0), regions->candidate + give_column(regions, 0)};
    for (size_t i = 0; i < count; i++) {
        Amount stopping = -1 - tokens_left(&arcs, steps[i], regions->label_count);
        most = stopping < most ? stopping : most;
    }
    Arena scratch = {0};
    bool suffices = most >= 0;
    regions->candidate[0] = 0;
    for (size_t i = 0; suffices && i < regions->members.count; i++) {
        const Member *member = &regions->members.items[i];
        suffices = equations_solve(member->equations, worths_of_candidate(regions, member, &scratch), most,
                                   regions->budget) == WORST_WITHIN;
        if (suffices)
            regions->candidate[0] =
                max_i64(regions->candidate[0], (int64_t)equations_worth(member->equations, NO_INDEX));
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    return suffices;
}

/* A solution's common denominator can be huge. A multiple of it that is rounded mostly does as well. */
static bool find_by_rounding(Regions *regions, const double *values, Tokens to_beat, const WrongStep *steps,
                             size_t count)
{
    double largest = tolerance;
    for (Index column = 1; column < regions->leftover; column++)
        largest = fmax(largest, values[column]);
    for (Tokens heaviest = 1; heaviest < to_beat && budget_spend(regions->budget, 0); heaviest += 1 + heaviest / 8) {
        for (Index column = 1; column < regions->leftover; column++)
            regions->candidate[column] = (int64_t)round(fmax(0, values[column]) * (double)heaviest / largest);
        if (settle_tokens(regions, steps, count))
            return true;
    }
    return false;
}

static bool find_by_branching(Regions *regions, Tokens to_beat)
{
    bool found = false;
    for (Tokens heaviest = 1; !found && heaviest < to_beat && heaviest <= HEAVIEST_BRANCHED; heaviest++) {
        limit_weights(regions, heaviest);
        found = solve_in_integers(regions);
        if (found && regions->most_branches < MOST_BRANCHES)
            regions->most_branches *= 2;
        else if (!found && regions->branches > 0 && regions->most_branches > FEWEST_BRANCHES)
            regions->most_branches /= 2;
    }
    return found;
}

static RegionStatus find(Regions *regions, Region *region, Arena *arena, const WrongStep *steps, size_t count)
{
    limit_weights(regions, LP_NO_UPPER);
    RegionStatus status = solve_with_fractions(regions);
    if (status == REGION_NONE || !budget_spend(regions->budget, 0))
        return status == REGION_NONE ? REGION_NONE : REGION_UNKNOWN;
    bool found = status == REGION_FOUND && read_region(regions, region, arena, steps, count);
    Tokens to_beat = found ? region_heaviest_arc(region, regions->label_count) : HEAVIEST_ROUNDED;
    const double *values = ARENA_COPY(arena, double, lp_columns(regions->lp), regions->leftover);
    if ((find_by_branching(regions, to_beat) && read_region(regions, region, arena, steps, count)) ||
        (find_by_rounding(regions, values, to_beat, steps, count) && read_region(regions, region, arena, steps, count)))
        found = true;
    return found && budget_spend(regions->budget, 0) ? REGION_FOUND : REGION_UNKNOWN;
}

RegionStatus regions_find(Regions *regions, Region *region, Arena *arena, const WrongStep *steps, size_t count)
{
    Index known_rows = (Index)regions->rows.entries.count;
    for (size_t i = 0; i < count; i++)
        add_wrong_step(regions, steps[i]);
    RegionStatus status = find(regions, region, arena, steps, count);
    lp_truncate_rows(regions->lp, known_rows);
    for (Index row = known_rows; row < regions->rows.entries.count; row++)
        load_row(regions, row);
    return status;
}

bool region_stops(const Region *region, WrongStep step, size_t label_count)
{
    return tokens_left(region, step, label_count) < 0;
}

Tokens region_heaviest_arc(const Region *region, size_t label_count)
{
    Tokens heaviest = 0;
    for (size_t label = 0; label < label_count; label++)
        heaviest = max_i64(heaviest, max_i64(region->take[label], region->give[label]));
    return heaviest;
}

/* ---- Setting up ---- */

static void count_leftover(Regions *regions, Index label)
{
    regions->row[take_column(label)]++;
    regions->row[give_column(regions, label)]--;
}

static void sample_runs(Regions *regions, Labelled labelled, Random *random)
{
    const Scenario *scenario = labelled.scenario;
    for (size_t i = 0; scenario->log && i < scenario->log->variants.count; i++) {
        regions->row[0]--;
        EACH (action, scenario->log->variants.items[i].events)
            count_leftover(regions, labelled.labels[*action]);
    }
    size_t samples = scenario_has(scenario, PART_CHOICE) ? SAMPLES : 1;
    for (size_t i = 0; !scenario->log && i < samples; i++) {
        Arena scratch = {0};
        Budget budget = budget_part(regions->budget, budget_left(regions->budget) / 16 / SAMPLES);
        const Lpo *run = lpo_sample(&scratch, scenario, random, &budget);
        regions->row[0] -= run != NULL;
        for (size_t event = 0; run && event < run->events.count; event++)
            count_leftover(regions, labelled.labels[run->events.items[event].action]);
        budget_spend(regions->budget, budget.spent);
        arena_free(&scratch);
    }
}

/* The leftover is a column of its own so that no cost is negative, which lets the solver certify a failure. */
static void set_costs(Regions *regions, bool tidy)
{
    int64_t *gains = ARENA_NEW(&regions->arena, int64_t, regions->column_count);
    for (Index column = 0; column < regions->leftover; column++)
        gains[column] = column == 0 ? -TOKEN_COST : -ARC_COST;
    gains[regions->leftover] = -LEFTOVER_COST;
    regions->gains = gains;
    lp_maximise(regions->lp, gains);
    Random random = {0};
    for (size_t i = 0; tidy && i < regions->members.count; i++)
        sample_runs(regions, regions->members.items[i].labelled, &random);
    regions->row[regions->leftover] = 1;
    keep_row(regions);
}

static bool add_member(Regions *regions, Labelled labelled)
{
    Scenario spelt = scenario_spell_log(labelled.scenario, &regions->arena);
    labelled.scenario = ARENA_COPY(&regions->arena, Scenario, &spelt, 1);
    Member member = {labelled, equations_of(&regions->arena, labelled.scenario, regions->budget),
                     (Index)regions->column_count};
    const Worth *nothing = ARENA_NEW(&regions->arena, Worth, spelt.actions.count);
    if (!member.equations || equations_solve(member.equations, nothing, 0, regions->budget) != WORST_WITHIN)
        return false;
    regions->column_count += equations_call_count(member.equations);
    ARENA_PUSH(&regions->arena, regions->members, member);
    return true;
}

Regions *regions_open(Workspace *workspace, const Specification *specification, size_t label_count, bool tidy,
                      Budget *budget)
{
    Regions *regions = NEW(Regions, 1);
    regions->task.workspace = workspace;
    regions->budget = budget;
    regions->most_branches = MOST_BRANCHES;
    regions->label_count = label_count;
    regions->leftover = 1 + 2 * (Index)label_count;
    regions->slack = regions->leftover + 1;
    regions->column_count = regions->slack + 1;
    bool fits = true;
    EACH (labelled, *specification)
        fits = fits && add_member(regions, *labelled);
    regions->lp = fits ? lp_open(&regions->task, regions->column_count, 100 * regions->column_count) : NULL;
    if (!regions->lp) {
        regions_close(regions);
        return NULL;
    }
    regions->row = ARENA_NEW(&regions->arena, int64_t, regions->column_count);
    regions->candidate = ARENA_NEW(&regions->arena, int64_t, regions->column_count);
    regions->lower = ARENA_NEW(&regions->arena, int64_t, regions->leftover);
    regions->upper = ARENA_NEW(&regions->arena, int64_t, regions->leftover);
    lp_bound_column(regions->lp, regions->slack, 0, 0);
    for (Index column = regions->slack + 1; column < regions->column_count; column++)
        lp_bound_column(regions->lp, column, LP_NO_LOWER, LP_NO_UPPER);
    set_costs(regions, tidy);
    return regions;
}

void regions_stop_tidying(Regions *regions)
{
    regions->gains[regions->leftover] = 0;
    lp_maximise(regions->lp, regions->gains);
}

void regions_close(Regions *regions)
{
    if (!regions)
        return;
    lp_close(regions->lp);
    interner_free(&regions->rows);
    arena_free(&regions->arena);
    free(regions);
}
