/* The value of a proper derivative of a leader comes from a derivative of its equation, which is
 * linear in it. By coherence it does not matter which equation is taken. */
#include "algebra/series/series.h"

#include "algebra/chain/tower.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ring/leaders.h"
#include "algebra/series/taylor.h"
#include "base/report.h"
#include "base/table.h"

typedef struct {
    const variable *variable;
    fraction value;
} known_value;

/* An equation, as it is used for the derivatives of its leader. */
typedef struct {
    taylor *expansion;
    fraction slope; /* -1/separant */
} rule;

struct series {
    chain *chain;
    leader_index leaders; /* of its elements, which become the rules in turn */
    table values;
    struct {
        rule *items;
        size_t length, capacity;
    } rules;
    struct {
        known_value *items;
        size_t length, capacity;
    } claims;              /* given values of proper derivatives of leaders */
    poly_list constraints; /* a tower; values are in normal form modulo it */
    poly_list assumptions;
};

series *series_new(const chain *c)
{
    series *s = allocate(1, sizeof *s);
    const poly_list *elements = chain_elements(c);

    s->chain = chain_ref(c);
    for (size_t i = 0; i < elements->length; i++)
        leader_index_insert(&s->leaders, i, poly_leader(elements->items[i]));
    return s;
}

void series_free(series *s)
{
    for (size_t i = 0; i < s->values.capacity; i++) {
        known_value *entry = s->values.slots[i].item;

        if (entry)
            fraction_clear(&entry->value);
        free(entry);
    }
    for (size_t i = 0; i < s->rules.length; i++) {
        taylor_free(s->rules.items[i].expansion);
        fraction_clear(&s->rules.items[i].slope);
    }
    for (size_t i = 0; i < s->claims.length; i++)
        fraction_clear(&s->claims.items[i].value);
    free(s->rules.items);
    free(s->claims.items);
    table_clear(&s->values);
    leader_index_clear(&s->leaders);
    poly_list_clear(&s->constraints);
    poly_list_clear(&s->assumptions);
    chain_release(s->chain);
    free(s);
}

const poly_list *series_constraints(const series *s)
{
    return &s->constraints;
}

const poly_list *series_assumptions(const series *s)
{
    return &s->assumptions;
}

static bool is_of(const void *entry, const void *v)
{
    return ((const known_value *)entry)->variable == v;
}

static known_value *find_value(const series *s, const variable *v)
{
    return table_find(&s->values, v->hash, is_of, v);
}

/* Stores the fraction, which it takes over; the result is borrowed. */
static fraction record(series *s, const variable *v, fraction a)
{
    table_add(&s->values, v->hash, duplicate(&(known_value){v, a}, 1, sizeof(known_value)));
    return a;
}

static bool follows_from_leader(const series *s, const variable *v)
{
    long place = leader_index_divisor(&s->leaders, v);

    return place >= 0 && poly_leader(chain_elements(s->chain)->items[place]) != v;
}

bool series_give(series *s, const variable *v, fraction given)
{
    for (size_t i = 0; i < s->claims.length; i++)
        if (s->claims.items[i].variable == v)
            return false;
    if (find_value(s, v))
        return false;
    given = fraction_rerank(given, chain_ranking(s->chain));
    if (follows_from_leader(s, v))
        PUSH(&s->claims, (known_value){v, given});
    else
        record(s, v, given);
    return true;
}

static fraction normalized(const series *s, fraction a)
{
    return s->constraints.length ? tower_normal_form(a.numerator, a.denominator, &s->constraints)
                                 : fraction_copy(a);
}

static fraction symbolic_value(const series *s, const variable *v)
{
    return (fraction){poly_from_variable(v, chain_ranking(s->chain)), poly_integer(1)};
}

/* The result is borrowed. */
static fraction value_of(void *context, const variable *v)
{
    series *s = context;
    const known_value *known = find_value(s, v);

    if (known)
        return known->value;
    if (v->symbol->kind == SYMBOL_DERIVATION)
        return record(s, v, fraction_integer(0));

    long place = leader_index_divisor(&s->leaders, v);

    if (place < 0 || (size_t)place >= s->rules.length)
        return record(s, v, symbolic_value(s, v));

    const rule *by = &s->rules.items[place];
    local_fraction rest = taylor_rest(by->expansion, v);

    fraction_set(&rest, fraction_mul(rest, by->slope));
    progress.done++;
    return record(s, v, normalized(s, rest));
}

/* f at the point. The variable `kept`, unless it is NULL, is left as it is. */
static fraction evaluate(series *s, const poly *f, const variable *kept)
{
    LOCAL fraction *images = allocate(poly_variable_count(f), sizeof *images);
    local_fraction itself = kept ? symbolic_value(s, kept) : (fraction){0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        images[i] = poly_variable(f, i) == kept ? itself : value_of(s, poly_variable(f, i));

    local_fraction image = poly_substitute(f, images);

    return normalized(s, image);
}

/* Sets *found to the value of h, and says whether that is a unit. */
static bool assume(fraction *found, series *s, const poly *h)
{
    fraction_set(found, evaluate(s, h, NULL));
    if (fraction_is_zero(*found) || !tower_is_unit(found->numerator, &s->constraints))
        return false;

    local_fraction inverse =
        tower_normal_form(found->denominator, found->numerator, &s->constraints);

    /* Otherwise the constraints alone keep h from vanishing. */
    if (!poly_in_field(inverse.denominator))
        poly_include_factors(&s->assumptions, found->numerator);
    return true;
}

/* Makes the leader of f, which has no value yet, a root of f. False if a root is multiple. */
static bool take_root(fraction *found, series *s, const poly *f)
{
    const variable *leader = poly_leader(f);
    local_fraction special = evaluate(s, f, leader);
    local_poly g = poly_without_content(special.numerator, leader);
    local_poly separant = poly_separant(g);
    local_pieces common = {0};

    if (poly_leading_degree(g) == 1) {
        local_poly tail = poly_tail(g);

        poly_set(&tail, poly_neg(tail));
        record(s, leader, tower_normal_form(tail, separant, &s->constraints));
        return true;
    }
    tower_gcd(&common, g, separant, &s->constraints);
    for (size_t i = 0; i < common.length; i++)
        if (!poly_is_one(common.items[i].answer)) {
            fraction_set(found, fraction_from_poly(separant));
            return false;
        }
    poly_list_append(&s->constraints, g);
    record(s, leader, symbolic_value(s, leader));
    return true;
}

static series_fault add_rule(fraction *found, series *s, const poly *f)
{
    local_poly initial = poly_initial(f);
    local_poly separant = poly_separant(f);
    local_fraction slope = fraction_integer(-1);

    if (find_value(s, poly_leader(f))) {
        fraction_set(found, evaluate(s, f, NULL));
        if (!fraction_is_zero(*found))
            return SERIES_EQUATION;
    }
    if (!assume(found, s, initial))
        return SERIES_INITIAL;
    if (!find_value(s, poly_leader(f)) && !take_root(found, s, f))
        return SERIES_SEPARANT;
    if (!assume(found, s, separant))
        return SERIES_SEPARANT;
    fraction_set(&slope, fraction_div(slope, *found));
    PUSH(&s->rules, (rule){taylor_new(f, value_of, s), normalized(s, slope)});
    return SERIES_REGULAR;
}

series_fault series_start(series *s, poly **witness, fraction *found)
{
    const poly_list *equations = chain_equations(s->chain);

    progress.activity = ACTIVITY_SERIES;
    *found = (fraction){0};
    for (size_t i = 0; i < equations->length; i++) {
        series_fault fault = add_rule(found, s, equations->items[i]);

        if (fault) {
            *witness = poly_ref(equations->items[i]);
            return fault;
        }
    }
    for (const known_value *c = s->claims.items; c != ITEMS_END(&s->claims); c++) {
        fraction_set(found, fraction_copy(value_of(s, c->variable)));
        if (!fraction_equal(*found, c->value)) {
            *witness = poly_from_variable(c->variable, chain_ranking(s->chain));
            return SERIES_CONFLICT;
        }
    }
    return SERIES_REGULAR;
}

/* The sum of parts[k]*distance^(k - low)*low!/k! for k from low up to high, which is not included.
 * Halves are joined, since Horner's rule would copy all the large coefficients at each step. */
static fraction taylor_sum(const fraction *parts, long low, long high, fraction distance)
{
    long middle = (low + high) / 2;
    fmpz_t product;

    if (middle == low)
        return fraction_copy(parts[low]);

    local_fraction lower = taylor_sum(parts, low, middle, distance);
    local_fraction upper = taylor_sum(parts, middle, high, distance);

    if (fraction_is_zero(upper))
        return fraction_copy(lower);
    fmpz_init(product);
    fmpz_rfac_uiui(product, low + 1, middle - low);

    local_fraction divisor = {poly_from_fmpz(product), poly_integer(1)};
    local_fraction power = fraction_pow(distance, middle - low);

    fmpz_clear(product);
    fraction_set(&upper, fraction_mul(upper, power));
    fraction_set(&upper, fraction_div(upper, divisor));
    return fraction_add(lower, upper);
}

/* The terms that come from v and its derivatives by the derivations from `index` on. Values are
 * sought by increasing order, which keeps the recursion shallow. */
static fraction expand_from(series *s, const variable *v, size_t index, long degree)
{
    const ranking *r = chain_ranking(s->chain);

    if (index == r->derivation_count)
        return fraction_copy(value_of(s, v));

    const variable *by = variable_of(r->derivations[index]);
    long last = symbol_depends_on(v->symbol, by->symbol) ? degree : 0;
    LOCAL fraction *parts = allocate(last + 1, sizeof *parts);
    local_fraction distance = symbolic_value(s, by);

    fraction_set(&distance, fraction_sub(distance, value_of(s, by)));
    for (long k = 0; k <= last; k++)
        parts[k] = expand_from(s, k ? variable_diff(v, by->symbol, k) : v, index + 1, degree - k);

    fraction sum = taylor_sum(parts, 0, last + 1, distance);

    for (long k = 0; k <= last; k++)
        fraction_clear(&parts[k]);
    return sum;
}

fraction series_expand(series *s, const symbol *unknown, long degree)
{
    return expand_from(s, variable_of(unknown), 0, degree);
}
