#include "base/file.h"
#include "base/suggest.h"
#include "cli/console.h"
#include "cli/faults.h"
#include "cli/heap.h"

#include <string.h>

static void drop_first(Strings *strings)
{
    strings->items++;
    strings->count--;
}

static bool refuse_misspelt_command(Call *call, const char *word)
{
    Suggestion suggestion = suggestion_for(word);
    for (size_t i = 0; i < command_count(); i++)
        suggestion_offer(&suggestion, command_at(i)->name);
    if (!suggestion.best || strpbrk(word, "./") || file_exists(word))
        return false;
    return !fail_unknown(&call->failure, "command", word, suggestion.best, "");
}

/* Takes the command's name off the operands. `*command` stays null when none is named. */
static bool take_command(const Command **command, Call *call)
{
    Options *options = &call->options;
    if (options->may_name_command && strcmp(options->operands.items[0], "help") == 0) {
        options->help = true;
        drop_first(&options->operands);
    }
    if (!options->may_name_command || options->operands.count == 0)
        return true;
    *command = command_find(options->operands.items[0]);
    if (!*command)
        return !refuse_misspelt_command(call, options->operands.items[0]);
    drop_first(&options->operands);
    return true;
}

static bool check_operands(Call *call, const Command *command)
{
    const Strings *operands = &call->options.operands;
    if (operands->count < command->fewest_operands)
        fail_with(&call->failure, "`%s` needs more arguments", command->name);
    else if (operands->count > command->most_operands)
        fail_with(&call->failure, "`%s` has no use for `%s`", command->name, operands->items[command->most_operands]);
    else
        return true;
    return fail_help(&call->failure, "the usage is `petrilint %s [OPTIONS]%s%s`", command->name,
                     *command->operands ? " " : "", command->operands);
}

static ExitStatus show_help_or_version(Call *call, const Command *command)
{
    Text text = {0};
    if (call->options.help)
        help_write(&text, command);
    else
        text_add(&text, "petrilint " PETRILINT_VERSION "\n");
    return console_finish(call, NULL, &text);
}

static ExitStatus run(Call *call, char *const *arguments)
{
    GivenOptions given = {0};
    const Command *command = NULL;
    if (!options_parse(&call->options, &given, &call->arena, arguments, &call->failure) ||
        !take_command(&command, call))
        return EXIT_COULD_NOT_RUN;
    if (call->options.help || call->options.version)
        return show_help_or_version(call, command);
    command = command ? command : command_at(0);
    if (!options_check_command(&given, command->name, &call->failure) || !check_operands(call, command))
        return EXIT_COULD_NOT_RUN;
    return command->run(call);
}

int main(int argc, char **argv)
{
    faults_prepare();
    heap_prepare();
    Call call = {0};
    ExitStatus status = run(&call, argv + (argc > 0));
    if (call.failure.message.length > 0 && status == EXIT_COULD_NOT_RUN) {
        console_say("petrilint", "%s", call.failure.message.bytes);
        if (call.failure.help.length > 0)
            console_say("     help", "%s", call.failure.help.bytes);
    }
#if defined(__SANITIZE_ADDRESS__) || defined(PETRILINT_COVERAGE)
    /* Leaks are reported, and the counts of lines written, only at a full exit. */
    failure_free(&call.failure);
    arena_free(&call.arena);
    return (int)status;
#else
    /* Nothing is buffered, and the solvers' destructors take longer than a small model does. */
    _Exit((int)status);
#endif
}
