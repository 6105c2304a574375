/* What a reader is told of parameters, and what becomes of a net that has some. */
#pragma once

#include "base/string_list.h"
#include "model/parameters.h"

typedef struct {
    Strings declared;
    const NamedValues *set; /* or null; these count as declared */
    bool accepts_any;       /* for a caller that has no statements at hand, and judges nothing */
} ParameterOptions;

bool parameter_is_declared(const ParameterOptions *options, const char *name);
/* Null when it is not set. */
const Tokens *parameter_set_value(const ParameterOptions *options, const char *name);

/* Adds the names that `parameter` lines and quantifiers declare. The bytes have a NUL after `length`. */
void parameters_declared_in(Strings *names, Arena *arena, const char *bytes, size_t length);

/* The net at the values that are set or that it has by default; the open net, with a problem, if they make no net. */
const Net *parameters_settle(Arena *arena, const Net *family, const Parameters *parameters, Problems *problems);
/* For a net as a reader left it. */
const Net *parameters_apply(Arena *arena, const Net *net, const ParameterOptions *options, Problems *problems);
