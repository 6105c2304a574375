/* The parts of a review that come from a subject itself. */
#include "check/subject.h"
#include "review/excerpt.h"

const Answer answer_unread = {.why = "the time ran out while the file was read", .timed_out = true};

FileReview subject_review(Arena *arena, const Subject *subject, const Level *levels)
{
    const ModelFile *file = subject->file;
    FileReview review = {.path = arena_text(arena, subject->path), .format = file->format, .outcome = FILE_READ};
    review.expect_suffix = arena_text(arena, subject->expect_suffix);
    if (file->status == READ_TIMED_OUT) {
        review.outcome = FILE_TIMED_OUT;
        review.timed_out = true;
        ARENA_PUSH(arena, review.nets, (NetReview){.id = "", .name = "", .timed_out = true});
        return review;
    }
    if (subject->model_missing && !subject->expect_bytes.data && subject->expect_problems.count == 0) {
        review.outcome = FILE_DELETED;
        return review;
    }
    if (file->status != READ_MODELS)
        review.outcome = FILE_UNREADABLE;
    else if (subject->expect_problems.count == 0)
        return review;
    RuleInput input = subject_rule_input(arena, subject, NULL, levels);
    RuleResult result = rules_run(&input, arena);
    EACH (finding, result.findings) {
        /* Otherwise any syntax error would pass for the one that the base had. */
        finding->subject = finding->subject ? finding->subject : finding->message;
        ARENA_PUSH(arena, review.entries, (Entry){.finding = *finding, .net = NO_INDEX});
    }
    return review;
}

static int by_position(const void *left, const void *right)
{
    const Finding *a = &((const Entry *)left)->finding;
    const Finding *b = &((const Entry *)right)->finding;
    int order = location_compare(&a->location, &b->location);
    if (order == 0)
        order = (int)b->level - (int)a->level;
    if (order == 0)
        order = strcmp(a->rule, b->rule);
    return order ? order : strcmp(a->message, b->message);
}

void subject_finish_review(Arena *arena, const Subject *subject, FileReview *review)
{
    if (review->entries.count > 1)
        qsort(review->entries.items, review->entries.count, sizeof(Entry), by_position);
    excerpts_fill(arena, &review->entries, subject->file->source, subject->expectations);
}

Results results_of_facts(Arena *arena, const Net *net, Facts *facts, FactSet wanted)
{
    for (FactId fact = 0; facts && fact < FACT_COUNT; fact++) {
        if (wanted & FACT_BIT(fact))
            facts_want_fact(facts, fact);
    }
    Results results = {0};
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if (!(wanted & FACT_BIT(fact)))
            continue;
        const Answer *answer = facts ? facts_fact(facts, fact) : &answer_unread;
        ARENA_PUSH(arena, results, result_of(arena, net, fact_info(fact)->name, answer));
    }
    return results;
}
