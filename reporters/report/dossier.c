#include "reporters/report/dossier.h"

#include "base/memory.h"
#include "base/text.h"
#include "model/wording.h"
#include "reporters/remarks.h"

static bool shifts_property(const FactChange *change, FactShift shift)
{
    return fact_shift(change) == shift && fact_is_property(change->after.question);
}

void sheet_tally(SheetTally *tally, const Sheet *sheet)
{
    EACH (item, sheet->items) {
        tally->at_level[item->entry->finding.level] += entry_is_current(item->entry);
        tally->current += entry_is_current(item->entry);
        tally->fixed += item->entry->state == STATE_FIXED;
    }
    tally->undecided += (sheet->net ? sheet->net->undecided.count : 0) + (sheet->file->outcome == FILE_TIMED_OUT);
    for (size_t i = 0; sheet->change && i < sheet->change->facts.count; i++) {
        const FactChange *change = &sheet->change->facts.items[i];
        tally->lost += shifts_property(change, FACT_LOST);
        tally->gained += shifts_property(change, FACT_GAINED);
        tally->undecided += shifts_property(change, FACT_NO_LONGER_DECIDED);
    }
}

int sheet_urgency(const Sheet *sheet)
{
    SheetTally tally = {0};
    sheet_tally(&tally, sheet);
    const bool signs[] = {tally.at_level[LEVEL_ERROR],
                          tally.at_level[LEVEL_WARNING],
                          tally.lost,
                          tally.undecided,
                          sheet->change && sheet->change->extent >= EXTENT_MEANING,
                          tally.current};
    int urgency = 0;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        urgency = 2 * urgency + signs[i];
    return urgency;
}

const char *sheet_name(Arena *arena, const Sheet *sheet)
{
    const char *id = sheet->net ? sheet->net->id : sheet->change ? sheet->change->id : NULL;
    bool one_of_several = sheet->file->nets.count > (sheet->net ? 1 : 0);
    return id && one_of_several ? arena_format(arena, "%s (%s)", sheet->file->path, id) : sheet->file->path;
}

const char *sheet_change_in_words(Arena *arena, const Sheet *sheet)
{
    const char *words = sheet->change ? comparison_in_words(arena, sheet->change) : NULL;
    if (sheet->file->outcome == FILE_UNREADABLE)
        words = "cannot be read";
    else if (sheet->problems.count > 0)
        words = "the old version cannot be read";
    if (!words || !sheet->file->old_path)
        return words;
    return arena_format(arena, "%s; renamed from `%s`", words, sheet->file->old_path);
}

const char *levels_in_words(Arena *arena, const SheetTally *tally, const char *adjective)
{
    Strings parts = {0};
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--) {
        size_t count = tally->at_level[level];
        if (count > 0)
            ARENA_PUSH(arena, parts,
                       arena_format(arena, "%zu %s%s%s", count, adjective, level_name(level), word_plural(count)));
    }
    return parts.count > 0 ? words_joined(arena, &parts) : NULL;
}

Strings sheet_properties(Arena *arena, const Sheet *sheet, FactShift shift)
{
    Strings names = {0};
    for (size_t i = 0; sheet->change && i < sheet->change->facts.count; i++) {
        if (shifts_property(&sheet->change->facts.items[i], shift))
            ARENA_PUSH(arena, names, sheet->change->facts.items[i].after.question);
    }
    return names;
}

const char *sheet_undecided(Arena *arena, const Sheet *sheet)
{
    Strings names = sheet_properties(arena, sheet, FACT_NO_LONGER_DECIDED);
    const char *rules = sheet->net ? undecided_in_words(arena, sheet->file, sheet->net) : NULL;
    if (rules)
        ARENA_PUSH(arena, names, rules);
    return names.count > 0 ? words_joined(arena, &names) : NULL;
}

const char *sheet_shift_in_words(Arena *arena, const Sheet *sheet, FactShift shift)
{
    if (shift == FACT_NO_LONGER_DECIDED)
        return sheet_undecided(arena, sheet);
    Strings names = sheet_properties(arena, sheet, shift);
    return names.count > 0 ? words_joined(arena, &names) : NULL;
}

const char *sheet_playback(const Sheet *sheet, const Trace *trace)
{
    EACH (playback, sheet->playbacks) {
        if (playback->trace == trace)
            return playback->json;
    }
    return NULL;
}
