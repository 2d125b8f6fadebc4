/* The names that Maple protects, or gives a meaning as it starts. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Whether the first `length` bytes of the name are one. */
bool maple_has_taken(const char *name, size_t length);
