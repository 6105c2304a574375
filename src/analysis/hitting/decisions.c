#include "analysis/hitting/decisions.h"

#include "base/memory.h"

enum {
    MOST_ENTRIES = 200000,
    MOST_WHEN_THRIFTY = 4000,
    MOST_VARIABLES = 2000, /* which bounds the depth of recursion */
    MOST_LEVELS = 4096,
};

void decisions_free(Decisions *decisions)
{
    interner_free(&decisions->nodes);
    interner_free(&decisions->choices);
    name_map_free(&decisions->variables);
    VEC_FREE(decisions->chosen);
    VEC_FREE(decisions->automata);
    *decisions = (Decisions){0};
}

static size_t most_entries(const Decisions *decisions)
{
    return decisions->is_thrifty ? MOST_WHEN_THRIFTY : MOST_ENTRIES;
}

Index decisions_constant(Decisions *decisions, Index value)
{
    const Index node[] = {NO_INDEX, value};
    return intern_indices(&decisions->nodes, (IndexList){node, 2}, NULL);
}

static IndexList node_at(const Decisions *decisions, Index node)
{
    return interned_indices(&decisions->nodes, node);
}

/* `node` is a variable and its children. */
static Index make_node(Decisions *decisions, IndexList node)
{
    bool differs = false;
    for (size_t i = 2; i < node.count; i++)
        differs |= node.items[i] != node.items[1];
    return differs ? intern_indices(&decisions->nodes, node, NULL) : node.items[1];
}

Index decisions_range(Decisions *decisions, const Network *network, Index automaton, int64_t low, int64_t high)
{
    const Automaton *tested = &network->automata.items[automaton];
    Index variable = name_map_add(&decisions->variables, tested->node.id, (Index)decisions->automata.count);
    if (variable == NO_INDEX) {
        variable = (Index)decisions->automata.count;
        VEC_PUSH(decisions->automata, automaton);
    }
    decisions->gave_up |= variable >= MOST_VARIABLES || tested->level_count > MOST_LEVELS;
    if (decisions->gave_up)
        return decisions_constant(decisions, 0);
    Index *node = NEW(Index, tested->level_count + 1);
    node[0] = variable;
    for (Index level = 0; level < tested->level_count; level++)
        node[level + 1] = decisions_constant(decisions, level >= low && level <= high);
    Index range = make_node(decisions, (IndexList){node, tested->level_count + 1});
    free(node);
    return range;
}

/* The node with the first variable among these, or a constant. */
static IndexList topmost(Decisions *decisions, const Index *nodes, size_t count)
{
    IndexList top = node_at(decisions, nodes[0]);
    for (size_t i = 1; i < count; i++) {
        IndexList node = node_at(decisions, nodes[i]);
        /* Two networks may give one automaton different levels. */
        decisions->gave_up |= node.items[0] == top.items[0] && node.count != top.count;
        top = node.items[0] < top.items[0] ? node : top;
    }
    return top;
}

static Index child_of(const Decisions *decisions, Index node, Index variable, size_t slot)
{
    IndexList fields = node_at(decisions, node);
    return fields.items[0] == variable ? fields.items[slot] : node;
}

Index decisions_choose(Decisions *decisions, Index condition, Index then, Index otherwise)
{
    IndexList test = node_at(decisions, condition);
    if (test.items[0] == NO_INDEX || then == otherwise)
        return test.items[0] == NO_INDEX && test.items[1] == 0 ? otherwise : then;
    const Index arguments[] = {condition, then, otherwise};
    IndexList top = topmost(decisions, arguments, COUNT_OF(arguments));
    decisions->gave_up |= decisions->chosen.count >= most_entries(decisions);
    if (decisions->gave_up)
        return then;
    bool is_new = false;
    Index entry = intern_indices(&decisions->choices, (IndexList){arguments, COUNT_OF(arguments)}, &is_new);
    if (!is_new)
        return decisions->chosen.items[entry];
    VEC_PUSH(decisions->chosen, NO_INDEX);
    Index *node = NEW(Index, top.count);
    node[0] = top.items[0];
    for (size_t slot = 1; slot < top.count; slot++)
        node[slot] =
            decisions_choose(decisions, child_of(decisions, condition, node[0], slot),
                             child_of(decisions, then, node[0], slot), child_of(decisions, otherwise, node[0], slot));
    Index result = make_node(decisions, (IndexList){node, top.count});
    free(node);
    decisions->chosen.items[entry] = result;
    return result;
}

/* By halves, so that a long list is not walked once for each of its items. */
Index decisions_join(Decisions *decisions, LogicKind kind, const Index *operands, size_t count)
{
    if (count <= 1)
        return count == 1 ? operands[0] : decisions_constant(decisions, kind == LOGIC_AND);
    Index left = decisions_join(decisions, kind, operands, count / 2);
    Index right = decisions_join(decisions, kind, operands + count / 2, count - count / 2);
    Index no = decisions_constant(decisions, 0);
    Index yes = decisions_constant(decisions, 1);
    if (kind == LOGIC_AND)
        return decisions_choose(decisions, left, right, no);
    return decisions_choose(decisions, left, kind == LOGIC_OR ? yes : decisions_choose(decisions, right, no, yes),
                            right);
}

static Index function_of(Decisions *decisions, const Network *network, const Logic *logic)
{
    if (logic->kind == LOGIC_RANGE)
        return decisions_range(decisions, network, logic->automaton, logic->low, logic->high);
    IndexVec operands = {0};
    EACH (operand, logic->operands) {
        Index function = function_of(decisions, network, *operand);
        VEC_PUSH(operands, function);
    }
    if (logic->kind == LOGIC_NOT)
        VEC_PUSH(operands, decisions_constant(decisions, 1));
    Index function =
        decisions_join(decisions, logic->kind == LOGIC_NOT ? LOGIC_XOR : logic->kind, operands.items, operands.count);
    VEC_FREE(operands);
    return function;
}

Index decisions_of_update(Decisions *decisions, const Network *network, const Update *update)
{
    Index function = decisions_constant(decisions, update->otherwise);
    for (size_t i = update->terms.count; i-- > 0;) {
        Index when = function_of(decisions, network, update->terms.items[i].when);
        function =
            decisions_choose(decisions, when, decisions_constant(decisions, update->terms.items[i].level), function);
    }
    return function;
}

/* ---- Effects ---- */

typedef struct {
    Decisions *decisions;
    Interner pairs;
    VEC(uint8_t) compared; /* for each of those */
    bool *visited;
    uint8_t *effects;
} Survey;

/* Whether `after` is above `before` in some state, and whether it is below. */
static uint8_t compare(Survey *survey, Index before, Index after)
{
    Decisions *decisions = survey->decisions;
    const Index pair[] = {before, after};
    IndexList top = topmost(decisions, pair, 2);
    decisions->gave_up |= survey->compared.count >= most_entries(decisions);
    if (before == after || decisions->gave_up)
        return 0;
    if (top.items[0] == NO_INDEX)
        return node_at(decisions, after).items[1] > node_at(decisions, before).items[1] ? EFFECT_RAISES : EFFECT_LOWERS;
    bool is_new = false;
    Index entry = intern_indices(&survey->pairs, (IndexList){pair, 2}, &is_new);
    if (!is_new)
        return survey->compared.items[entry];
    VEC_PUSH(survey->compared, 0);
    uint8_t effect = 0;
    for (size_t slot = 1; slot < top.count && effect != (EFFECT_RAISES | EFFECT_LOWERS); slot++)
        effect |= compare(survey, child_of(decisions, before, top.items[0], slot),
                          child_of(decisions, after, top.items[0], slot));
    survey->compared.items[entry] = effect;
    return effect;
}

/* Some state leads to each node, so whatever tells its children apart is an effect of its variable. */
static void visit(Survey *survey, Index function)
{
    IndexList node = node_at(survey->decisions, function);
    if (node.items[0] == NO_INDEX || survey->visited[function])
        return;
    survey->visited[function] = true;
    for (size_t slot = 1; slot < node.count; slot++) {
        if (slot > 1)
            survey->effects[node.items[0]] |= compare(survey, node.items[slot - 1], node.items[slot]);
        visit(survey, node.items[slot]);
    }
}

uint8_t *decisions_effects(Decisions *decisions, Arena *arena, Index function)
{
    Survey survey = {.decisions = decisions, .effects = ARENA_NEW(arena, uint8_t, decisions->automata.count)};
    survey.visited = NEW(bool, decisions->nodes.entries.count);
    if (!decisions->gave_up)
        visit(&survey, function);
    free(survey.visited);
    VEC_FREE(survey.compared);
    interner_free(&survey.pairs);
    return survey.effects;
}
