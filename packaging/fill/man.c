#include "cli/command.h"
#include "packaging/fill/parts.h"
#include "review/review.h"
#include "rules/rules.h"

#include <string.h>

/* One line of text for roff, with what stands between backticks in bold. */
static void add_line(Text *out, const char *line)
{
    bool bold = false;
    text_add(out, *line == '.' ? "\\&" : "");
    for (; *line; line++) {
        if (*line == '`') {
            bold = !bold;
            text_add(out, bold ? "\\fB" : "\\fR");
        } else if (*line == '-') {
            text_add(out, "\\-");
        } else if (*line == '\'') {
            text_add(out, "\\(aq");
        } else if (*line == '\\') {
            text_add(out, "\\e");
        } else {
            text_add_char(out, *line);
        }
    }
    text_add_char(out, '\n');
}

/* In a help text, blank lines separate paragraphs, and an indented line stands alone. */
static void add_paragraphs(Text *out, Arena *arena, const char *help)
{
    bool starts_paragraph = true;
    while (*help) {
        size_t length = strcspn(help, "\n");
        if (length > 0) {
            text_add(out, starts_paragraph ? ".PP\n" : *help == ' ' ? ".br\n" : "");
            add_line(out, arena_slice(arena, help, length));
        }
        starts_paragraph = length == 0;
        help += length + (help[length] == '\n');
    }
}

void man_add_synopsis(Text *out, Arena *arena)
{
    for (size_t i = 0; i < command_count(); i++) {
        const Command *command = command_at(i);
        const char *name = arena_format(arena, i == 0 ? "[`%s`]" : "`%s`", command->name);
        text_add(out, i > 0 ? ".br\n" : "");
        add_line(out, arena_format(arena, "`petrilint` %s [OPTIONS]%s%s", name, *command->operands ? " " : "",
                                   command->operands));
    }
}

void man_add_commands(Text *out, Arena *arena)
{
    for (size_t i = 0; i < command_count(); i++) {
        const Command *command = command_at(i);
        Text help = {0};
        text_add(&help, command->details);
        if (command->add_help)
            command->add_help(&help);
        text_format(out, ".SS %s\n", command->name);
        add_line(out, arena_format(arena, "%s.", command->summary));
        add_paragraphs(out, arena, text_finish(&help, arena));
    }
}

static const char *commands_with(Arena *arena, const Option *option)
{
    Text names = {0};
    for (size_t i = 0; i < command_count(); i++) {
        if (option_affects(option, command_at(i)->name))
            text_format(&names, "%s`%s`", names.length > 0 ? ", " : "", command_at(i)->name);
    }
    return text_finish(&names, arena);
}

void man_add_options(Text *out, Arena *arena)
{
    for (size_t i = 0; i < option_count(); i++) {
        const Option *option = option_at(i);
        const char *letter = option->letter ? arena_format(arena, "`-%c`, ", option->letter) : "";
        text_add(out, ".TP\n");
        add_line(out, arena_format(arena, "%s`--%s`%s%s", letter, option->name, option->value ? " " : "",
                                   option->value ? option->value : ""));
        add_line(out, arena_format(arena, "%s.", option->help));
        if (option->commands)
            add_line(out, arena_format(arena, "For %s.", commands_with(arena, option)));
    }
}

void man_add_rules(Text *out, Arena *arena)
{
    for (size_t i = 0; i < rule_count(); i++) {
        const Rule *rule = rule_at(i);
        text_add(out, ".TP\n");
        add_line(out, arena_format(arena, "`%s` (%s)", rule->name, level_name(rule->level)));
        add_line(out, rule->summary);
    }
}
