/*
 * From rules to hits: one for each alternative under which a rule moves its automaton up or down.
 *
 * Where those would be too many, each part of the rule gets a gate, an automaton that holds its value. Gates have
 * priority over all else, in the order in which they depend on each other. So between two changes of components they
 * settle in one fixed way, and the components behave exactly as the rules say.
 */
#include "formats/network/draft.h"
#include "formats/network/normal_form.h"

Logic *network_draft_logic(NetworkDraft *draft, LogicKind kind)
{
    Logic *logic = ARENA_NEW(draft->arena, Logic, 1);
    logic->kind = kind;
    logic->number = draft->network.logic_count++;
    return logic;
}

const Logic *network_draft_negation(NetworkDraft *draft, const Logic *operand)
{
    Logic *logic = network_draft_logic(draft, LOGIC_NOT);
    ARENA_PUSH(draft->arena, logic->operands, operand);
    return logic;
}

const Logic *network_draft_pair(NetworkDraft *draft, LogicKind kind, const Logic *left, const Logic *right)
{
    Logic *logic = network_draft_logic(draft, kind);
    ARENA_PUSH(draft->arena, logic->operands, left);
    ARENA_PUSH(draft->arena, logic->operands, right);
    return logic;
}

const Logic *network_draft_range(NetworkDraft *draft, Index automaton, int64_t low, int64_t high)
{
    Logic *logic = network_draft_logic(draft, LOGIC_RANGE);
    logic->automaton = automaton;
    logic->low = low;
    logic->high = high;
    return logic;
}

void network_draft_add_update(NetworkDraft *draft, Update update)
{
    Network *network = &draft->network;
    Automaton *automaton = network_draft_automaton(draft, update.automaton);
    if (automaton->update == NO_INDEX) {
        automaton->update = (Index)network->updates.count;
        ARENA_PUSH(draft->arena, network->updates, update);
        return;
    }
    const Update *first = &network->updates.items[automaton->update];
    bool differs = !network_same_update(network, first, network, &update);
    ARENA_PUSH(draft->arena, network->redefinitions, (Redefinition){update.automaton, update.at, first->at, differs});
    if (differs)
        network_draft_unmodelled(draft, "two rules for one component", update.at, true);
}

/* ---- Gates ---- */

enum {
    FIRST_GATE_PRIORITY = NETWORK_MOST_LEVELS,
};

/* The levels that stand for false and for true. */
typedef struct {
    Index when[2];
} Signal;

typedef struct {
    NetworkDraft *draft;
    const Update *update;
    VEC(Signal) signals; /* by a formula's number; both levels are 0 until it has one */
    Index gate_count;
    bool has_exploded; /* the normal form of this rule has, so it is not tried again */
} Circuit;

static void add_gate_hit(Circuit *circuit, Signal gate, bool to, IndexList tests)
{
    LevelChange change = {gate.when[!to], gate.when[to]};
    Hit hit = {.changes = {&change, 1}, .tests = tests, .origin = HIT_INTERNAL, .at = circuit->update->at};
    network_draft_add_hit(circuit->draft, hit);
}

static Signal add_gate(Circuit *circuit)
{
    NetworkDraft *draft = circuit->draft;
    const char *owner = network_draft_automaton(draft, circuit->update->automaton)->node.name;
    Node node = {.id = arena_format(draft->arena, "%s#%u", owner, ++circuit->gate_count), .at = circuit->update->at};
    Index gate = network_draft_add(draft, (Automaton){.node = node, .role = ROLE_GATE}, 2);
    Index first = gate == NO_INDEX ? 0 : network_draft_automaton(draft, gate)->first;
    draft->network.has_gates = true;
    draft->priority = FIRST_GATE_PRIORITY - (int32_t)circuit->gate_count;
    return (Signal){{first, first + 1}};
}

static Signal signal_of_range(Circuit *circuit, const Logic *range)
{
    const Automaton tested = *network_draft_automaton(circuit->draft, range->automaton);
    bool at_zero = range->low <= 0 && range->high >= 0;
    bool at_one = range->low <= 1 && range->high >= 1;
    if (tested.level_count == 2 && at_zero != at_one)
        return (Signal){{tested.first + at_zero, tested.first + at_one}};
    Signal gate = add_gate(circuit);
    for (Index i = 0; i < tested.level_count; i++) {
        Index level = tested.first + i;
        add_gate_hit(circuit, gate, i >= range->low && i <= range->high, (IndexList){&level, 1});
    }
    return gate;
}

static Signal signal_of_xor(Circuit *circuit, const Signal *inputs)
{
    Signal gate = add_gate(circuit);
    for (int left = 0; left < 2; left++) {
        for (int right = 0; right < 2; right++) {
            const Index tests[] = {inputs[0].when[left], inputs[1].when[right]};
            add_gate_hit(circuit, gate, left != right, (IndexList){tests, tests[0] == tests[1] ? 1 : 2});
        }
    }
    return gate;
}

/* One input at `deciding` puts the gate there, and all at the other value put it at that. */
static Signal signal_of_junction(Circuit *circuit, const Signal *inputs, size_t count, bool deciding)
{
    Signal gate = add_gate(circuit);
    Index *all = ARENA_NEW(&circuit->draft->scratch, Index, count);
    for (size_t i = 0; i < count; i++) {
        add_gate_hit(circuit, gate, deciding, (IndexList){&inputs[i].when[deciding], 1});
        all[i] = inputs[i].when[!deciding];
    }
    add_gate_hit(circuit, gate, !deciding, (IndexList){all, count});
    return gate;
}

static Signal signal_of(Circuit *circuit, const Logic *logic)
{
    Arena *scratch = &circuit->draft->scratch;
    while (circuit->signals.count <= logic->number)
        ARENA_PUSH(scratch, circuit->signals, (Signal){{0, 0}});
    Signal signal = circuit->signals.items[logic->number];
    if (signal.when[0] != signal.when[1] || !network_draft_goes_on(circuit->draft))
        return signal;
    Signal *inputs = ARENA_NEW(scratch, Signal, logic->operands.count);
    for (size_t i = 0; i < logic->operands.count; i++)
        inputs[i] = signal_of(circuit, logic->operands.items[i]);
    if (logic->kind == LOGIC_RANGE)
        signal = signal_of_range(circuit, logic);
    else if (logic->kind == LOGIC_NOT)
        signal = (Signal){{inputs[0].when[1], inputs[0].when[0]}};
    else if (logic->kind == LOGIC_XOR)
        signal = signal_of_xor(circuit, inputs);
    else
        signal = signal_of_junction(circuit, inputs, logic->operands.count, logic->kind == LOGIC_OR);
    circuit->signals.items[logic->number] = signal;
    return signal;
}

/* ---- Hits ---- */

/* True when the rule's value is above this level. */
static const Logic *logic_above(NetworkDraft *draft, const Update *update, Index level)
{
    const Logic *above = network_draft_logic(draft, update->otherwise > level ? LOGIC_AND : LOGIC_OR);
    for (size_t i = update->terms.count; i-- > 0;) {
        const UpdateTerm *term = &update->terms.items[i];
        bool raises = term->level > level;
        const Logic *first = raises ? term->when : network_draft_negation(draft, term->when);
        LogicKind kind = raises ? LOGIC_OR : LOGIC_AND;
        bool adds_nothing = above->kind == kind && above->operands.count == 0;
        above = adds_nothing ? first : network_draft_pair(draft, kind, first, above);
    }
    return above;
}

static void add_moves(Circuit *circuit, const Logic *logic, bool value, LevelChange change)
{
    NetworkDraft *draft = circuit->draft;
    Hit hit = {.changes = {&change, 1}, .origin = HIT_IMPLIED, .at = circuit->update->at};
    Arena arena = {0};
    Alternatives alternatives = {0};
    Index test = NO_INDEX;
    if (circuit->has_exploded || !normal_form(&alternatives, &arena, &draft->network, logic, value, change.from)) {
        circuit->has_exploded = true;
        test = signal_of(circuit, logic).when[value];
        alternatives.count = 0;
        ARENA_PUSH(&arena, alternatives, (IndexList){&test, 1});
    }
    draft->priority = 0;
    EACH (alternative, alternatives) {
        hit.tests = *alternative;
        network_draft_add_hit(draft, hit);
    }
    arena_free(&arena);
}

void network_draft_expand_updates(NetworkDraft *draft)
{
    Circuit circuit = {.draft = draft};
    EACH (update, draft->network.updates) {
        circuit.update = update;
        circuit.has_exploded = false;
        const Automaton automaton = *network_draft_automaton(draft, update->automaton);
        for (Index i = 0; i + 1 < automaton.level_count && network_draft_goes_on(draft); i++) {
            const Logic *above = logic_above(draft, update, i);
            add_moves(&circuit, above, true, (LevelChange){automaton.first + i, automaton.first + i + 1});
            add_moves(&circuit, above, false, (LevelChange){automaton.first + i + 1, automaton.first + i});
        }
    }
}
