#include "analysis/hitting/sorts.h"

#include "base/memory.h"

/* What one move does in one sort. */
typedef struct {
    Index move; /* that the rest is about, counted from 1 */
    Index needed;
    Index given;
    bool taken;
} Use;

typedef struct {
    Arena *arena;
    Sorts *sorts;
    Index first_empty; /* the empty level of sort 0, or NO_INDEX */
    Use *uses;         /* for each sort */
    IndexVec used;
} Reader;

static bool has_sort(const Reader *reader, Index place)
{
    return reader->sorts->sort_of[place] != NO_INDEX;
}

static Use *use_of(Reader *reader, Index move, Index place)
{
    Index sort = reader->sorts->sort_of[place];
    if (reader->uses[sort].move != move + 1) {
        reader->uses[sort] = (Use){move + 1, NO_INDEX, NO_INDEX, false};
        VEC_PUSH(reader->used, sort);
    }
    return &reader->uses[sort];
}

static bool read_guards(Reader *reader, Index index)
{
    const Sorts *sorts = reader->sorts;
    const Move *move = &sorts->system->moves[index];
    EACH (need, move->needs) {
        if (!has_sort(reader, need->place))
            continue;
        Use *use = use_of(reader, index, need->place);
        if (need->tokens > 1 || use->needed != NO_INDEX)
            return false;
        use->needed = need->place;
    }
    EACH (limit, move->limits) {
        Index sort = sorts->sort_of[limit->place];
        bool is_alone =
            reader->first_empty != NO_INDEX && sort != NO_INDEX && graph_successors(&sorts->levels, sort).count == 2;
        if (limit->tokens <= bag_tokens(move->needs, limit->place))
            return false;
        if (is_alone && limit->tokens == 1)
            use_of(reader, index, limit->place)->needed = reader->first_empty + sort;
    }
    return true;
}

static bool read_changes(Reader *reader, Index index)
{
    const Move *move = &reader->sorts->system->moves[index];
    EACH (change, move->changes) {
        if (!has_sort(reader, change->place))
            continue;
        Use *use = use_of(reader, index, change->place);
        if (change->tokens > 0 && (change->tokens > 1 || use->given != NO_INDEX))
            return false;
        if (change->tokens > 0)
            use->given = change->place;
        else
            use->taken = true;
    }
    EACH (sort, reader->used) {
        const Use *use = &reader->uses[*sort];
        bool stays_marked = use->needed < reader->sorts->system->place_count && !use->taken;
        if (use->given != NO_INDEX && stays_marked)
            return false;
    }
    return true;
}

static Step step_of(Reader *reader, Index move)
{
    reader->used.count = 0;
    if (!read_guards(reader, move) || !read_changes(reader, move))
        return (Step){.impossible = true};
    size_t count = reader->used.count;
    Index *levels = ARENA_NEW(reader->arena, Index, 2 * count);
    size_t moved = 0;
    size_t first_test = count;
    EACH (sort, reader->used) {
        const Use *use = &reader->uses[*sort];
        Index empty = reader->first_empty + *sort;
        if (!use->taken && use->given == NO_INDEX) {
            levels[--first_test] = use->needed;
            continue;
        }
        levels[moved] = use->taken ? use->needed : empty;
        levels[count + moved++] = use->given == NO_INDEX ? empty : use->given;
    }
    return (Step){{levels, count}, {levels + count, moved}, false};
}

static void group_levels(Reader *reader, const Index *place_sorts, size_t sort_count)
{
    Sorts *sorts = reader->sorts;
    size_t place_count = sorts->system->place_count;
    Index *sort_of = ARENA_NEW(reader->arena, Index, sorts->level_count);
    Index *start = ARENA_NEW(reader->arena, Index, sort_count);
    GraphEdges edges = {0};
    for (size_t level = sorts->level_count; level-- > 0;) {
        sort_of[level] = level < place_count ? place_sorts[level] : (Index)(level - place_count);
        if (sort_of[level] != NO_INDEX && (level >= place_count || sorts->system->initial[level] > 0))
            start[sort_of[level]] = (Index)level;
    }
    for (Index level = 0; level < sorts->level_count; level++) {
        if (sort_of[level] != NO_INDEX)
            VEC_PUSH(edges, (GraphEdge){sort_of[level], level});
    }
    sorts->sort_of = sort_of;
    sorts->start = start;
    sorts->levels = graph_of(reader->arena, sort_count, &edges);
    VEC_FREE(edges);
}

static Graph index_moves(Arena *arena, const Sorts *sorts, bool by_results)
{
    GraphEdges edges = {0};
    for (Index move = 0; move < sorts->system->move_count; move++) {
        IndexList levels = by_results ? sorts->steps[move].results : sorts->steps[move].needs;
        EACH (level, levels)
            VEC_PUSH(edges, (GraphEdge){*level, move});
    }
    Graph graph = graph_of(arena, sorts->level_count, &edges);
    VEC_FREE(edges);
    return graph;
}

const Sorts *sorts_of(Arena *arena, const System *system, const Index *sort_of, bool may_be_empty)
{
    size_t sort_count = 0;
    for (size_t place = 0; place < system->place_count; place++) {
        if (sort_of[place] != NO_INDEX && sort_of[place] >= sort_count)
            sort_count = sort_of[place] + (size_t)1;
    }
    Sorts *sorts = ARENA_NEW(arena, Sorts, 1);
    *sorts = (Sorts){.system = system, .level_count = system->place_count + (may_be_empty ? sort_count : 0)};
    Reader reader = {.arena = arena, .sorts = sorts, .uses = NEW(Use, sort_count)};
    reader.first_empty = may_be_empty ? (Index)system->place_count : NO_INDEX;
    group_levels(&reader, sort_of, sort_count);
    Step *steps = ARENA_NEW(arena, Step, system->move_count);
    for (Index move = 0; move < system->move_count; move++)
        steps[move] = step_of(&reader, move);
    sorts->steps = steps;
    sorts->needers = index_moves(arena, sorts, false);
    sorts->enterers = index_moves(arena, sorts, true);
    VEC_FREE(reader.used);
    free(reader.uses);
    return sorts;
}

Ticks sorts_pass_ticks(const Sorts *sorts)
{
    return 100 + 4 * sorts->system->size;
}

Sum sorts_sum(const Sorts *sorts, Index sort, Terms *terms)
{
    IndexList levels = graph_successors(&sorts->levels, sort);
    terms->count = 0;
    EACH (level, levels)
        VEC_PUSH(*terms, (Term){*level, 1});
    return (Sum){terms->items, terms->count};
}
