/* A model as code for a numerical solver; docs/simulation.md describes what the code offers. The
 * names of the model are strings in it, and no identifier is one of them. */
#pragma once

#include "algebra/model/model.h"
#include "base/text.h"

/* The ranking has the derivations by which derivatives are spelled. */
void print_python(text *out, const model *m, const ranking *current);
void print_c(text *out, const model *m, const ranking *current);
