#include "formats/pnml/resolve.h"

#include "base/memory.h"
#include "base/suggest.h"

static bool is_reference(const Symbol *symbol)
{
    return symbol->kind == SYMBOL_PLACE_REFERENCE || symbol->kind == SYMBOL_TRANSITION_REFERENCE;
}

static const Symbol *in_other_net(const Pnml *pnml, const char *id)
{
    for (size_t i = 0; i < pnml->drafts.count; i++) {
        const Draft *other = pnml->drafts.items[i];
        Index found = name_map_find(&other->symbol_of, id);
        if (found != NO_INDEX && other->symbols.items[found].kind != SYMBOL_UNDEFINED)
            return &other->symbols.items[found];
    }
    return NULL;
}

/* `user` leads up to the id, as in "this arc ends at". `wanted` is the kind that would fit, if that is known. */
static void report_missing(Pnml *pnml, const char *id, Span at, const char *user, SymbolKind wanted)
{
    Reading *reading = pnml->reading;
    if (reading_is_full(reading))
        return;
    const Symbol *elsewhere = in_other_net(pnml, id);
    Problem *problem =
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "%s `%s`, which %s", user, reading_excerpt(reading, id),
                        elsewhere ? "belongs to another net" : "does not exist");
    problem->subject = id;
    if (elsewhere) {
        problem->related = elsewhere->at;
        problem->related_label = "defined here";
        problem->help = "each `<net>` is a model of its own: use pages to divide one net";
        return;
    }
    Suggestion nearest = suggestion_for(id);
    bool in_time = !deadline_passed(reading->deadline);
    EACH (known, pnml->draft->symbols) {
        if (in_time && known->kind != SYMBOL_UNDEFINED && (wanted == SYMBOL_UNDEFINED || known->kind == wanted))
            suggestion_offer(&nearest, known->id);
    }
    problem->help = reading_suggest(reading, nearest.best, "restore that node, or delete what refers to it");
}

/* ---- References ---- */

static void report_cycle(Pnml *pnml, const Symbol *reference)
{
    const Symbol *next = &pnml->draft->symbols.items[reference->index];
    const char *through = next == reference ? "" : arena_format(&pnml->scratch, " through `%s`", next->id);
    Problem *problem = reading_problem(pnml->reading, PROBLEM_UNKNOWN_NAME, reference->at,
                                       "the reference `%s` refers to itself%s", reference->id, through);
    problem->subject = reference->id;
    problem->help = "set its `ref` to the id of a place or a transition";
}

/* Makes the reference stand for `target`, which is not itself a reference any more. */
static void adopt(Pnml *pnml, Symbol *reference, const Symbol *target)
{
    bool for_place = reference->kind == SYMBOL_PLACE_REFERENCE;
    SymbolKind wanted = for_place ? SYMBOL_PLACE : SYMBOL_TRANSITION;
    if (target->kind == SYMBOL_UNDEFINED)
        report_missing(pnml, target->id, reference->at, "this reference names", wanted);
    else if (target->kind != wanted && target->kind != SYMBOL_FAULTY)
        reading_problem(pnml->reading, PROBLEM_UNKNOWN_NAME, reference->at,
                        "this reference names `%s`, which is not a %s", target->id, for_place ? "place" : "transition")
            ->subject = target->id;
    reference->kind = target->kind == wanted ? wanted : SYMBOL_FAULTY;
    reference->index = target->index;
}

void resolve_references(Pnml *pnml)
{
    Symbol *symbols = pnml->draft->symbols.items;
    bool *visited = NEW(bool, pnml->draft->symbols.count);
    IndexVec chain = {0};
    for (Index first = 0; first < pnml->draft->symbols.count; first++) {
        Index next = first;
        for (; is_reference(&symbols[next]) && !visited[next]; next = symbols[next].index) {
            visited[next] = true;
            VEC_PUSH(chain, next);
        }
        if (is_reference(&symbols[next])) {
            report_cycle(pnml, &symbols[next]);
            symbols[next].kind = SYMBOL_FAULTY;
        }
        while (chain.count > 0) {
            Symbol *reference = &symbols[VEC_POP(chain)];
            if (is_reference(reference))
                adopt(pnml, reference, &symbols[reference->index]);
        }
    }
    VEC_FREE(chain);
    free(visited);
}

Index resolve_place(Pnml *pnml, Index symbol, Span at, const char *user)
{
    const Symbol *found = &pnml->draft->symbols.items[symbol];
    if (found->kind == SYMBOL_PLACE)
        return found->index;
    if (found->kind == SYMBOL_UNDEFINED)
        report_missing(pnml, found->id, at, arena_format(&pnml->scratch, "%s names", user), SYMBOL_PLACE);
    else if (found->kind != SYMBOL_FAULTY)
        reading_problem(pnml->reading, PROBLEM_UNKNOWN_NAME, at, "%s names `%s`, which is not a place", user, found->id)
            ->subject = found->id;
    return NO_INDEX;
}

/* ---- Arcs ---- */

static SymbolKind opposite(SymbolKind kind)
{
    if (kind == SYMBOL_PLACE)
        return SYMBOL_TRANSITION;
    return kind == SYMBOL_TRANSITION ? SYMBOL_PLACE : SYMBOL_UNDEFINED;
}

static const char *display_name(const Pnml *pnml, const Symbol *symbol)
{
    Element element = {symbol->kind == SYMBOL_PLACE ? ELEMENT_PLACE : ELEMENT_TRANSITION, symbol->index};
    return reading_excerpt(pnml->reading, name_or_id(net_node(pnml->draft->net, element)));
}

static void report_bad_ends(Pnml *pnml, const DraftArc *arc, const Symbol *source, const Symbol *target)
{
    Span at = arc->arc.at;
    if (source->kind == SYMBOL_UNDEFINED)
        report_missing(pnml, source->id, at, "this arc starts at", opposite(target->kind));
    else if (target->kind == SYMBOL_UNDEFINED)
        report_missing(pnml, target->id, at, "this arc ends at", opposite(source->kind));
    /* An arc of an unknown kind, such as one that orders two transitions, may be meant so. */
    if (source->kind != target->kind || opposite(source->kind) == SYMBOL_UNDEFINED || arc->style == STYLE_UNKNOWN)
        return;
    bool places = source->kind == SYMBOL_PLACE;
    Problem *problem =
        reading_problem(pnml->reading, PROBLEM_INVALID_ARC, at, "this arc joins two %s, `%s` and `%s`",
                        places ? "places" : "transitions", display_name(pnml, source), display_name(pnml, target));
    problem->subject = arena_format(pnml->reading->arena, "%s -> %s", source->id, target->id);
    problem->help = places ? "put a transition between them" : "put a place between them";
}

static void reverse_bends(Pnml *pnml, Arc *arc)
{
    Point *reversed = ARENA_NEW(pnml->reading->arena, Point, arc->bend_count);
    for (size_t i = 0; i < arc->bend_count; i++)
        reversed[i] = arc->bends[arc->bend_count - 1 - i];
    arc->bends = reversed;
}

static void join(Pnml *pnml, DraftArc *written, const Symbol *source, const Symbol *target)
{
    Arc *arc = &written->arc;
    bool from_place = source->kind == SYMBOL_PLACE;
    arc->place = from_place ? source->index : target->index;
    arc->transition = from_place ? target->index : source->index;
    /* The special kinds mean the same in either direction: Yasper draws its inhibitor arcs from the transition. */
    if (written->style == STYLE_READ)
        arc->kind = ARC_READ;
    else if (written->style == STYLE_INHIBITOR)
        arc->kind = ARC_INHIBITOR;
    else if (written->style == STYLE_RESET)
        arc->kind = ARC_RESET;
    else
        arc->kind = from_place ? ARC_INPUT : ARC_OUTPUT;
    if (!from_place && arc->kind != ARC_OUTPUT && arc->bend_count > 1)
        reverse_bends(pnml, arc);
}

void resolve_arcs(Pnml *pnml)
{
    Draft *draft = pnml->draft;
    size_t kept = 0;
    for (size_t i = 0; i < draft->arcs.count; i++) {
        DraftArc *arc = &draft->arcs.items[i];
        const Symbol *source = &draft->symbols.items[arc->source];
        const Symbol *target = &draft->symbols.items[arc->target];
        if (opposite(source->kind) == target->kind && target->kind != SYMBOL_UNDEFINED) {
            join(pnml, arc, source, target);
            draft->arcs.items[kept++] = *arc;
        } else {
            report_bad_ends(pnml, arc, source, target);
        }
    }
    draft->arcs.count = kept;
}
