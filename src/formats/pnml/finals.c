#include "formats/pnml/finals.h"

#include "base/memory.h"
#include "formats/pnml/labels.h"
#include "formats/pnml/resolve.h"

static void read_marking(Pnml *pnml, const XmlElement *marking)
{
    Reading *reading = pnml->reading;
    Net *net = pnml->draft->net;
    Index group = (Index)net->finals.count;
    ARENA_PUSH(reading->arena, net->finals, (SparseMarking){.at = xml_span(reading, marking)});
    EACH_CHILD (place, marking) {
        const char *id = xml_is(place, "place") ? xml_required(reading, place, "idref") : NULL;
        Label count = {label_value(place), place};
        label_require_one_value(pnml, place);
        Tokens tokens = 1;
        if (!id || (label_given(count) && !label_count(pnml, &tokens, count, "final marking")))
            continue;
        PlaceUse use = {draft_symbol(pnml, id), group, tokens, xml_span(reading, place)};
        VEC_PUSH(pnml->draft->final_places, use);
    }
}

void read_final_markings(Pnml *pnml, const XmlElement *list)
{
    EACH_CHILD (marking, list) {
        if (xml_is(marking, "marking"))
            read_marking(pnml, marking);
    }
}

void resolve_final_markings(Pnml *pnml)
{
    Draft *draft = pnml->draft;
    Net *net = draft->net;
    Index *slot = NEW(Index, net->places.count);
    EACH (use, draft->final_places) {
        /* ProM lists every place, so a zero for one that was deleted since does no harm. */
        Index place = use->tokens > 0 ? resolve_place(pnml, use->symbol, use->at, "the final marking") : NO_INDEX;
        if (place != NO_INDEX)
            (void)reading_add_to_final(pnml->reading, &net->finals.items[use->group], slot,
                                       (PlaceTokens){place, use->tokens}, use->at);
    }
    free(slot);
    size_t kept = 0;
    EACH (marking, net->finals) {
        if (marking->places.count > 0)
            net->finals.items[kept++] = *marking;
    }
    net->finals.count = kept;
    if (kept == 0 && draft->own_final.places.count > 0)
        ARENA_PUSH(pnml->reading->arena, net->finals, draft->own_final);
}
