/* The first and last lines of a file from `save`, which show whether it was cut short. Both are
 * comments. Format 1 has only the first. */
#pragma once

#include "lang/input.h"

#define SAVE_HEADING "# dal save "
#define SAVE_MARK SAVE_HEADING "2"
#define SAVE_END_MARK "# end of dal save"

/* Whether the line is the end mark, but for spaces around it. */
bool save_is_end_mark(const char *line, size_t length);

/* Takes note of the line just read, which `ended` with a line end or not. At the first line of a
 * save it reads ahead to the end mark, and gives the input a fault if there is none. */
void save_follow_marks(input *in, const char *line, size_t length, bool ended);
