#include "analysis/scenario/synthesis/residual.h"

#include "base/intern.h"
#include "base/memory.h"

#include <string.h>

enum {
    NOTHING = 0,
    MOST_DEPTH = 3000,
    MOST_GUESSES = 3,
    TERM_TICKS = 150,
    FAR_TERM_TICKS = 400, /* once the tables have outgrown the caches */
    NEAR_TERMS = 200 * 1000,
    LOSSY_FACTOR = 10,
    CHILD_TICKS = 12,
};

typedef enum {
    TERM_NOTHING,
    TERM_EVENT, /* the detail is its label */
    TERM_BUSY,
    TERM_SEQUENCE, /* of two */
    TERM_PARALLEL,
    TERM_CHOICE,
    TERM_ORDER,     /* the detail is in `orders` */
    TERM_INTERFACE, /* in `links` */
    TERM_CALL,      /* in `calls` */
} TermKind;

typedef struct {
    TermKind kind;
    Index detail;
    IndexList children;
    uint64_t firsts; /* a bit, modulo 64, for each label that it may start with */
    bool may_end;
    bool is_busy;
} Residual;

typedef struct {
    Index body;
    bool may_end;
    bool is_open; /* its derivative is being made */
    bool was_met; /* again, meanwhile */
    Index guess;
} Recursion;

typedef enum {
    ASK_START,
    ASK_FINISH,
    ASK_WITHOUT,
} Ask;

struct Residuals {
    Arena arena;
    Budget *budget;
    Interner keys;
    VEC(Residual) terms;
    VEC(Graph) orders;
    VEC(Links) links; /* between labels */
    VEC(Recursion) calls;
    Interner questions;
    IndexVec answers;
    size_t depth;
    size_t guesses_in_use;
    bool is_lossy;
};

static const Index unanswered = NO_INDEX - 1;

static Residual term(const Residuals *residuals, Index number)
{
    return residuals->terms.items[number];
}

/* Once runs are lost nothing can be proved, so the search is worth less and is charged more. */
static bool pay_for_term(Residuals *residuals, size_t children)
{
    Ticks ticks = (residuals->answers.count < NEAR_TERMS ? TERM_TICKS : FAR_TERM_TICKS) + CHILD_TICKS * (Ticks)children;
    return budget_spend(residuals->budget, residuals->is_lossy ? LOSSY_FACTOR * ticks : ticks);
}

/* ---- Terms in normal form ---- */

static Index add_term(Residuals *residuals, TermKind kind, Index detail, IndexList children)
{
    Index *key = NEW(Index, children.count + 2);
    key[0] = kind;
    key[1] = detail;
    for (size_t i = 0; i < children.count; i++)
        key[i + 2] = children.items[i];
    bool is_new = false;
    Index number = intern_indices(&residuals->keys, (IndexList){key, children.count + 2}, &is_new);
    free(key);
    pay_for_term(residuals, children.count);
    if (!is_new)
        return number;
    Residual added = {kind,
                      detail,
                      {interned_indices(&residuals->keys, number).items + 2, children.count},
                      .is_busy = kind == TERM_BUSY};
    added.may_end = kind != TERM_EVENT && kind != TERM_BUSY && kind != TERM_CHOICE;
    added.firsts = kind == TERM_EVENT ? (uint64_t)1 << detail % 64 : 0;
    if (kind == TERM_CALL) {
        added.may_end = residuals->calls.items[detail].may_end;
        added.firsts = UINT64_MAX;
    }
    EACH (child, children) {
        Residual own = term(residuals, *child);
        added.firsts |= kind != TERM_SEQUENCE || added.may_end ? own.firsts : 0;
        added.may_end = kind == TERM_CHOICE ? added.may_end || own.may_end : added.may_end && own.may_end;
        added.is_busy |= own.is_busy;
    }
    VEC_PUSH(residuals->terms, added);
    return number;
}

static Index leaf(Residuals *residuals, TermKind kind, Index detail)
{
    return add_term(residuals, kind, detail, (IndexList){0});
}

/* A choice is a set of terms, and concurrency a multiset. */
static Index gather(Residuals *residuals, TermKind kind, IndexList children)
{
    IndexVec flat = {0};
    EACH (child, children) {
        if (*child == NO_INDEX || (*child == NOTHING && kind == TERM_PARALLEL))
            continue;
        IndexList own = term(residuals, *child).kind == kind ? term(residuals, *child).children : (IndexList){child, 1};
        EACH (each, own)
            VEC_PUSH(flat, *each);
    }
    sort_indices(flat.items, flat.count);
    budget_spend(residuals->budget, 3 * (Ticks)(CHILD_TICKS * flat.count));
    size_t count = 0;
    EACH (each, flat) {
        if (kind == TERM_PARALLEL || count == 0 || flat.items[count - 1] != *each)
            flat.items[count++] = *each;
    }
    Index result = kind == TERM_CHOICE ? NO_INDEX : NOTHING;
    if (count > 0)
        result = count == 1 ? flat.items[0] : add_term(residuals, kind, 0, (IndexList){flat.items, count});
    VEC_FREE(flat);
    return result;
}

static Index compose(Residuals *residuals, TermKind kind, Index detail, IndexList children)
{
    size_t present = 0;
    Index only = NOTHING;
    EACH (child, children) {
        if (*child == NO_INDEX && kind != TERM_CHOICE)
            return NO_INDEX;
        present += *child != NOTHING;
        only = *child != NOTHING ? *child : only;
    }
    if (kind == TERM_CHOICE || kind == TERM_PARALLEL)
        return gather(residuals, kind, children);
    return present <= 1 ? only : add_term(residuals, kind, detail, children);
}

static Index pair(Residuals *residuals, TermKind kind, Index detail, Index first, Index second)
{
    return compose(residuals, kind, detail, (IndexList){(Index[]){first, second}, 2});
}

static Index add_call(Residuals *residuals, bool may_end)
{
    VEC_PUSH(residuals->calls, (Recursion){.body = NO_INDEX, .may_end = may_end});
    return leaf(residuals, TERM_CALL, (Index)residuals->calls.count - 1);
}

/* ---- Derivatives ---- */

static Index ask(Residuals *residuals, Ask what, Index number, Index label);

static Index ask_children(Residuals *residuals, Ask what, Residual own, Index label)
{
    IndexVec children = {0};
    EACH (child, own.children) {
        Index answer = ask(residuals, what, *child, label);
        VEC_PUSH(children, answer);
    }
    Index result = compose(residuals, own.kind, own.detail, index_list(children));
    VEC_FREE(children);
    return result;
}

/* A call that comes round to itself with no event between is guessed from below, until the guess is right. */
static Index start_in_call(Residuals *residuals, Index call, Index label)
{
    if (residuals->calls.items[call].is_open) {
        residuals->guesses_in_use += !residuals->calls.items[call].was_met;
        residuals->calls.items[call].was_met = true;
        return residuals->calls.items[call].guess;
    }
    Index result = NO_INDEX;
    for (size_t guesses = 1;; guesses++) {
        Recursion *recursion = &residuals->calls.items[call];
        *recursion = (Recursion){recursion->body, recursion->may_end, .is_open = true, .guess = result};
        result = ask(residuals, ASK_START, recursion->body, label);
        recursion = &residuals->calls.items[call];
        recursion->is_open = false;
        residuals->guesses_in_use -= recursion->was_met;
        if (!recursion->was_met || result == recursion->guess)
            return result;
        if (guesses == MOST_GUESSES) {
            residuals->is_lossy = true;
            return result;
        }
    }
}

/* The first part may keep no event that the label is linked to. */
static Index start_behind_interface(Residuals *residuals, Residual own, Index label)
{
    Index first = own.children.items[0];
    Links links = residuals->links.items[own.detail];
    EACH (link, links) {
        if (link->after == label || link->after == NO_INDEX)
            first = ask(residuals, ASK_WITHOUT, first, link->before);
    }
    if (first == NO_INDEX)
        return NO_INDEX;
    return pair(residuals, TERM_INTERFACE, own.detail, first, ask(residuals, ASK_START, own.children.items[1], label));
}

static void drop_predecessors(Index *children, const Graph *order, Index node)
{
    bool *leads_there = NEW(bool, node + 1);
    leads_there[node] = true;
    for (Index earlier = node; earlier-- > 0;) {
        IndexList later = graph_successors(order, earlier);
        EACH (next, later)
            leads_there[earlier] |= *next <= node && leads_there[*next];
        children[earlier] = leads_there[earlier] ? NOTHING : children[earlier];
    }
    free(leads_there);
}

/* For each child: whether one that is before it cannot be left out. On the heap. */
static bool *waiting_children(const Residuals *residuals, Residual own, IndexList children)
{
    bool *waits = NEW(bool, children.count);
    for (Index node = 0; own.kind == TERM_ORDER && node < children.count; node++) {
        IndexList later = graph_successors(&residuals->orders.items[own.detail], node);
        EACH (next, later)
            waits[*next] |= waits[node] || !term(residuals, children.items[node]).may_end;
    }
    return waits;
}

static Index start_in_one_child(Residuals *residuals, Residual own, Index label)
{
    size_t count = own.children.count;
    bool *waits = waiting_children(residuals, own, own.children);
    Index *children = NEW(Index, count);
    IndexVec options = {0};
    for (Index node = 0; node < count; node++) {
        bool repeats =
            own.kind == TERM_PARALLEL && node > 0 && own.children.items[node - 1] == own.children.items[node];
        Index started = waits[node] || repeats ? NO_INDEX : ask(residuals, ASK_START, own.children.items[node], label);
        if (started == NO_INDEX)
            continue;
        memcpy(children, own.children.items, count * sizeof(Index));
        children[node] = started;
        if (own.kind == TERM_ORDER)
            drop_predecessors(children, &residuals->orders.items[own.detail], node);
        Index option = compose(residuals, own.kind, own.detail, (IndexList){children, count});
        VEC_PUSH(options, option);
    }
    Index result = gather(residuals, TERM_CHOICE, index_list(options));
    VEC_FREE(options);
    free(children);
    free(waits);
    return result;
}

static Index start(Residuals *residuals, Residual own, Index label)
{
    if (own.kind == TERM_EVENT)
        return own.detail == label ? leaf(residuals, TERM_BUSY, label) : NO_INDEX;
    if (own.kind == TERM_CALL)
        return start_in_call(residuals, own.detail, label);
    if (own.kind == TERM_CHOICE)
        return ask_children(residuals, ASK_START, own, label);
    if (own.kind != TERM_SEQUENCE && own.kind != TERM_INTERFACE)
        return start_in_one_child(residuals, own, label);
    Index first = own.children.items[0];
    Index second = own.children.items[1];
    Index in_first = pair(residuals, own.kind, own.detail, ask(residuals, ASK_START, first, label), second);
    Index in_second = NO_INDEX;
    if (own.kind == TERM_INTERFACE)
        in_second = start_behind_interface(residuals, own, label);
    else if (term(residuals, first).may_end)
        in_second = ask(residuals, ASK_START, second, label);
    return in_second == NO_INDEX ? in_first : pair(residuals, TERM_CHOICE, 0, in_first, in_second);
}

static Index question_of(Residuals *residuals, Ask what, Index number, Index label)
{
    bool is_new = false;
    Index question = intern_indices(&residuals->questions, (IndexList){(Index[]){what, number, label}, 3}, &is_new);
    if (is_new)
        VEC_PUSH(residuals->answers, unanswered);
    return question;
}

/* The runs with no event of this label. A recursion meets its own result, which is known to have none. */
static Index without(Residuals *residuals, Index question, Residual own, Index label)
{
    if (own.kind == TERM_EVENT || own.kind == TERM_BUSY)
        return own.detail == label ? NO_INDEX : leaf(residuals, own.kind, own.detail);
    if (own.kind != TERM_CALL)
        return ask_children(residuals, ASK_WITHOUT, own, label);
    Index call = residuals->answers.items[question] = add_call(residuals, own.may_end);
    Index again = question_of(residuals, ASK_WITHOUT, call, label);
    residuals->answers.items[again] = call;
    Index body = ask(residuals, ASK_WITHOUT, residuals->calls.items[own.detail].body, label);
    residuals->calls.items[term(residuals, call).detail].body = body;
    return residuals->answers.items[question] = body == NO_INDEX || body == NOTHING ? body : call;
}

static Index ask(Residuals *residuals, Ask what, Index number, Index label)
{
    if (number == NO_INDEX)
        return NO_INDEX;
    Residual own = term(residuals, number);
    if (what == ASK_START && !(own.firsts >> label % 64 & 1U))
        return NO_INDEX;
    if (number == NOTHING || (what == ASK_FINISH && !own.is_busy))
        return number;
    if (own.kind == TERM_BUSY && what == ASK_FINISH)
        return NOTHING;
    Index question = question_of(residuals, what, number, label);
    bool may_go_on = pay_for_term(residuals, own.children.count);
    if (residuals->answers.items[question] != unanswered)
        return residuals->answers.items[question];
    if (!may_go_on || residuals->depth == MOST_DEPTH) {
        residuals->is_lossy = true;
        return NO_INDEX;
    }
    residuals->depth++;
    Index answer = NO_INDEX;
    if (what == ASK_START)
        answer = start(residuals, own, label);
    else
        answer =
            what == ASK_FINISH ? ask_children(residuals, what, own, label) : without(residuals, question, own, label);
    residuals->depth--;
    if (residuals->guesses_in_use == 0 || what != ASK_START)
        residuals->answers.items[question] = answer;
    return answer;
}

Index residual_start(Residuals *residuals, Index residual, Index label)
{
    return ask(residuals, ASK_START, residual, label);
}

Index residual_finish(Residuals *residuals, Index residual)
{
    return ask(residuals, ASK_FINISH, residual, 0);
}

static bool may_wait_in_order(Residuals *residuals, Residual own, Index busy, Index label)
{
    Arena scratch = {0};
    Index *children = ARENA_COPY(&scratch, Index, own.children.items, own.children.count);
    children[busy] = residual_finish(residuals, children[busy]);
    const bool *later = graph_reached(&scratch, &residuals->orders.items[own.detail], (IndexList){&busy, 1});
    bool *waits =
        children[busy] == NO_INDEX ? NULL : waiting_children(residuals, own, (IndexList){children, own.children.count});
    bool found = false;
    for (Index node = busy + 1; waits && node < own.children.count && !found; node++)
        found = later[node] && !waits[node] && residual_start(residuals, children[node], label) != NO_INDEX;
    free(waits);
    arena_free(&scratch);
    return found;
}

static bool may_wait_behind(Residuals *residuals, Residual own, Index busy_label, Index label)
{
    Index rest = residual_finish(residuals, own.children.items[0]);
    bool is_ordered = own.kind == TERM_SEQUENCE && rest != NO_INDEX && term(residuals, rest).may_end;
    Links links = own.kind == TERM_INTERFACE ? residuals->links.items[own.detail] : (Links){0};
    EACH (link, links)
        is_ordered |= link->before == busy_label && (link->after == label || link->after == NO_INDEX);
    return is_ordered && residual_start(residuals, own.children.items[1], label) != NO_INDEX;
}

bool residual_may_wait(Residuals *residuals, Index residual, Index busy_label, Index label)
{
    Residual own = term(residuals, residual);
    bool found = !budget_spend(residuals->budget, CHILD_TICKS * (Ticks)(2 + own.children.count)) ||
                 residuals->depth == MOST_DEPTH;
    residuals->depth++;
    for (Index node = 0; node < own.children.count && !found; node++) {
        if (!term(residuals, own.children.items[node]).is_busy)
            continue;
        found = residual_may_wait(residuals, own.children.items[node], busy_label, label);
        if (own.kind == TERM_ORDER)
            found = found || may_wait_in_order(residuals, own, node, label);
        else if (node == 0 && (own.kind == TERM_SEQUENCE || own.kind == TERM_INTERFACE))
            found = found || may_wait_behind(residuals, own, busy_label, label);
    }
    residuals->depth--;
    return found;
}

/* ---- From scenarios ---- */

static Index term_of_part(Residuals *residuals, const Part *part, const Index *labels, IndexList children)
{
    switch (part->kind) {
    case PART_EVENT:
        return leaf(residuals, TERM_EVENT, labels[part->action]);
    case PART_PARALLEL:
    case PART_CHOICE:
        return compose(residuals, part->kind == PART_CHOICE ? TERM_CHOICE : TERM_PARALLEL, 0, children);
    case PART_ORDER:
        VEC_PUSH(residuals->orders, part->order);
        return compose(residuals, TERM_ORDER, (Index)residuals->orders.count - 1, children);
    case PART_INTERFACE:
        VEC_PUSH(residuals->links, (Links){0});
        EACH (link, part->links)
            ARENA_PUSH(&residuals->arena, VEC_LAST(residuals->links),
                       (Link){labels[link->before], link->after == NO_INDEX ? NO_INDEX : labels[link->after]});
        return compose(residuals, TERM_INTERFACE, (Index)residuals->links.count - 1, children);
    default: {
        Index rest = NOTHING;
        for (size_t i = children.count; i-- > 0;)
            rest = pair(residuals, TERM_SEQUENCE, 0, children.items[i], rest);
        return rest;
    }
    }
}

static Index term_of_scenario(Residuals *residuals, Labelled labelled)
{
    Arena scratch = {0};
    Scenario scenario = scenario_spell_log(labelled.scenario, &scratch);
    IndexList upwards = scenario_parts_upwards(&scenario, &scratch);
    const bool *may_end = scenario_empty_parts(&scenario, &scratch);
    Index *terms = ARENA_NEW(&scratch, Index, scenario.parts.count);
    IndexVec children = {0};
    EACH (number, upwards) {
        const Part *part = &scenario.parts.items[*number];
        children.count = 0;
        EACH (child, part->children)
            ARENA_PUSH(&scratch, children, terms[*child]);
        terms[*number] = part->kind == PART_CALL ? add_call(residuals, may_end[*number])
                                                 : term_of_part(residuals, part, labelled.labels, index_list(children));
    }
    EACH (number, upwards) {
        const Part *part = &scenario.parts.items[*number];
        if (part->kind == PART_CALL)
            residuals->calls.items[term(residuals, terms[*number]).detail].body = terms[part->children.items[0]];
    }
    Index root = terms[scenario.root];
    arena_free(&scratch);
    return root;
}

Index residual_of(Residuals *residuals, const Specification *specification)
{
    IndexVec roots = {0};
    EACH (labelled, *specification)
        ARENA_PUSH(&residuals->arena, roots, term_of_scenario(residuals, *labelled));
    return gather(residuals, TERM_CHOICE, index_list(roots));
}

Residuals *residuals_open(Budget *budget)
{
    Residuals *residuals = NEW(Residuals, 1);
    residuals->budget = budget;
    leaf(residuals, TERM_NOTHING, 0);
    return residuals;
}

void residuals_close(Residuals *residuals)
{
    arena_free(&residuals->arena);
    interner_free(&residuals->keys);
    interner_free(&residuals->questions);
    VEC_FREE(residuals->terms);
    VEC_FREE(residuals->orders);
    VEC_FREE(residuals->links);
    VEC_FREE(residuals->calls);
    VEC_FREE(residuals->answers);
    free(residuals);
}

size_t residuals_bytes(const Residuals *residuals)
{
    return interner_bytes(&residuals->keys) + interner_bytes(&residuals->questions) +
           residuals->terms.capacity * sizeof(Residual);
}

bool residuals_are_exact(const Residuals *residuals)
{
    return !residuals->is_lossy;
}
