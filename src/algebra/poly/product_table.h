/* A hash table that adds up the terms of products. Private to poly/. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The key is a packed monomial times an odd constant. Keys then add as monomials multiply, and
 * their first bits are a hash. */
typedef struct {
    uint64_t key;
    int64_t coefficient;
} hashed_term;

uint64_t key_of_monomial(uint64_t monomial);

typedef struct {
    uint64_t monomial;
    uint64_t low, high; /* the coefficient, in two's complement */
} summed_term;

/* Start from {0}. */
typedef struct {
    summed_term *slots, *sorted, *spare;
    uint32_t *used;
    size_t count, room;
    int bits; /* the table uses 2^bits of its room */
} product_table;

void product_table_clear(product_table *sum);

/* Starts an empty sum, of about so many terms. */
void product_table_start(product_table *sum, size_t expected);

/* Monomials must stay below 2^63, and coefficients within 127 bits. */
void product_table_add(product_table *sum, const hashed_term *a, size_t a_count,
                       const hashed_term *b, size_t b_count);

/* Empties the table into sum->sorted: the terms that are not zero, by increasing monomial. Returns
 * their number. */
size_t product_table_finish(product_table *sum);
