/* Changes to an XML document that leave it well-formed, which changes of bytes seldom do. */
#pragma once

#include <stddef.h>

#include "base/random.h"

/* Removes an element, or puts a copy of another one before it or in its place. Returns the new
 * length, or 0 if nothing was changed. */
size_t move_element(random_source *draw, char *xml, size_t length, size_t room);
