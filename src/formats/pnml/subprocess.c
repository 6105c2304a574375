#include "formats/pnml/subprocess.h"

#include "base/memory.h"

static const char *pair_key(Pnml *pnml, Index place, Index transition)
{
    return arena_format(&pnml->scratch, "%u %u", place, transition);
}

/* A subprocess may repeat only the places that its transition has an arc with. Any other repeat is a slip. */
static void check_repeats(Pnml *pnml, const bool *owns_net)
{
    const Draft *draft = pnml->draft;
    NameMap around = {0};
    EACH (arc, draft->arcs) {
        if (owns_net[arc->target])
            name_map_add(&around, pair_key(pnml, arc->source, arc->target), 0);
        if (owns_net[arc->source])
            name_map_add(&around, pair_key(pnml, arc->target, arc->source), 0);
    }
    EACH (use, draft->inner_places) {
        const Symbol *place = &draft->symbols.items[use->symbol];
        Index owner = draft->sheets.items[use->group].owner;
        if (place->kind == SYMBOL_PLACE && draft->sheets.items[place->sheet].owner != owner &&
            name_map_find(&around, pair_key(pnml, use->symbol, owner)) == NO_INDEX)
            draft_define(pnml, place->id, SYMBOL_PLACE, use->at);
    }
    name_map_free(&around);
}

/* The arcs of a refined transition are dropped, so the net inside has to stand for each of them. */
static void hide_lost_arcs(Pnml *pnml, const bool *refined)
{
    Draft *draft = pnml->draft;
    NameMap inside = {0};
    EACH (use, draft->inner_places)
        name_map_add(&inside, pair_key(pnml, use->symbol, draft->sheets.items[use->group].owner), 0);
    EACH (symbol, draft->symbols) {
        if (symbol->kind == SYMBOL_PLACE_REFERENCE)
            name_map_add(&inside, pair_key(pnml, symbol->index, draft->sheets.items[symbol->sheet].owner), 0);
    }
    EACH (arc, draft->arcs) {
        Index transition = refined[arc->source] ? arc->source : arc->target;
        Index place = refined[arc->source] ? arc->target : arc->source;
        if (!refined[transition] || draft->symbols.items[transition].kind != SYMBOL_TRANSITION)
            continue;
        bool is_usual = arc->style == STYLE_NORMAL && arc->arc.weight == 1 && !arc->arc.amount;
        if (!is_usual || name_map_find(&inside, pair_key(pnml, place, transition)) == NO_INDEX)
            net_add_unmodelled(draft->net, pnml->reading->arena, "arcs of a subprocess that the net inside it lacks",
                               arc->arc.at, true);
    }
    name_map_free(&inside);
}

static void drop_transitions(Draft *draft, const bool *refined)
{
    Net *net = draft->net;
    Index *moved_to = NEW(Index, net->transitions.count);
    for (size_t i = 0; i < draft->symbols.count; i++) {
        Symbol *symbol = &draft->symbols.items[i];
        if (refined[i] && symbol->kind == SYMBOL_TRANSITION) {
            symbol->kind = SYMBOL_SUBPROCESS;
            moved_to[symbol->index] = NO_INDEX;
        }
    }
    Index kept = 0;
    for (size_t i = 0; i < net->transitions.count; i++) {
        if (moved_to[i] == NO_INDEX)
            continue;
        moved_to[i] = kept;
        net->transitions.items[kept++] = net->transitions.items[i];
    }
    net->transitions.count = kept;
    EACH (symbol, draft->symbols) {
        if (symbol->kind == SYMBOL_TRANSITION)
            symbol->index = moved_to[symbol->index];
    }
    EACH (timed, draft->timed)
        *timed = moved_to[*timed];
    free(moved_to);
}

void expand_subprocesses(Pnml *pnml)
{
    Draft *draft = pnml->draft;
    bool *owns_net = NEW(bool, draft->symbols.count);
    bool *refined = NEW(bool, draft->symbols.count);
    bool any = false;
    EACH (sheet, draft->sheets) {
        if (sheet->owner != NO_INDEX)
            any = owns_net[sheet->owner] = true;
    }
    if (any) {
        /* A subprocess that was opened and left empty is still the one step that its transition shows. */
        EACH (symbol, draft->symbols) {
            Index owner = draft->sheets.items[symbol->sheet].owner;
            if (symbol->kind == SYMBOL_TRANSITION && owner != NO_INDEX)
                refined[owner] = true;
        }
        check_repeats(pnml, owns_net);
        hide_lost_arcs(pnml, refined);
        drop_transitions(draft, refined);
    }
    free(owns_net);
    free(refined);
}
