#include "rules/support/problems.h"

static const Rule *own_rule(ProblemKind kind)
{
    switch (kind) {
    case PROBLEM_UNKNOWN_NAME:
        return &rule_unknown_reference;
    case PROBLEM_INVALID_ARC:
        return &rule_invalid_arc;
    case PROBLEM_DUPLICATE_ID:
        return &rule_duplicate_id;
    default:
        return &rule_unreadable_model;
    }
}

void report_model_problems(RuleContext *context, const Rule *rule)
{
    if (!context->input->model_problems)
        return;
    EACH (problem, *context->input->model_problems) {
        const Rule *own = own_rule(problem->kind);
        if (rule == (rule_is_on(context, own) ? own : &rule_unreadable_model))
            rule_report_problem(context, IN_MODEL, problem);
    }
}
