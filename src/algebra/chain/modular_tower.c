/* An element of level k is a dense polynomial in the first k leaders, of lower degrees than the
 * tower's: an array of size[k] residues, the lowest leader running fastest. So an element of one
 * level, padded with zeros, is an element of the next. */
#include "algebra/chain/modular_tower.h"

#include <string.h>

#include "algebra/poly/modular.h"

#include <flint/nmod_vec.h>

/* Caps, not tuned, on the product of the degrees and on a degree in f. Without this test,
 * tests/compare/systems/two-elliptic-functions takes over 40 times as long. */
enum {
    MAX_DIMENSION = 4096,
    MAX_DEGREE = 100000
};

typedef struct {
    const variable *leader;
    slong degree, size; /* the size is that of one coefficient */
    ulong *tail;        /* leader^degree, in lower powers */
} simple_extension;

typedef struct {
    simple_extension *items;
    size_t length, capacity;
    nmod_t mod;
} algebra;

static void algebra_clear(algebra *a)
{
    for (size_t i = 0; i < a->length; i++)
        free(a->items[i].tail);
    free(a->items);
}

static slong size_at(const algebra *a, size_t level)
{
    return level ? a->items[level - 1].size * a->items[level - 1].degree : 1;
}

static ulong *zeros(slong size)
{
    return allocate(size, sizeof(ulong));
}

/* out += x*y; out overlaps neither. */
static void add_product(const algebra *a, size_t level, ulong *out, const ulong *x, const ulong *y)
{
    while (level && a->items[level - 1].degree == 1)
        level--;
    if (!level) {
        *out = nmod_add(*out, nmod_mul(*x, *y, a->mod), a->mod);
        return;
    }

    const simple_extension *top = &a->items[level - 1];
    slong d = top->degree, n = top->size;
    LOCAL ulong *wide = zeros((2 * d - 1) * n);

    if (n == 1) {
        _nmod_poly_mul(wide, x, d, y, d, a->mod);
        for (slong i = 2 * d - 2; i >= d; i--)
            _nmod_vec_scalar_addmul_nmod(wide + i - d, top->tail, d, wide[i], a->mod);
    } else {
        for (slong i = 0; i < d; i++)
            for (slong j = 0; j < d && !_nmod_vec_is_zero(x + i * n, n); j++)
                if (!_nmod_vec_is_zero(y + j * n, n))
                    add_product(a, level - 1, wide + (i + j) * n, x + i * n, y + j * n);
        for (slong i = 2 * d - 2; i >= d; i--)
            for (slong j = 0; j < d && !_nmod_vec_is_zero(wide + i * n, n); j++)
                add_product(a, level - 1, wide + (i - d + j) * n, wide + i * n, top->tail + j * n);
    }
    _nmod_vec_add(out, out, wide, d * n, a->mod);
}

/* A polynomial in a leader, with coefficients of the level below. */
typedef struct {
    ulong *coefficients;
    slong length;
} dense_poly;

static void trim(dense_poly *f, slong n)
{
    while (f->length && _nmod_vec_is_zero(f->coefficients + (f->length - 1) * n, n))
        f->length--;
}

/* Adds c*leader^shift*g to f. */
static void add_shifted(const algebra *a, size_t level, dense_poly *f, const dense_poly *g,
                        const ulong *c, slong shift)
{
    slong n = size_at(a, level);

    for (slong k = 0; k < g->length; k++)
        add_product(a, level, f->coefficients + (k + shift) * n, c, g->coefficients + k * n);
    f->length = FLINT_MAX(f->length, g->length ? g->length + shift : 0);
    trim(f, n);
}

/* Euclid's algorithm; it gives up at any zero divisor. out starts as zero. */
static bool invert(const algebra *a, size_t level, ulong *out, const ulong *x)
{
    while (level && a->items[level - 1].degree == 1)
        level--;
    if (!level) {
        *out = *x ? nmod_inv(*x, a->mod) : 0;
        return *x != 0;
    }

    const simple_extension *top = &a->items[level - 1];
    slong d = top->degree, n = top->size, room = (d + 1) * n;
    LOCAL ulong *space = zeros(4 * room + 2 * n);
    ulong *inverse = space + 4 * room, *times = inverse + n;
    dense_poly rests[] = {{space, d + 1}, {space + room, d}};
    dense_poly cofactors[] = {{space + 2 * room, 0}, {space + 3 * room, 1}};

    _nmod_vec_neg(space, top->tail, d * n, a->mod);
    space[d * n] = cofactors[1].coefficients[0] = 1;
    _nmod_vec_set(rests[1].coefficients, x, d * n);
    trim(&rests[1], n);
    for (int low = 1; rests[low].length; low = !low) {
        dense_poly *f = &rests[!low], *g = &rests[low];

        _nmod_vec_zero(inverse, n);
        if (!invert(a, level - 1, inverse, g->coefficients + (g->length - 1) * n))
            return false;
        if (g->length == 1) {
            add_shifted(a, level - 1, &(dense_poly){out, 0}, &cofactors[low], inverse, 0);
            return true;
        }
        _nmod_vec_neg(inverse, inverse, n, a->mod);
        while (f->length >= g->length) {
            slong shift = f->length - g->length;

            _nmod_vec_zero(times, n);
            add_product(a, level - 1, times, inverse, f->coefficients + (f->length - 1) * n);
            add_shifted(a, level - 1, f, g, times, shift);
            add_shifted(a, level - 1, &cofactors[!low], &cofactors[low], times, shift);
        }
    }
    return false;
}

static void multiply_by_leader(const algebra *a, size_t level, ulong *x)
{
    const simple_extension *top = &a->items[level - 1];
    slong d = top->degree, n = top->size;
    LOCAL ulong *carry = duplicate(x + (d - 1) * n, n, sizeof *carry);

    memmove(x + n, x, (d - 1) * n * sizeof *x);
    _nmod_vec_zero(x, n);
    for (slong k = 0; k < d && !_nmod_vec_is_zero(carry, n); k++)
        add_product(a, level - 1, x + k * n, carry, top->tail + k * n);
}

static void add_image(const algebra *a, size_t level, ulong *out, const poly *f)
{
    while (level && !poly_degree(f, a->items[level - 1].leader))
        level--;
    if (!level) {
        *out = nmod_add(*out, poly_value_at(f, 0, a->mod), a->mod);
        return;
    }

    LOCAL ulong *sum = zeros(size_at(a, level));
    local_polys coefficients = {0};

    poly_coefficients(&coefficients, f, a->items[level - 1].leader);
    for (size_t k = coefficients.length; k-- > 0;) {
        multiply_by_leader(a, level, sum);
        add_image(a, level - 1, sum, coefficients.items[k]);
    }
    _nmod_vec_add(out, out, sum, size_at(a, level), a->mod);
}

static bool invert_image(const algebra *a, ulong *out, const poly *f)
{
    LOCAL ulong *image = zeros(size_at(a, a->length));

    add_image(a, a->length, image, f);
    return invert(a, a->length, out, image);
}

static bool add_extension(algebra *a, const poly *element)
{
    slong n = size_at(a, a->length), d = poly_leading_degree(element);
    LOCAL ulong *inverse = zeros(n);
    local_polys coefficients = {0};

    if (n * d > MAX_DIMENSION)
        return false;
    poly_coefficients(&coefficients, element, poly_leader(element));
    if (!invert_image(a, inverse, coefficients.items[d]))
        return false;

    simple_extension top = {poly_leader(element), d, n, zeros(d * n)};

    _nmod_vec_neg(inverse, inverse, n, a->mod);
    for (slong k = 0; k < d; k++) {
        LOCAL ulong *image = zeros(n);

        add_image(a, a->length, image, coefficients.items[k]);
        add_product(a, a->length, top.tail + k * n, image, inverse);
    }
    PUSH(a, top);
    return true;
}

bool modular_tower_proves_unit(const poly *f, const poly_list *tower)
{
    SCOPED(algebra_clear) algebra a = {.mod = modular_prime(0)};
    local_polys involved = {0};

    poly_list_append(&involved, f);
    for (size_t i = tower->length; i-- > 0;) {
        slong degree = 0;

        for (size_t k = 0; k < involved.length; k++)
            degree =
                FLINT_MAX(degree, poly_degree(involved.items[k], poly_leader(tower->items[i])));
        if (degree > MAX_DEGREE)
            return false;
        if (degree)
            poly_list_append(&involved, tower->items[i]);
    }
    for (size_t i = involved.length; i-- > 1;)
        if (!add_extension(&a, involved.items[i]))
            return false;

    LOCAL ulong *inverse = zeros(size_at(&a, a.length));

    return invert_image(&a, inverse, f);
}

bool modular_tower_proves_squarefree(const poly *f, const poly_list *tower)
{
    local_polys extended = {0};
    local_poly separant = poly_separant(f);

    poly_list_extend(&extended, tower);
    poly_list_append(&extended, f);
    return modular_tower_proves_unit(separant, &extended);
}
