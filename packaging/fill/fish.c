#include "packaging/fill/choices.h"
#include "packaging/fill/parts.h"

static void add_description(Text *out, const char *text)
{
    text_add(out, " -d '");
    for (; *text; text++) {
        if (*text == '\'' || *text == '\\')
            text_add_char(out, '\\');
        text_add_char(out, *text);
    }
    text_add(out, "'\n");
}

static void add_choices(Text *out, Choices choices)
{
    static const char *const functions[] = {[OFFER_FOLDERS] = "__fish_complete_directories",
                                            [OFFER_REVISIONS] = "__petrilint_revisions",
                                            [OFFER_WORDS] = "string join \\n --",
                                            [OFFER_LIST] = "__petrilint_list",
                                            [OFFER_PREFIXES] = "__petrilint_prefixes"};
    text_add(out, choices.offer == OFFER_FILES ? " -F" : " -f");
    if (functions[choices.offer])
        text_format(out, " -a '(%s%s)'", functions[choices.offer], choices.words);
}

void fish_add_commands(Text *out, Arena *arena)
{
    (void)arena;
    text_add(out, "set -g __petrilint_commands");
    for (size_t i = 0; i < command_count(); i++)
        text_format(out, " %s", command_at(i)->name);
    text_add_char(out, '\n');
    for (size_t i = 0; i < command_count(); i++) {
        text_format(out, "complete -c petrilint -n __fish_use_subcommand -a %s", command_at(i)->name);
        add_description(out, command_at(i)->summary);
    }
}

static void add_options_of(Text *out, Arena *arena, const Command *command)
{
    const char *start = arena_format(arena, "complete -c petrilint -n '__petrilint_runs %s'", command->name);
    text_add(out, start);
    add_choices(out, choices_of_operands(arena, command));
    text_add_char(out, '\n');
    for (size_t i = 0; i < option_count(); i++) {
        const Option *option = option_at(i);
        if (!option_affects(option, command->name))
            continue;
        text_format(out, "%s -l %s", start, option->name);
        if (option->letter)
            text_format(out, " -s %c", option->letter);
        if (option->value) {
            text_add(out, " -r");
            add_choices(out, choices_of_option(arena, command, option));
        }
        add_description(out, option->help);
    }
}

void fish_add_options(Text *out, Arena *arena)
{
    for (size_t i = 0; i < command_count(); i++)
        add_options_of(out, arena, command_at(i));
}
