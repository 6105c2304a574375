/*
 * Identified states (Lorenz, section 2.1). A mark `@s` stands for the prefix of all that comes before it, and what may
 * follow one prefix of a state may follow each of them. So a state becomes a call, which goes on from one of its marks:
 * to the end of that run, or to a later mark and from there as that mark's state does.
 */
#include "base/bits.h"
#include "formats/scenario/text.h"

enum {
    MOST_WORK = 20 * 1000 * 1000,
    MOST_PARTS = 1000 * 1000,
};

/* A part of one run. Its choices are made, as far as they hold marks. What holds no mark is a leaf. */
typedef struct {
    Index part;
    Index parent;
    Index position; /* among the parent's children */
    IndexVec children;
    Index end; /* the nodes below it have the numbers from its own up to this */
} RunNode;

typedef struct {
    Index state;
    Word *prefix; /* of nodes */
} StateMark;

typedef struct {
    Index taken;
    Index count;
} Pick;

typedef struct {
    Scenario *scenario;
    Arena *arena;
    Arena scratch;
    bool *has_mark;           /* for each part that there was at first */
    const bool *may_be_empty; /* the same */
    Index *calls;             /* for each state */
    IndexVec *followers;      /* for each state */
    IndexVec starts;
    VEC(Pick) picks;
    size_t work;

    Arena run_arena;
    size_t next_pick;
    VEC(RunNode) nodes;
    VEC(StateMark) marks;
} Identifier;

static bool is_too_large(const Identifier *identifier)
{
    return identifier->work > MOST_WORK || identifier->scenario->parts.count > MOST_PARTS;
}

static Index add_node(Identifier *identifier, Index number, Index parent, Index position)
{
    const Part *part = &identifier->scenario->parts.items[number];
    if (part->kind == PART_CHOICE && identifier->has_mark[number]) {
        if (identifier->next_pick == identifier->picks.count)
            ARENA_PUSH(&identifier->scratch, identifier->picks, (Pick){0, (Index)part->children.count});
        Index taken = identifier->picks.items[identifier->next_pick++].taken;
        return add_node(identifier, part->children.items[taken], parent, position);
    }
    Index node = (Index)identifier->nodes.count;
    ARENA_PUSH(&identifier->run_arena, identifier->nodes,
               (RunNode){.part = number, .parent = parent, .position = position});
    identifier->work += 20;
    for (Index i = 0; identifier->has_mark[number] && i < part->children.count && !is_too_large(identifier); i++) {
        Index child = add_node(identifier, part->children.items[i], node, i);
        ARENA_PUSH(&identifier->run_arena, identifier->nodes.items[node].children, child);
    }
    identifier->nodes.items[node].end = (Index)identifier->nodes.count;
    return node;
}

static Word *new_set(Identifier *identifier)
{
    identifier->work += identifier->nodes.count;
    return ARENA_NEW(&identifier->run_arena, Word, bits_words(identifier->nodes.count));
}

static const Part *part_of(const Identifier *identifier, Index node)
{
    return &identifier->scenario->parts.items[identifier->nodes.items[node].part];
}

static void add_leaves(const Identifier *identifier, Word *set, Index top)
{
    for (Index node = top; node < identifier->nodes.items[top].end; node++) {
        if (!identifier->has_mark[identifier->nodes.items[node].part])
            bits_add(set, node);
    }
}

static Word *prefix_of(Identifier *identifier, Index mark)
{
    Word *prefix = new_set(identifier);
    for (const RunNode *node = &identifier->nodes.items[mark]; node->parent != NO_INDEX;) {
        const Part *part = part_of(identifier, node->parent);
        const RunNode *parent = &identifier->nodes.items[node->parent];
        const bool *earlier = NULL;
        if (part->kind == PART_ORDER) {
            Graph backwards = graph_reversed(&identifier->run_arena, &part->order);
            earlier = graph_reached(&identifier->run_arena, &backwards, (IndexList){&node->position, 1});
        }
        for (Index i = 0; i < node->position; i++) {
            if (part->kind == PART_SEQUENCE || (earlier && earlier[i]))
                add_leaves(identifier, prefix, parent->children.items[i]);
        }
        node = parent;
    }
    return prefix;
}

/* The leaves in `to` and not in `from`, ordered as in the run. NO_INDEX when there is none. */
static Index segment(Identifier *identifier, Index top, const Word *from, const Word *to)
{
    const RunNode *node = &identifier->nodes.items[top];
    identifier->work++;
    if (node->children.count == 0)
        return bits_has(to, top) && !bits_has(from, top) ? node->part : NO_INDEX;
    Part part = *part_of(identifier, top);
    IndexVec children = {0};
    Index nothing = NO_INDEX;
    EACH (child, node->children) {
        Index kept = segment(identifier, *child, from, to);
        if (kept == NO_INDEX && part.kind == PART_ORDER) {
            if (nothing == NO_INDEX)
                nothing = scenario_add(identifier->scenario, identifier->arena, (Part){.kind = PART_NOTHING});
            kept = nothing;
        }
        if (kept != NO_INDEX)
            ARENA_PUSH(identifier->arena, children, kept);
    }
    if (children.count <= 1)
        return children.count == 1 ? children.items[0] : NO_INDEX;
    part.children = index_list(children);
    return scenario_add(identifier->scenario, identifier->arena, part);
}

/* In some run: what only the first has may be empty there. */
static bool can_be_within(const Identifier *identifier, const Word *first, const Word *second)
{
    for (Index node = 0; node < identifier->nodes.count; node++) {
        if (bits_has(first, node) && !bits_has(second, node) &&
            !identifier->may_be_empty[identifier->nodes.items[node].part])
            return false;
    }
    return true;
}

static void add_followers(Identifier *identifier, IndexVec *followers, const Word *from, const StateMark *own)
{
    Scenario *scenario = identifier->scenario;
    Word *all = new_set(identifier);
    add_leaves(identifier, all, 0);
    Index rest = segment(identifier, 0, from, all);
    if (rest == NO_INDEX)
        rest = scenario_add(scenario, identifier->arena, (Part){.kind = PART_NOTHING});
    ARENA_PUSH(&identifier->scratch, *followers, rest);
    EACH (mark, identifier->marks) {
        identifier->work += identifier->nodes.count / 8;
        if (mark == own || is_too_large(identifier) || !can_be_within(identifier, from, mark->prefix))
            continue;
        Index way = segment(identifier, 0, from, mark->prefix);
        Index call = identifier->calls[mark->state];
        if (way != NO_INDEX)
            call = scenario_append(scenario, identifier->arena, way, call, (Links){0});
        ARENA_PUSH(&identifier->scratch, *followers, call);
    }
}

static void add_run(Identifier *identifier, Index root)
{
    arena_reset(&identifier->run_arena);
    identifier->next_pick = 0;
    identifier->nodes = (__typeof__(identifier->nodes)){0};
    identifier->marks = (__typeof__(identifier->marks)){0};
    add_node(identifier, root, NO_INDEX, 0);
    for (Index node = 0; node < identifier->nodes.count && !is_too_large(identifier); node++) {
        if (part_of(identifier, node)->kind == PART_STATE) {
            StateMark mark = {part_of(identifier, node)->action, prefix_of(identifier, node)};
            ARENA_PUSH(&identifier->run_arena, identifier->marks, mark);
        }
    }
    if (is_too_large(identifier))
        return;
    add_followers(identifier, &identifier->starts, new_set(identifier), NULL);
    EACH (mark, identifier->marks) {
        if (!is_too_large(identifier))
            add_followers(identifier, &identifier->followers[mark->state], mark->prefix, mark);
    }
}

static bool advance_picks(Identifier *identifier)
{
    while (identifier->picks.count > 0 && ++VEC_LAST(identifier->picks).taken == VEC_LAST(identifier->picks).count)
        identifier->picks.count--;
    return identifier->picks.count > 0;
}

static const char *find_marks(Identifier *identifier, const Strings *names, Span *at)
{
    const Scenario *scenario = identifier->scenario;
    IndexList upwards = scenario_parts_upwards(scenario, &identifier->scratch);
    Span *mark_at = ARENA_NEW(&identifier->scratch, Span, scenario->parts.count);
    EACH (number, upwards) {
        const Part *part = &scenario->parts.items[*number];
        if (part->kind == PART_STATE)
            *at = mark_at[*number] = part->at;
        for (size_t i = 0; i < part->children.count && !mark_at[*number].line; i++)
            mark_at[*number] = mark_at[part->children.items[i]];
        identifier->has_mark[*number] = mark_at[*number].line > 0;
    }
    /* The parts below a call come after it, and one that is used twice counts twice. */
    Index *uses = ARENA_NEW(&identifier->scratch, Index, scenario->parts.count);
    Index *marks = ARENA_NEW(&identifier->scratch, Index, names->count);
    uses[scenario->root] = 1;
    for (size_t i = upwards.count; i-- > 0;) {
        const Part *part = &scenario->parts.items[upwards.items[i]];
        EACH (child, part->children) {
            if (identifier->has_mark[*child] && (part->kind == PART_CALL || part->kind == PART_INTERFACE)) {
                *at = mark_at[*child];
                return "a state cannot be marked inside a loop, a recursion or an interface";
            }
            uses[*child] += uses[*child] < 2 ? uses[upwards.items[i]] : 0;
        }
        if (part->kind == PART_STATE)
            marks[part->action] += uses[upwards.items[i]];
    }
    EACH (number, upwards) {
        const Part *part = &scenario->parts.items[*number];
        if (part->kind == PART_STATE && marks[part->action] == 1) {
            *at = part->at;
            return arena_format(identifier->arena, "the state `%s` is marked only once, so it identifies nothing",
                                names->items[part->action]);
        }
    }
    return NULL;
}

static void define_as_choice(Identifier *identifier, Index call, IndexVec alternatives)
{
    Index choice = scenario_join(identifier->scenario, identifier->arena, PART_CHOICE, index_list(alternatives));
    scenario_define(identifier->scenario, identifier->arena, call, choice);
}

const char *scenario_identify_states(Scenario *scenario, Arena *arena, const Strings *state_names, Span *at)
{
    Identifier identifier = {.scenario = scenario, .arena = arena};
    identifier.has_mark = ARENA_NEW(&identifier.scratch, bool, scenario->parts.count);
    identifier.may_be_empty = scenario_empty_parts(scenario, &identifier.scratch);
    identifier.calls = ARENA_NEW(&identifier.scratch, Index, state_names->count);
    identifier.followers = ARENA_NEW(&identifier.scratch, IndexVec, state_names->count);
    const char *fault = find_marks(&identifier, state_names, at);
    if (!fault) {
        for (size_t state = 0; state < state_names->count; state++)
            identifier.calls[state] = scenario_declare(scenario, arena);
        do
            add_run(&identifier, scenario->root);
        while (!is_too_large(&identifier) && advance_picks(&identifier));
        for (size_t state = 0; state < state_names->count; state++)
            define_as_choice(&identifier, identifier.calls[state], identifier.followers[state]);
        scenario->root = scenario_declare(scenario, arena);
        define_as_choice(&identifier, scenario->root, identifier.starts);
        if (is_too_large(&identifier))
            fault = "the scenario has too many ways from one marked state to another";
    }
    arena_free(&identifier.scratch);
    arena_free(&identifier.run_arena);
    return fault;
}
