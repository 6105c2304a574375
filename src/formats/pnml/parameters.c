#include "formats/pnml/parameters.h"

#include "base/suggest.h"
#include "formats/amount.h"

typedef struct {
    Pnml *pnml;
    bool has_parameter;
    const char *undeclared; /* the first */
} Naming;

static const LinearAmount *meaning_of(void *context, const char *name)
{
    Naming *naming = context;
    Pnml *pnml = naming->pnml;
    Index constant = name_map_find(&pnml->constant_of, name);
    int64_t value = 0;
    if (constant != NO_INDEX)
        return parse_integer(&value, pnml->constants.items[constant]) == NUMBER_READ
                   ? amount_of_number(pnml->reading->arena, value)
                   : NULL;
    naming->has_parameter = true;
    if (!naming->undeclared && !parameter_is_declared(&pnml->reading->parameters, name))
        naming->undeclared = name;
    return amount_of_name(pnml->reading->arena, name);
}

static void report_undeclared(Reading *reading, Label label, const char *what, const char *name)
{
    Suggestion nearest = suggestion_for(name);
    EACH (declared, reading->parameters.declared)
        suggestion_offer(&nearest, *declared);
    const char *shown = reading_excerpt(reading, name);
    Problem *problem =
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, label.element),
                        "expected a whole number as the %s, found `%s`", what, reading_excerpt(reading, label.value));
    const char *how =
        arena_format(reading->arena, "if `%s` stands for a number, declare it with `parameter %s` in the .expect file",
                     shown, shown);
    problem->help = reading_suggest(reading, nearest.best, how);
}

static bool is_more_than_numbers(const char *text)
{
    return text[strspn(text, "0123456789 \t\r\n+-.")] != '\0';
}

bool label_parametric(Pnml *pnml, const LinearAmount **amount, Label label, const char *what)
{
    Naming naming = {.pnml = pnml};
    *amount =
        is_more_than_numbers(label.value) ? amount_parse(pnml->reading->arena, label.value, meaning_of, &naming) : NULL;
    if (!*amount || !naming.has_parameter || ((*amount)->terms.count == 0 && !naming.undeclared)) {
        *amount = NULL;
        return false;
    }
    if (naming.undeclared) {
        report_undeclared(pnml->reading, label, what, naming.undeclared);
        *amount = NULL;
    }
    if (!pnml->first_parameter.line)
        pnml->first_parameter = xml_span(pnml->reading, label.element);
    return true;
}

/* Colours, token classes and shared places are each put together from numbers. */
void collect_parameters(Pnml *pnml, Net *net)
{
    if (!pnml->first_parameter.line)
        return;
    bool is_plain = net->kind == NET_PLAIN && pnml->shared.count == 0;
    EACH (draft, pnml->drafts)
        is_plain &= (*draft)->classes.count <= 1 && !(*draft)->coloured;
    if (is_plain)
        parameters_collect(net, pnml->reading->arena, NULL, 0);
    else
        net_add_unmodelled(net, pnml->reading->arena, "parameters beside colours or shared places",
                           pnml->first_parameter, true);
}
