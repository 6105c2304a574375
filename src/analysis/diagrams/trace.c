#include "analysis/diagrams/trace.h"

enum {
    LONGEST_RUN = 4 * 1000 * 1000,
};

typedef struct {
    Saturator *saturator;
    uint32_t *tuple; /* is taken back step by step */
    IndexVec moves;  /* the last first */
} Tracer;

/* Null only when the forest has halted. */
static const Growing *first_to_add(const Tracer *tracer, size_t level, const History *history)
{
    Forest *forest = tracer->saturator->forest;
    if (!forest_spend(forest, 20 + (Ticks)history->count))
        return NULL;
    EACH (growing, *history) {
        if (growing->target == tracer->tuple[level] &&
            forest_contains(forest, growing->added, tracer->tuple, level - 1))
            return growing;
    }
    forest_give_up(forest);
    return NULL;
}

/* Takes the tuple back into `node`. `effects` is what the move that is being undone did above this level. */
static void undo(Tracer *tracer, size_t level, Diagram node, TreeId tree, RowVec *effects)
{
    if (tree == TREE_IDENTITY)
        VEC_PUSH(tracer->moves, encoding_move(tracer->saturator->encoding, effects));
    if (tracer->moves.count > LONGEST_RUN)
        forest_give_up(tracer->saturator->forest);
    if (tree == TREE_IDENTITY || level == 0)
        return;
    History history = {0};
    RowVec own_effects = {0};
    saturate_retell(tracer->saturator, level, node, tree, &history);
    for (const Growing *step = first_to_add(tracer, level, &history); step;) {
        own_effects.count = 0;
        RowVec *of_step = step->began_here ? &own_effects : effects;
        if (step->effect != NO_INDEX)
            VEC_PUSH(*of_step, step->effect);
        undo(tracer, level - 1, step->from, step->rest, of_step);
        tracer->tuple[level] = step->source;
        history.count = (size_t)(step - history.items);
        step = step->began_here ? first_to_add(tracer, level, &history) : NULL;
    }
    VEC_FREE(history);
    VEC_FREE(own_effects);
}

bool trace_run(Saturator *saturator, Diagram start, uint32_t *tuple, IndexVec *run)
{
    Tracer tracer = {saturator, NULL, {0}};
    RowVec effects = {0};
    tracer.tuple = tuple;
    undo(&tracer, saturator->encoding->height, start, TREE_NONE, &effects);
    while (tracer.moves.count > 0 && !saturator->forest->halted)
        VEC_PUSH(*run, VEC_POP(tracer.moves));
    VEC_FREE(tracer.moves);
    VEC_FREE(effects);
    return !saturator->forest->halted;
}
