#include "reporters/reporter.h"

#include "base/memory.h"

#include <string.h>

static const Reporter *const reporters[] = {
    &reporter_text,
    &reporter_json,
};

size_t reporter_count(void)
{
    return COUNT_OF(reporters);
}

const Reporter *reporter_at(size_t index)
{
    return reporters[index];
}

const Reporter *reporter_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(reporters); i++) {
        if (strcmp(reporters[i]->name, name) == 0)
            return reporters[i];
    }
    return NULL;
}
