#include "formats/parameters.h"

#include "base/encoding.h"

#include <ctype.h>
#include <inttypes.h>

const Tokens *parameter_set_value(const ParameterOptions *options, const char *name)
{
    for (size_t i = options->set ? options->set->list.count : 0; i-- > 0;) {
        if (strcmp(options->set->list.items[i].name, name) == 0)
            return &options->set->list.items[i].value;
    }
    return NULL;
}

bool parameter_is_declared(const ParameterOptions *options, const char *name)
{
    return options->accepts_any || strings_have(&options->declared, name) || parameter_set_value(options, name);
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || (unsigned char)text[length] >= 0x80)
        length++;
    return length;
}

static bool takes_word(const char **text, const char *word)
{
    *text += strspn(*text, " \t");
    bool found = word_length(*text) == strlen(word) && starts_with(*text, word);
    *text += found ? strlen(word) : 0;
    return found;
}

/* The model is read before its statements can be, since they use its names. Their faults are reported then. */
void parameters_declared_in(Strings *names, Arena *arena, const char *bytes, size_t length)
{
    for (const char *line = decode_text(arena, bytes, length).text; *line; line += *line == '\n') {
        bool declares = takes_word(&line, "parameter") ||
                        (takes_word(&line, "for") && (takes_word(&line, "all") || takes_word(&line, "some")));
        while (declares) {
            line += strspn(line, " \t\"");
            ARENA_PUSH(arena, *names, arena_slice(arena, line, word_length(line)));
            line += strcspn(line, ",:#\n");
            declares = *line == ',';
            line += declares;
        }
        line += strcspn(line, "\n");
    }
}

const Net *parameters_settle(Arena *arena, const Net *family, const Parameters *parameters, Problems *problems)
{
    Span fault = {0};
    const Net *settled = family_settle(arena, family, parameters, &fault);
    if (settled)
        return settled;
    NamedValues values = {0};
    EACH (parameter, parameters->list)
        ARENA_PUSH(arena, values.list, (NamedValue){parameter->name, parameter->value});
    const char *message = arena_format(arena, "with %s, a marking or a weight is negative, or more than fits",
                                       valuation_text(arena, &values));
    ARENA_PUSH(arena, *problems, (Problem){.kind = PROBLEM_SYNTAX, .at = fault, .message = message});
    return family;
}

const Net *parameters_apply(Arena *arena, const Net *net, const ParameterOptions *options, Problems *problems)
{
    if (!net_is_open(net))
        return net;
    Parameters *parameters = parameters_copy(arena, net->parameters);
    EACH (parameter, parameters->list) {
        const Tokens *value = parameter_set_value(options, parameter->name);
        if (value && *value < parameter->least) {
            const char *message =
                arena_format(arena, "the model allows no `%s` below %" PRId64, parameter->name, parameter->least);
            ARENA_PUSH(arena, *problems, (Problem){.kind = PROBLEM_SYNTAX, .at = parameter->at, .message = message});
        } else if (value) {
            parameter->source = VALUE_SET;
            parameter->value = *value;
        }
    }
    return parameters_settle(arena, net, parameters, problems);
}
