/* Unicode spells some letters in several ways that look the same, and keyboards and systems differ
 * in which they write. A name must not depend on that, so the names of a line are respelled before
 * it is scanned. A function's text, which `save` copies, then holds the very names that it means.
 * Strings and comments stay as they are. */
#pragma once

#include "base/text.h"

/* Puts the names from `start` on into the normal form NFC, with μ for the micro sign. */
void lookalikes_normalize(text *lines, size_t start);

/* Spells the names from `start` on as the release that wrote a saved file understood them. Format 1
 * composed only some letters with their accents, so names that NFC would merge may stay distinct. A
 * name in normal form is not changed. */
void lookalikes_restore(text *lines, size_t start);

/* Normalizes the names of a whole saved file, from `start` on, so that they can be typed. If that
 * would change what the file means, it changes nothing and returns a name that is to blame, which
 * the caller frees; else NULL. */
char *lookalikes_normalize_save(text *lines, size_t start);
