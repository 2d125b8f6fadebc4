/* What the operating system tells about this process and its terminal. The functions up to
 * handle_signal may be called in a signal handler. */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

double clock_seconds(void);

/* Where the present size is not known, the peak. */
size_t resident_bytes(void);

/* 80 if it is not known. */
int terminal_width(int descriptor);

/* Without a buffer or a lock. A failure is passed over. */
void write_directly(int descriptor, const char *string);

/* Whether a short write would not have to wait; waits that long for it. */
bool can_write(int descriptor, double seconds);

bool signal_is_ignored(int number);
bool ending_signal_waits(void); /* a blocked one that asks this process to end */
_Noreturn void end_by_signal(int number);

/* Interrupted calls go on after the handler. Only that of a memory fault runs on the spare stack:
 * AddressSanitizer allocates when a handler ends the process from there, and may deadlock. */
void handle_signal(int number, void (*handler)(int));
void handle_signal_with_origin(int number, void (*handler)(int, siginfo_t *, void *));

/* Whether it is a terminal that obeys escape sequences. */
bool terminal_is_capable(int descriptor);

bool terminal_has_colour(int descriptor); /* and NO_COLOR is not set */

/* Tells a pipe or socket pair of dal's own from the descriptors that it was given. */
void mark_as_private(const int ends[2]);

/* Large polynomials come and go quickly: freed memory is kept for them, within a bound. */
void keep_freed_memory(void);

/* A standard descriptor that is closed still fails, but no other file can take its number. */
void occupy_standard_descriptors(void);
