/* The engines against brute force. The input spells a small net, and chooses an engine, questions and a budget. */
#include "analysis/core/engine.h"
#include "base/memory.h"
#include "fuzz/target.h"
#include "support/trial.h"

enum {
    MOST_PLACES = 10,
    MOST_TRANSITIONS = 12,
    MOST_STATES = 300,
    LEAST_TICKS = 1000,
};

typedef struct {
    Arena *arena;
    Bytes rest;
    Net *net;
    Tokens units[MOST_PLACES];
} Speller;

/* Zeros follow the end of the input. */
static unsigned next_byte(Speller *speller)
{
    if (speller->rest.length == 0)
        return 0;
    speller->rest.length--;
    return (unsigned char)*speller->rest.data++;
}

/* A place that counts in large units has as few markings as any, and tries the arithmetic of the solvers. */
static void spell_place(Speller *speller, Index index)
{
    static const Tokens large_units[] = {3, 1000003, ((Tokens)1 << 31) + 1, ((Tokens)1 << 40) - 1};
    unsigned start = next_byte(speller);
    unsigned oddity = next_byte(speller);
    Tokens unit = oddity >= 0xF0 ? large_units[oddity % COUNT_OF(large_units)] : 1;
    Place place = {.node.id = arena_format(speller->arena, "p%u", index), .initial = unit * (start % 4)};
    if (oddity / 16 == 0xE)
        place.capacity = (place.initial > 0 ? place.initial : 1) + oddity % 3;
    if (start >= 0xF0)
        place.initial += place.capacity == 0;
    speller->units[index] = unit;
    ARENA_PUSH(speller->arena, speller->net->places, place);
}

static void spell_final(Speller *speller, unsigned marked)
{
    SparseMarking final = {0};
    for (Index place = 0; place < speller->net->places.count; place++) {
        if (marked >> place & 1U)
            ARENA_PUSH(speller->arena, final.places, (PlaceTokens){place, speller->units[place]});
    }
    ARENA_PUSH(speller->arena, speller->net->finals, final);
}

/* Most bytes make a plain arc, since most engines are for those. */
static void spell_part(Speller *speller)
{
    Net *net = speller->net;
    unsigned what = next_byte(speller);
    unsigned ends = next_byte(speller);
    Arc arc = {.place = (Index)(ends % 16 % net->places.count),
               .transition = (Index)(ends / 16 % net->transitions.count)};
    if (what >= 0xFC) {
        spell_final(speller, ends);
    } else if (what >= 0xF8) {
        net->transitions.items[arc.transition].priority = (int32_t)(what % 4);
    } else {
        arc.kind = what >= 0xE8 ? (ArcKind)(ARC_READ + what % 3) : (ArcKind)(what % 2);
        arc.weight = arc.kind == ARC_RESET ? 1 : speller->units[arc.place];
        ARENA_PUSH(speller->arena, net->arcs, arc);
    }
}

static const Net *spell_net(Speller *speller)
{
    speller->net = ARENA_NEW(speller->arena, Net, 1);
    Index places = 1 + next_byte(speller) % MOST_PLACES;
    Index transitions = 1 + next_byte(speller) % MOST_TRANSITIONS;
    for (Index i = 0; i < places; i++)
        spell_place(speller, i);
    for (Index i = 0; i < transitions; i++) {
        Transition transition = {.node.id = arena_format(speller->arena, "t%u", i)};
        ARENA_PUSH(speller->arena, speller->net->transitions, transition);
    }
    for (size_t parts = 0; speller->rest.length > 0 && parts < 100; parts++)
        spell_part(speller);
    (void)net_finish(speller->net, speller->arena);
    return speller->net;
}

void fuzz_engines(const FuzzTarget *target, Arena *arena, Bytes input)
{
    (void)target;
    Speller speller = {.arena = arena, .rest = input};
    EngineList engines = engine_table();
    size_t row = next_byte(&speller) % (engines.count + 1);
    const Engine *engine = row < engines.count ? engines.items[row] : NULL;
    Ticks ticks = ((Ticks)LEAST_TICKS << next_byte(&speller) % 11) + (engine ? 4 * engine->delay : 0);
    EngineTrial trial = {.engine = engine ? engine->name : NULL, .seed = next_byte(&speller)};
    trial.net = spell_net(&speller);
    oracle_explore(&trial.oracle, trial.net, MOST_STATES);
    trial_ask_some(&trial, &(Random){hash_mix(trial.seed)}, ticks);
    oracle_free(&trial.oracle);
    arena_free(&trial.arena);
}
