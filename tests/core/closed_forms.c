/* Closed forms for systems whose solutions are known, in disguise. */
#include "check.h"
#include "samples.h"

#include "algebra/closed/closed_forms.h"
#include "algebra/function/chain_rule.h"
#include "algebra/function/simplify.h"

enum {
    SEEDS = 60
};

/* The operators D + c, D^2 + c, and x*D + c, from which the equations are multiplied together. */
static poly *apply_factor(const poly *f, int kind, const char *constant, const symbol *x,
                          const ranking *r)
{
    local_poly c = sample_poly(constant, r);
    local_poly derivative = poly_diff_times(f, x, kind == 1 ? 2 : 1);

    poly_set(&derivative, poly_shift(derivative, variable_of(x), kind == 2, r));
    poly_set(&c, poly_mul(c, f));
    return poly_add(derivative, c);
}

/* Appends an ordinary equation for f, and returns its order. */
static long add_ordinary(poly_list *out, random_source *source, const poly *f, const symbol *x,
                         const ranking *r)
{
    static const char *const constants[] = {"0", "0", "1", "-1", "2", "a"};
    bool euler = random_between(source, 0, 3) == 0;
    poly *equation = poly_ref(f);
    long order = 0;

    for (long n = random_between(source, 1, 2); n > 0 && order < 2; n--) {
        int kind = euler ? 2 : (int)random_between(source, 0, 1);

        poly_set(&equation,
                 apply_factor(equation, kind, constants[random_between(source, 0, 5)], x, r));
        order += kind == 1 ? 2 : 1;
    }
    poly_list_push(out, equation);
    return order;
}

/* Adds to f a multiple of g, which can be undone. */
static void mix(poly **f, const poly *g, random_source *source, const ranking *r)
{
    static const char *const factors[] = {"0", "1", "-2", "x", "y", "x*y", "x^2 + 1", "a"};
    local_poly term = sample_poly(factors[random_between(source, 0, 7)], r);

    poly_set(&term, poly_mul(term, g));
    poly_set(f, poly_add(*f, term));
}

/* Two combinations of u and v each get an equation in x and one in y. Returns the dimension. */
static long disguised_system(poly_list *out, random_source *source, const ranking *r)
{
    local_polys hidden = {0};
    long dimension = 0;

    sample_polys(&hidden, "u, v", r);
    mix(&hidden.items[0], hidden.items[1], source, r);
    mix(&hidden.items[1], hidden.items[0], source, r);
    for (size_t i = 0; i < hidden.length; i++) {
        long in_x = add_ordinary(out, source, hidden.items[i], r->derivations[0], r);

        dimension += in_x * add_ordinary(out, source, hidden.items[i], r->derivations[1], r);
    }
    mix(&out->items[0], out->items[3], source, r);
    return dimension;
}

typedef struct {
    const symbol_list *unknowns;
    const fraction_list *values;
} solution;

static fraction value_of(const variable *v, const ranking *r, const void *context)
{
    const solution *s = context;

    for (size_t i = 0; i < s->unknowns->length; i++) {
        if (s->unknowns->items[i] != v->symbol)
            continue;

        fraction a = fraction_copy(s->values->items[i]);

        for (size_t k = 0; k < v->step_count; k++)
            for (long n = 0; n < v->steps[k].power; n++)
                fraction_set(&a, function_diff(a, v->steps[k].derivation, r));
        return a;
    }
    return fraction_from_variable(v, r);
}

static bool solves(const solution *s, const poly_list *equations, const ranking *r)
{
    for (size_t i = 0; i < equations->length; i++) {
        local_fraction a = fraction_from_poly(equations->items[i]);

        fraction_set(&a, function_map_all(a, value_of, s, r));
        if (!function_is_zero(a))
            return false;
    }
    return true;
}

/* Constants that make a combination of the solutions 0 satisfy a linear system too. Its dimension
 * comes from the completion alone. */
static bool are_independent(const closed_forms *found, const ranking *r)
{
    local_symbols weights = {0};
    local_polys equations = {0};
    local_doubts d = {0};

    for (size_t i = 0; i < found->basis.length; i++)
        PUSH(&weights, symbol_internal("weight", SYMBOL_CONSTANT, i));
    for (size_t k = 0; k < found->basis.items[0].length; k++) {
        local_fraction sum = fraction_integer(0);

        for (size_t i = 0; i < weights.length; i++) {
            local_fraction weight = fraction_from_variable(variable_of(weights.items[i]), r);

            fraction_add_product(&sum, weight, found->basis.items[i].items[k]);
        }
        poly_list_append(&equations, sum.numerator);
    }

    local_fraction count =
        linear_dimension_polynomial(&d, &(linear_problem){&equations, &weights, r},
                                    variable_of(symbol_get("s", SYMBOL_PARAMETER)));

    return count.numerator && fraction_is_zero(count);
}

TEST(closed_forms_of_disguised_systems)
{
    const ranking *r = sample_ranking("xy", "uv");
    local_symbols unknowns = {0};

    ranking_unknowns(&unknowns, r);
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        random_source source = {seed};
        local_polys equations = {0};
        local_closed_forms found = {0};
        long dimension = disguised_system(&equations, &source, r);

        CHECK(closed_forms_find(&found, &(linear_problem){&equations, &unknowns, r}));
        CHECK(found.dimension == dimension);
        CHECK((long)found.basis.length == dimension && !found.families.length);
        CHECK(found.basis.length && are_independent(&found, r));
        for (size_t i = 0; i < found.basis.length; i++)
            CHECK(solves(&(solution){&unknowns, &found.basis.items[i]}, &equations, r));
    }
}
