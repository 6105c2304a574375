/* Boolean networks, with the header that BoolNet needs. */
#include "formats/network/rule_writing.h"

enum {
    /* The format has no `xor`, and to spell one out doubles its operands. */
    MOST_SPELT_OUT = 1000 * 1000,
};

static size_t spelt_out_size(const Logic *logic)
{
    size_t size = 1;
    for (size_t i = 0; i < logic->operands.count && size <= MOST_SPELT_OUT; i++)
        size += spelt_out_size(logic->operands.items[i]) * (logic->kind == LOGIC_XOR ? 2 : 1);
    return size;
}

static const char *refuse_bnet(Arena *arena, const Net *net)
{
    const char *reason = refuse_without_rules(arena, net);
    if (reason)
        return reason;
    EACH (automaton, net->network->automata) {
        if (automaton->level_count != 2)
            return arena_format(arena, "a Boolean network has two levels, and `%s` has %u", automaton->node.name,
                                automaton->level_count);
    }
    EACH (update, net->network->updates) {
        EACH (term, update->terms) {
            if (!update->text && spelt_out_size(term->when) > MOST_SPELT_OUT)
                return arena_format(arena, "the rule at line %u is too large without `xor`", update->at.line);
        }
    }
    return NULL;
}

static void add_boolean_range(RuleWriting *writing, const Logic *range)
{
    bool at_zero = range->low <= 0 && range->high >= 0;
    bool at_one = range->low <= 1 && range->high >= 1;
    writing->is_named[range->automaton] |= at_zero != at_one;
    if (at_zero == at_one)
        text_add(writing->out, at_one ? "1" : "0");
    else
        text_format(writing->out, "%s%s", at_one ? "" : "!", writing->ids[range->automaton]);
}

/* `around` is the kind of the formula that this is an operand of, or LOGIC_RANGE for none. */
static void add_formula(RuleWriting *writing, const Logic *logic, LogicKind around);

static void add_exclusive_or(RuleWriting *writing, const Logic *logic)
{
    for (size_t first = 0; first < 2; first++) {
        text_add(writing->out, first == 0 ? "" : " | ");
        add_formula(writing, logic->operands.items[first], LOGIC_AND);
        text_add(writing->out, " & !");
        add_formula(writing, logic->operands.items[1 - first], LOGIC_NOT);
    }
}

static void add_junction(RuleWriting *writing, const Logic *logic)
{
    if (logic->operands.count == 0)
        text_add(writing->out, logic->kind == LOGIC_AND ? "1" : "0");
    for (size_t i = 0; i < logic->operands.count; i++) {
        if (i > 0)
            text_add(writing->out, logic->kind == LOGIC_AND ? " & " : " | ");
        add_formula(writing, logic->operands.items[i], logic->kind);
    }
}

static void add_formula(RuleWriting *writing, const Logic *logic, LogicKind around)
{
    if (logic->kind == LOGIC_RANGE) {
        add_boolean_range(writing, logic);
    } else if (logic->kind == LOGIC_NOT) {
        text_add(writing->out, "!");
        add_formula(writing, logic->operands.items[0], LOGIC_NOT);
    } else {
        bool has_brackets = around != LOGIC_RANGE && logic->operands.count > 0;
        text_add(writing->out, has_brackets ? "(" : "");
        (logic->kind == LOGIC_XOR ? add_exclusive_or : add_junction)(writing, logic);
        text_add(writing->out, has_brackets ? ")" : "");
    }
}

/* The first true term decides: `a | rest` for one that gives 1, and `!a & (rest)` for one that gives 0. */
static void add_boolean_rule(RuleWriting *writing, const Update *update)
{
    size_t count = update->terms.count;
    while (count > 0 && update->terms.items[count - 1].level == update->otherwise)
        count--;
    if (count == 0)
        text_format(writing->out, "%u", update->otherwise);
    size_t open_brackets = 0;
    for (size_t i = 0; i < count; i++) {
        const UpdateTerm *term = &update->terms.items[i];
        bool gives_one = term->level > 0;
        text_add(writing->out, gives_one ? "" : "!");
        add_formula(writing, term->when, gives_one ? LOGIC_RANGE : LOGIC_NOT);
        if (i + 1 < count) {
            text_add(writing->out, gives_one ? " | " : " & (");
            open_brackets += !gives_one;
        }
    }
    for (; open_brackets > 0; open_brackets--)
        text_add(writing->out, ")");
}

/* An input that some rule names needs no line. Any other needs one to exist, and follows itself. */
static void write_bnet(Text *out, const Net *net)
{
    const Network *network = net->network;
    RuleWriting writing = rule_writing_open(out, network);
    text_add(out, "targets, factors\n");
    EACH (update, network->updates) {
        text_format(out, "%s, ", writing.ids[update->automaton]);
        add_boolean_rule(&writing, update);
        text_add(out, "\n");
    }
    for (size_t i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        if (automaton->role != ROLE_GATE && automaton->update == NO_INDEX && !writing.is_named[i])
            text_format(out, "%s, %s\n", writing.ids[i], writing.ids[i]);
    }
    rule_writing_close(&writing);
}

const Writer writer_bnet = {
    .extension = ".bnet",
    .name = "a .bnet file",
    .kind = WRITES_RULES,
    .lacks = LACKS_START,
    .refuse = refuse_bnet,
    .write = write_bnet,
};
