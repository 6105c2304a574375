#include "cli/convert_kind.h"
#include "cli/model_input.h"
#include "formats/write.h"
#include "model/subnet.h"
#include "model/written.h"

static const bool *those_that_hold(Arena *arena, const Verdict *verdicts, size_t count)
{
    bool *kept = ARENA_NEW(arena, bool, count);
    for (size_t i = 0; i < count; i++)
        kept[i] = verdicts[i] == VERDICT_HOLDS;
    return kept;
}

static size_t count_unknown(const Verdict *verdicts, size_t count)
{
    size_t unknown = 0;
    for (size_t i = 0; i < count; i++)
        unknown += verdicts[i] == VERDICT_UNKNOWN;
    return unknown;
}

/* To keep or to drop an undecided node would both be a guess. */
static const Net *dynamic_subnet(Call *call, const Net *net, Facts *facts)
{
    Arena *arena = &call->arena;
    const DeadParts *dead = facts_dead_parts(facts);
    if (dead->complete)
        return net_subnet(arena, net, those_that_hold(arena, dead->can_be_marked, net->places.count),
                          those_that_hold(arena, dead->can_fire, net->transitions.count));
    fail_with(
        &call->failure, "the dynamic subnet is not known: %zu of the places and %zu of the transitions are undecided",
        count_unknown(dead->can_be_marked, net->places.count), count_unknown(dead->can_fire, net->transitions.count));
    fail_help(&call->failure, "allow a %s, or take --subnet static",
              facts_timed_out(facts) ? "longer --timeout" : "higher --effort");
    return NULL;
}

static const Net *chosen_part(Call *call, const Net *net, const FactsOptions *options)
{
    /* A net whose behaviour is hidden has no subnet, and its writer says why it cannot be written. */
    if (call->options.subnet == SUBNET_WHOLE || net_hidden_by(net))
        return net;
    Facts *facts = facts_open(net, options);
    if (call->options.subnet == SUBNET_DYNAMIC)
        net = dynamic_subnet(call, net, facts);
    else
        net = net_subnet(&call->arena, net, facts_shape(facts)->static_places, facts_shape(facts)->static_transitions);
    facts_close(facts);
    return net;
}

static bool refuse(Call *call, const Writer *writer, const Net *net, const char *refusal)
{
    fail_with(&call->failure, "cannot convert `%s`: %s", call->options.operands.items[0], refusal);
    if (!write_refusal(&call->arena, writer, net, true))
        fail_help(&call->failure, "--lossy writes the net without it");
    else if (net_is_open(net) && !family_hidden_by(net))
        fail_help(&call->failure, "give each parameter a value with --set");
    else if (!net->network && !write_refusal(&call->arena, writer_for(".pnml"), net, true))
        fail_help(&call->failure, "PNML can hold this net");
    return false;
}

static bool write_converted(Call *call, const Writer *writer, const Net *net)
{
    Text text = {0};
    const char *refusal = write_net(&text, &call->arena, writer, net, call->options.lossy);
    bool written = refusal ? refuse(call, writer, net, refusal) : console_write(call, call->options.output, &text);
    const char *omissions = written ? write_omissions(&call->arena, writer, net) : NULL;
    if (omissions)
        console_say("note", "%s, which the behaviour does not depend on", omissions);
    text_free(&text);
    return written;
}

static bool write_part(Call *call, const Writer *writer, const Net *net, const FactsOptions *options)
{
    const Net *part = chosen_part(call, net, options);
    part = part ? convert_kind(call, writer, net, part, *options) : NULL;
    return part && write_converted(call, writer, part);
}

static bool write_unfolding(Call *call, const Writer *writer, const Net *net, FactsOptions options)
{
    options.statements = NULL; /* they speak of the coloured nodes */
    Facts *facts = facts_open(net, &options);
    const char *why = NULL;
    const Net *unfolding = facts_unfolding(facts, &why);
    bool written = unfolding
                       ? write_part(call, writer, unfolding, &options)
                       : fail_with(&call->failure, "cannot convert `%s`: %s", call->options.operands.items[0], why);
    facts_close(facts);
    return written;
}

static const Parameter *first_with_source(const Net *net, ValueSource source)
{
    for (size_t i = 0; net->parameters && i < net->parameters->list.count; i++) {
        if (net->parameters->list.items[i].source == source)
            return &net->parameters->list.items[i];
    }
    return NULL;
}

static bool write_family(Call *call, const Writer *writer, const Net *family)
{
    if (!write_converted(call, writer, family))
        return false;
    Text line = {0};
    EACH (parameter, family->parameters->list)
        text_format(&line, "%s%s", line.length > 0 ? ", " : "", parameter_text(&call->arena, parameter));
    console_say("note", "the result has parameters, so its .expect file needs the line `parameter %s`",
                text_finish(&line, &call->arena));
    return true;
}

static bool write_model(Call *call, const Writer *writer, const Net *net, FactsOptions options)
{
    const char *path = call->options.operands.items[0];
    bool wants_instance =
        first_with_source(net, VALUE_SET) || call->options.subnet != SUBNET_WHOLE || !writer_keeps_parameters(writer);
    if (wants_instance && net_is_open(net) && first_with_source(net, VALUE_NONE)) {
        fail_with(&call->failure, "cannot convert `%s`: `%s` has no value", path,
                  first_with_source(net, VALUE_NONE)->name);
        fail_help(&call->failure, "give each parameter a value with --set");
        return false;
    }
    if (net->target && !call->options.lossy && !net_hidden_by(net)) {
        fail_with(&call->failure, "cannot convert `%s`: the result would lose the target (line %u)", path,
                  net->target_at.line);
        fail_help(&call->failure, "--lossy writes the net without it");
        return false;
    }
    if (net_family(net) && !wants_instance)
        return write_family(call, writer, net_family(net));
    return net->colours && !net_hidden_by(net) ? write_unfolding(call, writer, net, options)
                                               : write_part(call, writer, net, &options);
}

static ExitStatus run_convert(Call *call)
{
    const Writer *writer = output_writer(call);
    if (!writer)
        return EXIT_COULD_NOT_RUN;
    ModelInput input;
    ExitStatus status = model_input_require(&input, call, call->options.operands.items[0]);
    if (status != EXIT_PASSED)
        return status;
    const StatedNet *stated = model_input_net(&input);
    FactsOptions options = subject_facts_options(&input.subject, stated);
    bool written = write_model(call, writer, stated->net, options);
    return written ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

const Command command_convert = {
    .name = "convert",
    .operands = "FILE",
    .summary = "Write a model, or its reachable part, in another format",
    .details =
        "The name after -o tells the format: .pnml, .lola, Tina's .net and .ndr, .apt, and for networks .ph, .an, "
        ".bnet\n"
        "and .sbml. What the format cannot hold is refused.\n"
        "The static subnet is what the arcs lead to from the initial marking. The dynamic one holds exactly the\n"
        "places that can get a token and the transitions that can fire, and is refused unless all are decided.\n"
        "A coloured net is written as its unfolding. Parameters stay in PNML, unless --set gives them values.\n\n"
        "  petrilint convert plant.pnml --subnet dynamic -o trimmed.pnml\n",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run_convert,
};
