#include "algebra/poly/frame.h"

#include <pthread.h>
#include <string.h>

#include "base/report.h"

enum {
    MAX_VARIABLES = 1 << 16, /* the size of the table of contexts; not tuned */
    MAX_SPARE_TERMS = 64,    /* unused room that a polynomial may keep; not tuned */
    STACK_WORDS = 16, /* of exponents, for which poly_adopt avoids an allocation; not tuned */
};

const fmpz_mpoly_ctx_struct *context_for(size_t count)
{
    static _Atomic(fmpz_mpoly_ctx_struct *) contexts[MAX_VARIABLES + 1];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

    if (count > MAX_VARIABLES)
        stop(STOP_LIMIT, "a polynomial in more than %d variables", MAX_VARIABLES);
    count += !count; /* an integer has one variable that does not occur */
    if (!contexts[count]) {
        fmpz_mpoly_ctx_struct *fresh = allocate(1, sizeof *fresh);

        fmpz_mpoly_ctx_init(fresh, count, ORD_LEX);
        pthread_mutex_lock(&lock);
        if (contexts[count])
            free(fresh);
        else
            contexts[count] = fresh;
        pthread_mutex_unlock(&lock);
    }
    return contexts[count];
}

exponent_place place_of(size_t column, size_t count, flint_bitcnt_t bits)
{
    slong word, shift;

    mpoly_gen_offset_shift_sp(&word, &shift, column, bits, context_for(count)->minfo);
    return (exponent_place){word, shift};
}

flint_bitcnt_t bits_for(slong degree, size_t count)
{
    flint_bitcnt_t needed = FLINT_BIT_COUNT(degree) + 1;

    return mpoly_fix_bits(FLINT_MAX(needed, MPOLY_MIN_BITS), context_for(count)->minfo);
}

/* A run of bits that goes from one place in a term to another. */
typedef struct {
    exponent_place from, to;
    ulong mask;
} move;

typedef struct {
    move *items;
    size_t length;
    flint_bitcnt_t from_bits, to_bits;
} move_list;

/* Columns come highest first, so the shifts decrease; fields that stay adjacent move together. */
static void add_move(move_list *moves, exponent_place from, exponent_place to)
{
    ulong mask = field_mask(FLINT_MIN(moves->from_bits, moves->to_bits));
    flint_bitcnt_t bits = moves->from_bits;

    if (moves->length && bits == moves->to_bits) {
        move *last = &moves->items[moves->length - 1];

        if (last->from.word == from.word && last->to.word == to.word &&
            last->from.shift == from.shift + bits && last->to.shift == to.shift + bits) {
            *last = (move){from, to, last->mask << bits | mask};
            return;
        }
    }
    moves->items[moves->length++] = (move){from, to, mask};
}

static ulong *repack(const ulong *in, slong in_words, slong out_words, slong length,
                     const move_list *moves)
{
    ulong *all = flint_calloc(FLINT_MAX(length * out_words, 1), sizeof *all), *out = all;

    for (slong term = 0; term < length; term++, in += in_words, out += out_words)
        for (const move *m = moves->items; m != ITEMS_END(moves); m++)
            out[m->to.word] |= (in[m->from.word] >> m->from.shift & m->mask) << m->to.shift;
    return all;
}

/* Sets each field of out to its greatest value over the terms. */
static void packed_degrees(ulong *out, const fmpz_mpoly_t body, slong words)
{
    ulong overflow = mpoly_overflow_mask_sp(body->bits);

    for (slong term = 0; term < body->length; term++)
        mpoly_monomial_max(out, out, body->exps + term * words, body->bits, words, overflow);
}

static void drop_unused(poly *f, slong old_words)
{
    LOCAL move *items = allocate(f->count, sizeof *items);
    move_list moves = {items, 0, f->body->bits, bits_for(poly_max_degree(f), f->count)};

    for (size_t i = 0; i < f->count; i++) {
        exponent_place place = place_of(i, f->count, moves.to_bits);

        add_move(&moves, f->columns[i].place, place);
        f->columns[i].place = place;
    }
    f->words = mpoly_words_per_exp(moves.to_bits, context_for(f->count)->minfo);

    ulong *exponents = repack(f->body->exps, old_words, f->words, f->body->length, &moves);

    flint_free(f->body->exps);
    f->body->exps = exponents;
    f->body->bits = moves.to_bits;
}

/* FLINT doubles its arrays as it goes, and a polynomial may be kept for long. */
static void trim(fmpz_mpoly_t body, const fmpz_mpoly_ctx_struct *context)
{
    if (body->alloc > body->length + MAX_SPARE_TERMS)
        fmpz_mpoly_realloc(body, FLINT_MAX(body->length, 1), context);
}

poly *poly_adopt(fmpz_mpoly_t body, const variable *const *variables, size_t count,
                 const ranking *r)
{
    const fmpz_mpoly_ctx_struct *context = context_for(count);

    if (body->bits > FLINT_BITS && !fmpz_mpoly_repack_bits(body, body, FLINT_BITS, context))
        stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
    trim(body, context);

    poly *f = reallocate(NULL, 1, sizeof *f + count * sizeof *f->columns);
    slong words = mpoly_words_per_exp(body->bits, context->minfo);
    ulong few[STACK_WORDS] = {0};
    LOCAL ulong *many = words > STACK_WORDS ? allocate(words, sizeof *many) : NULL;
    ulong *degrees = many ? many : few;

    work_add(30 + 2 * (int64_t)count + body->length * words);
    packed_degrees(degrees, body, words);
    *f = (poly){.references = 1, .body = {*body}, .words = words};
    for (size_t i = 0; i < count; i++) {
        exponent_place place = place_of(i, count, body->bits);
        slong degree = degrees[place.word] >> place.shift & field_mask(body->bits);

        if (degree > POLY_MAX_DEGREE)
            stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
        if (degree)
            f->columns[f->count++] = (poly_column){variables[i], degree, place};
    }
    f->ranking = f->count ? r : NULL;
    if (f->count < count) {
        for (slong i = body->length; i < body->alloc; i++)
            fmpz_clear(body->coeffs + i);
        f->body->alloc = body->length;
        drop_unused(f, words);
    }
    return f;
}

poly *poly_adopt_like(fmpz_mpoly_t body, const poly *f)
{
    LOCAL const variable **variables = reallocate(NULL, f->count, sizeof *variables);

    for (size_t i = 0; i < f->count; i++)
        variables[i] = f->columns[i].variable;
    return poly_adopt(body, variables, f->count, f->ranking);
}

slong poly_column_of(const poly *f, const variable *v)
{
    for (size_t i = 0; i < f->count; i++)
        if (f->columns[i].variable == v)
            return i;
    return -1;
}

size_t poly_derivative_count(const poly *f)
{
    size_t count = 0;

    while (count < f->count && !variable_in_field(f->columns[count].variable))
        count++;
    return count;
}

slong poly_max_degree(const poly *f)
{
    slong degree = 0;

    for (size_t i = 0; i < f->count; i++)
        degree = FLINT_MAX(degree, f->columns[i].degree);
    return degree;
}

bool poly_degrees_allow(const poly *f, const poly *divisor)
{
    for (size_t i = 0; i < divisor->count; i++)
        if (divisor->columns[i].degree > poly_degree(f, divisor->columns[i].variable))
            return false;
    return true;
}

/* Merges from the low end, so that it can be done in place; the array has room for both. */
static void include_variables(frame *out, const poly *f)
{
    size_t total = out->count + f->count, i = out->count, j = f->count, next = total;
    const variable **all = out->variables;

    while (j) {
        const variable *v = f->columns[j - 1].variable;
        int order = i ? ranking_compare(out->ranking, all[i - 1], v) : 1;

        all[--next] = order < 0 ? all[i - 1] : v;
        i -= order <= 0;
        j -= order >= 0;
    }
    memmove(all + i, all + next, (total - next) * sizeof *all);
    out->count = i + total - next;
}

static fmpz_mpoly_struct embed(const frame *in, const poly *f, flint_bitcnt_t bits)
{
    fmpz_mpoly_struct view = *f->body;

    if (FLINT_MAX(f->count, 1) == FLINT_MAX(in->count, 1))
        return view;

    LOCAL move *items = reallocate(NULL, f->count, sizeof *items);
    move_list moves = {items, 0, view.bits, bits};

    for (size_t i = 0, column = 0; i < f->count; i++) {
        while (in->variables[column] != f->columns[i].variable)
            column++;
        add_move(&moves, f->columns[i].place, place_of(column, in->count, bits));
    }
    view.exps = repack(view.exps, f->words, mpoly_words_per_exp(bits, in->context->minfo),
                       view.length, &moves);
    view.bits = bits;
    return view;
}

void frame_open(frame *out, const poly *f, const poly *g)
{
    const poly *operands[] = {f, g};

    *out = (frame){.ranking = f->ranking ? f->ranking : g->ranking};
    out->variables = reallocate(NULL, f->count + g->count, sizeof *out->variables);
    for (size_t i = 0; i < 2; i++) {
        out->sources[i] = poly_rerank(operands[i], out->ranking);
        work_add(10 + 2 * (int64_t)operands[i]->count + operands[i]->body->length);
        include_variables(out, out->sources[i]);
    }
    out->context = context_for(out->count);

    slong degree = poly_max_degree(f), other = poly_max_degree(g);
    flint_bitcnt_t bits = bits_for(2 * FLINT_MAX(degree, other), out->count);

    for (size_t i = 0; i < 2; i++)
        out->operands[i] = embed(out, out->sources[i], bits);
    fmpz_mpoly_init(out->result, out->context);
}

poly *frame_close(frame *in)
{
    for (size_t i = 0; i < 2; i++) {
        if (in->operands[i].exps != in->sources[i]->body->exps)
            flint_free(in->operands[i].exps);
        poly_release(in->sources[i]);
    }

    poly *result = poly_adopt(in->result, in->variables, in->count, in->ranking);

    free(in->variables);
    return result;
}
