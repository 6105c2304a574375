/* GreatSPN's older format: a `.net` file of numbers, with a `.def` file beside it. */
#include "formats/greatspn/gspn.h"
#include "formats/greatspn/rewriting.h"

#include <inttypes.h>

enum {
    UNITS_PER_INCH = 6,
    RATE_IN_DEF_FILE = -510,
    MARKINGS_BELOW = -10000, /* -10001 is the first definition */
    FIRST_WEIGHT_PARAMETER = 20000,
};

typedef struct {
    Rewriting rewriting;
    NetFile file;
    Domain *domains; /* for each place */
    ElementList edges;
} OldNet;

static FormatMatch recognise(Source source)
{
    static const Lexicon lexicon = {.signs = {"|0|"}, .keeps_line_ends = true};
    Scanner scanner = scanner_open(&lexicon, source, NULL);
    while (scanner.next.kind == LEXEME_LINE_END)
        scanner_take(&scanner);
    if (!scanner_takes(&scanner, "|0|"))
        return scanner_mismatch(&scanner);
    return scanner_ends_line(&scanner) ? MATCH_YES : MATCH_NO;
}

static const char *number_text(OldNet *net, int64_t number)
{
    return arena_format(net->rewriting.arena, "%" PRId64, number);
}

/* A page has the corner of a node, in units of its grid. */
static const char *coordinate_text(OldNet *net, double inches, double centre)
{
    return arena_format(net->rewriting.arena, "%.6g", inches * UNITS_PER_INCH - centre);
}

static bool is_template(const NetFileParameter *parameter)
{
    return strtod(parameter->value, NULL) == TEMPLATE_VALUE;
}

/* One with a value is a constant, unless a statement or the command line says that it is a parameter. */
static void add_marking_parameter(OldNet *net, const NetFileParameter *parameter)
{
    Rewriting *rewriting = &net->rewriting;
    const ParameterOptions *options = &rewriting->reading->parameters;
    const char *value = is_template(parameter) ? NULL : parameter->value;
    bool is_open = !value || (!options->accepts_any && parameter_is_declared(options, parameter->name));
    rewriting_add(rewriting, &rewriting->nodes, is_open ? "template" : "constant", parameter->line,
                  ATTRIBUTES("name", parameter->name, is_open ? "last-binding" : "value", value));
}

/* ---- Places ---- */

static const char *plain_marking(OldNet *net, const NetFilePlace *place)
{
    if (place->marking >= 0)
        return number_text(net, place->marking);
    if ((uint64_t)-place->marking <= net->file.marking_parameters.count)
        return net->file.marking_parameters.items[-place->marking - 1].name;
    rewriting_problem(&net->rewriting, PROBLEM_UNKNOWN_NAME, place->line,
                      "the net has no marking parameter with the number %" PRId64, -place->marking);
    return NULL;
}

static const char *coloured_marking(OldNet *net, const NetFilePlace *place, const Domain *domain)
{
    const DefFile *def_file = &net->rewriting.def_file;
    uint64_t index = (uint64_t)(MARKINGS_BELOW - 1 - place->marking);
    if (place->marking == 0)
        return "";
    if (index < def_file->definitions.count && def_file->definitions.items[index].kind == 'm')
        return rewrite_marking(&net->rewriting, def_file->definitions.items[index].body, domain, place->line);
    rewriting_problem(&net->rewriting, PROBLEM_UNKNOWN_NAME, place->line,
                      "this place has colours, and its marking %" PRId64 " refers to none in the .def file",
                      place->marking);
    return NULL;
}

static bool add_place(OldNet *net, const NetFilePlace *place, Domain *domain)
{
    Rewriting *rewriting = &net->rewriting;
    if (place->domain && !rewrite_domain(domain, rewriting, place->domain, place->line))
        return false;
    const char *marking = place->domain ? coloured_marking(net, place, domain) : plain_marking(net, place);
    rewriting_add(rewriting, &rewriting->nodes, "place", place->line,
                  ATTRIBUTES("name", place->id, "marking", marking, "domain", domain->name, "x",
                             coordinate_text(net, place->centre.x, gspn_place_centre.x), "y",
                             coordinate_text(net, place->centre.y, gspn_place_centre.y)));
    return marking != NULL;
}

/* ---- Transitions ---- */

/* Only whether it is 1, and whether it changes, is of any interest. */
static const char *rate_text(OldNet *net, const NetFileTransition *transition)
{
    Arena *arena = net->rewriting.arena;
    double rate = transition->rate;
    if (rate == RATE_IN_DEF_FILE) {
        size_t number = (size_t)(transition - net->file.transitions.items) + 1;
        return arena_format(arena, "defined %s", def_file_rate(&net->rewriting.def_file, number));
    }
    if (rate <= -1 && -rate <= (double)net->file.rate_parameters.count)
        rate = strtod(net->file.rate_parameters.items[(size_t)-rate - 1].value, NULL);
    return arena_format(arena, "%.15g%s", rate, transition->more_rates);
}

/* Null after a problem. */
static const char *arc_weight(OldNet *net, const NetFileArc *arc)
{
    const Domain *domain = &net->domains[arc->place];
    uint64_t parameter = (uint64_t)(arc->weight - FIRST_WEIGHT_PARAMETER);
    if (domain->name)
        return rewrite_arc_bag(&net->rewriting, arc->expression ? arc->expression : number_text(net, arc->weight),
                               domain, arc->line);
    if (arc->expression)
        return arc->expression;
    if (parameter < net->file.marking_parameters.count)
        return net->file.marking_parameters.items[parameter].name;
    return arc->weight == 1 ? "" : number_text(net, arc->weight);
}

static void add_arc(OldNet *net, const NetFileTransition *transition, const NetFileArc *arc)
{
    static const char *const kinds[] = {[ARC_INPUT] = "INPUT", [ARC_OUTPUT] = "OUTPUT", [ARC_INHIBITOR] = "INHIBITOR"};
    const char *place = net->file.places.items[arc->place].id;
    bool is_output = arc->kind == ARC_OUTPUT;
    ElementList points = {0};
    points.parent =
        rewriting_add(&net->rewriting, &net->edges, "arc", arc->line,
                      ATTRIBUTES("tail", is_output ? transition->id : place, "head", is_output ? place : transition->id,
                                 "kind", kinds[arc->kind], "mult", arc_weight(net, arc)));
    for (size_t i = 0; i < arc->points.count; i++) {
        Point point = arc->points.items[is_output ? i : arc->points.count - 1 - i];
        rewriting_add(&net->rewriting, &points, "point", arc->line,
                      ATTRIBUTES("x", coordinate_text(net, point.x, 0), "y", coordinate_text(net, point.y, 0)));
    }
}

static bool add_transition(OldNet *net, const NetFileTransition *transition)
{
    static const char *const types[] = {
        [TIMING_EXPONENTIAL] = "EXP", [TIMING_IMMEDIATE] = "IMM", [TIMING_GENERAL] = "GEN"};
    Rewriting *rewriting = &net->rewriting;
    name_map_free(&rewriting->variables);
    /* A guard may come before the tuples that declare its variables, so all bags get a first look. */
    EACH (arc, transition->arcs) {
        if (net->domains[arc->place].name && !arc_weight(net, arc))
            return false;
    }
    const char *guard = transition->guard ? rewrite_guard(rewriting, transition->guard, transition->line) : "";
    bool is_immediate = transition->timing == TIMING_IMMEDIATE;
    rewriting_add(rewriting, &rewriting->nodes, "transition", transition->line,
                  ATTRIBUTES("name", transition->id, "type", types[transition->timing], "guard", guard, "priority",
                             is_immediate ? number_text(net, transition->priority) : NULL,
                             is_immediate ? "weight" : "delay", rate_text(net, transition), "x",
                             coordinate_text(net, transition->centre.x, gspn_transition_centre.x), "y",
                             coordinate_text(net, transition->centre.y, gspn_transition_centre.y)));
    EACH (arc, transition->arcs)
        add_arc(net, transition, arc);
    return guard != NULL;
}

/* ---- The page ---- */

/* Arcs go by numbers, so nodes may share a name, as they do after a composition. Those that come later get an id. */
static void claim_names(OldNet *net)
{
    Rewriting *rewriting = &net->rewriting;
    VEC(const char **) repeated = {0};
    EACH (parameter, net->file.marking_parameters)
        name_map_add(&rewriting->taken, parameter->name, 0);
    EACH (definition, rewriting->def_file.definitions) {
        if (definition->kind == 'c' && strchr(definition->body, '{'))
            name_map_add(&rewriting->taken, definition->name, 0);
    }
    EACH (place, net->file.places) {
        place->id = place->name;
        if (name_map_add(&rewriting->taken, place->name, 0) != NO_INDEX)
            ARENA_PUSH(rewriting->arena, repeated, &place->id);
    }
    EACH (transition, net->file.transitions) {
        transition->id = transition->name;
        if (name_map_add(&rewriting->taken, transition->name, 0) != NO_INDEX)
            ARENA_PUSH(rewriting->arena, repeated, &transition->id);
    }
    EACH (id, repeated)
        **id = rewriting_claim(rewriting, **id);
}

static void restore_names(Net *net, const NetFile *file, Arena *arena)
{
    for (size_t i = 0; i < net->places.count; i++) {
        if (file->places.items[i].id != file->places.items[i].name)
            net->places.items[i].node.name = arena_text(arena, file->places.items[i].name);
    }
    for (size_t i = 0; i < net->transitions.count; i++) {
        Transition *transition = &net->transitions.items[i];
        if (file->transitions.items[i].id != file->transitions.items[i].name)
            transition->label = transition->node.name = arena_text(arena, file->transitions.items[i].name);
    }
}

static bool add_nodes(OldNet *net)
{
    Reading *reading = net->rewriting.reading;
    EACH (parameter, net->file.marking_parameters)
        add_marking_parameter(net, parameter);
    net->domains = ARENA_NEW(net->rewriting.arena, Domain, net->file.places.count);
    for (size_t i = 0; i < net->file.places.count; i++) {
        reading->timed_out |= deadline_passed(reading->deadline);
        if (reading->timed_out || !add_place(net, &net->file.places.items[i], &net->domains[i]))
            return false;
    }
    EACH (transition, net->file.transitions) {
        reading->timed_out |= deadline_passed(reading->deadline);
        if (reading->timed_out || !add_transition(net, transition))
            return false;
    }
    return true;
}

/* Null after a problem. */
static const XmlElement *page_of(OldNet *net)
{
    Rewriting *rewriting = &net->rewriting;
    const char *const none[] = {NULL};
    ElementList parts = {.parent = rewriting_add(rewriting, &(ElementList){0}, "gspn", net->file.header, none)};
    rewriting->nodes.parent = rewriting_add(rewriting, &parts, "nodes", net->file.header, none);
    net->edges.parent = rewriting_add(rewriting, &parts, "edges", net->file.header, none);
    claim_names(net);
    return add_nodes(net) ? parts.parent : NULL;
}

/* The editor writes a colour there by its name. The solvers take every name on an arc for a variable. */
static void note_colours_on_arcs(Net *net, Reading *reading, Lexeme line)
{
    if (!line.text)
        return;
    Span at = reading_span(reading, (size_t)(line.text - reading->source.text), line.length);
    net_add_unmodelled(net, reading->arena, "a second reading with variables for the colours on its arcs", at, false);
}

static bool read_old_net(Reading *reading, ModelFile *file)
{
    Arena scratch = {0};
    OldNet net = {.rewriting = {.reading = reading, .arena = &scratch, .def_file = def_file_read(reading, &scratch)}};
    const XmlElement *page = net_file_read(&net.file, reading, &scratch) ? page_of(&net) : NULL;
    if (page) {
        Net *read = gspn_read(reading, page);
        restore_names(read, &net.file, reading->arena);
        note_colours_on_arcs(read, reading, net.rewriting.colour_on_arc);
        ARENA_PUSH(reading->arena, file->nets, read);
    }
    rewriting_free(&net.rewriting);
    arena_free(&scratch);
    return true;
}

const Format format_greatspn_net = {.name = "greatspn-net", .recognise = recognise, .read = read_old_net};
