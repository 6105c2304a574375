#include "review/fingerprint.h"

#include "base/hash.h"
#include "base/memory.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    uint64_t identity;
    uint64_t ids; /* orders the findings whose elements have the same display names */
    size_t index;
} Print;

static uint64_t add_text(uint64_t hash, const char *text)
{
    return hash_combine(hash, text ? hash_bytes(text, strlen(text)) : 0);
}

static Print print_of(const FileReview *file, size_t index)
{
    const Entry *entry = &file->entries.items[index];
    const Finding *finding = &entry->finding;
    /* Sums, so that the order of the elements does not count. */
    uint64_t names = 0;
    uint64_t ids = 0;
    for (size_t i = 0; !finding->by_example && i < finding->elements.count; i++) {
        const Mention *mention = &finding->elements.items[i];
        names += hash_mix(add_text(mention->element.kind, mention->node->name));
        ids += hash_mix(add_text(mention->element.kind, mention->node->id));
    }
    uint64_t identity = add_text(add_text(add_text(names, file->path), finding->rule), finding->subject);
    if (entry->net != NO_INDEX && file->nets.count > 1)
        identity = add_text(identity, file->nets.items[entry->net].id);
    return (Print){identity, ids, index};
}

static int by_identity(const void *left, const void *right)
{
    const Print *a = left;
    const Print *b = right;
    if (a->identity != b->identity)
        return a->identity < b->identity ? -1 : 1;
    if (a->ids != b->ids)
        return a->ids < b->ids ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

void fingerprints_assign(Arena *arena, FileReview *file)
{
    size_t count = file->entries.count;
    Print *prints = NEW(Print, count);
    for (size_t i = 0; i < count; i++)
        prints[i] = print_of(file, i);
    qsort(prints, count, sizeof *prints, by_identity);
    uint64_t repeat = 0;
    for (size_t i = 0; i < count; i++) {
        repeat = i > 0 && prints[i].identity == prints[i - 1].identity ? repeat + 1 : 0;
        uint64_t value = hash_mix(hash_combine(prints[i].identity, repeat));
        file->entries.items[prints[i].index].fingerprint = arena_format(arena, "%016" PRIx64, value);
    }
    free(prints);
}
