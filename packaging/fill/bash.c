#include "packaging/fill/choices.h"
#include "packaging/fill/parts.h"

static const char *const offers[] = {
    [OFFER_NOTHING] = "nothing",     [OFFER_FILES] = "files", [OFFER_FOLDERS] = "folders",
    [OFFER_REVISIONS] = "revisions", [OFFER_WORDS] = "words", [OFFER_LIST] = "list",
    [OFFER_PREFIXES] = "prefixes",
};

static void add_case(Text *out, const char *pattern, Choices choices)
{
    text_format(out, "    %s) offer=(%s%s) ;;\n", pattern, offers[choices.offer], choices.words);
}

void bash_add_commands(Text *out, Arena *arena)
{
    (void)arena;
    for (size_t i = 0; i < command_count(); i++)
        text_format(out, "        %s\n", command_at(i)->name);
}

static void add_cases_of(Text *out, Arena *arena, const Command *command)
{
    Text names = {0};
    for (size_t i = 0; i < option_count(); i++) {
        const Option *option = option_at(i);
        if (!option_affects(option, command->name))
            continue;
        text_format(&names, " --%s", option->name);
        if (!option->value)
            continue;
        const char *letter = option->letter ? arena_format(arena, " | %s:-%c", command->name, option->letter) : "";
        add_case(out, arena_format(arena, "%s:--%s%s", command->name, option->name, letter),
                 choices_of_option(arena, command, option));
    }
    add_case(out, arena_format(arena, "%s:option", command->name), (Choices){OFFER_WORDS, text_finish(&names, arena)});
    add_case(out, arena_format(arena, "%s:*", command->name), choices_of_operands(arena, command));
}

void bash_add_cases(Text *out, Arena *arena)
{
    for (size_t i = 0; i < command_count(); i++)
        add_cases_of(out, arena, command_at(i));
}
