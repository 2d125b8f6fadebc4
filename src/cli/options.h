/* The command line. */
#pragma once

#include "lang/diagnostic.h"
#include "print/printer.h"

#define DAL_VERSION "0.1.0"

/* A file, or the statements of -e. */
typedef struct {
    const char *text;
    bool is_file;
    bool is_model;           /* the file is SBML, by its name */
    const char *observables; /* the table that follows a model; or NULL */
} script_source;

typedef struct {
    struct {
        script_source *items;
        size_t length, capacity;
    } sources;
    bool interactive, quiet, verbose, keep_going, no_proof;
    bool help, version;
    const print_style *style;
    double timeout; /* seconds, or 0 */
    size_t memory;  /* bytes, or 0 */
    int threads;
} options;

/* Reports a mistake and returns false. The caller frees out->jobs.items either way. */
bool options_read(options *out, int count, char **words);

/* For --help and the manual page; ends with {0}. */
typedef struct {
    const char *spelling, *meaning;
} option_help;

extern const option_help option_helps[];

void options_usage(text *out);
