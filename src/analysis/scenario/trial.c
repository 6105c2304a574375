#include "analysis/scenario/trial.h"

#include "base/checked.h"

static int by_place(const void *left, const void *right)
{
    Index a = ((const Contact *)left)->place;
    Index b = ((const Contact *)right)->place;
    return (a > b) - (a < b);
}

void contacts_of(Contacts *contacts, const Net *net, Index transition)
{
    ArcList arcs = net_transition_arcs(net, transition);
    contacts->count = 0;
    EACH (arc, arcs) {
        Contact contact = {.place = arc->place, .resets = arc->kind == ARC_RESET};
        contact.take = arc->kind == ARC_INPUT ? arc->weight : 0;
        contact.give = arc->kind == ARC_OUTPUT ? arc->weight : 0;
        contact.read = arc->kind == ARC_READ ? arc->weight : 0;
        contact.inhibitor = arc->kind == ARC_INHIBITOR ? arc->weight : 0;
        VEC_PUSH(*contacts, contact);
    }
    if (contacts->count < 2)
        return;
    qsort(contacts->items, contacts->count, sizeof(Contact), by_place);
    Contact *last = contacts->items;
    for (const Contact *next = last + 1; next < contacts->items + contacts->count; next++) {
        if (next->place != last->place) {
            *++last = *next;
            continue;
        }
        last->take += next->take;
        last->give += next->give;
        last->read += next->read;
        last->inhibitor += next->inhibitor;
        last->resets |= next->resets;
    }
    contacts->count = (size_t)(last - contacts->items) + 1;
}

typedef struct {
    Trial *trial;
    int32_t top_priority;
    bool *is_noted;  /* for each transition */
    bool *is_sought; /* for each place: the silent transitions that fill it are listed */
    bool *is_listed; /* for each transition: it is in `silent` */
    IndexVec open;
} Survey;

static void list_silent(Survey *survey, Index transition)
{
    Trial *trial = survey->trial;
    if (!trial->net->transitions.items[transition].silent || survey->is_listed[transition])
        return;
    survey->is_listed[transition] = true;
    ARENA_PUSH(trial->arena, trial->silent, transition);
    VEC_PUSH(survey->open, transition);
}

static void note_transition(Survey *survey, Index transition)
{
    Trial *trial = survey->trial;
    const Net *net = trial->net;
    survey->is_noted[transition] = true;
    trial->is_outranked |= net->transitions.items[transition].priority < survey->top_priority;
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        trial->has_limits_only &= arc->kind == ARC_INPUT || arc->kind == ARC_OUTPUT;
        trial->is_plain &= arc->kind != ARC_OUTPUT || net->places.items[arc->place].capacity == 0;
        if (arc->kind != ARC_INPUT || survey->is_sought[arc->place])
            continue;
        survey->is_sought[arc->place] = true;
        IndexList others = net_place_arcs(net, arc->place);
        EACH (other, others) {
            if (net->arcs.items[*other].kind == ARC_OUTPUT)
                list_silent(survey, net->arcs.items[*other].transition);
        }
    }
}

static void note_open(Survey *survey)
{
    Trial *trial = survey->trial;
    while (survey->open.count > 0) {
        Index transition = VEC_POP(survey->open);
        if (!survey->is_noted[transition])
            note_transition(survey, transition);
    }
    trial->has_limits_only &= !trial->is_outranked;
    trial->is_plain &= trial->has_limits_only;
}

/* In a plain net a silent transition can help only by giving tokens. In any other, it can help by taking them too. */
static void survey_transitions(Trial *trial, Arena *scratch)
{
    const Net *net = trial->net;
    Survey survey = {.trial = trial, .top_priority = INT32_MIN};
    survey.is_noted = ARENA_NEW(scratch, bool, net->transitions.count);
    survey.is_listed = ARENA_NEW(scratch, bool, net->transitions.count);
    survey.is_sought = ARENA_NEW(scratch, bool, net->places.count);
    EACH (transition, net->transitions)
        survey.top_priority = transition->priority > survey.top_priority ? transition->priority : survey.top_priority;
    trial->is_fixed = trial->is_plain = trial->has_limits_only = true;
    EACH (action, trial->scenario->actions) {
        trial->is_fixed &= action->transitions.count <= 1;
        EACH (transition, action->transitions)
            VEC_PUSH(survey.open, *transition);
    }
    note_open(&survey);
    for (Index transition = 0; !trial->is_plain && transition < net->transitions.count; transition++)
        list_silent(&survey, transition);
    note_open(&survey);
    trial->is_fixed &= trial->silent.count == 0;
    VEC_FREE(survey.open);
}

static void touch_places(Trial *trial, Index action, Contacts *contacts, Index *toucher_count)
{
    IndexVec transitions = trial->scenario->actions.items[action].transitions;
    IndexVec touched = {0};
    EACH (transition, transitions) {
        contacts_of(contacts, trial->net, *transition);
        EACH (contact, *contacts) {
            PlaceUse *use = &trial->places[contact->place];
            Touch touch = {action, contact->take, contact->take - contact->give};
            if (use->touches.count == 0)
                ARENA_PUSH(trial->arena, trial->touched_places, contact->place);
            if (toucher_count[contact->place]++ == 0) {
                ARENA_PUSH(trial->arena, use->touches, touch);
                VEC_PUSH(touched, contact->place);
            }
            Touch *kindest = &VEC_LAST(use->touches);
            use->varies |= touch.take != kindest->take || touch.loss != kindest->loss;
            *kindest = (Touch){action, min_i64(touch.take, kindest->take), min_i64(touch.loss, kindest->loss)};
        }
    }
    EACH (place, touched) {
        PlaceUse *use = &trial->places[*place];
        if (toucher_count[*place] < transitions.count) {
            use->varies = true;
            VEC_LAST(use->touches) = (Touch){action, 0, min_i64(0, VEC_LAST(use->touches).loss)};
        }
        toucher_count[*place] = 0;
    }
    VEC_FREE(touched);
}

void trial_prepare(Trial *trial)
{
    Arena scratch = {0};
    const Net *net = trial->net;
    survey_transitions(trial, &scratch);
    trial->places = ARENA_NEW(trial->arena, PlaceUse, net->places.count);
    Index *toucher_count = ARENA_NEW(&scratch, Index, net->places.count);
    Contacts contacts = {0};
    for (Index action = 0; action < trial->scenario->actions.count; action++)
        touch_places(trial, action, &contacts, toucher_count);
    sort_indices(trial->touched_places.items, trial->touched_places.count);
    sort_indices(trial->silent.items, trial->silent.count);
    EACH (transition, trial->silent) {
        contacts_of(&contacts, net, *transition);
        EACH (contact, contacts) {
            PlaceUse *use = &trial->places[contact->place];
            use->varies = true;
            use->is_refilled |= contact->give > contact->take;
            if (contact->give > 0)
                ARENA_PUSH(trial->arena, use->silent_givers, *transition);
        }
    }
    VEC_FREE(contacts);
    arena_free(&scratch);
}

Ticks trial_limit_to_part(Trial *trial, Ticks divisor)
{
    Ticks whole = trial->budget.limit;
    trial->budget.limit = trial->budget.spent + budget_left(&trial->budget) / divisor;
    trial->budget.checkpoint = 0;
    return whole;
}

void trial_restore_limit(Trial *trial, Ticks whole)
{
    trial->budget.limit = whole;
    trial->budget.checkpoint = 0;
}
