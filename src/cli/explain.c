#include "check/config.h"
#include "cli/console.h"
#include "rules/rules.h"

/* A manual is Markdown. On a terminal its headings stand out, and its examples are indented in place of fences. */
static void add_manual(Text *out, const char *manual, bool colour)
{
    bool in_example = false;
    while (*manual) {
        int length = (int)strcspn(manual, "\n");
        if (starts_with(manual, "```")) {
            in_example = !in_example;
            if (in_example && length > 3)
                text_format(out, "    [%.*s]\n", length - 3, manual + 3);
        } else if (!in_example && starts_with(manual, "## ") && colour) {
            text_format(out, "\033[1m%.*s\033[0m\n", length - 3, manual + 3);
        } else {
            text_format(out, "%s%.*s\n", in_example ? "    " : "", length, manual);
        }
        manual += length + (manual[length] == '\n');
    }
}

static ExitStatus run_explain(Call *call)
{
    Index index = NO_INDEX;
    if (!config_find_rule(&index, call->options.operands.items[0], &call->failure))
        return EXIT_COULD_NOT_RUN;
    const Rule *rule = rule_at(index);
    Text text = {0};
    text_format(&text, "%s (%s by default): %s\n\n", rule->name, level_name(rule->level), rule->summary);
    add_manual(&text, rule->manual, console_has_colour(&call->options, call->options.output));
    if (strstr(rule->manual, "```net"))
        text_add(&text,
                 "\nIn the examples, `t: p(1) q*2 -> r` takes one token from p, which starts with one,\n"
                 "and two from q, and gives one to r.\n");
    return console_finish(call, call->options.output, &text);
}

const Command command_explain = {
    .name = "explain",
    .operands = "RULE",
    .summary = "Show what a rule finds, why it matters and what to do",
    .details = "  petrilint explain deadlock\n",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run_explain,
};
