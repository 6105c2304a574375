/* The rules' manuals: their form, their examples, and docs/rules.md, which is made from them. */
#include "base/text.h"
#include "support/lint.h"
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

static const char page_path[] = DOCS "/rules.md";
static const char generated_from[] = "<!-- The rest is made from the rules' own manuals: run ./dev refresh. -->\n";

static const char *between(Arena *arena, const char *text, const char *opening, const char *closing)
{
    const char *start = strstr(text, opening);
    if (!start)
        return NULL;
    start += strlen(opening);
    const char *end = strstr(start, closing);
    assert_non_null(end);
    return arena_slice(arena, start, (size_t)(end - start));
}

/* A manual gives each part of a sketch a line of its own. */
static const char *sketch_between(Arena *arena, const char *text, const char *opening)
{
    char *sketch = arena_text(arena, strstr(text, opening) ? between(arena, text, opening, "\n```") : "");
    for (char *end = strchr(sketch, '\n'); end; end = strchr(end, '\n'))
        *end = ';';
    return sketch[0] ? sketch : NULL;
}

static Findings run_example(Arena *arena, const Rule *rule, const char *example)
{
    assert_non_null(example);
    const char *sketch = sketch_between(arena, example, "```net\n");
    LintCase test = {
        .net = sketch ? sketch : between(arena, example, "```xml\n", "\n```"),
        .expect = between(arena, example, "```expect\n", "\n```"),
        .base = sketch_between(arena, example, "```net-before\n"),
        .base_expect = between(arena, example, "```expect-before\n", "\n```"),
        .error = rule->level == LEVEL_OFF ? rule->name : NULL,
    };
    if (strstr(example, "```network\n")) {
        test.net = between(arena, example, "```network\n", "\n```");
        test.base = between(arena, example, "```network-before\n", "\n```");
    }
    assert_true(test.net || test.expect);
    return lint(arena, test).findings;
}

static void each_example_does_what_its_manual_says(void **state)
{
    (void)state;
    size_t wrong = 0;
    for (size_t index = 0; index < rule_count(); index++) {
        Arena arena = {0};
        const Rule *rule = rule_at(index);
        Findings bad = run_example(&arena, rule, between(&arena, rule->manual, "\nReported:\n", "\nNot reported:\n"));
        Findings good = run_example(&arena, rule, between(&arena, rule->manual, "\nNot reported:\n", "\n## "));
        bool reported = false;
        EACH (finding, bad)
            reported |= strcmp(finding->rule, rule->name) == 0;
        if (!reported || good.count > 0) {
            print_error("the examples of %s give \"%s\" and \"%s\"\n", rule->name, lint_summary(&arena, bad),
                        lint_summary(&arena, good));
            wrong++;
        }
        arena_free(&arena);
    }
    assert_int_equal(wrong, 0);
}

static void each_rule_has_a_name_a_summary_and_a_full_manual(void **state)
{
    (void)state;
    for (size_t index = 0; index < rule_count(); index++) {
        const Rule *rule = rule_at(index);
        assert_int_equal(rule_find(rule->name), index);
        assert_int_equal(strspn(rule->name, "abcdefghijklmnopqrstuvwxyz-"), strlen(rule->name));
        assert_in_range(strlen(rule->summary), 10, 80);
        assert_ptr_equal(strstr(rule->manual, "## What it finds\n"), rule->manual);
        assert_non_null(strstr(rule->manual, "\n## Why it matters\n"));
        assert_non_null(strstr(rule->manual, "\n## What to do\n"));
    }
}

static void write_reference(Text *page)
{
    static const char *const levels[] = {
        [LEVEL_OFF] = "off", [LEVEL_NOTE] = "note", [LEVEL_WARNING] = "warning", [LEVEL_ERROR] = "error"};
    text_add(page, "\n## All rules\n\n| Rule | Level | When |\n|---|---|---|\n");
    for (size_t index = 0; index < rule_count(); index++) {
        const Rule *rule = rule_at(index);
        text_format(page, "| [`%s`](#%s) | %s | %s |\n", rule->name, rule->name, levels[rule->level], rule->summary);
    }
    for (size_t index = 0; index < rule_count(); index++) {
        const char *manual = rule_at(index)->manual;
        text_format(page, "\n## %s\n\n", rule_at(index)->name);
        for (const char *next = manual; *next; next++) {
            if (*next == '#' && (next == manual || next[-1] == '\n'))
                text_add_char(page, '#');
            text_add_char(page, *next);
        }
    }
}

static void the_page_of_rules_is_current(void **state)
{
    (void)state;
    Text stored = {0};
    FILE *file = fopen(page_path, "r");
    assert_non_null(file);
    for (int byte = fgetc(file); byte != EOF; byte = fgetc(file))
        text_add_char(&stored, (char)byte);
    assert_int_equal(fclose(file), 0);
    const char *marker = strstr(text_string(&stored), generated_from);
    assert_non_null(marker);

    Text page = {0};
    text_add_bytes(&page, stored.bytes, (size_t)(marker - stored.bytes) + strlen(generated_from));
    write_reference(&page);
    if (getenv("REFRESH")) {
        file = fopen(page_path, "w");
        assert_non_null(file);
        assert_int_not_equal(fputs(page.bytes, file), EOF);
        assert_int_equal(fclose(file), 0);
    } else if (strcmp(text_string(&page), text_string(&stored)) != 0) {
        fail_msg("%s is out of date: run ./dev refresh", page_path);
    }
    text_free(&page);
    text_free(&stored);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_example_does_what_its_manual_says),
        cmocka_unit_test(each_rule_has_a_name_a_summary_and_a_full_manual),
        cmocka_unit_test(the_page_of_rules_is_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
