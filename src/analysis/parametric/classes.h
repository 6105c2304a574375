/* The classes of David, Jard, Lime and Roux, "Discrete parameters in Petri nets". A net with no parameter is in all. */
#pragma once

#include "analysis/answer.h"
#include "model/fact.h"

static inline bool fact_is_about_parameters(FactId fact)
{
    return fact >= FACT_PRE_PARAMETRIC && fact <= FACT_DISTINCT_PARAMETRIC;
}

Answer parametric_class(Arena *arena, const Net *net, FactId fact);
