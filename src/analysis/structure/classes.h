/* The structural classes of nets. */
#pragma once

#include "analysis/answer.h"
#include "analysis/structure/shape.h"
#include "model/fact.h"

/* Decides a fact outside GROUP_BEHAVIOUR. A class that fails names the elements that break it. */
Answer class_answer(const Net *net, const Shape *shape, FactId fact, Arena *arena);
