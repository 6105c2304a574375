#include "model/colour/sort.h"

#include "base/checked.h"

enum {
    MOST_PARTS = 1000,
};

Colours *colours_new(Arena *arena)
{
    Colours *colours = ARENA_NEW(arena, Colours, 1);
    sort_add_colour(arena, sort_new(arena, colours, SORT_DOT, "dot"), "dot");
    return colours;
}

Sort *sort_new(Arena *arena, Colours *colours, SortKind kind, const char *name)
{
    Sort *sort = ARENA_NEW(arena, Sort, 1);
    *sort = (Sort){.kind = kind, .name = name, .number = (Index)colours->sorts.count};
    ARENA_PUSH(arena, sort->parts, sort);
    ARENA_PUSH(arena, colours->sorts, sort);
    return sort;
}

void sort_add_colour(Arena *arena, Sort *sort, const char *name)
{
    ARENA_PUSH(arena, sort->runs, (ColourRun){.first = sort->size, .name = name});
    sort->size++;
}

bool sort_add_numbered(Arena *arena, Sort *sort, const char *prefix, int64_t low, int64_t high)
{
    int64_t gap = 0;
    if (!checked_add(&gap, high, -low) || gap >= TOKENS_LIMIT - sort->size)
        return false;
    ARENA_PUSH(arena, sort->runs, (ColourRun){sort->size, prefix, true, low});
    sort->size += gap + 1;
    return true;
}

const Sort *sort_product(Arena *arena, const char *name, const Sort *const *parts, size_t count)
{
    if (count == 1)
        return parts[0];
    Sort *product = ARENA_NEW(arena, Sort, 1);
    *product = (Sort){.kind = SORT_PRODUCT, .name = name, .size = 1, .number = NO_INDEX};
    for (size_t i = 0; i < count; i++) {
        if (!checked_mul(&product->size, product->size, parts[i]->size) || product->size > TOKENS_LIMIT ||
            product->parts.count + parts[i]->parts.count > MOST_PARTS)
            return NULL;
        EACH (part, parts[i]->parts)
            ARENA_PUSH(arena, product->parts, *part);
    }
    if (name)
        return product;
    Text text = {0};
    EACH (part, product->parts) {
        text_add(&text, text.length > 0 ? " * " : "");
        text_add(&text, (*part)->name);
    }
    product->name = text_finish(&text, arena);
    return product;
}

bool sorts_equal(const Sort *a, const Sort *b)
{
    if (a->parts.count != b->parts.count)
        return false;
    for (size_t i = 0; i < a->parts.count; i++) {
        if (a->parts.items[i] != b->parts.items[i])
            return false;
    }
    return true;
}

static const ColourRun *run_of(const Sort *sort, Colour colour)
{
    size_t low = 0;
    size_t high = sort->runs.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (sort->runs.items[middle].first <= colour)
            low = middle;
        else
            high = middle;
    }
    return &sort->runs.items[low];
}

/* An unfolding names every node, and printf would take most of that time. */
static void write_number(Text *out, int64_t number)
{
    char digits[24];
    size_t start = sizeof(digits);
    for (int64_t rest = number < 0 ? -number : number; rest > 0 || start == sizeof(digits); rest /= 10)
        digits[--start] = (char)('0' + rest % 10);
    if (number < 0)
        digits[--start] = '-';
    text_add_bytes(out, digits + start, sizeof(digits) - start);
}

void colour_write(Text *out, const Sort *sort, Colour colour)
{
    int64_t stride = sort->size;
    EACH (part, sort->parts) {
        stride /= (*part)->size;
        Colour own = colour / stride % (*part)->size;
        const ColourRun *run = run_of(*part, own);
        if (part != sort->parts.items)
            text_add(out, ", ");
        text_add(out, run->name);
        if (run->numbered)
            write_number(out, run->number + (own - run->first));
    }
}

static void write_colours(Text *out, const Sort *sort)
{
    text_add_char(out, '{');
    for (size_t i = 0; i < sort->runs.count; i++) {
        Colour first = sort->runs.items[i].first;
        Colour end = i + 1 < sort->runs.count ? sort->runs.items[i + 1].first : sort->size;
        text_add(out, i > 0 ? ", " : "");
        colour_write(out, sort, first);
        if (end - first > 1) {
            text_add(out, "..");
            colour_write(out, sort, end - 1);
        }
    }
    text_add_char(out, '}');
}

void sort_write(Text *out, const Sort *sort)
{
    text_add(out, sort->name);
    if (sort->kind == SORT_DOT)
        return;
    EACH (part, sort->parts) {
        text_add(out, part == sort->parts.items ? " = " : " * ");
        write_colours(out, *part);
    }
}
