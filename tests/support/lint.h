/* Runs all rules on a sketch, so that a rule's test case costs one line. */
#pragma once

#include "rules/rules.h"

/* Any field may be null. */
typedef struct {
    const char *net; /* a sketch, XML, or a file of several lines; with none, `expect` stands beside no model */
    const char *expect;
    const char *base; /* nodes are matched by id */
    const char *base_expect;
    const char *off;   /* the name of a rule to switch off */
    const char *error; /* the name of a rule to raise to an error */
    Ticks ticks;       /* the budget for `net`, or 0 for the default */
} LintCase;

/* The nets are freed before this returns. A `property-lost` finding is left out where another gives its cause. */
RuleResult lint(Arena *arena, LintCase test);

/* The findings' rules, with the ids that identify each in brackets: "isolated-node(p) deadlock". */
const char *lint_summary(Arena *arena, Findings findings);

bool lint_gives(const char *summary, LintCase test);
/* Whether the first finding's message, label, notes or help contains these words. */
bool lint_says(const char *words, LintCase test);

#define assert_finds(summary, ...) assert_true(lint_gives(summary, (LintCase){.net = __VA_ARGS__}))
#define assert_quiet(...) assert_finds("", __VA_ARGS__)
#define assert_says(words, ...) assert_true(lint_says(words, (LintCase){.net = __VA_ARGS__}))
