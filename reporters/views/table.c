#include "base/memory.h"
#include "reporters/views/view.h"

static const View *const views[] = {
#define VIEW(name) &view_##name,
#include "reporters/views/table.def"
#undef VIEW
};

size_t view_count(void)
{
    return COUNT_OF(views);
}

const View *view_at(size_t index)
{
    return views[index];
}

const View *view_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (strcmp(views[i]->name, name) == 0)
            return views[i];
    }
    return NULL;
}
