#include "analysis/colour/board.h"

#include "model/firing.h"

Question *board_add(Board *board, Question question)
{
    question.number = (Index)board->questions.count;
    question.most = INT64_MAX;
    Question *added = ARENA_COPY(&board->arena, Question, &question, 1);
    ARENA_PUSH(&board->arena, board->questions, added);
    bool holds = false;
    if (question.kind == ASK_PEAK)
        added->has_run = terms_evaluate(&added->best, &question.sum, board->initial);
    if (question.kind == ASK_REACH && !question.at_deadlock && !formula_tests_transitions(question.formula) &&
        formula_evaluate(&holds, question.formula, board->net, board->initial) && holds)
        board_settle(board, added, VERDICT_HOLDS, (Grounds){"structure", NULL}, &(Play){0});
    return added;
}

static bool changes_by_binding(const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        const Arc *arc = &net->arcs.items[*index];
        bool moves = arc->kind == ARC_INPUT || arc->kind == ARC_OUTPUT;
        if (arc->kind == ARC_RESET || (moves && arc->inscription->tokens == VARYING_TOKENS))
            return true;
    }
    return false;
}

void board_open(Board *board, const Net *net)
{
    *board = (Board){.net = net, .first_dead = NO_INDEX, .version = 1};
    board->initial = net_initial_marking(net, &board->arena);
    for (Index transition = 0; transition < net->transitions.count; transition++)
        board_add(board, (Question){.kind = ASK_FIRING, .transition = transition});
    board->deadlock = board_add(
        board, (Question){.kind = ASK_REACH, .formula = formula_new(&board->arena, FORMULA_AND), .at_deadlock = true});
    board->bounded = board_add(board, (Question){.kind = ASK_BOUNDED});
    board->acyclic = board_add(board, (Question){.kind = ASK_ACYCLIC});
    board->reversible = board_add(board, (Question){.kind = ASK_REVERSIBLE});
    board->live = board_add(board, (Question){.kind = ASK_LIVE});
    board->changes = ARENA_NEW(&board->arena, Question *, net->places.count);
    for (Index place = 0; place < net->places.count; place++) {
        if (!changes_by_binding(net, place))
            continue;
        const Formula *other = formula_on_place(&board->arena, place, RELATION_UNEQUAL, board->initial[place]);
        board->changes[place] = board_add(board, (Question){.kind = ASK_REACH, .formula = other});
    }
}

void board_close(Board *board)
{
    EACH (question, board->questions)
        play_free(&(*question)->run);
    arena_free(&board->arena);
}

void board_ask(Board *board, Question *question)
{
    board->version += !question->asked;
    question->asked = true;
}

void board_want(Board *board, unsigned wants)
{
    board->version += (wants & ~board->wants) != 0;
    board->wants |= wants;
}

/* ---- Reporting ---- */

Grounds board_grounds(Board *board, const char *method, const char *why)
{
    return (Grounds){method, why ? arena_text(&board->arena, why) : NULL};
}

bool board_settle(Board *board, Question *question, Verdict verdict, Grounds grounds, const Play *run)
{
    if (question->verdict != VERDICT_UNKNOWN)
        return false;
    board->version++;
    question->verdict = verdict;
    question->grounds = grounds;
    question->sought = false;
    if (run) {
        play_copy(&question->run, run);
        question->has_run = true;
    }
    if (question->kind == ASK_FIRING && verdict == VERDICT_FAILS && question->transition < board->first_dead)
        board->first_dead = question->transition;
    return true;
}

void board_raise_peak(Board *board, Question *peak, Tokens value, const Play *run)
{
    if (peak->verdict != VERDICT_UNKNOWN || value <= peak->best)
        return;
    peak->best = value;
    play_copy(&peak->run, run);
    if (peak->best == peak->most)
        board_settle(board, peak, VERDICT_HOLDS, peak->grounds, NULL);
}

void board_limit_peak(Board *board, Question *peak, Tokens most, Grounds grounds)
{
    if (peak->verdict != VERDICT_UNKNOWN || most >= peak->most)
        return;
    board->version++;
    peak->most = most;
    peak->grounds = grounds;
    if (peak->best == peak->most)
        board_settle(board, peak, VERDICT_HOLDS, grounds, NULL);
}

void board_split_liveness(Board *board, Index suspect)
{
    size_t count = board->net->transitions.count;
    if (board->returns)
        return;
    board->version++;
    board->returns = ARENA_NEW(&board->arena, Question *, count);
    for (size_t i = 0; i < count; i++) {
        Index transition = (Index)((suspect + i) % count);
        Formula *enabled = formula_new(&board->arena, FORMULA_ENABLED);
        ARENA_PUSH(&board->arena, enabled->transitions, transition);
        board->returns[transition] = board_add(board, (Question){.kind = ASK_RETURN, .formula = enabled});
    }
}

/* ---- Places ---- */

static Tokens tokens_on(const Net *net, ArcKind kind, Index place, Index transition)
{
    Index arc = net_find_arc(net, kind, place, transition);
    return arc == NO_INDEX ? 0 : net->arcs.items[arc].inscription->tokens;
}

bool arc_changes_total(const Net *net, const Arc *arc)
{
    return tokens_on(net, ARC_INPUT, arc->place, arc->transition) !=
           tokens_on(net, ARC_OUTPUT, arc->place, arc->transition);
}

Verdict board_place_changes(const Board *board, Index place, const char **method)
{
    if (board->changes[place]) {
        *method = board->changes[place]->grounds.method;
        return board->changes[place]->verdict;
    }
    Verdict verdict = VERDICT_FAILS;
    *method = "structure";
    IndexList arcs = net_place_arcs(board->net, place);
    EACH (index, arcs) {
        const Arc *arc = &board->net->arcs.items[*index];
        const Question *firing = board_firing(board, arc->transition);
        if (!arc_changes_total(board->net, arc))
            continue;
        *method = firing->grounds.method;
        if (firing->verdict == VERDICT_HOLDS)
            return VERDICT_HOLDS;
        verdict = firing->verdict == VERDICT_UNKNOWN ? VERDICT_UNKNOWN : verdict;
    }
    return verdict;
}
