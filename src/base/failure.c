#include "base/failure.h"

static __attribute__((format(printf, 2, 0))) void replace(Text *text, const char *format, va_list arguments)
{
    /* The arguments may point into the old text. */
    Arena scratch = {0};
    const char *formatted = arena_vformat(&scratch, format, arguments);
    text_clear(text);
    text_add(text, formatted);
    arena_free(&scratch);
}

bool fail_with(Failure *failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    replace(&failure->message, format, arguments);
    va_end(arguments);
    text_clear(&failure->help);
    return false;
}

bool fail_help(Failure *failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    replace(&failure->help, format, arguments);
    va_end(arguments);
    return false;
}

void failure_free(Failure *failure)
{
    text_free(&failure->message);
    text_free(&failure->help);
}
