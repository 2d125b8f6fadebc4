/* A workspace, and the running of statements in it. */
#pragma once

#include "lang/collect.h"
#include "lang/parse.h"
#include "lang/suggest.h"
#include "lang/workspace.h"

struct evaluator;

/* What the language needs from the layers above it. A function that fails reports why. */
typedef struct {
    bool (*is_command)(const char *name);
    bool (*needs_structure)(const char *name); /* the command has no use for one expression */
    value *(*call)(struct evaluator *e, const node *call);
    bool (*print)(struct evaluator *e, const node *at, const value *result);
    bool (*help)(struct evaluator *e, const node *topic); /* topic may be NULL */
    void (*suggest)(suggestion *s);                       /* among the commands */
    /* If the error at the node comes from another system's syntax, appends dal's spelling. */
    bool (*translate)(text *out, const struct evaluator *e, const node *at);
} session_host;

typedef struct session {
    const session_host *host;
    const struct print_style *style;
    int (*columns)(void); /* the present width of the output; may be NULL */
    bool quiet, keep_going;
    bool no_proof; /* a call that does not give the option `proof` may rest on chance */

    /* If not NULL, each statement (each of a loaded file too) is run by watch(e, run), which may
     * limit or isolate it. run does the statement whole or not at all, and prints its result. */
    status (*watch)(struct evaluator *e, status (*run)(struct evaluator *e));
    reading_watch watch_reading;

    workspace workspace;
    symbol_list guessed;     /* names that this statement has made unknowns */
    const input *input;      /* that is being run */
    collection statements;   /* of that input, or of all that no statement has loaded */
    size_t collected_visits; /* what the last collection cost */
    int depth, load_depth;
    const node *latest; /* the statement begun last; only compared */
    status failure;     /* of the statement, once it has reported an error */
    bool finished;      /* by quit, or because results cannot be written */
} session;

void session_init(session *s, const session_host *host, const struct print_style *style);
void session_clear(session *s);

/* Runs the input to its end, or to its first error unless it is interactive or the session keeps
 * going. Returns the status of the first error. The caller reports a fault of the input. */
status session_run(session *s, input *in);
