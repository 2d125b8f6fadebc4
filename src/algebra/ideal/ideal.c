#include "algebra/ideal/ideal.h"

#include "base/chance.h"

/* What is computed when it is first needed. Ideals with other generators may share it. */
typedef struct {
    size_t references;
    basis *run; /* complete, or NULL. It never admits a variable from outside the ring */
    bool by_chance;
    poly_list elements, leads;
    variable_list dependent;
    fmpz_poly_t numerator;
    bool has_dependent, has_numerator;
} findings;

struct ideal {
    size_t references;
    const ranking *ranking;
    variable_list variables;
    poly_list generators;
    size_t reduced; /* so many of the first generators are a reduced basis */
    findings *found;
};

static void findings_forget(findings *f)
{
    basis_free(f->run);
    poly_list_clear(&f->elements);
    poly_list_clear(&f->leads);
    variable_list_clear(&f->dependent);
    if (f->has_numerator)
        fmpz_poly_clear(f->numerator);
    *f = (findings){f->references};
}

/* Making and sharing */

static void include_variables(ideal *j, const variable_list *more)
{
    size_t before = j->variables.length;

    for (size_t i = 0; i < more->length; i++)
        if (!variable_in_field(more->items[i]))
            variable_list_include(&j->variables, more->items[i]);
    if (j->variables.length > before)
        ranking_sort(j->ranking, j->variables.items, j->variables.length);
}

static void add_generators(ideal *j, const poly_list *more)
{
    local_variables occurring = {0};

    poly_list_variables(&occurring, more, j->ranking);
    include_variables(j, &occurring);
    for (size_t i = 0; i < more->length; i++)
        if (!poly_is_zero(more->items[i]))
            poly_list_push(&j->generators, poly_rerank(more->items[i], j->ranking));
}

ideal *ideal_new(const poly_list *generators, const variable_list *variables, const ranking *r)
{
    ideal *j = duplicate(&(ideal){1, r}, 1, sizeof *j);

    j->found = duplicate(&(findings){1}, 1, sizeof *j->found);
    if (variables)
        include_variables(j, variables);
    add_generators(j, generators);
    return j;
}

ideal *ideal_beside(const ideal *j, const poly_list *generators)
{
    return ideal_new(generators, &j->variables, j->ranking);
}

ideal *ideal_of_basis(const ideal *j, const poly_list *reduced)
{
    ideal *made = ideal_beside(j, &(poly_list){0});

    poly_list_extend(&made->generators, reduced);
    made->reduced = reduced->length;
    return made;
}

ideal *ideal_canonical(const ideal *j)
{
    ideal *copy = ideal_of_basis(j, ideal_basis(j));

    if (!j->found->by_chance) {
        free(copy->found);
        copy->found = j->found;
        copy->found->references++;
    }
    return copy;
}

ideal *ideal_ref(const ideal *j)
{
    ((ideal *)j)->references++;
    return (ideal *)j;
}

void ideal_release(ideal *j)
{
    if (!j || --j->references)
        return;
    if (!--j->found->references) {
        findings_forget(j->found);
        free(j->found);
    }
    variable_list_clear(&j->variables);
    poly_list_clear(&j->generators);
    free(j);
}

void ideal_release_at(ideal **slot)
{
    ideal_release(*slot);
}

void ideal_set(ideal **slot, ideal *j)
{
    ideal_release(*slot);
    *slot = j;
}

void ideal_keep(const ideal *j)
{
    ranking_keep(j->ranking);
    poly_list_keep(&j->generators);
    for (size_t i = 0; i < j->variables.length; i++)
        variable_keep(j->variables.items[i]);
}

const ranking *ideal_ranking(const ideal *j)
{
    return j->ranking;
}

const variable_list *ideal_variables(const ideal *j)
{
    return &j->variables;
}

const poly_list *ideal_generators(const ideal *j)
{
    return &j->generators;
}

/* The basis */

static void find_basis(const ideal *j)
{
    const poly_list *all = &j->generators;
    poly_list reduced = {all->items, j->reduced};
    poly_list more = {all->length ? all->items + j->reduced : NULL, all->length - j->reduced};
    chance_state outer = chance_exchange((chance_state){chance_is_allowed()});
    findings *f = j->found;

    findings_forget(f);
    f->run = basis_extended(&reduced, &more, &(basis_options){j->ranking, ORDER_DEGREVLEX});
    f->by_chance = chance_exchange(outer).used;
    basis_elements(&f->elements, f->run);
}

static findings *findings_of(const ideal *j)
{
    if (!j->found->run || (j->found->by_chance && !chance_is_allowed()))
        find_basis(j);
    if (j->found->by_chance)
        chance_was_used();
    return j->found;
}

const poly_list *ideal_basis(const ideal *j)
{
    return &findings_of(j)->elements;
}

const poly_list *ideal_leads(const ideal *j)
{
    findings *f = findings_of(j);

    if (!f->leads.length)
        basis_leads(&f->leads, f->run);
    return &f->leads;
}

const variable_list *ideal_dependent_variables(const ideal *j)
{
    findings *f = findings_of(j);

    if (!f->has_dependent)
        basis_dependent_variables(&f->dependent, f->run);
    f->has_dependent = true;
    return &f->dependent;
}

const fmpz_poly_struct *ideal_hilbert_numerator(const ideal *j)
{
    findings *f = findings_of(j);

    if (f->elements.length &&
        poly_total_degree(f->elements.items[f->elements.length - 1]) > MAX_HILBERT_DEGREE)
        return NULL;
    if (!f->has_numerator) {
        fmpz_poly_init(f->numerator);
        basis_hilbert_numerator(f->numerator, f->run);
    }
    f->has_numerator = true;
    return f->numerator;
}

/* Questions */

static bool is_in_ring(const ideal *j, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_in_field(poly_variable(f, i)) &&
            !variable_list_contains(&j->variables, poly_variable(f, i)))
            return false;
    return true;
}

static void divide_by_ideal(division *out, const ideal *j, const poly *f)
{
    findings *found = findings_of(j);

    if (is_in_ring(j, f))
        basis_divide(out, found->run, f);
    else
        divide_by_list(out, f, &found->elements, ORDER_DEGREVLEX, j->ranking);
}

fraction ideal_normal_form(const ideal *j, const poly *f)
{
    local_division d = {0};

    divide_by_ideal(&d, j, f);
    return fraction_new(d.remainder, d.multiplier);
}

bool ideal_contains(const ideal *j, const poly *f)
{
    local_division d = {0};

    divide_by_ideal(&d, j, f);
    return poly_is_zero(d.remainder);
}

bool ideal_includes(const ideal *j, const ideal *part)
{
    for (size_t i = 0; i < part->generators.length; i++)
        if (!ideal_contains(j, part->generators.items[i]))
            return false;
    return true;
}

bool ideal_equal(const ideal *a, const ideal *b)
{
    if (a->ranking == b->ranking)
        return poly_list_equal(ideal_basis(a), ideal_basis(b));
    return ideal_includes(a, b) && ideal_includes(b, a);
}

bool ideal_is_unit(const ideal *j)
{
    const poly_list *elements = ideal_basis(j);

    return elements->length && poly_in_field(elements->items[0]);
}

bool ideal_is_homogeneous(const ideal *j)
{
    return poly_list_all(ideal_basis(j), poly_is_homogeneous);
}

slong ideal_dimension(const ideal *j)
{
    if (ideal_is_unit(j))
        return -1;
    return (slong)(j->variables.length - ideal_dependent_variables(j)->length);
}

/* Arithmetic */

ideal *ideal_sum(const ideal *a, const ideal *b)
{
    ideal *sum = ideal_beside(a, &a->generators);

    sum->reduced = a->reduced;
    include_variables(sum, &b->variables);
    add_generators(sum, &b->generators);
    return sum;
}

ideal *ideal_with(const ideal *j, const poly_list *more)
{
    ideal *sum = ideal_of_basis(j, ideal_basis(j));

    add_generators(sum, more);
    return sum;
}

ideal *ideal_with_one(const ideal *j, const poly *f)
{
    return ideal_with(j, &(poly_list){(poly **)&f, 1});
}

/* Lists */

void ideal_list_clear(ideal_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        ideal_release(list->items[i]);
    free(list->items);
    *list = (ideal_list){0};
}

void ideal_list_push(ideal_list *list, ideal *j)
{
    PUSH(list, j);
}
