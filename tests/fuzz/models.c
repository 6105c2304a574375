/* The readers of models, and the writers on whatever those accept. */
#include "base/encoding.h"
#include "base/memory.h"
#include "formats/format.h"
#include "formats/write.h"
#include "fuzz/promises.h"
#include "fuzz/target.h"
#include "support/testing.h"

#include <string.h>

enum {
    MOST_WRITTEN_ARCS = 500,
};

/* The input chooses the writer, since all of them on each input would slow the search. */
static const Writer *some_writer(size_t choice)
{
    static const char *const extensions[] = {".pnml", ".lola", ".net", ".ndr", ".apt", ".ph", ".an", ".bnet", ".sbml"};
    return writer_for(extensions[choice % COUNT_OF(extensions)]);
}

static void require_written_readable(Arena *arena, const Net *net, const Writer *writer)
{
    Text out = {0};
    const char *refusal = write_net(&out, arena, writer, net, true);
    size_t length = out.length;
    const char *text = text_finish(&out, arena);
    if (refusal) {
        require_text(refusal);
        return;
    }
    const ModelFile *again = read_model_file(arena, text, length, &(ReadOptions){.parameters.accepts_any = true});
    if (again->status != READ_MODELS)
        fail_msg("what was written cannot be read: %s\n%s", again->problems.items[0].message, text);
    if (!net->network && !again->nets.items[0]->network) {
        assert_int_equal(again->nets.items[0]->places.count, net->places.count);
        assert_int_equal(again->nets.items[0]->transitions.count, net->transitions.count);
    }
}

static ReadStatus read_model(Arena *arena, Bytes input, Bytes definitions)
{
    /* A few lines of macros may stand for millions of hits, which are slow under the sanitizers. */
    ReadOptions options = {.deadline = deadline_after(1),
                           .parameters.accepts_any = input.length % 2 == 0,
                           .definitions = {definitions.data, definitions.length, NULL}};
    const ModelFile *file = read_model_file(arena, input.data, input.length, &options);
    if (file->status == READ_TIMED_OUT)
        return file->status;
    require_problems(&file->problems, file->source);
    assert_true((file->status == READ_MODELS) == (file->problems.count == 0));
    assert_true((file->status == READ_MODELS) == (file->nets.count > 0));
    const Writer *writer = some_writer(input.length);
    EACH (net, file->nets) {
        require_net(*net, file->source);
        if (writer && (*net)->arcs.count + (*net)->places.count < MOST_WRITTEN_ARCS)
            require_written_readable(arena, *net, writer);
    }
    return file->status;
}

void fuzz_format(const FuzzTarget *target, Arena *arena, Bytes input)
{
    Bytes definitions = {0};
    if (strcmp(target->name, format_greatspn_net.name) == 0) {
        definitions = input;
        input = fuzz_next_file(arena, &definitions);
    }
    Decoded decoded = decode_text(arena, input.data, input.length);
    const Format *format = format_of((Source){decoded.text, decoded.length});
    if (format && strcmp(format->name, target->name) == 0)
        (void)read_model(arena, input, definitions);
}

/* Encodings, and files that are no models. A walk must never skip a model for the look of its first bytes. */
void fuzz_detection(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    Decoded decoded = decode_text(arena, input.data, input.length);
    require_text(decoded.text);
    assert_null(memchr(decoded.text, '\r', decoded.length));
    if (read_model(arena, input, (Bytes){0}) == READ_MODELS)
        assert_true(read_may_be_model(input.data, input.length));
}
