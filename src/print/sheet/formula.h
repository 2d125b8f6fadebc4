/* Polynomials, fractions and equations on a sheet. Each takes the shortest of its expanded,
 * factored and collected forms. Long sums and integers are cut as the sheet says. */
#pragma once

#include "print/sheet/sheet.h"

void sheet_fraction(text *out, sheet *s, fraction a);

/* Appends "f != 0". */
void sheet_nonzero(text *out, sheet *s, const poly *f);

/* Fills the row with the relation as it stands. */
void sheet_relation(sheet_row *row, sheet *s, const value *relation);

/* Fills the row with f = 0, solved for the power of its leader if there is only one, and else as a
 * polynomial in the leader. The initial stays on the left unless `divides`. */
void sheet_equation(sheet_row *row, sheet *s, const poly *f, bool divides);
