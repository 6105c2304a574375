#include "reporters/reporter.h"

#include "base/memory.h"

#include <string.h>

static const Reporter *const reporters[] = {
    &reporter_text,   &reporter_json,  &reporter_sarif,    &reporter_github,
    &reporter_gitlab, &reporter_junit, &reporter_markdown, &reporter_html,
};

bool report_shows(const ReportOptions *options, const Entry *entry)
{
    return entry_is_current(entry) || (entry->state == STATE_EXISTING && (options->show_existing || entry->uncovered));
}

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
