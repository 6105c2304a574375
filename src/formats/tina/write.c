/* Tina's .net and .ndr. A place has its display name as its label, and a transition has it as its name. */
#include "base/memory.h"
#include "formats/tina/tina.h"
#include "formats/writer.h"

#include <ctype.h>
#include <inttypes.h>

enum {
    TINA_LACKS =
        LACKS_RESET_ARCS | LACKS_CAPACITIES | LACKS_FINALS | LACKS_SAFETY_CLAIM | LACKS_BOUND_CLAIMS | LACKS_FAIRNESS,
    MOST_PRIORITY_EDGES = 1000 * 1000,
    GRID_COLUMNS = 16,
    GRID_STEP = 80,
};

/* ---- Names ---- */

static char spell_in_braces(char byte)
{
    return iscntrl((unsigned char)byte) ? ' ' : byte;
}

static const char *spell_id(Arena *arena, const char *text)
{
    char *copy = NULL;
    for (size_t i = 0; text[i]; i++) {
        if (spell_in_braces(text[i]) == text[i])
            continue;
        copy = copy ? copy : arena_text(arena, text);
        copy[i] = spell_in_braces(text[i]);
    }
    if (!*text)
        return "_";
    return copy ? copy : text;
}

/* With a blank before it. */
static void add_name(Text *out, const char *name)
{
    size_t plain = 0;
    while (isalnum((unsigned char)name[plain]) || name[plain] == '_' || name[plain] == '\'')
        plain++;
    if (plain > 0 && !name[plain] && !tina_is_keyword((Lexeme){LEXEME_NAME, name, plain})) {
        text_format(out, " %s", name);
        return;
    }
    text_add(out, " {");
    for (const char *next = name; *next; next++) {
        text_add(out, strchr("{}\\", *next) ? "\\" : "");
        text_add_char(out, *next);
    }
    text_add(out, "}");
}

static void add_net_name(Text *out, const char *keyword, const Net *net)
{
    text_add(out, keyword);
    add_name(out, net->node.name[0] ? net->node.name : "unnamed");
    text_add(out, "\n");
}

static const char *sign_of(const Arc *arc, const char *normal)
{
    if (arc->kind == ARC_READ || arc->kind == ARC_INHIBITOR)
        return arc->kind == ARC_READ ? "?" : "?-";
    return normal;
}

/* ---- Priorities ---- */

/* The transitions of one priority. */
typedef struct {
    const Transition *const *items;
    size_t count;
} Rank;

typedef VEC(Rank) Ranks;

static int by_falling_priority(const void *left, const void *right)
{
    const Transition *a = *(const Transition *const *)left;
    const Transition *b = *(const Transition *const *)right;
    return a->priority != b->priority ? (a->priority < b->priority) - (a->priority > b->priority) : (a > b) - (a < b);
}

/* The highest first. Each need only go before the next, since Tina closes the order. */
static Ranks ranks_of(Arena *arena, const Net *net)
{
    const Transition **sorted = ARENA_NEW(arena, const Transition *, net->transitions.count);
    for (size_t i = 0; i < net->transitions.count; i++)
        sorted[i] = &net->transitions.items[i];
    qsort((void *)sorted, net->transitions.count, sizeof *sorted, by_falling_priority);
    Ranks ranks = {0};
    for (size_t i = 0; i < net->transitions.count; i++) {
        if (i == 0 || sorted[i]->priority != sorted[i - 1]->priority)
            ARENA_PUSH(arena, ranks, (Rank){sorted + i, 0});
        VEC_LAST(ranks).count++;
    }
    return ranks;
}

static void add_priorities(Text *out, const Net *net, void (*add_pair)(Text *out, Rank higher, Rank lower))
{
    Arena scratch = {0};
    Ranks ranks = ranks_of(&scratch, net);
    for (size_t i = 1; i < ranks.count; i++)
        add_pair(out, ranks.items[i - 1], ranks.items[i]);
    arena_free(&scratch);
}

/* ---- .net ---- */

static void add_declaration(Text *out, const char *keyword, const Node *node, const char *label)
{
    text_add(out, keyword);
    add_name(out, node->id);
    if (strcmp(label, node->id) == 0)
        return;
    text_add(out, " :");
    add_name(out, label);
}

static void add_side(Text *out, const Net *net, Index transition, bool gives)
{
    EACH (arc, net_transition_arcs(net, transition)) {
        if ((arc->kind == ARC_OUTPUT) != gives)
            continue;
        add_name(out, net->places.items[arc->place].node.id);
        if (arc->weight > 1 || arc->kind > ARC_OUTPUT)
            text_format(out, "%s%" PRId64, sign_of(arc, "*"), arc->weight);
    }
}

static void add_priority_line(Text *out, Rank higher, Rank lower)
{
    text_add(out, "pr");
    EACH (transition, higher)
        add_name(out, (*transition)->node.id);
    text_add(out, " >");
    EACH (transition, lower)
        add_name(out, (*transition)->node.id);
    text_add(out, "\n");
}

static void write_tina(Text *out, const Net *net)
{
    add_net_name(out, "net", net);
    EACH (place, net->places) {
        add_declaration(out, "pl", &place->node, place->node.name);
        if (place->initial > 0)
            text_format(out, " (%" PRId64 ")", place->initial);
        text_add(out, "\n");
    }
    for (Index index = 0; index < net->transitions.count; index++) {
        const Transition *transition = &net->transitions.items[index];
        add_declaration(out, "tr", &transition->node, written_label(transition));
        add_side(out, net, index, false);
        text_add(out, " ->");
        add_side(out, net, index, true);
        text_add(out, "\n");
    }
    add_priorities(out, net, add_priority_line);
}

static const Spelling net_spelling = {IDS_APART, spell_id, spell_in_braces, .has_no_transition_names = true};

const Writer writer_tina = {
    .extension = ".net", .name = "Tina", .lacks = TINA_LACKS, .spelling = &net_spelling, .write = write_tina};

/* ---- .ndr ---- */

static const char *refuse_drawing(Arena *arena, const Net *net)
{
    Ranks ranks = ranks_of(arena, net);
    uint64_t edges = 0;
    for (size_t i = 1; i < ranks.count; i++)
        edges += (uint64_t)ranks.items[i - 1].count * ranks.items[i].count;
    return edges > MOST_PRIORITY_EDGES ? "a drawing would need more than a million edges for the priorities" : NULL;
}

/* Nodes with no position go below the others, in rows of places and of transitions by turns. */
typedef struct {
    double top;
    size_t counts[2]; /* for each ElementKind */
} Grid;

static Grid grid_below(const Net *net)
{
    Grid grid = {0};
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++) {
        for (Index i = 0; i < net_node_count(net, kind); i++) {
            const Node *node = net_node(net, (Element){kind, i});
            grid.top = node->placed && node->position.y > grid.top ? node->position.y : grid.top;
        }
    }
    return grid;
}

static Point next_in_grid(Grid *grid, ElementKind kind)
{
    size_t column = grid->counts[kind] % GRID_COLUMNS;
    size_t row = grid->counts[kind] / GRID_COLUMNS * 2 + kind;
    grid->counts[kind]++;
    return (Point){(double)(column + 1) * GRID_STEP, grid->top + (double)(row + 1) * GRID_STEP};
}

static void add_real(Text *out, double value)
{
    text_add(out, " ");
    size_t start = out->length;
    write_coordinate(out, value);
    text_add(out, strpbrk(out->bytes + start, ".e") ? "" : ".0");
}

static void add_drawn_node(Text *out, Grid *grid, ElementKind kind, const Node *node)
{
    Point position = node->placed ? node->position : next_in_grid(grid, kind);
    text_add(out, kind == ELEMENT_PLACE ? "p" : "t");
    add_real(out, position.x);
    add_real(out, position.y);
    add_name(out, node->id);
}

static void end_drawn_node(Text *out, const Node *node, const char *label)
{
    if (strcmp(label, node->id) != 0) {
        add_name(out, label);
        text_add(out, " s");
    }
    text_add(out, "\n");
}

static void add_edge(Text *out, const Node *from, const Node *to, const char *sign, Tokens weight)
{
    text_add(out, "e");
    add_name(out, from->id);
    add_name(out, to->id);
    text_format(out, " %s%" PRId64 " n\n", sign, weight);
}

static void add_priority_edges(Text *out, Rank higher, Rank lower)
{
    EACH (from, higher) {
        EACH (to, lower)
            add_edge(out, &(*from)->node, &(*to)->node, "", 1);
    }
}

static void write_drawing(Text *out, const Net *net)
{
    Grid grid = grid_below(net);
    EACH (place, net->places) {
        add_drawn_node(out, &grid, ELEMENT_PLACE, &place->node);
        text_format(out, " %" PRId64 " n", place->initial);
        end_drawn_node(out, &place->node, place->node.name);
    }
    EACH (transition, net->transitions) {
        add_drawn_node(out, &grid, ELEMENT_TRANSITION, &transition->node);
        text_add(out, strcmp(written_label(transition), transition->node.id) == 0 ? " 0 w n" : " n 0 w e");
        end_drawn_node(out, &transition->node, written_label(transition));
    }
    EACH (arc, net->arcs) {
        const Node *ends[] = {&net->places.items[arc->place].node, &net->transitions.items[arc->transition].node};
        add_edge(out, ends[arc->kind == ARC_OUTPUT], ends[arc->kind != ARC_OUTPUT], sign_of(arc, ""), arc->weight);
    }
    add_priorities(out, net, add_priority_edges);
    add_net_name(out, "h", net);
}

static const Spelling drawing_spelling = {IDS_SHARED, spell_id, spell_in_braces, .has_no_transition_names = true};

const Writer writer_tina_ndr = {
    .extension = ".ndr",
    .name = "Tina",
    .lacks = TINA_LACKS,
    .spelling = &drawing_spelling,
    .refuse = refuse_drawing,
    .write = write_drawing,
};
