#include "review/judge.h"

#include "base/name_map.h"

/* What both sides have under one key: a rule and a subject, with or without an element. */
typedef struct {
    Level level_before;
    size_t count_before;
    size_t count_now;
} Record;

typedef struct {
    const Precedent *precedent;
    RuleFamily family_of;
    NameMap keys;
    VEC(Record) records;
    Arena scratch;
} Judge;

static size_t identifying_count(const Finding *finding)
{
    return finding->by_example ? 0 : finding->elements.count;
}

static Record *record_for(Judge *judge, const Finding *finding, const Element *element)
{
    const char *key =
        arena_format(&judge->scratch, "%s %d %u %s", judge->family_of(finding->rule), element ? (int)element->kind : -1,
                     element ? element->index : 0, finding->subject ? finding->subject : "");
    Index found = name_map_add(&judge->keys, key, (Index)judge->records.count);
    if (found != NO_INDEX)
        return &judge->records.items[found];
    ARENA_PUSH(&judge->scratch, judge->records, (Record){0});
    return &VEC_LAST(judge->records);
}

/* Null for an element that is gone. */
static Record *record_for_old(Judge *judge, const Finding *finding, size_t position)
{
    Element element = finding->elements.items[position].element;
    const Index *map = element.kind == ELEMENT_PLACE ? judge->precedent->places : judge->precedent->transitions;
    element.index = map ? map[element.index] : NO_INDEX;
    return element.index == NO_INDEX ? NULL : record_for(judge, finding, &element);
}

static void count_before(Record *record, Level level)
{
    if (!record)
        return;
    record->count_before++;
    record->level_before = level > record->level_before ? level : record->level_before;
}

/* Counts one more finding of now, and tells whether the precedent accounts for it. */
static bool count_now(Judge *judge, const Finding *finding)
{
    Record *whole = record_for(judge, finding, NULL);
    whole->count_now++;
    if (identifying_count(finding) == 0)
        return whole->count_now <= whole->count_before && finding->level <= whole->level_before;
    bool known = true;
    EACH (mention, finding->elements) {
        Record *record = record_for(judge, finding, &mention->element);
        record->count_now++;
        known &= finding->level <= record->level_before;
    }
    return known;
}

static bool remains(Judge *judge, const Finding *old)
{
    if (identifying_count(old) == 0) {
        Record *whole = record_for(judge, old, NULL);
        bool unclaimed = whole->count_now > 0;
        whole->count_now -= unclaimed;
        return unclaimed;
    }
    for (size_t i = 0; i < old->elements.count; i++) {
        const Record *record = record_for_old(judge, old, i);
        if (record && record->count_now > 0)
            return true;
    }
    return false;
}

void judge_entries(Entries *entries, Arena *arena, const Precedent *precedent, Index net, RuleFamily family_of)
{
    Judge judge = {.precedent = precedent, .family_of = family_of};
    EACH (old, precedent->findings) {
        count_before(record_for(&judge, old, NULL), old->level);
        for (size_t i = 0; i < identifying_count(old); i++)
            count_before(record_for_old(&judge, old, i), old->level);
    }
    EACH (entry, *entries)
        entry->state = count_now(&judge, &entry->finding) ? STATE_EXISTING : STATE_NEW;
    EACH (old, precedent->findings) {
        if (!old->covered_by && !remains(&judge, old))
            ARENA_PUSH(arena, *entries, (Entry){.finding = *old, .net = net, .state = STATE_FIXED});
    }
    name_map_free(&judge.keys);
    arena_free(&judge.scratch);
}
