/* Unicode spells some letters in two ways that look the same, and keyboards and systems differ in
 * which they write. A name must not depend on that. */
#ifndef DAL_LANG_LOOKALIKES_H
#define DAL_LANG_LOOKALIKES_H

/* Joins a letter and its accent where one character has both, and turns the signs of units into
 * their letters. The name gets no longer. */
void unify_lookalikes(char *name);

#endif
