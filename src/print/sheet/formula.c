#include "print/sheet/formula.h"

#include <ctype.h>
#include <string.h>

#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "print/sheet/medium.h"

/* Chosen by eye, except the first two, which keep factoring quick and are not tuned. */
enum {
    MOST_FACTORED_TERMS = 2000,
    MOST_FACTORED_DEGREE = 64,
    MOST_DIGITS = 40,
    KEPT_DIGITS = 6,        /* at each end */
    COLLECTED_PERCENT = 85, /* of the expanded form, up to which collecting is worth its brackets */
};

/* One way to write a polynomial. */
typedef struct {
    text spelling;
    size_t left_out; /* terms */
    bool is_sum, is_product;
} form;

#define local_form SCOPED(form_clear) form

static void form_clear(form *a)
{
    text_clear(&a->spelling);
}

static void add_poly(text *out, const sheet *s, const poly *f)
{
    printer p = s->printer;

    p.out = out;
    print_poly(&p, f);
}

static void add_form(form *out, const form *part, bool bracketed)
{
    text_format(&out->spelling, bracketed ? "(%s)" : "%s", text_string(&part->spelling));
    out->left_out += part->left_out;
}

static void add_left_out(form *out, const sheet *s, size_t count)
{
    text_format(&out->spelling, " + %s%zu more term%s%s", s->medium->terms[0], count,
                count == 1 ? "" : "s", s->medium->terms[1]);
    out->left_out += count;
}

static poly *first_terms(const poly *f, size_t count)
{
    LOCAL bool *chosen = allocate(poly_length(f), sizeof *chosen);

    for (size_t i = 0; i < poly_length(f); i++)
        chosen[i] = i < count;
    return poly_chosen_terms(f, chosen, poly_ranking(f));
}

static form expanded(const sheet *s, const poly *f)
{
    bool is_cut = poly_length(f) > s->most_terms;
    local_poly shown = is_cut ? first_terms(f, s->kept_terms) : poly_ref(f);
    form a = {.is_sum = poly_length(f) > 1};

    a.is_product = !a.is_sum && !poly_is_integer(f) &&
                   (poly_variable_count(f) > 1 || !fmpz_is_one(poly_term_coefficient(f, 0)));
    add_poly(&a.spelling, s, shown);
    if (is_cut)
        add_left_out(&a, s, poly_length(f) - s->kept_terms);
    return a;
}

/* Brackets are not counted, so 2*(a - 1) is as long as 2*a - 2. */
static size_t size_of(const sheet *s, const form *a)
{
    local_text bare = {0};

    for (const char *c = a->spelling.bytes; *c; c++)
        text_add_bytes(&bare, c, *c != '(' && *c != ')');
    return medium_width(s->medium, text_string(&bare));
}

/* Replaces *best by the other if that shows more, or takes at most so much of its room. */
static void prefer(form *best, const sheet *s, form other, size_t percent)
{
    if (other.left_out != best->left_out ? other.left_out > best->left_out
                                         : 100 * size_of(s, &other) > percent * size_of(s, best)) {
        form_clear(&other);
        return;
    }
    form_clear(best);
    *best = other;
}

static form shortest(const sheet *s, const poly *f, bool collects);

/* Appends a form to a sum, whose sign its own replaces. */
static void add_summand(form *sum, const form *part)
{
    const char *spelling = part->spelling.bytes;
    bool is_negative = *spelling == '-';

    if (sum->spelling.length)
        text_format(&sum->spelling, " %c %s", is_negative ? '-' : '+', spelling + is_negative);
    else
        text_add(&sum->spelling, spelling);
    sum->left_out += part->left_out;
}

/* Appends coefficient*monomial to a sum. */
static void add_group(form *sum, const sheet *s, const poly *coefficient, const poly *monomial)
{
    if (poly_length(coefficient) == 1 || poly_is_one(monomial)) {
        local_poly product = poly_mul(coefficient, monomial);
        local_form whole = shortest(s, product, false);

        add_summand(sum, &whole);
        return;
    }

    local_poly size = poly_positive(coefficient);
    local_form part = shortest(s, size, false);
    local_form group = {0};

    text_add(&group.spelling, poly_sign(coefficient) < 0 ? "-" : "");
    add_form(&group, &part, part.is_sum);
    text_add(&group.spelling, s->printer.style->times);
    add_poly(&group.spelling, s, monomial);
    add_summand(sum, &group);
}

/* The sum of the products of coefficients and monomials. */
static form collected(const sheet *s, const poly_list *coefficients, const poly_list *monomials)
{
    size_t count = monomials->length > s->most_terms ? s->kept_terms : monomials->length, rest = 0;
    form sum = {.is_sum = true};

    for (size_t i = 0; i < monomials->length; i++)
        if (i < count)
            add_group(&sum, s, coefficients->items[i], monomials->items[i]);
        else
            rest += poly_length(coefficients->items[i]);
    if (rest)
        add_left_out(&sum, s, rest);
    return sum;
}

/* Expanded, or collected by the unknowns that depend on every derivation. */
static form as_sum(const sheet *s, const poly *f, bool collects)
{
    form best = expanded(s, f);
    local_variables unknowns = {0};
    local_polys coefficients = {0};
    local_polys monomials = {0};

    if (!collects || best.left_out)
        return best;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->symbol->kind == SYMBOL_UNKNOWN)
            PUSH(&unknowns, poly_variable(f, i));
    poly_collect(&coefficients, &monomials, f, &unknowns);
    if (monomials.length > 1 && monomials.length < poly_length(f))
        prefer(&best, s, collected(s, &coefficients, &monomials), COLLECTED_PERCENT);
    return best;
}

/* The factors of one term come first, as one term. */
static form factored(const sheet *s, const poly *f, const factorization *factors, bool collects)
{
    const print_style *style = s->printer.style;
    local_poly term = poly_term_content(f);
    form product = {.is_product = !poly_is_one(term) || factors->bases.length > 1};
    const char *times = poly_is_one(term) ? "" : style->times;

    text_add(&product.spelling, poly_sign(f) < 0 ? "-" : "");
    if (!poly_is_one(term))
        add_poly(&product.spelling, s, term);
    for (size_t i = 0; i < factors->bases.length; i++) {
        if (poly_length(factors->bases.items[i]) == 1)
            continue;

        local_form base = as_sum(s, factors->bases.items[i], collects);

        text_add(&product.spelling, times);
        times = style->times;
        add_form(&product, &base, true);
        if (factors->exponents[i] > 1)
            text_format(&product.spelling, "%s%ld%s", style->power_open,
                        (long)factors->exponents[i], style->power_close);
    }
    return product;
}

static bool is_worth_factoring(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable_degree(f, i) > MOST_FACTORED_DEGREE)
            return false;
    return poly_length(f) > 1 && poly_length(f) <= MOST_FACTORED_TERMS;
}

static form shortest(const sheet *s, const poly *f, bool collects)
{
    form best = as_sum(s, f, collects);
    SCOPED(factorization_clear) factorization factors = {0};

    if (!is_worth_factoring(f))
        return best;
    poly_factor(&factors, f);
    if (!fmpz_is_pm1(poly_term_coefficient(factors.unit, 0)) || factors.bases.length > 1 ||
        factors.exponents[0] > 1)
        prefer(&best, s, factored(s, f, &factors, collects), 100);
    return best;
}

/* Appends the form, with the middle of its long integers left out. */
static void finish(text *out, sheet *s, const form *a)
{
    const char *start = text_string(&a->spelling);

    s->is_cut |= a->left_out > 0;
    for (const char *at = start; *at;) {
        size_t digits = strspn(at, "0123456789");
        bool is_name =
            at > start && (isalpha((unsigned char)at[-1]) || at[-1] & 0x80 || at[-1] == '_');

        if (digits <= MOST_DIGITS || is_name || s->most_terms == SIZE_MAX) {
            text_add_bytes(out, at, FLINT_MAX(digits, 1));
            at += FLINT_MAX(digits, 1);
            continue;
        }
        text_add_bytes(out, at, KEPT_DIGITS);
        text_format(out, "%s%zu%s", s->medium->digits[0], digits - 2 * KEPT_DIGITS,
                    s->medium->digits[1]);
        text_add_bytes(out, at + digits - KEPT_DIGITS, KEPT_DIGITS);
        at += digits;
        s->is_cut = true;
    }
}

static void add_quotient(form *out, const sheet *s, const form *above, const form *below)
{
    const char *const *marks = s->medium->quotient;
    size_t room = s->width * COLUMN / 2;

    if (marks[0] && medium_width(s->medium, above->spelling.bytes) <= room &&
        medium_width(s->medium, below->spelling.bytes) <= room) {
        text_format(&out->spelling, "%s%s%s%s%s", marks[0], above->spelling.bytes, marks[1],
                    below->spelling.bytes, marks[2]);
        out->left_out += above->left_out + below->left_out;
        return;
    }
    add_form(out, above, above->is_sum);
    text_add_char(&out->spelling, '/');
    add_form(out, below, below->is_sum || below->is_product);
}

void sheet_fraction(text *out, sheet *s, fraction a)
{
    local_fraction sorted = fraction_rerank(a, s->printer.order);
    local_form whole = {0};

    if (poly_is_one(sorted.denominator)) {
        whole = shortest(s, sorted.numerator, true);
    } else {
        local_poly size = poly_positive(sorted.numerator);
        local_form above = shortest(s, size, true);
        local_form below = shortest(s, sorted.denominator, true);

        text_add(&whole.spelling, poly_sign(sorted.numerator) < 0 ? "-" : "");
        add_quotient(&whole, s, &above, &below);
    }
    finish(out, s, &whole);
}

static void add_polynomial(text *out, sheet *s, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    sheet_fraction(out, s, a);
}

void sheet_nonzero(text *out, sheet *s, const poly *f)
{
    add_polynomial(out, s, f);
    text_format(out, "%s0", s->medium->unequal);
}

void sheet_relation(sheet_row *row, sheet *s, const value *relation)
{
    sheet_fraction(&row->left, s, relation->left->fraction);
    text_add(&row->body, relation->relation == RELATION_EQUAL ? "= " : s->medium->unequal + 1);
    sheet_fraction(&row->body, s, relation->right->fraction);
}

/* For an f that holds its leader in one power only. */
static void solve(sheet_row *row, sheet *s, const poly *f, const poly *power, bool divides)
{
    local_poly initial = poly_initial(f);
    local_poly tail = poly_tail(f);
    local_form left = {0};
    local_poly one = poly_integer(1);

    poly_set(&tail, poly_neg(tail));

    local_fraction right = fraction_new(tail, divides ? initial : one);

    add_group(&left, s, divides ? one : initial, power);
    finish(&row->left, s, &left);
    text_add(&row->body, "= ");
    sheet_fraction(&row->body, s, right);
}

void sheet_equation(sheet_row *row, sheet *s, const poly *f, bool divides)
{
    local_poly sorted = poly_rerank(f, s->printer.order);
    const variable *leader = poly_leader(sorted);
    local_polys coefficients = {0};
    local_polys powers = {0};

    poly_set(&sorted, poly_positive(sorted));
    if (!leader) {
        add_polynomial(&row->left, s, sorted);
        text_add(&row->body, "= 0");
        return;
    }
    poly_collect(&coefficients, &powers, sorted, &(variable_list){&leader, 1, 0});
    if (powers.length == 1 || poly_is_one(powers.items[1])) {
        solve(row, s, sorted, powers.items[0], divides);
        return;
    }

    local_form sum = collected(s, &coefficients, &powers);

    finish(&row->left, s, &sum);
    text_add(&row->body, "= 0");
}
