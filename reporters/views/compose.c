#include "reporters/views/compose.h"

#include "reporters/diagram/merge.h"
#include "review/vocabulary.h"

const View *view_draw_main(Pictures *pictures, const ViewInput *input)
{
    const View *view = NULL;
    for (size_t i = 0; pictures->count == 0; i++) {
        view = view_at(i);
        if (view->role == VIEW_MAIN)
            view->draw(pictures, input);
    }
    return view;
}

static void touch(bool *touched, const NetMatch *match, bool is_old, Index place)
{
    Index now = is_old ? match->of[ELEMENT_PLACE].to_new[place] : place;
    if (now != NO_INDEX)
        touched[now] = true;
}

/* For each place of the new net: whether an edit is about it, or about a transition that fills it. */
static const bool *places_edited(Arena *arena, const NetMatch *match)
{
    bool *touched = ARENA_NEW(arena, bool, match->new_net->places.count);
    Edits edits = edits_between(arena, match, net_difference(arena, match));
    EACH (edit, edits) {
        bool is_old = edit->action == EDIT_REMOVED;
        const Net *net = is_old ? match->old_net : match->new_net;
        EACH (element, edit->elements) {
            if (element->kind == ELEMENT_PLACE) {
                touch(touched, match, is_old, element->index);
                continue;
            }
            EACH (arc, net_transition_arcs(net, element->index)) {
                if (arc->kind == ARC_OUTPUT && net_find_arc(net, ARC_INPUT, arc->place, element->index) == NO_INDEX)
                    touch(touched, match, is_old, arc->place);
            }
        }
    }
    return touched;
}

/* A node that sums up several places, as a network's component does, can change and still look the same. */
static Picture with_hidden_changes(Picture merged, Arena *arena, const NetMatch *match)
{
    const bool *touched = NULL;
    EACH (node, merged.nodes) {
        if (node->elements.count < 2 || node->looks & LOOKS_OF_CHANGE)
            continue;
        touched = touched ? touched : places_edited(arena, match);
        EACH (element, node->elements)
            node->looks |= element->kind == ELEMENT_PLACE && touched[element->index] ? LOOK_CHANGED : 0;
    }
    return merged;
}

Picture view_compare(const View *view, const Picture *after, const ViewInput *before, const NetMatch *match)
{
    Pictures earlier = {0};
    view->draw(&earlier, before);
    EACH (picture, earlier) {
        if (strcmp(picture->title, after->title) == 0)
            return with_hidden_changes(picture_merge(before->arena, picture, after, match), before->arena, match);
    }
    return *after;
}
