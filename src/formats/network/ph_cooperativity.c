/* The three forms of COOPERATIVITY, and the cooperative sorts that they make. */
#include "base/checked.h"
#include "base/text.h"
#include "formats/network/ph.h"

/* A formula as a sort, and the levels of that sort where it is true. */
typedef struct {
    Index sort;
    bool *is_true; /* for each of its levels */
} Truth;

typedef struct {
    PhReader *reader;
    NetworkDraft *draft;
    Scanner *scanner;
    const char *label; /* or null */
    IndexVec named;    /* the sorts that the macro lists */
    size_t depth;
} Cooperation;

static Automaton *sort_at(const Cooperation *cooperation, Index sort)
{
    return network_draft_automaton(cooperation->draft, sort);
}

static bool fail_at(Cooperation *cooperation, Lexeme first, const char *message)
{
    reading_problem(cooperation->draft->reading, PROBLEM_SYNTAX, scanner_span_from(cooperation->scanner, first), "%s",
                    message);
    return false;
}

/* ---- Cooperative sorts ---- */

static Index add_cooperative_sort(Cooperation *cooperation, const char *id, uint64_t level_count)
{
    NetworkDraft *draft = cooperation->draft;
    Span at = cooperation->reader->statement_at;
    Index known = name_map_find(&draft->automata, id);
    if (known == NO_INDEX) {
        cooperation->reader->cooperative_count++;
        Node node = {.id = arena_text(draft->arena, id), .at = at};
        return network_draft_add(draft, (Automaton){.node = node, .role = ROLE_COOPERATIVE}, level_count);
    }
    Problem *problem = reading_problem(draft->reading, PROBLEM_DUPLICATE_ID, at,
                                       "this macro makes a sort `%s`, and there is another sort of that name", id);
    problem->subject = sort_at(cooperation, known)->node.id;
    problem->related = sort_at(cooperation, known)->node.at;
    problem->related_label = "defined here";
    problem->help = "rename a sort, or give the macro a label as its first argument";
    return NO_INDEX;
}

/* The member's part of the level is `factor` times its value, which `values` gives for each of its levels. */
static void follow(Cooperation *cooperation, Index sort, Index member, const Index *values, Index radix, Index factor)
{
    NetworkDraft *draft = cooperation->draft;
    Automaton *automaton = sort_at(cooperation, sort);
    const Automaton *followed = sort_at(cooperation, member);
    Index *weights = ARENA_NEW(draft->arena, Index, followed->level_count);
    for (Index i = 0; i < followed->level_count; i++) {
        weights[i] = values[i] * factor;
        for (Index level = 0; level < automaton->level_count; level++) {
            Index held = level / factor % radix * factor;
            LevelChange change = {automaton->first + level, automaton->first + level - held + weights[i]};
            if (change.from != change.to)
                network_draft_add_simple_hit(draft, followed->first + i, change, HIT_INTERNAL, automaton->node.at);
        }
    }
    ARENA_PUSH(draft->arena, automaton->members, (Member){member, weights});
}

/* The sort of a formula follows members too, but only whether each is true. */
static bool is_product_of(const Automaton *automaton, IndexList members, int64_t level_count)
{
    bool same = automaton->members.count == members.count && automaton->level_count == level_count;
    for (size_t i = 0; same && i < members.count; i++)
        same = automaton->members.items[i].automaton == members.items[i];
    return same;
}

/* Its level is the members' levels read as one number, with the first as the highest digit. NO_INDEX on failure. */
static Index product_of(Cooperation *cooperation, IndexList members)
{
    if (members.count == 1)
        return members.items[0];
    NetworkDraft *draft = cooperation->draft;
    Text name = {0};
    int64_t level_count = 1;
    int64_t hits_by_level = 0;
    EACH (member, members) {
        text_add(&name, sort_at(cooperation, *member)->node.id);
        level_count = min_i64(level_count * sort_at(cooperation, *member)->level_count, NETWORK_MOST_HITS + 1);
        hits_by_level += sort_at(cooperation, *member)->level_count - 1;
    }
    if (cooperation->label)
        text_format(&name, "__%s", cooperation->label);
    const char *id = text_finish(&name, &draft->scratch);
    Index sort = name_map_find(&draft->automata, id);
    if (sort != NO_INDEX && is_product_of(sort_at(cooperation, sort), members, level_count))
        return sort;
    if (!network_draft_has_room(draft, (uint64_t)(level_count * hits_by_level), cooperation->reader->statement_at))
        return NO_INDEX;
    sort = add_cooperative_sort(cooperation, id, (uint64_t)level_count);
    Index factor = (Index)level_count;
    for (size_t i = 0; sort != NO_INDEX && i < members.count; i++) {
        Index radix = sort_at(cooperation, members.items[i])->level_count;
        Index *values = ARENA_NEW(&draft->scratch, Index, radix);
        for (Index value = 0; value < radix; value++)
            values[value] = value;
        factor /= radix;
        follow(cooperation, sort, members.items[i], values, radix, factor);
    }
    return sort;
}

static bool join(Cooperation *cooperation, Truth *left, Truth right, bool is_or)
{
    Arena *scratch = &cooperation->draft->scratch;
    const char *id = arena_format(scratch, "__coop%zu", cooperation->reader->cooperative_count);
    Index sort = add_cooperative_sort(cooperation, id, 4);
    if (sort == NO_INDEX)
        return false;
    const Truth sides[] = {*left, right};
    for (Index side = 0; side < 2; side++) {
        Index level_count = sort_at(cooperation, sides[side].sort)->level_count;
        Index *values = ARENA_NEW(scratch, Index, level_count);
        for (Index level = 0; level < level_count; level++)
            values[level] = sides[side].is_true[level];
        follow(cooperation, sort, sides[side].sort, values, 2, 2 - side);
    }
    const bool is_true[] = {false, is_or, is_or, true};
    *left = (Truth){sort, ARENA_COPY(scratch, bool, is_true, 4)};
    return true;
}

/* ---- Lists ---- */

/* `[a;b]` */
static bool read_members(Cooperation *cooperation, IndexVec *members)
{
    if (!scanner_requires(cooperation->scanner, "["))
        return false;
    for (bool more = true; more;) {
        Lexeme name = cooperation->scanner->next;
        Index sort = NO_INDEX;
        if (!ph_sort(cooperation->reader, &sort) || sort == NO_INDEX)
            return false;
        EACH (member, *members) {
            if (*member == sort)
                return fail_at(cooperation, name, "this sort is in the list twice");
        }
        if (members->count == NESTING_LIMIT)
            return fail_at(cooperation, name, "the list has too many sorts");
        ARENA_PUSH(&cooperation->draft->scratch, *members, sort);
        ARENA_PUSH(&cooperation->draft->scratch, cooperation->named, sort);
        if (!ph_list_goes_on(cooperation->reader, "]", &more))
            return false;
    }
    return true;
}

/* `[1;0]`, as the position of the product's level. */
static bool read_state(Cooperation *cooperation, IndexList members, Index *position)
{
    Lexeme first = cooperation->scanner->next;
    if (!scanner_requires(cooperation->scanner, "["))
        return false;
    size_t count = 0;
    *position = 0;
    for (bool more = true; more; count++) {
        Index member = count < members.count ? members.items[count] : NO_INDEX;
        Index level = NO_INDEX;
        if (!ph_level(cooperation->reader, member, &level) || !ph_list_goes_on(cooperation->reader, "]", &more))
            return false;
        if (level != NO_INDEX)
            *position =
                *position * sort_at(cooperation, member)->level_count + level - sort_at(cooperation, member)->first;
    }
    return count == members.count ||
           fail_at(cooperation, first,
                   arena_format(&cooperation->draft->scratch,
                                "this state needs one level for each sort in the list: %zu, not %zu", members.count,
                                count));
}

/* `[[1;0];[1;1]]` */
static bool read_states(Cooperation *cooperation, IndexList members, Truth *truth)
{
    truth->sort = product_of(cooperation, members);
    if (truth->sort == NO_INDEX || !scanner_requires(cooperation->scanner, "["))
        return false;
    truth->is_true = ARENA_NEW(&cooperation->draft->scratch, bool, sort_at(cooperation, truth->sort)->level_count);
    for (bool more = true; more;) {
        Index position = 0;
        if (!read_state(cooperation, members, &position) || !ph_list_goes_on(cooperation->reader, "]", &more))
            return false;
        truth->is_true[position] = true;
    }
    return true;
}

/* ---- Formulas: `not` binds tightest, then `or`, then `and` ---- */

static bool read_joined(Cooperation *cooperation, Truth *truth, bool is_or);

static bool read_single(Cooperation *cooperation, Truth *truth)
{
    Scanner *scanner = cooperation->scanner;
    Lexeme first = scanner->next;
    bool negated = scanner_takes(scanner, "not");
    if (!negated && !scanner_takes(scanner, "(")) {
        IndexVec members = {0};
        return read_members(cooperation, &members) && scanner_requires(scanner, "in") &&
               read_states(cooperation, index_list(members), truth);
    }
    if (++cooperation->depth > NESTING_LIMIT)
        return fail_at(cooperation, first, "the formula is nested deeper than the limit of 1000 levels");
    bool read = negated ? read_single(cooperation, truth)
                        : read_joined(cooperation, truth, false) && scanner_requires(scanner, ")");
    cooperation->depth--;
    for (Index level = 0; read && negated && level < sort_at(cooperation, truth->sort)->level_count; level++)
        truth->is_true[level] = !truth->is_true[level];
    return read;
}

static bool read_operand(Cooperation *cooperation, Truth *truth, bool of_or)
{
    return of_or ? read_single(cooperation, truth) : read_joined(cooperation, truth, true);
}

static bool read_joined(Cooperation *cooperation, Truth *truth, bool is_or)
{
    if (!read_operand(cooperation, truth, is_or))
        return false;
    while (scanner_takes(cooperation->scanner, is_or ? "or" : "and")) {
        Truth right = {0};
        if (!read_operand(cooperation, &right, is_or) || !join(cooperation, truth, right, is_or))
            return false;
    }
    return true;
}

/* ---- The forms ---- */

/* Removes the hits that the listed sorts made alone, among those that were there before the macro. */
static void take_over(Cooperation *cooperation, LevelChange change, size_t earlier_hits)
{
    EACH (sort, cooperation->named)
        ph_remove(cooperation->reader, (PhPattern){PH_CHANGE_BY_SORT, *sort, change}, earlier_hits);
}

static void add_hits_where(Cooperation *cooperation, Truth truth, bool value, LevelChange change, HitOrigin origin)
{
    const Automaton *sort = sort_at(cooperation, truth.sort);
    for (Index level = 0; level < sort->level_count; level++) {
        if (truth.is_true[level] == value)
            network_draft_add_simple_hit(cooperation->draft, sort->first + level, change, origin,
                                         cooperation->reader->statement_at);
    }
}

/* `[a;b]`, or `[a;b] -> c 0 1, [[1;0]]` */
static bool read_list_form(Cooperation *cooperation, bool keeps)
{
    Scanner *scanner = cooperation->scanner;
    IndexVec members = {0};
    if (!read_members(cooperation, &members))
        return false;
    if (!scanner_takes(scanner, "->"))
        return product_of(cooperation, index_list(members)) != NO_INDEX;
    LevelChange change = {0};
    Truth truth = {0};
    if (!ph_change(cooperation->reader, &change) || !ph_optional_rate(cooperation->reader) ||
        !scanner_requires(scanner, ",") || !read_states(cooperation, index_list(members), &truth))
        return false;
    if (change.from == NO_INDEX)
        return true;
    if (!keeps)
        take_over(cooperation, change, cooperation->draft->network.hits.count);
    add_hits_where(cooperation, truth, true, change, HIT_WRITTEN);
    return true;
}

/* `FORMULA, c, 1, 0` */
static bool read_formula_form(Cooperation *cooperation, bool keeps)
{
    PhReader *reader = cooperation->reader;
    Scanner *scanner = cooperation->scanner;
    size_t earlier_hits = cooperation->draft->network.hits.count;
    Truth truth = {0};
    Index sort = NO_INDEX;
    Index high = NO_INDEX;
    Index low = NO_INDEX;
    cooperation->label = NULL;
    if (!read_joined(cooperation, &truth, false) || !scanner_requires(scanner, ","))
        return false;
    Lexeme target = scanner->next;
    if (!ph_sort(reader, &sort) || !scanner_requires(scanner, ",") || !ph_level(reader, sort, &high) ||
        !scanner_requires(scanner, ",") || !ph_level(reader, sort, &low))
        return false;
    if (high == NO_INDEX || low == NO_INDEX)
        return true;
    if (high == low)
        return fail_at(cooperation, target, "the levels for a true and for a false formula must differ");
    if (!keeps) {
        take_over(cooperation, (LevelChange){low, high}, earlier_hits);
        take_over(cooperation, (LevelChange){high, low}, earlier_hits);
    }
    add_hits_where(cooperation, truth, true, (LevelChange){low, high}, HIT_IMPLIED);
    add_hits_where(cooperation, truth, false, (LevelChange){high, low}, HIT_IMPLIED);
    return true;
}

static bool sees_formula(Scanner scanner)
{
    if (!scanner_takes(&scanner, "["))
        return true;
    while (scanner.next.kind == LEXEME_NAME || scanner_sees(&scanner, ";"))
        scanner_take(&scanner);
    return scanner_takes(&scanner, "]") && scanner_sees(&scanner, "in");
}

bool ph_cooperativity(PhReader *reader, bool keeps)
{
    Scanner *scanner = &reader->scanner;
    Cooperation cooperation = {.reader = reader, .draft = &reader->draft, .scanner = scanner};
    while (scanner->next.kind == LEXEME_NAME && lexeme_is(scanner_peek(scanner, 1), ",")) {
        cooperation.label = scanner_string(scanner, &reader->draft.scratch, scanner_take(scanner));
        scanner_take(scanner);
    }
    return sees_formula(*scanner) ? read_formula_form(&cooperation, keeps) : read_list_form(&cooperation, keeps);
}
