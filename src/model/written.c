#include "model/written.h"

#include "base/hash.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

const Net *net_as_written(const Net *net)
{
    return net->family ? net->family : net;
}

static int by_sign_then_name(const void *left, const void *right)
{
    const AmountTerm *a = left;
    const AmountTerm *b = right;
    int order = (a->factor < 0) - (b->factor < 0);
    return order ? order : strcmp(a->name, b->name);
}

const char *written_text(Arena *arena, const LinearAmount *amount, Tokens number)
{
    if (!amount)
        return arena_format(arena, "%" PRId64, number);
    LinearAmount sorted = *amount;
    sorted.terms.items = ARENA_COPY(arena, AmountTerm, amount->terms.items, amount->terms.count);
    if (sorted.terms.count > 1)
        qsort(sorted.terms.items, sorted.terms.count, sizeof(AmountTerm), by_sign_then_name);
    return amount_text(arena, &sorted);
}

const char *written_factor(Arena *arena, const LinearAmount *amount, Tokens number)
{
    const char *text = written_text(arena, amount, number);
    return strchr(text, ' ') ? arena_format(arena, "(%s)", text) : text;
}

uint64_t written_hash(const LinearAmount *amount, Tokens number)
{
    if (!amount)
        return (uint64_t)number;
    uint64_t hash = (uint64_t)amount->constant;
    EACH (term, amount->terms)
        hash += hash_mix(hash_combine(hash_bytes(term->name, strlen(term->name)), (uint64_t)term->factor));
    return hash;
}

static bool has_term(const LinearAmount *amount, const AmountTerm *wanted)
{
    EACH (term, amount->terms) {
        if (strcmp(term->name, wanted->name) == 0)
            return term->factor == wanted->factor;
    }
    return false;
}

static bool same_amount(const LinearAmount *a, const LinearAmount *b)
{
    bool same = a && b && a->constant == b->constant && a->terms.count == b->terms.count;
    for (size_t i = 0; same && i < a->terms.count; i++)
        same = has_term(b, &a->terms.items[i]);
    return same;
}

bool same_written_marking(const Place *a, const Place *b)
{
    return a->amount || b->amount ? same_amount(a->amount, b->amount) : a->initial == b->initial;
}

bool same_written_weight(const Arc *a, const Arc *b)
{
    return a->amount || b->amount ? same_amount(a->amount, b->amount) : a->weight == b->weight;
}

const char *parameter_text(Arena *arena, const Parameter *parameter)
{
    Text text = {0};
    text_add(&text, parameter->name);
    if (parameter->least > 0)
        text_format(&text, " >= %" PRId64, parameter->least);
    if (parameter->least > 0 && parameter->source != VALUE_NONE)
        text_format(&text, ", %s", parameter->name);
    if (parameter->source != VALUE_NONE)
        text_format(&text, " = %" PRId64, parameter->value);
    return text_finish(&text, arena);
}

static uint64_t formula_hash(const Formula *formula, const uint64_t *place_keys)
{
    uint64_t parts = 0;
    EACH (operand, formula->operands)
        parts += formula_hash(*operand, place_keys);
    EACH (term, formula->sum)
        parts += hash_mix(hash_combine(hash_mix(place_keys[term->place]), (uint64_t)term->factor));
    uint64_t own = hash_combine(hash_mix(formula->kind + 1U), formula->relation);
    return hash_mix(hash_combine(hash_combine(own, (uint64_t)formula->constant), parts));
}

uint64_t target_hash(const Net *net, const uint64_t *place_keys)
{
    return net->target ? formula_hash(net->target, place_keys) : 0;
}
