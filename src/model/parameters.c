#include "model/parameters.h"

#include "base/checked.h"
#include "base/hash.h"
#include "base/name_map.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_VALUES_SHOWN = 8,
};

/* The feature that makes a net open. It is always the last. */
static const char open_parameters[] = "parameters with no value";

typedef struct {
    Arena *arena;
    Parameters *parameters;
    NameMap listed;
    uint64_t digest;
} Collector;

static void collect_from(Collector *collector, const LinearAmount *amount, const char *owner, Span at)
{
    if (!amount)
        return;
    const char *text = amount_text(collector->arena, amount);
    collector->digest += hash_combine(hash_bytes(text, strlen(text)), hash_bytes(owner, strlen(owner)));
    EACH (term, amount->terms) {
        if (name_map_add(&collector->listed, term->name, (Index)collector->parameters->list.count) == NO_INDEX)
            ARENA_PUSH(collector->arena, collector->parameters->list, (Parameter){.name = term->name, .at = at});
    }
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const Parameter *)a)->name, ((const Parameter *)b)->name);
}

void parameters_collect(Net *net, Arena *arena, const Parameter *declared, size_t declared_count)
{
    Parameters parameters = {0};
    Collector collector = {arena, &parameters, {0}, 0};
    EACH (place, net->places)
        collect_from(&collector, place->amount, place->node.name, place->node.at);
    EACH (arc, net->arcs)
        collect_from(&collector, arc->amount, net->transitions.items[arc->transition].node.name, arc->at);
    for (size_t i = 0; i < declared_count; i++) {
        Index index = name_map_find(&collector.listed, declared[i].name);
        if (index == NO_INDEX)
            ARENA_PUSH(arena, parameters.unused, declared[i]);
        else
            parameters.list.items[index] = declared[i];
    }
    name_map_free(&collector.listed);
    if (parameters.list.count > 0) {
        net_add_unmodelled(net, arena, open_parameters, parameters.list.items[0].at, true)->digest = collector.digest;
        qsort(parameters.list.items, parameters.list.count, sizeof(Parameter), by_name);
    }
    if (parameters.list.count + parameters.unused.count > 0)
        net->parameters = ARENA_COPY(arena, Parameters, &parameters, 1);
}

bool net_is_open(const Net *net)
{
    return net->parameters && net->parameters->list.count > 0 && !net->family;
}

const Net *net_family(const Net *net)
{
    return net_is_open(net) ? net : net->family;
}

bool feature_is_openness(const Unmodelled *feature)
{
    return feature->what == open_parameters;
}

const Unmodelled *family_hidden_by(const Net *family)
{
    EACH (feature, family->unmodelled) {
        if (feature->hides_behaviour && feature->what != open_parameters)
            return feature;
    }
    return NULL;
}

Index parameter_find(const Net *family, const char *name)
{
    const Parameter *list = family->parameters->list.items;
    const Parameter *found =
        bsearch(&(Parameter){.name = name}, list, family->parameters->list.count, sizeof(Parameter), by_name);
    return found ? (Index)(found - list) : NO_INDEX;
}

bool amount_evaluate(Tokens *value, const LinearAmount *amount, const Net *family, const Tokens *valuation)
{
    *value = amount->constant;
    EACH (term, amount->terms) {
        if (!checked_add_product(value, term->factor, valuation[parameter_find(family, term->name)]))
            return false;
    }
    return *value >= 0 && *value <= TOKENS_LIMIT;
}

/* A copy whose places and arcs may be changed, and added to in `arena`. */
static Net *unfinished_copy(Arena *arena, const Net *net)
{
    Net *copy = ARENA_COPY(arena, Net, net, 1);
    copy->places.items = ARENA_COPY(arena, Place, net->places.items, net->places.count);
    copy->places.capacity = net->places.count;
    copy->transitions.items = ARENA_COPY(arena, Transition, net->transitions.items, net->transitions.count);
    copy->transitions.capacity = net->transitions.count;
    copy->arcs.items = ARENA_COPY(arena, Arc, net->arcs.items, net->arcs.count);
    copy->arcs.capacity = net->arcs.count;
    copy->unmodelled.items = NULL;
    copy->unmodelled.count = copy->unmodelled.capacity = 0;
    EACH (feature, net->unmodelled) {
        if (feature->what != open_parameters)
            ARENA_PUSH(arena, copy->unmodelled, *feature);
    }
    copy->parameters = NULL;
    copy->family = NULL;
    return copy;
}

Net *net_instance(Arena *arena, const Net *family, const Tokens *valuation, Span *fault)
{
    Net *net = unfinished_copy(arena, family);
    EACH (place, net->places) {
        *fault = place->node.at;
        if (place->amount && (!amount_evaluate(&place->initial, place->amount, family, valuation) ||
                              (place->capacity > 0 && place->initial > place->capacity)))
            return NULL;
        place->amount = NULL;
    }
    net->arcs.count = 0;
    EACH (written, family->arcs) {
        Arc arc = *written;
        *fault = arc.at;
        if (arc.amount && !amount_evaluate(&arc.weight, arc.amount, family, valuation))
            return NULL;
        arc.amount = NULL;
        if (arc.weight > 0)
            net->arcs.items[net->arcs.count++] = arc;
    }
    net_finish(net, arena);
    return net;
}

Parameters *parameters_copy(Arena *arena, const Parameters *parameters)
{
    Parameters *copy = ARENA_COPY(arena, Parameters, parameters, 1);
    copy->list.items = ARENA_COPY(arena, Parameter, parameters->list.items, parameters->list.count);
    return copy;
}

const Net *family_settle(Arena *arena, const Net *family, const Parameters *parameters, Span *fault)
{
    Net *open = ARENA_COPY(arena, Net, family, 1);
    open->parameters = parameters;
    Tokens *valuation = ARENA_NEW(arena, Tokens, parameters->list.count);
    for (size_t i = 0; i < parameters->list.count; i++) {
        if (parameters->list.items[i].source == VALUE_NONE)
            return open;
        valuation[i] = parameters->list.items[i].value;
    }
    Net *net = net_instance(arena, open, valuation, fault);
    if (!net)
        return NULL;
    net->parameters = parameters;
    net->family = open;
    EACH (parameter, parameters->list) {
        const char *what = arena_format(arena, "values of `%s` other than %" PRId64 ", except under a quantifier",
                                        parameter->name, parameter->value);
        if (parameter->source == VALUE_DEFAULT)
            net_add_unmodelled(net, arena, what, parameter->at, false)->is_default = true;
    }
    return net;
}

Net *net_with_counters(Arena *arena, const Net *net, const Net *family)
{
    Net *counted = unfinished_copy(arena, net);
    EACH (parameter, family->parameters->list)
        ARENA_PUSH(arena, counted->places, (Place){.node = {.id = parameter->name, .at = parameter->at}});
    net_finish(counted, arena);
    return counted;
}

const NamedValues *valuation_named(Arena *arena, const Net *family, const Tokens *valuation)
{
    NamedValues *values = ARENA_NEW(arena, NamedValues, 1);
    for (size_t i = 0; i < family->parameters->list.count; i++)
        ARENA_PUSH(arena, values->list, (NamedValue){family->parameters->list.items[i].name, valuation[i]});
    return values;
}

NamedValues valuation_copied(Arena *arena, const NamedValues *values)
{
    NamedValues copy = {0};
    for (size_t i = 0; values && i < values->list.count; i++)
        ARENA_PUSH(arena, copy.list,
                   (NamedValue){arena_text(arena, values->list.items[i].name), values->list.items[i].value});
    return copy;
}

NamedValues net_defaults(Arena *arena, const Net *net)
{
    NamedValues defaults = {0};
    for (size_t i = 0; net->family && i < net->parameters->list.count; i++) {
        const Parameter *parameter = &net->parameters->list.items[i];
        if (parameter->source == VALUE_DEFAULT)
            ARENA_PUSH(arena, defaults.list, (NamedValue){parameter->name, parameter->value});
    }
    return defaults;
}

const char *valuation_text(Arena *arena, const NamedValues *values)
{
    Text text = {0};
    bool is_long = values->list.count > MOST_VALUES_SHOWN;
    size_t shown = 0;
    bool leaves_out_more = false;
    EACH (named, values->list) {
        leaves_out_more |= named->value > 0 && shown == MOST_VALUES_SHOWN;
        if ((!is_long || named->value > 0) && shown < MOST_VALUES_SHOWN)
            text_format(&text, "%s%s = %" PRId64, shown++ > 0 ? ", " : "", named->name, named->value);
    }
    if (is_long)
        text_add(&text, shown == 0 ? "0 for every parameter" : leaves_out_more ? " and more" : " and 0 for the others");
    return text_finish(&text, arena);
}
