#include "cli/command.h"

/* It is `check`, with the formats for reviewers as the default. */
static ExitStatus run_report(Call *call)
{
    Options *options = &call->options;
    const char *path = options->output && strcmp(options->output, "-") != 0 ? options->output : ".md";
    if (!options->format && (path_ends_with(path, ".html") || path_ends_with(path, ".htm")))
        options->format = "html";
    if (!options->format && (path_ends_with(path, ".md") || path_ends_with(path, ".markdown")))
        options->format = "markdown";
    if (options->format)
        return command_check.run(call);
    fail_with(&call->failure, "the name `%s` does not tell which report to write", path);
    fail_help(&call->failure, "end it in .html or .md, or give --format html or --format markdown");
    return EXIT_COULD_NOT_RUN;
}

const Command command_report = {
    .name = "report",
    .operands = "[PATH...]",
    .summary = "Write a report with diagrams for a reviewer, as HTML or Markdown",
    .details =
        "With --since or --staged it shows what changed and what that does to behaviour. Otherwise it shows the\n"
        "state of all models. The exit status is that of `check`. Without -o, Markdown goes to the standard output.\n\n"
        "  petrilint report --since main -o review.html --also markdown=review.md\n",
    .most_operands = SIZE_MAX,
    .run = run_report,
};
