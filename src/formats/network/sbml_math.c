/* The MathML of SBML-qual: logic over comparisons of levels and numbers. */
#include "base/memory.h"
#include "formats/network/sbml.h"

typedef struct {
    Index automaton; /* or NO_INDEX for a number */
    int64_t number;
} Quantity;

/* Which of "less", "equal" and "greater" make it true. */
typedef struct {
    const char *name;
    bool less;
    bool equal;
    bool greater;
} Comparison;

static const Comparison comparisons[] = {
    {"eq", false, true, false}, {"neq", true, false, true}, {"lt", true, false, false},
    {"leq", true, true, false}, {"gt", false, false, true}, {"geq", false, true, true},
};

static void report(SbmlReader *reader, const XmlElement *element, const char *expected)
{
    Reading *reading = reader->draft.reading;
    reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, element), "expected %s, found `<%s>`", expected,
                    reading_excerpt(reading, element->name));
}

static bool read_quantity(SbmlReader *reader, const XmlElement *element, Quantity *quantity)
{
    Reading *reading = reader->draft.reading;
    *quantity = (Quantity){NO_INDEX, 0};
    if (xml_is(element, "cn")) {
        if (!element->children && parse_integer(&quantity->number, element->text) == NUMBER_READ)
            return true;
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, element), "expected a whole number, found `%s`",
                        reading_excerpt(reading, element->text));
        return false;
    }
    if (!xml_is(element, "ci")) {
        report(reader, element, "a species in `<ci>` or a number in `<cn>`");
        return false;
    }
    bool is_threshold = false;
    EACH (input, reader->inputs) {
        if (!same_name(input->id, element->text))
            continue;
        if (is_threshold && input->threshold != quantity->number) {
            reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, element),
                            "two inputs have the id `%s`, and their thresholds differ",
                            reading_excerpt(reading, element->text));
            return false;
        }
        is_threshold = true;
        quantity->number = input->threshold;
    }
    if (is_threshold)
        return true;
    Span at = xml_span(reading, element);
    quantity->automaton = network_draft_find(&reader->draft, "species", element->text, at);
    if (quantity->automaton != NO_INDEX)
        sbml_add_regulator(reader, (Regulator){quantity->automaton, SIGN_UNSTATED, at});
    return quantity->automaton != NO_INDEX;
}

static const Logic *compare_with_number(NetworkDraft *draft, Comparison comparison, Quantity left, int64_t number)
{
    if (left.automaton == NO_INDEX) {
        bool holds = left.number == number  ? comparison.equal
                     : left.number < number ? comparison.less
                                            : comparison.greater;
        return network_draft_logic(draft, holds ? LOGIC_AND : LOGIC_OR);
    }
    if (comparison.less && comparison.greater)
        return network_draft_negation(draft, network_draft_range(draft, left.automaton, number, number));
    int64_t low = comparison.less ? INT64_MIN : number + !comparison.equal;
    int64_t high = comparison.greater ? INT64_MAX : number - !comparison.equal;
    return network_draft_range(draft, left.automaton, low, high);
}

static const Logic *compare(NetworkDraft *draft, Comparison comparison, Quantity left, Quantity right)
{
    if (right.automaton == NO_INDEX)
        return compare_with_number(draft, comparison, left, right.number);
    if (left.automaton == NO_INDEX) {
        Comparison mirrored = {NULL, comparison.greater, comparison.equal, comparison.less};
        return compare_with_number(draft, mirrored, right, left.number);
    }
    Logic *any = network_draft_logic(draft, LOGIC_OR);
    for (Index level = 0; level < network_draft_automaton(draft, right.automaton)->level_count; level++) {
        const Logic *there = network_draft_range(draft, right.automaton, level, level);
        const Logic *both =
            network_draft_pair(draft, LOGIC_AND, there, compare_with_number(draft, comparison, left, level));
        ARENA_PUSH(draft->arena, any->operands, both);
    }
    return any;
}

/* More than two operands make a chain, as in 0 < a < 3. */
static const Logic *read_comparison(SbmlReader *reader, const XmlElement *sign, Comparison comparison)
{
    Logic *all = network_draft_logic(&reader->draft, LOGIC_AND);
    Quantity left = {0};
    for (const XmlElement *operand = sign->next; operand; operand = operand->next) {
        Quantity right = {0};
        if (!read_quantity(reader, operand, &right))
            return NULL;
        if (operand != sign->next)
            ARENA_PUSH(reader->draft.arena, all->operands, compare(&reader->draft, comparison, left, right));
        left = right;
    }
    if (all->operands.count == 0) {
        Reading *reading = reader->draft.reading;
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, sign), "`<%s>` needs two operands", sign->name);
        return NULL;
    }
    return all->operands.count == 1 ? all->operands.items[0] : all;
}

/* As a balanced tree, which keeps it shallow. */
static const Logic *parity_of(NetworkDraft *draft, const Logic *const *operands, size_t count)
{
    if (count <= 1)
        return count == 1 ? operands[0] : network_draft_logic(draft, LOGIC_OR);
    const Logic *left = parity_of(draft, operands, count / 2);
    return network_draft_pair(draft, LOGIC_XOR, left, parity_of(draft, operands + count / 2, count - count / 2));
}

static const Logic *read_connective(SbmlReader *reader, const XmlElement *sign)
{
    NetworkDraft *draft = &reader->draft;
    Logic *joined = network_draft_logic(draft, xml_is(sign, "and") ? LOGIC_AND : LOGIC_OR);
    for (const XmlElement *operand = sign->next; operand; operand = operand->next) {
        const Logic *part = sbml_condition(reader, operand);
        if (!part)
            return NULL;
        ARENA_PUSH(draft->arena, joined->operands, part);
    }
    if (xml_is(sign, "xor"))
        return parity_of(draft, joined->operands.items, joined->operands.count);
    if (xml_is(sign, "and") || xml_is(sign, "or"))
        return joined;
    bool is_not = xml_is(sign, "not");
    if (joined->operands.count != (is_not ? 1U : 2U)) {
        reading_problem(draft->reading, PROBLEM_SYNTAX, xml_span(draft->reading, sign), "`<%s>` needs %s", sign->name,
                        is_not ? "one operand" : "two operands");
        return NULL;
    }
    joined->operands.items[0] = network_draft_negation(draft, joined->operands.items[0]);
    return is_not ? joined->operands.items[0] : joined;
}

const Logic *sbml_condition(SbmlReader *reader, const XmlElement *element)
{
    if (xml_is(element, "true") || xml_is(element, "false"))
        return network_draft_logic(&reader->draft, xml_is(element, "true") ? LOGIC_AND : LOGIC_OR);
    if (xml_is(element, "ci") || xml_is(element, "cn")) {
        const Comparison unequal = {NULL, true, false, true};
        Quantity quantity = {0};
        return read_quantity(reader, element, &quantity) ? compare_with_number(&reader->draft, unequal, quantity, 0)
                                                         : NULL;
    }
    const XmlElement *sign = element->children;
    if (!xml_is(element, "apply") || !sign) {
        report(reader, element, "a condition, such as an `<apply>` with an operator");
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        if (xml_is(sign, comparisons[i].name))
            return read_comparison(reader, sign, comparisons[i]);
    }
    static const char *const connectives[] = {"and", "or", "xor", "not", "implies"};
    for (size_t i = 0; i < COUNT_OF(connectives); i++) {
        if (xml_is(sign, connectives[i]))
            return read_connective(reader, sign);
    }
    report(reader, sign, "a comparison or a logical operator");
    return NULL;
}
