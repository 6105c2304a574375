#include "support/lint.h"

#include "base/text.h"
#include "formats/statements.h"
#include "support/outline.h"
#include "support/sketch.h"
#include "support/testing.h"

#include <string.h>

typedef struct {
    const Net *net;
    const Problems *problems;
    const StatementFile *expectations;
    FactsOptions options;
    Facts *facts;
} Side;

static Side open_side(Arena *arena, const char *model, const char *expect, Ticks ticks)
{
    Side side = {.expectations = ARENA_NEW(arena, StatementFile, 1)};
    if (model && (model[0] == '<' || strchr(model, '\n'))) {
        const ModelFile *file = read_text(arena, model);
        side.net = file->status == READ_MODELS ? file->nets.items[0] : NULL;
        side.problems = &file->problems;
    } else if (model) {
        side.net = sketch_net(arena, model);
    }
    if (!side.net)
        return side;
    if (expect)
        side.expectations = read_expectations(arena, side.net, (Bytes){expect, strlen(expect)}, &(StatementContext){0});
    side.net = statements_start(arena, side.net, &side.expectations->statements, &(Problems){0});
    side.options = (FactsOptions){.statements = &side.expectations->statements, .ticks = ticks};
    side.facts = facts_open(side.net, &side.options);
    return side;
}

static const RuleBase *base_for(Arena *arena, const Net *net, const Side *old)
{
    Index *places = ARENA_NEW(arena, Index, net->places.count);
    Index *transitions = ARENA_NEW(arena, Index, net->transitions.count);
    for (size_t i = 0; i < net->places.count; i++)
        places[i] = sketch_place(old->net, net->places.items[i].node.id);
    for (size_t i = 0; i < net->transitions.count; i++)
        transitions[i] = sketch_transition(old->net, net->transitions.items[i].node.id);
    rules_want_properties(old->facts);
    RuleBase base = {old->net, old->facts, &old->expectations->statements, places, transitions, NULL, false};
    return ARENA_COPY(arena, RuleBase, &base, 1);
}

static const Level *levels_for(Arena *arena, const LintCase *test)
{
    Level *levels = ARENA_NEW(arena, Level, rule_count());
    for (size_t index = 0; index < rule_count(); index++)
        levels[index] = rule_at(index)->level;
    if (test->off)
        levels[rule_find(test->off)] = LEVEL_OFF;
    if (test->error)
        levels[rule_find(test->error)] = LEVEL_ERROR;
    return levels;
}

static Findings without_explained_losses(Arena *arena, Findings findings)
{
    Findings kept = {0};
    EACH (finding, findings) {
        bool explained = false;
        EACH (other, findings)
            explained |= rules_same_cause(finding, other);
        if (!explained)
            ARENA_PUSH(arena, kept, *finding);
    }
    return kept;
}

RuleResult lint(Arena *arena, LintCase test)
{
    Arena nets = {0};
    Side now = open_side(&nets, test.net, test.expect, test.ticks);
    Side old = open_side(&nets, !test.base && test.base_expect ? test.net : test.base, test.base_expect, 0);
    RuleInput input = {
        .expect_path = "m.expect",
        .model_problems = now.problems,
        .expect_problems = &now.expectations->problems,
        .model_missing = !test.net,
        .net = now.net,
        .facts = now.facts,
        .options = &now.options,
        .statements = &now.expectations->statements,
        .levels = levels_for(&nets, &test),
        .base = old.net && now.net ? base_for(&nets, now.net, &old) : NULL,
    };
    RuleResult result = rules_run(&input, arena);
    if (now.facts)
        facts_close(now.facts);
    if (old.facts)
        facts_close(old.facts);
    arena_free(&nets);
    result.findings = without_explained_losses(arena, result.findings);
    return result;
}

static int compare_ids(const void *left, const void *right)
{
    return strcmp(((const Mention *)left)->node->id, ((const Mention *)right)->node->id);
}

const char *lint_summary(Arena *arena, Findings findings)
{
    Text text = {0};
    EACH (finding, findings) {
        text_format(&text, "%s%s", text.length > 0 ? " " : "", finding->rule);
        size_t count = finding->by_example ? 0 : finding->elements.count;
        if (count == 0)
            continue;
        Mention *sorted = ARENA_COPY(arena, Mention, finding->elements.items, count);
        qsort(sorted, count, sizeof(Mention), compare_ids);
        for (size_t i = 0; i < count; i++)
            text_format(&text, "%c%s", i == 0 ? '(' : ' ', sorted[i].node->id);
        text_add_char(&text, ')');
    }
    return text_finish(&text, arena);
}

bool lint_gives(const char *summary, LintCase test)
{
    Arena arena = {0};
    const char *found = lint_summary(&arena, lint(&arena, test).findings);
    bool same = strcmp(found, summary) == 0;
    if (!same)
        print_error("expected \"%s\", found \"%s\"\n", summary, found);
    arena_free(&arena);
    return same;
}

bool lint_says(const char *words, LintCase test)
{
    Arena arena = {0};
    Findings findings = lint(&arena, test).findings;
    Text text = {0};
    if (findings.count > 0) {
        const Finding *first = &findings.items[0];
        text_format(&text, "%s\n%s\n", first->message, first->location.label ? first->location.label : "");
        EACH (note, first->notes)
            text_format(&text, "%s\n", *note);
        text_add(&text, first->help ? first->help : "");
    }
    bool said = strstr(text_string(&text), words) != NULL;
    if (!said)
        print_error("\"%s\" is not in:\n%s\n", words, text_string(&text));
    text_free(&text);
    arena_free(&arena);
    return said;
}
