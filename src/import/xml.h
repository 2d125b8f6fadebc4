/* What dal asks of libxml2. Private to import/. */
#pragma once

#include <libxml/tree.h>

#include "import/reading.h"

/* NULL after a fault. A document with a DOCTYPE is refused, so no entity is ever defined and
 * nothing outside the bytes is read. The caller frees it with xmlFreeDoc. */
xmlDoc *xml_read(imported_model *m, const text *bytes);

static inline const char *xml_name(const xmlNode *n)
{
    return (const char *)n->name;
}

const char *xml_namespace(const xmlNode *n);     /* "" if it has none */
bool xml_is(const xmlNode *n, const char *name); /* n may be NULL */
long xml_line(const xmlNode *n);

/* The first element inside n, which may be NULL, and the one after n; or NULL. */
const xmlNode *xml_first(const xmlNode *n);
const xmlNode *xml_next(const xmlNode *n);

const xmlNode *xml_child(const xmlNode *n, const char *name); /* the first such; n may be NULL */

/* One that has no namespace; else NULL. */
const char *xml_attribute(const xmlNode *n, const char *name);

/* Appends the text from this node up to the next element, without the spaces around it, and returns
 * that element or NULL. */
const xmlNode *xml_text(text *out, const xmlNode *first);
