#include "check/net_check.h"

#include "review/difference.h"
#include "review/likeness.h"
#include "review/match.h"

enum {
    SECOND_LOOK_EFFORT = 8,
};

static const Rule *rule_named(const char *name)
{
    Index index = rule_find(name);
    return index == NO_INDEX ? NULL : rule_at(index);
}

static const char *family_of(const char *name)
{
    const Rule *rule = rule_named(name);
    return rule && rule->family ? rule->family : name;
}

static bool is_about_change(const Finding *finding)
{
    const Rule *rule = rule_named(finding->rule);
    return rule && rule->needs == NEEDS_BASE;
}

static const StatedNet *net_of(const NetCheck *check)
{
    return &check->version->subject.nets.items[check->net];
}

/* `property-lost` takes a second look with more effort, so it may know what the list of facts does not. */
static void adopt_lost_properties(NetOutcome *outcome)
{
    EACH (entry, outcome->entries) {
        const Finding *finding = &entry->finding;
        if (strcmp(finding->rule, "property-lost") != 0)
            continue;
        EACH (fact, outcome->review.facts) {
            if (fact->verdict == VERDICT_UNKNOWN && strcmp(fact->question, finding->subject) == 0)
                *fact =
                    (Result){fact->question, VERDICT_FAILS, "second look", finding->message, .trace = finding->trace};
        }
    }
}

static NetOutcome run_rules(const NetCheck *check, Facts *facts, const FactsOptions *options, const RuleBase *base)
{
    Arena *arena = check->arena;
    const StatedNet *net = net_of(check);
    RuleInput input = subject_rule_input(arena, &check->version->subject, net, check->version->levels);
    input.facts = facts;
    input.options = options;
    input.base = base;
    RuleResult result = rules_run(&input, arena);
    NetOutcome outcome = {.review = net_review_of(arena, net->net)};
    EACH (finding, result.findings)
        ARENA_PUSH(arena, outcome.entries, (Entry){.finding = *finding, .net = check->net});
    EACH (finding, result.covered)
        ARENA_PUSH(arena, outcome.entries, (Entry){.finding = *finding, .net = check->net});
    EACH (rule, result.undecided)
        ARENA_PUSH(arena, outcome.review.undecided, *rule);
    /* Only after the rules, so that the findings are the same in every format. */
    if (check->with_facts)
        outcome.review.facts = results_of_facts(arena, net->net, facts, ALL_FACTS);
    adopt_lost_properties(&outcome);
    outcome.review.timed_out = result.timed_out || facts_timed_out(facts);
    return outcome;
}

static NetOutcome run_with(const NetCheck *check, FactsOptions options, const RuleBase *base)
{
    Facts *facts = facts_open(net_of(check)->net, &options);
    NetOutcome outcome = run_rules(check, facts, &options, base);
    facts_close(facts);
    return outcome;
}

static FactsOptions options_of(const NetCheck *check)
{
    return subject_facts_options(&check->version->subject, net_of(check));
}

NetOutcome net_check_alone(const NetCheck *check)
{
    return run_with(check, options_of(check), NULL);
}

void judge_under(const Version *version, Arena *arena, NetOutcome *outcome, const Precedent *precedent, Index net)
{
    Entries *entries = &outcome->entries;
    judge_entries(entries, arena, precedent, net, family_of);
    size_t kept = 0;
    EACH (entry, *entries) {
        Index rule = entry->state == STATE_FIXED ? rule_find(entry->finding.rule) : NO_INDEX;
        bool looked = rule != NO_INDEX && version->levels[rule] != LEVEL_OFF &&
                      !strings_have(&outcome->review.undecided, entry->finding.rule);
        if (entry->state != STATE_FIXED || looked)
            entries->items[kept++] = *entry;
    }
    entries->count = kept;
}

Findings findings_of(Arena *arena, const Entries *entries)
{
    Findings findings = {0};
    EACH (entry, *entries)
        ARENA_PUSH(arena, findings, entry->finding);
    return findings;
}

/* A new finding of a rule that the base left undecided: it may be an old fault that was only harder to find. */
static bool is_doubtful(const Entry *entry, const NetOutcome *before)
{
    return entry->state == STATE_NEW && strings_have(&before->review.undecided, entry->finding.rule);
}

static bool any_doubtful(const NetOutcome *now, const NetOutcome *before)
{
    EACH (entry, now->entries) {
        if (is_doubtful(entry, before))
            return true;
    }
    return false;
}

static NetOutcome judged(const NetCheck *check, NetOutcome now, const NetOutcome *before, const NetMatch *match)
{
    now.entries.items = ARENA_COPY(check->arena, Entry, now.entries.items, now.entries.count);
    now.entries.capacity = now.entries.count;
    Precedent precedent = {findings_of(check->arena, &before->entries), match->of[ELEMENT_PLACE].to_new,
                           match->of[ELEMENT_TRANSITION].to_new};
    judge_under(check->version, check->arena, &now, &precedent, check->net);
    now.review.timed_out |= before->review.timed_out;
    return now;
}

/* Whether the earlier findings told of this kind of fault, if perhaps of other elements. */
static bool was_told(const Finding *finding, const Findings *earlier)
{
    EACH (old, *earlier) {
        if (strcmp(old->rule, finding->rule) == 0 && old->level >= finding->level)
            return true;
    }
    return false;
}

static bool may_be_untold_part(const Entry *entry, const Findings *earlier)
{
    const Rule *rule = entry->state == STATE_NEW ? rule_named(entry->finding.rule) : NULL;
    return rule && rule->names_some && was_told(&entry->finding, earlier);
}

static bool was_at_fault(const Finding *finding, Facts *old_facts, Arena *arena, const NetMatch *match)
{
    const Rule *rule = rule_named(finding->rule);
    EACH (mention, finding->elements) {
        Element old = match_in_old(match, mention->element);
        if (!rule->is_at_fault || old.index == NO_INDEX || !rule->is_at_fault(old_facts, arena, old))
            return false;
    }
    return true;
}

static bool has_standing(const Entries *entries, const char *rule)
{
    EACH (entry, *entries) {
        if (entry->state != STATE_FIXED && strcmp(entry->finding.rule, rule) == 0)
            return true;
    }
    return false;
}

/* That such a rule no longer names an element does not show that it was mended. */
static void drop_unproved_fixes(Entries *entries, Arena *arena)
{
    Entries kept = {0};
    EACH (entry, *entries) {
        const Rule *rule = entry->state == STATE_FIXED ? rule_named(entry->finding.rule) : NULL;
        if (!rule || !rule->names_some || !has_standing(entries, rule->name))
            ARENA_PUSH(arena, kept, *entry);
    }
    *entries = kept;
}

/* A rule that names only some elements may name others after a harmless edit, so the base is asked about those. */
static void accept_untold_parts(NetOutcome *outcome, const NetCheck *old_check, const Findings *earlier,
                                const NetMatch *match)
{
    Arena scratch = {0};
    FactsOptions options = options_of(old_check);
    Facts *old_facts = facts_open(match->old_net, &options);
    EACH (entry, outcome->entries) {
        if (may_be_untold_part(entry, earlier) && was_at_fault(&entry->finding, old_facts, &scratch, match))
            entry->state = STATE_EXISTING;
    }
    outcome->review.timed_out |= facts_timed_out(old_facts);
    facts_close(old_facts);
    arena_free(&scratch);
}

/* The order of a file may change what a rule names or an effort can decide, but not what is true of its net. */
static void accept_in_same_net(NetOutcome *outcome, const Findings *earlier, const Strings *undecided_before)
{
    EACH (entry, outcome->entries) {
        const Finding *finding = &entry->finding;
        if (entry->state != STATE_NEW || finding->location.file != IN_MODEL || is_about_change(finding))
            continue;
        if (strings_have(undecided_before, finding->rule) || may_be_untold_part(entry, earlier))
            entry->state = STATE_EXISTING;
    }
}

static bool is_plain(const Net *net)
{
    return net->kind == NET_PLAIN && !net->network && !net_hidden_by(net);
}

/* Most edits only move nodes. Such a net has the properties that it had, and deciding them is what takes the time. */
static bool has_same_runs(const NetCheck *check, const Version *base, const NetMatch *match, Arena *scratch)
{
    Bytes statements = check->version->subject.expect_bytes;
    if (!is_plain(match->old_net) || !is_plain(match->new_net) || !bytes_equal(statements, base->subject.expect_bytes))
        return false;
    const NetDifference *difference = net_difference(scratch, match);
    /* A `final` statement may now name other places. */
    bool renamed = difference->counts[CHANGE_NAME] + difference->counts[CHANGE_ID] > 0;
    return difference->same_meaning && !(renamed && statements.length > 0);
}

static void delay(Deadline *deadline, double seconds)
{
    if (deadline->at > 0)
        deadline->at += seconds;
}

NetOutcome net_check_against_base(const NetCheck *check, const Version *base, Index base_net)
{
    Arena scratch = {0};
    NetCheck old_check = {check->arena, base, base_net, false};
    const StatedNet *old = net_of(&old_check);
    const NetMatch *match = match_nets(&scratch, old->net, net_of(check)->net);

    double start = clock_seconds();
    FactsOptions old_options = options_of(&old_check);
    Facts *old_facts = facts_open(old->net, &old_options);
    bool same_runs = has_same_runs(check, base, match, &scratch);
    if (!same_runs)
        rules_want_properties(old_facts);
    NetOutcome before = run_rules(&old_check, old_facts, &old_options, NULL);

    /* The base must not use up the time of the model itself. */
    FactsOptions options = options_of(check);
    delay(&options.deadline, clock_seconds() - start);
    RuleBase rule_base = {
        .net = old->net,
        .facts = old_facts,
        .statements = &old->statements,
        .places = match->of[ELEMENT_PLACE].to_old,
        .transitions = match->of[ELEMENT_TRANSITION].to_old,
        .same_runs = same_runs,
    };
    NetOutcome now = run_with(check, options, &rule_base);
    before.review.timed_out |= facts_timed_out(old_facts);
    facts_close(old_facts);

    NetOutcome outcome = judged(check, now, &before, match);
    if (any_doubtful(&outcome, &before) && old_options.effort != EFFORT_MAX && !net_hidden_by(old->net)) {
        old_options.effort = (old_options.effort ? old_options.effort : 1) * SECOND_LOOK_EFFORT;
        before = run_with(&old_check, old_options, NULL);
        outcome = judged(check, now, &before, match);
    }
    Findings earlier = findings_of(&scratch, &before.entries);
    if (likeness_of(&scratch, old->net).whole == likeness_of(&scratch, match->new_net).whole)
        accept_in_same_net(&outcome, &earlier, &before.review.undecided);
    accept_untold_parts(&outcome, &old_check, &earlier, match);
    drop_unproved_fixes(&outcome.entries, check->arena);
    arena_free(&scratch);
    return outcome;
}

NetOutcome net_check_against_record(const NetCheck *check, const RecordedNet *recorded)
{
    NetOutcome outcome = run_with(check, options_of(check), &(RuleBase){.recorded = &recorded->record});
    Precedent precedent = baseline_precedent(check->arena, recorded, net_of(check)->net, &outcome.entries);
    judge_under(check->version, check->arena, &outcome, &precedent, check->net);
    Arena scratch = {0};
    /* A baseline may take a renumbered node for another one with like surroundings. */
    bool same_net = likeness_of(&scratch, net_of(check)->net).whole == recorded->likeness;
    arena_free(&scratch);
    EACH (entry, outcome.entries) {
        const Finding *finding = &entry->finding;
        bool is_about_net = finding->location.file == IN_MODEL && !is_about_change(finding);
        if (same_net && entry->state == STATE_NEW && is_about_net && was_told(finding, &recorded->findings))
            entry->state = STATE_EXISTING;
    }
    drop_unproved_fixes(&outcome.entries, check->arena);
    return outcome;
}
