/* The tokens of one line. Their text is read from the source, by their place. */
%top{
#include "lang/syntax.h"
#include "parser.h"

static bool reads_save(const parser *p)
{
    return p->input->is_save;
}

/* Flex has a function of the same name as the type. */
#define input read_character
}

%option reentrant 8bit never-interactive nodefault warn
%option noyywrap nounput noyyalloc noyyrealloc noyyfree
%option extra-type="parser *"

%{
#include "base/report.h"
#include "lang/unicode.h"

/* Flex's own code has a variable called source. */
#pragma GCC diagnostic ignored "-Wshadow"

#define YY_DECL static int scan(yyscan_t yyscanner)
#define YY_USER_ACTION \
    yyextra->scanned = (span){yyextra->scanned.end, yyextra->scanned.end + yyleng};
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, stop(STOP_FAULT, "%s", message))
%}

DIGITS      [0-9]+
MINUS       "−"|"–"
EXPONENT    [eE]([-+]|{MINUS})?{DIGITS}

/* With no-break, thin and zero-width spaces, and the byte order mark. */
SPACE       [ \t\f\v\n]|\xC2\xA0|\xE2\x80[\x80-\x8B\xAF]|\xE2\x81[\x9F\xA0]|\xE3\x80\x80|\xEF\xBB\xBF

/* It ends at U+0085, U+2028 and U+2029 too, which look like line ends and would hide a statement. */
COMMENT     "#"([^\n\xC2\xE2]|\xC2[^\n\x85]|\xE2[^\n\x80]|\xE2\x80[^\n\xA8\xA9])*((\xC2|\xE2\x80?)\n)?
SUPERSCRIPT_DIGIT      "⁰"|"¹"|"²"|"³"|"⁴"|"⁵"|"⁶"|"⁷"|"⁸"|"⁹"

%%

{SPACE}                     ;
{COMMENT}                   ;

"declare"                   return DECLARE;
"help"                      return HELP;
"reset"                     return RESET;
"quit"                      return QUIT;
"for"                       return FOR;
"in"                        return IN;
"if"                        return IF;
"then"                      return THEN;
"else"                      return ELSE;
"and"                       return AND;
"or"                        return OR;
"not"                       return NOT;
"true"                      return TRUE_WORD;
"false"                     return FALSE_WORD;
"unknown"                   return UNKNOWN_WORD;
"while"|"do"|"end"          return RESERVED;

[A-Za-z][A-Za-z0-9_]*       return NAME;

{DIGITS}("."{DIGITS})?{EXPONENT}? |
{DIGITS}"."{EXPONENT}       |
"."{DIGITS}{EXPONENT}?      return NUMBER;
{DIGITS}"."/[^.0-9]         return NUMBER;

\"([^"\\\n]|\\.)*\"         return STRING;
("'"|"′"|"″"|"‴"|"’")+      return PRIMES;
"⁻"?{SUPERSCRIPT_DIGIT}+               return SUPERSCRIPT;

":="                        return ASSIGN;
"=="                        return SAME;
"!="|"<>"|"≠"               return UNEQUAL;
">>"|"≫"                    return ABOVE;
"<="|"≤"                    return AT_MOST;
">="|"≥"                    return AT_LEAST;
".."                        return RANGE;
"**"                        return '^';
"//"|"÷"|"∕"                return '/';
{MINUS}                     return '-';
"·"|"×"|"⋅"|"∗"             return '*';
[-+*/^=<>()\[\]{},;:.$%]    return yytext[0];

_+|.                        return BAD_CHARACTER;

%%

void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    (void)scanner;
    return reallocate(NULL, size, 1);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner)
{
    (void)scanner;
    return reallocate(block, size, 1);
}

void yyfree(void *block, yyscan_t scanner)
{
    (void)scanner;
    free(block);
}

void scanner_start_line(parser *p, size_t start)
{
    const text *lines = &p->source->text;

    if (p->scanner)
        yypop_buffer_state(p->scanner);
    else
        yylex_init_extra(p, &p->scanner);
    yy_scan_bytes(lines->bytes + start, (int)(lines->length - start), p->scanner);
    p->scanned = (span){start, start};
}

/* The rules above know only the letters of ASCII. A name that holds others, or starts with an
 * underscore, is read on to its end here. */
int scanner_next(parser *p)
{
    int kind = scan(p->scanner);
    const char *bytes = p->source->text.bytes;

    if (!kind || (kind != BAD_CHARACTER && !(bytes[p->scanned.end] & 0x80)))
        return kind;

    size_t end = p->scanned.start + utf8_name_length(bytes + p->scanned.start, reads_save(p));

    for (; p->scanned.end < end; p->scanned.end++) {
        read_character(p->scanner);
        kind = NAME;
    }
    return kind;
}

void scanner_close(parser *p)
{
    if (p->scanner)
        yylex_destroy(p->scanner);
}
