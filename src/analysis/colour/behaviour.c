/* The behaviour facts of a coloured net: the questions that each one poses, and its answer in words. */
#include "analysis/colour/inside.h"
#include "model/wording.h"

#include <inttypes.h>

static Question *unsafe_question(Coloured *coloured)
{
    if (coloured->unsafe)
        return coloured->unsafe;
    Board *board = coloured->board;
    Formula *any = formula_new(&board->arena, FORMULA_OR);
    for (Index place = 0; place < coloured->net->places.count; place++)
        ARENA_PUSH(&board->arena, any->operands, formula_on_place(&board->arena, place, RELATION_GREATER, 1));
    coloured->unsafe = board_add(board, (Question){.kind = ASK_REACH, .formula = any});
    return coloured->unsafe;
}

void coloured_want_fact(Coloured *coloured, FactId fact)
{
    Board *board = coloured->board;
    switch (fact) {
    case FACT_SAFE:
        board_ask(board, unsafe_question(coloured));
        break;
    case FACT_DEADLOCK_FREE:
        board_ask(board, board->deadlock);
        break;
    case FACT_BOUNDED:
        board_ask(board, board->bounded);
        break;
    case FACT_REVERSIBLE:
        board_ask(board, board->reversible);
        break;
    case FACT_DYNAMICALLY_ACYCLIC:
        board_ask(board, board->acyclic);
        break;
    case FACT_HAS_CONSTANT_PLACE:
        board_want(board, WANT_ONE_CONSTANT);
        break;
    case FACT_LIVE:
        coloured_guards(coloured);
        board_ask(board, board->live);
        break;
    case FACT_SOUND:
        coloured_guards(coloured);
        ends_want_soundness(coloured);
        break;
    case FACT_QUASI_LIVE:
    case FACT_DYNAMICALLY_REDUCED:
        coloured_guards(coloured);
        board_want(board, fact == FACT_DYNAMICALLY_REDUCED ? WANT_EVERY_FIRING : WANT_ONE_DEAD);
        break;
    default:
        break;
    }
}

static const char *name_of(Coloured *coloured, Element element)
{
    return word_element(coloured->arena, coloured->net, element);
}

static const char *names_in(Coloured *coloured, Elements elements)
{
    return word_elements(coloured->arena, coloured->net, elements.items, elements.count);
}

static Answer answer_safe(Coloured *coloured)
{
    Answer answer = coloured_reach_answer(coloured, coloured->unsafe, VERDICT_FAILS);
    for (Index place = 0; answer.witness && place < coloured->net->places.count; place++) {
        if (answer.witness->marking[place] > 1)
            ARENA_PUSH(coloured->arena, answer.elements, place_element(place));
    }
    if (!answer.witness || answer.elements.count == 0)
        return answer;
    const char *name = name_of(coloured, answer.elements.items[0]);
    Tokens tokens = answer.witness->marking[answer.elements.items[0].index];
    size_t length = answer.witness->steps.count;
    if (length == 0)
        answer.why =
            arena_format(coloured->arena, "%s starts with %" PRId64 " tokens, all colours together", name, tokens);
    else
        answer.why =
            arena_format(coloured->arena, "%s holds %" PRId64 " tokens, all colours together, after %zu step%s", name,
                         tokens, length, word_plural(length));
    return answer;
}

static Answer answer_quasi_live(Coloured *coloured)
{
    const Board *board = coloured->board;
    Answer answer = {.verdict = VERDICT_HOLDS, .method = "structure", .why = "every transition can fire"};
    bool complete = true;
    for (Index transition = 0; transition < coloured->net->transitions.count; transition++) {
        const Question *firing = board_firing(board, transition);
        complete &= firing->verdict != VERDICT_UNKNOWN;
        answer.method = firing->grounds.method;
        if (firing->verdict == VERDICT_FAILS)
            ARENA_PUSH(coloured->arena, answer.elements, transition_element(transition));
    }
    if (board->first_dead == NO_INDEX)
        return complete ? answer : coloured_unknown(coloured);
    Grounds grounds = board_firing(board, board->first_dead)->grounds;
    answer.verdict = VERDICT_FAILS;
    answer.method = grounds.method;
    answer.why = arena_format(coloured->arena, "%s can never fire: %s",
                              name_of(coloured, transition_element(board->first_dead)), grounds.why);
    return answer;
}

static Answer answer_dynamically_reduced(Coloured *coloured)
{
    Answer answer = answer_quasi_live(coloured);
    Elements empty = {0};
    bool complete = true;
    for (Index place = 0; place < coloured->net->places.count; place++) {
        Verdict marked = coloured_can_be_marked(coloured, place);
        complete &= marked != VERDICT_UNKNOWN;
        if (marked == VERDICT_FAILS)
            ARENA_PUSH(coloured->arena, empty, place_element(place));
    }
    if (answer.verdict != VERDICT_FAILS && empty.count > 0)
        answer =
            (Answer){.verdict = VERDICT_FAILS,
                     .method = "structure",
                     .why = arena_format(coloured->arena, "nothing puts a token in %s", names_in(coloured, empty))};
    EACH (place, empty)
        ARENA_PUSH(coloured->arena, answer.elements, *place);
    if (answer.verdict != VERDICT_HOLDS)
        return answer;
    answer.why = "every place can get a token and every transition can fire";
    return complete ? answer : coloured_unknown(coloured);
}

static Answer answer_constant_place(Coloured *coloured)
{
    Answer answer = {
        .verdict = VERDICT_FAILS, .method = "structure", .why = "the number of tokens in every place can change"};
    bool complete = true;
    for (Index place = 0; place < coloured->net->places.count; place++) {
        const char *method = NULL;
        Verdict changes = board_place_changes(coloured->board, place, &method);
        complete &= changes != VERDICT_UNKNOWN;
        answer.method = answer.elements.count == 0 ? method : answer.method;
        if (changes == VERDICT_FAILS)
            ARENA_PUSH(coloured->arena, answer.elements, place_element(place));
    }
    if (answer.elements.count == 0)
        return complete ? answer : coloured_unknown(coloured);
    answer.verdict = VERDICT_HOLDS;
    answer.why = arena_format(coloured->arena, "nothing that can fire changes the number of tokens in %s",
                              names_in(coloured, answer.elements));
    return answer;
}

static Answer answer_property(Coloured *coloured, Question *question)
{
    Answer answer = coloured_answer(coloured, question, question->verdict);
    const Witness *witness = answer.witness;
    if (!witness || witness->loop_length == 0)
        return answer;
    for (Index place = 0; place < coloured->net->places.count; place++) {
        if (witness->marking[place] > witness->colours->before_loop[place])
            ARENA_PUSH(coloured->arena, answer.elements, place_element(place));
    }
    size_t length = witness->loop_length;
    if (answer.elements.count == 0)
        answer.why =
            arena_format(coloured->arena, "a loop of %zu step%s can go on for ever", length, word_plural(length));
    else
        answer.why = arena_format(coloured->arena, "a loop of %zu step%s adds tokens to %s", length,
                                  word_plural(length), names_in(coloured, answer.elements));
    return answer;
}

static Answer answer_live(Coloured *coloured)
{
    Board *board = coloured->board;
    Answer answer = answer_property(coloured, board->live);
    if (answer.verdict != VERDICT_FAILS)
        return answer;
    Element lost = transition_element(board->live->transition);
    bool from_the_start = answer.witness && answer.witness->steps.count == 0;
    ARENA_PUSH(coloured->arena, answer.elements, lost);
    answer.why = arena_format(coloured->arena, from_the_start ? "%s can never fire: %s" : "%s can be lost: %s",
                              name_of(coloured, lost), answer.why);
    return answer;
}

static Answer answer_sound(Coloured *coloured)
{
    Answer finishes = answer_property(coloured, coloured->board->ending.finishes);
    Answer quasi_live = answer_quasi_live(coloured);
    return finishes.verdict == VERDICT_FAILS || quasi_live.verdict == VERDICT_HOLDS ? finishes : quasi_live;
}

Answer coloured_fact(Coloured *coloured, FactId fact)
{
    Board *board = coloured->board;
    if (fact_info(fact)->group != GROUP_BEHAVIOUR)
        return coloured_class(coloured, fact);
    coloured_want_fact(coloured, fact);
    pursuit_settle(&coloured->pursuit);
    switch (fact) {
    case FACT_SAFE:
        return answer_safe(coloured);
    case FACT_DEADLOCK_FREE:
        return coloured_reach_answer(coloured, board->deadlock, VERDICT_FAILS);
    case FACT_BOUNDED:
        return answer_property(coloured, board->bounded);
    case FACT_REVERSIBLE:
        return answer_property(coloured, board->reversible);
    case FACT_DYNAMICALLY_ACYCLIC:
        return answer_property(coloured, board->acyclic);
    case FACT_HAS_CONSTANT_PLACE:
        return answer_constant_place(coloured);
    case FACT_LIVE:
        return answer_live(coloured);
    case FACT_SOUND:
        return answer_sound(coloured);
    case FACT_DYNAMICALLY_REDUCED:
        return answer_dynamically_reduced(coloured);
    default:
        return answer_quasi_live(coloured);
    }
}
