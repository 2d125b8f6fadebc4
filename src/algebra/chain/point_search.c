/* An equation that alone holds some variable is put off, to be solved for it at the end. The
 * others are solved as one linear system if they are linear in enough variables, and else one by
 * one. */
#include "algebra/chain/point.h"
#include "algebra/modular/row_basis.h"
#include "base/budget.h"

/* A root exists about every other time. None of these is tuned. */
enum {
    ROOT_DRAWS = 40,       /* of the variables that one equation is the first to use */
    ROOT_ATTEMPTS = 40,    /* at the whole system, after which the prime is to blame */
    STUCK_ATTEMPTS = 6,    /* with the variables in other orders */
    MAX_ROOT_DEGREE = 2000 /* caps the cost of finding roots */
};

#define ROOT_WORK 1000 /* for each coefficient; an estimate */
#define NONE SIZE_MAX

/* A power of a variable in a term. The last of each term has no variable, and its coefficient. */
typedef struct {
    size_t variable;
    ulong number;
} factor;

/* A variable in an equation; each of the two lists these, with the other as `index`. */
typedef struct {
    size_t index;
    slong degree;
    bool has_failed; /* solving for it did */
} incidence;

typedef struct {
    incidence *items;
    size_t length, capacity;
} incidence_list;

typedef struct {
    factor *items;
    size_t length, capacity;
    incidence_list variables;
    bool is_open;
    size_t solved; /* the variable, once it is chosen */
} equation;

typedef struct {
    size_t place; /* in the point */
    ulong original;
    coordinate_role role;
    incidence_list equations;
    size_t open;   /* the number of those that are */
    bool is_set;   /* a solved equation depends on its value */
    bool in_block; /* it is an unknown of the linear system */
    bool was_in_block;
} coordinate;

typedef struct {
    modular_point *point;
    const point_goal *goal;
    point_step *steps;
    numbering numbers;
    struct {
        coordinate *items;
        size_t length, capacity;
    } coordinates;
    equation *equations;
    size_t count, open, turn;
    size_t *order;   /* in which variables are tried */
    size_t *put_off; /* equations */
    size_t put_off_count;
    bool has_learnt; /* of a variable for which an equation cannot be solved */
} search;

static size_t add_incidence(search *s, size_t index, const variable *v, slong degree)
{
    size_t k = numbering_include(&s->numbers, v);

    if (k == s->coordinates.length) {
        size_t place = point_place(s->point, v);

        PUSH(&s->coordinates, (coordinate){place, s->point->values.items[place],
                                           s->goal->role(v, s->goal->context)});
    }
    PUSH(&s->coordinates.items[k].equations, (incidence){index, degree});
    PUSH(&s->equations[index].variables, (incidence){k, degree});
    return k;
}

static void read_equation(search *s, size_t index, const poly *f)
{
    equation *q = &s->equations[index];
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        add_incidence(s, index, poly_variable(f, i), poly_variable_degree(f, i));
    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < q->variables.length; i++)
            if (exponents[i])
                PUSH(q, (factor){q->variables.items[i].index, exponents[i]});
        PUSH(q, (factor){NONE, fmpz_fdiv_ui(poly_term_coefficient(f, term), s->point->mod.n)});
    }
}

static void search_clear(search *s)
{
    for (size_t i = 0; i < s->count; i++) {
        free(s->equations[i].items);
        free(s->equations[i].variables.items);
    }
    for (size_t k = 0; k < s->coordinates.length; k++)
        free(s->coordinates.items[k].equations.items);
    free(s->equations);
    free(s->coordinates.items);
    free(s->order);
    free(s->put_off);
    numbering_clear(&s->numbers);
}

static ulong *value_of(const search *s, size_t k)
{
    return &s->point->values.items[s->coordinates.items[k].place];
}

static bool is_solvable(const coordinate *x)
{
    return x->role == COORDINATE_SOLVED && !x->is_set;
}

static void close_equation(search *s, equation *q, size_t solved)
{
    q->is_open = false;
    q->solved = solved;
    s->open--;
    for (size_t i = 0; i < q->variables.length; i++)
        s->coordinates.items[q->variables.items[i].index].open--;
}

static void record(search *s, const equation *q)
{
    s->steps[q - s->equations] = (point_step){s->numbers.variables.items[q->solved], s->turn};
    for (size_t i = 0; i < q->variables.length; i++)
        s->coordinates.items[q->variables.items[i].index].is_set = true;
}

/* The value of the term at *next, which moves on, without its factor that is `solved` or in the
 * block. That factor is given in *apart, with the variable NONE if there is none. */
static ulong next_term(factor *apart, const factor **next, const search *s, size_t solved)
{
    nmod_t mod = s->point->mod;
    ulong product = 1;
    const factor *f = *next;

    for (*apart = (factor){NONE, 0}; f->variable != NONE; f++)
        if (f->variable == solved || s->coordinates.items[f->variable].in_block)
            *apart = *f;
        else
            product =
                nmod_mul(product, nmod_pow_ui(*value_of(s, f->variable), f->number, mod), mod);
    work_add(f - *next + 1);
    *next = f + 1;
    return nmod_mul(product, f->number, mod);
}

/* One equation */

static point_outcome simple_root(ulong *out, const nmod_poly_t image, random_source *random)
{
    nmod_poly_factor_t roots;

    if (nmod_poly_degree(image) == 1) {
        *out = nmod_neg(nmod_div(image->coeffs[0], image->coeffs[1], image->mod), image->mod);
        return POINT_FOUND;
    }
    nmod_poly_factor_init(roots);
    nmod_poly_roots(roots, image, 1);
    work_add(ROOT_WORK * image->length);

    point_outcome outcome = roots->num ? POINT_STUCK : POINT_NO_ROOT;
    ulong salt = random_next(random), least = UWORD_MAX;

    /* The choice does not depend on the order in which FLINT finds the roots. */
    for (slong i = 0; i < roots->num; i++)
        if (roots->exp[i] == 1 && random_mix(roots->p[i].coeffs[0] ^ salt) <= least) {
            least = random_mix(roots->p[i].coeffs[0] ^ salt);
            *out = nmod_neg(roots->p[i].coeffs[0], image->mod);
            outcome = POINT_FOUND;
        }
    nmod_poly_factor_clear(roots);
    return outcome;
}

static point_outcome try_root(search *s, const equation *q, slong degree)
{
    nmod_t mod = s->point->mod;
    point_outcome outcome = POINT_STUCK;
    nmod_poly_t image;
    factor power;

    nmod_poly_init_preinv(image, mod.n, mod.ninv);
    for (const factor *next = q->items; next < ITEMS_END(q);) {
        ulong term = next_term(&power, &next, s, q->solved);
        slong k = (slong)power.number;

        nmod_poly_set_coeff_ui(image, k, nmod_add(nmod_poly_get_coeff_ui(image, k), term, mod));
    }
    if (nmod_poly_degree(image) == degree)
        outcome = simple_root(value_of(s, q->solved), image, &s->point->random);
    nmod_poly_clear(image);
    return outcome;
}

static bool draw_others(search *s, const equation *q)
{
    bool has_drawn = false;

    for (const incidence *in = q->variables.items; in < ITEMS_END(&q->variables); in++) {
        const coordinate *x = &s->coordinates.items[in->index];

        if (!x->is_set && in->index != q->solved) {
            point_draw(s->point, x->place);
            has_drawn = true;
        }
    }
    return has_drawn;
}

static incidence *incidence_of(const equation *q, size_t k)
{
    incidence *in = q->variables.items;

    while (in->index != k)
        in++;
    return in;
}

static point_outcome solve_equation(search *s, const equation *q)
{
    incidence *own = incidence_of(q, q->solved);
    point_outcome outcome =
        own->degree > MAX_ROOT_DEGREE ? POINT_STUCK : try_root(s, q, own->degree);

    for (int i = 0; i < ROOT_DRAWS && outcome == POINT_NO_ROOT && draw_others(s, q); i++)
        outcome = try_root(s, q, own->degree);
    if (outcome == POINT_STUCK && !own->has_failed)
        own->has_failed = s->has_learnt = true;
    record(s, q);
    s->turn++;
    return outcome;
}

/* Returns whether it found an equation to put off. */
static bool put_off(search *s, slong most_degree)
{
    size_t before = s->open;

    work_add((int64_t)s->coordinates.length);
    for (size_t i = 0; i < s->coordinates.length; i++) {
        size_t k = s->order[i];
        const coordinate *x = &s->coordinates.items[k];

        for (size_t j = 0; is_solvable(x) && x->open == 1 && j < x->equations.length; j++) {
            const incidence *in = &x->equations.items[j];
            equation *q = &s->equations[in->index];

            if (q->is_open && in->degree <= most_degree && !incidence_of(q, k)->has_failed) {
                close_equation(s, q, k);
                s->put_off[s->put_off_count++] = in->index;
            }
        }
    }
    return s->open < before;
}

/* Sets *solved to the variable of least degree that is left, or NONE; and returns what solving the
 * equation now would cost. It uses up all its variables, and those that could be unknowns of a
 * linear system are worth most. */
static size_t cost_of(size_t *solved, const search *s, const equation *q)
{
    const incidence *lowest = NULL;
    size_t cost = 0;

    for (const incidence *in = q->variables.items; in < ITEMS_END(&q->variables); in++) {
        const coordinate *x = &s->coordinates.items[in->index];

        if (!is_solvable(x) || in->has_failed)
            continue;
        cost += x->was_in_block ? s->coordinates.length : 1;
        lowest = !lowest || in->degree < lowest->degree ? in : lowest;
    }
    work_add((int64_t)q->variables.length);
    *solved = lowest ? lowest->index : NONE;
    return cost;
}

static point_outcome solve_cheapest(search *s)
{
    size_t best = 0, least = NONE, solved = NONE;
    size_t first = s->order[0] % s->count; /* which breaks ties differently in each attempt */

    for (size_t k = 0; k < s->count; k++) {
        size_t i = (first + k) % s->count, own = NONE;
        size_t cost = s->equations[i].is_open ? cost_of(&own, s, &s->equations[i]) : NONE;

        if (cost < least) {
            best = i;
            least = cost;
            solved = own;
        }
    }
    if (solved == NONE)
        return POINT_STUCK;
    close_equation(s, &s->equations[best], solved);
    return solve_equation(s, &s->equations[best]);
}

/* All open equations, as a linear system */

static bool shares_term_with_block(const search *s, const equation *q, size_t k)
{
    bool has_own = false, has_other = false;

    for (const factor *f = q->items; f < ITEMS_END(q) && !(has_own && has_other); f++)
        if (f->variable == NONE) {
            has_own = has_other = false;
        } else {
            has_own = has_own || f->variable == k;
            has_other = has_other || s->coordinates.items[f->variable].in_block;
        }
    return has_own && has_other;
}

static bool fits_block(const search *s, size_t k)
{
    const incidence_list *list = &s->coordinates.items[k].equations;

    for (const incidence *in = list->items; in < ITEMS_END(list); in++)
        if (s->equations[in->index].is_open &&
            (in->degree > 1 || shares_term_with_block(s, &s->equations[in->index], k)))
            return false;
    return true;
}

/* Returns the number of its unknowns, and sets *left_out to that of the others. */
static size_t choose_block(size_t *left_out, search *s)
{
    size_t count = 0;

    *left_out = 0;
    for (size_t i = 0; i < s->coordinates.length; i++) {
        coordinate *x = &s->coordinates.items[s->order[i]];

        if (!is_solvable(x) || !x->open)
            continue;
        x->in_block = fits_block(s, s->order[i]);
        *(x->in_block ? &count : left_out) += 1;
    }
    return count;
}

/* Sets the column of each unknown, and after those the values of the equations. */
static void fill_columns(residue_row *columns, row_basis *basis, const search *s)
{
    nmod_t mod = s->point->mod;
    factor unknown;

    for (size_t i = 0; i < s->count; i++) {
        const equation *q = &s->equations[i];

        for (const factor *next = q->items; q->is_open && next < ITEMS_END(q);) {
            ulong term = next_term(&unknown, &next, s, NONE);

            if (unknown.variable != NONE) {
                PUSH(&columns[unknown.variable], (residue_entry){i, term});
                row_basis_expect(basis, i);
                term = nmod_mul(term, *value_of(s, unknown.variable), mod);
            }
            PUSH(&columns[s->coordinates.length], (residue_entry){i, term});
        }
    }
}

/* One step of Newton's method, in the unknowns whose columns form a basis. */
static bool solve_columns(search *s, const residue_row *columns, row_basis *basis)
{
    LOCAL size_t *unknowns = allocate(s->open, sizeof *unknowns);
    local_residue_row step = {0};

    for (size_t i = 0; i < s->coordinates.length && basis->length < s->open; i++)
        if (row_basis_add(basis, &columns[s->order[i]], s->order[i], NULL))
            unknowns[basis->length - 1] = s->order[i];
    if (basis->length < s->open)
        return false;
    row_basis_add(basis, &columns[s->coordinates.length], NONE, &step);
    for (const residue_entry *e = step.items; e < ITEMS_END(&step); e++)
        *value_of(s, e->column) = nmod_sub(*value_of(s, e->column), e->value, basis->mod);
    for (equation *q = s->equations; s->open; q++)
        if (q->is_open) {
            close_equation(s, q, unknowns[s->open - 1]);
            record(s, q);
        }
    s->turn++;
    return true;
}

/* Returns false if the equations are linear in all their variables, and yet are not solved. */
static bool try_block(search *s)
{
    size_t left_out = 0, width = s->coordinates.length;

    if (choose_block(&left_out, s) >= s->open) {
        LOCAL residue_row *columns = allocate(width + 1, sizeof *columns);
        local_row_basis basis = row_basis_new(s->count, s->point->mod);

        fill_columns(columns, &basis, s);
        solve_columns(s, columns, &basis);
        for (size_t k = 0; k <= width; k++)
            residue_row_clear(&columns[k]);
    }
    for (size_t k = 0; k < width; k++) {
        s->coordinates.items[k].was_in_block = s->coordinates.items[k].in_block;
        s->coordinates.items[k].in_block = false;
    }
    return !s->open || left_out;
}

/* The whole system */

static point_outcome solve_freely(search *s)
{
    point_outcome outcome = POINT_FOUND;

    while (s->open && outcome == POINT_FOUND) {
        if (put_off(s, 1))
            continue;
        if (!try_block(s))
            return POINT_STUCK;
        if (s->open && !put_off(s, MAX_ROOT_DEGREE))
            outcome = solve_cheapest(s);
    }
    while (s->put_off_count && outcome == POINT_FOUND)
        outcome = solve_equation(s, &s->equations[s->put_off[--s->put_off_count]]);
    return outcome;
}

static point_outcome solve_in_order(search *s)
{
    point_outcome outcome = POINT_FOUND;

    for (size_t i = 0; i < s->count && outcome == POINT_FOUND; i++) {
        s->equations[i].solved = numbering_find(&s->numbers, s->goal->leaders->items[i]);
        outcome = solve_equation(s, &s->equations[i]);
    }
    return outcome;
}

/* A parameter keeps its value at first, which spares the caller from evaluating much again. */
static void start_attempt(search *s, bool is_first)
{
    for (size_t k = 0; k < s->coordinates.length; k++) {
        coordinate *x = &s->coordinates.items[k];
        size_t other = is_first ? k : random_next(&s->point->random) % (k + 1);

        x->open = x->equations.length;
        x->is_set = x->role == COORDINATE_FIXED;
        if (!x->is_set && (!is_first || x->role == COORDINATE_SOLVED))
            point_draw(s->point, x->place);
        s->order[k] = s->order[other];
        s->order[other] = k;
    }
    for (size_t i = 0; i < s->count; i++)
        s->equations[i].is_open = true;
    s->open = s->count;
    s->turn = s->put_off_count = 0;
    s->has_learnt = false;
}

static point_outcome attempt(search *s, bool is_first)
{
    const poly_list *nonzero = &s->goal->system->inequations;

    start_attempt(s, is_first);

    point_outcome outcome = s->goal->leaders ? solve_in_order(s) : solve_freely(s);

    for (size_t i = 0; i < nonzero->length && outcome == POINT_FOUND; i++)
        if (!point_evaluate(s->point, nonzero->items[i]))
            outcome = POINT_STUCK;
    return outcome;
}

point_outcome point_solve(point_step *steps, modular_point *p, const point_goal *goal)
{
    const poly_list *equations = &goal->system->equations;
    SCOPED(search_clear) search s = {p, goal, steps, .count = equations->length};
    size_t rootless = 0, stuck = 0;

    s.equations = allocate(s.count, sizeof *s.equations);
    s.put_off = allocate(s.count, sizeof *s.put_off);
    for (size_t i = 0; i < s.count; i++)
        read_equation(&s, i, equations->items[i]);
    if (!s.coordinates.items || !s.numbers.variables.items)
        return s.count ? POINT_STUCK : POINT_FOUND;
    s.order = allocate(s.coordinates.length, sizeof *s.order);
    for (bool is_first = true; rootless < ROOT_ATTEMPTS && stuck < STUCK_ATTEMPTS;
         is_first = false) {
        point_outcome outcome = attempt(&s, is_first);

        if (outcome == POINT_FOUND)
            return outcome;
        rootless += outcome == POINT_NO_ROOT;
        stuck += outcome == POINT_STUCK && !s.has_learnt;
    }
    for (size_t k = 0; k < s.coordinates.length; k++)
        *value_of(&s, k) = s.coordinates.items[k].original;
    return stuck < STUCK_ATTEMPTS ? POINT_NO_ROOT : POINT_STUCK;
}
