/* The answer about a fact or a statement, with its witness and its lists. */
#include "reporters/json/parts.h"
#include "review/log_summary.h"

void json_add_strings(cJSON *parent, const char *key, const char *const *strings, size_t count)
{
    cJSON *array = json_add_array(parent, key);
    for (size_t i = 0; i < count; i++)
        json_add_string(array, NULL, strings[i]);
}

void json_add_elements(cJSON *parent, const Mention *mentions, size_t count)
{
    cJSON *array = json_add_array(parent, "elements");
    for (size_t i = 0; i < count; i++)
        json_add_string(array, NULL, mentions[i].node->id);
}

static void add_valuation(cJSON *parent, const NamedValues *valuation)
{
    cJSON *values = valuation->list.count > 0 ? json_add_object(parent, "valuation") : NULL;
    EACH (named, valuation->list)
        json_add_integer(values, named->name, named->value);
}

void json_add_witness(cJSON *parent, const Trace *trace)
{
    if (!trace)
        return;
    cJSON *witness = json_add_object(parent, "witness");
    add_valuation(witness, &trace->valuation);
    cJSON *sequence = json_add_array(witness, "sequence");
    EACH (step, trace->steps)
        json_add_string(sequence, NULL, (*step)->id);
    if (trace->steps.count < trace->length) {
        json_add_bool(witness, "truncated", true);
        json_add_count(witness, "length", trace->length);
    }
    if (trace->loop_length > 0)
        json_add_count(witness, "loop", trace->loop_length);
    cJSON *marking = json_add_object(witness, "marking");
    cJSON *colours = NULL;
    EACH (held, trace->marking) {
        json_add_integer(marking, held->place->id, held->tokens);
        if (held->colours && !colours)
            colours = json_add_object(witness, "colours");
        if (held->colours)
            json_add_string(colours, held->place->id, held->colours);
    }
}

static void add_log(cJSON *result, const LogSummary *log)
{
    cJSON *object = json_add_object(result, "log");
    json_add_string(object, "path", log->path);
    json_add_count(object, "traces", log->traces);
    json_add_count(object, "distinct", log->distinct);
    json_add_count(object, "fitting", log->fitting);
    json_add_count(object, "undecided", log->undecided);
    cJSON *groups = json_add_array(object, "groups");
    EACH (group, log->groups) {
        cJSON *item = json_add_object(groups, NULL);
        json_add_count(item, "traces", group->traces);
        json_add_string(item, "activity", group->activity);
        json_add_string(item, "after", group->after);
        json_add_string(item, "reason", group->reason);
        cJSON *example = json_add_object(item, "example");
        json_add_string(example, "name", group->example);
        json_add_count(example, "line", group->line);
        json_add_count(example, "event", group->event);
    }
}

/* A cut set may have two levels of one component, so it cannot be an object as a state is. */
static void add_cut_set(cJSON *sets, const Trace *set)
{
    cJSON *levels = json_add_array(sets, NULL);
    EACH (held, set->marking) {
        cJSON *level = json_add_object(levels, NULL);
        json_add_string(level, "component", held->place->id);
        json_add_integer(level, "level", held->tokens);
    }
}

static void add_state(cJSON *states, const Trace *state)
{
    cJSON *levels = json_add_object(states, NULL);
    EACH (held, state->marking)
        json_add_integer(levels, held->place->id, held->tokens);
}

static void add_sorts(cJSON *sorts, const Listed *listed)
{
    EACH (item, listed->items) {
        cJSON *places = json_add_array(sorts, NULL);
        EACH (held, item->marking)
            json_add_string(places, NULL, held->place->id);
    }
}

static void add_listed(cJSON *result, const Listed *listed)
{
    if (listed->kind == LISTING_SORTS) {
        add_sorts(json_add_array(result, "sorts"), listed);
        return;
    }
    bool are_cut_sets = listed->kind == LISTING_CUT_SETS;
    cJSON *items = json_add_array(result, are_cut_sets ? "cut_sets" : "fixed_points");
    EACH (item, listed->items) {
        if (are_cut_sets)
            add_cut_set(items, item);
        else
            add_state(items, item);
    }
    json_add_bool(result, "complete", listed->complete);
}

void json_fill_result(cJSON *object, const Result *result)
{
    json_add_string(object, "verdict", verdict_name(result->verdict));
    json_add_string(object, "method", result->method);
    json_add_string(object, "reason", result->why);
    if (result->has_bound && result->unbounded)
        json_add_string(object, "bound", "unbounded");
    else if (result->has_bound)
        json_add_integer(object, "bound", result->bound);
    if (result->elements.count > 0)
        json_add_elements(object, result->elements.items, result->elements.count);
    add_valuation(object, &result->valuation);
    json_add_witness(object, result->trace);
    if (result->log)
        add_log(object, result->log);
    if (result->listed)
        add_listed(object, result->listed);
    if (result->timed_out)
        json_add_bool(object, "timed_out", true);
}
