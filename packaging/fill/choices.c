#include "packaging/fill/choices.h"

#include "base/memory.h"
#include "reporters/diagram/export.h"
#include "reporters/reporter.h"
#include "reporters/views/view.h"
#include "rules/rules.h"

#include <string.h>

static const struct {
    const char *value;
    Choices choices;
} fixed[] = {
    {"FILE", {OFFER_FILES, ""}},
    {"FOLDER", {OFFER_FOLDERS, ""}},
    {"REV", {OFFER_REVISIONS, ""}},
    {"LEVEL", {OFFER_WORDS, " error warning note never"}},
    {"WHEN", {OFFER_WORDS, " auto always never"}},
    {"KIND", {OFFER_WORDS, " static dynamic"}},
    {"N|max", {OFFER_WORDS, " max"}},
    {"N|all", {OFFER_WORDS, " all"}},
};

static const char *rule_words(Arena *arena, const char *more)
{
    Text words = {0};
    for (size_t i = 0; i < rule_count(); i++)
        text_format(&words, " %s", rule_at(i)->name);
    text_add(&words, more);
    return text_finish(&words, arena);
}

static const char *fact_words(Arena *arena)
{
    Text words = {0};
    for (FactId fact = 0; fact < FACT_COUNT; fact++)
        text_format(&words, " %s", fact_info(fact)->name);
    return text_finish(&words, arena);
}

static const char *view_words(Arena *arena)
{
    Text words = {0};
    for (size_t i = 0; i < view_count(); i++)
        text_format(&words, " %s", view_at(i)->name);
    text_add(&words, " diff");
    return text_finish(&words, arena);
}

static const char *format_words(Arena *arena, const Command *command, const char *suffix)
{
    Text words = {0};
    if (command == &command_draw) {
        for (const char *const *format = export_formats; *format; format++)
            text_format(&words, " %s%s", *format, suffix);
        return text_finish(&words, arena);
    }
    bool has_findings = command == &command_check || command == &command_report;
    for (size_t i = 0; i < reporter_count(); i++) {
        if (has_findings || reporter_at(i)->shows_answers)
            text_format(&words, " %s%s", reporter_at(i)->name, suffix);
    }
    return text_finish(&words, arena);
}

Choices choices_of_option(Arena *arena, const Command *command, const Option *option)
{
    const char *value = option->value ? option->value : "";
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        if (strcmp(value, fixed[i].value) == 0)
            return fixed[i].choices;
    }
    if (strcmp(value, "RULE,...") == 0)
        return (Choices){OFFER_LIST, rule_words(arena, strcmp(option->name, "select") == 0 ? " all" : "")};
    if (strcmp(value, "FACT,...") == 0)
        return (Choices){OFFER_LIST, fact_words(arena)};
    if (strcmp(value, "VIEW") == 0)
        return (Choices){OFFER_WORDS, view_words(arena)};
    if (strcmp(value, "FORMAT") == 0)
        return (Choices){OFFER_WORDS, format_words(arena, command, "")};
    if (strcmp(value, "FORMAT=FILE") == 0)
        return (Choices){OFFER_PREFIXES, format_words(arena, command, "=")};
    return (Choices){OFFER_NOTHING, ""};
}

Choices choices_of_operands(Arena *arena, const Command *command)
{
    if (strcmp(command->operands, "RULE") == 0)
        return (Choices){OFFER_WORDS, rule_words(arena, "")};
    return (Choices){command->most_operands > 0 ? OFFER_FILES : OFFER_NOTHING, ""};
}
