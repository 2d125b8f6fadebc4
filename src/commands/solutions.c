/* Whether functions solve a system, and whether one system follows from another. */
#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"
#include "algebra/function/table.h"
#include "algebra/function/verdicts.h"
#include "commands/calculus.h"
#include "commands/call/function_policy.h"
#include "commands/decompose.h"

static value *value_verdict(verdict v)
{
    return v == VERDICT_OPEN ? value_truth(TRUTH_UNKNOWN) : value_boolean(v == VERDICT_YES);
}

/* What is known so far of a candidate solution. */
typedef struct {
    call *call;
    value *rules;
    verdict solves;
    poly *undecided; /* the first value that may or may not be zero */
    poly *decisive;  /* the value that refutes it; else those of the inequations, multiplied */
} trial;

static void trial_clear(trial *t)
{
    value_release(t->rules);
    poly_release(t->undecided);
    poly_release(t->decisive);
}

static const symbol *replaced_by(const value *rule)
{
    return value_get_variable(rule->left)->symbol;
}

static bool holds_symbol(fraction a, const symbol *s)
{
    symbol_list wanted = {&s, 1, 0};
    local_functions functions = {0};

    function_gather_fraction(&functions, a);
    for (size_t i = 0; i < functions.length; i++)
        for (size_t k = 0; k < functions.items[i]->inside.length; k++)
            if (functions.items[i]->inside.items[k]->symbol == s)
                return true;
    return poly_has_symbol(a.numerator, &wanted) || poly_has_symbol(a.denominator, &wanted);
}

/* The value of f(u) holds u as a bound variable. */
static bool is_argument(const symbol *s, const symbol *of)
{
    for (size_t i = 0; function_of(of) && i < of->argument_count; i++)
        if (of->arguments[i] == s)
            return true;
    return false;
}

/* A variable of a, the value of the function f, that may change while the arguments of f do not. */
static const variable *stray_variable(fraction a, const symbol *f, const ranking *r)
{
    local_variables all = {0};
    local_functions functions = {0};

    poly_list_variables(&all, &(poly_list){(poly *[]){a.numerator, a.denominator}, 2, 0}, r);
    function_gather_fraction(&functions, a);
    for (size_t i = 0; i < functions.length; i++)
        for (size_t k = 0; k < functions.items[i]->inside.length; k++)
            variable_list_include(&all, functions.items[i]->inside.items[k]);
    for (size_t i = 0; i < all.length; i++) {
        const variable *v = all.items[i];

        if (function_of(v->symbol) || (!v->order && is_argument(v->symbol, f)))
            continue;
        for (size_t k = 0; k < r->derivation_count; k++)
            if (!is_argument(r->derivations[k], f) &&
                (v->symbol == r->derivations[k] || variable_diff(v, r->derivations[k], 1)))
                return v;
    }
    return NULL;
}

static bool check_rules(call *c, const value *rules)
{
    for (size_t i = 0; i < rules->length; i++) {
        const symbol *s = replaced_by(rules->items[i]);
        const function *w = function_of(s);

        if (s->kind == SYMBOL_DERIVATION || (w && !w->declared))
            return call_fail(c, c->arguments, "a solution gives values to unknowns, not to %s",
                             call_show(c, rules->items[i]->left));

        const variable *stray =
            w ? stray_variable(rules->items[i]->right->fraction, s, c->ranking) : NULL;

        if (stray)
            return call_fail(c, c->arguments,
                             "the value of %s holds %s, which is none of its arguments", s->name,
                             call_show_variable(c, stray));
        for (size_t k = 0; k < rules->length; k++) {
            const symbol *other = replaced_by(rules->items[k]);

            if (!is_argument(s, other) && holds_symbol(rules->items[k]->right->fraction, s))
                return call_fail(c, c->arguments,
                                 "the value of %s holds %s, which is given a value too\n"
                                 "put that value in with subs",
                                 other->name, s->name);
        }
    }
    return true;
}

/* Records that the solution needs f to be zero, or not to be. */
static void require(trial *t, const poly *f, bool zero)
{
    verdict is_zero = verdict_is_zero(f);

    if (is_zero == VERDICT_OPEN) {
        t->solves = FLINT_MIN(t->solves, VERDICT_OPEN);
        if (!t->undecided)
            t->undecided = poly_ref(f);
    } else if ((is_zero == VERDICT_YES) != zero) {
        t->solves = VERDICT_NO;
        poly_set(&t->decisive, zero ? poly_ref(f) : NULL);
    }
}

/* A constant, or a function of some variables, must not depend on the others. */
static void try_declarations(trial *t)
{
    const ranking *r = t->call->ranking;

    for (size_t i = 0; i < t->rules->length; i++) {
        const value *rule = t->rules->items[i];
        const symbol *s = replaced_by(rule);

        for (size_t k = 0; k < r->derivation_count && t->solves && !function_of(s); k++) {
            if (!symbol_in_field(s) && symbol_depends_on(s, r->derivations[k]))
                continue;

            local_fraction slope = function_diff(rule->right->fraction, r->derivations[k], r);

            require(t, slope.numerator, true);
            if (!t->solves)
                call_note(t->call, "%s is declared not to depend on %s, but its value does",
                          s->name, r->derivations[k]->name);
        }
    }
}

/* Sets *out to the value of a, unless that refutes the solution. False after an error. */
static bool try_fraction(fraction *out, trial *t, fraction a)
{
    local_value above = calculus_substitute(t->call, t->rules, a.numerator);
    local_value below = above ? calculus_substitute(t->call, t->rules, a.denominator) : NULL;

    if (below)
        require(t, below->fraction.numerator, false);
    if (below && t->solves)
        *out = fraction_div(above->fraction, below->fraction);
    return below != NULL;
}

/* The function must exist at its new arguments. False after an error. */
static bool try_function(trial *t, const function *w)
{
    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    local_fraction image = {0};
    bool fine = true;

    for (size_t i = 0; i < w->arity && fine && t->solves; i++)
        fine = try_fraction(&arguments[i], t, w->arguments[i]);
    if (fine && t->solves && w->kind == FUNCTION_POWER && function_row_for(w)->domain) {
        require(t, arguments[0].numerator, false);
        if (!t->solves)
            call_note(t->call, "a power with such an exponent exists only where its base is not 0");
    }
    if (fine && t->solves && w->arity && !w->declared) {
        image = function_reapply(w, arguments, t->call->ranking);
        t->solves = image.numerator ? t->solves : VERDICT_NO;
    }
    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&arguments[i]);
    return fine;
}

static bool try_list(trial *t, const poly_list *list, bool zero)
{
    for (size_t i = 0; i < list->length && t->solves; i++) {
        local_value image = calculus_substitute(t->call, t->rules, list->items[i]);

        if (!image)
            return false;
        require(t, image->fraction.numerator, zero);
        if (!zero && t->solves && !t->decisive && !poly_is_coefficient(image->fraction.numerator))
            t->decisive = poly_ref(image->fraction.numerator);
    }
    return true;
}

/* A constant that only the values hold is plainly meant to be arbitrary. */
static void note_left_out(call *c, const poly *decisive, const poly_system *system)
{
    local_variables left = {0};
    local_symbols in_system = {0};

    poly_include_derivatives(&left, decisive);
    poly_system_unknowns(&in_system, system, c->ranking);
    for (size_t i = 0; i < left.length; i++) {
        const symbol *s = left.items[i]->symbol;

        if (s->kind == SYMBOL_UNKNOWN || symbol_list_contains(&in_system, s)) {
            call_note(c, "%s is given no value, so it is taken to be arbitrary", s->name);
            return;
        }
    }
}

static value *run_is_solution(call *c)
{
    const poly_system *system = &c->arguments[1].system;
    SCOPED(trial_clear) trial t = {c, value_list(), VERDICT_YES};
    local_functions functions = {0};

    if (!calculus_add_rule(t.rules, c, c->arguments, c->arguments[0].value) ||
        !check_rules(c, t.rules))
        return NULL;
    try_declarations(&t);
    function_gather_system(&functions, system);
    for (size_t i = 0; i < functions.length && t.solves; i++)
        if (!try_function(&t, functions.items[i]))
            return NULL;
    if (!try_list(&t, &system->equations, true) || !try_list(&t, &system->inequations, false))
        return NULL;
    if (t.solves == VERDICT_OPEN)
        call_warn(c, "it is not decided whether %s is zero", call_show_poly(c, t.undecided));
    else if (t.decisive)
        note_left_out(c, t.decisive, system);
    return value_verdict(t.solves);
}

static value *run_implies(call *c)
{
    const poly_system *given = &c->arguments[0].system;
    local_doubts d = {0};
    verdict answer = verdict_implies(&d, given, &c->arguments[1].system, c->ranking);

    if (answer == VERDICT_OPEN) {
        call_warn(c,
                  "it is not decided whether the cases that contradict the claim have a solution");
        call_warn_of_doubts(c, &d);
    }
    if (answer == VERDICT_YES)
        decompose_warn_if_unsolvable(c, given);
    return value_verdict(answer);
}

static const command commands[] = {
    {
        .name = "is_solution",
        .parameters = {{"values", ARG_VALUE}, {"S", ARG_SYSTEM}},
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_solution,
        .summary = "Whether the functions [u = f, ...] meet the equations and inequations of S.",
        .help = "An equation must hold identically, and an inequation must not vanish identically. "
                "An unknown without a value is taken to be arbitrary. The answer is unknown, with "
                "a warning, if a value is neither proved to be zero nor proved not to be.",
        .example = {"is_solution([y = 1/t^2], [y'^2 = 4*y^3, y != 0])", "true"},
    },
    {
        .name = "implies",
        .parameters = {{"S", ARG_SYSTEM}, {"T", ARG_SYSTEM}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_implies,
        .summary = "Whether every solution of the system S solves the system T.",
        .help = "Parameters are generic. With elementary functions the answer may be unknown; a "
                "warning then tells why.",
        .example = {"implies([y'^2 = 4*y, y != 0], [y'' = 2])", "true"},
    },
};

COMMAND_FAMILY(solutions, "Solutions", commands);
