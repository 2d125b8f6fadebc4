/* Arb's intervals of real and complex numbers. It is a part of FLINT from 3.0 on. */
#pragma once

#include "base/numbers.h"

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_hypgeom.h>
#elif !__has_include(<acb.h>)
#error "with FLINT 2, dal needs Arb too; see docs/install.md"
#else
#include <acb.h>
#include <acb_hypgeom.h>
#endif
