/* Files that are replaced whole or not at all. */
#pragma once

#include "base/text.h"

/* Keeps the permissions of an old file, and follows symbolic links, also to a file that is not
 * there yet. A device or pipe is just written to. So is a descriptor, if the path names it, as
 * /dev/fd/3 does, or names the file that takes standard output or standard error.
 * Returns 0, or the number of the error. */
int file_replace(const char *path, const text *contents);

/* Removes the draft of a file_replace under way. A handler of SIGINT, SIGUSR1 or SIGALRM that ends
 * the process must call it; other signals wait. */
void file_abandon(void);

/* Appends the path, with the home directory for the ~ of a leading ~/. */
void file_expand_home(text *out, const char *path);

/* Counts the times that a file was opened, read or replaced. While it stands still, running the
 * same statements again does the same. */
extern unsigned long file_contacts;
