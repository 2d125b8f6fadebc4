/* The search for an element whose leading monomial divides a monomial. The shortest one is taken,
 * and remembered. */
#include "algebra/groebner/engine.h"

static const uint64_t *lead_masks(basis *b)
{
    if (b->masks.variables != b->table.variables.length)
        b->masks.length = 0;
    b->masks.variables = b->table.variables.length;
    while (b->masks.length < b->elements.length)
        PUSH(&b->masks, b->table.facts[b->elements.items[b->masks.length].lead].mask);
    return b->masks.items;
}

/* The first mask from i on that has none of these bits, or the count. */
static size_t next_fitting(const uint64_t *masks, size_t i, size_t count, uint64_t bits)
{
    while (i + 4 <= count && masks[i] & bits && masks[i + 1] & bits && masks[i + 2] & bits &&
           masks[i + 3] & bits)
        i += 4;
    while (i < count && masks[i] & bits)
        i++;
    return i;
}

static void seek_divisor(divisor_note *note, basis *b, monomial m)
{
    const basis_element *elements = b->elements.items;
    const uint64_t *masks = lead_masks(b), lacking = ~b->table.facts[m].mask;
    size_t count = b->elements.length;

    work_add((int64_t)(count - note->seen) / 16);
    for (size_t i = note->seen; (i = next_fitting(masks, i, count, lacking)) < count; i++) {
        const basis_element *e = &elements[i];

        if (!e->retired &&
            (note->element == NO_ELEMENT || e->size < elements[note->element].size) &&
            monomial_divides(&b->table, e->lead, m))
            note->element = i;
    }
    note->seen = count;
}

const basis_element *basis_divisor(basis *b, monomial m)
{
    while (b->divisors.length <= m)
        PUSH(&b->divisors, (divisor_note){NO_ELEMENT, 0});

    divisor_note *note = &b->divisors.items[m];

    if (note->element != NO_ELEMENT && b->elements.items[note->element].retired)
        *note = (divisor_note){NO_ELEMENT, 0};
    if (note->seen < b->elements.length)
        seek_divisor(note, b, m);
    work_add(1);
    return note->element == NO_ELEMENT ? NULL : &b->elements.items[note->element];
}
