/* A proof that a study has no first integral, which makes every Wronskian needless. Private to
 * identify/. */
#pragma once

#include "algebra/identify/equations.h"

/* True proves that a generic solution meets no polynomial equation in the states alone. */
bool solutions_are_dense(const study_equations *e);
