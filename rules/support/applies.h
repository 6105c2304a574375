/* Conditions that several rules have for their `applies`. */
#pragma once

#include "rules/rule.h"

static inline bool has_colours(const RuleContext *context)
{
    return context->net->colours != NULL;
}

/* Only then do its arcs tell all that a node does. */
static inline bool is_plain_and_fully_modelled(const RuleContext *context)
{
    return context->net->unmodelled.count == 0 && !context->net->colours;
}
