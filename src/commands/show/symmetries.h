/* The record of `symmetries`: its vector fields, and their commutators. */
#pragma once

#include "print/sheet/sheet.h"

bool value_is_algebra(const value *v);
void show_algebra(sheet *s, const value *v);
