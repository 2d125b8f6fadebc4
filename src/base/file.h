/* Files that are replaced whole or not at all. */
#ifndef DAL_BASE_FILE_H
#define DAL_BASE_FILE_H

#include "base/text.h"

/* Keeps the permissions of an old file, and follows symbolic links. A device or pipe is just
 * written to. Returns 0, or the number of the error. */
int file_replace(const char *path, const text *contents);

/* Counts the times that a file was opened, read or replaced. While it stands still, running the
 * same statements again does the same. */
extern unsigned long file_contacts;

#endif
