/*
 * Indirect conflict and confusion. Both start from a transition with two input places, one of which it shares with a
 * rival. If a third transition, independent of that rival, takes from the other place, the conflict is indirect and the
 * confusion symmetric. If it gives to the other place, the confusion is asymmetric.
 */
#include "analysis/colour/inside.h"
#include "analysis/conflict/study.h"
#include "analysis/inquiry.h"
#include "model/wording.h"

enum {
    SEARCH_SHARE = 10, /* of the whole budget */
    UNFOLDING_SHARE = 4,
    MOST_TRIPLES = 500, /* for one group, that a run is looked for */
    TICKS_PER_ARC = 25,
};

typedef struct {
    const Arc *middle_shares; /* with the rival */
    const Arc *rival;
    const Arc *third; /* on the middle transition's other place */
} Triple;

typedef struct {
    VEC(Triple) triples;
    bool has_more;
} Triples;

typedef struct {
    Study *study;
    const Instance *instance;
    Budget budget;
    bool for_confusion;
    size_t most;
    Triples *found; /* for each class of the net as it is drawn */
} Hunt;

static bool compete(Hunt *hunt, Index a, Index b)
{
    hunt->budget.spent += TICKS_PER_ARC * (Ticks)net_transition_arcs(hunt->instance->net, a).count;
    return a == b || structural_conflict(&hunt->instance->form, a, b) != LINK_NONE;
}

/* Returns false when there is no more to look for in this class. */
static bool find_thirds(Hunt *hunt, Triples *found, Triple triple, const Arc *other)
{
    const Net *net = hunt->instance->net;
    IndexList arcs = net_place_arcs(net, other->place);
    EACH (index, arcs) {
        triple.third = &net->arcs.items[*index];
        bool gives = hunt->for_confusion && triple.third->kind == ARC_OUTPUT && other->kind != ARC_RESET &&
                     unary_link(&hunt->instance->form, triple.third) != LINK_NONE;
        if (!budget_spend(&hunt->budget, TICKS_PER_ARC))
            return false;
        bool competes = conflict_through(&hunt->instance->form, other, triple.third) != LINK_NONE &&
                        (!hunt->for_confusion || arc_takes(triple.third));
        if ((!gives && !competes) || triple.third->transition == other->transition ||
            compete(hunt, triple.third->transition, triple.rival->transition))
            continue;
        found->has_more = found->triples.count == hunt->most;
        if (found->has_more)
            return false;
        ARENA_PUSH(hunt->study->arena, found->triples, triple);
    }
    return true;
}

static void search_around(Hunt *hunt, Triples *found, const Arc *shared)
{
    const Net *net = hunt->instance->net;
    ArcList own = net_transition_arcs(net, shared->transition);
    IndexList rivals = net_place_arcs(net, shared->place);
    EACH (other, own) {
        /* Two that read one place compete through the one that takes from it, but neither holds that one back. */
        bool is_same = other->place == shared->place;
        if (!arc_claims(other) || (is_same && hunt->for_confusion) ||
            unary_link(&hunt->instance->form, other) == LINK_NONE)
            continue;
        for (size_t i = 0; i < rivals.count; i++) {
            Triple triple = {shared, &net->arcs.items[rivals.items[i]], NULL};
            bool is_rival = triple.rival->transition != shared->transition &&
                            conflict_through(&hunt->instance->form, shared, triple.rival) != LINK_NONE;
            if (!budget_spend(&hunt->budget, TICKS_PER_ARC))
                return;
            bool takes_too = net_find_arc(net, ARC_INPUT, other->place, triple.rival->transition) != NO_INDEX;
            if (is_rival && !takes_too && !find_thirds(hunt, found, triple, other))
                return;
        }
    }
}

/* Returns whether all triples that were asked for are found. */
static bool hunt_triples(Hunt *hunt, Facts *facts)
{
    hunt->study = study_of(facts);
    hunt->instance = hunt->study ? study_instance(hunt->study) : NULL;
    if (!hunt->instance)
        return false;
    hunt->budget = budget_of(facts->whole_budget / SEARCH_SHARE, facts->options.deadline);
    hunt->found = ARENA_NEW(&facts->arena, Triples, hunt->study->classes.count);
    EACH (arc, hunt->instance->net->arcs) {
        Index number = hunt->study->classes.of[instance_transition(hunt->instance, arc->transition)];
        if (arc_claims(arc) && number != NO_INDEX && !hunt->found[number].has_more && budget_spend(&hunt->budget, 1))
            search_around(hunt, &hunt->found[number], arc);
    }
    facts->timed_out |= deadline_passed(hunt->budget.deadline);
    return budget_spend(&hunt->budget, 0) && !hunt->study->gap;
}

static Tangle tangle_of(const Hunt *hunt, const Triple *triple)
{
    Arena *arena = hunt->study->arena;
    const Net *net = hunt->instance->net;
    Index bindings[] = {triple->rival->transition, triple->middle_shares->transition, triple->third->transition};
    Tangle tangle = {0};
    const char *names[3];
    for (size_t i = 0; i < 3; i++) {
        ARENA_PUSH(arena, tangle.transitions, instance_transition(hunt->instance, bindings[i]));
        names[i] = word_element(arena, net, transition_element(bindings[i]));
    }
    const char *shared = word_element(arena, net, place_element(triple->rival->place));
    const char *other = word_element(arena, net, place_element(triple->third->place));
    if (triple->third->kind == ARC_OUTPUT)
        tangle.why = arena_format(arena, "%s competes for %s with %s, which needs %s from %s", names[0], shared,
                                  names[1], other, names[2]);
    else
        tangle.why = arena_format(arena, "%s competes for %s with %s, which competes for %s with %s", names[0], shared,
                                  names[1], other, names[2]);
    return tangle;
}

Tangles facts_indirect_conflicts(Facts *facts)
{
    Hunt hunt = {.most = 1};
    Tangles tangles = {.complete = hunt_triples(&hunt, facts)};
    for (size_t number = 0; hunt.found && number < hunt.study->classes.count; number++) {
        if (hunt.found[number].triples.count > 0)
            ARENA_PUSH(&facts->arena, tangles.found, tangle_of(&hunt, hunt.found[number].triples.items));
    }
    return tangles;
}

/* ---- Whether a run gets to a confusion ---- */

static Formula *add_operand(Arena *arena, Formula *parent, FormulaKind kind)
{
    Formula *operand = formula_new(arena, kind);
    ARENA_PUSH(arena, parent->operands, operand);
    return operand;
}

static void add_enabled(Arena *arena, Formula *parent, Index transition)
{
    Formula *enabled = add_operand(arena, parent, FORMULA_ENABLED);
    ARENA_PUSH(arena, enabled->transitions, transition);
}

/* The middle transition is not enabled, and has its tokens once the third has fired. */
static void add_one_step_short(Arena *arena, Formula *all, const Net *net, Index middle, Index third)
{
    add_enabled(arena, add_operand(arena, all, FORMULA_NOT), middle);
    ArcList arcs = net_transition_arcs(net, middle);
    EACH (arc, arcs) {
        if (arc->kind != ARC_INPUT && arc->kind != ARC_READ)
            continue;
        Tokens lacking = arc->weight - net_arc_weight(net, ARC_OUTPUT, arc->place, third);
        Tokens taken = net_arc_weight(net, ARC_INPUT, arc->place, third);
        Tokens enough = lacking > TOKENS_LIMIT - taken ? TOKENS_LIMIT : lacking + taken;
        ARENA_PUSH(arena, all->operands, formula_on_place(arena, arc->place, RELATION_AT_LEAST, enough));
    }
}

/* In a coloured net a formula cannot name bindings, so there it is only necessary for the confusion. */
static const Statement *can_be_confused(const Hunt *hunt, const Triples *found)
{
    Arena *arena = hunt->study->arena;
    Formula *any = formula_new(arena, FORMULA_OR);
    EACH (triple, found->triples) {
        Index middle = instance_transition(hunt->instance, triple->middle_shares->transition);
        Index third = instance_transition(hunt->instance, triple->third->transition);
        Formula *all = add_operand(arena, any, FORMULA_AND);
        add_enabled(arena, all, instance_transition(hunt->instance, triple->rival->transition));
        add_enabled(arena, all, third);
        if (triple->third->kind != ARC_OUTPUT)
            add_enabled(arena, all, middle);
        else if (!hunt->study->net->colours)
            add_one_step_short(arena, all, hunt->study->net, middle, third);
    }
    Statement statement = {.kind = STATEMENT_CAN, .text = "confusion", .formula = any};
    return ARENA_COPY(arena, Statement, &statement, 1);
}

static Tangle confusion_of(const Hunt *hunt, const Triples *found, const Statement *statement, const Answer *answer)
{
    const Net *net = hunt->study->net;
    for (size_t i = 0; answer->witness && !net->colours && i < found->triples.count; i++) {
        bool holds = false;
        if (!formula_evaluate(&holds, statement->formula->operands.items[i], net, answer->witness->marking) || !holds)
            continue;
        Tangle tangle = tangle_of(hunt, &found->triples.items[i]);
        tangle.witness = answer->witness;
        return tangle;
    }
    return tangle_of(hunt, found->triples.items);
}

static Tangles confusions_of_net(Facts *facts)
{
    Hunt hunt = {.for_confusion = true, .most = MOST_TRIPLES};
    Tangles tangles = {.complete = hunt_triples(&hunt, facts)};
    size_t count = hunt.found ? hunt.study->classes.count : 0;
    const Statement **statements = ARENA_NEW(&facts->arena, const Statement *, count);
    for (size_t number = 0; number < count; number++) {
        if (hunt.found[number].triples.count == 0)
            continue;
        statements[number] = can_be_confused(&hunt, &hunt.found[number]);
        facts_want_statement(facts, statements[number]);
    }
    for (size_t number = 0; number < count; number++) {
        const Answer *answer = statements[number] ? facts_statement(facts, statements[number]) : NULL;
        if (answer && answer->verdict != VERDICT_FAILS)
            ARENA_PUSH(&facts->arena, tangles.found,
                       confusion_of(&hunt, &hunt.found[number], statements[number], answer));
        else if (answer)
            tangles.complete &= !hunt.found[number].has_more;
    }
    return tangles;
}

/* Keeps one confusion for each group of the net as it is drawn, and of those one with a run. */
static Tangles confusions_of_unfolding(Facts *facts, const Unfolding *unfolding)
{
    const ConflictClasses *classes = &study_of(facts)->classes;
    FactsOptions options = facts->options;
    options.statements = NULL;
    options.ticks = facts->whole_budget / UNFOLDING_SHARE + 1;
    Facts *plain = facts_open(unfolding->net, &options);
    Tangles unfolded = confusions_of_net(plain);
    Tangles tangles = {.complete = unfolded.complete};
    bool *reported = ARENA_NEW(&facts->arena, bool, classes->count);
    for (size_t i = 0; i < 2 * unfolded.found.count; i++) {
        const Tangle *found = &unfolded.found.items[i % unfolded.found.count];
        Index number = classes->of[unfolding->transition_origin[found->transitions.items[1]]];
        if (number == NO_INDEX || reported[number] || (i < unfolded.found.count && !found->witness))
            continue;
        reported[number] = true;
        Tangle tangle = {.why = arena_text(&facts->arena, found->why)};
        EACH (binding, found->transitions)
            ARENA_PUSH(&facts->arena, tangle.transitions, unfolding->transition_origin[*binding]);
        tangle.witness =
            found->witness ? coloured_folded_witness(facts->coloured, unfolding, found->witness->steps) : NULL;
        ARENA_PUSH(&facts->arena, tangles.found, tangle);
    }
    facts->timed_out |= facts_timed_out(plain);
    facts_close(plain);
    return tangles;
}

/* In an unfolding with counters, all bindings that take from one place would seem to compete. */
Tangles facts_confusions(Facts *facts)
{
    const Unfolding *unfolding = facts->coloured ? pursuit_unfolding(&facts->coloured->pursuit) : NULL;
    return unfolding && unfolding->net && !unfolding->has_counters ? confusions_of_unfolding(facts, unfolding)
                                                                   : confusions_of_net(facts);
}
