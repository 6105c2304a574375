/*
 * What the causality graph proves on ordinary nets, with sorts from invariants, beyond the static subnet.
 *
 *   bench_sorts MODEL...
 *
 * Counts the dead transitions of each net, and the contest's reachability queries beside it that are refuted.
 */
#include "analysis/facts.h"
#include "base/file.h"
#include "base/memory.h"
#include "formats/statements.h"

#include <stdio.h>
#include <string.h>

enum {
    TICKS = 100 * 1000 * 1000,
};

typedef struct {
    size_t all;
    size_t by_subnet;
    size_t by_sorts; /* and not by the subnet */
    size_t nets_with_gain;
} Counts;

static void add_counts(Counts *total, Counts net)
{
    total->all += net.all;
    total->by_subnet += net.by_subnet;
    total->by_sorts += net.by_sorts;
    total->nets_with_gain += net.by_sorts > 0;
}

static Facts *open_engine(const Net *net, const char *engine)
{
    return facts_open(net, &(FactsOptions){.only_engine = engine, .ticks = TICKS});
}

static Counts count_dead(const Net *net)
{
    Facts *facts = open_engine(net, "sorts");
    Counts counts = {.all = net->transitions.count};
    for (size_t i = 0; i < net->transitions.count; i++) {
        bool is_static = facts_shape(facts)->static_transitions[i];
        counts.by_subnet += !is_static;
        counts.by_sorts += is_static && facts_dead_parts(facts)->can_fire[i] == VERDICT_FAILS;
    }
    facts_close(facts);
    return counts;
}

static bool is_refuted(Facts *facts, const Statement *statement)
{
    const Answer *answer = facts_statement(facts, statement);
    return answer->verdict != VERDICT_UNKNOWN && !answer->witness;
}

/* The engine `structure` is the static subnet, with the bounds that follow from it. */
static void count_queries(Counts *counts, Arena *arena, const Net *net, const char *path)
{
    Bytes bytes = {0};
    if (file_read(&bytes, arena, path, NULL) != 0)
        return;
    Statements queries = read_properties(arena, net, bytes.data, bytes.length, &(ReadOptions){0})->statements;
    Facts *subnet = open_engine(net, "structure");
    Facts *sorts = open_engine(net, "sorts");
    EACH (query, queries) {
        facts_want_statement(subnet, query);
        facts_want_statement(sorts, query);
    }
    EACH (query, queries) {
        counts->all++;
        counts->by_subnet += is_refuted(subnet, query);
        counts->by_sorts += !is_refuted(subnet, query) && is_refuted(sorts, query);
    }
    facts_close(subnet);
    facts_close(sorts);
}

static void measure(Counts *dead, Counts *refuted, const char *path)
{
    static const char *const query_files[] = {"ReachabilityCardinality.xml", "ReachabilityFireability.xml"};
    Arena arena = {0};
    Bytes bytes = {0};
    const ModelFile *file = file_read(&bytes, &arena, path, NULL)
                                ? NULL
                                : read_model_file(&arena, bytes.data, bytes.length, &(ReadOptions){0});
    if (file && file->status == READ_MODELS) {
        const char *slash = strrchr(path, '/');
        Counts queries = {0};
        add_counts(dead, count_dead(file->nets.items[0]));
        for (size_t i = 0; i < COUNT_OF(query_files); i++)
            count_queries(&queries, &arena, file->nets.items[0],
                          arena_format(&arena, "%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, query_files[i]));
        add_counts(refuted, queries);
    } else {
        (void)fprintf(stderr, "cannot read %s\n", path);
    }
    arena_free(&arena);
}

static void print_counts(const char *what, Counts counts)
{
    printf("%zu %s: %zu by the static subnet, and %zu more with sorts, in %zu nets\n", counts.all, what,
           counts.by_subnet, counts.by_sorts, counts.nets_with_gain);
}

int main(int argc, char **argv)
{
    Counts dead = {0};
    Counts refuted = {0};
    for (int i = 1; i < argc; i++)
        measure(&dead, &refuted, argv[i]);
    printf("%d nets\n", argc - 1);
    print_counts("transitions, proved dead", dead);
    print_counts("queries, proved out of reach", refuted);
    return 0;
}
