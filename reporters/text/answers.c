/* The verdicts of `info` and `query`. */
#include "base/escape.h"
#include "model/wording.h"
#include "reporters/remarks.h"
#include "reporters/text/page.h"

#include <inttypes.h>
#include <string.h>

enum {
    NAME_COLUMNS = 21,
    VERDICT_COLUMNS = 9,
    MOST_ELEMENTS = 3,
    LONGEST_NAME = 40,
};

static Ink verdict_ink(Verdict verdict, Ink when_it_fails)
{
    if (verdict == VERDICT_UNKNOWN)
        return INK_YELLOW;
    return verdict == VERDICT_HOLDS ? INK_GREEN : when_it_fails;
}

static void add_remark(Page *page, size_t indent, Remark remark)
{
    page_pad(page, indent);
    page_format(page, INK_PLAIN, "%s: %s", remark.label, remark.text);
    page_end_line(page);
}

static void add_witness(Page *page, size_t indent, const Trace *trace)
{
    Remarks remarks = remarks_of_trace(&page->arena, trace, trace && trace->has_levels ? "state" : "marking");
    EACH (remark, remarks)
        add_remark(page, indent, *remark);
}

static void add_elements(Page *page, const Result *result)
{
    for (size_t i = 0; i < result->elements.count && i < MOST_ELEMENTS; i++) {
        const char *name = shortened(&page->arena, result->elements.items[i].node->name, LONGEST_NAME);
        page_format(page, INK_PLAIN, "%s`%s`", i == 0 ? "at " : ", ", name);
    }
    if (result->elements.count > MOST_ELEMENTS)
        page_format(page, INK_PLAIN, " and %zu more", result->elements.count - MOST_ELEMENTS);
}

static void add_fact(Page *page, const Result *result, FactGroup group)
{
    const char *verdict = verdict_name(result->verdict);
    page_format(page, INK_PLAIN, "  %-*s", NAME_COLUMNS, result->question);
    /* A fact that fails is no fault, so it gets no alarming colour. */
    page_write(page, verdict_ink(result->verdict, INK_STRONG), verdict);
    bool names_elements = result->verdict == VERDICT_FAILS && result->elements.count > 0;
    bool names_method = group == GROUP_BEHAVIOUR && result->method;
    if (names_elements || names_method || result->verdict == VERDICT_UNKNOWN)
        page_pad(page, VERDICT_COLUMNS - strlen(verdict));
    if (result->verdict == VERDICT_UNKNOWN)
        page_write(page, INK_PLAIN, result->why);
    if (names_elements)
        add_elements(page, result);
    if (names_method)
        page_format(page, INK_PLAIN, "%s(%s)", names_elements ? " " : "", result->method);
    page_end_line(page);
    if (page->options->why && result->verdict != VERDICT_UNKNOWN) {
        add_remark(page, 6, (Remark){"why", result->why, false});
        add_witness(page, 6, result->trace);
    }
}

static void add_heading(Page *page, const FileReview *file, const NetReview *net)
{
    page_blank_line(page);
    page_write(page, INK_STRONG, page_path(page, file->path));
    if (file->outcome == FILE_READ) {
        page_format(page, INK_PLAIN, ": %s net", file->format);
        if (*net->name)
            page_format(page, INK_PLAIN, " `%s`", shortened(&page->arena, net->name, LONGEST_NAME));
        page_format(page, INK_PLAIN, " with %zu place%s, %zu transition%s and %zu arc%s", net->places,
                    word_plural(net->places), net->transitions, word_plural(net->transitions), net->arcs,
                    word_plural(net->arcs));
    }
    page_end_line(page);
}

static void add_unmodelled(Page *page, const NetReview *net)
{
    for (size_t i = 0; i < net->unmodelled.count; i++)
        page_format(page, INK_PLAIN, "%s%s", i == 0 ? "The verdicts leave out: " : ", ", net->unmodelled.items[i]);
    if (net->unmodelled.count > 0)
        page_end_line(page);
}

void page_add_facts(Page *page, const FileReview *file, const NetReview *net)
{
    static const char *const titles[] = {
        [GROUP_BEHAVIOUR] = "Behaviour", [GROUP_COMMON_CLASS] = "Classes", [GROUP_PAPER_CLASS] = "Further classes"};
    add_heading(page, file, net);
    add_unmodelled(page, net);
    const char *title = NULL;
    EACH (result, net->facts) {
        FactId fact = FACT_SAFE;
        FactGroup group = fact_find(&fact, result->question) ? fact_info(fact)->group : GROUP_BEHAVIOUR;
        if (title != titles[group]) {
            title = titles[group];
            page_blank_line(page);
            page_write(page, INK_STRONG, title);
            page_end_line(page);
        }
        add_fact(page, result, group);
    }
    if (net->conflicts)
        page_add_conflicts(page, net->conflicts);
}

static void add_result(Page *page, const Result *result)
{
    const char *verdict = verdict_name(result->verdict);
    page_write(page, verdict_ink(result->verdict, INK_RED), verdict);
    page_pad(page, VERDICT_COLUMNS - strlen(verdict));
    page_write(page, INK_STRONG, result->question);
    if (result->has_bound && result->unbounded)
        page_write(page, INK_STRONG, ": unbounded");
    else if (result->has_bound)
        page_format(page, INK_STRONG, ": %" PRId64, result->bound);
    if (result->method)
        page_format(page, INK_PLAIN, "  (%s)", result->method);
    page_end_line(page);
    if (page->options->why || result->verdict != VERDICT_HOLDS || result->log || result->listed ||
        result->valuation.list.count > 0)
        add_remark(page, VERDICT_COLUMNS, (Remark){"why", result->why, false});
    add_witness(page, VERDICT_COLUMNS, result->trace);
    Remarks listed = remarks_of_lists(&page->arena, result);
    EACH (remark, listed)
        add_remark(page, VERDICT_COLUMNS, *remark);
}

void page_add_results(Page *page, const Review *review)
{
    EACH (result, review->results)
        add_result(page, result);
    EACH (file, review->files) {
        EACH (net, file->nets)
            add_unmodelled(page, net);
    }
}
