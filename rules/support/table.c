#include "base/memory.h"
#include "base/suggest.h"
#include "rules/rule.h"

#include <string.h>

static const Rule *const table[] = {
#define RULE(name) &rule_##name,
#include "rules/table.def"
#undef RULE
};

size_t rule_count(void)
{
    return COUNT_OF(table);
}

const Rule *rule_at(size_t index)
{
    return table[index];
}

Index rule_find(const char *name)
{
    for (Index index = 0; index < rule_count(); index++) {
        if (strcmp(table[index]->name, name) == 0)
            return index;
    }
    return NO_INDEX;
}

const char *rule_suggest(const char *typed)
{
    Suggestion suggestion = suggestion_for(typed);
    for (size_t index = 0; index < rule_count(); index++)
        suggestion_offer(&suggestion, table[index]->name);
    return suggestion.best;
}
