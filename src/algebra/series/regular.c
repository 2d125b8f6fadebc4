/* The value of a proper derivative of a leader comes from a derivative of its equation, which is
 * linear in it. By coherence it does not matter which equation is taken. */
#include "algebra/series/regular.h"

#include "algebra/chain/tower.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ring/leaders.h"
#include "algebra/series/members.h"
#include "base/report.h"

/* An equation, as it is used for the derivatives of its leader. */
typedef struct rule {
    taylor *expansion;
    fraction slope;     /* -1/separant */
    struct rule *steps; /* if the separant vanishes: a rule for each derivation instead */
} rule;

struct regular_series {
    chain *chain;
    const ranking *ranking;
    initial_values *start;
    const variable **leaders; /* of the equations that become the rules in turn */
    leader_index index;       /* of those */
    composition functions;
    bool premature; /* a value was needed before its equation had its turn */
    value_table values;
    struct {
        rule *items;
        size_t length, capacity;
    } rules;
    poly_list tower;       /* the constraints; it reduces all values */
    series_report *report; /* while the point is checked */
};

static void rule_clear(rule *by, size_t derivation_count)
{
    for (size_t i = 0; by->steps && i < derivation_count; i++)
        rule_clear(&by->steps[i], derivation_count);
    taylor_free(by->expansion);
    fraction_clear(&by->slope);
    free(by->steps);
}

void regular_series_free(regular_series *s)
{
    if (!s)
        return;
    for (size_t i = 0; i < s->rules.length; i++)
        rule_clear(&s->rules.items[i], s->ranking->derivation_count);
    free(s->rules.items);
    value_table_clear(&s->values);
    free(s->leaders);
    leader_index_clear(&s->index);
    composition_clear(&s->functions);
    poly_list_clear(&s->tower);
    chain_release(s->chain);
    free(s);
}

static bool follows_from_leader(const regular_series *s, const variable *v)
{
    long place = leader_index_divisor(&s->index, v);

    return place >= 0 && s->leaders[place] != v;
}

static fraction by_tower(const regular_series *s, fraction a)
{
    return s->tower.length ? tower_normal_form(a.numerator, a.denominator, &s->tower)
                           : fraction_copy(a);
}

/* The relation of a root can bring in the powers of a constrained value. */
static fraction normalized(const regular_series *s, fraction a)
{
    if (!s->start->calculus)
        return by_tower(s, a);

    local_fraction b = by_tower(s, a);

    fraction_set(&b, initial_values_reduce(s->start, b));
    return by_tower(s, b);
}

/* A polynomial free of constrained values that vanishes where a does; 0 unless a is a unit. */
static poly *norm_of(const regular_series *s, fraction a)
{
    if (fraction_is_zero(a) || !tower_is_unit(a.numerator, &s->tower))
        return poly_integer(0);

    local_fraction inverse = tower_normal_form(a.denominator, a.numerator, &s->tower);
    local_fraction norm = fraction_from_poly(inverse.denominator);

    fraction_set(&norm, initial_values_reduce(s->start, norm));
    return poly_ref(norm.numerator);
}

/* The rule for v, a proper derivative of the leader at that place. */
static const rule *rule_for(const regular_series *s, long place, const variable *v)
{
    const rule *by = &s->rules.items[place];
    size_t i = 0;

    if (!by->steps)
        return by;
    while (s->ranking->derivations[i] != variable_step_toward(s->leaders[place], v))
        i++;
    return &by->steps[i];
}

/* The value of a variable that has no rule. */
static fraction free_value(const regular_series *s, const variable *v)
{
    fraction given = initial_value(s->start, v);

    return given.numerator ? fraction_rerank(given, s->ranking)
                           : fraction_from_variable(v, s->ranking);
}

static fraction composed_value(regular_series *s, const variable *v)
{
    local_fraction divisor = {0};
    local_fraction a = composition_value(&divisor, &s->functions, v);

    fraction_set(&divisor, normalized(s, divisor));

    local_poly norm = norm_of(s, divisor);

    if (poly_is_zero(norm))
        return composition_fail(&s->functions, v);
    fraction_set(&a, fraction_div(a, divisor));
    return normalized(s, a);
}

fraction regular_series_value(regular_series *s, const variable *v)
{
    const known_value *known = value_table_find(&s->values, v);

    if (known)
        return known->value;
    if (variable_is_function(v))
        return value_table_add(&s->values, v, composed_value(s, v));

    long place = variable_in_field(v) ? -1 : leader_index_divisor(&s->index, v);

    if (place >= (long)s->rules.length && v != s->leaders[s->rules.length])
        s->premature = true;
    if (place < 0 || place >= (long)s->rules.length)
        return value_table_add(&s->values, v, free_value(s, v));

    const rule *by = rule_for(s, place, v);
    local_fraction rest = taylor_rest(by->expansion, v);

    fraction_set(&rest, fraction_mul(rest, by->slope));
    progress.done++;
    return value_table_add(&s->values, v, normalized(s, rest));
}

static fraction value_of(void *s, const variable *v)
{
    return regular_series_value(s, v);
}

/* f at the point. The variable `kept`, unless it is NULL, is left as it is. */
static fraction evaluate(regular_series *s, const poly *f, const variable *kept)
{
    LOCAL fraction *images = allocate(poly_variable_count(f), sizeof *images);
    local_fraction itself = kept ? fraction_from_variable(kept, s->ranking) : (fraction){0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        images[i] = poly_variable(f, i) == kept ? itself : value_of(s, poly_variable(f, i));

    local_fraction image = poly_substitute(f, images);

    return normalized(s, image);
}

/* Whether the value is a unit; if so, it is assumed not to vanish. It becomes the report's. */
static bool assume_value(regular_series *s, fraction a)
{
    local_poly norm = norm_of(s, a);

    fraction_set(&s->report->found, a);
    if (poly_is_zero(norm))
        return false;

    /* Otherwise the constraints alone keep it from vanishing. */
    if (poly_has_open_value(norm))
        poly_include_factors(&s->report->assumptions, a.numerator);
    else if (!poly_is_integer(norm))
        poly_list_include(&s->report->divisors, norm);
    return true;
}

static bool assume(regular_series *s, const poly *h)
{
    return assume_value(s, evaluate(s, h, NULL));
}

/* Gives the leader of g its only root, which is the mean of the roots. */
static void take_only_root(regular_series *s, const poly *g)
{
    slong degree = poly_leading_degree(g);
    local_poly above = poly_coefficient(g, poly_leader(g), degree - 1);
    local_poly below = poly_initial(g);
    local_poly factor = poly_integer(-degree);

    poly_set(&below, poly_mul(below, factor));

    local_fraction mean = fraction_new(above, below);

    value_table_add(&s->values, poly_leader(g), normalized(s, mean));
}

/* Makes the leader of g a root of g. False if there are several roots, and one is multiple. */
static bool take_root(regular_series *s, const poly *g)
{
    local_poly separant = poly_separant(g);
    local_pieces common = {0};
    bool simple = true;

    if (poly_leading_degree(g) > 1)
        tower_gcd(&common, g, separant, &s->tower);
    if (!common.length || (common.length == 1 && poly_leading_degree(common.items[0].answer) ==
                                                     poly_leading_degree(g) - 1)) {
        take_only_root(s, g);
        return true;
    }
    for (size_t i = 0; i < common.length; i++)
        simple = simple && poly_is_one(common.items[i].answer);
    if (!simple) {
        fraction_set(&s->report->found, fraction_from_poly(separant));
        return false;
    }
    poly_list_append(&s->tower, g);
    poly_list_append(&s->report->constraints, g);
    value_table_add(&s->values, poly_leader(g), fraction_from_variable(poly_leader(g), s->ranking));
    return true;
}

/* Finds the value of the leader of f. Where the initial vanishes, the degree drops. */
static bool solve_for_leader(regular_series *s, const poly *f, bool keeps_degree)
{
    const variable *leader = poly_leader(f);
    local_fraction special = evaluate(s, f, leader);
    slong degree = poly_degree(special.numerator, leader);

    if (!keeps_degree) {
        local_poly initial = poly_coefficient(special.numerator, leader, degree);

        if (!degree || !assume_value(s, fraction_from_poly(initial)))
            return false;
    }

    local_poly g = poly_without_content(special.numerator, leader);

    return take_root(s, g);
}

/* Sets *out, unless the separant of f vanishes. */
static bool make_rule(rule *out, regular_series *s, const poly *f)
{
    local_poly separant = poly_separant(f);
    local_fraction slope = fraction_integer(-1);

    if (!assume(s, separant))
        return false;
    fraction_set(&slope, fraction_div(slope, s->report->found));
    *out = (rule){taylor_new(f, s->ranking, value_of, s), normalized(s, slope)};
    return true;
}

/* Makes rules of the normal forms of the leader's first derivatives. */
static bool make_steps(rule *out, regular_series *s, const variable *leader)
{
    out->steps = allocate(s->ranking->derivation_count, sizeof *out->steps);
    for (size_t i = 0; i < s->ranking->derivation_count; i++) {
        const variable *v = variable_diff(leader, s->ranking->derivations[i], 1);
        local_poly f = v ? chain_solved_equation(s->chain, s->start, v) : NULL;

        if (v && (!f || !make_rule(&out->steps[i], s, f)))
            return false;
    }
    return true;
}

/* An equation that only some open values satisfy is left to the method for singular points, if it
 * makes the point singular. */
static series_status check_given_leader(regular_series *s, const poly *f)
{
    local_fraction rest = evaluate(s, f, NULL);
    local_poly separant = poly_separant(f);

    if (fraction_is_zero(rest))
        return SERIES_FOUND;
    s->report->separant = poly_leading_degree(f) > 1;
    if (poly_has_open_value(rest.numerator) && !assume(s, separant))
        return SERIES_SINGULAR;
    fraction_set(&s->report->found, fraction_copy(rest));
    return SERIES_EQUATION;
}

static bool holds_arbitrary_value(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->symbol->kind == SYMBOL_ARBITRARY)
            return true;
    return false;
}

/* An arbitrary function is taken to meet a condition that its given values do not break. */
static series_status check_implicit(regular_series *s, const poly *f)
{
    local_poly separant = poly_separant(f);
    local_fraction rest = evaluate(s, f, NULL);

    s->report->separant = true;
    if (!assume(s, separant))
        return SERIES_SINGULAR;
    fraction_set(&s->report->found, fraction_copy(rest));
    if (fraction_is_zero(rest))
        return SERIES_FOUND;
    if (!holds_arbitrary_value(rest.numerator))
        return SERIES_EQUATION;
    poly_list_append(&s->report->constraints, rest.numerator);
    return SERIES_FOUND;
}

static series_status add_rule(regular_series *s, const poly *f)
{
    const variable *leader = poly_leader(f);
    local_poly initial = poly_initial(f);
    bool given = initial_value(s->start, leader).numerator;
    series_status status = given ? check_given_leader(s, f) : SERIES_FOUND;

    if (status != SERIES_FOUND)
        return status;

    bool keeps_degree = assume(s, initial);

    s->report->separant = keeps_degree;
    if (!keeps_degree && !fraction_is_zero(s->report->found))
        return SERIES_SINGULAR;
    if (!given && !solve_for_leader(s, f, keeps_degree))
        return SERIES_SINGULAR;

    rule made = {0};
    bool regular = make_rule(&made, s, f) || (keeps_degree && make_steps(&made, s, leader));

    PUSH(&s->rules, made);
    return regular ? SERIES_FOUND : SERIES_SINGULAR;
}

static bool initial_vanishes(regular_series *s, const poly *f)
{
    local_poly initial = poly_initial(f);
    local_fraction a = evaluate(s, initial, NULL);
    local_poly norm = norm_of(s, a);

    return poly_is_zero(norm);
}

/* f; or, if its initial vanishes, another form of it whose initial does not. */
static poly *best_form(regular_series *s, const poly *f)
{
    local_polys others = {0};

    if (initial_vanishes(s, f))
        chain_other_forms(&others, s->chain, s->start, f);
    for (size_t i = 0; i < others.length; i++)
        if (!initial_vanishes(s, others.items[i]))
            return poly_ref(others.items[i]);
    return poly_ref(f);
}

static series_status check_point(regular_series *s)
{
    const poly_list *equations = chain_equations(s->chain);

    for (size_t i = 0; i < equations->length; i++) {
        local_poly f = best_form(s, equations->items[i]);
        series_status status =
            variable_is_function(poly_leader(f)) ? check_implicit(s, f) : add_rule(s, f);

        if (status != SERIES_FOUND || s->premature) {
            s->report->witness = poly_ref(f);
            return s->premature ? SERIES_SINGULAR : status;
        }
    }
    for (size_t i = 0; i < s->start->given.length; i++) {
        const known_value *claim = s->start->given.items[i];

        if (variable_in_field(claim->variable) || !follows_from_leader(s, claim->variable))
            continue;

        local_fraction gap = fraction_sub(value_of(s, claim->variable), claim->value);

        fraction_set(&gap, normalized(s, gap));
        if (!fraction_is_zero(gap)) {
            fraction_set(&s->report->found, fraction_copy(value_of(s, claim->variable)));
            s->report->witness = poly_from_variable(claim->variable, s->ranking);
            return SERIES_CONFLICT;
        }
    }
    return SERIES_FOUND;
}

regular_series *regular_series_new(series_report *report, const chain *c, initial_values *start)
{
    regular_series *s = allocate(1, sizeof *s);

    *s = (regular_series){chain_ref(c), chain_ranking(c), start, .report = report};
    s->functions = (composition){start->calculus, s->ranking, value_of, s};
    s->leaders = allocate(chain_elements(c)->length, sizeof *s->leaders);
    for (size_t i = 0, count = 0; i < chain_elements(c)->length; i++) {
        const variable *leader = poly_leader(chain_elements(c)->items[i]);

        if (!variable_is_function(leader)) {
            leader_index_insert(&s->index, count, leader);
            s->leaders[count++] = leader;
        }
    }
    report->status = check_point(s);
    s->report = NULL;
    if (report->status == SERIES_FOUND)
        return s;
    regular_series_free(s);
    return NULL;
}
