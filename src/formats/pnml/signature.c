#include "formats/pnml/signature.h"

#include "base/suggest.h"
#include "formats/pnml/labels.h"

#include <inttypes.h>

static const char *const kind_words[] = {"sort", "variable", "constant"};

void signature_error(Signature *signature, const XmlElement *where, const char *format, ...)
{
    Reading *reading = signature->pnml->reading;
    if (reading_is_full(reading))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&signature->pnml->scratch, format, arguments);
    va_end(arguments);
    reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, where), "%s", message);
}

void signature_unsupported(Signature *signature, const XmlElement *element)
{
    if (!signature->unsupported)
        signature->unsupported = element;
}

static const char *display_name(const Signature *signature, const XmlElement *element, bool by_id)
{
    const char *name = xml_attribute(element, "name");
    return label_display(signature->pnml, name && name[0] && !by_id ? name : xml_attribute(element, "id"));
}

/* ---- Gathering ---- */

static Index add_entry(Signature *signature, NameKind kind, const XmlElement *element, Index owner)
{
    Reading *reading = signature->pnml->reading;
    const char *id = xml_required(reading, element, "id");
    Index index = (Index)signature->entries.count;
    Index earlier = id ? name_map_add(&signature->index_of[kind], id, index) : NO_INDEX;
    if (earlier != NO_INDEX) {
        Span first = xml_span(reading, signature->entries.items[earlier].element);
        Problem *problem =
            reading_problem(reading, PROBLEM_DUPLICATE_ID, xml_span(reading, element), "the %s `%s` is declared twice",
                            kind_words[kind], reading_excerpt(reading, id));
        problem->subject = arena_text(reading->arena, id);
        problem->related = first;
        problem->related_label = "first declared here";
    }
    if (!id || earlier != NO_INDEX)
        return NO_INDEX;
    VEC_PUSH(signature->entries, (Named){.kind = kind, .element = element, .owner = owner});
    return index;
}

static bool is_enumeration(const XmlElement *sort)
{
    return sort && (xml_is(sort, "cyclicenumeration") || xml_is(sort, "finiteenumeration"));
}

/* The constants of a sort, and the parts of a partition, follow its entry. */
static void gather(Signature *signature, const XmlElement *item)
{
    if (xml_is(item, "variabledecl")) {
        add_entry(signature, NAME_VARIABLE, item, NO_INDEX);
    } else if (xml_is(item, "namedoperator") || xml_is(item, "arbitraryoperator")) {
        add_entry(signature, NAME_OPERATOR, item, NO_INDEX);
    } else if (xml_is(item, "namedsort") || xml_is(item, "partition") || xml_is(item, "arbitrarysort")) {
        Index owner = add_entry(signature, NAME_SORT, item, NO_INDEX);
        const XmlElement *list = is_enumeration(item->children) ? item->children : item;
        EACH_CHILD (member, list) {
            if (owner != NO_INDEX && xml_is(member, list == item ? "partitionelement" : "feconstant"))
                add_entry(signature, NAME_OPERATOR, member, owner);
        }
    }
}

/* ---- Sorts ---- */

static const Sort *read_range(Signature *signature, const XmlElement *range, const char *name)
{
    Pnml *pnml = signature->pnml;
    Label start = {xml_required(pnml->reading, range, "start"), range};
    Label end = {xml_required(pnml->reading, range, "end"), range};
    int64_t low = 0;
    int64_t high = 0;
    if (!start.value || !end.value || !label_integer(pnml, &low, start, "start") ||
        !label_integer(pnml, &high, end, "end"))
        return NULL;
    const char *bounds = arena_format(&pnml->scratch, "%" PRId64 "..%" PRId64, low, high);
    Index known = name_map_find(&signature->ranges, bounds);
    if (known != NO_INDEX)
        return signature->colours->sorts.items[known];
    Arena *arena = pnml->reading->arena;
    Sort *sort = sort_new(arena, signature->colours, SORT_INTEGERS, name ? name : arena_text(arena, bounds));
    if (high < low || !sort_add_numbered(arena, sort, "", low, high)) {
        signature_error(signature, range, "the range %s %s", bounds,
                        high < low ? "is empty" : "has more colours than the limit of 2^62");
        return NULL;
    }
    name_map_add(&signature->ranges, bounds, sort->number);
    return sort;
}

const Sort *signature_product(Signature *signature, const XmlElement *where, const char *name, const Sort *const *parts,
                              size_t count)
{
    const Sort *product = count > 0 ? sort_product(signature->pnml->reading->arena, name, parts, count) : NULL;
    if (!product)
        signature_error(signature, where, "this product %s",
                        count > 0 ? "passes the limit of 2^62 colours or 1,000 parts" : "has no part");
    return product;
}

static const Sort *read_sort(Signature *signature, const XmlElement *sort, const char *name)
{
    if (xml_is(sort, "dot"))
        return colours_dot(signature->colours);
    if (xml_is(sort, "finiteintrange"))
        return read_range(signature, sort, name);
    if (xml_is(sort, "usersort")) {
        const Named *named = signature_find(signature, NAME_SORT, sort, "declaration");
        return named ? named->sort : NULL;
    }
    if (!xml_is(sort, "productsort")) {
        signature_unsupported(signature, sort);
        return NULL;
    }
    VEC(const Sort *) parts = {0};
    EACH_CHILD (part, sort) {
        const Sort *read = signature_sort(signature, part);
        if (!read)
            return NULL;
        ARENA_PUSH(&signature->pnml->scratch, parts, read);
    }
    return signature_product(signature, sort, name, parts.items, parts.count);
}

const Sort *signature_sort(Signature *signature, const XmlElement *sort)
{
    if (signature->depth >= NESTING_LIMIT) {
        signature_error(signature, sort, "sorts are nested deeper than the limit of %d", NESTING_LIMIT);
        return NULL;
    }
    signature->depth++;
    const Sort *read = read_sort(signature, sort, NULL);
    signature->depth--;
    return read;
}

static Named *members_end(const Signature *signature, Named *owner)
{
    Named *end = owner + 1;
    Index index = (Index)(owner - signature->entries.items);
    while (end < signature->entries.items + signature->entries.count && end->owner == index)
        end++;
    return end;
}

/* Some editors give all constants of a sort the same name. Their ids are shown then. */
static void list_members(Signature *signature, Named *owner)
{
    Arena *arena = signature->pnml->reading->arena;
    Named *end = members_end(signature, owner);
    if (end == owner + 1) {
        signature_error(signature, owner->element, "the sort `%s` has no colour",
                        display_name(signature, owner->element, false));
        return;
    }
    NameMap names = {0};
    bool by_id = false;
    for (const Named *member = owner + 1; member < end && !by_id; member++) {
        const char *name = xml_attribute(member->element, "name");
        by_id = !name || !name[0] || name_map_add(&names, name, 0) != NO_INDEX;
    }
    name_map_free(&names);
    Sort *sort = sort_new(arena, signature->colours, SORT_LISTED, display_name(signature, owner->element, false));
    for (Named *member = owner + 1; member < end; member++) {
        member->sort = sort;
        member->term = expr_colour(arena, sort, sort->size);
        sort_add_colour(arena, sort, display_name(signature, member->element, by_id));
    }
    owner->sort = sort;
}

static const Expr *read_member(Signature *signature, const XmlElement *member, const Sort *whole)
{
    int64_t number = 0;
    const char *value = xml_attribute(member, "value");
    if (xml_is(member, "finiteintrangeconstant") && whole->kind == SORT_INTEGERS && value &&
        parse_integer(&number, value) == NUMBER_READ && number >= whole->runs.items[0].number &&
        number - whole->size < whole->runs.items[0].number)
        return expr_colour(signature->pnml->reading->arena, whole, number - whole->runs.items[0].number);
    if (xml_is(member, "useroperator")) {
        const Named *constant = signature_find(signature, NAME_OPERATOR, member, "declaration");
        if (!constant || constant->sort == whole)
            return constant ? constant->term : NULL;
    }
    signature_error(signature, member, "expected a constant of the sort `%s`", whole->name);
    return NULL;
}

static bool read_parts(Signature *signature, Named *partition, const Sort *whole)
{
    Arena *scratch = &signature->pnml->scratch;
    const Named *end = members_end(signature, partition);
    for (Named *part = partition + 1; part < end; part++) {
        Exprs members = {0};
        EACH_CHILD (member, part->element) {
            const Expr *colour = read_member(signature, member, whole);
            if (!colour)
                return false;
            ARENA_PUSH(scratch, members, colour);
        }
        part->members = expr_apply(signature->pnml->reading->arena, EXPR_SUM, whole, members.items, members.count);
        ARENA_PUSH(scratch, partition->parts, part->members);
    }
    return true;
}

static void resolve_sort(Signature *signature, Named *named)
{
    const XmlElement *definition = named->element->children;
    if (xml_is(named->element, "arbitrarysort")) {
        signature_unsupported(signature, named->element);
    } else if (!definition) {
        signature_error(signature, named->element, "expected a sort inside this `<%s>`", named->element->name);
    } else if (xml_is(named->element, "partition")) {
        /* A member may name a part of another partition, which is then read one level deeper. */
        signature->depth++;
        const Sort *whole = signature_sort(signature, definition);
        if (whole && read_parts(signature, named, whole))
            list_members(signature, named);
        signature->depth--;
    } else if (definition->next) {
        signature_error(signature, definition->next, "expected one sort inside `<%s>`, found a second",
                        named->element->name);
    } else if (is_enumeration(definition)) {
        list_members(signature, named);
    } else if (xml_is(definition, "usersort")) {
        named->sort = signature_sort(signature, definition);
    } else {
        named->sort = read_sort(signature, definition, display_name(signature, named->element, false));
    }
}

/* ---- Names ---- */

static void resolve_variable(Signature *signature, Named *named)
{
    Arena *arena = signature->pnml->reading->arena;
    Colours *colours = signature->colours;
    const XmlElement *sort = named->element->children;
    if (!sort)
        signature_error(signature, named->element, "expected a sort inside this `<variabledecl>`");
    else if (sort->next)
        signature_error(signature, sort->next, "expected one sort inside `<variabledecl>`, found a second");
    else
        named->sort = signature_sort(signature, sort);
    if (!named->sort)
        return;
    ARENA_PUSH(arena, colours->variables, (Variable){display_name(signature, named->element, false), named->sort});
    named->term = expr_variable(arena, colours, (Index)colours->variables.count - 1);
}

/* What is not understood counts only where it is used. */
static void resolve(Signature *signature, Named *named)
{
    if (named->started)
        return;
    const XmlElement *outer = signature->unsupported;
    signature->unsupported = NULL;
    named->started = true;
    if (named->kind == NAME_SORT)
        resolve_sort(signature, named);
    else if (named->kind == NAME_VARIABLE)
        resolve_variable(signature, named);
    else
        signature_unsupported(signature, named->element);
    named->finished = true;
    named->unsupported = signature->unsupported;
    signature->unsupported = outer;
}

static void report_undeclared(Signature *signature, NameKind kind, const XmlElement *user, const char *id)
{
    Reading *reading = signature->pnml->reading;
    if (reading_is_full(reading))
        return;
    Suggestion nearest = suggestion_for(id);
    EACH (known, signature->entries) {
        if (known->kind == kind)
            suggestion_offer(&nearest, xml_attribute(known->element, "id"));
    }
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, xml_span(reading, user),
                                       "the %s `%s` is not declared", kind_words[kind], reading_excerpt(reading, id));
    problem->subject = arena_text(reading->arena, id);
    problem->help = reading_suggest(reading, nearest.best, "declare it, or correct the name");
}

/* TAPAAL knows the sort and the constant `dot` without a declaration. */
static const Named *the_dot(Signature *signature)
{
    const Sort *sort = colours_dot(signature->colours);
    Named dot = {.sort = sort, .term = expr_colour(signature->pnml->reading->arena, sort, 0)};
    return ARENA_COPY(&signature->pnml->scratch, Named, &dot, 1);
}

const Named *signature_find(Signature *signature, NameKind kind, const XmlElement *user, const char *attribute)
{
    const char *id = xml_required(signature->pnml->reading, user, attribute);
    Index index = id ? name_map_find(&signature->index_of[kind], id) : NO_INDEX;
    if (index == NO_INDEX && id && kind != NAME_VARIABLE && same_name(id, "dot"))
        return the_dot(signature);
    if (index == NO_INDEX) {
        if (id)
            report_undeclared(signature, kind, user, id);
        return NULL;
    }
    Named *named = &signature->entries.items[index];
    Named *declared = named->owner == NO_INDEX ? named : &signature->entries.items[named->owner];
    resolve(signature, declared);
    declared->used = true;
    if (!declared->finished)
        signature_error(signature, user, "the %s `%s` is defined through itself", kind_words[kind],
                        reading_excerpt(signature->pnml->reading, id));
    if (declared->unsupported)
        signature_unsupported(signature, declared->unsupported);
    return named->sort ? named : NULL;
}

void signature_open(Signature *signature, Pnml *pnml, const KeptElements *declarations)
{
    *signature = (Signature){.pnml = pnml, .colours = colours_new(pnml->reading->arena)};
    EACH (declaration, *declarations) {
        const XmlElement *structure = xml_child(*declaration, "structure");
        if (!structure || !structure->children)
            continue;
        EACH_CHILD (item, structure->children)
            gather(signature, item);
    }
    EACH (named, signature->entries) {
        if (named->owner == NO_INDEX)
            resolve(signature, named);
    }
}

void signature_list_unused(Signature *signature)
{
    Reading *reading = signature->pnml->reading;
    EACH (named, signature->entries) {
        /* Editors declare the dot in every file. */
        bool is_dot = named->kind == NAME_SORT && named->sort == colours_dot(signature->colours);
        if (named->used || named->kind == NAME_OPERATOR || is_dot)
            continue;
        Declaration unused = {kind_words[named->kind], display_name(signature, named->element, false),
                              xml_span(reading, named->element)};
        ARENA_PUSH(reading->arena, signature->colours->unused, unused);
    }
}

void signature_free(Signature *signature)
{
    VEC_FREE(signature->entries);
    name_map_free(&signature->ranges);
    for (size_t kind = 0; kind < NAME_KIND_COUNT; kind++)
        name_map_free(&signature->index_of[kind]);
}
