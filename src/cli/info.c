#include "base/suggest.h"
#include "cli/model_input.h"
#include "review/conflict_review.h"

static bool choose_facts(FactSet *wanted, Call *call)
{
    *wanted = call->options.only.count > 0 ? 0 : ALL_FACTS;
    if (call->options.conflicts && call->options.only.count == 0)
        *wanted = FACT_BIT(FACT_UNARY_REGULAR);
    EACH (name, call->options.only) {
        FactId fact = FACT_SAFE;
        if (fact_find(&fact, *name)) {
            *wanted |= FACT_BIT(fact);
            continue;
        }
        Suggestion suggestion = suggestion_for(*name);
        for (fact = 0; fact < FACT_COUNT; fact++)
            suggestion_offer(&suggestion, fact_info(fact)->name);
        return fail_unknown(&call->failure, "fact", *name, suggestion.best, "without --only, all facts are listed");
    }
    return true;
}

static NetReview describe_net(Arena *arena, const Subject *subject, const StatedNet *net, FactSet wanted,
                              bool conflicts)
{
    FactsOptions options = subject_facts_options(subject, net);
    Facts *facts = facts_open(net->net, &options);
    NetReview review = net_review_of(arena, net->net);
    review.facts = results_of_facts(arena, net->net, facts, wanted);
    if (conflicts)
        review.conflicts = conflict_review_of(arena, net->net, facts_conflicts(facts));
    review.timed_out = facts_timed_out(facts);
    facts_close(facts);
    return review;
}

static ExitStatus run_info(Call *call)
{
    Arena *arena = &call->arena;
    Outputs outputs = {0};
    FactSet wanted = 0;
    ModelInput input;
    if (!outputs_choose(&outputs, call, REVIEW_INFO) || !choose_facts(&wanted, call) ||
        !model_input_load(&input, call, call->options.operands.items[0]))
        return EXIT_COULD_NOT_RUN;
    if (model_input_is_broken(&input))
        return model_input_report(&input, call, &outputs, REVIEW_INFO);

    FileReview file = subject_review(arena, &input.subject, NULL);
    if (file.outcome == FILE_TIMED_OUT)
        file.nets.items[0].facts = results_of_facts(arena, NULL, NULL, wanted);
    EACH (net, input.subject.nets)
        ARENA_PUSH(arena, file.nets, describe_net(arena, &input.subject, net, wanted, call->options.conflicts));
    Review review = {.kind = REVIEW_INFO, .files = {&file, 1, 1}};
    bool written = outputs_write(&outputs, call, &review, (ReportOptions){.why = call->options.why});
    return written ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

const Command command_info = {
    .name = "info",
    .operands = "FILE",
    .summary = "Show a model's size, classes and behaviour",
    .details =
        "Each fact holds, fails or is unknown. The exit status is 0 whatever the verdicts are, and 1 when the\n"
        "model cannot be read. The formats are text and json.\n\n"
        "  petrilint info order.pnml --only sound,safe --why\n",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run_info,
};
