#include "algebra/groebner/recipe.h"

#include "algebra/poly/modular.h"

void shape_list_clear(shape_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        free(list->items[i].monomials);
    free(list->items);
    *list = (shape_list){0};
}

size_t shape_list_add(shape_list *list, const sparse *f)
{
    const shape *last = list->length ? &list->items[list->length - 1] : &(shape){0};
    shape s = {allocate(f->length, sizeof(monomial)), f->length, last->start + last->length};

    for (size_t i = 0; i < f->length; i++)
        s.monomials[i] = f->items[i].monomial;
    PUSH(list, s);
    return list->length - 1;
}

bool sample_image(uint32_t *out, const sparse *f, sample at)
{
    ulong inverse = 0;
    nmod_t mod;

    nmod_init(&mod, at.prime);
    for (size_t i = 0; i < f->length; i++) {
        const scalar *c = &f->items[i].coefficient;
        ulong value = c->polynomial ? poly_value_at(c->polynomial, at.seed, mod)
                                    : fmpz_fdiv_ui(&c->number, mod.n);

        if (!i && !value)
            return false;
        inverse = i ? inverse : nmod_inv(value, mod);
        out[i] = nmod_mul(value, inverse, mod);
        work_add(2 + scalar_words(c) / 8);
    }
    return true;
}

void recipe_clear(recipe *r)
{
    free(r->inputs.items);
    shape_list_clear(&r->shapes);
    free(r->entries.items);
}

bool recipe_add_inputs(recipe *r, element_list *elements)
{
    for (basis_element *e = elements->items; e < ITEMS_END(elements); e++) {
        if (e->retired)
            continue;
        PUSH(&r->inputs, &e->terms);
        e->origin = shape_list_add(&r->shapes, &e->terms);
        if (!sample_image(entries_extend(&r->entries, e->terms.length), &e->terms, r->at))
            return false;
    }
    return true;
}

size_t recipe_add_row(recipe *r, const sparse_row *row, const monomial *columns)
{
    shape s = {reallocate(NULL, row->length, sizeof(monomial)), row->length, row->start};

    for (size_t i = 0; i < row->length; i++)
        s.monomials[i] = columns[row->columns[i]];
    PUSH(&r->shapes, s);
    return r->shapes.length - 1;
}

sparse recipe_residues(const recipe *r, size_t index)
{
    const shape *s = &r->shapes.items[index];
    sparse f = {allocate(s->length, sizeof *f.items), s->length, s->length};

    for (size_t i = 0; i < s->length; i++)
        f.items[i] = (sparse_term){{*entries_at(&r->entries, s->start + i)}, s->monomials[i]};
    return f;
}
