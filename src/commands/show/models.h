/* The rows of a model, and of a verdict on identifiability. */
#pragma once

#include "print/sheet/sheet.h"

void show_model(sheet *s, const model *m);

/* Whether v is a result of identifiability or of local_identifiability. */
bool value_is_verdict(const value *v);
void show_verdict(sheet *s, const value *v);

/* The record of why_nonidentifiable. */
bool value_is_diagnosis(const value *v);
void show_diagnosis(sheet *s, const value *v);
