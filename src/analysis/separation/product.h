/* Two nets as one, whose runs are those that both allow. That makes separation a question for the engines. */
#pragma once

#include "analysis/separation.h"

typedef struct {
    const Net *net;
    const Index *transitions[2]; /* from the product's to each side's */
    /* For each side: it enables a transition that the other does not. With no operand, that is never so. */
    const Formula *separates[2];
} Product;

/* For nets with no priorities. */
Product product_of(Arena *arena, const NetPair *pair);
