#include "reporters/views/compose.h"

#include "reporters/diagram/merge.h"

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

Picture view_compare(const View *view, const Picture *after, const ViewInput *before, const NetMatch *match)
{
    Pictures earlier = {0};
    view->draw(&earlier, before);
    EACH (picture, earlier) {
        if (strcmp(picture->title, after->title) == 0)
            return picture_merge(before->arena, picture, after, match);
    }
    return *after;
}
