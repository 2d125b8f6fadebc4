/* A generic input tells apart whatever some input tells apart. So if a function of the state is
 * known from the data, then so is each coefficient, by the inputs, of its derivative. These
 * functions are the words. The shortest are taken until they overdetermine some variables, which
 * are then solved for. */
#include "algebra/identify/ways.h"

#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "base/heap.h"
#include "base/report.h"

enum {
    FIRST_ALLOWANCE = 300000, /* of work for a system; not tuned */
    MAX_WORD_SIZE = 12000, /* terms above times terms below, past which it is not differentiated */

    /* On the cost of what follows from a word that does not raise the rank. Without it, the powers
     * of a parameter times one word crowd out the others. */
    PENALTY = 4,
    MAX_PENALTY = 4096,

    SOLVING_SHARE = 3, /* a system gets so many times the work that its words took; not tuned */
    MAX_WORDS = 2000,  /* a cap on the words that are taken without a new pin */
};

typedef struct {
    fraction value; /* borrowed from those that were seen */
    int64_t cost;
    int64_t penalty; /* grows with each ancestor that did not raise the rank */
    size_t number;
    bool is_taken; /* it waits only to be differentiated */
} word;

struct word_way {
    knowledge *knowledge;
    size_t version;
    variable_list inputs;
    fraction_list rates; /* by quantity */

    struct {
        word *items;
        size_t length, capacity;
    } waiting; /* a heap */
    fraction_list seen;

    poly_list equations;      /* of the words that were taken */
    row_space span, own_span; /* of their gradients, with and without the facts */
    size_t surplus;           /* that the next system must have */

    solving *solving;
    int64_t allowance, left;
    int64_t making; /* the work on the words */
};

void words_free(word_way *w)
{
    if (!w)
        return;
    variable_list_clear(&w->inputs);
    fraction_list_clear(&w->rates);
    free(w->waiting.items);
    fraction_list_clear(&w->seen);
    poly_list_clear(&w->equations);
    row_space_clear(&w->span);
    row_space_clear(&w->own_span);
    solving_free(w->solving);
    free(w);
}

/* Making words */

static bool is_traced(const knowledge *k, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!k->traced[quantity_index(poly_variable(f, i))])
            return false;
    return true;
}

/* f without its factor in what is traced; and with `whole_terms`, without the terms in that alone.
 */
static poly *untraced_part(knowledge *k, const poly *f, bool whole_terms)
{
    size_t count = poly_variable_count(f);
    LOCAL bool *marked = allocate(count, sizeof *marked);
    local_variables open = {0};
    local_polys coefficients = {0};

    for (size_t i = 0; i < count; i++) {
        marked[i] = !k->traced[quantity_index(poly_variable(f, i))];
        if (marked[i])
            PUSH(&open, poly_variable(f, i));
    }
    if (!open.length)
        return poly_integer(!whole_terms);

    local_poly rest = poly_graded_part(f, marked, whole_terms, WORD_MAX);

    poly_collect(&coefficients, NULL, rest, &open);

    local_poly content = poly_list_gcd(&coefficients);

    if (value_of(k, content))
        poly_set(&rest, poly_divide_exactly(rest, content));
    return poly_positive(rest);
}

static bool cheaper(const void *first, const void *second, const void *context)
{
    const word *a = first, *b = second;

    (void)context;
    return a->cost != b->cost ? a->cost < b->cost : a->number < b->number;
}

/* It grows with the terms and the variables of the equation, and with its degree. */
static int64_t cost_of(knowledge *k, fraction a, int64_t penalty)
{
    local_poly f = equation_of_value(k, a);
    int64_t degrees = 0;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        degrees += poly_variable_degree(f, i);
    return penalty * (int64_t)poly_length(f) * (degrees + 1);
}

static void enqueue(word_way *w, word next)
{
    PUSH(&w->waiting, next);
    heap_grow(w->waiting.items, w->waiting.length - 1, (heap_order){sizeof next, cheaper, NULL});
}

static void push_word(word_way *w, fraction a, int64_t penalty)
{
    if (fraction_list_contains(&w->seen, a))
        return;
    fraction_list_push(&w->seen, fraction_copy(a));
    enqueue(w, (word){a, cost_of(w->knowledge, a, penalty), penalty, w->seen.length});
}

/* The factors of a denominator are those of the study, and trial division is far quicker than a
 * gcd. */
static fraction in_lowest_terms(const knowledge *k, const poly *numerator, const poly *denominator)
{
    const poly_list *factors = &k->plan->equations->denominators;
    fraction a = {poly_ref(numerator), poly_ref(denominator)};

    for (size_t i = 0; i < factors->length;) {
        local_poly below = poly_divide(a.denominator, factors->items[i]);
        poly *above = below ? poly_divide(a.numerator, factors->items[i]) : NULL;

        if (above)
            fraction_set(&a, (fraction){above, poly_ref(below)});
        else
            i++;
    }
    return a;
}

/* Each coefficient of a by the inputs is a word, once what is traced is taken out of it. */
static void add_words(word_way *w, fraction a, int64_t penalty)
{
    local_polys coefficients = {0};

    poly_collect(&coefficients, NULL, a.numerator, &w->inputs);
    for (size_t i = 0; i < coefficients.length; i++) {
        local_fraction part = in_lowest_terms(w->knowledge, coefficients.items[i], a.denominator);
        local_fraction own = {
            untraced_part(w->knowledge, part.numerator, is_traced(w->knowledge, part.denominator)),
            untraced_part(w->knowledge, part.denominator, false)};

        if (!poly_is_zero(own.numerator))
            push_word(w, own, penalty);
    }
}

static fraction rate_of_poly(const word_way *w, const poly *f)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < poly_variable_count(f) && !variable_in_field(poly_variable(f, i)); i++) {
        const variable *v = poly_variable(f, i);
        local_fraction term = {poly_partial(f, v), poly_integer(1)};

        fraction_set(&term, fraction_mul(term, w->rates.items[quantity_index(v)]));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

static fraction rate_of(const word_way *w, fraction a)
{
    local_fraction above = rate_of_poly(w, a.numerator);
    local_fraction below = rate_of_poly(w, a.denominator);
    local_fraction denominator = fraction_from_poly(a.denominator);

    fraction_set(&below, fraction_mul(below, a));
    fraction_set(&above, fraction_sub(above, below));
    return fraction_div(above, denominator);
}

/* If an input acts on one state alone, and that and its rate are traced, the partial derivative of
 * a word by the state is a word. So the rest of its rate adds nothing. */
static void steer(word_way *w, const variable *input)
{
    const knowledge *k = w->knowledge;
    const fraction_list *sides = &k->plan->equations->sides;
    size_t count = 0, found = 0;

    for (size_t i = 0; i < sides->length; i++)
        if (k->study->quantities.items[i].role == ROLE_STATE && sides->items[i].numerator &&
            fraction_holds(sides->items[i], input)) {
            count++;
            found = i;
        }
    if (count == 1 && k->traced[found] && is_traced(k, sides->items[found].numerator) &&
        is_traced(k, sides->items[found].denominator))
        fraction_set(&w->rates.items[found], fraction_from_variable(input, k->study->ranking));
}

static word_way *words_new(knowledge *k)
{
    const study_equations *e = k->plan->equations;
    word_way *w = duplicate(&(word_way){k, k->version, .surplus = 1, .allowance = FIRST_ALLOWANCE},
                            1, sizeof *w);

    w->span = row_space_new(e->sides.length, k->at.mod);
    w->own_span = row_space_new(e->sides.length, k->at.mod);
    for (size_t i = 0; i < e->sides.length; i++)
        if (k->study->quantities.items[i].role == ROLE_INPUT)
            PUSH(&w->inputs, k->study->quantities.items[i].variable);
    for (const fraction *a = e->sides.items; a < ITEMS_END(&e->sides); a++)
        fraction_list_push(&w->rates, a->numerator ? fraction_copy(*a) : *a);
    for (size_t i = 0; i < w->inputs.length; i++)
        steer(w, w->inputs.items[i]);
    for (size_t i = 0; i < e->sides.length; i++)
        if (k->traced[i] && e->sides.items[i].numerator)
            add_words(w, e->sides.items[i], 1);
    for (size_t i = 0; i < k->facts.length; i++) {
        local_poly f = simplified(k, k->facts.items[i]);

        if (add_gradient_of(&w->span, k, f))
            poly_list_append(&w->equations, f);
    }
    return w;
}

/* Solving them */

static bool is_determined(const row_space *span, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!row_space_has_unit(span, quantity_index(poly_variable(f, i))))
            return false;
    return true;
}

/* Keeps the most equations that determine all their own variables. Returns their rank. */
static size_t keep_closed(poly_list *system, word_way *w)
{
    local_row_space span = row_space_from(&w->span, 0);

    for (size_t before = SIZE_MAX; before != system->length;) {
        before = system->length;
        for (size_t i = system->length; i-- > 0;)
            if (!is_determined(&span, system->items[i]))
                poly_list_remove(system, i);
        if (before == system->length)
            break;
        row_space_clear(&span);
        span = row_space_new(w->span.width, w->span.mod);
        for (size_t i = 0; i < system->length; i++)
            add_gradient_of(&span, w->knowledge, system->items[i]);
    }
    return span.rank;
}

static void try_system(word_way *w)
{
    local_polys system = {0};

    poly_list_extend(&system, &w->equations);

    size_t rank = keep_closed(&system, w), surplus = system.length - rank;

    if (!rank || surplus < w->surplus)
        return;
    trace("by %zu words in %zu unknowns", system.length, rank);
    w->surplus = surplus + 1 + surplus / 2;
    w->solving = solving_new(w->knowledge, &system, (solving_options){0});
    w->left = FLINT_MAX(w->allowance, SOLVING_SHARE * w->making);
}

static void take_word(word_way *w)
{
    knowledge *k = w->knowledge;

    heap_shrink(w->waiting.items, w->waiting.length, (heap_order){sizeof(word), cheaper, NULL});

    word next = w->waiting.items[--w->waiting.length];

    if (next.is_taken) {
        local_fraction rate = rate_of(w, next.value);

        add_words(w, rate, next.penalty);
        return;
    }

    local_poly f = equation_of_value(k, next.value);

    if (pin_by(k, f))
        return;

    bool is_new = !poly_is_zero(f) && poly_list_include(&w->equations, f);
    bool raises = is_new && add_gradient_of(&w->span, k, f);
    int64_t factor = is_new && add_gradient_of(&w->own_span, k, f) ? 1 : PENALTY;

    next.is_taken = true;
    next.penalty *= factor;
    next.cost = factor * next.cost + (int64_t)poly_length(next.value.numerator);
    if (poly_length(next.value.numerator) * poly_length(next.value.denominator) <= MAX_WORD_SIZE &&
        next.penalty <= MAX_PENALTY)
        enqueue(w, next);
    if (is_new && !raises && is_determined(&w->span, f))
        try_system(w);
}

static void solve_words(word_way *w, work_budget turn)
{
    int64_t start = work_done;

    if (solving_run(&w->solving, budget_within(turn, w->left)))
        return;
    w->left -= work_done - start;
    if (w->left <= 0) {
        solving_free(w->solving);
        w->solving = NULL;
        w->allowance *= 2;
    }
}

/* The rates must be polynomials in known inputs, and in no parts. */
static bool words_apply(const knowledge *k)
{
    const poly_list *denominators = &k->plan->equations->denominators;

    for (size_t i = 0; i < denominators->length; i++)
        for (size_t j = 0; j < poly_variable_count(denominators->items[i]); j++)
            if (k->study->quantities.items[quantity_index(poly_variable(denominators->items[i], j))]
                    .role == ROLE_INPUT)
                return false;
    return !study_has_role(k->study, ROLE_UNKNOWN_INPUT) && !study_has_role(k->study, ROLE_PART);
}

bool words_run(word_way **slot, knowledge *k, work_budget turn)
{
    if (!*slot && !words_apply(k))
        return false;
    if (!*slot || (*slot)->version != k->version) {
        words_free(*slot);
        *slot = words_new(k);
    }

    word_way *w = *slot;

    while (w->version == k->version && !budget_is_spent(turn)) {
        int64_t start = work_done;

        if (w->solving) {
            solve_words(w, turn);
        } else if (w->waiting.length && w->seen.length < MAX_WORDS) {
            take_word(w);
            w->making += work_done - start;
        } else {
            return false;
        }
    }
    return true;
}
