/* Statements and topics on a coloured net, and what all answers share. */
#include "analysis/colour/inside.h"
#include "analysis/colour/replay.h"
#include "analysis/reasons.h"
#include "base/checked.h"
#include "base/memory.h"

#include <inttypes.h>
#include <string.h>

enum {
    SHORTENING_SHARE = 200, /* of the whole budget, for each witness */
    SKELETON_SHARE = 10,
    WRITING_EFFORT = 20, /* times the whole budget, for an unfolding that is asked for */
};

/* A replay is never refused for a small effort. */
static const Ticks least_replay = 2000LL * 1000 * 1000;

Coloured *coloured_open(Facts *facts)
{
    if (!facts->net->colours || net_hidden_by(facts->net))
        return NULL;
    Coloured *coloured = NEW(Coloured, 1);
    *coloured =
        (Coloured){.facts = facts, .net = facts->net, .arena = &facts->arena, .board = &coloured->pursuit.board};
    pursuit_open(&coloured->pursuit, facts->net, &facts->options, facts->whole_budget);
    return coloured;
}

void coloured_close(Coloured *coloured)
{
    if (!coloured)
        return;
    pursuit_close(&coloured->pursuit);
    unfolding_free(coloured->written);
    free(coloured);
}

bool coloured_timed_out(const Coloured *coloured)
{
    return coloured && coloured->pursuit.timed_out;
}

const Net *facts_unfolding(Facts *facts, const char **why)
{
    Coloured *coloured = facts->coloured;
    UnfoldOptions options = unfold_options_for(&facts->options);
    options.with_ids = true;
    options.most_bytes *= 2; /* no engine needs the other half */
    Ticks ticks = min_i64(facts->whole_budget, INT64_MAX / 4 / WRITING_EFFORT) * WRITING_EFFORT;
    Budget budget = budget_of(ticks, facts->options.deadline);
    if (!coloured->written)
        coloured->written = unfold(facts->net, &options, &budget);
    *why = deadline_passed(budget.deadline) ? why_out_of_time : coloured->written->why;
    return coloured->written->net;
}

/* ---- Answers ---- */

Answer coloured_unknown(Coloured *coloured)
{
    return (Answer){.why = pursuit_why_unknown(&coloured->pursuit), .timed_out = coloured->pursuit.timed_out};
}

static ReplayStatus make_witness(Coloured *coloured, Question *question)
{
    Pursuit *pursuit = &coloured->pursuit;
    Deadline deadline = pursuit->options.deadline;
    bool walked = question->kind == ASK_PEAK
                      ? question->loop_length == 0
                      : question->kind == ASK_REACH && strcmp(question->grounds.method, "colour-walk") == 0;
    Budget shortening = budget_of(min_i64(pursuit->whole, least_replay) / SHORTENING_SHARE, deadline);
    if (walked)
        replay_shorten(coloured->net, question, &shortening);
    Budget budget = budget_of(max_i64(pursuit->whole, least_replay), deadline);
    Witness *witness = ARENA_NEW(coloured->arena, Witness, 1);
    ReplayStatus status = replay_witness(witness, coloured->arena, coloured->net, question, &budget);
    pursuit->timed_out |= deadline_passed(deadline);
    coloured->witnesses.items[question->number] = status == REPLAY_DONE ? witness : NULL;
    return status;
}

Answer coloured_answer(Coloured *coloured, Question *question, Verdict verdict)
{
    if (question->verdict == VERDICT_UNKNOWN)
        return coloured_unknown(coloured);
    Grounds grounds = question->grounds;
    question = question->shown_by ? question->shown_by : question;
    while (coloured->witnesses.count <= question->number)
        ARENA_PUSH(coloured->arena, coloured->witnesses, NULL);
    bool is_due = question->has_run && !coloured->witnesses.items[question->number];
    ReplayStatus status = is_due ? make_witness(coloured, question) : REPLAY_DONE;
    if (status == REPLAY_REJECTED)
        return inquiry_rejected();
    if (status == REPLAY_GAVE_UP && coloured->pursuit.timed_out)
        return coloured_unknown(coloured);
    if (status == REPLAY_GAVE_UP)
        return (Answer){.why = "a run was found, but the effort ran out while it was checked: raise --effort"};
    return (Answer){.verdict = verdict,
                    .method = grounds.method,
                    .why = grounds.why ? grounds.why : "a run shows it",
                    .witness = coloured->witnesses.items[question->number]};
}

const Witness *coloured_folded_witness(Coloured *coloured, const Unfolding *unfolding, IndexList steps)
{
    Board *board = coloured->board;
    Question *anywhere =
        board_add(board, (Question){.kind = ASK_REACH, .formula = formula_new(&board->arena, FORMULA_AND)});
    EACH (step, steps)
        play_add_values(&anywhere->run, coloured->net, unfolding->transition_origin[*step],
                        unfolding->values_of[*step]);
    return coloured_answer(coloured, anywhere, VERDICT_HOLDS).witness;
}

Answer coloured_reach_answer(Coloured *coloured, Question *question, Verdict when_reached)
{
    Verdict verdict = question->verdict == VERDICT_HOLDS ? when_reached : verdict_opposite(when_reached);
    Answer answer = coloured_answer(coloured, question, verdict);
    if (answer.witness)
        answer.why = why_reached(coloured->arena, question->at_deadlock, answer.witness->steps.count);
    return answer;
}

/* ---- Statements ---- */

Index coloured_want_statement(Coloured *coloured, const Statement *statement)
{
    Question question = {.kind = ASK_REACH, .formula = statement->formula};
    if (statement->kind == STATEMENT_BOUND)
        question = (Question){.kind = ASK_PEAK, .sum = statement->sum};
    else if (statement->kind == STATEMENT_ALWAYS)
        question.formula = formula_not(&coloured->board->arena, statement->formula);
    Question *added = board_add(coloured->board, question);
    if (added->kind != ASK_PEAK || added->has_run)
        board_ask(coloured->board, added);
    return added->number;
}

static Answer answer_bound(Coloured *coloured, Question *peak)
{
    if (!peak->asked)
        return (Answer){.why = why_numbers_too_large};
    Answer answer = coloured_answer(coloured, peak, VERDICT_HOLDS);
    if (answer.verdict == VERDICT_UNKNOWN) {
        answer.why = arena_format(coloured->arena, "it is at least %" PRId64 "; %s", peak->best, answer.why);
    } else if (peak->verdict == VERDICT_FAILS) {
        answer.unbounded = true;
        answer.why = "a loop that can be repeated adds to the sum";
    } else {
        answer.bound = peak->best;
    }
    return answer;
}

Answer coloured_statement(Coloured *coloured, const Statement *statement, Index number)
{
    pursuit_settle(&coloured->pursuit);
    Question *question = coloured->board->questions.items[number];
    if (question->kind == ASK_PEAK)
        return answer_bound(coloured, question);
    return coloured_reach_answer(coloured, question, statement->kind == STATEMENT_CAN ? VERDICT_HOLDS : VERDICT_FAILS);
}

/* ---- Topics ---- */

void coloured_want_topics(Coloured *coloured, unsigned topics)
{
    if (topics & TOPIC_DEAD_PARTS) {
        coloured_guards(coloured);
        board_want(coloured->board, WANT_EVERY_FIRING);
    }
    if (topics & TOPIC_UNBOUNDED_PLACES)
        board_ask(coloured->board, coloured->board->bounded);
    if (topics & TOPIC_STUCK)
        ends_want_stuck(coloured);
    if (topics & TOPIC_FINALS)
        ends_want_finals(coloured);
    if (topics & TOPIC_CONSTANT_PLACES)
        board_want(coloured->board, WANT_EVERY_CONSTANT);
}

Verdict coloured_can_fire(Coloured *coloured, Index transition)
{
    pursuit_settle(&coloured->pursuit);
    return board_firing(coloured->board, transition)->verdict;
}

const char *coloured_why_dead(Coloured *coloured, Index transition)
{
    return board_firing(coloured->board, transition)->grounds.why;
}

static Verdict total_changes(Coloured *coloured, Index place)
{
    const char *method = NULL;
    pursuit_settle(&coloured->pursuit);
    return board_place_changes(coloured->board, place, &method);
}

Verdict coloured_can_be_marked(Coloured *coloured, Index place)
{
    return coloured->board->initial[place] > 0 ? VERDICT_HOLDS : total_changes(coloured, place);
}

static const Expr *term_on(const Net *net, ArcKind kind, const Arc *beside)
{
    Index arc = net_find_arc(net, kind, beside->place, beside->transition);
    return arc == NO_INDEX ? NULL : net->arcs.items[arc].inscription;
}

bool coloured_is_constant(Coloured *coloured, Index place)
{
    const Net *net = coloured->net;
    if (total_changes(coloured, place) != VERDICT_FAILS)
        return false;
    if (coloured->board->initial[place] == 0 || net->places.items[place].sort->size == 1)
        return true;
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        const Arc *arc = &net->arcs.items[*index];
        bool restores =
            arc->kind != ARC_RESET && exprs_equal(term_on(net, ARC_INPUT, arc), term_on(net, ARC_OUTPUT, arc));
        if (!restores && board_firing(coloured->board, arc->transition)->verdict != VERDICT_FAILS)
            return false;
    }
    return true;
}

/* Whether the skeleton shows that only places behind source transitions can grow. */
static bool only_sources_pump(Coloured *coloured)
{
    const Net *skeleton = coloured->pursuit.provers[PROVER_SKELETON].view.net;
    if (!skeleton)
        return false;
    FactsOptions options = coloured->pursuit.provers[PROVER_SKELETON].view.options;
    options.ticks = coloured->pursuit.whole / SKELETON_SHARE + 1;
    Facts *facts = facts_open(skeleton, &options);
    const Growth *growth = facts_growth(facts);
    bool only_sources = growth->complete && growth->pumps.count == 0;
    coloured->pursuit.timed_out |= facts_timed_out(facts);
    facts_close(facts);
    return only_sources;
}

Growth coloured_growth(Coloured *coloured)
{
    const Answer *bounded = facts_fact(coloured->facts, FACT_BOUNDED);
    const bool *source_fed = facts_shape(coloured->facts)->source_fed;
    Growth growth = {.complete = true};
    IndexVec places = {0};
    EACH (element, bounded->elements) {
        if (!source_fed[element->index])
            ARENA_PUSH(coloured->arena, places, element->index);
    }
    if (places.count > 0)
        ARENA_PUSH(coloured->arena, growth.pumps, (Pump){index_list(places), bounded->witness});
    else if (bounded->verdict != VERDICT_HOLDS)
        growth.complete = only_sources_pump(coloured);
    return growth;
}
