/* The walk of a conversion is repeated with exact normal forms, and these are put into each
 * element. Their coefficients are far shorter than those of the elements. */
#include "algebra/groebner/fglm.h"

/* denominator*(a monomial) = terms, modulo the ideal. */
typedef struct {
    sparse terms;
    scalar denominator;
} normal_form;

struct form_proof {
    basis *source;
    const basis *target;
    const candidate_list *visits;

    normal_form *forms; /* by monomial of the target */
    monomial_list steps;
    size_t visited;

    size_t element, term; /* that are next */
    scalar denominator;   /* of all forms in that element */
    scalar *sums;         /* by monomial of the source */
    size_t room;
};

form_proof *form_proof_new(basis *source, const basis *target, const candidate_list *visits)
{
    form_proof *p = allocate(1, sizeof *p);

    *p = (form_proof){source, target, visits, allocate(target->table.count, sizeof *p->forms)};
    PUSH(&p->steps, MONOMIAL_ONE);
    PUSH(&p->forms[MONOMIAL_ONE].terms, (sparse_term){SCALAR_ONE, MONOMIAL_ONE});
    p->forms[MONOMIAL_ONE].denominator = SCALAR_ONE;
    return p;
}

static void clear_form(normal_form *form)
{
    sparse_clear(&form->terms);
    scalar_clear(&form->denominator);
}

void form_proof_free(form_proof *p)
{
    if (!p)
        return;
    clear_form(&p->forms[MONOMIAL_ONE]);
    for (size_t i = 0; i < p->visited; i++)
        clear_form(&p->forms[p->visits->items[i].monomial]);
    for (size_t i = 0; i < p->room; i++)
        scalar_clear(&p->sums[i]);
    scalar_clear(&p->denominator);
    free(p->forms);
    free(p->steps.items);
    free(p->sums);
    free(p);
}

static void add_form(form_proof *p, const candidate *next)
{
    basis *b = p->source;
    const normal_form *step = &p->forms[p->steps.items[next->step]];
    normal_form *out = &p->forms[next->monomial];
    local_scalar common = {0};

    basis_reduce_aside(b, monomial_variable(&b->table, next->variable), &step->terms);
    out->terms = accumulator_remainder(&b->aside);
    scalar_mul(&out->denominator, &step->denominator, &b->aside.multiplier);

    /* The denominator takes part in the content as one more term. */
    PUSH(&out->terms, (sparse_term){scalar_move(&out->denominator), MONOMIAL_ONE});
    sparse_remove_content(&common, &out->terms);
    out->denominator = out->terms.items[--out->terms.length].coefficient;
    if (!next->relation.length)
        PUSH(&p->steps, next->monomial);
}

static void find_denominator(form_proof *p, const sparse *f)
{
    local_scalar part = {0};

    scalar_set(&p->denominator, &SCALAR_ONE);
    for (size_t i = 0; i < f->length; i++) {
        const scalar *own = &p->forms[f->items[i].monomial].denominator;

        scalar_gcd(&part, &p->denominator, own);
        scalar_divide_exactly(&part, own, &part);
        scalar_mul(&p->denominator, &p->denominator, &part);
    }
}

static void add_term(form_proof *p, const sparse_term *term)
{
    const normal_form *form = &p->forms[term->monomial];
    local_scalar factor = {0};

    scalar_divide_exactly(&factor, &p->denominator, &form->denominator);
    scalar_mul(&factor, &factor, &term->coefficient);
    for (const sparse_term *t = form->terms.items; t < ITEMS_END(&form->terms); t++)
        scalar_submul(&p->sums[t->monomial], &factor, &t->coefficient);
    work_add(4 * (int64_t)form->terms.length +
             scalar_product_work(scalar_words(&factor), sparse_size(&form->terms)));
}

static bool sums_are_zero(const form_proof *p)
{
    for (size_t i = 0; i < p->room; i++)
        if (!scalar_is_zero(&p->sums[i]))
            return false;
    return true;
}

way_status form_proof_run(form_proof *p, work_budget budget)
{
    while (p->visited < p->visits->length && !budget_is_spent(budget))
        add_form(p, &p->visits->items[p->visited++]);
    while (p->element < p->target->elements.length) {
        const sparse *f = &p->target->elements.items[p->element].terms;

        if (budget_is_spent(budget))
            return WAY_PAUSED;
        if (!p->sums) {
            p->room = p->source->table.count;
            p->sums = allocate(p->room, sizeof *p->sums);
        }
        if (!p->term)
            find_denominator(p, f);
        add_term(p, &f->items[p->term++]);
        if (p->term < f->length)
            continue;
        if (!sums_are_zero(p))
            return WAY_ENDED;
        p->element++;
        p->term = 0;
    }
    return WAY_WON;
}
