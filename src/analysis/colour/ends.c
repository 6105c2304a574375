/* Final markings of a coloured net. They count the tokens of a place, whatever their colours. */
#include "analysis/colour/inside.h"
#include "base/checked.h"

static const Formula *exactly(Coloured *coloured, const SparseMarking *marking)
{
    Board *board = coloured->board;
    Tokens *tokens = ARENA_NEW(&board->arena, Tokens, coloured->net->places.count);
    Formula *all = formula_new(&board->arena, FORMULA_AND);
    EACH (held, marking->places)
        tokens[held->place] = held->tokens;
    for (Index place = 0; place < coloured->net->places.count; place++)
        ARENA_PUSH(&board->arena, all->operands, formula_on_place(&board->arena, place, RELATION_EQUAL, tokens[place]));
    return all;
}

static bool loses_tokens(const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        if (net->arcs.items[*index].kind == ARC_INPUT || net->arcs.items[*index].kind == ARC_RESET)
            return true;
    }
    return false;
}

static void pose_ending(Coloured *coloured)
{
    Board *board = coloured->board;
    if (board->ending.finishes)
        return;
    const SparseMarkings *finals = facts_finals(coloured->facts);
    Tokens *most = ARENA_NEW(&board->arena, Tokens, coloured->net->places.count);
    Formula *is_final = formula_new(&board->arena, finals->count > 0 ? FORMULA_OR : FORMULA_AND);
    Formula *overfull = formula_new(&board->arena, FORMULA_OR);
    EACH (final, *finals) {
        ARENA_PUSH(&board->arena, is_final->operands, exactly(coloured, final));
        EACH (held, final->places)
            most[held->place] = max_i64(most[held->place], held->tokens);
    }
    for (Index place = 0; place < coloured->net->places.count; place++) {
        if (finals->count == 0) {
            most[place] = facts_shape(coloured->facts)->sinks[place];
            ARENA_PUSH(&board->arena, is_final->operands,
                       formula_on_place(&board->arena, place, RELATION_AT_MOST, most[place]));
        }
        if (!loses_tokens(coloured->net, place))
            ARENA_PUSH(&board->arena, overfull->operands,
                       formula_on_place(&board->arena, place, RELATION_GREATER, most[place]));
    }
    Ending *ending = &board->ending;
    ending->stranded = board_add(
        board, (Question){.kind = ASK_REACH, .formula = formula_not(&board->arena, is_final), .at_deadlock = true});
    ending->overfull = board_add(board, (Question){.kind = ASK_REACH, .formula = overfull});
    ending->some_end = board_add(board, (Question){.kind = ASK_REACH, .formula = is_final});
    ending->finishes = board_add(board, (Question){.kind = ASK_RETURN, .formula = is_final});
}

void ends_want_soundness(Coloured *coloured)
{
    pose_ending(coloured);
    board_want(coloured->board, WANT_SOUNDNESS);
}

void ends_want_stuck(Coloured *coloured)
{
    Board *board = coloured->board;
    if (facts_finals(coloured->facts)->count > 0) {
        pose_ending(coloured);
        coloured->stuck = board->ending.stranded;
    } else {
        Formula *caught = formula_new(&board->arena, FORMULA_OR);
        for (Index place = 0; place < coloured->net->places.count; place++) {
            if (facts_shape(coloured->facts)->enclosed[place])
                ARENA_PUSH(&board->arena, caught->operands,
                           formula_on_place(&board->arena, place, RELATION_GREATER, 0));
        }
        coloured->stuck = board_add(board, (Question){.kind = ASK_REACH, .formula = caught, .at_deadlock = true});
        if (caught->operands.count == 0)
            board_settle(board, coloured->stuck, VERDICT_FAILS, (Grounds){"structure", "every part has a way out"},
                         NULL);
    }
    board_ask(board, coloured->stuck);
}

void ends_want_finals(Coloured *coloured)
{
    const SparseMarkings *finals = facts_finals(coloured->facts);
    coloured->finals = ARENA_NEW(coloured->arena, Question *, finals->count);
    for (size_t i = 0; i < finals->count; i++) {
        Question question = {.kind = ASK_REACH, .formula = exactly(coloured, &finals->items[i])};
        coloured->finals[i] = board_add(coloured->board, question);
        board_ask(coloured->board, coloured->finals[i]);
    }
}

Answer coloured_final_reachable(Coloured *coloured, size_t index)
{
    pursuit_settle(&coloured->pursuit);
    return coloured_reach_answer(coloured, coloured->finals[index], VERDICT_HOLDS);
}

Answer coloured_never_stuck(Coloured *coloured)
{
    pursuit_settle(&coloured->pursuit);
    return coloured_reach_answer(coloured, coloured->stuck, VERDICT_FAILS);
}
