/* Vector arithmetic, sparse echelon forms, reconstruction and proofs by heights. */
#include "check.h"

#include "algebra/modular/dense.h"
#include "algebra/modular/echelon.h"
#include "algebra/modular/gauge.h"
#include "algebra/modular/primes.h"
#include "algebra/modular/span_proof.h"
#include "base/random.h"
#include "base/threads.h"

static void with_each_instruction_set(void (*run)(void))
{
    for (int set = LANES_PORTABLE; set <= (int)lanes_best(); set++) {
        lanes_allowed = set;
        run();
    }
    lanes_allowed = LANES_AVX512;
}

static lane_moduli next_moduli(prime_stream *stream)
{
    uint32_t primes[LANES];

    for (size_t k = 0; k < LANES; k++)
        primes[k] = prime_stream_next(stream);
    return lane_moduli_of(primes);
}

/* Often 0, 1 or -1, where a reduction is most likely to be off by one. */
static uint32_t random_residue(random_source *source, ulong prime)
{
    ulong edges[] = {0, 1, prime - 1, prime - 1}, choice = random_between(source, 0, 7);

    return choice < 4 ? edges[choice] : random_next(source) % prime;
}

static void random_integer(fmpz_t out, random_source *source, long words)
{
    fmpz_set_si(out, random_between(source, -1000, 1000));
    for (; words > 0; words--) {
        fmpz_mul_2exp(out, out, FLINT_BITS);
        fmpz_add_ui(out, out, random_between(source, 0, 3) ? random_next(source) : UWORD_MAX);
    }
}

static void check_arithmetic(void)
{
    static const uint32_t small[] = {2, 3, 5, 32003, 65537, 1073741827, 2147483647};
    random_source source = {1};
    prime_stream stream = {1};
    fmpz_t n;

    fmpz_init(n);
    for (int round = 0; round < 2000; round++) {
        lane_moduli m = round % 2 ? next_moduli(&stream) : lane_moduli_alike(small[round % 7]);
        lane_powers powers = {0};
        lanes a, b;

        for (size_t k = 0; k < LANES; k++) {
            a.at[k] = random_residue(&source, m.mod[k].n);
            b.at[k] = random_residue(&source, m.mod[k].n);
        }

        lanes product = a;

        lanes_multiply(&product, 1, &b, 0, &m);
        random_integer(n, &source, round % 9);
        for (size_t k = 0; k < LANES; k++) {
            CHECK(product.at[k] == nmod_mul(a.at[k], b.at[k], m.mod[k]));
            CHECK(m.bits < 31 ||
                  lanes_of_integer(n, &powers, &m).at[k] == fmpz_fdiv_ui(n, m.mod[k].n));
        }
        free(powers.items);
    }
    fmpz_clear(n);
}

TEST(lanes_agree_with_flint_on_every_instruction_set)
{
    with_each_instruction_set(check_arithmetic);
}

/* Echelon forms */

static sparse_row random_row(entry_array *entries, random_source *source, size_t lead, size_t width,
                             long density, const lane_moduli *m)
{
    sparse_row row = {allocate(width, sizeof(uint32_t)), .start = entries->length};

    for (size_t c = lead; c < width; c++) {
        if (c > lead && random_between(source, 1, 100) > density)
            continue;

        uint32_t *entry = entries_extend(entries, 1);

        for (size_t k = 0; k < entries->stride; k++)
            entry[k] = entries->stride == 1 ? random_residue(source, m->mod[k].n)
                                            : random_next(source) % m->mod[k].n;
        row.columns[row.length++] = c;
    }
    return row;
}

static void copy_row(nmod_mat_t out, size_t i, const sparse_row *row, const entry_array *entries,
                     size_t lane)
{
    for (size_t j = 0; j < row->length; j++)
        nmod_mat_entry(out, i, row->columns[j]) = j ? entries_at(entries, row->start + j)[lane] : 1;
}

/* The new pivots end the dense echelon form, which their sources alone give too. */
static void check_lane(const sparse_matrix *m, const row_list *found, const entry_array *entries,
                       size_t lane, ulong prime)
{
    nmod_mat_t whole, chosen, expected;

    nmod_mat_init(whole, m->known + m->rows.length, m->width, prime);
    nmod_mat_init(expected, m->known + m->rows.length, m->width, prime);
    for (size_t c = 0; c < m->known; c++)
        copy_row(whole, c, &m->pivots[c], entries, lane);
    nmod_mat_init_set(chosen, whole);
    nmod_mat_set(expected, whole);
    for (size_t i = 0; i < m->rows.length; i++)
        copy_row(whole, m->known + i, &m->rows.items[i], entries, lane);
    for (size_t i = 0; i < found->length; i++) {
        copy_row(chosen, m->known + i, &m->rows.items[found->items[i].source], entries, lane);
        copy_row(expected, m->known + i, &found->items[i], entries, lane);
    }
    CHECK((size_t)nmod_mat_rref(whole) == m->known + found->length);
    nmod_mat_rref(chosen);
    CHECK(nmod_mat_equal(whole, chosen));
    for (size_t i = m->known; i < m->known + found->length; i++)
        CHECK(_nmod_vec_equal(&nmod_mat_entry(whole, i, 0), &nmod_mat_entry(expected, i, 0),
                              m->width));
    nmod_mat_clear(whole);
    nmod_mat_clear(chosen);
    nmod_mat_clear(expected);
}

static void check_echelon_forms(void)
{
    static const uint32_t primes[] = {2, 3, 32003, 2147483647};
    random_source source = {2};
    prime_stream stream = {2};

    for (int round = 0; round < 40; round++) {
        entry_array entries = {.stride = round % 5 == 4 ? LANES : 1};
        lane_moduli moduli =
            entries.stride == 1 ? lane_moduli_alike(primes[round % 5]) : next_moduli(&stream);
        size_t width = random_between(&source, 1, 90);
        long density = random_between(&source, 1, round % 2 ? 8 : 60);
        sparse_matrix m = {width, random_between(&source, 0, (long)width),
                           allocate(width, sizeof(sparse_row))};

        for (size_t c = 0; c < m.known; c++)
            m.pivots[c] = random_row(&entries, &source, c, width, density, &moduli);
        for (long i = random_between(&source, 1, round % 3 ? 20 : 200); i > 0; i--)
            PUSH(&m.rows, random_row(&entries, &source, random_next(&source) % width, width,
                                     density, &moduli));

        sparse_echelon *e = sparse_echelon_new(&m, &entries, &moduli, SIZE_MAX);

        threads_set_limit(1 + round % 3);
        while (sparse_echelon_run(e, budget_of(50)) == WAY_PAUSED)
            continue;
        threads_set_limit(1);

        row_list found = sparse_echelon_result(e);

        for (size_t lane = 0; lane < entries.stride; lane++)
            check_lane(&m, &found, &entries, lane, moduli.mod[lane].n);
        sparse_echelon_free(e);
        sparse_matrix_clear(&(sparse_matrix){.rows = found});
        sparse_matrix_clear(&m);
        free(entries.items);
    }
}

TEST(lanes_give_the_echelon_form_of_flint)
{
    with_each_instruction_set(check_echelon_forms);
}

/* Reconstruction */

TEST(reconstruction_finds_primitive_vectors)
{
    enum {
        COUNT = 6,
        LENGTH = 12
    };
    random_source source = {3};
    prime_stream stream = {3};

    for (long round = 0; round < 20; round++) {
        const size_t lengths[COUNT] = {1, 2, LENGTH, LENGTH, LENGTH, LENGTH};
        fmpz *vectors = _fmpz_vec_init(COUNT * LENGTH + 1), *content = vectors + COUNT * LENGTH;
        reconstruction r;

        for (size_t i = 0; i < COUNT; i++) {
            fmpz *v = vectors + i * LENGTH;

            for (size_t j = 0; j < lengths[i]; j++)
                random_integer(v + j, &source, random_between(&source, 0, round));
            fmpz_abs(v, v);
            fmpz_add_ui(v, v, 1);
            _fmpz_vec_content(content, v, (slong)lengths[i]);
            _fmpz_vec_scalar_divexact_fmpz(v, v, (slong)lengths[i], content);
        }
        reconstruction_init(&r, lengths, COUNT);
        for (bool done = false; !done && r.primes.length < 200;) {
            uint32_t p = prime_stream_next(&stream);

            reconstruction_reserve(&r, 1);
            for (size_t i = 0; i < COUNT; i++) {
                const fmpz *v = vectors + i * LENGTH;
                uint32_t *place = reconstruction_place(&r, i, 0);

                for (size_t j = 0; place && j < lengths[i]; j++)
                    place[j * LANES] = fmpz_fdiv_ui(v + j, p) * n_invmod(fmpz_fdiv_ui(v, p), p) % p;
            }
            done = reconstruction_add(&r, &p, 1);
        }
        CHECK(r.open == COUNT);
        for (size_t i = 0; i < r.open; i++)
            CHECK(_fmpz_vec_equal(r.vectors[i].integers, vectors + i * LENGTH, (slong)lengths[i]));
        reconstruction_clear(&r);
        _fmpz_vec_clear(vectors, COUNT * LENGTH + 1);
    }
}

/* Proofs */

static void check_gauge(void)
{
    enum {
        COUNT = 3 * LANES
    };
    prime_stream stream = {4};
    ulong primes[COUNT], room[COUNT / 2];
    lanes residues[COUNT / LANES];
    prime_product product;
    fmpz_t z;

    fmpz_init(z);
    for (size_t k = 0; k < COUNT; k++)
        primes[k] = prime_stream_next(&stream);
    prime_product_init(&product, &(prime_list){primes, COUNT});
    for (size_t margin = 2; margin < 700; margin++) {
        gauge g = gauge_new(&product, margin);

        /* Just above the bound that it promises, and at a quarter of it, with either sign. */
        for (int i = 0; i < 4; i++) {
            fmpz_fdiv_q_2exp(z, product.modulus, margin + (i < 2 ? 0 : 2));
            fmpz_add_ui(z, z, i < 2);
            fmpz_mul_si(z, z, i % 2 ? -1 : 1);
            for (size_t k = 0; k < COUNT; k++)
                residues[k / LANES].at[k % LANES] = fmpz_fdiv_ui(z, primes[k]);
            CHECK(gauge_is_small(&g, residues, room) == (i >= 2));
        }
        gauge_clear(&g);
    }
    prime_product_clear(&product);
    fmpz_clear(z);
}

TEST(gauge_passes_no_number_above_its_bound)
{
    with_each_instruction_set(check_gauge);
}

enum {
    CHAIN = 40
};

/* Pivot i has its two entries in the columns i and i + 1, and the row in the first and the last. */
static const fmpz *chain_entry(const void *context, size_t source, size_t i)
{
    return (const fmpz *)context + 2 * source + i;
}

static way_status judge_chain(const fmpz *entries, uint64_t seed)
{
    sparse_matrix m = {CHAIN + 1, CHAIN, allocate(CHAIN + 1, sizeof(sparse_row))};

    for (uint32_t i = 0; i < CHAIN; i++)
        m.pivots[i] = (sparse_row){duplicate((uint32_t[]){i, i + 1}, 2, sizeof i), 2, i};
    PUSH(&m.rows, (sparse_row){duplicate((uint32_t[]){0, CHAIN}, 2, sizeof(uint32_t)), 2, CHAIN});

    span_proof *p = span_proof_new(&m, (integer_entries){chain_entry, entries, CHAIN + 1}, seed);
    way_status status = span_proof_run(p, NO_BUDGET);

    span_proof_free(p);
    sparse_matrix_clear(&m);
    return status;
}

/* The entries are short, yet the false row lies in the span modulo each of the first primes that
 * the proof takes: the pivots multiply by those primes, one after another. */
TEST(span_proof_is_not_fooled_by_its_own_primes)
{
    fmpz *entries = _fmpz_vec_init(2 * CHAIN + 2);
    prime_stream stream = {5};

    for (size_t i = 0; i < CHAIN; i++) {
        fmpz_set_si(entries + 2 * i, 3);
        fmpz_set_ui(entries + 2 * i + 1, prime_stream_next(&stream));
    }
    fmpz_one(entries + 2 * CHAIN);
    CHECK(judge_chain(entries, 5) == WAY_ENDED);

    /* A true one, whose multiples are far longer than any entry. */
    for (size_t i = 0; i < CHAIN; i++) {
        fmpz_set_si(entries + 2 * i, i < CHAIN / 2 ? 1000003 + (slong)i : 1);
        fmpz_set_si(entries + 2 * i + 1, i < CHAIN / 2 ? -1 : -1000003 - (slong)(i - CHAIN / 2));
    }
    fmpz_set_si(entries + 2 * CHAIN + 1, -1);
    CHECK(judge_chain(entries, 5) == WAY_WON);
    fmpz_set_si(entries + 2 * CHAIN + 1, -2);
    CHECK(judge_chain(entries, 5) == WAY_ENDED);
    _fmpz_vec_clear(entries, 2 * CHAIN + 2);
}
