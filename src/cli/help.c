/* --help, made from the tables of commands and options. */
#include "cli/command.h"

enum {
    OPTION_COLUMNS = 28,
};

static void add_option(Text *out, const Option *option)
{
    size_t start = out->length;
    if (option->letter)
        text_format(out, "  -%c, --%s", option->letter, option->name);
    else
        text_format(out, "      --%s", option->name);
    if (option->value)
        text_format(out, " %s", option->value);
    size_t used = out->length - start;
    text_format(out, "%*s%s\n", used < OPTION_COLUMNS ? (int)(OPTION_COLUMNS - used) : 1, "", option->help);
}

static void add_options(Text *out, const Command *command)
{
    for (size_t i = 0; i < option_count(); i++) {
        if (option_affects(option_at(i), command->name))
            add_option(out, option_at(i));
    }
}

static void add_overview(Text *out)
{
    text_add(out,
             "petrilint finds what is wrong with the Petri nets and biological networks in a repository.\n\n"
             "Usage: petrilint [COMMAND] [OPTIONS] [ARGUMENTS]\n\nCommands:\n");
    for (size_t i = 0; i < command_count(); i++)
        text_format(out, "  %-12s%s\n", command_at(i)->name, command_at(i)->summary);
    text_format(out, "\nOptions of `%s`, the default command:\n", command_at(0)->name);
    add_options(out, command_at(0));
    text_add(out,
             "\nExit status: 0 passed, 1 findings at the failing level, 2 could not run.\n"
             "`petrilint COMMAND --help` tells more of one command.\n");
}

void help_write(Text *out, const Command *command)
{
    if (!command) {
        add_overview(out);
        return;
    }
    text_format(out, "%s.\n\nUsage: petrilint %s [OPTIONS]%s%s\n\n%s\nOptions:\n", command->summary, command->name,
                *command->operands ? " " : "", command->operands, command->details);
    if (command->add_help)
        command->add_help(out);
    add_options(out, command);
}
