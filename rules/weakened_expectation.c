#include "base/name_map.h"
#include "rules/support/statement_key.h"

static const char manual[] =
    "## What it finds\n\n"
    "A statement that the .expect file had in the base and that is gone now, unless a new one plainly says\n"
    "more: a tighter number in the same comparison, `safe` for `bounded`, or `live` for `quasi-live`. A new\n"
    "`ignore` is reported too, and a further `final` where there was one already.\n\n"
    "## Why it matters\n\n"
    "Changing the expectation is the easiest way to make a check pass, and one line is easy to miss in a\n"
    "review.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect-before\n"
    "never busy >= 2\n"
    "```\n\n"
    "```expect\n"
    "never busy >= 3\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect-before\n"
    "never busy >= 3\n"
    "```\n\n"
    "```expect\n"
    "never busy >= 2\n"
    "```\n\n"
    "## What to do\n\n"
    "Nothing, if the requirement has changed. Say why in a comment or in the commit message.\n";

enum {
    MOST_QUOTED = 5,
};

typedef struct {
    const Statements *statements;
    NameMap by_key;
    NameMap by_outline;
} Catalogue;

static Catalogue catalogue_of(Arena *arena, const Statements *statements, NodeMap map)
{
    Catalogue catalogue = {.statements = statements};
    for (Index i = 0; i < statements->count; i++) {
        name_map_add(&catalogue.by_key, statement_key(arena, &statements->items[i], map), i);
        name_map_add(&catalogue.by_outline, statement_outline(arena, &statements->items[i], map), i);
    }
    return catalogue;
}

static void catalogue_free(Catalogue *catalogue)
{
    name_map_free(&catalogue->by_key);
    name_map_free(&catalogue->by_outline);
}

/* For two formulas with the same outline: whether each marking that satisfies `one` plainly satisfies `other`. */
static bool implies(const Formula *one, const Formula *other)
{
    if (one->kind == FORMULA_NOT)
        return implies(other->operands.items[0], one->operands.items[0]);
    for (size_t i = 0; i < one->operands.count; i++) {
        if (!implies(one->operands.items[i], other->operands.items[i]))
            return false;
    }
    if (one->kind != FORMULA_COMPARE || one->constant == other->constant)
        return true;
    if (one->relation == RELATION_LESS || one->relation == RELATION_AT_MOST)
        return one->constant < other->constant;
    return (one->relation == RELATION_AT_LEAST || one->relation == RELATION_GREATER) && one->constant > other->constant;
}

static bool says_more(const Statement *now, const Statement *before)
{
    return now->kind == STATEMENT_NEVER || now->negated ? implies(before->formula, now->formula)
                                                        : implies(now->formula, before->formula);
}

/* Deleting `not safe` takes back an excuse, so only a fact that was stated to hold can be weakened. */
static bool fact_is_kept(const RuleContext *context, const Statement *before)
{
    return before->negated || (before->fact == FACT_BOUNDED && rule_is_stated(context, FACT_SAFE, false)) ||
           (before->fact == FACT_QUASI_LIVE && rule_is_stated(context, FACT_LIVE, false));
}

static void complete(RuleContext *context, Finding *finding, const char *statement)
{
    finding->subject = arena_text(context->arena, statement);
    rule_effect_of(context, finding, &rule_invalid_expectation);
}

static void report_gone(RuleContext *context, const char *statement)
{
    /* The .expect file itself may be gone. */
    Location location =
        context->statements.count > 0 ? in_expectations((Span){1, 1, 0}) : in_model(context->net->node.at);
    complete(context, rule_report(context, location, "`%s` is no longer expected", statement), statement);
}

static void check_still_stated(RuleContext *context, const Statement *before, const Catalogue *now)
{
    if (name_map_find(&now->by_key, statement_key(context->scratch, before, (NodeMap){0})) != NO_INDEX)
        return;
    if (before->kind == STATEMENT_FACT && fact_is_kept(context, before))
        return;
    Index similar = name_map_find(&now->by_outline, statement_outline(context->scratch, before, (NodeMap){0}));
    const Statement *successor = similar != NO_INDEX && before->formula ? &now->statements->items[similar] : NULL;
    if (successor && says_more(successor, before))
        return;
    if (!successor) {
        report_gone(context, before->text);
        return;
    }
    Location location = in_expectations(successor->at);
    complete(context, rule_report(context, location, "`%s` was changed to `%s`", before->text, successor->text),
             before->text);
}

static void check_newly_excused(RuleContext *context, const Statement *now, const Catalogue *before, bool had_finals)
{
    const RuleBase *base = context->input->base;
    const char *key = statement_key(context->scratch, now, (NodeMap){base->places, base->transitions});
    if (name_map_find(&before->by_key, key) != NO_INDEX || (now->kind == STATEMENT_FINAL && !had_finals))
        return;
    if (now->kind == STATEMENT_INITIAL) {
        rule_report(context, in_expectations(now->at),
                    "`%s` is new, and changes the start that all statements are about", now->text)
            ->subject = arena_text(context->arena, now->text);
        return;
    }
    Finding *finding = rule_report(context, in_expectations(now->at), "`%s` is new, and accepts %s", now->text,
                                   now->kind == STATEMENT_FINAL ? "one more way to end" : "what that rule finds");
    finding->subject = arena_text(context->arena, now->text);
}

/* A baseline has only the statements' text. */
static void check_against_record(RuleContext *context, const NetRecord *record)
{
    NameMap now = {0};
    EACH (statement, context->statements)
        (void)name_map_add(&now, statement->text, 0);
    EACH (text, record->expectations) {
        if (!starts_with(*text, "not ") && name_map_find(&now, *text) == NO_INDEX)
            report_gone(context, *text);
    }
    name_map_free(&now);
}

static void check(RuleContext *context)
{
    const RuleBase *base = context->input->base;
    if (!base->net) {
        check_against_record(context, base->recorded);
        return;
    }
    Statements had = base->statements ? *base->statements : (Statements){0};
    Catalogue before = catalogue_of(context->scratch, &had, (NodeMap){0});
    Catalogue now = catalogue_of(context->scratch, &context->statements, (NodeMap){base->places, base->transitions});
    bool had_finals = base->net->finals.count > 0;
    EACH (statement, had) {
        had_finals |= statement->kind == STATEMENT_FINAL;
        if (statement_asks(statement))
            check_still_stated(context, statement, &now);
    }
    EACH (statement, context->statements) {
        if (!statement_asks(statement) && statement->kind != STATEMENT_SCENARIO)
            check_newly_excused(context, statement, &before, had_finals);
    }
    catalogue_free(&before);
    catalogue_free(&now);
}

Findings rules_on_deletion(Arena *arena, const Statements *had, const Level *levels)
{
    const char *name = rule_weakened_expectation.name;
    Finding finding = {.rule = name, .level = levels[rule_find(name)], .location = in_expectations((Span){0})};
    size_t count = 0;
    EACH (statement, *had) {
        if (statement_asks(statement) && count++ < MOST_QUOTED)
            ARENA_PUSH(arena, finding.notes, arena_format(arena, "`%s` is no longer expected", statement->text));
    }
    finding.message =
        arena_format(arena, "the model is deleted, and with it %zu expectation%s", count, word_plural(count));
    Findings findings = {0};
    if (count > 0 && finding.level != LEVEL_OFF)
        ARENA_PUSH(arena, findings, finding);
    return findings;
}

const Rule rule_weakened_expectation = {
    .name = "weakened-expectation",
    .summary = "a change deletes or weakens a statement",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BASE,
    .models = FOR_ALL_MODELS,
    .check = check,
};
