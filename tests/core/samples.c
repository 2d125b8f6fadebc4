#include "samples.h"

#include <ctype.h>
#include <string.h>

#include "base/report.h"

static const symbol *letter(char c, symbol_kind kind)
{
    return symbol_get((char[]){c, '\0'}, kind);
}

static size_t derivations_of(const symbol **out, const char *names)
{
    size_t count = strlen(names);

    for (size_t i = 0; i < count; i++)
        out[i] = letter(names[i], SYMBOL_DERIVATION);
    return count;
}

static const symbol *unknown_of(char c, const symbol *const *by, size_t width)
{
    bool several = width > 1;

    if (c == 'F' || c == 'G')
        return symbol_with_arguments((char[]){c, '\0'}, SYMBOL_FUNCTION, by + (several && c == 'G'),
                                     width - several);
    return letter(c, c == 'C' || c == 'K' ? SYMBOL_CONSTANT : SYMBOL_UNKNOWN);
}

/* Reads up to the first space. */
static size_t unknowns_of(const symbol **out, const char *names, const symbol *const *by,
                          size_t width)
{
    size_t count = strcspn(names, " ");

    for (size_t i = 0; i < count; i++)
        out[i] = unknown_of(names[i], by, width);
    return count;
}

const ranking *sample_ranking(const char *derivations, const char *blocks)
{
    const symbol *by[MAX_NAMES], *unknowns[MAX_NAMES], **next = unknowns;
    ranking_block parts[MAX_NAMES];
    size_t count = 0, width = derivations_of(by, derivations);

    while (*blocks) {
        size_t length = unknowns_of(next, blocks, by, width);

        parts[count++] = (ranking_block){.kind = BLOCK_ORDERLY, .count = length, .unknowns = next};
        next += length;
        blocks += length + (blocks[length] == ' ');
    }
    return ranking_get(by, width, parts, count, NULL);
}

const ranking *random_ranking(random_source *source, const char *derivations, const char *unknowns)
{
    const symbol *by[MAX_NAMES], *names[MAX_NAMES];
    size_t width = derivations_of(by, derivations);
    size_t count = unknowns_of(names, unknowns, by, width);
    LOCAL fmpq *weights = allocate((width + count) * (width + count), sizeof *weights);
    const ranking *r = NULL;

    for (size_t i = 1; i < count; i++) {
        size_t j = random_between(source, 0, i);
        const symbol *swapped = names[i];

        names[i] = names[j];
        names[j] = swapped;
    }
    while (!r) {
        ranking_block blocks[MAX_NAMES];
        size_t used = 0;

        for (size_t i = 0; i < (width + count) * (width + count); i++)
            weights[i] = (fmpq){random_between(source, 0, 3), 1};
        for (size_t start = 0, length; start < count; start += length) {
            length = random_between(source, 1, count - start);
            blocks[used++] = (ranking_block){random_between(source, BLOCK_ORDERLY, BLOCK_MATRIX),
                                             length, names + start, width + length, weights};
        }
        r = ranking_get(by, width, blocks, used, NULL);
    }
    return r;
}

const char *random_kinds(char out[MAX_NAMES], random_source *source, const char *names)
{
    bool mixed = random_between(source, 0, 1);

    REQUIRE(strlen(names) < MAX_NAMES);
    memcpy(out, names, strlen(names) + 1);
    for (char *name = out; mixed && *name; name++) {
        char other = "CKFG"[random_between(source, 0, 3)];

        if (strchr("uvw", *name) && !strchr(out, other) && random_between(source, 0, 2))
            *name = other;
    }
    return out;
}

const ranking *random_mixed_ranking(random_source *source, const char *derivations,
                                    const char *unknowns)
{
    char names[MAX_NAMES];

    return random_ranking(source, derivations, random_kinds(names, source, unknowns));
}

bool has_restricted_leader(const poly_list *list, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; !poly_in_field(list->items[i]) && k < r->derivation_count; k++)
            if (!symbol_depends_on(poly_leader(list->items[i])->symbol, r->derivations[k]))
                return true;
    return false;
}

static poly *read_sum(const char **at, const ranking *r);

static bool take(const char **at, char c)
{
    *at += strspn(*at, " ");
    if (**at != c)
        return false;
    ++*at;
    return true;
}

static const symbol *known_symbol(char c, const ranking *r)
{
    local_symbols known = {0};

    ranking_unknowns(&known, r);
    for (size_t i = 0; i < r->derivation_count; i++)
        PUSH(&known, r->derivations[i]);
    for (size_t i = 0; i < known.length; i++)
        if (known.items[i]->name[0] == c && !known.items[i]->name[1])
            return known.items[i];
    return letter(c, SYMBOL_PARAMETER);
}

static poly *read_atom(const char **at, const ranking *r)
{
    if (take(at, '(')) {
        poly *inner = read_sum(at, r);

        REQUIRE(take(at, ')'));
        return inner;
    }
    if (isdigit((unsigned char)**at))
        return poly_integer(strtol(*at, (char **)at, 10));
    REQUIRE(isalpha((unsigned char)**at));

    poly *f = poly_from_variable(variable_of(known_symbol(*(*at)++, r)), r);

    while (take(at, '\''))
        poly_set(&f, poly_diff(f, r->derivations[0]));
    if (take(at, '_'))
        while (isalpha((unsigned char)**at))
            poly_set(&f, poly_diff(f, letter(*(*at)++, SYMBOL_DERIVATION)));
    return f;
}

static poly *read_product(const char **at, const ranking *r)
{
    local_polys factors = {0};

    do {
        local_poly base = read_atom(at, r);

        poly_list_push(&factors, poly_pow(base, take(at, '^') ? strtol(*at, (char **)at, 10) : 1));
    } while (take(at, '*'));
    return poly_product(&factors);
}

static poly *read_sum(const char **at, const ranking *r)
{
    poly *sum = poly_integer(0);
    bool negative = take(at, '-');

    do {
        local_poly term = read_product(at, r);

        poly_set(&sum, negative ? poly_sub(sum, term) : poly_add(sum, term));
        negative = take(at, '-');
    } while (negative || take(at, '+'));
    return sum;
}

poly *sample_poly(const char *source, const ranking *r)
{
    poly *f = read_sum(&source, r);

    REQUIRE(!*source);
    return f;
}

void sample_polys(poly_list *out, const char *source, const ranking *r)
{
    while (*source) {
        poly_list_push(out, read_sum(&source, r));
        REQUIRE(take(&source, ',') || !*source);
    }
}

const variable *random_variable(random_source *source, const ranking *r, long max_order)
{
    local_symbols unknowns = {0};

    ranking_unknowns(&unknowns, r);
    REQUIRE(unknowns.length);

    const variable *v = variable_of(unknowns.items[random_between(source, 1, unknowns.length) - 1]);

    for (long n = r->derivation_count ? random_between(source, 0, max_order) : 0; n > 0; n--) {
        const symbol *by = r->derivations[random_between(source, 1, r->derivation_count) - 1];
        const variable *next = variable_diff(v, by, 1);

        v = next ? next : v;
    }
    return v;
}

static const variable *random_factor(random_source *source, const ranking *r, long max_order)
{
    long choice = random_between(source, 0, 15);

    if (choice == 0)
        return variable_of(letter('a', SYMBOL_PARAMETER));
    if (choice == 1 && r->derivation_count)
        return variable_of(r->derivations[random_between(source, 1, r->derivation_count) - 1]);
    return random_variable(source, r, max_order);
}

poly *random_poly(random_source *source, const ranking *r, long terms, long degree, long max_order)
{
    poly *sum = poly_integer(0);

    for (long i = random_between(source, 1, terms); i > 0; i--) {
        long size = random_between(source, 1, 4);
        local_poly term = poly_integer(random_between(source, 0, 1) ? size : -size);

        for (long j = random_between(source, 0, degree); j > 0; j--)
            poly_set(&term, poly_shift(term, random_factor(source, r, max_order), 1, r));
        poly_set(&sum, poly_add(sum, term));
    }
    return sum;
}
