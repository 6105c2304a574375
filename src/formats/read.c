#include "formats/read.h"

#include "base/damage.h"
#include "base/memory.h"
#include "formats/format.h"
#include "formats/not_a_model.h"

static const Format *const formats[] = {
    &format_pnml, &format_greatspn, &format_sbml_qual, &format_ph,           &format_an,
    &format_bnet, &format_mist,     &format_ilpn,      &format_ilpn_json,    &format_lola,
    &format_tina, &format_tina_ndr, &format_apt,       &format_romeo,        &format_pep,
    &format_andl, &format_synet,    &format_petrify,   &format_greatspn_net,
};

size_t format_count(void)
{
    return COUNT_OF(formats);
}

const Format *format_at(size_t index)
{
    return formats[index];
}

const Format *format_of(Source source)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognise(source) == MATCH_YES)
            return formats[i];
    }
    return NULL;
}

static bool may_start_model(Source head)
{
    bool may_start = strspn(head.text, " \t\n") == head.length;
    for (size_t i = 0; i < COUNT_OF(formats) && !may_start; i++)
        may_start = formats[i]->recognise(head) != MATCH_NO;
    return may_start;
}

bool read_may_be_model(const char *head, size_t length)
{
    Arena arena = {0};
    Decoded decoded = without_conflicts(&arena, decode_text(&arena, arena_slice(&arena, head, length), length));
    bool may_be = may_start_model((Source){decoded.text, decoded.length});
    /* The cut may have left half a name or tag, which looks like nothing. */
    const char *last_break = length < READ_HEAD_BYTES ? NULL : memrchr(decoded.text, '\n', decoded.length);
    if (!may_be && last_break) {
        size_t whole_lines = (size_t)(last_break - decoded.text) + 1;
        may_be = may_start_model((Source){arena_slice(&arena, decoded.text, whole_lines), whole_lines});
    }
    arena_free(&arena);
    return may_be;
}

bool read_takes_definitions(const char *bytes, size_t length)
{
    Arena arena = {0};
    size_t head = length < READ_HEAD_BYTES ? length : READ_HEAD_BYTES;
    Decoded decoded = decode_text(&arena, arena_slice(&arena, bytes, head), head);
    bool takes = format_greatspn_net.recognise((Source){decoded.text, decoded.length}) != MATCH_NO;
    arena_free(&arena);
    return takes;
}

static void apply_parameters(Reading *reading, ModelFile *file)
{
    file->parameter_names = reading->parameter_names;
    for (size_t i = 0; i < file->nets.count && file->problems.count == 0; i++) {
        const Net *net = file->nets.items[i];
        for (size_t j = 0; net->parameters && j < net->parameters->list.count; j++)
            ARENA_PUSH(reading->arena, file->parameter_names, net->parameters->list.items[j].name);
        file->nets.items[i] = parameters_apply(reading->arena, net, &reading->parameters, &file->problems);
    }
}

static ReadStatus read_source(Reading *reading, ModelFile *file)
{
    Decoded one_side = without_conflicts(reading->arena, (Decoded){reading->source.text, reading->source.length});
    const Format *format = format_of((Source){one_side.text, one_side.length});
    if (!format) {
        report_not_a_model(reading);
        return READ_NO_MODEL;
    }
    if (!report_damage(reading) && !format->read(reading, file))
        return READ_NO_MODEL;
    file->format = format->name;
    if (reading->timed_out)
        return READ_TIMED_OUT;
    apply_parameters(reading, file);
    return file->problems.count > 0 ? READ_BROKEN : READ_MODELS;
}

const ModelFile *read_model_file(Arena *arena, const char *bytes, size_t length, const ReadOptions *options)
{
    ModelFile *file = ARENA_NEW(arena, ModelFile, 1);
    Reading reading = {.arena = arena,
                       .problems = &file->problems,
                       .deadline = options->deadline,
                       .parameters = options->parameters,
                       .definitions = options->definitions};
    if (reading_start(&reading, bytes, length, options->max_bytes))
        file->status = read_source(&reading, file);
    else if (read_may_be_model(bytes, length < READ_HEAD_BYTES ? length : READ_HEAD_BYTES))
        file->status = READ_BROKEN;
    else
        file->status = READ_NO_MODEL;
    file->source = reading.source;
    if (file->status != READ_MODELS)
        file->nets.count = 0;
    reading_sort_problems(&reading);
    return file;
}
