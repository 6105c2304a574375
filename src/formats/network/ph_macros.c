/* Pint's macros, which run in the order of the file on the hits so far. */
#include "base/memory.h"
#include "base/suggest.h"
#include "formats/network/ph.h"

/* ---- Regulations ---- */

typedef struct {
    Index source; /* or NO_INDEX after a problem */
    int64_t threshold;
    bool activates;
    Index target;
    Span at;
} Regulation;

static void expand_regulation(PhReader *reader, const Regulation *regulation)
{
    NetworkDraft *draft = &reader->draft;
    const Automaton *source = network_draft_automaton(draft, regulation->source);
    const Automaton *target = network_draft_automaton(draft, regulation->target);
    uint64_t most = (uint64_t)source->level_count * (source == target ? 1 : target->level_count);
    if (!network_draft_has_room(draft, most, regulation->at))
        return;
    for (Index i = 0; i < source->level_count; i++) {
        bool raises = (i >= regulation->threshold) == regulation->activates;
        Index end = source == target ? i + 1 : target->level_count;
        for (Index j = source == target ? i : 0; j < end; j++) {
            LevelChange change = {target->first + j, raises ? target->first + j + 1 : target->first + j - 1};
            if (raises ? j + 1 < target->level_count : j > 0)
                network_draft_add_simple_hit(draft, source->first + i, change, HIT_IMPLIED, regulation->at);
        }
    }
}

/* `a 1 -> + b` */
static bool read_regulation(PhReader *reader, Regulation *regulation)
{
    Scanner *scanner = &reader->scanner;
    Lexeme first = scanner->next;
    Index threshold = NO_INDEX;
    if (!ph_sort(reader, &regulation->source) || !ph_level(reader, regulation->source, &threshold) ||
        !scanner_requires(scanner, "->"))
        return false;
    regulation->activates = scanner_takes(scanner, "+");
    if (!regulation->activates && !scanner_takes(scanner, "-"))
        return scanner_expected(scanner, "`+` or `-`", "a regulation is written `a 1 -> + b`");
    if (!ph_sort(reader, &regulation->target))
        return false;
    regulation->at = scanner_span_from(scanner, first);
    if (threshold == NO_INDEX || regulation->target == NO_INDEX) {
        regulation->source = NO_INDEX;
    } else {
        regulation->threshold = threshold - network_draft_automaton(&reader->draft, regulation->source)->first;
        expand_regulation(reader, regulation);
    }
    return ph_optional_rate(reader);
}

static bool read_one_regulation(PhReader *reader)
{
    Regulation regulation = {0};
    return read_regulation(reader, &regulation);
}

typedef VEC(Regulation) Regulations;

static bool read_regulations(PhReader *reader, Regulations *regulations)
{
    if (!scanner_requires(&reader->scanner, "["))
        return false;
    for (bool more = true; more;) {
        Regulation regulation = {0};
        if (!read_regulation(reader, &regulation) || !ph_list_goes_on(reader, "]", &more))
            return false;
        if (regulation.source != NO_INDEX)
            ARENA_PUSH(&reader->draft.scratch, *regulations, regulation);
    }
    return true;
}

static bool read_brn(PhReader *reader)
{
    Regulations regulations = {0};
    return read_regulations(reader, &regulations);
}

/* A sort that regulates, and that nothing in the list regulates, decays. */
static bool read_grn(PhReader *reader)
{
    Regulations regulations = {0};
    if (!read_regulations(reader, &regulations))
        return false;
    NameMap settled = {0};
    EACH (regulation, regulations)
        name_map_add(&settled, network_draft_automaton(&reader->draft, regulation->target)->node.id, 0);
    EACH (regulation, regulations) {
        Index source = regulation->source;
        if (name_map_add(&settled, network_draft_automaton(&reader->draft, source)->node.id, 0) == NO_INDEX)
            expand_regulation(reader, &(Regulation){source, 0, false, source, regulation->at});
    }
    name_map_free(&settled);
    return true;
}

/* ---- Removing hits ---- */

static bool read_rm(PhReader *reader)
{
    if (!scanner_requires(&reader->scanner, "{"))
        return false;
    for (bool more = true; more;) {
        PhHit hit = {0};
        if (!ph_hit(reader, &hit) || !ph_list_goes_on(reader, "}", &more))
            return false;
        if (hit.hitter != NO_INDEX)
            ph_remove(reader, (PhPattern){PH_ONE_HIT, hit.hitter, hit.change}, reader->draft.network.hits.count);
    }
    return true;
}

static bool read_knockdown(PhReader *reader)
{
    Index level = NO_INDEX;
    if (!ph_process(reader, &level))
        return false;
    if (level != NO_INDEX)
        ph_remove(reader, (PhPattern){.kind = PH_ALL_BY_LEVEL, .hitter = level}, reader->draft.network.hits.count);
    return true;
}

/* ---- The table ---- */

static bool read_cooperativity(PhReader *reader)
{
    return ph_cooperativity(reader, false);
}

static bool read_cooperativity_keep(PhReader *reader)
{
    return ph_cooperativity(reader, true);
}

static const struct {
    const char *name;
    bool (*read)(PhReader *reader); /* what stands between the parentheses */
} macros[] = {
    {"BRN", read_brn}, {"COOPERATIVITY", read_cooperativity}, {"COOPERATIVITY_KEEP", read_cooperativity_keep},
    {"GRN", read_grn}, {"KNOCKDOWN", read_knockdown},         {"REGULATION", read_one_regulation},
    {"RM", read_rm},
};

bool ph_macro(PhReader *reader)
{
    Scanner *scanner = &reader->scanner;
    Reading *reading = reader->draft.reading;
    Lexeme name = scanner_take(scanner);
    reader->statement_at = scanner_span(scanner, name);
    for (size_t i = 0; i < COUNT_OF(macros); i++) {
        if (lexeme_is(name, macros[i].name))
            return scanner_requires(scanner, "(") && macros[i].read(reader) && scanner_requires(scanner, ")");
    }
    Suggestion nearest = suggestion_for(scanner_string(&reader->scanner, &reader->draft.scratch, name));
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        suggestion_offer(&nearest, macros[i].name);
    reading_problem(reading, PROBLEM_SYNTAX, reader->statement_at, "there is no macro `%s`",
                    reading_excerpt(reading, nearest.typed))
        ->help =
        reading_suggest(reading, nearest.best,
                        "the macros are BRN, COOPERATIVITY, COOPERATIVITY_KEEP, GRN, KNOCKDOWN, REGULATION and RM");
    return false;
}
