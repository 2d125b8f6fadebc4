/* The layouts of ideals. */
#pragma once

#include "print/sheet/sheet.h"

bool value_is_ideal(const value *v);
bool value_is_ideals(const value *v);     /* a list of them, not empty */
bool value_is_components(const value *v); /* a list of {primary, prime}, not empty */

/* Generators, one a line, and the ring; several ideals in one ring name it once. */
void show_ideal(sheet *s, const value *v);
void show_ideals(sheet *s, const value *list);
void show_components(sheet *s, const value *list);
