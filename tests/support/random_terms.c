#include "base/text.h"
#include "support/runs.h"

#include <string.h>

enum {
    MOST_RUNS = 120,
};

typedef enum {
    TERM_EVENT,
    TERM_SEQUENCE,
    TERM_PARALLEL,
    TERM_ORDER, /* of the shape N, which no term has */
    TERM_CHOICE,
    TERM_LOOP,
    TERM_INTERFACE,
    TERM_VARIABLE,
    TERM_OPTION,
    TERM_KINDS,
} TermKind;

struct RandomTerm {
    TermKind kind;
    char label;
    const RandomTerm *children[4];
    char links[2][2]; /* a label or 0 for no link; a label or 0 for all */
    unsigned labels;  /* that it has, as bits */
    unsigned features;
};

static char label_within(Random *random, const RandomTerm *term)
{
    while (true) {
        uint32_t label = random_below(random, RUN_LABELS);
        if (term->labels >> label & 1U)
            return (char)('a' + label);
    }
}

static void add_links(RandomTerm *term, Random *random, const RandomTerm *first, const RandomTerm *second)
{
    for (size_t i = 0; first->labels && i <= random_below(random, 2); i++) {
        term->links[i][0] = label_within(random, first);
        term->links[i][1] = (char)(second->labels && random_below(random, 3) ? label_within(random, second) : 0);
    }
}

static const RandomTerm *grow(Arena *arena, Random *random, unsigned features, size_t depth)
{
    static const unsigned needs[TERM_KINDS] = {
        [TERM_PARALLEL] = TERMS_CONCURRENT, [TERM_ORDER] = TERMS_CONCURRENT,     [TERM_CHOICE] = TERMS_CHOICES,
        [TERM_LOOP] = TERMS_LOOPS,          [TERM_INTERFACE] = TERMS_INTERFACES, [TERM_VARIABLE] = TERMS_RECURSION,
        [TERM_OPTION] = TERMS_CHOICES};
    static const size_t arity[TERM_KINDS] = {0, 2, 2, 4, 2, 1, 2, 0, 1};
    RandomTerm *term = ARENA_NEW(arena, RandomTerm, 1);
    do
        term->kind = random_below(random, 4) ? (TermKind)random_below(random, TERM_KINDS) : TERM_SEQUENCE;
    while ((needs[term->kind] & ~features) || (depth == 0 && arity[term->kind] > 0));
    term->features = features;
    term->label = (char)('a' + random_below(random, RUN_LABELS));
    if (term->kind == TERM_EVENT)
        term->labels = 1U << (unsigned)(term->label - 'a');
    if ((features & TERMS_STATES) && random_below(random, 3) == 0)
        term->label = random_below(random, 4) ? 'S' : 'T';
    for (size_t i = 0; i < arity[term->kind]; i++) {
        term->children[i] = grow(arena, random, features, term->kind == TERM_ORDER ? depth / 3 : depth - 1);
        term->labels |= term->children[i]->labels;
    }
    if (term->kind == TERM_INTERFACE)
        add_links(term, random, term->children[0], term->children[1]);
    if (term->kind == TERM_LOOP && (features & TERMS_INTERFACES) && random_below(random, 4))
        add_links(term, random, term->children[0], term->children[0]);
    return term;
}

const RandomTerm *random_term(Arena *arena, Random *random, unsigned features)
{
    return grow(arena, random, features, 2 + random_below(random, 2));
}

static void write_links(Text *text, const RandomTerm *term)
{
    for (size_t i = 0; i < 2 && term->links[i][0]; i++) {
        text_format(text, "%s%c", i == 0 ? "[" : ", ", term->links[i][0]);
        if (term->links[i][1])
            text_format(text, " < %c", term->links[i][1]);
    }
    text_add(text, term->links[0][0] ? "]" : "");
}

static void write_term(Text *text, const RandomTerm *term)
{
    static const char *const signs[] = {[TERM_SEQUENCE] = "; ", [TERM_PARALLEL] = " || ", [TERM_CHOICE] = " + ",
                                        [TERM_LOOP] = "*",      [TERM_INTERFACE] = "; ",  [TERM_OPTION] = "?"};
    if (term->kind == TERM_EVENT || term->kind == TERM_VARIABLE) {
        text_format(text, "%s%c", term->label < 'a' ? "@" : "", term->kind == TERM_EVENT ? term->label : 'X');
    } else if (term->kind == TERM_ORDER) {
        for (size_t i = 4; i-- > 0;) {
            text_format(text, "%sn%zu: ", i == 3 ? "{" : ", ", i);
            write_term(text, term->children[i]);
        }
        text_add(text, ", n0 < n2, n0 < n3, n1 < n3}");
    } else {
        text_add(text, "(");
        write_term(text, term->children[0]);
        text_add(text, signs[term->kind]);
        write_links(text, term);
        if (term->children[1])
            write_term(text, term->children[1]);
        text_add(text, ")");
    }
}

const char *term_statement(Arena *arena, const RandomTerm *term, const char *keyword)
{
    Text text = {0};
    text_format(&text, term->features & TERMS_RECURSION ? "%s X\nscenario X = " : "%s ", keyword);
    write_term(&text, term);
    return text_finish(&text, arena);
}

/* ---- Unrolling ---- */

typedef struct {
    Arena *arena;
    const RandomTerm *whole;
    size_t rounds;
} Unroller;

static void add_run(Arena *arena, SmallRuns *runs, const SmallRun *run)
{
    EACH (known, *runs) {
        if (known->count == run->count && memcmp(known->label, run->label, run->count) == 0 &&
            memcmp(known->before, run->before, run->count * sizeof(uint32_t)) == 0)
            return;
    }
    runs->is_cut |= runs->count == MOST_RUNS;
    if (runs->count < MOST_RUNS)
        ARENA_PUSH(arena, *runs, *run);
}

static void add_runs(Arena *arena, SmallRuns *runs, SmallRuns more)
{
    runs->is_cut |= more.is_cut;
    EACH (run, more)
        add_run(arena, runs, run);
}

static bool is_linked(const RandomTerm *term, char earlier, char later)
{
    bool linked = term->kind != TERM_PARALLEL && !term->links[0][0];
    for (size_t i = 0; i < 2; i++)
        linked |= term->links[i][0] == earlier && (!term->links[i][1] || term->links[i][1] == later);
    return linked;
}

/* The events of `first` that are in `among` are ordered before those of `second` as the term says. */
static bool append(SmallRun *first, const SmallRun *second, const RandomTerm *term, uint32_t among)
{
    size_t old = first->count;
    if (old > RUN_MOST_EVENTS || second->count > RUN_MOST_EVENTS - old)
        return false;
    for (size_t event = 0; event < second->count; event++) {
        uint32_t before = second->before[event] << old;
        for (size_t earlier = RUN_MOST_EVENTS; earlier-- > 0;) {
            if (earlier < old && (among >> earlier & 1U) &&
                is_linked(term, first->label[earlier], second->label[event]))
                before |= 1U << earlier;
            if (before >> earlier & 1U)
                before |= first->before[earlier];
        }
        first->label[first->count] = second->label[event];
        first->before[first->count++] = before;
    }
    return true;
}

static SmallRuns product(Arena *arena, SmallRuns firsts, SmallRuns seconds, const RandomTerm *term)
{
    SmallRuns runs = {.is_cut = firsts.is_cut || seconds.is_cut};
    for (size_t i = 0; i < firsts.count * seconds.count; i++) {
        SmallRun run = firsts.items[i / seconds.count];
        if (i < 4 * (size_t)MOST_RUNS && append(&run, &seconds.items[i % seconds.count], term, UINT32_MAX))
            add_run(arena, &runs, &run);
        else
            runs.is_cut = true;
    }
    return runs;
}

static SmallRuns shape_n(Arena *arena, const SmallRuns *nodes, const RandomTerm *term)
{
    SmallRuns runs = {.is_cut = nodes[0].is_cut || nodes[1].is_cut || nodes[2].is_cut || nodes[3].is_cut};
    for (size_t i = 0; i < nodes[0].count * nodes[1].count * nodes[2].count * nodes[3].count; i++) {
        if (i > MOST_RUNS) {
            runs.is_cut = true;
            break;
        }
        SmallRun run = {0};
        uint32_t upto[4] = {0};
        bool fits = true;
        for (size_t node = 0, rest = i; node < 4; rest /= nodes[node++].count) {
            fits =
                fits && append(&run, &nodes[node].items[rest % nodes[node].count], term, node < 2 ? 0 : upto[node - 2]);
            upto[node] = (1U << run.count) - 1;
        }
        runs.is_cut |= !fits;
        if (fits)
            add_run(arena, &runs, &run);
    }
    return runs;
}

static SmallRuns unroll(const Unroller *unroller, const RandomTerm *term, size_t depth)
{
    Arena *arena = unroller->arena;
    SmallRuns parts[4] = {0};
    for (size_t i = 0; i < 4 && term->children[i]; i++)
        parts[i] = unroll(unroller, term->children[i], depth);
    SmallRuns runs = {0};
    if (term->kind == TERM_EVENT) {
        add_run(arena, &runs, &(SmallRun){.count = 1, .label = {term->label}});
    } else if (term->kind == TERM_CHOICE) {
        add_runs(arena, &runs, parts[0]);
        add_runs(arena, &runs, parts[1]);
    } else if (term->kind == TERM_OPTION) {
        add_run(arena, &runs, &(SmallRun){0});
        add_runs(arena, &runs, parts[0]);
    } else if (term->kind == TERM_VARIABLE) {
        add_run(arena, &runs, &(SmallRun){0});
        if (depth < unroller->rounds)
            add_runs(arena, &runs, unroll(unroller, unroller->whole, depth + 1));
    } else if (term->kind == TERM_LOOP) {
        add_run(arena, &runs, &(SmallRun){0});
        for (size_t round = 0; round < unroller->rounds; round++)
            add_runs(arena, &runs, product(arena, runs, parts[0], term));
    } else {
        runs = term->kind == TERM_ORDER ? shape_n(arena, parts, term) : product(arena, parts[0], parts[1], term);
    }
    return runs;
}

static SmallRun events_among(const SmallRun *run, uint32_t kept)
{
    SmallRun part = {0};
    size_t number[RUN_MOST_EVENTS] = {0};
    for (size_t event = 0; event < run->count; event++) {
        if (run->label[event] < 'a')
            kept &= ~(1U << event);
        if (!(kept >> event & 1U))
            continue;
        for (size_t earlier = 0; earlier < event; earlier++)
            part.before[part.count] |= ((run->before[event] & kept) >> earlier & 1U) << number[earlier];
        part.label[part.count] = run->label[event];
        number[event] = part.count++;
    }
    return part;
}

static uint32_t prefix_at(const SmallRun *run, size_t mark)
{
    uint32_t prefix = run->before[mark];
    for (size_t event = 0; event < mark; event++)
        prefix &= ~((uint32_t)(run->label[event] < 'a') << event);
    return prefix;
}

/* After `done`, goes on in `run` from its prefix `from`. */
static void go_on(Arena *arena, SmallRuns *runs, SmallRuns marked, SmallRun done, const SmallRun *run, uint32_t from,
                  size_t stretches)
{
    static const RandomTerm sequence = {.kind = TERM_SEQUENCE};
    runs->is_cut |= ++runs->work > 40 * (size_t)MOST_RUNS;
    for (size_t mark = run->count + 1; mark-- > 0 && stretches > 0 && runs->work <= 40 * (size_t)MOST_RUNS;) {
        uint32_t to = mark == run->count ? UINT32_MAX : prefix_at(run, mark);
        if (mark < run->count && (run->label[mark] >= 'a' || (from & ~to)))
            continue;
        SmallRun longer = done;
        SmallRun stretch = events_among(run, to & ~from);
        if (!append(&longer, &stretch, &sequence, UINT32_MAX))
            runs->is_cut = true;
        else if (mark == run->count)
            add_run(arena, runs, &longer);
        for (size_t i = 0;
             mark < run->count && longer.count == done.count + stretch.count && i < marked.count * RUN_MOST_EVENTS;
             i++) {
            const SmallRun *other = &marked.items[i / RUN_MOST_EVENTS];
            if (i % RUN_MOST_EVENTS < other->count && other->label[i % RUN_MOST_EVENTS] == run->label[mark])
                go_on(arena, runs, marked, longer, other, prefix_at(other, i % RUN_MOST_EVENTS), stretches - 1);
        }
    }
    runs->is_cut |= runs->count == MOST_RUNS;
}

SmallRuns term_runs(Arena *arena, const RandomTerm *term, size_t rounds)
{
    const char *text = term_statement(arena, term, "");
    bool is_recursive = strchr(text, '=') && strchr(strchr(text, '='), 'X');
    SmallRuns marked = is_recursive && rounds == 0 ? (SmallRuns){0} : unroll(&(Unroller){arena, term, rounds}, term, 1);
    if (!strchr(text, '@'))
        return marked;
    SmallRuns runs = {.is_cut = marked.is_cut};
    EACH (run, marked)
        go_on(arena, &runs, marked, (SmallRun){0}, run, 0, rounds);
    return runs;
}

SmallRun random_order(Random *random, size_t count)
{
    SmallRun run = {.count = count};
    uint32_t density = 2 + random_below(random, 4);
    for (size_t event = 0; event < count; event++) {
        run.label[event] = (char)('a' + random_below(random, RUN_LABELS));
        for (size_t earlier = 0; earlier < event; earlier++) {
            if (random_below(random, density) == 0)
                run.before[event] |= 1U << earlier | run.before[earlier];
        }
    }
    return run;
}

const char *order_text(Arena *arena, const SmallRun *run)
{
    Text text = {0};
    for (size_t event = run->count; event-- > 0;)
        text_format(&text, "%se%zu: %c", event + 1 == run->count ? "{" : ", ", event, run->label[event]);
    for (size_t event = 0; event < run->count; event++) {
        for (size_t earlier = 0; earlier < event; earlier++) {
            if (run->before[event] >> earlier & 1U)
                text_format(&text, ", e%zu < e%zu", earlier, event);
        }
    }
    text_add(&text, "}");
    return text_finish(&text, arena);
}
