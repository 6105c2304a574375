#include "model/amount.h"

#include "base/checked.h"
#include "base/text.h"

#include <inttypes.h>
#include <string.h>

const LinearAmount *amount_of_number(Arena *arena, int64_t number)
{
    return ARENA_COPY(arena, LinearAmount, &(LinearAmount){.constant = number}, 1);
}

const LinearAmount *amount_of_name(Arena *arena, const char *name)
{
    LinearAmount *amount = ARENA_NEW(arena, LinearAmount, 1);
    ARENA_PUSH(arena, amount->terms, (AmountTerm){name, 1});
    return amount;
}

static bool add_product(int64_t *total, int64_t a, int64_t b)
{
    return checked_add_product(total, a, b) && llabs(*total) <= MOST_IN_AMOUNT;
}

static bool add_terms(Arena *arena, LinearAmount *sum, int64_t factor, const LinearAmount *added)
{
    EACH (term, added->terms) {
        size_t at = 0;
        while (at < sum->terms.count && strcmp(sum->terms.items[at].name, term->name) != 0)
            at++;
        if (at == sum->terms.count)
            ARENA_PUSH(arena, sum->terms, (AmountTerm){term->name, 0});
        if (!add_product(&sum->terms.items[at].factor, factor, term->factor))
            return false;
        if (sum->terms.items[at].factor == 0) {
            AmountTerm last = VEC_POP(sum->terms);
            sum->terms.items[at] = last;
        }
    }
    return add_product(&sum->constant, factor, added->constant);
}

const LinearAmount *amount_plus(Arena *arena, const LinearAmount *a, int64_t factor, const LinearAmount *b)
{
    LinearAmount *sum = ARENA_NEW(arena, LinearAmount, 1);
    return add_terms(arena, sum, 1, a) && add_terms(arena, sum, factor, b) ? sum : NULL;
}

static void add_sign(Text *text, int64_t number)
{
    if (text->length > 0)
        text_add(text, number < 0 ? " - " : " + ");
    else if (number < 0)
        text_add_char(text, '-');
}

const char *amount_text(Arena *arena, const LinearAmount *amount)
{
    Text text = {0};
    EACH (term, amount->terms) {
        add_sign(&text, term->factor);
        if (llabs(term->factor) != 1)
            text_format(&text, "%" PRId64 "*", term->factor < 0 ? -term->factor : term->factor);
        text_add(&text, term->name);
    }
    if (amount->constant != 0 || amount->terms.count == 0) {
        add_sign(&text, amount->constant);
        text_format(&text, "%" PRId64, amount->constant < 0 ? -amount->constant : amount->constant);
    }
    return text_finish(&text, arena);
}
