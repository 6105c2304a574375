/* Looks up the names in scenarios. Each statement gets a scenario of its own, with the definitions that it uses. */
#include "base/accents.h"
#include "base/intern.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "formats/scenario/text.h"
#include "formats/statements.h"

enum {
    /* A level of brackets can hold a choice, concurrency, a sequence and an interface. */
    MOST_PART_DEPTH = 4 * NESTING_LIMIT + 8,
};

typedef struct {
    Reading *reading;
    Names *names; /* without a net, each name is an action of its own */
    Arena arena;
    NameMap by_label;
    VEC(IndexVec) labelled;
    NameMap by_name;
    VEC(const ScenarioText *) definitions;
    Components components; /* of the definitions, by their uses of each other */
} Linker;

/* A copy of a statement's text among the parts of the scenario that is being made. */
typedef struct {
    const ScenarioText *text;
    Index definition; /* or NO_INDEX */
    Index first_part;
} Copy;

typedef struct {
    Index part;
    const NameUse *use;
    Index action;
    bool is_after;
} Port;

typedef struct {
    Linker *linker;
    Arena *arena;
    Arena scratch;
    Scenario scenario;
    Interner actions;
    VEC(Copy) copies;
    Index *entries; /* for each definition: its part and one more, or 0 */
    NameMap states;
    Strings state_names;
    VEC(Port) ports;
    bool failed;
} Build;

/* A fault of a definition is met again by each statement that uses it. Returns null for one that is known. */
static Problem *report_once(Reading *reading, ProblemKind kind, Span at, const char *message)
{
    EACH (problem, *reading->problems) {
        if (problem->at.line == at.line && problem->at.column == at.column && strcmp(problem->message, message) == 0)
            return NULL;
    }
    return reading_problem(reading, kind, at, "%s", message);
}

static void fail(Build *build, Span at, const char *message, const char *help)
{
    Problem *problem = report_once(build->linker->reading, PROBLEM_SYNTAX, at, message);
    if (problem)
        problem->help = help;
    build->failed = true;
}

/* ---- Labels ---- */

static void index_labels(Linker *linker)
{
    const Net *net = linker->names->net;
    for (Index i = 0; net && i < net->transitions.count; i++) {
        const Transition *transition = &net->transitions.items[i];
        if (transition->silent)
            continue;
        if (name_map_add(&linker->by_label, transition->label, (Index)linker->labelled.count) == NO_INDEX)
            ARENA_PUSH(&linker->arena, linker->labelled, (IndexVec){0});
        IndexVec *labelled = &linker->labelled.items[name_map_find(&linker->by_label, transition->label)];
        ARENA_PUSH(linker->reading->arena, *labelled, i);
    }
}

static IndexVec transitions_of(Linker *linker, UseKind kind, const char *name)
{
    IndexVec found = {0};
    if (!linker->names->net)
        return found;
    Index labelled = kind == USE_ID ? NO_INDEX : accents_look_up(&linker->by_label, name);
    if (labelled != NO_INDEX)
        return linker->labelled.items[labelled];
    Index named = kind == USE_ID ? NO_INDEX : names_first_named(linker->names, ELEMENT_TRANSITION, name);
    for (; named != NO_INDEX; named = names_next_named(linker->names, ELEMENT_TRANSITION, named))
        ARENA_PUSH(linker->reading->arena, found, named);
    Index by_id = names_by_id(linker->names, ELEMENT_TRANSITION, name);
    if (found.count == 0 && by_id != NO_INDEX)
        ARENA_PUSH(linker->reading->arena, found, by_id);
    return found;
}

static const char *unknown_label_help(Linker *linker, const NameUse *use)
{
    Reading *reading = linker->reading;
    if (names_has(linker->names, ELEMENT_PLACE, use->name))
        return "that is a place, and an event is the firing of a transition";
    const char *code_page_help = names_blame_code_page(linker->names, reading->arena, use->name);
    if (code_page_help)
        return code_page_help;
    Suggestion nearest = suggestion_for(use->name);
    EACH (transition, linker->names->net->transitions)
        suggestion_offer(&nearest, use->kind == USE_ID ? transition->node.id : transition->label);
    for (size_t i = 0; use->kind == USE_NAME && i < linker->definitions.count; i++)
        suggestion_offer(&nearest, linker->definitions.items[i]->name);
    return reading_suggest(reading, nearest.best ? statement_quote(reading->arena, nearest.best) : NULL,
                           "use a transition's label or id, in double quotes if it has spaces");
}

static void report_unknown_label(Build *build, const NameUse *use)
{
    Reading *reading = build->linker->reading;
    build->failed = true;
    if (reading_is_full(reading))
        return;
    const char *message = arena_format(&build->scratch, "%sthe model has no transition `%s`", use->origin,
                                       reading_excerpt(reading, use->name));
    Problem *problem = report_once(reading, PROBLEM_UNKNOWN_NAME, use->at, message);
    if (problem) {
        problem->subject = use->name;
        problem->help = unknown_label_help(build->linker, use);
    }
}

/* Names for the same transitions are one action. */
static Index action_of(Build *build, const NameUse *use)
{
    Action action = {
        .name = use->name, .transitions = transitions_of(build->linker, use->kind, use->name), .at = use->at};
    const Net *net = build->linker->names->net;
    bool is_new = false;
    Index number = net ? intern_indices(&build->actions, index_list(action.transitions), &is_new)
                       : intern(&build->actions, use->name, strlen(use->name), &is_new);
    if (net && action.transitions.count == 0)
        report_unknown_label(build, use);
    if (is_new)
        ARENA_PUSH(build->arena, build->scenario.actions, action);
    return number;
}

/* ---- Definitions ---- */

static Index definition_of(const Linker *linker, const NameUse *use)
{
    return use->kind == USE_NAME ? name_map_find(&linker->by_name, use->name) : NO_INDEX;
}

static void add_definitions(Linker *linker, const Statements *statements)
{
    EACH (statement, *statements) {
        const ScenarioText *text = statement->written;
        if (statement->kind != STATEMENT_SCENARIO)
            continue;
        Reading *reading = linker->reading;
        if (name_map_add(&linker->by_name, text->name, (Index)linker->definitions.count) != NO_INDEX) {
            reading_problem(reading, PROBLEM_DUPLICATE_ID, text->name_at, "there is a scenario `%s` already",
                            reading_excerpt(reading, text->name));
            continue;
        }
        ARENA_PUSH(&linker->arena, linker->definitions, text);
        if (transitions_of(linker, USE_LABEL, text->name).count > 0)
            reading_problem(reading, PROBLEM_DUPLICATE_ID, text->name_at, "`%s` is a transition of the model",
                            reading_excerpt(reading, text->name))
                ->help = "give the scenario another name";
    }
}

static void find_recursion(Linker *linker)
{
    GraphEdges edges = {0};
    for (Index user = 0; user < linker->definitions.count; user++) {
        EACH (use, linker->definitions.items[user]->uses) {
            if (definition_of(linker, use) != NO_INDEX)
                ARENA_PUSH(&linker->arena, edges, (GraphEdge){user, definition_of(linker, use)});
        }
    }
    Graph graph = graph_of(&linker->arena, linker->definitions.count, &edges);
    linker->components = graph_components(&linker->arena, &graph);
}

static Index copy_text(Build *build, const ScenarioText *text, Index definition)
{
    if (text->is_broken) {
        build->failed = true;
        return scenario_add(&build->scenario, build->arena, (Part){.kind = PART_NOTHING});
    }
    Copy copy = {text, definition, scenario_copy_parts(&build->scenario, build->arena, &text->body)};
    ARENA_PUSH(&build->scratch, build->copies, copy);
    return copy.first_part + text->body.root;
}

static Index entry_of(Build *build, Index definition)
{
    const Linker *linker = build->linker;
    if (build->entries[definition] == 0) {
        Index entry = copy_text(build, linker->definitions.items[definition], definition);
        if (linker->components.cyclic[linker->components.of[definition]]) {
            Index call = scenario_declare(&build->scenario, build->arena);
            scenario_define(&build->scenario, build->arena, call, entry);
            entry = call;
        }
        build->entries[definition] = entry + 1;
    }
    return build->entries[definition] - 1;
}

/* As in the paper, a variable on the right side of its own equation may also stand for the empty run. */
static Part use_definition(Build *build, Index user, Index definition)
{
    const Components *components = &build->linker->components;
    Index entry = entry_of(build, definition);
    if (user != NO_INDEX && components->of[user] == components->of[definition])
        entry = scenario_optional(&build->scenario, build->arena, entry);
    return (Part){.kind = PART_SEQUENCE, .children = {ARENA_COPY(build->arena, Index, &entry, 1), 1}};
}

static Index port_of(Build *build, Index part, const NameUse *use, bool is_after)
{
    if (name_map_find(&build->linker->by_name, use->name) != NO_INDEX && use->kind != USE_ID) {
        fail(build, use->at, "an interface names events, and this is a scenario", NULL);
        return 0;
    }
    Port port = {part, use, action_of(build, use), is_after};
    ARENA_PUSH(&build->scratch, build->ports, port);
    return port.action;
}

static void look_up_part(Build *build, Copy copy, Index number)
{
    Part part = build->scenario.parts.items[number];
    const NameUse *uses = copy.text->uses.items;
    if (part.kind == PART_EVENT && definition_of(build->linker, &uses[part.action]) != NO_INDEX) {
        part = use_definition(build, copy.definition, definition_of(build->linker, &uses[part.action]));
    } else if (part.kind == PART_EVENT) {
        part.action = action_of(build, &uses[part.action]);
    } else if (part.kind == PART_STATE) {
        const char *name = uses[part.action].name;
        if (name_map_add(&build->states, name, (Index)build->state_names.count) == NO_INDEX)
            ARENA_PUSH(&build->scratch, build->state_names, name);
        part.action = name_map_find(&build->states, name);
    }
    part.links.items = ARENA_COPY(build->arena, Link, part.links.items, part.links.count);
    EACH (link, part.links) {
        link->before = port_of(build, number, &uses[link->before], false);
        if (link->after != NO_INDEX)
            link->after = port_of(build, number, &uses[link->after], true);
    }
    build->scenario.parts.items[number] = part;
}

/* ---- Checks of the whole ---- */

/* An interface that names an event which its side lacks would order nothing, without a word. */
static void check_ports(Build *build, IndexList upwards)
{
    const Scenario *scenario = &build->scenario;
    uint64_t *bit = ARENA_NEW(&build->scratch, uint64_t, scenario->actions.count);
    size_t count = 0;
    EACH (port, build->ports) {
        if (!bit[port->action] && count == SCENARIO_MOST_PORTS) {
            fail(build, port->use->at, "the interfaces of a scenario name more events than the limit of 63", NULL);
            return;
        }
        if (!bit[port->action])
            bit[port->action] = (uint64_t)1 << count++;
    }
    uint64_t *within = ARENA_NEW(&build->scratch, uint64_t, scenario->parts.count);
    for (bool changed = count > 0; changed;) {
        changed = false;
        EACH (number, upwards) {
            const Part *part = &scenario->parts.items[*number];
            uint64_t found = part->kind == PART_EVENT ? bit[part->action] : 0;
            EACH (child, part->children)
                found |= within[*child];
            changed |= found != within[*number];
            within[*number] = found;
        }
    }
    EACH (port, build->ports) {
        if (within[scenario->parts.items[port->part].children.items[port->is_after]] & bit[port->action])
            continue;
        fail(build, port->use->at,
             arena_format(&build->scratch, "the part %s this interface has no event `%s`",
                          port->is_after ? "after" : "before", port->use->name),
             "an interface joins only the two parts next to it: put larger ones in parentheses");
    }
}

static void check_depth(Build *build, IndexList upwards, Span at)
{
    Index *depth = ARENA_NEW(&build->scratch, Index, build->scenario.parts.count);
    EACH (number, upwards) {
        const Part *part = &build->scenario.parts.items[*number];
        for (size_t i = 0; part->kind != PART_CALL && i < part->children.count; i++) {
            if (depth[part->children.items[i]] >= depth[*number])
                depth[*number] = depth[part->children.items[i]] + 1;
        }
        if (depth[*number] > MOST_PART_DEPTH) {
            fail(build, at, "the scenario is nested deeper than the limit of 1000 levels", NULL);
            return;
        }
    }
}

static void identify_states(Build *build)
{
    Span at = {0};
    const char *fault = scenario_identify_states(&build->scenario, build->arena, &build->state_names, &at);
    if (fault)
        fail(build, at, fault, "the marks of a state belong to one statement: join its scenarios with `+`");
}

static const Scenario *link_text(Linker *linker, const Statement *statement)
{
    const ScenarioText *text = statement->written;
    Build build = {.linker = linker, .arena = linker->reading->arena};
    /* A definition is linked only to find its faults. */
    if (text->name)
        build.arena = &build.scratch;
    build.entries = ARENA_NEW(&build.scratch, Index, linker->definitions.count);
    build.scenario.root =
        text->name ? entry_of(&build, name_map_find(&linker->by_name, text->name)) : copy_text(&build, text, NO_INDEX);
    for (size_t i = 0; i < build.copies.count; i++) {
        Copy copy = build.copies.items[i];
        for (Index part = 0; part < copy.text->body.parts.count; part++)
            look_up_part(&build, copy, copy.first_part + part);
    }
    IndexList upwards = scenario_parts_upwards(&build.scenario, &build.scratch);
    if (!build.failed)
        check_depth(&build, upwards, statement->at);
    if (!build.failed)
        check_ports(&build, upwards);
    if (!build.failed && !text->name && build.state_names.count > 0)
        identify_states(&build);
    interner_free(&build.actions);
    name_map_free(&build.states);
    arena_free(&build.scratch);
    if (build.failed)
        return NULL;
    return text->name ? &text->body : ARENA_COPY(build.arena, Scenario, &build.scenario, 1);
}

/* An activity that the model lacks is where a trace leaves it, so `allows` reports that with the other misfits. */
static const Scenario *link_log(Linker *linker, const Statement *statement)
{
    Reading *reading = linker->reading;
    Scenario *scenario = ARENA_COPY(reading->arena, Scenario, &statement->written->body, 1);
    EACH (action, scenario->actions) {
        Index labelled = accents_look_up(&linker->by_label, action->name);
        if (labelled != NO_INDEX)
            action->transitions = linker->labelled.items[labelled];
        if (action->transitions.count > 0 || statement->kind == STATEMENT_ALLOWS || !linker->names->net)
            continue;
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, statement->at, "%s:%u:%u: the model has no transition `%s`",
                        scenario->log->path, action->at.line, action->at.column, reading_excerpt(reading, action->name))
            ->subject = action->name;
        return NULL;
    }
    return scenario;
}

static void mark_used(Linker *linker, Statements *statements)
{
    bool *used = ARENA_NEW(&linker->arena, bool, linker->definitions.count);
    VEC(const ScenarioText *) users = {0};
    EACH (statement, *statements) {
        if (statement->written && statement->kind != STATEMENT_SCENARIO)
            ARENA_PUSH(&linker->arena, users, statement->written);
    }
    while (users.count > 0) {
        const ScenarioText *user = VEC_POP(users);
        EACH (use, user->uses) {
            Index definition = definition_of(linker, use);
            if (definition != NO_INDEX && !used[definition]) {
                used[definition] = true;
                ARENA_PUSH(&linker->arena, users, linker->definitions.items[definition]);
            }
        }
    }
    EACH (statement, *statements) {
        if (statement->kind == STATEMENT_SCENARIO)
            statement->is_unused = !used[name_map_find(&linker->by_name, statement->written->name)];
    }
}

void scenarios_link(Statements *statements, const Statements *known, Reading *reading, Names *names)
{
    bool has_any = false;
    EACH (statement, *statements)
        has_any |= statement->written != NULL;
    if (!has_any)
        return;
    Linker linker = {.reading = reading, .names = names};
    index_labels(&linker);
    if (known)
        add_definitions(&linker, known);
    add_definitions(&linker, statements);
    find_recursion(&linker);
    mark_used(&linker, statements);
    size_t kept = 0;
    EACH (statement, *statements) {
        const ScenarioText *text = statement->written;
        const Scenario *scenario = NULL;
        if (text)
            scenario = text->body.log ? link_log(&linker, statement) : link_text(&linker, statement);
        if (statement->kind != STATEMENT_SCENARIO)
            statement->scenario = scenario;
        if (!text || scenario)
            statements->items[kept++] = *statement;
    }
    statements->count = kept;
    reading_sort_problems(reading);
    name_map_free(&linker.by_label);
    name_map_free(&linker.by_name);
    arena_free(&linker.arena);
}
