#include "algebra/function/formula.h"

#include <ctype.h>
#include <string.h>

#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "base/report.h"

typedef struct {
    const char *at;
    const fraction *arguments;
    const function *itself;
    const ranking *ranking;
    bool undefined;
} reader;

static bool take(reader *in, char c)
{
    in->at += strspn(in->at, " ");
    if (*in->at != c)
        return false;
    in->at++;
    return true;
}

/* Reading goes on with 1 in the place of what has no value. */
static fraction checked(reader *in, fraction a)
{
    in->undefined |= !a.numerator;
    return a.numerator ? a : fraction_integer(1);
}

/* A new argument must be what typing it gives. */
static void as_typed(reader *in, fraction *a)
{
    if (!in->arguments || !fraction_equal(*a, in->arguments[0]))
        fraction_set(a, checked(in, function_simplify(*a, in->ranking)));
}

static fraction read_sum(reader *in);
static fraction read_atom(reader *in);

static fraction read_name(reader *in)
{
    char name[16] = "";
    function_kind kind;

    for (size_t length = 0; isalpha((unsigned char)*in->at) && length + 1 < sizeof name;)
        name[length++] = *in->at++;
    if (strcmp(name, "pi") == 0)
        return function_pi(in->ranking);
    if (strcmp(name, "w") == 0)
        return function_value(in->itself, in->ranking);
    if (strcmp(name, "a") == 0 || strcmp(name, "b") == 0) {
        REQUIRE(in->arguments);
        return fraction_rerank(in->arguments[*name - 'a'], in->ranking);
    }
    if (strcmp(name, "p") == 0 || strcmp(name, "q") == 0) {
        REQUIRE(in->arguments);
        return fraction_from_poly(*name == 'p' ? in->arguments[1].numerator
                                               : in->arguments[1].denominator);
    }
    REQUIRE(function_kind_named(&kind, name));

    local_fraction argument = read_atom(in);

    as_typed(in, &argument);
    return checked(in, function_apply(kind, argument, in->ranking));
}

static fraction read_atom(reader *in)
{
    if (take(in, '(')) {
        fraction inner = read_sum(in);

        REQUIRE(take(in, ')'));
        return inner;
    }
    return isdigit((unsigned char)*in->at) ? fraction_integer(*in->at++ - '0') : read_name(in);
}

static fraction read_power(reader *in)
{
    bool negated = take(in, '-');
    local_fraction base = read_atom(in);

    if (take(in, '^')) {
        local_fraction exponent = read_atom(in);

        if (!poly_is_one(exponent.denominator))
            as_typed(in, &base);
        fraction_set(&base, checked(in, function_power(base, exponent, in->ranking)));
    }
    return negated ? fraction_neg(base) : fraction_copy(base);
}

static fraction read_product(reader *in)
{
    fraction product = read_power(in);

    for (bool divides; (divides = take(in, '/')) || take(in, '*');) {
        local_fraction next = read_power(in);

        if (divides && fraction_is_zero(next))
            in->undefined = true;
        else
            fraction_set(&product, (divides ? fraction_div : fraction_mul)(product, next));
    }
    return product;
}

static fraction read_sum(reader *in)
{
    fraction sum = read_product(in);

    for (bool subtracts; (subtracts = take(in, '-')) || take(in, '+');) {
        local_fraction next = read_product(in);

        fraction_set(&sum, (subtracts ? fraction_sub : fraction_add)(sum, next));
    }
    return sum;
}

static fraction read_all(reader in)
{
    local_fraction result = read_sum(&in);

    REQUIRE(!*in.at);
    return in.undefined ? (fraction){0} : fraction_copy(result);
}

fraction formula_for(const char *formula, const function *w, const ranking *r)
{
    return read_all((reader){formula, w->arguments, w, r});
}

fraction formula_at(const char *formula, fraction a, const ranking *r)
{
    return read_all((reader){formula, &a, NULL, r});
}

fraction formula_number(const char *formula, const ranking *r)
{
    return read_all((reader){formula, NULL, NULL, r});
}
