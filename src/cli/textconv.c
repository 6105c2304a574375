#include "base/file.h"
#include "cli/console.h"
#include "formats/read.h"
#include "reporters/diff/diff.h"

/* git hands over a temporary file, and gives up a whole `git log` when this fails. So no configuration is read. */
static ExitStatus run_textconv(Call *call)
{
    const char *path = call->options.operands.items[0];
    Bytes bytes = {0};
    /* A file past the limit is passed on as it is. */
    if (!file_read_named(&bytes, &call->arena, path, SIZE_MAX / 4, &call->failure))
        return EXIT_COULD_NOT_RUN;
    const ModelFile *file =
        read_model_file(&call->arena, bytes.data, bytes.length, &(ReadOptions){.parameters.accepts_any = true});
    bool has_form = file->status == READ_MODELS;
    EACH (net, file->nets)
        has_form &= canonical_form_fits(*net);
    Text text = {0};
    for (size_t i = 0; has_form && i < file->nets.count; i++)
        canonical_form_write(&text, file->nets.items[i], file->nets.count > 1);
    if (!has_form)
        text_add_bytes(&text, bytes.data, bytes.length);
    return console_finish(call, call->options.output, &text);
}

const Command command_textconv = {
    .name = "textconv",
    .operands = "FILE",
    .summary = "Write a net in a canonical form, for git diff",
    .details =
        "The form is sorted, and has no layout and no ids where there are names. A file that it cannot show in\n"
        "full is passed on as it is. `petrilint init` can set git up to use it.\n\n"
        "  echo '*.pnml diff=petrilint' >> .gitattributes\n"
        "  git config diff.petrilint.textconv 'petrilint textconv'\n",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run_textconv,
};
