#include "analysis/conflict/conflicts.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A change after which transitions compete that did not before, directly or through others, so that two\n"
    "conflict groups have become one. Also one after which a conflict that stayed within one colour reaches all\n"
    "colours. A transition that the change adds is not reported for its own conflicts.\n\n"
    "## Why it matters\n\n"
    "One more input arc, or `all` in place of a variable, couples parts or processes that ran independently.\n"
    "Nothing need fail at once, and the edit is easy to overlook.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "a: p(1) -> x\n"
    "b: q(1) -> y\n"
    "```\n\n"
    "```net\n"
    "a: p(1) -> x\n"
    "b: p q(1) -> y\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net-before\n"
    "a: p(1) -> x\n"
    "b: p -> y\n"
    "```\n\n"
    "```net\n"
    "a: p(1) -> x\n"
    "b: p -> y\n"
    "c: p -> z\n"
    "```\n\n"
    "## What to do\n\n"
    "Nothing, if the coupling is meant. To keep transitions apart for good, state `conflict-free` with them in\n"
    "the .expect file.\n";

typedef struct {
    RuleContext *context;
    const Conflicts *before;
    const Conflicts *now;
    const Index *old_index; /* for each transition, or NO_INDEX */
    IndexVec *old_groups;   /* for each transition of the base, in rising order */
} Versions;

static bool applies(const RuleContext *context)
{
    return context->input->base->facts != NULL;
}

static const ConflictGroup *old_group_of_both(const Versions *versions, Index a, Index b)
{
    const IndexVec *others = &versions->old_groups[versions->old_index[b]];
    size_t next = 0;
    EACH (group, versions->old_groups[versions->old_index[a]]) {
        while (next < others->count && others->items[next] < *group)
            next++;
        if (next < others->count && others->items[next] == *group)
            return &versions->before->groups.items[*group];
    }
    return NULL;
}

static Finding *report(RuleContext *context, Index first, Index second, const char *message)
{
    Finding *finding = rule_report(context, at_element(context, transition_element(second)), "%s", message);
    rule_element(context, finding, transition_element(first));
    if (first != second)
        rule_element(context, finding, transition_element(second));
    finding->by_example = true;
    rule_effect_of(context, finding, &rule_mangled_model);
    return finding;
}

/* The facts know a statement by its address and outlive this rule, so it is made in the result's arena. */
static const char *word_chain(RuleContext *context, Index first, Index second)
{
    Statement *statement = ARENA_NEW(context->arena, Statement, 1);
    *statement = (Statement){.kind = STATEMENT_CONFLICT_FREE, .text = "conflict-free"};
    for (Index party = 0; party < 2; party++) {
        ARENA_PUSH(context->arena, statement->elements, transition_element(party == 0 ? first : second));
        ARENA_PUSH(context->arena, statement->parties, party);
    }
    return facts_statement(context->facts, statement)->why;
}

static bool report_join(const Versions *versions, const ConflictGroup *group)
{
    RuleContext *context = versions->context;
    Index first = NO_INDEX;
    EACH (member, group->transitions) {
        if (versions->old_index[*member] == NO_INDEX)
            continue;
        if (first == NO_INDEX || old_group_of_both(versions, first, *member)) {
            first = first == NO_INDEX ? *member : first;
            continue;
        }
        Finding *finding = report(context, first, *member,
                                  arena_format(context->scratch, "the change joins the conflict groups of %s and %s",
                                               rule_name(context, transition_element(first)),
                                               rule_name(context, transition_element(*member))));
        rule_note(context, finding, "now %s", word_chain(context, first, *member));
        rule_help(context, finding, "if they must stay independent, undo that and add `conflict-free %s, %s` to %s",
                  rule_spelling(context, transition_element(first)),
                  rule_spelling(context, transition_element(*member)), context->input->expect_path);
        return true;
    }
    return false;
}

static bool was_within_one_colour(const Versions *versions, const Rivalry *rivalry)
{
    Index a = versions->old_index[rivalry->first];
    Index b = versions->old_index[rivalry->second];
    const ConflictGroup *group =
        a != NO_INDEX && b != NO_INDEX ? old_group_of_both(versions, rivalry->first, rivalry->second) : NULL;
    if (!group || versions->before->spread_of[a] == SPREAD_UNCOLOURED)
        return false;
    EACH (old, group->direct) {
        if ((old->first == a && old->second == b) || (old->first == b && old->second == a))
            return old->link == LINK_SAME;
    }
    return false;
}

static bool report_widened_pair(const Versions *versions, const ConflictGroup *group)
{
    RuleContext *context = versions->context;
    EACH (rivalry, group->direct) {
        if (rivalry->link != LINK_ALL || !was_within_one_colour(versions, rivalry))
            continue;
        Finding *finding =
            report(context, rivalry->first, rivalry->second,
                   arena_format(context->scratch, "the change widens the conflict of %s and %s from one colour to all",
                                rule_name(context, transition_element(rivalry->first)),
                                rule_name(context, transition_element(rivalry->second))));
        rule_note(context, finding, "now %s", word_rivalry(context->scratch, context->net, versions->now, rivalry));
        return true;
    }
    return false;
}

static bool report_widened_transition(const Versions *versions, const ConflictGroup *group)
{
    RuleContext *context = versions->context;
    EACH (member, group->transitions) {
        Index old = versions->old_index[*member];
        if (old == NO_INDEX || versions->before->spread_of[old] != SPREAD_ONE_COLOUR ||
            versions->now->spread_of[*member] != SPREAD_ALL)
            continue;
        Finding *finding =
            report(context, *member, *member,
                   arena_format(context->scratch, "the change widens the conflicts of %s from one colour to all",
                                rule_name(context, transition_element(*member))));
        rule_note(context, finding, "now %s", word_chain(context, *member, *member));
        return true;
    }
    return false;
}

enum {
    MOST_FINDINGS = 20, /* each takes a pass over the net for its chain */
};

static void check(RuleContext *context)
{
    const RuleBase *base = context->input->base;
    Versions versions = {context, NULL, facts_conflicts(context->facts), base->transitions, NULL};
    if (versions.now->groups.count == 0)
        return;
    versions.before = facts_conflicts(base->facts);
    if (versions.before->why)
        return;
    versions.old_groups = ARENA_NEW(context->scratch, IndexVec, base->net->transitions.count);
    for (Index group = 0; group < versions.before->groups.count; group++) {
        EACH (member, versions.before->groups.items[group].transitions)
            ARENA_PUSH(context->scratch, versions.old_groups[*member], group);
    }
    size_t reported = 0;
    EACH (group, versions.now->groups) {
        if (reported < MOST_FINDINGS)
            reported += report_join(&versions, group) || report_widened_pair(&versions, group) ||
                        report_widened_transition(&versions, group);
    }
}

const Rule rule_conflict_widened = {
    .name = "conflict-widened",
    .summary = "a change joins two conflict groups, or widens a conflict to all colours",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BASE,
    .applies = applies,
    .check = check,
};
