#include "base/intern.h"
#include "base/text.h"
#include "model/firing.h"
#include "support/runs.h"
#include "support/sketch.h"

#include <string.h>

enum {
    PLACES = 4,
    MOST_TOKENS = 32,
    MOST_POSITIONS = 1500,
};

static void add_arcs(Text *text, Random *random, size_t count, bool weighs)
{
    for (size_t i = 0; i < count; i++)
        text_format(text, " p%u%s", random_below(random, PLACES), weighs && random_below(random, 6) == 0 ? "*2" : "");
}

const Net *labelled_net(Arena *arena, Random *random, unsigned features)
{
    Text text = {0};
    for (size_t place = 0; place < PLACES; place++) {
        uint32_t tokens = random_below(random, 4);
        text_format(&text, "p%zu(%u)", place, tokens);
        if ((features & LABELLED_TESTS) && random_below(random, 6) == 0)
            text_format(&text, "[%u]", tokens + 1 + random_below(random, 3));
        text_add(&text, " ");
    }
    size_t visible = RUN_LABELS + (features & LABELLED_SHARED ? 1 + random_below(random, 3) : 0);
    size_t all = visible + (features & LABELLED_SILENT ? 1 + random_below(random, 3) : 0);
    for (size_t i = 0; i < all; i++) {
        char label = (char)('a' + (i < RUN_LABELS ? i : random_below(random, RUN_LABELS)));
        text_format(&text, "; t%zu=%s", i, i < visible ? (char[]){label, 0} : "tau");
        text_add(&text, (features & LABELLED_RACES) && random_below(random, 10) == 0 ? "^1:" : ":");
        size_t inputs = i < visible ? (random_below(random, 5) + 2) / 3 : 1 + random_below(random, 2);
        add_arcs(&text, random, inputs, true);
        if ((features & LABELLED_TESTS) && random_below(random, 2) == 0)
            text_format(&text, random_below(random, 2) ? " ?p%u" : " !p%u*4", random_below(random, PLACES));
        if ((features & LABELLED_RACES) && random_below(random, 4) == 0)
            text_format(&text, " ~p%u", random_below(random, PLACES));
        text_add(&text, " ->");
        add_arcs(&text, random,
                 i < visible ? (random_below(random, 5) + 2) / 3 + random_below(random, 2)
                             : 1 + random_below(random, inputs),
                 i < visible);
    }
    return sketch_net(arena, text_finish(&text, arena));
}

static Tokens weight_of(const Net *net, Index transition, Index place, ArcKind kind)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        if (arc->place == place && arc->kind == kind)
            return arc->weight;
    }
    return 0;
}

/* ---- Known transitions ---- */

static bool cut_finds_tokens(const Net *net, const SmallRun *run, const Index *transitions, uint32_t cut)
{
    uint32_t before = 0;
    for (size_t event = 0; event < run->count; event++)
        before |= cut >> event & 1U ? run->before[event] : 0;
    for (Index place = 0; place < net->places.count; place++) {
        Tokens tokens = net->places.items[place].initial;
        for (size_t event = 0; event < run->count; event++) {
            if ((before | cut) >> event & 1U)
                tokens -= weight_of(net, transitions[event], place, ARC_INPUT);
            if (before >> event & 1U)
                tokens += weight_of(net, transitions[event], place, ARC_OUTPUT);
        }
        if (tokens < 0)
            return false;
    }
    return true;
}

static bool all_cuts_from(const Net *net, const SmallRun *run, const Index *transitions, uint32_t co_set, size_t next)
{
    if (next == run->count)
        return cut_finds_tokens(net, run, transitions, co_set);
    return all_cuts_from(net, run, transitions, co_set, next + 1) &&
           ((run->before[next] & co_set) || all_cuts_from(net, run, transitions, co_set | 1U << next, next + 1));
}

bool cuts_find_tokens(const Net *net, const SmallRun *run, const Index *transitions)
{
    return all_cuts_from(net, run, transitions, 0, 0);
}

typedef struct {
    uint64_t done;
    Tokens marking[PLACES];
} Position;

static bool is_ready(const SmallRun *run, uint64_t done, size_t event)
{
    return !(done >> event & 1U) && !(run->before[event] & ~done);
}

/* All that are ready take their tokens at once, and each that reads finds its own among the rest. */
static bool step_finds_tokens(const Net *net, const SmallRun *run, const Index *transitions, const Position *position)
{
    for (Index place = 0; place < PLACES; place++) {
        Tokens taken = 0;
        Tokens extra = 0;
        for (size_t event = 0; event < run->count; event++) {
            Tokens take = weight_of(net, transitions[event], place, ARC_INPUT);
            Tokens read = weight_of(net, transitions[event], place, ARC_READ);
            taken += is_ready(run, position->done, event) ? take : 0;
            extra = is_ready(run, position->done, event) && read - take > extra ? read - take : extra;
        }
        if (taken + extra > position->marking[place])
            return false;
    }
    return true;
}

static Position initial_position(const Net *net)
{
    Position position = {0};
    for (size_t place = 0; place < PLACES; place++)
        position.marking[place] = net->places.items[place].initial;
    return position;
}

static bool every_order_fires(const Net *net, const SmallRun *run, const Index *transitions)
{
    Interner seen = {0};
    Position start = initial_position(net);
    intern(&seen, &start, sizeof start, NULL);
    bool fires = true;
    for (Index next = 0; fires && next < seen.entries.count; next++) {
        const Position *position = interned(&seen, next).bytes;
        fires = step_finds_tokens(net, run, transitions, position);
        for (size_t event = 0; fires && event < run->count; event++) {
            Position after = *position;
            after.done |= 1U << event;
            if (!is_ready(run, position->done, event))
                continue;
            fires = net_replay(net, after.marking, (IndexList){&transitions[event], 1});
            intern(&seen, &after, sizeof after, NULL);
        }
    }
    interner_free(&seen);
    return fires;
}

/* ---- A choice of transitions ---- */

static bool stands_for(const Transition *transition, char label)
{
    return !transition->silent && transition->label[0] == label;
}

static bool sequence_fires(const Net *net, const SmallRun *run)
{
    Interner seen = {0};
    Position start = initial_position(net);
    intern(&seen, &start, sizeof start, NULL);
    bool fires = false;
    for (Index next = 0; !fires && next < seen.entries.count; next++) {
        const Position *position = interned(&seen, next).bytes;
        fires = position->done == run->count;
        for (Index transition = 0; !fires && transition < net->transitions.count; transition++) {
            Position after = *position;
            after.done += stands_for(&net->transitions.items[transition], run->label[position->done]);
            if ((after.done > position->done || net->transitions.items[transition].silent) &&
                net_replay(net, after.marking, (IndexList){&transition, 1}))
                intern(&seen, &after, sizeof after, NULL);
        }
    }
    interner_free(&seen);
    return fires;
}

/* A process so far. Each token is its place, and above that the events in its past. */
typedef struct {
    SmallRun run;
    size_t token_count;
    uint32_t tokens[MOST_TOKENS];
} Process;

typedef struct {
    const Net *net;
    const SmallRun *wanted; /* or null to record the events' own order */
    Interner seen;
    IndexVec open;
    bool overflowed;
} Unfolder;

static void add_process(Unfolder *unfolder, Process process)
{
    sort_indices(process.tokens, process.token_count);
    memset(process.tokens + process.token_count, 0, (MOST_TOKENS - process.token_count) * sizeof(uint32_t));
    bool is_new = false;
    Index number = intern(&unfolder->seen, &process, sizeof process, &is_new);
    if (is_new)
        VEC_PUSH(unfolder->open, number);
    unfolder->overflowed |= number > 4 * MOST_POSITIONS;
}

static void finish_firing(Unfolder *unfolder, Process process, Index transition, uint32_t past)
{
    const Transition *fired = &unfolder->net->transitions.items[transition];
    size_t event = process.run.count;
    if (!fired->silent) {
        if (unfolder->wanted && (past & ~unfolder->wanted->before[event]))
            return;
        past = process.run.before[event] = unfolder->wanted ? unfolder->wanted->before[event] : past;
        process.run.label[process.run.count++] = fired->label[0];
        past |= 1U << event;
    }
    for (Index place = 0; place < PLACES; place++) {
        for (Tokens i = weight_of(unfolder->net, transition, place, ARC_OUTPUT); i > 0; i--) {
            unfolder->overflowed |= process.token_count == MOST_TOKENS;
            if (process.token_count < MOST_TOKENS)
                process.tokens[process.token_count++] = past * PLACES + place;
        }
    }
    add_process(unfolder, process);
}

/* Takes the tokens in every way. `wanted` is for each place. */
static void take_tokens(Unfolder *unfolder, const Process *process, Index transition, Tokens *wanted, size_t below,
                        uint32_t past)
{
    if (wanted[0] + wanted[1] + wanted[2] + wanted[3] == 0) {
        finish_firing(unfolder, *process, transition, past);
        return;
    }
    for (size_t i = below; i-- > 0;) {
        uint32_t token = process->tokens[i];
        if (wanted[token % PLACES] == 0 || (i + 1 < below && process->tokens[i + 1] == token))
            continue;
        Process rest = *process;
        rest.tokens[i] = rest.tokens[--rest.token_count];
        wanted[token % PLACES]--;
        take_tokens(unfolder, &rest, transition, wanted, i, past | token / PLACES);
        wanted[token % PLACES]++;
    }
}

static void unfold(Unfolder *unfolder, size_t events)
{
    const Net *net = unfolder->net;
    Process start;
    memset(&start, 0, sizeof start);
    for (Index place = 0; place < PLACES; place++) {
        for (Tokens i = 0; i < net->places.items[place].initial; i++)
            start.tokens[start.token_count++] = place;
    }
    add_process(unfolder, start);
    for (Index next = 0; unfolder->open.count > 0 && !unfolder->overflowed; next++) {
        const Process *process = interned(&unfolder->seen, VEC_POP(unfolder->open)).bytes;
        if (unfolder->wanted && process->run.count == events)
            break;
        unfolder->overflowed |= next > MOST_POSITIONS;
        for (Index i = 0; process->run.count < events && i < net->transitions.count; i++) {
            const Transition *transition = &net->transitions.items[i];
            Tokens wanted[PLACES];
            for (Index place = 0; place < PLACES; place++)
                wanted[place] = weight_of(net, i, place, ARC_INPUT);
            if (!unfolder->wanted || transition->silent ||
                stands_for(transition, unfolder->wanted->label[process->run.count]))
                take_tokens(unfolder, process, i, wanted, process->token_count, 0);
        }
    }
    VEC_FREE(unfolder->open);
}

static RunTruth has_process(const Net *net, const SmallRun *run)
{
    Unfolder unfolder = {.net = net, .wanted = run};
    unfold(&unfolder, run->count);
    RunTruth truth = unfolder.overflowed ? RUN_UNDEFINED : RUN_IMPOSSIBLE;
    EACH (entry, unfolder.seen.entries)
        truth = ((const Process *)entry->bytes)->run.count == run->count ? RUN_POSSIBLE : truth;
    interner_free(&unfolder.seen);
    return truth;
}

SmallRuns net_runs(Arena *arena, const Net *net, size_t events)
{
    Unfolder unfolder = {.net = net};
    unfold(&unfolder, events);
    Interner distinct = {0};
    SmallRuns runs = {.is_cut = unfolder.overflowed};
    EACH (entry, unfolder.seen.entries) {
        const Process *process = entry->bytes;
        Tokens marking[PLACES] = {0};
        for (size_t i = 0; i < process->token_count; i++)
            marking[process->tokens[i] % PLACES]++;
        bool is_new = process->run.count == events || net_is_deadlock(net, marking);
        if (is_new)
            intern(&distinct, &process->run, sizeof(SmallRun), &is_new);
        if (is_new)
            ARENA_PUSH(arena, runs, process->run);
    }
    interner_free(&distinct);
    interner_free(&unfolder.seen);
    return runs;
}

RunTruth run_truth(const Net *net, const SmallRun *run)
{
    bool is_plain = !net->has_priorities;
    EACH (arc, net->arcs)
        is_plain &= (arc->kind == ARC_INPUT || arc->kind == ARC_OUTPUT) && net->places.items[arc->place].capacity == 0;
    Index transitions[RUN_MOST_EVENTS] = {0};
    bool is_sequence = true;
    for (size_t event = 0; event < run->count; event++) {
        transitions[event] = (Index)(run->label[event] - 'a');
        is_sequence &= run->before[event] == (1U << event) - 1;
    }
    if (net->transitions.count == RUN_LABELS)
        return (is_plain ? cuts_find_tokens : every_order_fires)(net, run, transitions) ? RUN_POSSIBLE : RUN_IMPOSSIBLE;
    if (!sequence_fires(net, run))
        return RUN_IMPOSSIBLE;
    if (is_sequence)
        return RUN_POSSIBLE;
    return is_plain ? has_process(net, run) : RUN_UNDEFINED;
}
