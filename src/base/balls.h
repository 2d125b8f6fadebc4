/* Arb's intervals of real and complex numbers. It is a part of FLINT from 3.0 on. */
#pragma once

#include "base/numbers.h"

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_hypgeom.h>
#else
#include <acb.h>
#include <acb_hypgeom.h>
#endif
