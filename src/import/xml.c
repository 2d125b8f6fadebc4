#include "import/xml.h"

#include <string.h>

#include <libxml/parser.h>

static const char SPACES[] = " \t\r\n";

/* libxml2 made the error const in version 2.12. */
#if LIBXML_VERSION >= 21200
typedef const xmlError xml_error;
#else
typedef xmlError xml_error;
#endif

static void on_error(void *context, xml_error *error)
{
    const char *message = error->message ? error->message : "";

    if (error->level == XML_ERR_FATAL)
        import_fail(context, error->line, "this is not well-formed XML: %.*s",
                    (int)strcspn(message, "\n"), message);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    xmlParserCtxt *parser = context;

    (void)name;
    (void)public_id;
    (void)system_id;
    import_fail(parser->_private, parser->input->line,
                "this is no SBML, which has no DOCTYPE\ndal reads no DTD and expands no entity");
    xmlStopParser(parser);
}

xmlDoc *xml_read(imported_model *m, const text *bytes)
{
    xmlParserCtxt *parser = xmlNewParserCtxt();
    xmlDoc *document = NULL;

    if (parser && bytes->length) {
        parser->_private = m;
        parser->sax->internalSubset = on_doctype;
        xmlSetStructuredErrorFunc(m, on_error);
        document = xmlCtxtReadMemory(parser, bytes->bytes, (int)bytes->length, NULL, NULL,
                                     XML_PARSE_NONET | XML_PARSE_BIG_LINES);
        xmlSetStructuredErrorFunc(NULL, NULL);
    }
    xmlFreeParserCtxt(parser);
    if (!document)
        import_fail(m, 1, bytes->length ? "this cannot be read as XML" : "the file is empty");
    if (!import_failed(m))
        return document;
    xmlFreeDoc(document);
    return NULL;
}

const char *xml_namespace(const xmlNode *n)
{
    return n->ns && n->ns->href ? (const char *)n->ns->href : "";
}

bool xml_is(const xmlNode *n, const char *name)
{
    return n && strcmp(xml_name(n), name) == 0;
}

long xml_line(const xmlNode *n)
{
    return xmlGetLineNo(n);
}

const xmlNode *xml_first(const xmlNode *n)
{
    return xmlFirstElementChild((xmlNode *)n);
}

const xmlNode *xml_next(const xmlNode *n)
{
    return xmlNextElementSibling((xmlNode *)n);
}

const xmlNode *xml_child(const xmlNode *n, const char *name)
{
    const xmlNode *child = xml_first(n);

    while (child && !xml_is(child, name))
        child = xml_next(child);
    return child;
}

/* Without entities, a value is one text. */
const char *xml_attribute(const xmlNode *n, const char *name)
{
    const xmlAttr *found = xmlHasNsProp(n, (const xmlChar *)name, NULL);

    return !found ? NULL : found->children ? (const char *)found->children->content : "";
}

const xmlNode *xml_text(text *out, const xmlNode *first)
{
    local_text all = {0};

    for (; first && first->type != XML_ELEMENT_NODE; first = first->next)
        if (first->type == XML_TEXT_NODE || first->type == XML_CDATA_SECTION_NODE)
            text_add(&all, (const char *)first->content);

    const char *start = text_string(&all) + strspn(text_string(&all), SPACES);
    size_t length = strlen(start);

    while (length && strchr(SPACES, start[length - 1]))
        length--;
    text_add_bytes(out, start, length);
    return first;
}
