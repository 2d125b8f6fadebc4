/* The weight matrices of rankings, scaled to integers. Private to ring/. */
#pragma once

#include "algebra/ring/ranking.h"

/* Holds a sum of 100-bit weights times orders. */
__extension__ typedef __int128 wide;

/* Why a matrix block is no ranking, if it is none. */
ranking_fault weights_check(const ranking_block *block, size_t derivation_count);

/* The rows of a valid matrix block, each scaled to coprime integers; the caller frees them. */
wide *weights_scaled(const ranking_block *block, size_t derivation_count);
