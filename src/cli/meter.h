/* How far a statement has got. Nothing here allocates, so a signal handler may call it. */
#ifndef DAL_CLI_METER_H
#define DAL_CLI_METER_H

#include <stddef.h>

typedef struct {
    char bytes[256];
} meter_reading;

/* "3.2 s, 120 MB, splitting, 4 done, 2 waiting, leader y'', 5120 terms" */
meter_reading meter_read(double seconds);

/* Draws the reading on the last line of the terminal, over the one before. */
void meter_draw(double seconds);
void meter_erase(void);

#endif
