#include "base/memory.h"
#include "cli/command.h"

#include <string.h>

/* The first is the default. */
static const Command *const commands[] = {
    &command_check, &command_info,    &command_query,      &command_diff,  &command_textconv, &command_report,
    &command_draw,  &command_convert, &command_synthesize, &command_rules, &command_explain,  &command_init,
};

size_t command_count(void)
{
    return COUNT_OF(commands);
}

const Command *command_at(size_t index)
{
    return commands[index];
}

const Command *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    }
    return NULL;
}
