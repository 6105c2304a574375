#include "check/examine.h"

#include "check/net_check.h"
#include "check/net_pairs.h"

static NetPairs pair_nets(Arena *arena, const Examination *examination)
{
    Strings ids = examination->base ? net_ids_of(arena, &examination->base->subject) : (Strings){0};
    for (size_t i = 0; !examination->base && examination->recorded && i < examination->recorded->nets.count; i++)
        ARENA_PUSH(arena, ids, examination->recorded->nets.items[i].id);
    return net_pairs_of(arena, &ids, &examination->now->subject);
}

static bool was_broken(const Examination *examination)
{
    if (examination->base)
        return examination->base->subject.file->status == READ_BROKEN;
    return examination->recorded && examination->recorded->broken;
}

/* To make a file readable is a partial fix, so what comes to light does not block it. A new expectation still does. */
static void judge_without_precedent(const Examination *examination, Entries *entries)
{
    const Subject *now = &examination->now->subject;
    const Bytes *old = examination->base ? &examination->base->subject.expect_bytes : &now->expect_bytes;
    EACH (entry, *entries) {
        bool asked_before = entry->finding.location.file == IN_MODEL || bytes_equal(*old, now->expect_bytes);
        entry->uncovered = was_broken(examination) && asked_before;
        entry->state = entry->uncovered ? STATE_EXISTING : STATE_NEW;
    }
}

static NetOutcome check_net(Arena *arena, const Examination *examination, Index net, Index earlier)
{
    NetCheck check = {arena, examination->now, net, examination->with_facts || examination->record};
    if (earlier != NO_INDEX && examination->base)
        return net_check_against_base(&check, examination->base, earlier);
    if (earlier != NO_INDEX)
        return net_check_against_record(&check, &examination->recorded->nets.items[earlier]);
    NetOutcome outcome = net_check_alone(&check);
    if (examination->compares)
        judge_without_precedent(examination, &outcome.entries);
    return outcome;
}

static bool has_new_cause(const Entries *entries, const Finding *lost)
{
    EACH (other, *entries) {
        if (other->state == STATE_NEW && !other->finding.covered_by && rules_same_cause(lost, &other->finding))
            return true;
    }
    return false;
}

/* An effect is left to its cause, unless the effect alone is new: then nothing else would tell of it. */
static void add_shown(FileReview *review, Arena *arena, const Entries *entries)
{
    Level worst_new = LEVEL_OFF;
    EACH (entry, *entries) {
        if (entry->state == STATE_NEW && !entry->finding.covered_by && entry->finding.level > worst_new)
            worst_new = entry->finding.level;
    }
    EACH (entry, *entries) {
        const Finding *finding = &entry->finding;
        bool is_new = entry->state == STATE_NEW;
        if (finding->covered_by && (!is_new || finding->level <= worst_new))
            continue;
        /* Only what has no elements of its own can be such an effect, which keeps this linear. */
        if (!is_new || !finding->by_example || !has_new_cause(entries, finding))
            ARENA_PUSH(arena, review->entries, *entry);
    }
}

static void add_fixed_of_removed_net(FileReview *review, Arena *arena, const Examination *examination, Index old)
{
    Findings findings = {0};
    if (examination->base) {
        NetOutcome before = net_check_alone(&(NetCheck){arena, examination->base, old, false});
        findings = findings_of(arena, &before.entries);
        review->timed_out |= before.review.timed_out;
    } else {
        findings = examination->recorded->nets.items[old].findings;
    }
    NetOutcome nothing = {0};
    judge_under(examination->now, arena, &nothing, &(Precedent){.findings = findings}, NO_INDEX);
    add_shown(review, arena, &nothing.entries);
}

static void add_deletion(FileReview *review, Arena *arena, const Examination *examination)
{
    const Statements *had = &examination->base->subject.nets.items[0].statements;
    Findings findings = rules_on_deletion(arena, had, examination->now->levels);
    EACH (finding, findings)
        ARENA_PUSH(arena, review->entries, (Entry){.finding = *finding, .net = NO_INDEX, .state = STATE_NEW});
}

static void judge_problems(FileReview *review, Arena *arena, const Examination *examination)
{
    Precedent precedent = {0};
    if (examination->recorded)
        precedent.findings = examination->recorded->problems;
    if (examination->base) {
        FileReview before = subject_review(arena, &examination->base->subject, examination->base->levels);
        precedent.findings = findings_of(arena, &before.entries);
    }
    NetOutcome problems = {.entries = review->entries};
    judge_under(examination->now, arena, &problems, &precedent, NO_INDEX);
    review->entries = problems.entries;
}

static bool is_unused_ignore(const Entry *entry)
{
    return entry->state != STATE_FIXED && strcmp(entry->finding.rule, "unused-ignore") == 0;
}

static uint32_t last_stated_line(const Subject *subject)
{
    uint32_t last = 0;
    EACH (net, subject->nets) {
        EACH (statement, net->statements)
            last = statement->at.line > last ? statement->at.line : last;
    }
    return last;
}

/* An `ignore` is about every net of the file that has its names, and is needed when any of them needs it. */
static void drop_needed_ignores(FileReview *review, Arena *arena, const Subject *subject)
{
    Arena scratch = {0};
    size_t *needing = ARENA_NEW(&scratch, size_t, (size_t)last_stated_line(subject) + 1);
    EACH (net, subject->nets) {
        EACH (statement, net->statements)
            needing[statement->at.line] += statement->kind == STATEMENT_IGNORE;
    }
    EACH (entry, review->entries) {
        if (is_unused_ignore(entry))
            needing[entry->finding.location.at.line]--;
    }
    Entries kept = {0};
    EACH (entry, review->entries) {
        if (!is_unused_ignore(entry) || needing[entry->finding.location.at.line] == 0)
            ARENA_PUSH(arena, kept, *entry);
    }
    review->entries = kept;
    arena_free(&scratch);
}

static void start_record(RecordedFile *record, Arena *arena, const Subject *subject, const FileReview *review)
{
    *record = (RecordedFile){.path = review->path, .broken = subject->file->status == READ_BROKEN};
    record->problems = findings_of(arena, &review->entries);
}

FileReview examine(Arena *arena, const Examination *examination)
{
    const Subject *subject = &examination->now->subject;
    FileReview review = subject_review(arena, subject, examination->now->levels);
    if (examination->record)
        start_record(examination->record, arena, subject, &review);
    if (review.outcome == FILE_TIMED_OUT)
        return review;
    if (examination->compares)
        judge_problems(&review, arena, examination);

    NetPairs pairs = pair_nets(arena, examination);
    for (Index net = 0; net < subject->nets.count; net++) {
        NetOutcome outcome = check_net(arena, examination, net, pairs.earlier[net]);
        if (examination->record) {
            ARENA_PUSH(arena, examination->record->nets,
                       baseline_record(arena, &subject->nets.items[net], &outcome.entries, &outcome.review.facts));
        }
        review.timed_out |= outcome.review.timed_out;
        ARENA_PUSH(arena, review.nets, outcome.review);
        add_shown(&review, arena, &outcome.entries);
    }
    /* What cannot be read now has had nothing fixed. */
    for (Index old = 0; review.outcome != FILE_UNREADABLE && old < pairs.count; old++) {
        if (!pairs.kept[old])
            add_fixed_of_removed_net(&review, arena, examination, old);
    }
    if (review.outcome == FILE_DELETED && examination->base && pairs.count > 0)
        add_deletion(&review, arena, examination);
    if (subject->nets.count > 1)
        drop_needed_ignores(&review, arena, subject);
    subject_finish_review(arena, subject, &review);
    return review;
}
