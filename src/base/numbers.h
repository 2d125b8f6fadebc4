/* FLINT's integers and rationals. Include this before any other FLINT header: from 3.2 on, FLINT
 * hides its GMP conversions unless gmp.h came first. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>

#if __FLINT_RELEASE < 20900
#error "dal needs FLINT 2.9 or later; see docs/install.md"
#elif FLINT_BITS != 64
#error "dal needs a 64-bit system; see docs/install.md"
#endif

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

/* local_rational q = RATIONAL_ZERO is cleared when its scope ends. */
#define local_rational __attribute__((cleanup(fmpq_clear))) fmpq
#define RATIONAL_ZERO ((fmpq){0, 1})
