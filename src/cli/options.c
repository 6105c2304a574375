/* The parser. Unlike getopt_long() it takes no abbreviations, which a later option would make ambiguous. */
#include "cli/options.h"

#include "base/suggest.h"
#include "formats/reading.h"

#include <string.h>

typedef struct {
    Options *options;
    Arena *arena;
    char *const *next;
    Failure *failure;
} Parser;

bool fail_unknown(Failure *failure, const char *what, const char *typed, const char *nearest, const char *otherwise)
{
    fail_with(failure, "unknown %s `%s`", what, typed);
    return nearest ? fail_help(failure, "did you mean `%s`?", nearest) : fail_help(failure, "%s", otherwise);
}

bool option_affects(const Option *option, const char *command)
{
    for (const char *word = option->commands; word && *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (length == strlen(command) && strncmp(word, command, length) == 0)
            return true;
        word += length;
    }
    return !option->commands;
}

/* `attached` gets the value in `--name=value` or `-nvalue`, or null. */
static const Option *find_option(Parser *parser, const char *argument, const char **attached)
{
    bool is_long = argument[1] == '-';
    size_t length = strcspn(argument, "=");
    const char *typed = arena_slice(parser->arena, argument, length);
    Suggestion suggestion = suggestion_for(typed + 1 + is_long);
    for (size_t i = 0; i < option_count(); i++) {
        const Option *option = option_at(i);
        if (is_long && strcmp(option->name, typed + 2) == 0) {
            *attached = argument[length] ? argument + length + 1 : NULL;
            return option;
        }
        if (!is_long && option->letter == argument[1]) {
            *attached = argument[2] ? argument + 2 : NULL;
            return option;
        }
        suggestion_offer(&suggestion, option->name);
    }
    const char *nearest = suggestion.best ? arena_format(parser->arena, "--%s", suggestion.best) : NULL;
    fail_unknown(parser->failure, "option", typed, nearest,
                 "--help lists the options; put `--` before a file of this name");
    return NULL;
}

static bool add_list(Parser *parser, Strings *list, const char *value)
{
    size_t before = list->count;
    for (value += strspn(value, ", "); *value; value += strspn(value, ", ")) {
        size_t length = strcspn(value, ", ");
        ARENA_PUSH(parser->arena, *list, arena_slice(parser->arena, value, length));
        value += length;
    }
    return list->count > before;
}

static bool store_value(Parser *parser, const Option *option, const char *value)
{
    void *member = (char *)parser->options + option->offset;
    bool empty = !*value;
    if (option->kind == OPTION_TEXT)
        *(const char **)member = value;
    else if (option->kind == OPTION_REPEAT)
        ARENA_PUSH(parser->arena, *(Strings *)member, value);
    else if (option->kind == OPTION_LIST)
        empty = !add_list(parser, member, value);
    if (empty)
        return fail_with(parser->failure, "--%s needs a value: %s", option->name, option->value);
    const char *expected = option->kind == OPTION_PARSED ? option->parse(parser->options, value) : NULL;
    return !expected || fail_with(parser->failure, "--%s takes %s, not `%s`", option->name, expected, value);
}

static bool take_option(Parser *parser, const Option *option, const char *value)
{
    if (option->kind == OPTION_FLAG) {
        *(bool *)((char *)parser->options + option->offset) = true;
        return !value || fail_with(parser->failure, "--%s takes no value", option->name);
    }
    if (!value && option->implied && (!*parser->next || option->parse(parser->options, *parser->next)))
        value = option->implied;
    if (!value && *parser->next && strncmp(*parser->next, "--", 2) != 0)
        value = *parser->next++;
    return store_value(parser, option, value ? value : "");
}

static bool read_values(Options *options, Arena *arena, Failure *failure)
{
    EACH (setting, options->set) {
        size_t length = strcspn(*setting, "=");
        NamedValue named = {arena_slice(arena, *setting, length), 0};
        if (length == 0 || !(*setting)[length] || parse_integer(&named.value, *setting + length + 1) != NUMBER_READ ||
            named.value < 0)
            return fail_with(failure, "--set takes a name and a whole number, as in `n=5`, not `%s`", *setting);
        ARENA_PUSH(arena, options->values.list, named);
    }
    return true;
}

bool options_parse(Options *options, GivenOptions *given, Arena *arena, char *const *arguments, Failure *failure)
{
    Parser parser = {options, arena, arguments, failure};
    bool only_operands = false;
    while (*parser.next) {
        const char *argument = *parser.next++;
        if (only_operands || argument[0] != '-' || !argument[1]) {
            options->may_name_command |= !only_operands && options->operands.count == 0;
            ARENA_PUSH(arena, options->operands, argument);
        } else if (strcmp(argument, "--") == 0) {
            only_operands = true;
        } else {
            const char *attached = NULL;
            const Option *option = find_option(&parser, argument, &attached);
            if (!option || !take_option(&parser, option, attached))
                return false;
            ARENA_PUSH(arena, *given, option);
        }
    }
    return read_values(options, arena, failure);
}

bool options_check_command(const GivenOptions *given, const char *command, Failure *failure)
{
    EACH (option, *given) {
        if ((*option)->common || option_affects(*option, command))
            continue;
        fail_with(failure, "`%s` has no option --%s", command, (*option)->name);
        return fail_help(failure, "`petrilint %s --help` lists its options", command);
    }
    return true;
}
