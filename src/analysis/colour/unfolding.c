#include "analysis/colour/unfolding.h"

#include "base/memory.h"
#include "base/name_map.h"

#include <string.h>

enum {
    MOST_SORTED = 100000, /* bindings of one transition; nobody reads more */
    TICKS_PER_WIDE_ARC = 200,
};

typedef struct {
    Unfolding *unfolding;
    Arena *arena;
    Arena scratch;
    const Net *coloured;
    const Census *census;
    const UnfoldOptions *options;
    Net *net;
    Budget *budget;
    Budget paid; /* for evaluating terms again, which the census's price covers */
    Binder binder;
    Index **place_of;  /* for each coloured place, by its entry in the census */
    Index *counter_of; /* for each coloured place, or NO_INDEX */
    VEC(Index) place_origin;
    VEC(Colour) colour_of;
    ColourBag bag;
    Text text;
    NameMap ids;
} Builder;

/* `take_p3` for `take(p = p3)`, so that it is an XML name where the coloured node's id is one. */
static const char *fresh_id(Builder *builder, const char *stem, const char *colours)
{
    Text id = {0};
    text_add(&id, stem);
    for (const char *next = colours; *next; next++) {
        bool plain = (*next >= '0' && *next <= '9') || ((*next | 32) >= 'a' && (*next | 32) <= 'z') || *next == '-';
        if (plain && (next == colours || !id.length))
            text_add_char(&id, '_');
        if (plain || (id.length > 0 && id.bytes[id.length - 1] != '_'))
            text_add_char(&id, (char)(plain ? *next : '_'));
    }
    if (name_map_find(&builder->ids, text_string(&id)) != NO_INDEX)
        text_format(&id, ".%zu", builder->ids.count);
    while (name_map_find(&builder->ids, text_string(&id)) != NO_INDEX)
        text_add_char(&id, '_');
    const char *kept = text_finish(&id, builder->arena);
    name_map_add(&builder->ids, kept, 0);
    return kept;
}

static const char *take_text(Builder *builder)
{
    const char *kept = arena_slice(builder->arena, text_string(&builder->text), builder->text.length);
    text_clear(&builder->text);
    return kept;
}

/* ---- Places ---- */

static Index add_place(Builder *builder, Index origin, Colour colour, const char *suffix)
{
    const Place *coloured = &builder->coloured->places.items[origin];
    Place place = {.node = {.at = coloured->node.at}};
    bool shown = suffix || (colour != NO_COLOUR && coloured->sort->kind != SORT_DOT);
    text_add(&builder->text, coloured->node.name);
    size_t start = builder->text.length + shown;
    text_add(&builder->text, shown ? "(" : "");
    if (suffix)
        text_add(&builder->text, suffix);
    else if (shown)
        colour_write(&builder->text, coloured->sort, colour);
    if (builder->options->with_ids)
        place.node.id = fresh_id(builder, coloured->node.id, text_string(&builder->text) + start);
    text_add(&builder->text, shown ? ")" : "");
    place.node.name = take_text(builder);
    place.node.id = place.node.id ? place.node.id : place.node.name;
    ARENA_PUSH(builder->arena, builder->net->places, place);
    ARENA_PUSH(builder->arena, builder->place_origin, origin);
    ARENA_PUSH(builder->arena, builder->colour_of, colour);
    return (Index)builder->net->places.count - 1;
}

static bool needs_counter(const Net *net, Index place)
{
    IndexList arcs = net_place_arcs(net, place);
    EACH (index, arcs) {
        if (net->arcs.items[*index].kind == ARC_INHIBITOR && !net->arcs.items[*index].inscription)
            return true;
    }
    return false;
}

static Index plain_place(const Builder *builder, Index place, Colour colour)
{
    Index entry = holding_find(&builder->census->colours[place], colour);
    return entry == NO_INDEX ? NO_INDEX : builder->place_of[place][entry];
}

static Stretch add_places(Builder *builder, Index origin)
{
    const Place *coloured = &builder->coloured->places.items[origin];
    const Holding *holding = &builder->census->colours[origin];
    size_t count = holding->entries.count;
    Stretch stretch = {(Index)builder->net->places.count, (Index)(builder->net->places.count + (count ? count : 1))};
    Held *sorted = NEW(Held, count);
    for (Index entry = 0; entry < count; entry++)
        sorted[entry] = (Held){.colour = holding->entries.items[entry].colour, .position = entry};
    qsort(sorted, count, sizeof(Held), colour_order);
    builder->place_of[origin] = ARENA_NEW(&builder->scratch, Index, count);
    for (size_t i = 0; i < count; i++)
        builder->place_of[origin][sorted[i].position] = add_place(builder, origin, sorted[i].colour, NULL);
    free(sorted);
    if (count == 0)
        add_place(builder, origin, NO_COLOUR, NULL);

    expr_expand(&builder->bag, coloured->initial_colours, &(Valuation){NULL, &builder->paid});
    EACH (held, builder->bag)
        builder->net->places.items[plain_place(builder, origin, held->colour)].initial = held->tokens;
    builder->counter_of[origin] = NO_INDEX;
    if (count > 1 && !builder->options->any_colours && needs_counter(builder->coloured, origin)) {
        builder->counter_of[origin] = add_place(builder, origin, NO_COLOUR, "total");
        VEC_LAST(builder->net->places).initial = coloured->initial;
        builder->unfolding->has_counters = true;
    }
    return stretch;
}

/* ---- Transitions ---- */

static void add_arc(Builder *builder, const Arc *coloured, Index place, Tokens weight)
{
    Index transition = (Index)builder->net->transitions.count;
    Arc arc = {.kind = coloured->kind, .place = place, .transition = transition, .weight = weight, .at = coloured->at};
    if (place != NO_INDEX && weight > 0)
        ARENA_PUSH(builder->arena, builder->net->arcs, arc);
}

static UnfoldStatus add_uninscribed_arcs(Builder *builder, const Arc *arc)
{
    Stretch places = builder->unfolding->places[arc->place];
    Index counter = builder->counter_of[arc->place];
    if (arc->kind == ARC_INHIBITOR && counter != NO_INDEX) {
        add_arc(builder, arc, counter, arc->weight);
        return UNFOLD_DONE;
    }
    builder->unfolding->bytes += 3 * sizeof(Arc) * (places.end - places.first);
    if (builder->unfolding->bytes > builder->options->most_bytes)
        return UNFOLD_OUT_OF_MEMORY;
    for (Index place = places.first; place < places.end; place++)
        add_arc(builder, arc, place, arc->weight);
    add_arc(builder, arc, counter, 1);
    bool paid = budget_spend(builder->budget, TICKS_PER_WIDE_ARC * (Ticks)(places.end - places.first));
    return paid ? UNFOLD_DONE : UNFOLD_OUT_OF_EFFORT;
}

static UnfoldStatus add_arcs(Builder *builder, const Arc *arc)
{
    if (!arc->inscription)
        return add_uninscribed_arcs(builder, arc);
    Valuation valuation = binder_valuation(&builder->binder);
    if (!expr_expand(&builder->bag, arc->inscription, &valuation))
        return UNFOLD_UNDEFINED;
    Tokens total = 0;
    EACH (moved, builder->bag) {
        add_arc(builder, arc, plain_place(builder, arc->place, moved->colour), moved->tokens);
        if (moved->tokens > TOKENS_LIMIT - total)
            return UNFOLD_UNDEFINED;
        total += moved->tokens;
    }
    if (arc->kind == ARC_INPUT || arc->kind == ARC_OUTPUT)
        add_arc(builder, arc, builder->counter_of[arc->place], total);
    return UNFOLD_DONE;
}

static const char *binding_id(Builder *builder, Index origin, const Colour *values)
{
    const Colours *colours = builder->coloured->colours;
    EACH (variable, colours->variables_of[origin]) {
        text_add(&builder->text, builder->text.length > 0 ? " " : "");
        colour_write(&builder->text, colours->variables.items[*variable].sort, *values++);
    }
    const char *id =
        fresh_id(builder, builder->coloured->transitions.items[origin].node.id, text_string(&builder->text));
    text_clear(&builder->text);
    return id;
}

static UnfoldStatus add_transition(Builder *builder, Index origin, const Colour *values)
{
    const Transition *coloured = &builder->coloured->transitions.items[origin];
    ArcList arcs = net_transition_arcs(builder->coloured, origin);
    binder_load(&builder->binder, origin, values);
    EACH (arc, arcs) {
        UnfoldStatus status = add_arcs(builder, arc);
        if (status != UNFOLD_DONE)
            return status;
    }
    Transition transition = {.node.at = coloured->node.at, .silent = coloured->silent, .priority = coloured->priority};
    binding_write(&builder->text, builder->coloured, coloured->node.name, origin, values);
    transition.node.name = take_text(builder);
    transition.node.id = builder->options->with_ids ? binding_id(builder, origin, values) : transition.node.name;
    if (strcmp(coloured->label, coloured->node.name) != 0)
        transition.label = coloured->label;
    ARENA_PUSH(builder->arena, builder->net->transitions, transition);
    return budget_spend(builder->budget, 1) ? UNFOLD_DONE : UNFOLD_OUT_OF_EFFORT;
}

static int by_values(const void *a, const void *b, void *width)
{
    const Colour *left = a;
    const Colour *right = b;
    for (size_t i = 0; i < *(const size_t *)width; i++) {
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    }
    return 0;
}

static UnfoldStatus add_transitions(Builder *builder)
{
    size_t count = builder->census->transition_count;
    Stretch *stretches = ARENA_NEW(builder->arena, Stretch, builder->coloured->transitions.count);
    Index *origins = ARENA_NEW(builder->arena, Index, count);
    const Colour **values_of = ARENA_NEW(builder->arena, const Colour *, count);
    builder->unfolding->transitions = stretches;
    builder->unfolding->transition_origin = origins;
    builder->unfolding->values_of = values_of;
    Index next = 0;
    for (Index origin = 0; origin < builder->coloured->transitions.count; origin++) {
        const Bindings *bindings = &builder->census->bindings[origin];
        size_t width = builder->coloured->colours->variables_of[origin].count;
        stretches[origin] = (Stretch){next, next + (Index)bindings->count};
        if (bindings->count == 0)
            continue;
        Colour *values = ARENA_COPY(builder->arena, Colour, bindings->values.items, bindings->values.count);
        if (width > 0 && bindings->count <= MOST_SORTED)
            qsort_r(values, bindings->count, width * sizeof(Colour), by_values, &width);
        for (size_t i = 0; i < bindings->count; i++, next++) {
            origins[next] = origin;
            values_of[next] = values + i * width;
            UnfoldStatus status = add_transition(builder, origin, values_of[next]);
            if (status != UNFOLD_DONE)
                return status;
        }
    }
    return UNFOLD_DONE;
}

static UnfoldStatus build(Unfolding *unfolding, const Census *census, const UnfoldOptions *options, Budget *budget)
{
    const Net *coloured = unfolding->coloured;
    Arena *arena = &unfolding->arena;
    Net *net = ARENA_NEW(arena, Net, 1);
    Builder builder = {.unfolding = unfolding,
                       .arena = arena,
                       .coloured = coloured,
                       .census = census,
                       .options = options,
                       .net = net,
                       .budget = budget,
                       .paid = budget_of(INT64_MAX, (Deadline){0})};
    builder.binder = binder_of(&builder.scratch, coloured, &builder.paid);
    builder.place_of = ARENA_NEW(&builder.scratch, Index *, coloured->places.count);
    builder.counter_of = ARENA_NEW(&builder.scratch, Index, coloured->places.count);
    net->node = coloured->node;
    ARENA_RESERVE(arena, net->places, census->place_count + coloured->places.count);
    ARENA_RESERVE(arena, net->transitions, census->transition_count);
    ARENA_RESERVE(arena, net->arcs, census->arc_count);
    EACH (feature, coloured->unmodelled)
        ARENA_PUSH(arena, net->unmodelled, *feature);
    if (coloured->finals.count > 0)
        net_add_unmodelled(net, arena, "final markings of the coloured net", coloured->finals.items[0].at, false);

    Stretch *stretches = ARENA_NEW(arena, Stretch, coloured->places.count);
    unfolding->places = stretches;
    for (Index place = 0; place < coloured->places.count; place++)
        stretches[place] = add_places(&builder, place);
    unfolding->place_origin = builder.place_origin.items;
    unfolding->colour_of = builder.colour_of.items;
    UnfoldStatus status = add_transitions(&builder);
    if (status == UNFOLD_DONE) {
        net_finish(net, arena);
        unfolding->net = net;
        budget->spent += census_price(census);
    }
    VEC_FREE(builder.bag);
    text_free(&builder.text);
    name_map_free(&builder.ids);
    arena_free(&builder.scratch);
    return status;
}

static const char *word_failure(Unfolding *unfolding, const Census *census, const UnfoldOptions *options)
{
    Arena *arena = &unfolding->arena;
    switch (unfolding->status) {
    case UNFOLD_TOO_MANY:
        return arena_format(arena, "the unfolding passes the limit of %zu transitions", options->most_transitions);
    case UNFOLD_OUT_OF_MEMORY:
        return "the unfolding is too large for the memory limit";
    case UNFOLD_UNDEFINED:
        return arena_format(arena, "a term of `%s` divides by zero, has a negative factor or is too large",
                            unfolding->coloured->transitions.items[census->culprit].node.name);
    default:
        return "the unfolding is too large for this effort: raise --effort";
    }
}

Unfolding *unfold(const Net *net, const UnfoldOptions *options, Budget *budget)
{
    Unfolding *unfolding = NEW(Unfolding, 1);
    Census census;
    unfolding->coloured = net;
    unfolding->status = census_take(&census, net, options, budget);
    unfolding->bytes = census_bytes(&census);
    if (unfolding->status == UNFOLD_UNDEFINED && census.culprit == NO_INDEX)
        unfolding->status = UNFOLD_OUT_OF_MEMORY;
    if (unfolding->status == UNFOLD_DONE)
        unfolding->status = build(unfolding, &census, options, budget);
    if (unfolding->status != UNFOLD_DONE) {
        arena_free(&unfolding->arena);
        unfolding->why = word_failure(unfolding, &census, options);
    }
    census_free(&census, net);
    return unfolding;
}

void unfolding_free(Unfolding *unfolding)
{
    if (unfolding)
        arena_free(&unfolding->arena);
    free(unfolding);
}
