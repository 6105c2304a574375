#include "analysis/solvers/smt.h"

#include "analysis/solvers/solvers.h"
#include "base/checked.h"
#include "base/library.h"
#include "base/memory.h"

#include <string.h>
#include <z3.h>

// clang-format off
#define Z3_CALLS(X)                                                                                                    \
    X(Z3_mk_config) X(Z3_del_config) X(Z3_mk_context) X(Z3_del_context) X(Z3_set_error_handler) X(Z3_get_error_code)   \
    X(Z3_mk_string_symbol) X(Z3_mk_bool_sort) X(Z3_mk_int_sort) X(Z3_mk_fresh_const) X(Z3_mk_int64) X(Z3_mk_true)      \
    X(Z3_mk_false) X(Z3_mk_not) X(Z3_mk_and) X(Z3_mk_or) X(Z3_mk_implies) X(Z3_mk_add) X(Z3_mk_mul) X(Z3_mk_ge)        \
    X(Z3_mk_eq) X(Z3_mk_pbge) X(Z3_mk_simple_solver) X(Z3_solver_inc_ref)                    \
    X(Z3_solver_dec_ref) X(Z3_solver_assert) X(Z3_solver_check_assumptions) X(Z3_solver_set_params)                    \
    X(Z3_solver_get_model) X(Z3_solver_get_statistics) X(Z3_mk_params) X(Z3_params_inc_ref) X(Z3_params_dec_ref)       \
    X(Z3_params_set_uint) X(Z3_params_set_bool) X(Z3_model_inc_ref) X(Z3_model_dec_ref) X(Z3_model_get_const_interp)   \
    X(Z3_get_app_decl) X(Z3_to_app) X(Z3_get_bool_value) X(Z3_get_numeral_int64) X(Z3_stats_inc_ref)                   \
    X(Z3_stats_dec_ref) X(Z3_stats_size) X(Z3_stats_get_key) X(Z3_stats_is_uint) X(Z3_stats_get_uint_value)            \
    X(Z3_stats_get_double_value) X(Z3_get_estimated_alloc_size)
// clang-format on

/* One context serves all the solvers of a model. */
struct Z3Calls {
    Z3_CALLS(LIBRARY_MEMBER)
    Z3_context context;
    int64_t resources_booked; /* in Z3's own units, which count work the same on every machine */
};

enum {
    LOADING_TICKS = 20 * 1000 * 1000,
    SOLVER_TICKS = 700000,
    CHECK_TICKS = 150000,
    CHECK_TICKS_BY_VARIABLE = 1200,
    NODE_TICKS = 1500,
    RESOURCE_TICKS = 400, /* a unit takes from 10 to 1,300 ns, depending on the formula */
    BYTES_PER_NODE = 1000,
    BYTES_PER_RESOURCE = 16,
    CONTEXT_BYTES = 20 * 1000 * 1000,
    LARGEST_WEIGHT = 1 << 30, /* of all the factors in a sum of Booleans, which Z3 takes as `int` */
    MEGABYTE = 1 << 20,
    OLDER_ARITHMETIC = 2,
};

struct Smt {
    struct Z3Calls *z3;
    Z3_context context;
    Z3_solver solver;
    Z3_sort sort;
    Task *task;
    SmtDomain domain;
    VEC(Z3_ast) variables;
    Tokens *values;
    size_t nodes;
    size_t nodes_booked;
    size_t resources_used;
    size_t held_memory;
    bool has_failed;
};

static struct Z3Calls *load_z3(Workspace *workspace)
{
#define SYMBOL(function) LIBRARY_SYMBOL(struct Z3Calls, function)
    static const LibrarySymbol symbols[] = {Z3_CALLS(SYMBOL)};
    struct Solvers *solvers = solvers_of(workspace);
    if (solvers->z3)
        return solvers->z3;
    struct Z3Calls *z3 = NEW(struct Z3Calls, 1);
    workspace->spent += LOADING_TICKS;
    if (library_open(z3, z3_files, symbols, COUNT_OF(symbols))) {
        Z3_config config = z3->Z3_mk_config();
        z3->context = z3->Z3_mk_context(config);
        z3->Z3_del_config(config);
    }
    if (!z3->context) {
        free(z3);
        workspace->missing_library = "Z3";
        return NULL;
    }
    z3->Z3_set_error_handler(z3->context, NULL);
    return solvers->z3 = z3;
}

void smt_unload(struct Z3Calls *z3)
{
    if (z3)
        z3->Z3_del_context(z3->context);
    free(z3);
}

static Z3_ast ast_of(SmtTerm term)
{
    return (Z3_ast)term;
}

/* After an error Z3 gives null. Any term will do in its place, since no check will be made. */
static SmtTerm made(Smt *smt, Z3_ast ast, size_t size)
{
    smt->nodes += size;
    smt->has_failed |= !ast;
    return (SmtTerm)(ast ? ast : smt->z3->Z3_mk_true(smt->context));
}

static Z3_ast number(Smt *smt, int64_t value)
{
    return ast_of(made(smt, smt->z3->Z3_mk_int64(smt->context, value, smt->sort), 0));
}

static Z3_symbol symbol(const Smt *smt, const char *name)
{
    return smt->z3->Z3_mk_string_symbol(smt->context, name);
}

Smt *smt_open(Task *task, SmtDomain domain, size_t variable_count)
{
    size_t held = 0;
    if (!task_hold_memory(task, &held, CONTEXT_BYTES + BYTES_PER_NODE * (size_t)task->system->size))
        return NULL;
    struct Z3Calls *z3 = load_z3(task->workspace);
    if (!z3) {
        task_release_memory(task, &held);
        return NULL;
    }
    Smt *smt = NEW(Smt, 1);
    *smt = (Smt){.z3 = z3, .context = z3->context, .task = task, .domain = domain, .held_memory = held};
    bool boolean = domain == SMT_BOOLEAN;
    smt->sort = boolean ? z3->Z3_mk_bool_sort(smt->context) : z3->Z3_mk_int_sort(smt->context);
    smt->solver = z3->Z3_mk_simple_solver(smt->context);
    z3->Z3_solver_inc_ref(smt->context, smt->solver);
    smt->values = NEW(Tokens, variable_count);
    for (size_t i = 0; i < variable_count; i++) {
        Z3_ast variable = ast_of(made(smt, z3->Z3_mk_fresh_const(smt->context, "v", smt->sort), 1));
        VEC_PUSH(smt->variables, variable);
        if (!boolean)
            smt_assert(smt, made(smt, z3->Z3_mk_ge(smt->context, variable, number(smt, 0)), 2));
    }
    task->workspace->spent += SOLVER_TICKS;
    return smt;
}

void smt_close(Smt *smt)
{
    if (!smt)
        return;
    smt->z3->Z3_solver_dec_ref(smt->context, smt->solver);
    task_release_memory(smt->task, &smt->held_memory);
    VEC_FREE(smt->variables);
    free(smt->values);
    free(smt);
}

SmtTerm smt_not(Smt *smt, SmtTerm term)
{
    return made(smt, smt->z3->Z3_mk_not(smt->context, ast_of(term)), 1);
}

SmtTerm smt_join(Smt *smt, ConditionKind kind, SmtTerms *terms)
{
    const struct Z3Calls *z3 = smt->z3;
    unsigned count = (unsigned)terms->count;
    Z3_ast *parts = NEW(Z3_ast, count);
    for (size_t i = 0; i < count; i++)
        parts[i] = ast_of(terms->items[i]);
    Z3_ast joined = NULL;
    if (count == 0)
        joined = kind == CONDITION_ALL ? z3->Z3_mk_true(smt->context) : z3->Z3_mk_false(smt->context);
    else
        joined = (kind == CONDITION_ALL ? z3->Z3_mk_and : z3->Z3_mk_or)(smt->context, count, parts);
    free(parts);
    VEC_FREE(*terms);
    return made(smt, joined, 1 + count / 4);
}

/* A negative factor on a variable is a positive one on its negation. */
static SmtTerm booleans_at_least(Smt *smt, Sum sum, int64_t sign, int64_t least)
{
    Z3_ast *literals = NEW(Z3_ast, sum.count);
    int *factors = NEW(int, sum.count);
    Wide weight = 0;
    Wide wanted = least;
    for (size_t i = 0; i < sum.count; i++) {
        int64_t factor = sign * sum.items[i].factor;
        Z3_ast variable = smt->variables.items[sum.items[i].place];
        literals[i] = factor > 0 ? variable : ast_of(smt_not(smt, (SmtTerm)variable));
        factors[i] = (int)min_i64(llabs(factor), LARGEST_WEIGHT);
        weight += llabs(factor);
        wanted -= min_i64(factor, 0);
    }
    Z3_ast atom = NULL;
    if (wanted <= 0 || wanted > weight)
        atom = wanted <= 0 ? smt->z3->Z3_mk_true(smt->context) : smt->z3->Z3_mk_false(smt->context);
    else if (sum.count == 1)
        atom = literals[0];
    else if (wanted == 1)
        atom = smt->z3->Z3_mk_or(smt->context, (unsigned)sum.count, literals);
    else if (weight < LARGEST_WEIGHT)
        atom = smt->z3->Z3_mk_pbge(smt->context, (unsigned)sum.count, literals, factors, (int)wanted);
    free(literals);
    free(factors);
    return made(smt, atom, sum.count - (sum.count == 1));
}

static Z3_ast integer_sum(Smt *smt, Sum sum)
{
    Z3_ast *products = NEW(Z3_ast, sum.count + 1);
    products[0] = number(smt, 0);
    for (size_t i = 0; i < sum.count; i++) {
        Z3_ast pair[] = {number(smt, sum.items[i].factor), smt->variables.items[sum.items[i].place]};
        products[i] =
            sum.items[i].factor == 1 ? pair[1] : ast_of(made(smt, smt->z3->Z3_mk_mul(smt->context, 2, pair), 1));
    }
    Z3_ast total = sum.count > 1 ? smt->z3->Z3_mk_add(smt->context, (unsigned)sum.count, products) : products[0];
    free(products);
    return ast_of(made(smt, total, 2 * sum.count));
}

SmtTerm smt_at_least(Smt *smt, Sum sum, int64_t least)
{
    if (smt->domain == SMT_BOOLEAN)
        return booleans_at_least(smt, sum, 1, least);
    return made(smt, smt->z3->Z3_mk_ge(smt->context, integer_sum(smt, sum), number(smt, least)), 1);
}

SmtTerm smt_exactly(Smt *smt, Sum sum, int64_t total)
{
    if (smt->domain == SMT_INTEGER)
        return made(smt, smt->z3->Z3_mk_eq(smt->context, integer_sum(smt, sum), number(smt, total)), 1);
    SmtTerms halves = {0};
    VEC_PUSH(halves, booleans_at_least(smt, sum, 1, total));
    VEC_PUSH(halves, booleans_at_least(smt, sum, -1, -total));
    return smt_join(smt, CONDITION_ALL, &halves);
}

SmtTerm smt_positive(Smt *smt, Index variable)
{
    return smt_at_least(smt, (Sum){&(Term){variable, 1}, 1}, 1);
}

SmtTerm smt_condition(Smt *smt, const Condition *condition)
{
    if (condition->kind == CONDITION_ATOM)
        return smt_at_least(smt, condition->sum, condition->least);
    SmtTerms parts = {0};
    EACH (part, condition->parts) {
        SmtTerm term = smt_condition(smt, *part);
        VEC_PUSH(parts, term);
    }
    return smt_join(smt, condition->kind, &parts);
}

void smt_assert(Smt *smt, SmtTerm term)
{
    if (smt->has_failed)
        return;
    smt->z3->Z3_solver_assert(smt->context, smt->solver, ast_of(term));
    smt->has_failed = smt->z3->Z3_get_error_code(smt->context) != Z3_OK;
    smt->nodes += 2;
}

SmtTerm smt_switch(Smt *smt, SmtTerm term)
{
    const struct Z3Calls *z3 = smt->z3;
    SmtTerm on = made(smt, z3->Z3_mk_fresh_const(smt->context, "s", z3->Z3_mk_bool_sort(smt->context)), 1);
    smt_assert(smt, made(smt, z3->Z3_mk_implies(smt->context, ast_of(on), ast_of(term)), 1));
    return on;
}

static unsigned clamped(int64_t value)
{
    return (unsigned)max_i64(1, min_i64(value, INT32_MAX));
}

/*
 * Z3 heeds `max_memory` only while it takes in a formula, and counts the whole process for it. What a search learns
 * grows with its work, so there the limit on work stands in for the one on memory.
 */
static void set_limits(Smt *smt, const Budget *budget)
{
    const struct Z3Calls *z3 = smt->z3;
    const Workspace *workspace = smt->task->workspace;
    size_t room = workspace->memory_limit - workspace->memory_used;
    uint64_t bytes = z3->Z3_get_estimated_alloc_size() + room;
    int64_t resources = min_i64(budget_left(budget) / RESOURCE_TICKS, (int64_t)(room / BYTES_PER_RESOURCE));
    Z3_params params = z3->Z3_mk_params(smt->context);
    z3->Z3_params_inc_ref(smt->context, params);
    z3->Z3_params_set_uint(smt->context, params, symbol(smt, "rlimit"), clamped(resources));
    z3->Z3_params_set_uint(smt->context, params, symbol(smt, "max_memory"), clamped((int64_t)(bytes / MEGABYTE)));
    z3->Z3_params_set_bool(smt->context, params, symbol(smt, "ctrl_c"), false);
    /* The newer arithmetic leaves some of its work uncounted, and can run for minutes within a small limit. */
    z3->Z3_params_set_uint(smt->context, params, symbol(smt, "arith.solver"), OLDER_ARITHMETIC);
    if (budget->deadline.at > 0) {
        double milliseconds = 1 + 1000 * deadline_seconds_left(budget->deadline);
        z3->Z3_params_set_uint(smt->context, params, symbol(smt, "timeout"),
                               milliseconds < INT32_MAX ? (unsigned)milliseconds : INT32_MAX);
    }
    z3->Z3_solver_set_params(smt->context, smt->solver, params);
    smt->has_failed |= z3->Z3_get_error_code(smt->context) != Z3_OK;
    z3->Z3_params_dec_ref(smt->context, params);
}

static void book_resources(Smt *smt, Budget *budget)
{
    struct Z3Calls *z3 = smt->z3;
    Z3_stats stats = z3->Z3_solver_get_statistics(smt->context, smt->solver);
    if (!stats)
        return;
    z3->Z3_stats_inc_ref(smt->context, stats);
    for (unsigned i = 0; i < z3->Z3_stats_size(smt->context, stats); i++) {
        if (strcmp(z3->Z3_stats_get_key(smt->context, stats, i), "rlimit count") != 0)
            continue;
        int64_t used = z3->Z3_stats_is_uint(smt->context, stats, i)
                           ? z3->Z3_stats_get_uint_value(smt->context, stats, i)
                           : (int64_t)z3->Z3_stats_get_double_value(smt->context, stats, i);
        int64_t added = max_i64(0, used - z3->resources_booked);
        budget->spent += RESOURCE_TICKS * added;
        smt->resources_used += (size_t)added;
        z3->resources_booked = used;
    }
    z3->Z3_stats_dec_ref(smt->context, stats);
}

/* A variable that the model leaves out may have any value. */
static bool read_values(Smt *smt)
{
    const struct Z3Calls *z3 = smt->z3;
    Z3_model model = z3->Z3_solver_get_model(smt->context, smt->solver);
    if (!model)
        return false;
    z3->Z3_model_inc_ref(smt->context, model);
    for (size_t i = 0; i < smt->variables.count; i++) {
        Z3_func_decl name = z3->Z3_get_app_decl(smt->context, z3->Z3_to_app(smt->context, smt->variables.items[i]));
        Z3_ast value = z3->Z3_model_get_const_interp(smt->context, model, name);
        int64_t whole = 0;
        if (value && smt->domain == SMT_BOOLEAN)
            whole = z3->Z3_get_bool_value(smt->context, value) == Z3_L_TRUE;
        else if (value && !z3->Z3_get_numeral_int64(smt->context, value, &whole))
            whole = MODEST_TOKENS;
        smt->values[i] = min_i64(whole, MODEST_TOKENS);
    }
    z3->Z3_model_dec_ref(smt->context, model);
    return true;
}

SmtStatus smt_check(Smt *smt, SmtTerm assumption, Budget *budget)
{
    Ticks making = NODE_TICKS * (Ticks)(smt->nodes - smt->nodes_booked);
    smt->nodes_booked = smt->nodes;
    size_t bytes = CONTEXT_BYTES + BYTES_PER_NODE * smt->nodes + BYTES_PER_RESOURCE * smt->resources_used;
    if (smt->has_failed || !task_hold_memory(smt->task, &smt->held_memory, bytes))
        return SMT_FAILED;
    if (!budget_spend(budget, making + CHECK_TICKS + CHECK_TICKS_BY_VARIABLE * (Ticks)smt->variables.count))
        return SMT_UNFINISHED;
    set_limits(smt, budget);
    if (smt->has_failed)
        return SMT_FAILED;
    Z3_ast assumed = ast_of(assumption);
    Z3_lbool outcome = smt->z3->Z3_solver_check_assumptions(smt->context, smt->solver, assumption ? 1 : 0, &assumed);
    smt->has_failed = smt->z3->Z3_get_error_code(smt->context) != Z3_OK;
    book_resources(smt, budget);
    if (smt->has_failed || (outcome == Z3_L_TRUE && !read_values(smt)))
        return SMT_FAILED;
    return outcome == Z3_L_TRUE ? SMT_SATISFIABLE : outcome == Z3_L_FALSE ? SMT_UNSATISFIABLE : SMT_UNFINISHED;
}

const Tokens *smt_values(const Smt *smt)
{
    return smt->values;
}
