#include "base/memory.h"
#include "formats/format.h"
#include "fuzz/target.h"

#include <string.h>

static const FuzzTarget others[] = {
    {"detection", fuzz_detection},   {"expectations", fuzz_expectations},
    {"properties", fuzz_properties}, {"xes", fuzz_event_log},
    {"lpo", fuzz_partial_orders},    {"configuration", fuzz_configuration},
    {"baseline", fuzz_baseline},     {"check", fuzz_check},
    {"engines", fuzz_engines},
};

size_t fuzz_target_count(void)
{
    return format_count() + COUNT_OF(others);
}

FuzzTarget fuzz_target_at(size_t index)
{
    if (index < format_count())
        return (FuzzTarget){format_at(index)->name, fuzz_format};
    return others[index - format_count()];
}

void fuzz_run(FuzzTarget target, const void *data, size_t size)
{
    Arena arena = {0};
    target.run(&target, &arena, (Bytes){arena_slice(&arena, data, size), size});
    arena_free(&arena);
}

Bytes fuzz_next_file(Arena *arena, Bytes *rest)
{
    if (!rest->data)
        return *rest;
    const char *feed = memchr(rest->data, '\f', rest->length);
    size_t length = feed ? (size_t)(feed - rest->data) : rest->length;
    Bytes file = {arena_slice(arena, rest->data, length), length};
    *rest = feed ? (Bytes){feed + 1, rest->length - length - 1} : (Bytes){0};
    return file;
}
