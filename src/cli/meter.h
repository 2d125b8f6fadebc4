/* The progress line. Nothing here allocates, so a signal handler may call it. */
#pragma once

#include "algebra/ring/ranking.h"

typedef struct {
    char bytes[256];
} meter_reading;

/* "3.2 s, 120 MB, splitting, 4 done, 2 waiting, leader y'', 5120 terms". r has the derivations. */
meter_reading meter_read(double seconds, const ranking *r);

/* Draws the reading on the last line of the terminal, over the one before. */
void meter_draw(meter_reading reading);
void meter_erase(void);
