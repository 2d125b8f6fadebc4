/* What the names mean. Changes are tentative until they are committed, so that a statement that
 * fails leaves nothing behind. */
#pragma once

#include "base/table.h"
#include "lang/ast.h"
#include "lang/value.h"

/* At most one of symbol, value and definition is set. */
typedef struct {
    const symbol *symbol;
    value *value;
    const node *definition; /* of a function, in its source */
    source *source;
    unsigned long time; /* of the workspace, when the name was given this meaning */
} meaning;

typedef struct {
    char *name;
    meaning meaning;
    const variable *variable; /* of the symbol */
    size_t numbered;          /* how many symbols such as c[1] have this name for their stem */
} binding;

typedef struct {
    const ranking *ranking; /* in which expressions are built; it holds the derivations */
    bool ranking_declared;  /* if not, the unknowns that it leaves out are its highest block */
} ranking_state;

typedef struct {
    binding *binding;
    meaning before;
} change;

typedef struct {
    table index;
    struct {
        binding **items;
        size_t length, capacity;
    } bindings;         /* in the order of first use; some mean nothing */
    size_t emptied;     /* how often one lost its meaning since those were last removed */
    unsigned long time; /* counts the meanings given */
    ranking_state now, committed;
    const ranking *completed; /* workspace_ranking, or NULL if it is out of date */
    value *last;              /* % */
    struct {
        change *items;
        size_t length, capacity;
    } changes;
    table variables; /* a cache of their values, in the current ranking */
} workspace;

void workspace_init(workspace *w);
void workspace_clear(workspace *w);

void workspace_commit(workspace *w);
void workspace_undo(workspace *w);

/* Forgets all; t is the derivation again. */
void workspace_reset(workspace *w);

/* NULL if the name means nothing. */
const binding *workspace_find(const workspace *w, const char *name);

/* The symbol of that name, or NULL. */
const symbol *workspace_symbol(const workspace *w, const char *name);
bool workspace_is_derivation(const workspace *w, const char *name);

/* Whether a numbered symbol with that stem is declared. */
bool workspace_is_stem(const workspace *w, const char *name);

/* Takes over the references in m. */
void workspace_bind(workspace *w, const char *name, meaning m);
void workspace_declare(workspace *w, const symbol *s);

/* Declares it, and makes it the last derivation of the ranking, which must have no matrix. */
void workspace_add_coordinate(workspace *w, const symbol *s);

void workspace_set_ranking(workspace *w, const ranking *r, bool declared);

/* The current ranking, as commands take it. */
const ranking *workspace_ranking(workspace *w);

/* The current ranking, with the unknowns that it leaves out as a block on top. */
const ranking *workspace_full_ranking(const workspace *w);

value *workspace_variable(workspace *w, const variable *v);
void workspace_forget_variables(workspace *w);

bool value_uses(const value *v, const symbol *s);

/* Whether the names in v still have the meanings with which v was made. */
bool workspace_declares_all(const workspace *w, const value *v);

/* The name of a stored value or declared function that uses s, or NULL. */
const char *workspace_user(const workspace *w, const symbol *s);

/* If the name is a stem, an underscore and one-letter derivations, appends those, and returns the
 * stem, which the caller frees; else NULL. */
char *workspace_split_derivative(symbol_list *derivations, const workspace *w, const char *name);

/* The unknown of which the name spells a derivative, or NULL. */
const symbol *workspace_derivative_stem(const workspace *w, const char *name);

/* What s is, for a message: "a parameter". */
const char *symbol_noun(const symbol *s);
