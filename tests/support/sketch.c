#include "support/sketch.h"

#include "base/text.h"
#include "formats/amount.h"
#include "model/parameters.h"

#include <inttypes.h>
#include <string.h>

static const char arc_signs[] = {[ARC_READ] = '?', [ARC_INHIBITOR] = '!', [ARC_RESET] = '~'};

Index sketch_place(const Net *net, const char *id)
{
    for (Index place = 0; place < net->places.count; place++) {
        if (strcmp(net->places.items[place].node.id, id) == 0)
            return place;
    }
    return NO_INDEX;
}

Index sketch_transition(const Net *net, const char *id)
{
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (strcmp(net->transitions.items[transition].node.id, id) == 0)
            return transition;
    }
    return NO_INDEX;
}

static int64_t number_after(const char *word, char sign, int64_t otherwise)
{
    const char *found = strchr(word, sign);
    return found ? strtoll(found + 1, NULL, 10) : otherwise;
}

static const LinearAmount *any_name(void *arena, const char *name)
{
    return amount_of_name(arena, name);
}

/* Null unless what follows the sign names a parameter. */
static const LinearAmount *amount_after(Arena *arena, const char *word, char sign)
{
    const char *found = strchr(word, sign);
    const char *text = found ? arena_slice(arena, found + 1, strcspn(found + 1, "()[*")) : "";
    const LinearAmount *amount = amount_parse(arena, text, any_name, arena);
    return amount && amount->terms.count > 0 ? amount : NULL;
}

static Node node_of(Arena *arena, const char *word, Span at)
{
    static const char marks[] = "=^:*([";
    const char *name = strchr(word, '=');
    return (Node){.id = arena_slice(arena, word, strcspn(word, marks)),
                  .name = name ? arena_slice(arena, name + 1, strcspn(name + 1, marks)) : NULL,
                  .at = at};
}

static Index add_place(Net *net, Arena *arena, const char *word, Span at)
{
    Node node = node_of(arena, word, at);
    Index index = sketch_place(net, node.id);
    if (index == NO_INDEX) {
        index = (Index)net->places.count;
        ARENA_PUSH(arena, net->places, (Place){.node = node});
    }
    Place *place = &net->places.items[index];
    place->initial = number_after(word, '(', place->initial);
    if (amount_after(arena, word, '(')) {
        place->amount = amount_after(arena, word, '(');
        place->initial = 1;
    }
    place->capacity = number_after(word, '[', place->capacity);
    return index;
}

static void add_arc(Net *net, Arena *arena, const char *word, ArcKind kind, Span at)
{
    for (ArcKind special = ARC_READ; special <= ARC_RESET; special++) {
        if (word[0] == arc_signs[special]) {
            kind = special;
            word++;
        }
    }
    Arc arc = {.kind = kind, .transition = (Index)net->transitions.count - 1, .at = at};
    arc.place = add_place(net, arena, word, at);
    arc.amount = amount_after(arena, word, '*');
    arc.weight = arc.amount ? 1 : number_after(word, '*', 1);
    ARENA_PUSH(arena, net->arcs, arc);
}

static void add_part(Net *net, Arena *arena, char *part, uint32_t line)
{
    bool in_transition = false;
    bool in_final = false;
    ArcKind side = ARC_INPUT;
    char *rest = NULL;
    for (char *word = strtok_r(part, " \n", &rest); word; word = strtok_r(NULL, " \n", &rest)) {
        Span at = {line, (uint32_t)(word - part) + 1, (uint32_t)strlen(word)};
        if (strchr(word, ':')) {
            in_transition = true;
            Transition transition = {.node = node_of(arena, word, at), .priority = (int32_t)number_after(word, '^', 0)};
            ARENA_PUSH(arena, net->transitions, transition);
        } else if (strcmp(word, "final") == 0) {
            in_final = true;
            ARENA_PUSH(arena, net->finals, (SparseMarking){.at = at});
        } else if (strcmp(word, "->") == 0) {
            side = ARC_OUTPUT;
        } else if (in_transition) {
            add_arc(net, arena, word, side, at);
        } else {
            PlaceTokens held = {add_place(net, arena, word, at), number_after(word, '*', 1)};
            if (in_final)
                ARENA_PUSH(arena, VEC_LAST(net->finals).places, held);
        }
    }
}

Net *sketch_net(Arena *arena, const char *sketch)
{
    Net *net = ARENA_NEW(arena, Net, 1);
    net->node = (Node){.id = "net", .at = {1, 1, 1}};
    char *rest = NULL;
    uint32_t line = 1;
    for (char *part = strtok_r(arena_text(arena, sketch), ";", &rest); part; part = strtok_r(NULL, ";", &rest))
        add_part(net, arena, part, line++);
    net_finish(net, arena);
    parameters_collect(net, arena, NULL, 0);
    return net;
}

static void write_weighted(Text *text, const Net *net, char sign, Index place, Tokens weight)
{
    text_add_char(text, ' ');
    if (sign)
        text_add_char(text, sign);
    text_add(text, net->places.items[place].node.id);
    if (weight != 1)
        text_format(text, "*%" PRId64, weight);
}

static void write_transition(Text *text, const Net *net, Index index)
{
    const Transition *transition = &net->transitions.items[index];
    text_format(text, "; %s", transition->node.id);
    if (transition->priority)
        text_format(text, "^%d", transition->priority);
    text_add_char(text, ':');
    ArcList arcs = net_transition_arcs(net, index);
    EACH (arc, arcs) {
        if (arc->kind != ARC_OUTPUT)
            write_weighted(text, net, arc_signs[arc->kind], arc->place, arc->weight);
    }
    text_add(text, " ->");
    EACH (arc, arcs) {
        if (arc->kind == ARC_OUTPUT)
            write_weighted(text, net, '\0', arc->place, arc->weight);
    }
}

const char *sketch_of(Arena *arena, const Net *net)
{
    Text text = {0};
    EACH (place, net->places) {
        text_format(&text, " %s", place->node.id);
        if (place->initial)
            text_format(&text, "(%" PRId64 ")", place->initial);
        if (place->capacity)
            text_format(&text, "[%" PRId64 "]", place->capacity);
    }
    for (Index transition = 0; transition < net->transitions.count; transition++)
        write_transition(&text, net, transition);
    EACH (final, net->finals) {
        text_add(&text, "; final");
        EACH (held, final->places)
            write_weighted(&text, net, '\0', held->place, held->tokens);
    }
    return text_finish(&text, arena);
}
