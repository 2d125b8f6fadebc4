/* FLINT's integers and rationals. Include this before any other FLINT header: from 3.2 on, FLINT
 * hides its GMP conversions unless gmp.h came first. */
#ifndef DAL_BASE_NUMBERS_H
#define DAL_BASE_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#endif
