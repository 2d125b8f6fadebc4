#include "algebra/function/table.h"

#include <string.h>

/* For real a, these are |a| and its sign. They keep their identities for all a. */
static void enclose_abs(acb_t out, const acb_t a, slong precision)
{
    acb_real_abs(out, a, 0, precision);
}

static void enclose_sign(acb_t out, const acb_t a, slong precision)
{
    acb_real_sgn(out, a, 0, precision);
}

/* log(a + sqrt(a^2 - 1)), whose derivative is that of the row for all a. */
static void enclose_acosh(acb_t out, const acb_t a, slong precision)
{
    acb_t root;

    acb_init(root);
    acb_sqr(root, a, precision);
    acb_sub_ui(root, root, 1, precision);
    acb_sqrt(root, root, precision);
    acb_add(root, root, a, precision);
    acb_log(out, root, precision);
    acb_clear(root);
}

static void enclose_lambert(acb_t out, const acb_t a, slong precision)
{
    const fmpz principal = 0;

    acb_lambertw(out, a, &principal, 0, precision);
}

static const function_row rows[] = {
    [FUNCTION_ARBITRARY] = {0},
    [FUNCTION_PI] = {.name = "pi", .latex = "\\pi", .maple = "Pi", .mathematica = "Pi"},
    [FUNCTION_POWER] = {.name = "pow"},
    [FUNCTION_EXP] =
        {
            .name = "exp",
            .slope = "w",
            .nonzero = "w",
            .enclose = acb_exp,
            .latex = "\\exp",
            .mathematica = "Exp",
        },
    [FUNCTION_LOG] =
        {
            .name = "log",
            .alias = "ln",
            .slope = "1/a",
            .domain = "a",
            .nonzero = "a",
            .values = {{"1", "0"}, {"-1", "pi*sqrt(-1)"}, {"sqrt(-1)", "pi*sqrt(-1)/2"}},
            .inverses = {{"exp", "a"}, {"sinh", "(a - 1/a)/2"}, {"cosh", "(a + 1/a)/2"}},
            .enclose = acb_log,
            .period = {0, 2},
            .latex = "\\log",
            .mathematica = "Log",
        },
    [FUNCTION_SIN] =
        {
            .name = "sin",
            .slope = "cos(a)",
            .enclose = acb_sin,
            .latex = "\\sin",
            .mathematica = "Sin",
        },
    [FUNCTION_COS] =
        {
            .name = "cos",
            .slope = "-sin(a)",
            .identity = "w^2 + sin(a)^2 - 1",
            .enclose = acb_cos,
            .latex = "\\cos",
            .mathematica = "Cos",
        },
    [FUNCTION_TAN] =
        {
            .name = "tan",
            .slope = "1 + w^2",
            .domain = "cos(a)",
            .nonzero = "1 + w^2",
            .is_odd = true,
            .values = {{"0", "0"}},
            .enclose = acb_tan,
            .latex = "\\tan",
            .mathematica = "Tan",
        },
    [FUNCTION_SINH] =
        {
            .name = "sinh",
            .slope = "cosh(a)",
            .enclose = acb_sinh,
            .latex = "\\sinh",
            .mathematica = "Sinh",
        },
    [FUNCTION_COSH] =
        {
            .name = "cosh",
            .slope = "sinh(a)",
            .identity = "w^2 - sinh(a)^2 - 1",
            .enclose = acb_cosh,
            .latex = "\\cosh",
            .mathematica = "Cosh",
        },
    [FUNCTION_TANH] =
        {
            .name = "tanh",
            .slope = "1 - w^2",
            .domain = "cosh(a)",
            .nonzero = "1 - w^2",
            .is_odd = true,
            .values = {{"0", "0"}},
            .enclose = acb_tanh,
            .latex = "\\tanh",
            .mathematica = "Tanh",
        },
    [FUNCTION_ABS] =
        {
            .name = "abs",
            .slope = "sign(a)",
            .identity = "w^2 - a^2",
            .singular = "a",
            .beside = {"sign", "a*sign(a)"},
            .enclose = enclose_abs,
            .latex = "\\left|%\\right|",
            .sympy = "Abs",
            .mathematica = "Abs",
        },
    [FUNCTION_SIGN] =
        {
            .name = "sign",
            .slope = "0",
            .identity = "w^2 - 1",
            .zero_apart = true,
            .enclose = enclose_sign,
            .maple = "signum",
            .mathematica = "Sign",
        },
    {
        .name = "asin",
        .alias = "arcsin",
        .slope = "1/sqrt(1 - a^2)",
        .singular = "sqrt(1 - a^2)",
        .singular_slope = "-a",
        .is_odd = true,
        .values = {{"0", "0"},
                   {"1/2", "pi/6"},
                   {"sqrt(2)/2", "pi/4"},
                   {"sqrt(3)/2", "pi/3"},
                   {"1", "pi/2"}},
        .inverses = {{"sin", "a"}, {"cos", "sqrt(1 - a^2)"}, {"tan", "a/sqrt(1 - a^2)"}},
        .enclose = acb_asin,
        .period = {2, 0},
        .latex = "\\arcsin",
        .maple = "arcsin",
        .mathematica = "ArcSin",
    },
    {
        .name = "acos",
        .alias = "arccos",
        .slope = "-1/sqrt(1 - a^2)",
        .singular = "sqrt(1 - a^2)",
        .singular_slope = "a",
        .inverses = {{"cos", "a"}, {"sin", "sqrt(1 - a^2)"}, {"tan", "sqrt(1 - a^2)/a"}},
        .beside = {"asin", "pi/2 - asin(a)"},
        .enclose = acb_acos,
        .period = {2, 0},
        .latex = "\\arccos",
        .maple = "arccos",
        .mathematica = "ArcCos",
    },
    {
        .name = "atan",
        .alias = "arctan",
        .slope = "1/(1 + a^2)",
        .domain = "1 + a^2",
        .nonzero = "1 + a^2",
        .is_odd = true,
        .values = {{"0", "0"}, {"sqrt(3)/3", "pi/6"}, {"1", "pi/4"}, {"sqrt(3)", "pi/3"}},
        .inverses = {{"tan", "a"}, {"sin", "a/sqrt(1 + a^2)"}, {"cos", "1/sqrt(1 + a^2)"}},
        .enclose = acb_atan,
        .period = {1, 0},
        .latex = "\\arctan",
        .maple = "arctan",
        .mathematica = "ArcTan",
    },
    {
        .name = "asinh",
        .alias = "arcsinh",
        .slope = "1/sqrt(a^2 + 1)",
        .singular = "sqrt(a^2 + 1)",
        .singular_slope = "a",
        .is_odd = true,
        .values = {{"0", "0"}},
        .inverses = {{"sinh", "a"},
                     {"cosh", "sqrt(a^2 + 1)"},
                     {"tanh", "a/sqrt(a^2 + 1)"},
                     {"exp", "a + sqrt(a^2 + 1)"}},
        .enclose = acb_asinh,
        .period = {0, 2},
        .maple = "arcsinh",
        .mathematica = "ArcSinh",
    },
    {
        .name = "acosh",
        .alias = "arccosh",
        .slope = "1/sqrt(a^2 - 1)",
        .singular = "sqrt(a^2 - 1)",
        .singular_slope = "a",
        .values = {{"1", "0"}},
        .inverses = {{"cosh", "a"},
                     {"sinh", "sqrt(a^2 - 1)"},
                     {"tanh", "sqrt(a^2 - 1)/a"},
                     {"exp", "a + sqrt(a^2 - 1)"}},
        .enclose = enclose_acosh,
        .period = {0, 2},
        .maple = "arccosh",
        .mathematica = "ArcCosh",
    },
    {
        .name = "atanh",
        .alias = "arctanh",
        .slope = "1/(1 - a^2)",
        .domain = "1 - a^2",
        .nonzero = "1 - a^2",
        .is_odd = true,
        .values = {{"0", "0"}},
        .inverses = {{"tanh", "a"},
                     {"sinh", "a/sqrt(1 - a^2)"},
                     {"cosh", "1/sqrt(1 - a^2)"},
                     {"exp", "(1 + a)/sqrt(1 - a^2)"}},
        .enclose = acb_atanh,
        .period = {0, 1},
        .maple = "arctanh",
        .mathematica = "ArcTanh",
    },
    {
        .name = "erf",
        .slope = "2*exp(-a^2)/sqrt(pi)",
        .is_odd = true,
        .values = {{"0", "0"}},
        .enclose = acb_hypgeom_erf,
        .mathematica = "Erf",
    },
    {
        .name = "LambertW",
        .slope = "w/(a*(1 + w))",
        .nonzero = "w",
        .singular = "1 + w",
        .zero_apart = true,
        .values = {{"0", "0"}, {"exp(1)", "1"}, {"-1/exp(1)", "-1"}},
        .inverses = {{"exp", "a/w"}},
        .enclose = enclose_lambert,
        .latex = "W",
        .mathematica = "ProductLog",
    },
    {.name = "sqrt", .definition = "a^(1/2)"},
    {.name = "sec", .definition = "1/cos(a)"},
    {.name = "csc", .definition = "1/sin(a)"},
    {.name = "cot", .definition = "cos(a)/sin(a)"},
    {.name = "sech", .definition = "1/cosh(a)"},
    {.name = "csch", .definition = "1/sinh(a)"},
    {.name = "coth", .definition = "cosh(a)/sinh(a)"},
};

const function_row *function_row_of(function_kind kind)
{
    return &rows[kind];
}

bool function_is_high_root(const function *w)
{
    return function_is_root(NULL, w) &&
           fmpz_cmp_si(poly_term_coefficient(w->arguments[1].denominator, 0), FUNCTION_MAX_ROOT) >
               0;
}

const function_row *function_row_for(const function *w)
{
    static const function_row root = {
        .slope = "b/a^(1 - b)", .identity = "w^q - a^p", .singular = "w"};
    static const function_row high_root = {.slope = "b*w/a", .nonzero = "w", .zero_apart = true};
    static const function_row power = {.slope = "b*w/a", .domain = "a", .nonzero = "a*w"};

    if (w->kind != FUNCTION_POWER)
        return &rows[w->kind];
    if (!function_is_root(NULL, w))
        return &power;
    return function_is_high_root(w) ? &high_root : &root;
}

function_kind function_kind_end(void)
{
    return sizeof rows / sizeof *rows;
}

bool function_kind_named(function_kind *out, const char *name)
{
    for (*out = FUNCTION_EXP; *out < function_kind_end(); ++*out)
        if (strcmp(rows[*out].name, name) == 0 ||
            (rows[*out].alias && strcmp(rows[*out].alias, name) == 0))
            return true;
    return false;
}
