/* The property XML of the Model Checking Contest. */
#include "formats/not_a_model.h"
#include "formats/statements.h"
#include "formats/statements/names.h"
#include "formats/xml.h"

typedef struct {
    Reading *reading;
    Names names;
    Statements *statements;
    bool in_root;
    const char *unsupported; /* the first operator of this property that is not understood */
} PropertyReader;

static void not_understood(PropertyReader *reader, const XmlElement *element)
{
    if (!reader->unsupported)
        reader->unsupported =
            arena_format(reader->reading->arena, "the operator `%s`", reading_excerpt(reader->reading, element->name));
}

static bool has_operands(PropertyReader *reader, const XmlElement *element, size_t wanted)
{
    size_t count = 0;
    EACH_CHILD (operand, element)
        count++;
    if (count != wanted)
        reading_problem(reader->reading, PROBLEM_SYNTAX, xml_span(reader->reading, element),
                        "expected %s in `<%s>`, found %zu", wanted == 1 ? "one element" : "two elements", element->name,
                        count);
    return count == wanted;
}

/* By id, or else by a display name that only one node has. */
static Index read_node(PropertyReader *reader, const XmlElement *element, ElementKind kind)
{
    if (!xml_is(element, kind == ELEMENT_PLACE ? "place" : "transition")) {
        not_understood(reader, element);
        return NO_INDEX;
    }
    Index node = names_by_id(&reader->names, kind, element->text);
    if (node != NO_INDEX)
        return node;
    Span at = xml_span(reader->reading, element);
    node = names_first_named(&reader->names, kind, element->text);
    if (node == NO_INDEX)
        names_report_unknown(&reader->names, reader->reading, &kind, element->text, at);
    else if (names_next_named(&reader->names, kind, node) != NO_INDEX)
        reading_problem(reader->reading, PROBLEM_UNKNOWN_NAME, at, "`%s` is ambiguous: several nodes have that name",
                        element->text)
            ->help = "use the id of the one you mean";
    return node;
}

static void read_places(PropertyReader *reader, Terms *sum, const XmlElement *list, int64_t factor)
{
    EACH_CHILD (place, list)
        ARENA_PUSH(reader->reading->arena, *sum, (Term){read_node(reader, place, ELEMENT_PLACE), factor});
}

/* Adds one side of `left <= right` to the comparison, with `sign` 1 for the left. */
static void read_side(PropertyReader *reader, Formula *comparison, const XmlElement *side, int64_t sign)
{
    Reading *reading = reader->reading;
    int64_t value = 0;
    if (xml_is(side, "tokens-count")) {
        read_places(reader, &comparison->sum, side, sign);
    } else if (!xml_is(side, "integer-constant")) {
        not_understood(reader, side);
    } else if (parse_integer(&value, side->text) != NUMBER_READ) {
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, side),
                        "expected a whole number within the limit of 2^62, found `%s`",
                        reading_excerpt(reading, side->text));
    } else if (sign < 0 && comparison->constant != 0) {
        /* Of two constants only the order matters, and their difference might pass the limit. */
        comparison->constant = -comparison->constant <= value ? 0 : -1;
    } else {
        comparison->constant = -sign * value;
    }
}

/* The nesting limit bounds the recursion. The result means nothing after a problem or an unknown operator. */
static const Formula *read_condition(PropertyReader *reader, const XmlElement *element)
{
    Arena *arena = reader->reading->arena;
    Formula *formula = ARENA_NEW(arena, Formula, 1);
    if (xml_is(element, "integer-le")) {
        formula->kind = FORMULA_COMPARE;
        formula->relation = RELATION_AT_MOST;
        if (has_operands(reader, element, 2)) {
            read_side(reader, formula, element->children, 1);
            read_side(reader, formula, element->children->next, -1);
        }
        return formula;
    }
    if (xml_is(element, "is-fireable")) {
        formula->kind = FORMULA_ENABLED;
        EACH_CHILD (transition, element)
            ARENA_PUSH(arena, formula->transitions, read_node(reader, transition, ELEMENT_TRANSITION));
        return formula;
    }
    if (xml_is(element, "negation")) {
        formula->kind = FORMULA_NOT;
        has_operands(reader, element, 1);
    } else if (xml_is(element, "conjunction") || xml_is(element, "disjunction")) {
        formula->kind = xml_is(element, "conjunction") ? FORMULA_AND : FORMULA_OR;
    } else {
        not_understood(reader, element);
        return formula;
    }
    EACH_CHILD (operand, element)
        ARENA_PUSH(arena, formula->operands, read_condition(reader, operand));
    return formula;
}

static void read_question(PropertyReader *reader, Statement *statement, const XmlElement *question)
{
    bool exists = xml_is(question, "exists-path");
    if (xml_is(question, "place-bound")) {
        statement->kind = STATEMENT_BOUND;
        read_places(reader, &statement->sum, question, 1);
    } else if (!exists && !xml_is(question, "all-paths")) {
        not_understood(reader, question);
    } else if (has_operands(reader, question, 1)) {
        const XmlElement *path = question->children;
        statement->kind = exists ? STATEMENT_CAN : STATEMENT_ALWAYS;
        if (!xml_is(path, exists ? "finally" : "globally"))
            reader->unsupported = arena_format(reader->reading->arena, "the operator `%s` under `%s`",
                                               reading_excerpt(reader->reading, path->name), question->name);
        else if (has_operands(reader, path, 1))
            statement->formula = read_condition(reader, path->children);
    }
}

static void on_take(void *data, const XmlElement *property)
{
    PropertyReader *reader = data;
    Reading *reading = reader->reading;
    size_t problems_before = reading->problems->count;
    const XmlElement *id = xml_child(property, "id");
    const XmlElement *formula = xml_only_child(reading, property, "formula");
    Statement statement = {.at = xml_span(reading, property)};
    statement.text = id && id->text[0] ? arena_text(reading->arena, id->text)
                                       : arena_format(reading->arena, "property %zu", reader->statements->count + 1);
    reader->unsupported = NULL;
    if (!formula)
        reading_problem(reading, PROBLEM_SYNTAX, statement.at, "expected a `<formula>` in this `<property>`");
    else if (has_operands(reader, formula, 1))
        read_question(reader, &statement, formula->children);
    if (reader->unsupported)
        statement =
            (Statement){STATEMENT_UNSUPPORTED, statement.text, statement.at, .unsupported = reader->unsupported};
    if (reading->problems->count == problems_before)
        ARENA_PUSH(reading->arena, *reader->statements, statement);
}

static XmlChoice on_open(void *data, const XmlElement *tag)
{
    PropertyReader *reader = data;
    bool is_root = !reader->in_root;
    reader->in_root = true;
    if (xml_is(tag, is_root ? "property-set" : "property"))
        return is_root ? XML_ENTER : XML_TAKE;
    reading_problem(reader->reading, PROBLEM_SYNTAX, xml_span(reader->reading, tag), "expected `<%s>`, found `<%s>`",
                    is_root ? "property-set" : "property", reading_excerpt(reader->reading, tag->name));
    return XML_SKIP;
}

const StatementFile *read_properties(Arena *arena, const Net *net, const char *bytes, size_t length,
                                     const ReadOptions *options)
{
    static const XmlHandlers handlers = {.open = on_open, .take = on_take};
    StatementFile *file = ARENA_NEW(arena, StatementFile, 1);
    Reading reading = {.arena = arena, .problems = &file->problems, .deadline = options->deadline};
    PropertyReader reader = {.reading = &reading, .names.net = net, .statements = &file->statements};
    if (reading_start(&reading, bytes, length, options->max_bytes) && !report_damage(&reading))
        xml_read(&reading, &handlers, &reader);
    names_free(&reader.names);
    file->source = reading.source;
    file->timed_out = reading.timed_out;
    return file;
}
