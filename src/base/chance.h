/* Whether a result may rest on random primes and points, and whether one has. */
#pragma once

#include <stdbool.h>

/* For the algorithms, on any thread. One that leaves out a proof, because chance is allowed, calls
 * chance_was_used. */
bool chance_is_allowed(void);
void chance_was_used(void);

typedef struct {
    bool allowed, used;
} chance_state;

/* Puts a state in force and returns the one before it, so a second call restores that and tells
 * what happened in between. At first chance is not allowed. No other thread may be at work. */
chance_state chance_exchange(chance_state next);
