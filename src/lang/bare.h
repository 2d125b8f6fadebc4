/* In a model that writes its unknowns as x(t), a bare name is most likely a parameter. Until a
 * ranking is declared it is taken as an unknown all the same, which deserves a warning. */
#pragma once

#include "lang/evaluate.h"

/* The name has just been taken as a new unknown. */
void bare_guessed(const evaluator *e, const char *name);

/* The name is used as only an unknown is: differentiated, solved for or named as one. */
void bare_excuse(const char *name);

/* The unknown is written with its derivations as arguments. */
void bare_applied(const evaluator *e, const char *name);

/* Once some unknown has been applied, warns of the guessed names that have no excuse, each once. */
void warn_of_bare_names(evaluator *e);
