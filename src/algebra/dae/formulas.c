#include "algebra/dae/formulas.h"

#include "algebra/dae/given.h"
#include "algebra/function/simplify.h"
#include "base/threshold.h"

/* These bound the size of a fraction, and choose only how a model reads. None is tuned. */
enum {
    SHORT_TERMS = 6, /* what is longer gets a name */
    SHORT_BITS = 200,
    EXPANDED_CONSTRAINT_TERMS = 200,
};

#define PLAIN_SOLUTION_TERMS THRESHOLD(60, 4)
#define NAMED_SOLUTION_TERMS THRESHOLD(600, 12)
#define LARGEST_EXPANDED_SYSTEM THRESHOLD(10, 2)
#define LARGEST_EXPANDED_SYSTEM_OF_NUMBERS THRESHOLD(30, 2)

void formula_list_clear(formula_list *list)
{
    numbering_clear(&list->left);
    fraction_list_clear(&list->right);
}

/* Substitution */

typedef struct {
    const numbering *from;
    const fraction_list *to;
    bool rates_only;
    size_t lowest; /* of the numbers that are replaced */
} replacement;

static size_t replaced_number(const replacement *by, const variable *v)
{
    size_t number = v->order || !by->rates_only ? numbering_find(by->from, v) : NO_NUMBER;

    return number >= by->lowest ? number : NO_NUMBER;
}

static fraction image_of(const variable *v, const ranking *r, const void *context)
{
    size_t number = replaced_number(context, v);

    (void)r;
    return number == NO_NUMBER ? (fraction){0}
                               : fraction_copy(((const replacement *)context)->to->items[number]);
}

static void include_insides(variable_list *out, fraction a)
{
    poly_include_insides(out, a.numerator);
    poly_include_insides(out, a.denominator);
}

/* The highest number that would be replaced; NO_NUMBER if none would. */
static size_t latest_in(fraction a, const replacement *by)
{
    local_variables insides = {0};
    size_t latest = NO_NUMBER;

    include_insides(&insides, a);
    for (size_t i = 0; i < insides.length; i++) {
        size_t number = replaced_number(by, insides.items[i]);

        if (number != NO_NUMBER && (latest == NO_NUMBER || number > latest))
            latest = number;
    }
    return latest;
}

static fraction replaced(fraction a, const replacement *by, const ranking *r)
{
    return latest_in(a, by) == NO_NUMBER ? fraction_copy(a)
                                         : function_substitute(a, image_of, by, r);
}

fraction fraction_with_images(fraction a, const numbering *from, const fraction_list *to,
                              const ranking *r)
{
    return replaced(a, &(replacement){from, to}, r);
}

fraction formulas_without_rates(const formula_list *list, fraction a)
{
    return replaced(a, &(replacement){&list->left, &list->right, true}, list->ranking);
}

fraction formulas_expand(const formula_list *list, fraction a)
{
    local_fraction b = fraction_copy(a);
    replacement by = {&list->left, &list->right};

    while (b.numerator && fraction_length(b) <= EXPANDED_CONSTRAINT_TERMS) {
        by.lowest = 0;
        by.lowest = latest_in(b, &by);
        if (by.lowest == NO_NUMBER)
            return fraction_copy(b);
        fraction_set(&b, function_substitute(b, image_of, &by, list->ranking));
    }
    return formulas_without_rates(list, a);
}

/* New formulas. Each of these takes over a, and returns what stands for it. */

static fraction add_formula(formula_list *list, const variable *v, fraction a)
{
    numbering_include(&list->left, v);
    fraction_list_push(&list->right, a);
    return v->order ? fraction_copy(a) : fraction_from_variable(v, list->ranking);
}

static bool has_short_terms(const poly *f)
{
    return poly_bits(f) <= SHORT_BITS && poly_variable_count(f) <= SHORT_TERMS + poly_length(f);
}

static fraction named_above(formula_list *list, fraction a, size_t terms)
{
    if (fraction_length(a) <= terms && has_short_terms(a.numerator) &&
        has_short_terms(a.denominator))
        return a;
    return add_formula(list, variable_of(symbol_internal("w", SYMBOL_UNKNOWN, list->names++)), a);
}

/* A model cannot refer to a rate, so the formula of one is short enough to be copied. */
static fraction solved_for(formula_list *list, const variable *v, fraction a)
{
    return add_formula(list, v, v->order ? named_above(list, a, SHORT_TERMS) : a);
}

/* Linear systems */

typedef struct {
    formula_list *list;
    const variable_list *unknowns;
} solving;

static fraction shortened(fraction a, size_t column, void *context)
{
    const solving *s = context;

    if (column < s->unknowns->length)
        return solved_for(s->list, s->unknowns->items[column], a);
    return named_above(s->list, a, poly_is_integer(a.denominator) ? SHORT_TERMS : 0);
}

/* Equal entries, as in a symmetric matrix, share a name. */
static fraction name_of_entry(formula_list *list, fraction a, size_t first)
{
    for (size_t i = first; i < list->right.length; i++)
        if (fraction_equal(list->right.items[i], a))
            return fraction_from_variable(list->left.variables.items[i], list->ranking);
    return named_above(list, fraction_copy(a), 2);
}

/* With names for all but single terms, unless `names` is NULL. */
static sparse_system copy_of(const sparse_system *system, formula_list *names)
{
    sparse_system copy = {system->width, system->mod};
    size_t first = names ? names->right.length : 0;

    for (const sparse_equation *q = system->items; q < ITEMS_END(system); q++) {
        sparse_equation own = {0};

        for (const sparse_entry *a = q->left.items; a < ITEMS_END(&q->left); a++) {
            fraction exact =
                names ? name_of_entry(names, a->exact, first) : fraction_copy(a->exact);

            PUSH(&own.left, (sparse_entry){a->column, exact, a->value});
        }
        own.rest = names ? name_of_entry(names, q->rest, first) : fraction_copy(q->rest);
        PUSH(&copy, own);
    }
    return copy;
}

/* In lowest terms, the denominator of each value divides the determinant. */
static bool solve_expanded(const solving *s, const sparse_system *system, bool with_names)
{
    local_sparse_system copy = copy_of(system, with_names ? s->list : NULL);
    local_fractions values = {0};

    if (system->width > 1)
        copy.most_terms = with_names ? NAMED_SOLUTION_TERMS : PLAIN_SOLUTION_TERMS;
    if (!sparse_solve(&values, &copy))
        return false;
    for (size_t i = 0; i < values.length; i++) {
        fraction stands =
            solved_for(s->list, s->unknowns->items[i], fraction_copy(values.items[i]));

        fraction_clear(&stands);
    }
    return true;
}

static bool has_only_numbers(const sparse_system *system)
{
    for (const sparse_equation *q = system->items; q < ITEMS_END(system); q++)
        for (size_t i = 0; i < q->left.length; i++)
            if (!fraction_get_fmpq(NULL, q->left.items[i].exact))
                return false;
    return true;
}

void formulas_solve(formula_list *list, const sparse_system *system, const variable_list *unknowns)
{
    solving s = {list, unknowns};
    bool is_numeric = has_only_numbers(system);
    size_t largest = is_numeric ? LARGEST_EXPANDED_SYSTEM_OF_NUMBERS : LARGEST_EXPANDED_SYSTEM;

    if (system->width <= largest &&
        (solve_expanded(&s, system, false) || solve_expanded(&s, system, true)))
        return;

    local_sparse_system copy = copy_of(system, NULL);
    local_fractions values = {0};

    copy.shorten = shortened;
    copy.context = &s;
    sparse_solve(&values, &copy);
    if (!is_numeric)
        list->largest_elimination = FLINT_MAX(list->largest_elimination, system->width);
}

/* Pruning */

static void count_uses(size_t *uses, const formula_list *list, fraction a)
{
    local_variables insides = {0};

    include_insides(&insides, a);
    for (size_t i = 0; i < insides.length; i++)
        if (numbering_has(&list->left, insides.items[i]))
            uses[numbering_find(&list->left, insides.items[i])]++;
}

static void absorb_name(formula_list *list, size_t *uses, size_t i)
{
    const variable *name = fraction_get_variable(list->right.items[i]);
    size_t own = name && name->symbol->internal ? numbering_find(&list->left, name) : NO_NUMBER;

    if (own != NO_NUMBER && uses[own] == 1) {
        fraction_set(&list->right.items[i], fraction_copy(list->right.items[own]));
        uses[own] = 0;
    }
}

void formulas_prune(formula_list *list, const variable_list *wanted, const fraction_list *users)
{
    LOCAL size_t *uses = allocate(list->right.length, sizeof *uses);
    formula_list kept = {list->ranking, .largest_elimination = list->largest_elimination};

    for (size_t i = 0; i < wanted->length; i++)
        uses[numbering_find(&list->left, wanted->items[i])]++;
    for (size_t i = 0; i < users->length; i++)
        count_uses(uses, list, users->items[i]);
    for (size_t i = list->right.length; i-- > 0;)
        if (uses[i])
            count_uses(uses, list, list->right.items[i]);
    for (size_t i = 0; i < list->right.length; i++)
        if (uses[i])
            absorb_name(list, uses, i);
    for (size_t i = 0; i < list->right.length; i++)
        if (uses[i]) {
            numbering_include(&kept.left, list->left.variables.items[i]);
            fraction_list_push(&kept.right, fraction_copy(list->right.items[i]));
            kept.names += list->left.variables.items[i]->symbol->internal;
        }
    formula_list_clear(list);
    *list = kept;
}
