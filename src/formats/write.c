#include "formats/write.h"

#include "base/memory.h"
#include "formats/writer.h"
#include "model/parameters.h"

#include <string.h>
#include <strings.h>

static const Writer *const writers[] = {
    &writer_pnml,
    &writer_ph,
    &writer_an,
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

bool writer_keeps_parameters(const Writer *writer)
{
    return writer->keeps_parameters;
}

const char *write_net(Text *out, Arena *arena, const Writer *writer, const Net *net, bool lossy)
{
    const Unmodelled *lost = writer->keeps_parameters ? family_hidden_by(net) : net_hidden_by(net);
    EACH (feature, net->unmodelled) {
        if (!lost && !lossy && !feature_is_openness(feature))
            lost = feature;
    }
    if (lost)
        return arena_format(arena, "the result would lose %s (line %u)", lost->what, lost->at.line);
    if (net->colours)
        return "a coloured net is written as its unfolding";
    const char *refusal = writer->refuse(arena, net);
    if (!refusal)
        writer->write(out, net);
    return refusal;
}
