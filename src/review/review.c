#include "review/review.h"

#include "review/log_summary.h"

#include <string.h>

Result result_of(Arena *arena, const Net *net, const char *question, const Answer *answer)
{
    Result result = {
        .question = arena_text(arena, question),
        .verdict = answer->verdict,
        .method = answer->method ? arena_text(arena, answer->method) : NULL,
        .why = arena_text(arena, answer->why),
        .trace = answer->witness ? trace_of(arena, net, answer->witness) : NULL,
        .log = log_summary_of(arena, answer),
        .listed = answer->listing ? network_listed(arena, net, answer->listing) : NULL,
        .valuation = valuation_copied(arena, answer->valuation),
        .unbounded = answer->unbounded,
        .bound = answer->bound,
        .timed_out = answer->timed_out,
    };
    Finding mentions = {0};
    EACH (element, answer->elements)
        finding_add_element(&mentions, arena, net, *element);
    EACH (mention, mentions.elements)
        ARENA_PUSH(arena, result.elements, *mention);
    return result;
}

NetReview net_review_of(Arena *arena, const Net *net)
{
    NetReview review = {
        .id = arena_text(arena, net->node.id ? net->node.id : ""),
        .name = arena_text(arena, net->node.name ? net->node.name : ""),
        .places = net->places.count,
        .transitions = net->transitions.count,
        .arcs = net->arcs.count,
        .hidden = net_hidden_by(net) != NULL,
    };
    EACH (feature, net->unmodelled) {
        /* The verdicts on an open net are about all values of its parameters, so they leave none out. */
        if (!feature_is_openness(feature))
            ARENA_PUSH(arena, review.unmodelled, arena_text(arena, feature->what));
    }
    return review;
}

const char *level_name(Level level)
{
    static const char *const names[] = {
        [LEVEL_OFF] = "off", [LEVEL_NOTE] = "note", [LEVEL_WARNING] = "warning", [LEVEL_ERROR] = "error"};
    return names[level];
}

bool level_find(Level *level, const char *name)
{
    for (Level candidate = LEVEL_OFF; candidate <= LEVEL_ERROR; candidate++) {
        if (strcmp(level_name(candidate), name) == 0) {
            *level = candidate;
            return true;
        }
    }
    return false;
}

bool threshold_find(Level *level, const char *name)
{
    const char *off = level_name(LEVEL_OFF);
    return strcmp(name, off) != 0 && level_find(level, strcmp(name, "never") == 0 ? off : name);
}

Span span_or_start(Span at)
{
    return at.line == 0 ? (Span){1, 1, 0} : (Span){at.line, at.column ? at.column : 1, at.width};
}

int location_compare(const Location *a, const Location *b)
{
    if (a->file != b->file)
        return a->file < b->file ? -1 : 1;
    if (a->at.line != b->at.line)
        return a->at.line < b->at.line ? -1 : 1;
    return (a->at.column > b->at.column) - (a->at.column < b->at.column);
}

bool entry_is_current(const Entry *entry)
{
    return entry->state == STATE_NONE || entry->state == STATE_NEW;
}

bool entry_fails(const Entry *entry, Level fail_on)
{
    return fail_on != LEVEL_OFF && entry_is_current(entry) && entry->finding.level >= fail_on;
}

const char *state_name(FindingState state)
{
    static const char *const names[] = {
        [STATE_NONE] = NULL, [STATE_NEW] = "new", [STATE_EXISTING] = "existing", [STATE_FIXED] = "fixed"};
    return names[state];
}

const char *entry_path(Arena *arena, const FileReview *file, const Entry *entry, FileRole role)
{
    const char *model = entry->state == STATE_FIXED && file->old_path ? file->old_path : file->path;
    const char *suffix = file->expect_suffix ? file->expect_suffix : EXPECT_SUFFIX;
    return role == IN_MODEL ? model : arena_format(arena, "%s%s", model, suffix);
}

Tally review_tally(const Review *review)
{
    Tally tally = {0};
    EACH (file, review->files) {
        tally.models += file->nets.count;
        tally.deleted += file->outcome == FILE_DELETED;
        tally.unreadable += file->outcome == FILE_UNREADABLE;
        EACH (entry, file->entries) {
            tally.at_level[entry->finding.level] += entry_is_current(entry);
            tally.existing += entry->state == STATE_EXISTING;
            tally.fixed += entry->state == STATE_FIXED;
            tally.failing += entry_fails(entry, review->fail_on);
        }
    }
    return tally;
}
