#include "analysis/scenario/search/tag.h"

enum {
    MOST_STEPS = 500 * 1000,
    MOST_DEPTH = 5000,
    MOST_SLOTS = 8192,
    STEP_TICKS = 150,
};

/* Where a part stands: the step that follows it, and the branches around it. */
typedef struct {
    Index next;
    Tag inside;
    Tag hides;
    Index free_slot;
} Setting;

typedef struct {
    Index part;
    Setting setting;
} CallKey;

typedef struct {
    Script *script;
    const Scenario *scenario;
    Budget *budget;
    bool tagged;
    bool shares_calls; /* a recursion returns to any of its uses, which a program with no stack can do */
    Interner calls;
    IndexVec heads; /* for each of those calls */
    Index *exits;   /* for each part, with `shares_calls` */
    bool *is_open;  /* for each part */
    size_t depth;
    bool gave_up;
} Compiler;

static Index add_step(Script *script, Step step, Index next)
{
    if (next != NO_INDEX)
        ARENA_PUSH(&script->arena, step.next, next);
    VEC_PUSH(script->steps, step);
    return (Index)script->steps.count - 1;
}

static void start_script(Script *script)
{
    script->keeps_order = script->keeps_runs = true;
    (void)tag_finish(script);
    add_step(script, (Step){.kind = STEP_END}, NO_INDEX);
}

static Index compile(Compiler *compiler, Index number, Setting setting);

static Index compile_in_a_row(Compiler *compiler, const Part *part, Setting setting)
{
    for (size_t i = part->children.count; i-- > 0;)
        setting.next = compile(compiler, part->children.items[i], setting);
    return setting.next;
}

static bool is_chain(const Part *part)
{
    for (Index child = 0; child + 1 < part->children.count; child++) {
        IndexList later = part->kind == PART_ORDER ? graph_successors(&part->order, child) : (IndexList){0};
        bool leads_on = false;
        EACH (next, later)
            leads_on |= *next == child + 1;
        if (!leads_on)
            return false;
    }
    return true;
}

static Setting setting_of_branch(Compiler *compiler, const Part *part, Setting outer, Index child)
{
    Script *script = compiler->script;
    Arena scratch = {0};
    const bool *later = part->kind == PART_ORDER ? graph_reached(&scratch, &part->order, (IndexList){&child, 1}) : NULL;
    Setting own = {.free_slot = outer.free_slot + (Index)part->children.count};
    tag_start(script, outer.hides);
    for (Index other = child + 1; other < part->children.count; other++) {
        if (!later || !later[other])
            tag_add(script, outer.free_slot + other);
    }
    own.hides = tag_finish(script);
    tag_start(script, outer.inside);
    tag_add(script, outer.free_slot + child);
    own.inside = tag_finish(script);
    own.next = add_step(script, (Step){.kind = STEP_RELEASE, .slot = outer.free_slot + child}, outer.next);
    budget_spend(compiler->budget, 8 * (Ticks)part->children.count);
    arena_free(&scratch);
    return own;
}

static Index compile_branches(Compiler *compiler, const Part *part, Setting setting)
{
    if (is_chain(part))
        return compile_in_a_row(compiler, part, setting);
    if (!compiler->tagged || setting.free_slot + part->children.count > MOST_SLOTS) {
        compiler->script->keeps_order = false;
        return compile_in_a_row(compiler, part, setting);
    }
    for (Index child = (Index)part->children.count; child-- > 0 && !compiler->gave_up;)
        setting.next =
            compile(compiler, part->children.items[child], setting_of_branch(compiler, part, setting, child));
    return setting.next;
}

static void add_next(Script *script, Index step, Index next)
{
    ARENA_PUSH(&script->arena, script->steps.items[step].next, next);
}

static Index compile_call(Compiler *compiler, Index number, Setting setting)
{
    Script *script = compiler->script;
    const Part *part = &compiler->scenario->parts.items[number];
    if (compiler->shares_calls && !part->is_loop) {
        if (!compiler->exits[number])
            compiler->exits[number] = add_step(script, (Step){.kind = STEP_HEAD}, NO_INDEX);
        add_next(script, compiler->exits[number], setting.next);
        setting.next = compiler->exits[number];
    }
    bool is_new = false;
    Index call = intern(&compiler->calls, &(CallKey){number, setting}, sizeof(CallKey), &is_new);
    if (!is_new)
        return compiler->heads.items[call];
    /* It has come round to itself with more left to do. */
    compiler->gave_up |= compiler->is_open[number] && !part->is_loop;
    Index head = add_step(script, (Step){.kind = STEP_HEAD}, NO_INDEX);
    VEC_PUSH(compiler->heads, head);
    compiler->is_open[number] = true;
    add_next(script, head, compile(compiler, part->children.items[0], setting));
    compiler->is_open[number] = false;
    return head;
}

static Index compile_part(Compiler *compiler, Index number, Setting setting)
{
    Script *script = compiler->script;
    const Part *part = &compiler->scenario->parts.items[number];
    switch (part->kind) {
    case PART_EVENT: {
        Step step = {.kind = STEP_EVENT, .action = part->action, .inside = setting.inside, .hides = setting.hides};
        return add_step(script, step, setting.next);
    }
    case PART_CHOICE: {
        Index choice = add_step(script, (Step){.kind = STEP_CHOICE}, NO_INDEX);
        EACH (child, part->children)
            add_next(script, choice, compile(compiler, *child, setting));
        return choice;
    }
    case PART_PARALLEL:
    case PART_ORDER:
        return compile_branches(compiler, part, setting);
    case PART_CALL:
        return compile_call(compiler, number, setting);
    default:
        script->keeps_order &= part->kind != PART_INTERFACE;
        return compile_in_a_row(compiler, part, setting);
    }
}

static Index compile(Compiler *compiler, Index number, Setting setting)
{
    compiler->gave_up |= compiler->depth == MOST_DEPTH || compiler->script->steps.count > MOST_STEPS ||
                         !budget_spend(compiler->budget, STEP_TICKS);
    if (compiler->gave_up)
        return 0;
    compiler->depth++;
    Index entry = compile_part(compiler, number, setting);
    compiler->depth--;
    return entry;
}

static bool compile_whole(Compiler compiler)
{
    Script *script = compiler.script;
    start_script(script);
    script->keeps_runs = !compiler.shares_calls;
    compiler.exits = ARENA_NEW(&script->arena, Index, compiler.scenario->parts.count);
    compiler.is_open = ARENA_NEW(&script->arena, bool, compiler.scenario->parts.count);
    script->start = compile(&compiler, compiler.scenario->root, (Setting){0});
    interner_free(&compiler.calls);
    VEC_FREE(compiler.heads);
    if (compiler.gave_up)
        script_free(script);
    return !compiler.gave_up;
}

bool script_of_scenario(Script *script, const Scenario *scenario, bool tagged, Budget *budget)
{
    return compile_whole((Compiler){.script = script, .scenario = scenario, .budget = budget, .tagged = tagged}) ||
           compile_whole((Compiler){.script = script, .scenario = scenario, .budget = budget, .shares_calls = true});
}

/* An event has a slot from the first event that is concurrent with it, until it has happened. */
static Tag hide_from_concurrent(Script *script, const Lpo *run, const Word *later, Index event, Index *slots,
                                IndexVec *free_slots)
{
    tag_start(script, 0);
    for (Index other = event + 1; other < run->events.count; other++) {
        if (bits_has(later, other))
            continue;
        if (slots[other] == NO_INDEX)
            slots[other] = VEC_POP(*free_slots);
        tag_add(script, slots[other]);
    }
    return tag_finish(script);
}

void script_of_run(Script *script, const Lpo *run, const Word *const *later)
{
    start_script(script);
    script->keeps_order = later || run->is_sequence;
    size_t count = run->events.count;
    Index *slots = ARENA_NEW(&script->arena, Index, count);
    IndexVec free_slots = {0};
    for (size_t i = 0; i < count; i++) {
        slots[i] = NO_INDEX;
        ARENA_PUSH(&script->arena, free_slots, (Index)(count - 1 - i));
    }
    for (Index event = 0; event < count; event++) {
        Step step = {.kind = STEP_EVENT, .action = run->events.items[event].action, .event = event};
        step.hides = later ? hide_from_concurrent(script, run, later[event], event, slots, &free_slots) : 0;
        if (slots[event] != NO_INDEX) {
            tag_start(script, 0);
            tag_add(script, slots[event]);
            step.inside = tag_finish(script);
        }
        add_step(script, step, (Index)script->steps.count + 1);
        if (slots[event] != NO_INDEX) {
            add_step(script, (Step){.kind = STEP_RELEASE, .slot = slots[event]}, (Index)script->steps.count + 1);
            ARENA_PUSH(&script->arena, free_slots, slots[event]);
        }
    }
    if (count > 0) {
        VEC_LAST(script->steps).next.items[0] = 0;
        script->start = 1;
    }
}

void script_free(Script *script)
{
    arena_free(&script->arena);
    VEC_FREE(script->steps);
    interner_free(&script->tags);
    VEC_FREE(script->bits);
    *script = (Script){0};
}
