#include "packaging/fill/choices.h"
#include "packaging/fill/parts.h"

#include <string.h>

static const char *const actions[] = {
    [OFFER_NOTHING] = " ",
    [OFFER_FILES] = "_files",
    [OFFER_FOLDERS] = "_files -/",
    [OFFER_REVISIONS] = "_petrilint_revisions",
    [OFFER_WORDS] = "compadd -",
    [OFFER_LIST] = "_sequence compadd -",
    [OFFER_PREFIXES] = "_petrilint_prefixes",
};

/* For a place between single quotes, in a description that _arguments reads. */
static void add_description(Text *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("[]:\\", *text))
            text_add_char(out, '\\');
        if (*text == '\'')
            text_add(out, "'\\''");
        else
            text_add_char(out, *text);
    }
}

void zsh_add_commands(Text *out, Arena *arena)
{
    (void)arena;
    for (size_t i = 0; i < command_count(); i++) {
        text_format(out, "    '%s:", command_at(i)->name);
        add_description(out, command_at(i)->summary);
        text_add(out, "'\n");
    }
}

/* A blank before the action keeps _arguments from putting options of its own before the words. */
static void add_value(Text *out, const char *label, Choices choices)
{
    text_add_char(out, ':');
    add_description(out, label);
    text_format(out, ":%s%s%s", *choices.words ? " " : "", actions[choices.offer], choices.words);
}

static void add_option(Text *out, const char *spelling, const Option *option, Choices choices)
{
    bool repeats = option->kind == OPTION_REPEAT || option->kind == OPTION_LIST;
    text_format(out, " \\\n        '%s%s[", repeats ? "*" : "", spelling);
    add_description(out, option->help);
    text_add_char(out, ']');
    if (option->value)
        add_value(out, option->value, choices);
    text_add_char(out, '\'');
}

static void add_case(Text *out, Arena *arena, const Command *command)
{
    text_format(out, "%s)\n    _arguments -S", command->name);
    for (size_t i = 0; i < option_count(); i++) {
        const Option *option = option_at(i);
        if (!option_affects(option, command->name))
            continue;
        Choices choices = choices_of_option(arena, command, option);
        add_option(out, arena_format(arena, "--%s%s", option->name, option->value ? "=" : ""), option, choices);
        if (option->letter)
            add_option(out, arena_format(arena, "-%c%s", option->letter, option->value ? "+" : ""), option, choices);
    }
    if (command->most_operands > 0) {
        text_add(out, " \\\n        '*");
        add_value(out, "operand", choices_of_operands(arena, command));
        text_add_char(out, '\'');
    }
    text_add(out, "\n    ;;\n");
}

void zsh_add_cases(Text *out, Arena *arena)
{
    for (size_t i = 0; i < command_count(); i++)
        add_case(out, arena, command_at(i));
}
