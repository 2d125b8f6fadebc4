/* Lines of UTF-8 from a file, a string or a prompt. Any line end will do, and so will UTF-16 with
 * a byte order mark. No more is read than the line needs, so that dal can be a coprocess;
 * but a file from `save` is read to its end mark before its first line is given out. */
#pragma once

#include "base/text.h"

typedef struct input {
    const char *name;
    bool is_file;         /* the name is a path, to which `load` is relative */
    bool interactive;     /* errors do not end it */
    bool is_prompt;       /* but an error ends this input, and the prompt starts another */
    bool is_save;         /* the last line read is part of a file from `save` */
    bool has_end_mark;    /* that save is of a later format than 1 */
    bool is_script;       /* a statement outside any save has come, so no save can begin */
    unsigned long opened; /* the time of the workspace when that save began */

    /* Appends more bytes to the buffer, or returns false at the end. `continued` tells that a
     * statement is under way. */
    bool (*fill)(struct input *in, bool continued);
    int descriptor;

    text buffer;
    size_t position;
    long line; /* the number of lines read */
    bool after_return, ended;
    bool mid_statement; /* a part of one has come; the parser clears it */
    const char *fault;  /* why reading ended early, or NULL */
} input;

#define local_input SCOPED(input_close) input

/* A file that cannot be opened has a fault and no lines. */
input input_from_file(const char *path);
input input_from_standard_input(void);
input input_from_string(const char *name, const char *string);
void input_close(input *in);

/* Reads all bytes into the buffer as they are, but stops once there are more than `most`. */
void input_read_bytes(input *in, size_t most);

/* Appends the next line and a newline; returns false if there is none. */
bool input_read_line(input *in, text *out, bool continued);
