/* The rows of one chain or system: its equations, what is assumed, and what is free. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/poly/system.h"
#include "print/sheet/sheet.h"

/* One row for each equation, the first with the label. An equation is divided by its initial only
 * if that vanishes on no solution of `known`. All is in the order of the sheet's printer. */
void show_equations(sheet *s, const char *label, const poly_list *equations,
                    const poly_system *known);

/* One row, unless the list is empty. */
void show_nonzero(sheet *s, const char *label, const poly_list *nonzero);

/* The free initial data of c. Those of `unknowns` that c does not know are free altogether. */
void show_freedom(sheet *s, const chain *c, const symbol_list *unknowns);

/* The same for a system, if it is a chain; with what must not vanish for that to hold. */
void show_system_freedom(sheet *s, const poly_system *system, const symbol_list *unknowns);
