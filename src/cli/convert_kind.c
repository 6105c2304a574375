#include "cli/convert_kind.h"

#include "analysis/hitting/encode.h"
#include "formats/network/export.h"
#include "formats/network/write.h"
#include "model/network.h"
#include "reporters/remarks.h"

static void refuse_unsafe(Call *call, const Net *net, const Answer *safe)
{
    const char *path = call->options.operands.items[0];
    if (safe->verdict == VERDICT_UNKNOWN) {
        fail_with(&call->failure, "cannot convert `%s`: the net is not proved safe: %s", path, safe->why);
        return;
    }
    fail_with(&call->failure, "cannot convert `%s`: the net is not safe: %s", path, safe->why);
    Remarks remarks = remarks_of_trace(&call->arena, trace_of(&call->arena, net, safe->witness), NULL);
    fail_help(&call->failure, "Process Hitting can hold one token for each place; steps: %s", remarks.items[0].text);
}

static bool network_starts_cooperate(const Network *network)
{
    EACH (automaton, network->automata) {
        if (network->started != NO_INDEX && automaton->members.count > 0)
            return true;
    }
    return false;
}

static const Net *encoded(Call *call, const Net *net, Facts *facts)
{
    const Answer *subclass = facts_fact(facts, FACT_PROCESS_HITTING);
    if (subclass->verdict == VERDICT_HOLDS)
        return encode_subclass(&call->arena, net, subclass->listing);
    EACH (transition, net->transitions) {
        if (transition->priority > ENCODE_HIGHEST_PRIORITY) {
            fail_with(&call->failure, "the priority of `%s` leaves no room for two classes above it",
                      transition->node.name);
            return NULL;
        }
    }
    const Answer *safe = facts_fact(facts, FACT_SAFE);
    if (safe->verdict == VERDICT_HOLDS)
        return encode_safe_net(&call->arena, net);
    refuse_unsafe(call, net, safe);
    return NULL;
}

const Net *convert_kind(Call *call, const Writer *writer, const Net *whole, const Net *net, FactsOptions options)
{
    if (net_hidden_by(net))
        return net;
    if (whole->network && network_starts_cooperate(whole->network)) {
        fail_with(&call->failure,
                  "cannot convert `%s`: with several initial states, the cooperative sorts would not start in line "
                  "with their members",
                  call->options.operands.items[0]);
        fail_help(&call->failure, "choose one with `initial` in its .expect file");
        return NULL;
    }
    if (whole->network && writer_kind(writer) == WRITES_NETS)
        return network_exported_net(&call->arena, net, call->options.read_arcs);
    if (!writer_needs_encoding(writer, net))
        return net;
    options.statements = NULL;
    Facts *facts = facts_open(net, &options);
    const Net *network = encoded(call, net, facts);
    facts_close(facts);
    if (!network || net->finals.count == 0 || call->options.lossy || write_refusal(&call->arena, writer, network, true))
        return network;
    fail_with(&call->failure, "cannot convert `%s`: a network has no final markings (line %u)",
              call->options.operands.items[0], net->finals.items[0].at.line);
    fail_help(&call->failure, "--lossy writes the net without them");
    return NULL;
}
