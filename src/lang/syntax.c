/* The actions of the parser. After an error they still return a node, and parsing stops at the next
 * token. */
#include "lang/syntax.h"

#include <string.h>

#include "algebra/function/table.h"
#include "base/table.h"
#include "lang/limits.h"
#include "lang/unicode.h"

void syntax_error(parser *p, span place, const char *format, ...)
{
    va_list arguments;
    local_text message = {0};

    if (p->outcome)
        return;
    p->outcome = STATUS_SYNTAX;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    p->fault = syntax_node(p, NODE_FAULT, place, NULL);
    p->fault->text = memcpy(source_allocate(p->source, message.length + 1), text_string(&message),
                            message.length);
}

void syntax_too_deep(parser *p, span place)
{
    if (p->outcome)
        return;
    syntax_error(p, place, "nested too deeply: the limit is %d brackets, or %d operators",
                 MAX_BRACKETS, MAX_SYNTAX_DEPTH);
    p->outcome = STATUS_LIMIT;
}

static const char *text_at(const parser *p, span place)
{
    return p->source->text.bytes + place.start;
}

static const char *quoted(parser *p, const node *n)
{
    return source_excerpt(p->source, n->place);
}

static const char *hint_for_character(uint32_t code)
{
    switch (code) {
    case '!':
        return "an inequation is written a != b, and a negation with not";
    case '&':
    case '|':
        return "write and, or";
    case '?':
        return "write help NAME";
    case 0x201C:
    case 0x201D:
        return "a string stands between plain quotes: \"text\"";
    case 0x1B:
        return "this starts a terminal's colour code; copy the plain text";
    case '\\':
        return "dal reads plain text, not RTF or LaTeX; to continue a line, end it with an "
               "operator";
    case 0x85:
    case 0x2028:
    case 0x2029:
        return "this is a word processor's line break; save the script as plain text";
    case '`':
    case 0xB4:
    case 0x2B9:
    case 0x2BC:
    case 0x2D9:
    case 0x2018:
        return "a derivative is written y'";
    case 0x2202:
    case 0x207D:
        return "a derivative is written diff(u, x) or diff(u, x, 4)";
    default:
        return unicode_is_invisible(code) ? "delete it" : "";
    }
}

/* The whole of a word such as _1_DG, from its leading underscores. */
static const char *underscored_word(parser *p, span place)
{
    place.end = place.start + strspn(text_at(p, place), "_0123456789");
    place.end += utf8_name_length(p->source->text.bytes + place.end, false);
    return source_excerpt(p->source, place);
}

void syntax_bad_character(parser *p, span place)
{
    const char *at = text_at(p, place);
    uint32_t code = 0;
    size_t length = utf8_decode(&code, at);

    if (!length)
        syntax_error(p, place,
                     "the byte 0x%02X is not UTF-8; the text may be in Latin-1 or Windows-1252\n"
                     "save it as UTF-8",
                     (unsigned char)*at);
    else if (code == '"')
        syntax_error(p, place, "this string does not end on its line");
    else if (code == '_')
        syntax_error(p, place, "a name needs a letter after its leading underscores\nwrite a%s",
                     underscored_word(p, place));
    else if (unicode_is_invisible(code))
        syntax_error(p, place, "unexpected invisible character U+%04X\n%s", code,
                     hint_for_character(code));
    else
        syntax_error(p, place, "unexpected character '%.*s' (U+%04X)\n%s", (int)length, at, code,
                     hint_for_character(code));
}

node *syntax_node(parser *p, node_kind kind, span place, node *children)
{
    node *n = source_allocate(p->source, sizeof *n);

    *n = (node){.kind = kind, .place = place, .first = children};
    for (const node *child = children; child; child = child->next)
        if (n->depth <= child->depth)
            n->depth = child->depth + 1;
    if (n->depth > MAX_SYNTAX_DEPTH)
        syntax_too_deep(p, place);
    return n;
}

node *syntax_pair(parser *p, node_kind kind, span place, node *first, node *rest)
{
    first->next = rest;
    return syntax_node(p, kind, place, first);
}

node *syntax_chain(parser *p, node_kind kind, span place, sequence operands)
{
    return operands.first->next ? syntax_node(p, kind, place, operands.first) : operands.first;
}

sequence sequence_of(node *n)
{
    return (sequence){n, n};
}

sequence sequence_add(sequence s, node_operator joint, node *n)
{
    if (!n || !s.first)
        return n ? sequence_of(n) : s;
    n->joint = joint;
    s.last->next = n;
    return (sequence){s.first, n};
}

/* A leaf whose text, which starts as that of its place, the caller may shorten. */
static char *leaf(node **out, parser *p, node_kind kind, span place)
{
    size_t length = place.end - place.start;
    char *copy = memcpy(source_allocate(p->source, length + 1), text_at(p, place), length);

    *out = syntax_node(p, kind, place, NULL);
    (*out)->text = copy;
    return copy;
}

node *syntax_name(parser *p, span place)
{
    node *n;
    char *name = leaf(&n, p, NODE_NAME, place);
    local_text derivative = {0};

    if (name[1] && !p->input->is_save && utf8_spell_dotted(&derivative, name))
        syntax_error(p, place, "a dotted letter is not a name\nfor the derivative, write %s",
                     text_string(&derivative));
    return n;
}

node *syntax_number(parser *p, span place)
{
    node *n;
    char *sign = strchr(leaf(&n, p, NODE_NUMBER, place), '\xE2');

    if (sign) { /* the three bytes of a Unicode minus, in the exponent */
        *sign = '-';
        memmove(sign + 1, sign + 3, strlen(sign + 3) + 1);
    }
    return n;
}

node *syntax_string(parser *p, span place)
{
    static const char escapes[] = "ntr\"\\", meanings[] = "\n\t\r\"\\";
    node *n;
    char *out = leaf(&n, p, NODE_STRING, place);

    for (uint32_t at = place.start + 1; at + 1 < place.end && !p->outcome;) {
        const char *in = p->source->text.bytes + at, *escape = strchr(escapes, in[1]);
        size_t length = *in == '\\' ? 2 : utf8_decode(NULL, in);

        if (!length)
            syntax_bad_character(p, (span){at, at + 1});
        else if (*in != '\\')
            out = (char *)memcpy(out, in, length) + length;
        else if (escape)
            *out++ = meanings[escape - escapes];
        else
            syntax_error(p, (span){at, at + 2}, "unknown escape\nfor a backslash, write \\\\");
        at += length;
    }
    *out = '\0';
    return n;
}

node *syntax_superscript(parser *p, span place)
{
    node *n;
    char *out = leaf(&n, p, NODE_NUMBER, place);
    bool negative = false;

    for (const char *in = out; *in;) {
        uint32_t code = 0;

        in += utf8_decode(&code, in);
        if (code == 0x207B)
            negative = true;
        else
            *out++ = (char)unicode_plain(code);
    }
    *out = '\0';
    return negative ? syntax_node(p, NODE_NEGATION, place, n) : n;
}

node *syntax_primes(parser *p, span place, node *base, span primes)
{
    node *n = syntax_node(p, NODE_PRIME, place, base);

    while (primes.start < primes.end) {
        uint32_t code = 0;

        primes.start += utf8_decode(&code, text_at(p, primes));
        n->count += code == 0x2034 ? 3 : code == 0x2033 ? 2 : 1;
    }
    return n;
}

static node *without_signs(node *n)
{
    while (n->kind == NODE_NEGATION)
        n = n->first;
    return n;
}

/* Refuses 1/2y and x^2y, where `left` comes before the operator. */
static void refuse_scaled(parser *p, const node *left, char joint, node *right)
{
    const node *scaled = without_signs(right);

    if (scaled->kind != NODE_SCALED)
        return;

    const char *number =
        source_excerpt(p->source, (span){right->place.start, scaled->first->place.end});
    const char *factor = quoted(p, scaled->first->next);
    function_kind kind;

    if (joint == '^' && left->kind == NODE_NAME && scaled == right && *factor == '(' &&
        function_kind_named(&kind, left->text)) {
        syntax_error(p, right->place,
                     "the exponent of a function comes after its argument\nwrite %s%s^%s",
                     left->text, factor, number);
        return;
    }
    syntax_error(p, right->place, "%s%c%s can be read in two ways\nwrite %s%c%s*%s or %s%c(%s*%s)",
                 quoted(p, left), joint, quoted(p, right), quoted(p, left), joint, number, factor,
                 quoted(p, left), joint, number, factor);
}

node *syntax_power(parser *p, span place, node *base, node *exponent)
{
    refuse_scaled(p, base, '^', exponent);
    if (exponent->kind == NODE_PRIME && exponent->first->kind == NODE_NUMBER)
        syntax_error(p, exponent->place,
                     "the primes fall on the exponent\nput the power in brackets, or the primes "
                     "before it");
    return syntax_pair(p, NODE_POWER, place, base, exponent);
}

static bool is_differential(const node *n)
{
    return n->kind == NODE_NAME && n->text[0] == 'd' && n->text[1];
}

sequence syntax_divide(parser *p, sequence factors, node *divisor)
{
    node *top = without_signs(factors.last);

    refuse_scaled(p, factors.last, '/', divisor);
    if (top->kind == NODE_SCALED)
        top = top->first->next;
    if (factors.last->joint == OP_DIVIDE || !is_differential(top) || !is_differential(divisor))
        return sequence_add(factors, OP_DIVIDE, divisor);

    /* Binding dy/dx tightly changes no value if it turns out to be a division. */
    node *name = syntax_name(p, top->place);

    name->next = divisor;
    divisor->joint = OP_DIVIDE;
    top->kind = NODE_LEIBNIZ;
    top->first = name;
    top->place.end = factors.last->place.end = divisor->place.end;
    return factors;
}

node *syntax_call(parser *p, span place, node *head, node *arguments)
{
    const node *stem = head;
    span brackets = {head->place.end, place.end};

    while (stem->kind == NODE_PRIME || stem->kind == NODE_INDEX)
        stem = stem->first;
    while (*text_at(p, brackets) != '(')
        brackets.start++;
    if (stem->kind == NODE_FIELD || (stem->kind != NODE_NAME && node_count(arguments) != 1) ||
        (stem->kind == NODE_CALL && stem->first->kind == NODE_NAME && *stem->first->text == 'D'))
        syntax_error(p, brackets,
                     "only a name can be called\n"
                     "a derivative is written diff(y, t); for a product, write *");
    else if (stem->kind != NODE_NAME)
        syntax_error(p, brackets, "an operator is missing before '('\nfor a product, write %s*%s",
                     quoted(p, head), source_excerpt(p->source, brackets));
    return syntax_pair(p, NODE_CALL, place, head, arguments);
}

static bool same_name(const void *a, const void *b)
{
    return strcmp(a, b) == 0;
}

static void check_unseen(parser *p, table *seen, const node *name)
{
    if (table_find(seen, hash_string(name->text), same_name, name->text))
        syntax_error(p, name->place, "%s is named twice", name->text);
    else
        table_add(seen, hash_string(name->text), (char *)name->text);
}

static void check_parameters(parser *p, const node *first)
{
    table seen = {0};

    for (const node *n = first; n && !p->outcome; n = n->next) {
        if (n->kind != NODE_NAME)
            syntax_error(p, n->place, "the arguments of a new function must be names");
        else
            check_unseen(p, &seen, n);
    }
    table_clear(&seen);
}

node *syntax_assignment(parser *p, span place, node *target, node *body)
{
    bool defines = target->kind == NODE_CALL && target->first->kind == NODE_NAME;

    if (defines)
        check_parameters(p, target->first->next);
    else if (target->kind == NODE_INDEX || target->kind == NODE_FIELD)
        syntax_error(p, target->place, "cannot assign to a part of a value, or to a derivative");
    else if (target->kind != NODE_NAME)
        syntax_error(p, target->place, "only a name can be assigned to\nfor an equation, write =");
    return syntax_pair(p, defines ? NODE_DEFINITION : NODE_ASSIGNMENT, place, target, body);
}

static void check_function(parser *p, const node *item)
{
    if (item->kind == NODE_CALL && item->first->kind == NODE_NAME && item->first->next)
        check_parameters(p, item->first->next);
    else
        syntax_error(p, item->place, "a function is declared with its arguments, as in g(x)");
}

/* Only plain names can be told to repeat before they are evaluated. */
static void check_names(parser *p, const node *first, bool may_be_numbered)
{
    table seen = {0};

    for (const node *n = first; n && !p->outcome; n = n->next) {
        if (n->kind == NODE_NAME)
            check_unseen(p, &seen, n);
        else if (n->kind != NODE_INDEX || n->first->kind != NODE_NAME)
            syntax_error(p, n->place, "expected a name");
        else if (!may_be_numbered)
            syntax_error(p, n->place, "expected a name; a derivation cannot be numbered");
    }
    table_clear(&seen);
}

node *syntax_declaration(parser *p, span place, node *kind, node *items)
{
    bool functions = strcmp(kind->text, "function") == 0;
    bool names = strcmp(kind->text, "derivations") == 0 || strcmp(kind->text, "parameters") == 0 ||
                 strcmp(kind->text, "constants") == 0 || strcmp(kind->text, "coordinates") == 0;
    bool ranks = strcmp(kind->text, "ranking") == 0 || strcmp(kind->text, "guessed") == 0;

    if (!functions && !names && !ranks)
        syntax_error(p, kind->place,
                     "cannot declare '%s'\nwrite declare derivations, ranking (for the unknowns), "
                     "parameters, constants or function",
                     kind->text);
    if (!items && (!p->current.kind || p->current.kind == ';'))
        syntax_error(p, kind->place, "nothing is declared after '%s'", kind->text);
    for (const node *item = items; functions && item; item = item->next)
        check_function(p, item);
    if (names)
        check_names(p, items,
                    strcmp(kind->text, "derivations") != 0 &&
                        strcmp(kind->text, "coordinates") != 0);
    return syntax_pair(p, NODE_DECLARATION, place, kind, items);
}
