/*
 * SBML-qual, read as an asynchronous logical model. The first pass takes the species and learns how high those with no
 * `maxLevel` can go. The second takes the transitions.
 */
#include "formats/network/sbml.h"

#include "base/checked.h"
#include "base/string_list.h"
#include "formats/format.h"

enum {
    UNSTATED = -1,
};

typedef struct {
    Node node;
    int64_t highest; /* or UNSTATED */
    int64_t initial; /* or UNSTATED */
    bool constant;
} Species;

typedef struct {
    SbmlReader reader;
    bool is_first_pass;
    bool is_qualitative;
    VEC(Species) species;
    NameMap mentioned; /* by a species' id: the highest level that a transition gives it or compares it with */
    IndexVec mentions; /* those levels */
} SbmlFile;

/* The qual package prefixes its attributes, and a file may choose any prefix. */
static const char *attribute(const XmlElement *element, const char *name)
{
    for (const char *const *pair = element->attributes; pair[0]; pair += 2) {
        const char *colon = strchr(pair[0], ':');
        if (same_name(colon ? colon + 1 : pair[0], name))
            return pair[1];
    }
    return NULL;
}

static bool attribute_is(const XmlElement *element, const char *name, const char *value)
{
    const char *found = attribute(element, name);
    return found && same_name(found, value);
}

static const char *required(Reading *reading, const XmlElement *element, const char *name)
{
    const char *value = attribute(element, name);
    return value && value[0] ? value : xml_required(reading, element, name);
}

/* UNSTATED when it is absent, and after a problem. */
static int64_t level_attribute(Reading *reading, const XmlElement *element, const char *name)
{
    const char *text = attribute(element, name);
    int64_t level = UNSTATED;
    NumberStatus status = text ? parse_integer(&level, xml_trimmed(reading->arena, text, strlen(text))) : NUMBER_READ;
    if (!text || (status == NUMBER_READ && level >= 0))
        return level;
    reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, element), "expected a level%s as `%s`, found `%s`",
                    status == NUMBER_TOO_LARGE ? " within the limit of 2^62" : "", name,
                    reading_excerpt(reading, text));
    return UNSTATED;
}

static const XmlElement *first_in(const XmlElement *transition, const char *list)
{
    const XmlElement *found = xml_child(transition, list);
    return found ? found->children : NULL;
}

/* ---- Species ---- */

static void take_species(SbmlFile *file, const XmlElement *element)
{
    Reading *reading = file->reader.draft.reading;
    const char *id = required(reading, element, "id");
    const char *name = attribute(element, "name");
    if (!id)
        return;
    Species species = {
        .node = {.id = arena_text(reading->arena, id), .at = xml_span(reading, element)},
        .highest = level_attribute(reading, element, "maxLevel"),
        .initial = level_attribute(reading, element, "initialLevel"),
        .constant = attribute_is(element, "constant", "true") || attribute_is(element, "constant", "1"),
    };
    species.node.name = name && name[0] ? arena_text(reading->arena, name) : species.node.id;
    ARENA_PUSH(&file->reader.draft.scratch, file->species, species);
}

static void mention_level(SbmlFile *file, const char *id, const char *level_text)
{
    Arena *scratch = &file->reader.draft.scratch;
    int64_t level = 0;
    if (!id || !level_text || parse_integer(&level, level_text) != NUMBER_READ || level <= 1)
        return;
    Index slot = name_map_add(&file->mentioned, arena_text(scratch, id), (Index)file->mentions.count);
    if (slot == NO_INDEX) {
        slot = (Index)file->mentions.count;
        ARENA_PUSH(scratch, file->mentions, 0);
    }
    file->mentions.items[slot] = (Index)max_i64(file->mentions.items[slot], min_i64(level, NETWORK_MOST_LEVELS));
}

static void mention_comparisons(SbmlFile *file, const XmlElement *element)
{
    const XmlElement *name = xml_child(element, "ci");
    const XmlElement *number = xml_child(element, "cn");
    if (name && number)
        mention_level(file, name->text, number->text);
    EACH_CHILD (child, element)
        mention_comparisons(file, child);
}

static void survey_transition(SbmlFile *file, const XmlElement *transition)
{
    for (const XmlElement *input = first_in(transition, "listOfInputs"); input; input = input->next)
        mention_level(file, attribute(input, "qualitativeSpecies"), attribute(input, "thresholdLevel"));
    for (const XmlElement *output = first_in(transition, "listOfOutputs"); output; output = output->next) {
        for (const XmlElement *term = first_in(transition, "listOfFunctionTerms"); term; term = term->next)
            mention_level(file, attribute(output, "qualitativeSpecies"), attribute(term, "resultLevel"));
    }
    mention_comparisons(file, transition);
}

static void declare_species(SbmlFile *file, const Species *species)
{
    NetworkDraft *draft = &file->reader.draft;
    int64_t highest = species->highest;
    if (highest == UNSTATED) {
        Index slot = name_map_find(&file->mentioned, species->node.id);
        highest = max_i64(species->initial, slot == NO_INDEX ? 1 : file->mentions.items[slot]);
    }
    if (highest > SBML_HIGHEST_LEVEL) {
        reading_problem(draft->reading, PROBLEM_SYNTAX, species->node.at, "`%s` has levels past the limit of %d",
                        species->node.name, SBML_HIGHEST_LEVEL);
        draft->past_limit = true;
        return;
    }
    Automaton declared = {.node = species->node, .constant = species->constant};
    Index automaton = network_draft_declare(draft, declared, (uint64_t)highest + 1);
    if (automaton == file->reader.named_in.count)
        ARENA_PUSH(&draft->scratch, file->reader.named_in, 0);
    if (automaton == NO_INDEX || species->initial == UNSTATED)
        return;
    Index start = network_draft_level(draft, automaton, species->initial, species->node.at);
    if (start != NO_INDEX)
        ARENA_PUSH(&draft->scratch, draft->starts, start);
}

/* ---- Transitions ---- */

void sbml_add_regulator(SbmlReader *reader, Regulator regulator)
{
    if (reader->named_in.items[regulator.automaton] != reader->transition) {
        reader->named_in.items[regulator.automaton] = reader->transition;
        ARENA_PUSH(reader->draft.arena, reader->update.regulators, regulator);
        return;
    }
    /* One input for each threshold is usual, and their signs may differ. */
    for (size_t i = 0; regulator.sign != SIGN_UNSTATED && i < reader->update.regulators.count; i++) {
        Regulator *known = &reader->update.regulators.items[i];
        if (known->automaton == regulator.automaton && known->sign != regulator.sign)
            known->sign = SIGN_DUAL;
    }
}

static Index named_species(SbmlReader *reader, const XmlElement *element)
{
    Reading *reading = reader->draft.reading;
    const char *id = required(reading, element, "qualitativeSpecies");
    return id ? network_draft_find(&reader->draft, "species", id, xml_span(reading, element)) : NO_INDEX;
}

static void check_effect(SbmlReader *reader, const XmlElement *element, const char *logical)
{
    if (attribute(element, "transitionEffect") && !attribute_is(element, "transitionEffect", logical))
        network_draft_unmodelled(&reader->draft, "transitions that consume or produce levels",
                                 xml_span(reader->draft.reading, element), true);
}

static void read_input(SbmlReader *reader, const XmlElement *input)
{
    Reading *reading = reader->draft.reading;
    Regulator regulator = {named_species(reader, input), SIGN_UNSTATED, xml_span(reading, input)};
    if (attribute_is(input, "sign", "positive"))
        regulator.sign = SIGN_POSITIVE;
    if (attribute_is(input, "sign", "negative"))
        regulator.sign = SIGN_NEGATIVE;
    if (attribute_is(input, "sign", "dual"))
        regulator.sign = SIGN_DUAL;
    if (regulator.automaton != NO_INDEX)
        sbml_add_regulator(reader, regulator);
    check_effect(reader, input, "none");
    SbmlInput named = {attribute(input, "id"), level_attribute(reading, input, "thresholdLevel")};
    if (named.id && named.threshold != UNSTATED)
        ARENA_PUSH(&reader->draft.scratch, reader->inputs, named);
}

static Index result_of_term(SbmlReader *reader, const XmlElement *term)
{
    Reading *reading = reader->draft.reading;
    int64_t result = required(reading, term, "resultLevel") ? level_attribute(reading, term, "resultLevel") : 0;
    Index automaton = reader->update.automaton;
    Index level = network_draft_level(&reader->draft, automaton, max_i64(result, 0), xml_span(reading, term));
    return level == NO_INDEX ? 0 : level - network_draft_automaton(&reader->draft, automaton)->first;
}

static void read_function_term(SbmlReader *reader, const XmlElement *term)
{
    Reading *reading = reader->draft.reading;
    const XmlElement *math = xml_only_child(reading, term, "math");
    Index level = result_of_term(reader, term);
    if (reader->update.terms.count == NESTING_LIMIT) {
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, term),
                        "the transition has more than the limit of %d terms", NESTING_LIMIT);
    } else if (!math || !math->children || math->children->next) {
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, term), "this term needs one condition in `<math>`");
    } else {
        const Logic *when = sbml_condition(reader, math->children);
        if (when)
            ARENA_PUSH(reader->draft.arena, reader->update.terms, (UpdateTerm){when, level});
    }
}

static void read_rule(SbmlReader *reader, const XmlElement *transition, Index automaton)
{
    Reading *reading = reader->draft.reading;
    reader->transition++;
    reader->inputs.count = 0;
    reader->update = (Update){.automaton = automaton, .otherwise = NO_INDEX, .at = xml_span(reading, transition)};
    for (const XmlElement *input = first_in(transition, "listOfInputs"); input; input = input->next) {
        if (xml_is(input, "input"))
            read_input(reader, input);
    }
    for (const XmlElement *term = first_in(transition, "listOfFunctionTerms"); term; term = term->next) {
        if (xml_is(term, "defaultTerm"))
            reader->update.otherwise = result_of_term(reader, term);
        if (xml_is(term, "functionTerm"))
            read_function_term(reader, term);
    }
    Automaton *target = network_draft_automaton(&reader->draft, automaton);
    if (reader->update.otherwise == NO_INDEX && reader->update.terms.count > 0)
        reading_problem(reading, PROBLEM_SYNTAX, reader->update.at, "this transition has no `<defaultTerm>`")->help =
            "say which level applies when no term is true";
    else if (reader->update.otherwise != NO_INDEX && !target->constant)
        network_draft_add_update(&reader->draft, reader->update);
    else if (reader->update.otherwise != NO_INDEX)
        network_draft_unmodelled(&reader->draft, "transitions of constant species", reader->update.at, false);
}

static void take_transition(SbmlReader *reader, const XmlElement *transition)
{
    Reading *reading = reader->draft.reading;
    (void)xml_only_child(reading, transition, "listOfInputs");
    (void)xml_only_child(reading, transition, "listOfOutputs");
    (void)xml_only_child(reading, xml_only_child(reading, transition, "listOfFunctionTerms"), "defaultTerm");
    for (const XmlElement *output = first_in(transition, "listOfOutputs"); output; output = output->next) {
        if (!xml_is(output, "output"))
            continue;
        Index automaton = named_species(reader, output);
        check_effect(reader, output, "assignmentLevel");
        if (automaton != NO_INDEX)
            read_rule(reader, transition, automaton);
    }
}

/* ---- The document ---- */

static XmlChoice open_element(void *state, const XmlElement *tag)
{
    SbmlFile *file = state;
    Reading *reading = file->reader.draft.reading;
    file->is_qualitative |= xml_is(tag, "listOfQualitativeSpecies");
    if (xml_is(tag, "model") && file->is_first_pass) {
        const char *id = attribute(tag, "id");
        const char *name = attribute(tag, "name");
        file->reader.draft.network.node = (Node){.id = arena_text(reading->arena, id ? id : ""),
                                                 .name = name ? arena_text(reading->arena, name) : NULL,
                                                 .at = xml_span(reading, tag)};
    }
    if (file->is_first_pass && (xml_is(tag, "reaction") || xml_is(tag, "event")))
        network_draft_unmodelled(&file->reader.draft, "reactions and events", xml_span(reading, tag), false);
    if (file->is_first_pass && xml_is(tag, "submodel"))
        network_draft_unmodelled(&file->reader.draft, "submodels", xml_span(reading, tag), true);
    if (xml_is(tag, "transition") || (xml_is(tag, "qualitativeSpecies") && file->is_first_pass))
        return XML_TAKE;
    bool is_list = starts_with(tag->name, "listOf");
    return xml_is(tag, "sbml") || xml_is(tag, "model") || is_list ? XML_ENTER : XML_SKIP;
}

static void take_element(void *state, const XmlElement *tree)
{
    SbmlFile *file = state;
    if (xml_is(tree, "qualitativeSpecies"))
        take_species(file, tree);
    else if (file->is_first_pass)
        survey_transition(file, tree);
    else if (network_draft_goes_on(&file->reader.draft))
        take_transition(&file->reader, tree);
}

static bool is_remark(const char *name, size_t depth)
{
    (void)depth;
    return same_name(name, "notes") || same_name(name, "annotation");
}

static void read_second_pass(SbmlFile *file, const XmlHandlers *handlers)
{
    NetworkDraft *draft = &file->reader.draft;
    EACH (species, file->species)
        declare_species(file, species);
    file->is_first_pass = false;
    if (!network_draft_goes_on(draft) || !xml_read(draft->reading, handlers, file))
        return;
    EACH (update, draft->network.updates) {
        EACH (regulator, update->regulators) {
            Automaton *automaton = network_draft_automaton(draft, regulator->automaton);
            automaton->undefined = automaton->update == NO_INDEX && !automaton->constant;
        }
    }
    if (draft->reading->problems->count == 0)
        network_draft_expand_updates(draft);
}

static bool read_sbml(Reading *reading, ModelFile *model)
{
    static const XmlHandlers handlers = {.open = open_element, .take = take_element, .prune = is_remark};
    SbmlFile file = {.reader.draft = network_draft_open(reading), .is_first_pass = true};
    bool is_model = strstr(reading->source.text, "listOfQualitativeSpecies");
    if (is_model && xml_read(reading, &handlers, &file)) {
        is_model = file.is_qualitative;
        if (is_model)
            read_second_pass(&file, &handlers);
    }
    if (!is_model)
        reading_problem(reading, PROBLEM_UNSUPPORTED, (Span){1, 1, 0}, "this SBML model has no qualitative species")
            ->help = "only logical models, which use the package `qual`, are read";
    name_map_free(&file.mentioned);
    network_draft_finish(&file.reader.draft, model);
    return is_model;
}

static FormatMatch recognise_sbml(Source source)
{
    return xml_match_root(xml_root(source), "sbml");
}

const Format format_sbml_qual = {.name = "sbml-qual", .recognise = recognise_sbml, .read = read_sbml};
