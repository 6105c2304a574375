#include "support/random_colours.h"

#include "base/text.h"

#include <string.h>

/* ---- Making nets ---- */

typedef struct {
    Random *random;
    TintNet *net;
    bool is_rich; /* without shifts and the like, many colours behave alike */
} Maker;

static int below(const Maker *maker, int limit)
{
    return (int)random_below(maker->random, (size_t)limit);
}

static TintPart random_part(const Maker *maker, int sort, bool ground, bool single)
{
    int roll = below(maker, 12);
    if (!single && (roll == 0 || (ground && roll < 7)))
        return (TintPart){PART_ALL, sort, 0, 0};
    if (ground || roll < 3)
        return (TintPart){PART_CONSTANT, sort, below(maker, maker->net->sizes[sort]), 0};
    int shift = maker->is_rich && below(maker, 4) == 0 ? 2 * below(maker, 2) - 1 : 0;
    return (TintPart){!single && roll == 3 ? PART_ALL_BUT : PART_VARIABLE, sort, sort ? 2 : below(maker, 3) == 0,
                      shift};
}

static TintTest random_test(const Maker *maker)
{
    int sort = below(maker, 3) == 0;
    return (TintTest){{random_part(maker, sort, false, true), random_part(maker, sort, !maker->is_rich, true)},
                      below(maker, 6)};
}

static TintTerm random_term(const Maker *maker, const TintPlace *place, bool ground)
{
    TintTerm term = {.summand_count = 1 + (below(maker, 5) == 0)};
    for (int i = 0; i < term.summand_count; i++) {
        TintSummand *summand = &term.summands[i];
        summand->count = 1 + (below(maker, 8) == 0);
        summand->is_guarded = !ground && !maker->net->as_pnml && place->width > 0 && below(maker, 10) == 0;
        summand->guard = random_test(maker);
        for (int part = 0; part < place->width; part++)
            summand->parts[part] = random_part(maker, place->sorts[part], ground, false);
    }
    return term;
}

static void add_special_arc(const Maker *maker, TintTransition *transition)
{
    int place = below(maker, maker->net->place_count);
    int roll = below(maker, maker->net->as_pnml ? 4 : 1);
    ArcKind kind = roll == 0 ? ARC_INHIBITOR : roll == 1 ? ARC_READ : ARC_RESET;
    if (roll == 3)
        transition->most_tokens[place] = 1 + below(maker, 3);
    else
        transition->arcs[kind][place] = random_term(maker, &maker->net->places[place], false);
    for (int part = 0; part < 2 && kind == ARC_INHIBITOR; part++) {
        TintPart *first = &transition->arcs[kind][place].summands[0].parts[part];
        first->kind = first->kind == PART_ALL_BUT ? PART_VARIABLE : first->kind;
    }
}

/* Most transitions pass on what they take, so that many nets are bounded and some are live. */
static void make_transition(const Maker *maker, TintTransition *transition, int number, bool ranked)
{
    const TintNet *net = maker->net;
    for (int arcs = 1 + (below(maker, 3) == 0), from = number % net->place_count; arcs > 0; arcs--) {
        int to = below(maker, 2) ? (from + 1) % net->place_count : below(maker, net->place_count);
        bool alike = net->places[from].width == net->places[to].width &&
                     memcmp(net->places[from].sorts, net->places[to].sorts, sizeof(net->places[to].sorts)) == 0;
        transition->arcs[ARC_INPUT][from] = random_term(maker, &net->places[from], false);
        if (below(maker, 12) > 0)
            transition->arcs[ARC_OUTPUT][to] = alike && below(maker, 3) ? transition->arcs[ARC_INPUT][from]
                                                                        : random_term(maker, &net->places[to], false);
        from = below(maker, net->place_count);
    }
    if (below(maker, 6) == 0)
        add_special_arc(maker, transition);
    transition->priority = ranked ? below(maker, 2) : 0;
    transition->test_count = below(maker, 3) == 0 ? 1 + below(maker, 2) : 0;
    transition->either = below(maker, 2);
    transition->tests[0] = random_test(maker);
    transition->tests[1] = random_test(maker);
}

TintNet tint_random(Random *random)
{
    static const TintPlace shapes[] = {{.width = 1},
                                       {.width = 1},
                                       {.width = 1},
                                       {.width = 0},
                                       {.width = 1, .sorts = {1, 0}},
                                       {.width = 2, .sorts = {0, 1}},
                                       {.width = 2}};
    TintNet net = {0};
    Maker maker = {random, &net, false};
    maker.is_rich = below(&maker, 2);
    net.as_pnml = below(&maker, 2);
    net.sizes[0] = 1 + below(&maker, 4);
    net.sizes[1] = 1 + below(&maker, 3);
    net.place_count = 1 + below(&maker, TINT_PLACES);
    net.transition_count = 1 + below(&maker, TINT_TRANSITIONS);
    int variety = below(&maker, 2) ? 7 : 3;
    for (int place = 0; place < net.place_count; place++) {
        net.places[place] = shapes[below(&maker, place == 0 ? 3 : variety)];
        if (place == 0 || below(&maker, 3) == 0)
            net.places[place].marking = random_term(&maker, &net.places[place], true);
    }
    bool ranked = below(&maker, 6) == 0;
    for (int transition = 0; transition < net.transition_count; transition++)
        make_transition(&maker, &net.transitions[transition], transition, ranked);
    return net;
}

TintNet tint_random_unary(Random *random, int colours)
{
    static const PartKind kinds[] = {PART_VARIABLE, PART_VARIABLE, PART_VARIABLE, PART_VARIABLE,
                                     PART_ALL_BUT,  PART_ALL_BUT,  PART_ALL};
    TintNet net = {.sizes = {colours, 1}, .place_count = TINT_PLACES, .transition_count = TINT_TRANSITIONS};
    Maker maker = {random, &net, false};
    net.as_pnml = below(&maker, 2);
    for (int place = 0; place < TINT_PLACES; place++)
        net.places[place].width = 1;
    for (int i = 4 + below(&maker, 7); i > 0; i--) {
        int roll = below(&maker, 8);
        ArcKind kind = roll < 5 ? ARC_INPUT : roll == 5 && net.as_pnml ? ARC_READ : ARC_OUTPUT;
        TintTerm *term = &net.transitions[below(&maker, TINT_TRANSITIONS)].arcs[kind][below(&maker, TINT_PLACES)];
        if (term->summand_count < 2)
            term->summands[term->summand_count++] =
                (TintSummand){.count = 1 + below(&maker, 2), .parts = {{.kind = kinds[below(&maker, 7)]}}};
    }
    return net;
}

/* ---- Their meaning ---- */

static int colour_of(const TintNet *net, const TintPart *part, const int *values)
{
    int size = net->sizes[part->sort];
    return part->kind == PART_CONSTANT ? part->value : (values[part->value] + part->shift + size) % size;
}

static bool passes(const TintNet *net, const TintTest *test, const int *values)
{
    int a = colour_of(net, &test->sides[0], values);
    int b = colour_of(net, &test->sides[1], values);
    const bool outcomes[] = {(a < b), (a <= b), (a == b), (a != b), (a >= b), (a > b)};
    return outcomes[test->relation];
}

static bool has_colour(const TintNet *net, const TintPart *part, const int *values, int colour)
{
    return part->kind == PART_ALL || (colour_of(net, part, values) == colour) != (part->kind == PART_ALL_BUT);
}

static void add_tokens(uint8_t *cells, const TintNet *net, int place, const TintTerm *term, const int *values)
{
    const TintPlace *shape = &net->places[place];
    int firsts = shape->width > 0 ? net->sizes[shape->sorts[0]] : 1;
    int seconds = shape->width > 1 ? net->sizes[shape->sorts[1]] : 1;
    for (const TintSummand *summand = term->summands; summand < term->summands + term->summand_count; summand++) {
        for (int colour = 0; colour < firsts * seconds; colour++) {
            if ((!summand->is_guarded || passes(net, &summand->guard, values)) &&
                (shape->width < 1 || has_colour(net, &summand->parts[0], values, colour / seconds)) &&
                (shape->width < 2 || has_colour(net, &summand->parts[1], values, colour % seconds)))
                cells[place * TINT_MOST_COLOURS + colour] += (uint8_t)summand->count;
        }
    }
}

void tint_initial(uint8_t *cells, const TintNet *net)
{
    const int unused[TINT_VARIABLES] = {0};
    memset(cells, 0, TINT_CELLS);
    for (int place = 0; place < net->place_count; place++)
        add_tokens(cells, net, place, &net->places[place].marking, unused);
}

static unsigned variables_in(const TintPart *parts, int count)
{
    unsigned used = 0;
    for (int i = 0; i < count; i++)
        used |= parts[i].kind == PART_VARIABLE || parts[i].kind == PART_ALL_BUT ? 1U << parts[i].value : 0;
    return used;
}

static unsigned variables_of(const TintNet *net, const TintTransition *transition)
{
    unsigned used = 0;
    for (int i = 0; i < transition->test_count; i++)
        used |= variables_in(transition->tests[i].sides, 2);
    for (int arc = 0; arc < ARC_RESET * TINT_PLACES; arc++) {
        const TintTerm *term = &transition->arcs[arc / TINT_PLACES][arc % TINT_PLACES];
        for (int i = 0; i < term->summand_count; i++) {
            used |= variables_in(term->summands[i].parts, net->places[arc % TINT_PLACES].width);
            used |= term->summands[i].is_guarded ? variables_in(term->summands[i].guard.sides, 2) : 0;
        }
    }
    return used;
}

static bool guard_holds(const TintNet *net, const TintTransition *transition, const int *values)
{
    int passed = 0;
    for (int i = 0; i < transition->test_count; i++)
        passed += passes(net, &transition->tests[i], values);
    return passed == transition->test_count || (transition->either && passed > 0);
}

static TintBinding binding_of(Arena *arena, const TintNet *net, int index, const int *values, unsigned used)
{
    const TintTransition *transition = &net->transitions[index];
    TintBinding binding = {.transition = index};
    Text name = {0};
    for (int i = 0; i < TINT_VARIABLES; i++) {
        binding.values[i] = values[i];
        if (used & (1U << i))
            text_format(&name, "%s%c = %c%d", name.length > 0 ? ", " : "(", "xyz"[i], "aab"[i], values[i] + 1);
    }
    text_add(&name, used ? ")" : "");
    binding.name = text_finish(&name, arena);
    const TintTerm everything = {1, {{.count = 1, .parts = {{.kind = PART_ALL}, {.kind = PART_ALL}}}}};
    for (int place = 0; place < net->place_count; place++) {
        for (ArcKind kind = ARC_INPUT; kind < ARC_RESET; kind++)
            add_tokens(binding.weights[kind], net, place, &transition->arcs[kind][place], values);
        if (transition->arcs[ARC_RESET][place].summand_count > 0)
            add_tokens(binding.weights[ARC_RESET], net, place, &everything, values);
    }
    return binding;
}

TintBindings tint_bindings(Arena *arena, const TintNet *net)
{
    TintBindings bindings = {0};
    for (int index = 0; index < net->transition_count; index++) {
        unsigned used = variables_of(net, &net->transitions[index]);
        int xs = used & 1 ? net->sizes[0] : 1;
        int ys = used & 2 ? net->sizes[0] : 1;
        int zs = used & 4 ? net->sizes[1] : 1;
        for (int code = 0; code < xs * ys * zs; code++) {
            const int values[] = {code / (ys * zs), code / zs % ys, code % zs};
            if (guard_holds(net, &net->transitions[index], values))
                ARENA_PUSH(arena, bindings, binding_of(arena, net, index, values, used));
        }
    }
    return bindings;
}
