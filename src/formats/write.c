#include "formats/write.h"

#include "base/memory.h"
#include "formats/lacks.h"
#include "model/parameters.h"
#include "model/read_arcs.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const Writer *const writers[] = {
    &writer_pnml, &writer_lola, &writer_tina, &writer_tina_ndr,  &writer_apt,
    &writer_ph,   &writer_an,   &writer_bnet, &writer_sbml_qual,
};

const Writer *writer_for(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(writers); i++) {
        if (strcasecmp(extension, writers[i]->extension) == 0)
            return writers[i];
    }
    return NULL;
}

const char *writer_extensions(Arena *arena)
{
    Text list = {0};
    for (size_t i = 0; i < COUNT_OF(writers); i++)
        text_format(&list, "%s%s", i > 0 ? ", " : "", writers[i]->extension);
    return text_finish(&list, arena);
}

WriterKind writer_kind(const Writer *writer)
{
    return writer->kind;
}

bool writer_keeps_parameters(const Writer *writer)
{
    return writer->keeps_parameters;
}

void write_coordinate(Text *out, double value)
{
    char digits[40];
    (void)snprintf(digits, sizeof digits, "%.15g", value);
    if (strtod(digits, NULL) != value)
        (void)snprintf(digits, sizeof digits, "%.17g", value);
    text_add(out, digits);
}

static const char *refuse_unmodelled(Arena *arena, const Writer *writer, const Net *net, bool lossy)
{
    const Unmodelled *lost = writer->keeps_parameters ? family_hidden_by(net) : net_hidden_by(net);
    EACH (feature, net->unmodelled) {
        if (!lost && !lossy && !feature_is_openness(feature))
            lost = feature;
    }
    if (lost)
        return arena_format(arena, "the result would lose %s (line %u)", lost->what, lost->at.line);
    return net->colours ? "a coloured net is written as its unfolding" : NULL;
}

/* Scenarios could no longer tell the two apart. */
static const char *refuse_merged_labels(Arena *arena, const Writer *writer, const Net *net, const Net *respelt)
{
    NameMap first_with = {0};
    const char *reason = NULL;
    for (Index i = 0; i < net->transitions.count && !reason; i++) {
        const Transition *own = &net->transitions.items[i];
        Index first = own->silent ? NO_INDEX : name_map_add(&first_with, respelt->transitions.items[i].label, i);
        if (first != NO_INDEX && strcmp(net->transitions.items[first].label, own->label) != 0)
            reason = arena_format(arena, "%s cannot hold the character that tells the labels at lines %u and %u apart",
                                  writer->name, net->transitions.items[first].node.at.line, own->node.at.line);
    }
    name_map_free(&first_with);
    return reason;
}

/* Turns the net into one that the format can hold, or says why there is none. */
static const char *fit_to_format(Arena *arena, const Writer *writer, const Net **net, bool lossy)
{
    const Net *given = *net;
    const char *reason = refuse_unmodelled(arena, writer, given, true);
    reason = reason ? reason : lack_in_writer(arena, writer, given, LOSS_OF_BEHAVIOUR);
    if (!reason && (writer->lacks & LACKS_READ_ARCS)) {
        *net = net_without_read_arcs(arena, *net);
        reason = lack_in_writer(arena, writer, *net, LOSS_OF_BEHAVIOUR); /* a weight may have grown */
    }
    if (reason)
        return reason;
    if (writer->spelling)
        *net = respell_net(arena, *net, writer->spelling);
    reason = writer->refuse ? writer->refuse(arena, *net) : NULL;
    if (reason || lossy)
        return reason;
    reason = refuse_unmodelled(arena, writer, given, false);
    reason = reason ? reason : lack_in_writer(arena, writer, given, LOSS_OF_MEANING);
    return reason || !writer->spelling ? reason : refuse_merged_labels(arena, writer, given, *net);
}

const char *write_refusal(Arena *arena, const Writer *writer, const Net *net, bool lossy)
{
    return fit_to_format(arena, writer, &net, lossy);
}

const char *write_net(Text *out, Arena *arena, const Writer *writer, const Net *net, bool lossy)
{
    const char *refusal = fit_to_format(arena, writer, &net, lossy);
    if (!refusal)
        writer->write(out, net);
    return refusal;
}

const char *write_omissions(Arena *arena, const Writer *writer, const Net *net)
{
    return lack_in_writer(arena, writer, net, LOSS_OF_REMARKS);
}
