/* Random symmetric nets as PNML and as GreatSPN projects. */
#include "base/text.h"
#include "support/random_colours.h"

static const char *sort_name(const TintPlace *place)
{
    static const char *const names[] = {"D", "D", "A", "B", "AA", "AB"};
    return names[2 * place->width + (place->width > 0 ? place->sorts[place->width - 1] : 0)];
}

/* ---- GreatSPN ---- */

static void write_part(Text *out, const TintPart *part)
{
    if (part->kind == PART_CONSTANT)
        text_format(out, "%c%d", "ab"[part->sort], part -> value + 1);
    else if (part->kind == PART_ALL)
        text_add(out, "All");
    else
        text_format(out, "%s%c%s", part->kind == PART_ALL_BUT ? "All-" : "", "xyz"[part->value],
                    part -> shift > 0         ? "++"
                            : part->shift < 0 ? "--"
                                              : "");
}

static void write_test(Text *out, const TintTest *test)
{
    static const char *const signs[] = {" &lt; ", " &lt;= ", " == ", " != ", " >= ", " > "};
    write_part(out, &test->sides[0]);
    text_add(out, signs[test->relation]);
    write_part(out, &test->sides[1]);
}

static void write_term(Text *out, const TintPlace *place, const TintTerm *term)
{
    for (const TintSummand *summand = term->summands; summand < term->summands + term->summand_count; summand++) {
        text_format(out, "%s%d", summand > term->summands ? " + " : "", summand->count);
        if (summand->is_guarded) {
            text_add(out, "[");
            write_test(out, &summand->guard);
            text_add(out, "]");
        }
        for (int i = 0; i < place->width; i++) {
            text_add(out, i > 0 ? "," : "&lt;");
            write_part(out, &summand->parts[i]);
        }
        text_add(out, place->width > 0 ? ">" : "");
    }
}

static void write_project_arcs(Text *out, const TintNet *net, int index)
{
    for (int place = 0; place < net->place_count; place++) {
        for (ArcKind kind = ARC_INPUT; kind <= ARC_INHIBITOR; kind++) {
            const TintTerm *term = &net->transitions[index].arcs[kind][place];
            if (term->summand_count == 0)
                continue;
            if (kind == ARC_OUTPUT)
                text_format(out, "<arc tail='t%d' head='p%d' kind='OUTPUT' mult='", index, place);
            else
                text_format(out, "<arc tail='p%d' head='t%d' kind='%s' mult='", place, index,
                            kind == ARC_INPUT ? "INPUT" : "INHIBITOR");
            write_term(out, &net->places[place], term);
            text_add(out, "'/>\n");
        }
    }
}

static void write_project(Text *out, const TintNet *net)
{
    text_format(out,
                "<project><gspn name='n'><nodes>\n<color-class name='A' definition='circular a{1..%d}'/>"
                "<color-class name='B' definition='b{1..%d}'/>\n<color-class name='AA' definition='A*A'/>"
                "<color-class name='AB' definition='A*B'/>\n<color-var name='x' domain='A'/>"
                "<color-var name='y' domain='A'/><color-var name='z' domain='B'/>\n",
                net->sizes[0], net->sizes[1]);
    for (int i = 0; i < net->place_count; i++) {
        text_format(out, "<place name='p%d' domain='%s' marking='", i,
                    net->places[i].width ? sort_name(&net->places[i]) : "");
        write_term(out, &net->places[i], &net->places[i].marking);
        text_add(out, "'/>\n");
    }
    for (int i = 0; i < net->transition_count; i++) {
        const TintTransition *transition = &net->transitions[i];
        text_format(out, "<transition name='t%d' type='%s' guard='", i, transition->priority ? "IMM" : "EXP");
        for (int test = 0; test < transition->test_count; test++) {
            text_add(out, test == 0 ? "" : transition->either ? " || " : " &amp;&amp; ");
            write_test(out, &transition->tests[test]);
        }
        text_add(out, "'/>\n");
    }
    text_add(out, "</nodes><edges>\n");
    for (int i = 0; i < net->transition_count; i++)
        write_project_arcs(out, net, i);
    text_add(out, "</edges></gspn></project>\n");
}

/* ---- PNML ---- */

static const char *apply(Arena *arena, const char *name, const char *first, const char *second)
{
    if (!second)
        return arena_format(arena, "<%s><subterm>%s</subterm></%s>", name, first, name);
    return arena_format(arena, "<%s><subterm>%s</subterm><subterm>%s</subterm></%s>", name, first, second, name);
}

static const char *pnml_part(Arena *arena, const TintPart *part)
{
    const char *all = part->sort ? "<all><usersort declaration='B'/></all>" : "<all><usersort declaration='A'/></all>";
    if (part->kind == PART_ALL)
        return all;
    if (part->kind == PART_CONSTANT)
        return arena_format(arena, "<useroperator declaration='%c%d'/>", "ab"[part->sort], part -> value + 1);
    const char *colour = arena_format(arena, "<variable refvariable='%c'/>", "xyz"[part->value]);
    if (part->shift != 0)
        colour = apply(arena, part->shift > 0 ? "successor" : "predecessor", colour, NULL);
    return part->kind == PART_ALL_BUT ? apply(arena, "subtract", all, colour) : colour;
}

static void write_pnml_term(Text *out, Arena *arena, const char *label, const TintPlace *place, const TintTerm *term)
{
    const char *summands[2] = {NULL, NULL};
    for (int i = 0; i < term->summand_count; i++) {
        const TintPart *parts = term->summands[i].parts;
        const char *token = "<dotconstant/>";
        if (place->width > 0)
            token = apply(arena, "tuple", pnml_part(arena, &parts[0]),
                          place->width > 1 ? pnml_part(arena, &parts[1]) : NULL);
        summands[i] = apply(arena, "numberof",
                            arena_format(arena, "<numberconstant value='%d'/>", term->summands[i].count), token);
    }
    if (summands[0])
        text_format(out, "<%s><structure>%s</structure></%s>", label, apply(arena, "add", summands[0], summands[1]),
                    label);
}

static void write_pnml_arcs(Text *out, Arena *arena, const TintNet *net, int index)
{
    static const char *const types[] = {"normal", "normal", "read", "inhibitor", "reset"};
    const TintTransition *transition = &net->transitions[index];
    for (int place = 0; place < net->place_count; place++) {
        for (ArcKind kind = ARC_INPUT; kind <= ARC_RESET; kind++) {
            if (transition->arcs[kind][place].summand_count == 0)
                continue;
            text_format(out, "<arc %s='p%d' %s='t%d' type='%s'>", kind == ARC_OUTPUT ? "target" : "source", place,
                        kind == ARC_OUTPUT ? "source" : "target", index, types[kind]);
            if (kind != ARC_RESET)
                write_pnml_term(out, arena, "hlinscription", &net->places[place], &transition->arcs[kind][place]);
            text_add(out, "</arc>\n");
        }
        if (transition->most_tokens[place] > 0)
            text_format(
                out,
                "<arc source='p%d' target='t%d' type='inhibitor'><inscription><text>%d</text></inscription></arc>\n",
                place, index, transition->most_tokens[place]);
    }
}

static void write_pnml_transition(Text *out, Arena *arena, const TintTransition *transition, int index)
{
    static const char *const names[] = {"lessthan",   "lessthanorequal",    "equality",
                                        "inequality", "greaterthanorequal", "greaterthan"};
    const char *tests[2] = {NULL, NULL};
    for (int i = 0; i < transition->test_count; i++) {
        const TintTest *test = &transition->tests[i];
        tests[i] =
            apply(arena, names[test->relation], pnml_part(arena, &test->sides[0]), pnml_part(arena, &test->sides[1]));
    }
    text_format(out, "<transition id='t%d'><priority><text>%d</text></priority>", index, transition->priority);
    if (tests[0])
        text_format(out, "<condition><structure>%s</structure></condition>",
                    apply(arena, transition->either ? "or" : "and", tests[0], tests[1]));
    text_add(out, "</transition>\n");
}

static void write_pnml(Text *out, Arena *arena, const TintNet *net)
{
    text_add(out, "<pnml><net id='n'><page id='g'>\n");
    for (int i = 0; i < net->place_count; i++) {
        text_format(out, "<place id='p%d'><type><structure><usersort declaration='%s'/></structure></type>", i,
                    sort_name(&net->places[i]));
        write_pnml_term(out, arena, "hlinitialMarking", &net->places[i], &net->places[i].marking);
        text_add(out, "</place>\n");
    }
    for (int i = 0; i < net->transition_count; i++) {
        write_pnml_transition(out, arena, &net->transitions[i], i);
        write_pnml_arcs(out, arena, net, i);
    }
    text_add(out, "</page><declaration><structure><declarations><namedsort id='D'><dot/></namedsort>\n");
    for (int sort = 0; sort < 2; sort++) {
        text_format(out,
                    "<namedsort id='A%c'><productsort><usersort declaration='A'/><usersort declaration='%c'/>"
                    "</productsort></namedsort><namedsort id='%c'><cyclicenumeration>",
                    "AB"[sort], "AB"[sort], "AB"[sort]);
        for (int colour = 1; colour <= net->sizes[sort]; colour++)
            text_format(out, "<feconstant id='%c%d'/>", "ab"[sort], colour);
        text_add(out, "</cyclicenumeration></namedsort>\n");
    }
    for (int i = 0; i < TINT_VARIABLES; i++)
        text_format(out, "<variabledecl id='%c'><usersort declaration='%c'/></variabledecl>", "xyz"[i], "AAB"[i]);
    text_add(out, "</declarations></structure></declaration></net></pnml>\n");
}

const char *tint_text(Arena *arena, const TintNet *net)
{
    Text text = {0};
    if (net->as_pnml)
        write_pnml(&text, arena, net);
    else
        write_project(&text, net);
    return text_finish(&text, arena);
}
