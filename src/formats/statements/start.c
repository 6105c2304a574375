/* What `parameter` and `initial` statements make of a net. */
#include "base/memory.h"
#include "formats/statements.h"
#include "model/network.h"

static void declare(Parameter *parameter, const ParameterRange *range)
{
    if (range->has_least)
        parameter->least = range->least;
    if (range->has_value && parameter->source != VALUE_SET) {
        parameter->source = VALUE_DEFAULT;
        parameter->value = range->value;
    }
}

static const Net *with_declared_parameters(Arena *arena, const Net *net, const Statements *statements,
                                           Problems *problems)
{
    const Net *family = net_family(net);
    Parameters *parameters = NULL;
    Span at = {0};
    EACH (statement, *statements) {
        for (size_t i = 0; family && statement->kind == STATEMENT_PARAMETER && i < statement->ranges.count; i++) {
            Index index = parameter_find(family, statement->ranges.items[i].name);
            parameters = parameters ? parameters : parameters_copy(arena, family->parameters);
            if (index != NO_INDEX)
                declare(&parameters->list.items[index], &statement->ranges.items[i]);
            at = statement->ranges.items[i].has_value ? statement->at : at;
        }
    }
    size_t known_problems = problems->count;
    const Net *settled = parameters ? parameters_settle(arena, family, parameters, problems) : net;
    if (problems->count > known_problems)
        VEC_LAST(*problems).at = at;
    return settled;
}

static const Statement *start_set_twice(const Net *net, const Statements *statements, Index *twice)
{
    const Network *network = net->network;
    const Statement **set_by = NEW(const Statement *, network->automata.count);
    const Statement *second = NULL;
    EACH (statement, *statements) {
        for (size_t i = 0; !second && statement->kind == STATEMENT_INITIAL && i < statement->marking.places.count;
             i++) {
            *twice = network->automaton_of.items[statement->marking.places.items[i].place];
            second = set_by[*twice] && set_by[*twice] != statement ? statement : NULL;
            set_by[*twice] = statement;
        }
    }
    free((void *)set_by);
    return second;
}

const Net *statements_start(Arena *arena, const Net *net, const Statements *statements, Problems *problems)
{
    IndexVec levels = {0};
    EACH (statement, *statements) {
        for (size_t i = 0; statement->kind == STATEMENT_INITIAL && i < statement->marking.places.count; i++)
            ARENA_PUSH(arena, levels, statement->marking.places.items[i].place);
    }
    if (levels.count == 0)
        return with_declared_parameters(arena, net, statements, problems);
    Network network = *net->network;
    Index twice = NO_INDEX;
    const Statement *second = start_set_twice(net, statements, &twice);
    if (second) {
        const char *name = network.automata.items[twice].node.name;
        Problem problem = {.at = second->at, .subject = name};
        problem.message = arena_format(arena, "an earlier `initial` sets the start of `%s` too", name);
        problem.help = "all statements share one start; for several levels, list them in one `initial`";
        ARENA_PUSH(arena, *problems, problem);
    }
    network_set_starts(&network, arena, index_list(levels));
    return network_net(arena, &network);
}
