/* PNML in all its dialects: the document becomes drafts, and each draft a net. */
#include "formats/format.h"
#include "formats/pnml/colours.h"
#include "formats/pnml/components.h"
#include "formats/pnml/document.h"
#include "formats/pnml/finals.h"
#include "formats/pnml/parameters.h"
#include "formats/pnml/resolve.h"
#include "formats/pnml/sheets.h"
#include "formats/pnml/subprocess.h"
#include "formats/pnml/symmetric.h"
#include "formats/pnml/token_classes.h"
#include "formats/pnml/units.h"

#include <inttypes.h>
#include <math.h>

static FormatMatch recognise(Source source)
{
    return xml_match_root(xml_root(source), "pnml");
}

/* In PIPE every immediate transition goes before the timed ones, even with a priority of 0. */
static void put_timed_last(Draft *draft)
{
    Net *net = draft->net;
    int32_t lowest = 1;
    EACH (timed, draft->timed) {
        if (*timed != NO_INDEX)
            net->transitions.items[*timed].priority = lowest;
    }
    EACH (transition, net->transitions)
        lowest = transition->priority < lowest ? transition->priority : lowest;
    EACH (timed, draft->timed) {
        if (*timed != NO_INDEX)
            net->transitions.items[*timed].priority = lowest - 1;
    }
}

static void check_capacities(Reading *reading, const Net *net)
{
    EACH (place, net->places) {
        if (place->capacity <= 0 || place->initial <= place->capacity)
            continue;
        reading_problem(reading, PROBLEM_SYNTAX, place->node.at,
                        "`%s` starts with %" PRId64 " tokens, more than its capacity of %" PRId64, place->node.id,
                        place->initial, place->capacity)
            ->subject = place->node.id;
    }
}

/* Leaves the current draft's net complete but for net_finish(). */
static void link_draft(Pnml *pnml, double *bottom, bool composed)
{
    Draft *draft = pnml->draft;
    expand_subprocesses(pnml);
    stack_sheets(pnml, bottom);
    resolve_references(pnml);
    resolve_arcs(pnml);
    resolve_final_markings(pnml);
    resolve_units(pnml);
    split_token_classes(pnml);
    put_timed_last(draft);
    colours_settle(pnml, composed);
    check_capacities(pnml->reading, draft->net);
    ARENA_RESERVE(pnml->reading->arena, draft->net->arcs, draft->arcs.count);
    EACH (arc, draft->arcs)
        draft->net->arcs.items[draft->net->arcs.count++] = arc->arc;
    VEC_FREE(draft->arcs);
}

static void add_net(Pnml *pnml, ModelFile *file, Net *net, Signature *signature)
{
    Reading *reading = pnml->reading;
    if (signature)
        symmetric_finish(pnml, net, signature);
    else
        reading_finish_net(reading, net);
    collect_parameters(pnml, net);
    ARENA_PUSH(reading->arena, file->nets, net);
}

static void make_nets(Pnml *pnml, ModelFile *file)
{
    bool composed = false;
    EACH (draft, pnml->drafts)
        composed |= (*draft)->component && (pnml->drafts.count > 1 || pnml->shared.count > 0 || (*draft)->inactive);
    double bottom = -INFINITY;
    EACH (draft, pnml->drafts) {
        pnml->draft = *draft;
        if (!composed)
            bottom = -INFINITY;
        if (!pnml->draft->inactive)
            link_draft(pnml, &bottom, composed);
    }
    if (composed) {
        add_net(pnml, file, compose_components(pnml), pnml->signatures.count > 0 ? pnml->signatures.items[0] : NULL);
        return;
    }
    EACH (draft, pnml->drafts)
        add_net(pnml, file, (*draft)->net, (*draft)->signature);
}

static bool read_pnml(Reading *reading, ModelFile *file)
{
    Pnml pnml = {.reading = reading};
    DocumentStatus status = read_document(&pnml);
    if (status == DOCUMENT_READ)
        make_nets(&pnml, file);

    EACH (draft, pnml.drafts)
        draft_free(*draft);
    symmetric_free(&pnml);
    VEC_FREE(pnml.drafts);
    VEC_FREE(pnml.constants);
    VEC_FREE(pnml.shared);
    name_map_free(&pnml.dot_sorts);
    name_map_free(&pnml.other_sorts);
    name_map_free(&pnml.constant_of);
    name_map_free(&pnml.shared_places);
    name_map_free(&pnml.shared_transitions);
    arena_free(&pnml.scratch);
    return status != DOCUMENT_PARTIAL_ORDER;
}

const Format format_pnml = {.name = "pnml", .recognise = recognise, .read = read_pnml};
