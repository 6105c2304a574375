/* Fuzz targets. Each takes any bytes, and fails the running test when the program breaks a promise on them. */
#pragma once

#include "base/file.h"
#include "formats/read.h"

typedef struct FuzzTarget {
    const char *name; /* also of its folder in cases/ */
    void (*run)(const struct FuzzTarget *target, Arena *arena, Bytes input);
} FuzzTarget;

/* There is one for each format of models, under the format's name, and one for each row in targets.c. */
size_t fuzz_target_count(void);
FuzzTarget fuzz_target_at(size_t index);
void fuzz_run(FuzzTarget target, const void *data, size_t size);

/* Splits off what comes before the first form feed, so that one input can be several files. Null data past the last. */
Bytes fuzz_next_file(Arena *arena, Bytes *rest);

void fuzz_format(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_detection(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_expectations(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_properties(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_event_log(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_partial_orders(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_configuration(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_baseline(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_check(const FuzzTarget *target, Arena *arena, Bytes input);
void fuzz_engines(const FuzzTarget *target, Arena *arena, Bytes input);
