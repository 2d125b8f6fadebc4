/* The statements of one line. Operators of one level make one node, so that a long sum is a flat
 * tree. The nodes belong to the source, so an error leaves nothing to free. */
%require "3.0"
%define api.pure full
%define api.location.type {span}
%define api.value.type union
%locations
%param {parser *p}
%expect 0

%code requires {
#include "lang/syntax.h"
}

%code provides {
int yylex(YYSTYPE *semantic, span *place, parser *p);
}

%code {
#include <string.h>

#include "lang/limits.h"
#include "lang/value.h"

/* One level of a tree holds at most six symbols on the stack, as in `if a then b else`. */
#define YYMAXDEPTH (8 * MAX_SYNTAX_DEPTH)

#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole) = (span){(count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end, \
                      YYRHSLOC(parts, count).end})

static void yyerror(const span *place, parser *p, const char *message)
{
    if (strcmp(message, "memory exhausted") == 0)
        syntax_too_deep(p, *place);
    else
        syntax_unexpected(p);
}
}

%token NAME NUMBER STRING PRIMES SUPERSCRIPT
%token TOUCH /* between a number and a name or bracket that touches it */
%token DECLARE HELP RESET QUIT FOR IN IF THEN ELSE AND OR NOT
%token TRUE_WORD FALSE_WORD UNKNOWN_WORD RESERVED
%token ASSIGN SAME UNEQUAL ABOVE AT_MOST AT_LEAST RANGE BAD_CHARACTER

%type <node *> statement expression disjunction conjunction negation relation ranking comparison
%type <node *> range sum product unary power postfix atom name number argument loop
%type <node *> items arguments fields
%type <sequence> statements alternatives conditions blocks compared terms factors
%type <sequence> item_list argument_list field_list clauses
%type <node_operator> comparator
%type <int> truth

%%

line
    : statements                        { (void)yynerrs; p->source->statements = $1.first; }
    ;

statements
    : statement                         { $$ = sequence_of($1); }
    | statements ';' statement          { $$ = sequence_add($1, OP_NONE, $3); }
    ;

statement
    : %empty                            { $$ = NULL; }
    | expression
    | expression ASSIGN expression      { $$ = syntax_assignment(p, @$, $1, $3); }
    | DECLARE name items                { $$ = syntax_declaration(p, @$, $2, $3); }
    | HELP no_arguments                 { $$ = syntax_node(p, NODE_HELP, @1, NULL); }
    | HELP name                         { $$ = syntax_node(p, NODE_HELP, @$, $2); }
    | HELP '(' name ')'                 { $$ = syntax_node(p, NODE_HELP, @$, $3); }
    | RESET no_arguments                { $$ = syntax_node(p, NODE_RESET, @1, NULL); }
    | QUIT no_arguments                 { $$ = syntax_node(p, NODE_QUIT, @1, NULL); }
    ;

no_arguments: %empty | '(' ')' ;
trailing_comma: %empty | ',' ;

expression
    : disjunction
    | IF expression THEN expression ELSE expression
                                        { $4->next = $6; $$ = syntax_pair(p, NODE_IF, @$, $2, $4); }
    ;

disjunction: alternatives               { $$ = syntax_chain(p, NODE_OR, @$, $1); } ;
alternatives
    : conjunction                       { $$ = sequence_of($1); }
    | alternatives OR conjunction       { $$ = sequence_add($1, OP_NONE, $3); }
    ;

conjunction: conditions                 { $$ = syntax_chain(p, NODE_AND, @$, $1); } ;
conditions
    : negation                          { $$ = sequence_of($1); }
    | conditions AND negation           { $$ = sequence_add($1, OP_NONE, $3); }
    ;

negation
    : relation
    | NOT negation                      { $$ = syntax_node(p, NODE_NOT, @$, $2); }
    ;

relation
    : ranking
    | ranking '=' ranking               { $$ = syntax_pair(p, NODE_EQUATION, @$, $1, $3); }
    | ranking UNEQUAL ranking           { $$ = syntax_pair(p, NODE_INEQUATION, @$, $1, $3); }
    | ranking SAME ranking              { $$ = syntax_pair(p, NODE_SAME, @$, $1, $3); }
    ;

ranking: blocks                         { $$ = syntax_chain(p, NODE_BLOCKS, @$, $1); } ;
blocks
    : comparison                        { $$ = sequence_of($1); }
    | blocks ABOVE comparison           { $$ = sequence_add($1, OP_NONE, $3); }
    ;

comparison: compared                    { $$ = syntax_chain(p, NODE_COMPARISON, @$, $1); } ;
compared
    : range                             { $$ = sequence_of($1); }
    | compared comparator range         { $$ = sequence_add($1, $2, $3); }
    ;
comparator
    : '<'                               { $$ = OP_LESS; }
    | AT_MOST                           { $$ = OP_AT_MOST; }
    | '>'                               { $$ = OP_GREATER; }
    | AT_LEAST                          { $$ = OP_AT_LEAST; }
    ;

range
    : sum
    | sum RANGE sum                     { $$ = syntax_pair(p, NODE_RANGE, @$, $1, $3); }
    ;

sum: terms                              { $$ = syntax_chain(p, NODE_SUM, @$, $1); } ;
terms
    : product                           { $$ = sequence_of($1); }
    | terms '+' product                 { $$ = sequence_add($1, OP_PLUS, $3); }
    | terms '-' product                 { $$ = sequence_add($1, OP_MINUS, $3); }
    ;

product: factors                        { $$ = syntax_chain(p, NODE_PRODUCT, @$, $1); } ;
factors
    : unary                            { $$ = sequence_of($1); }
    | factors '*' unary                { $$ = sequence_add($1, OP_TIMES, $3); }
    | factors '/' unary                { $$ = syntax_divide(p, $1, $3); }
    ;

unary
    : power
    | number TOUCH power                { $$ = syntax_pair(p, NODE_SCALED, @$, $1, $3); }
    | '-' unary                        { $$ = syntax_node(p, NODE_NEGATION, @$, $2); }
    | '+' unary                        { $$ = $2; }
    ;

power
    : postfix
    | postfix '^' unary                { $$ = syntax_power(p, @$, $1, $3); }
    | postfix SUPERSCRIPT               { $$ = syntax_power(p, @$, $1, syntax_superscript(p, @2)); }
    ;

postfix
    : atom
    | postfix PRIMES                    { $$ = syntax_primes(p, @$, $1, @2); }
    | postfix '(' arguments ')'         { $$ = syntax_call(p, @$, $1, $3); }
    | postfix '[' items ']'             { $$ = syntax_pair(p, NODE_INDEX, @$, $1, $3); }
    | postfix '.' name                  { $$ = syntax_pair(p, NODE_FIELD, @$, $1, $3); }
    ;

atom
    : name
    | number
    | STRING                            { $$ = syntax_string(p, @1); }
    | truth                             { $$ = syntax_node(p, NODE_TRUTH, @$, NULL); $$->count = $1; }
    | '%'                               { $$ = syntax_node(p, NODE_LAST, @$, NULL); }
    | '(' expression ')'                { $$ = syntax_node(p, NODE_GROUP, @$, $2); }
    | '[' items ']'                     { $$ = syntax_node(p, NODE_LIST, @$, $2); }
    | '[' expression clauses ']'        { $$ = syntax_pair(p, NODE_COMPREHENSION, @$, $2, $3.first); }
    | '{' fields '}'                    { $$ = syntax_node(p, NODE_RECORD, @$, $2); }
    ;

name: NAME                              { $$ = syntax_name(p, @1); } ;
number: NUMBER                          { $$ = syntax_number(p, @1); } ;
truth
    : TRUE_WORD                         { $$ = TRUTH_TRUE; }
    | FALSE_WORD                        { $$ = TRUTH_FALSE; }
    | UNKNOWN_WORD                      { $$ = TRUTH_UNKNOWN; }
    ;

items
    : %empty                            { $$ = NULL; }
    | item_list trailing_comma          { $$ = $1.first; }
    ;
item_list
    : expression                        { $$ = sequence_of($1); }
    | item_list ',' expression          { $$ = sequence_add($1, OP_NONE, $3); }
    ;

arguments
    : %empty                            { $$ = NULL; }
    | argument_list trailing_comma      { $$ = $1.first; }
    ;
argument_list
    : argument                          { $$ = sequence_of($1); }
    | argument_list ',' argument        { $$ = sequence_add($1, OP_NONE, $3); }
    ;
argument
    : expression
    | expression '$' expression         { $$ = syntax_pair(p, NODE_TUPLE, @$, $1, $3); }
    | '(' expression ',' expression ')' { $$ = syntax_pair(p, NODE_TUPLE, @$, $2, $4); }
    ;

fields
    : %empty                            { $$ = NULL; }
    | field_list trailing_comma         { $$ = $1.first; }
    ;
field_list
    : name ':' expression               { $$ = sequence_add(sequence_of($1), OP_NONE, $3); }
    | field_list ',' name ':' expression
                                        { $$ = sequence_add(sequence_add($1, OP_NONE, $3), OP_NONE, $5); }
    ;

clauses
    : loop                              { $$ = sequence_of($1); }
    | clauses loop                      { $$ = sequence_add($1, OP_NONE, $2); }
    | clauses IF disjunction            { $$ = sequence_add($1, OP_NONE, $3); }
    ;
loop: FOR name IN disjunction           { $$ = syntax_pair(p, NODE_LOOP, @$, $2, $4); } ;
