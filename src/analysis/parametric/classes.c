#include "analysis/parametric/classes.h"

#include "analysis/parametric/range.h"

typedef struct {
    Arena *arena;
    const Net *family;
    const unsigned *roles;
    FactId fact;
    Answer answer;
} Inspection;

static const char *role_words(Role role)
{
    return role == IN_MARKING ? "the initial marking" : role == IN_OUTPUT ? "an output weight" : "an input weight";
}

/* Null when the term may stand there. */
static const char *fault_of(const Inspection *inspection, AmountTerm term, Role role)
{
    static const Role only_role[] = {IN_INPUT, IN_OUTPUT, IN_MARKING};
    Arena *arena = inspection->arena;
    if (term.factor < 0)
        return arena_format(arena, "%s falls as `%s` grows", role_words(role), term.name);
    if (inspection->fact != FACT_DISTINCT_PARAMETRIC)
        return role == only_role[inspection->fact - FACT_PRE_PARAMETRIC]
                   ? NULL
                   : arena_format(arena, "`%s` stands in %s", term.name, role_words(role));
    unsigned helps = inspection->roles[parameter_find(inspection->family, term.name)] & HELPS;
    if (role != IN_INPUT || !helps)
        return NULL;
    return arena_format(arena, "`%s` stands both in an input weight and in %s", term.name,
                        role_words(helps & IN_MARKING ? IN_MARKING : IN_OUTPUT));
}

static void inspect(Inspection *inspection, const LinearAmount *amount, Role role, Element element)
{
    Answer *answer = &inspection->answer;
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        const char *fault = fault_of(inspection, amount->terms.items[i], role);
        if (!fault)
            continue;
        answer->why = answer->verdict == VERDICT_FAILS ? answer->why : fault;
        answer->verdict = VERDICT_FAILS;
        bool is_named = answer->elements.count > 0 && VEC_LAST(answer->elements).kind == element.kind &&
                        VEC_LAST(answer->elements).index == element.index;
        if (!is_named)
            ARENA_PUSH(inspection->arena, answer->elements, element);
    }
}

Answer parametric_class(Arena *arena, const Net *net, FactId fact)
{
    const Net *family = net_family(net);
    if (!family)
        return (Answer){.verdict = VERDICT_HOLDS, .method = "structure", .why = "no marking or weight has a parameter"};
    Inspection inspection = {arena,
                             family,
                             roles_in_net(arena, family),
                             fact,
                             {.verdict = VERDICT_HOLDS, .method = "structure", .why = fact_info(fact)->meaning}};
    for (Index place = 0; place < family->places.count; place++)
        inspect(&inspection, family->places.items[place].amount, IN_MARKING, place_element(place));
    EACH (arc, family->arcs)
        inspect(&inspection, arc->amount, arc->kind == ARC_OUTPUT ? IN_OUTPUT : IN_INPUT,
                transition_element(arc->transition));
    return inspection.answer;
}
