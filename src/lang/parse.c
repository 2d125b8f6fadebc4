/* Between the scanner and the parser: where a statement ends, and what went wrong in it. */
#include "lang/parse.h"

#include <string.h>

#include "algebra/function/table.h"
#include "lang/limits.h"
#include "lang/lookalikes.h"
#include "lang/suggest.h"
#include "lang/syntax.h"
#include "parser.h"

enum {
    WATCHED_TOKENS = 4096 /* between checks of the limits and of Ctrl-C */
};

static bool is_one_of(int kind, const char *characters)
{
    return kind > 0 && kind < 128 && strchr(characters, kind);
}

static bool is_operator(int kind)
{
    return is_one_of(kind, "+-*/^=<>") || (kind >= ASSIGN && kind <= RANGE) || kind == AND ||
           kind == OR;
}

static bool is_keyword(int kind)
{
    return kind >= DECLARE && kind <= RESERVED;
}

static bool ends_operand(int kind)
{
    return is_one_of(kind, ")]%") || kind == NAME || kind == NUMBER || kind == PRIMES ||
           kind == SUPERSCRIPT;
}

static const char *spelling(parser *p, token t)
{
    return source_excerpt(p->source, t.place);
}

static bool statement_goes_on(const parser *p)
{
    int last = p->current.kind;

    return p->brackets.length || is_operator(last) || last == ',' || last == NOT || last == IF ||
           last == THEN || last == ELSE;
}

/* Normalizes the names of a save. All of it is read first, since two of its names might merge. */
static void prepare_save(parser *p)
{
    input *in = p->input;

    while (!in->ended)
        in->ended = !in->fill(in, true);

    LOCAL char *name = lookalikes_normalize_save(&in->buffer, in->position);

    if (name)
        diagnose(
            SEVERITY_WARNING, p->source, (span){0},
            "the names of this file keep their encodings, since its meaning depends on that of "
            "%s\nwhat you type is in the normal form NFC; to reach a name in another, rename "
            "it in the file",
            name);
}

static bool open_line(parser *p, bool continued)
{
    input *in = p->input;
    size_t start = p->source->text.length;
    bool was_save = in->is_save;

    p->line_open = p->line_fresh = input_read_line(in, &p->source->text, continued);
    if (!p->line_open)
        return false;
    if (in->is_save && !was_save && in->is_file)
        prepare_save(p);
    (in->is_save ? lookalikes_restore : lookalikes_normalize)(&p->source->text, start);
    scanner_start_line(p, start);
    return true;
}

static void count_brackets(parser *p, token t)
{
    if (is_one_of(t.kind, "([{"))
        PUSH(&p->brackets, t);
    else if (is_one_of(t.kind, ")]}") && p->brackets.length)
        p->brackets.length--;
    if (p->brackets.length > (p->input->is_save ? MAX_SAVED_BRACKETS : MAX_BRACKETS))
        syntax_too_deep(p, t.place);
}

static token next_token(parser *p)
{
    p->line_fresh = false;
    while (p->line_open) {
        int kind = scanner_next(p);

        if (kind)
            return (token){kind, p->scanned};
        p->line_open = statement_goes_on(p) && open_line(p, true);
    }
    return (token){0, {p->current.place.end, p->current.place.end}};
}

static void advance(parser *p, token t)
{
    p->previous = p->current;
    p->current = t;
}

static void ask_watch(parser *p, span place)
{
    local_text message = {0};
    status outcome = p->watch(&message, p->tokens == WATCHED_TOKENS);

    if (!outcome)
        return;
    syntax_error(p, place, "%s", message.bytes);
    p->outcome = outcome;
    p->stopped = true;
}

int yylex(YYSTYPE *semantic, span *place, parser *p)
{
    /* The last token has been accepted by now, so an error never sees a wrong bracket closed. */
    count_brackets(p, p->current);

    token t = p->held.kind ? p->held : next_token(p);

    (void)semantic;
    p->held.kind = 0;
    if (p->current.kind == NUMBER && p->current.place.end == t.place.start &&
        (t.kind == NAME || t.kind == '(')) {
        p->held = t;
        t.kind = TOUCH;
    }
    if (p->current.kind == HELP && is_keyword(t.kind))
        t.kind = NAME;
    if (!p->current.kind && t.place.start > 0 && is_operator(t.kind))
        syntax_error(p, t.place,
                     "an indented line starts with '%s', but the line before it is complete\n"
                     "to continue a line, end it with the operator or put the whole in brackets",
                     spelling(p, t));
    /* Reported at once, or the part of the statement before it might be blamed. */
    if (t.kind == BAD_CHARACTER && !p->input->fault)
        syntax_bad_character(p, t.place);
    if (++p->tokens % WATCHED_TOKENS == 0 && p->watch && !p->outcome)
        ask_watch(p, t.place);
    advance(p, t);
    *place = t.place;
    return p->outcome ? BAD_CHARACTER : t.kind;
}

static bool only_outside_brackets(int kind)
{
    return kind == ASSIGN || kind == ';' || (kind >= DECLARE && kind <= QUIT);
}

/* Whether the token shows that a bracket of an earlier line was left open by mistake. */
static bool starts_anew(const parser *p)
{
    size_t start = p->current.place.start;

    const char *bytes = p->source->text.bytes;

    if (!p->brackets.length || !p->current.kind)
        return false;
    if (bytes[start - 1] == '\n' && !is_one_of(p->current.kind, ")]}"))
        return true;

    size_t open = p->brackets.items[p->brackets.length - 1].place.start;

    return only_outside_brackets(p->current.kind) && memchr(bytes + open, '\n', start - open);
}

static void report_open_bracket(parser *p)
{
    token open = p->brackets.items[p->brackets.length - 1];

    if (!p->current.kind)
        syntax_error(p, open.place, "this '%c' is never closed", open.kind);
    else
        syntax_error(p, p->current.place, "unexpected '%s'\nthe '%c' of line %ld is still open",
                     spelling(p, p->current), open.kind,
                     source_position(p->source, open.place.start).line);
}

static const char *hint_for(const parser *p)
{
    int kind = p->current.kind, before = p->previous.kind;

    if (before == '.' && is_one_of(kind, "*/^"))
        return "write the operator without the dot";
    if (p->brackets.length && p->brackets.items[p->brackets.length - 1].kind == '{')
        return "a record is written {name: value}, and a list [a, b]; an exponent goes in ( )";
    if (kind == ASSIGN && p->brackets.length)
        return "an equation or an option is written with =";
    if (kind == ':')
        return "an assignment is written name := value, and a statement ends with ; or the line";
    if (kind == ',' && before != ',')
        return "a list is written [a, b]";
    if ((kind == '=' || kind == SAME || kind == UNEQUAL) && ends_operand(before))
        return "a relation has two sides; write several in a list, or put one in brackets";
    if (kind == PRIMES && before == SUPERSCRIPT)
        return "put the power in brackets, or the primes before it";
    return "";
}

static bool misspells_declare(parser *p, token t)
{
    suggestion near = {.typed = spelling(p, t)};

    suggest_among(&near, "declare");
    return t.kind == NAME && near.line[0];
}

static void report_missing_operator(parser *p)
{
    const char *left = spelling(p, p->previous), *right = spelling(p, p->current);
    local_text hint = {0};
    function_kind kind;

    if (p->previous.kind == '%')
        text_add(&hint, "% is the last result, and # starts a comment");
    else if (function_kind_named(&kind, left))
        text_format(&hint, "a function takes brackets: write %s(%s)", left, right);
    else if (p->previous.kind == SUPERSCRIPT)
        text_add(&hint, "for a product, write *; the power of a function is written sin(y)^2");
    else
        text_format(&hint, "for a product, write %s*%s", left, right);
    syntax_error(p, p->current.place, "an operator is missing before '%s'\n%s", right, hint.bytes);
}

void syntax_unexpected(parser *p)
{
    token t = p->current, before = p->previous;
    bool operand = t.kind == NAME || t.kind == NUMBER || t.kind == '(';

    if (p->input->fault)
        p->outcome = STATUS_SYNTAX;
    else if (operand && ends_operand(before.kind) && p->line_fresh)
        syntax_error(p, t.place,
                     "a comma, an operator or a closing bracket is missing before this line");
    else if (p->brackets.length && (!t.kind || starts_anew(p) || is_one_of(t.kind, ";")))
        report_open_bracket(p);
    else if (!t.kind)
        syntax_error(p, t.place, "the statement ends too early, after '%s'", spelling(p, before));
    else if (is_keyword(t.kind) && !ends_operand(before.kind))
        syntax_error(p, t.place, "'%s' is a reserved word, and cannot stand here", spelling(p, t));
    else if (t.kind == ASSIGN && is_keyword(before.kind))
        syntax_error(p, before.place, "'%s' is a reserved word", spelling(p, before));
    else if (t.kind == NAME && misspells_declare(p, before))
        syntax_error(p, before.place, "unexpected '%s'\ndid you mean declare?",
                     spelling(p, before));
    else if (operand && ends_operand(before.kind))
        report_missing_operator(p);
    else
        syntax_error(p, t.place, "unexpected '%s'\n%s", spelling(p, t), hint_for(p));
}

/* Passes over the rest of a faulty statement, so that its lines are not run one by one. */
static void skip_statement(parser *p)
{
    if (p->stopped ? p->input->is_prompt : p->input->interactive)
        return;
    if (!p->stopped && starts_anew(p) && p->previous.kind != ',')
        p->brackets.length = 0;
    while (p->current.kind) {
        if (only_outside_brackets(p->current.kind))
            p->brackets.length = 0;
        count_brackets(p, p->current);
        advance(p, p->held.kind ? p->held : next_token(p));
        p->held.kind = 0;
    }
}

static void report_at_once(parser *p)
{
    if (p->fault)
        diagnose(SEVERITY_ERROR, p->source, p->fault->place, "%s", p->fault->text);
    p->fault = NULL;
}

/* Returns false, and releases the source, if the input has ended. */
static bool read_line(parser *p, bool quiet)
{
    p->source = source_new(p->input->name, p->input->line + 1);
    if (!open_line(p, false)) {
        source_release(p->source);
        return false;
    }

    bool unfinished = yyparse(p);

    if (!quiet && (p->stopped || p->outcome != STATUS_SYNTAX))
        report_at_once(p);
    if (unfinished)
        skip_statement(p);
    scanner_close(p);
    free(p->brackets.items);
    p->input->mid_statement = false;
    return true;
}

source *parse_line(input *in, reading_watch watch, status *outcome)
{
    parser p = {.input = in, .watch = watch};

    if (!read_line(&p, false))
        return NULL;
    if (in->fault)
        report_at_once(&p);
    if (p.outcome || in->fault)
        p.source->statements = p.fault;
    *outcome = p.fault ? STATUS_OK : p.outcome;
    return p.source;
}

source *parse_quietly(const char *string)
{
    local_input in = input_from_string("", string);
    parser p = {.input = &in};

    if (!read_line(&p, true))
        return NULL;
    if (!p.outcome && !in.fault && in.position == in.buffer.length)
        return p.source;
    source_release(p.source);
    return NULL;
}

static bool is_deep(const text *script)
{
    long depth = 0;

    for (size_t i = 0; i < script->length && depth <= MAX_BRACKETS / 2; i++) {
        char c = script->bytes[i];

        depth += c == '(' || c == '[' || c == '{';
        depth -= depth && (c == ')' || c == ']' || c == '}');
    }
    return depth > MAX_BRACKETS / 2;
}

bool parse_allows_nesting(const char *name, const text *script)
{
    if (!is_deep(script))
        return true;

    local_input in = input_from_string(name, text_string(script));
    status outcome = STATUS_OK;

    for (source *line; !outcome && (line = parse_line(&in, NULL, &outcome));)
        source_release(line);
    return !outcome;
}
