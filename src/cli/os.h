/* Calls to the operating system, about this process and its terminal. The functions up to
 * os_on_signal may be called in a signal handler. */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

double os_seconds(void);

/* The peak, on a system that does not tell the present size. */
size_t os_resident_bytes(void);

/* 80 if it is not known. */
int os_terminal_width(int descriptor);

/* Writes without a buffer or a lock, and ignores failure. */
void os_write(int descriptor, const char *string);

/* Whether a short write would not block; waits up to that many seconds. */
bool os_can_write(int descriptor, double seconds);

bool os_ignores_signal(int number);
bool os_end_is_pending(void); /* whether a blocked signal asks this process to end */
_Noreturn void os_end_by_signal(int number);

/* Interrupted system calls restart after the handler. Only the handler of a memory fault runs on
 * the alternate stack: AddressSanitizer allocates when a handler exits from there, and may
 * deadlock. */
void os_on_signal(int number, void (*handler)(int));
void os_on_signal_info(int number, void (*handler)(int, siginfo_t *, void *));

/* Whether it is a terminal that obeys escape sequences. */
bool os_is_ansi_terminal(int descriptor);

bool os_has_colour(int descriptor); /* and NO_COLOR is not set */

/* Sets FD_CLOEXEC on dal's own pipe or socket pair, which also distinguishes it from inherited
 * descriptors. */
void os_close_on_exec(const int ends[2]);

/* Large polynomials are made and freed quickly, so malloc is told to keep some freed memory. */
void os_keep_freed_memory(void);

/* If a standard descriptor is closed, takes its number so that no other file can. Using it still
 * fails. */
void os_reserve_descriptors(void);
