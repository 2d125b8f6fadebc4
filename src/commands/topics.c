/* The topics of `help` and of the manual page that are not commands. */
#include "commands/help.h"

const help_topic help_topics[] = {
    {
        "statements help reset quit",
        "Statements",
        "  expression          prints its value; % is the last one printed\n"
        "  name := value       assigns, and prints nothing\n"
        "  g(a, b) := value    defines a function\n"
        "  help, help NAME     lists the commands, or describes one\n"
        "  reset               forgets all declarations and values\n"
        "  quit                leaves\n"
        "\n"
        "  A statement ends at ; or with its line. It goes on inside brackets and\n"
        "  after an operator or a comma. # starts a comment.\n",
    },
    {
        "declare derivations parameters constants function coordinates guessed",
        "Declarations",
        "  declare derivations x, y   independent variables, highest first; t at first\n"
        "  declare ranking u >> v     the unknowns and their ranking\n"
        "  declare parameters a, b    generic constants: coefficients, never split on\n"
        "  declare constants c, k     unknown constants, which are split on\n"
        "  declare function g(x)      an unknown that depends on some derivations only\n"
        "  declare function f(u)      an arbitrary function of unknowns\n"
        "  declare coordinates U      derivations on which only functions such as g(x, U) depend\n"
        "  declare ranking c[1..4]    numbered unknowns; also parameters and constants\n"
        "\n"
        "  Until a ranking is declared, each new name is taken as an unknown.\n"
        "  declare guessed u, v returns to that state; save writes it.\n",
    },
    {
        "rankings ranking",
        "Rankings",
        "  u > v             by total order, then unknown; also u, v in a declaration\n"
        "  A >> B            every derivative of block A above all those of block B\n"
        "  orderly, revlex, lex, matrix, elimination, auxiliary    see 'help lex'\n"
        "\n"
        "  To eliminate u, rank it above the others with >>.\n",
    },
    {
        "expressions numbers operators",
        "Expressions",
        "  3/4  0.1  1e-3               exact numbers\n"
        "  + - * / ^   4y   2(x + 1)    a number multiplies what it touches\n"
        "  7//2  y**2                   the same as 7/2 and y^2; // does not round\n"
        "  y''  (y*z)'  dy/dt           derivatives, with one derivation\n"
        "  u_xxy  u[x^2,y]              derivatives, with several\n"
        "  diff(f, x, 2, y)             a derivative of any expression\n"
        "  y(t)  u(x, y)                the unknowns y and u\n",
    },
    {
        "functions exp log ln sqrt sin cos tan sinh cosh tanh sec csc cot sech csch coth asin acos "
        "atan asinh acosh atanh erf LambertW abs sign pi",
        "Functions",
        "  exp  log  sqrt  erf  LambertW  abs  sign    of any expression; and pi\n"
        "  sin  cos  tan  sec  csc  cot  asin  acos  atan    and each with an h\n"
        "  u^n  2^t  u^(-4/3)       any exponent\n"
        "  declare function f(u)    an arbitrary function, with f_u, f_uu and f(x - t)\n"
        "\n"
        "  Roots, logarithms and inverse functions take their principal values.\n"
        "  Derivatives obey the chain rule, and identities are applied. A function of\n"
        "  no unknown is a coefficient. A warning says what is left undecided.\n",
    },
    {
        "systems",
        "Systems",
        "  [y'^2 = 4*y, z' - y, y != 0]\n"
        "\n"
        "  A system is a list of equations, inequations, and expressions that are\n"
        "  zero. Its denominators are not zero, even those that cancel.\n",
    },
    {
        "lists records strings for in",
        "Lists, records and strings",
        "  [a, b]  1..5  L + M              lists, and two lists joined\n"
        "  L[1]  L[2..3]                    items, counted from 1\n"
        "  [k^2 for k in 1..9 if k != 2]    a list made by a rule\n"
        "  {remainder: 0}  r.remainder      a record and its field\n"
        "  \"text\"                           a string; \\n \\t \\\" \\\\ are escapes\n",
    },
    {
        "truth true false unknown and or not if then else",
        "Truth",
        "  true  false  unknown       the three truth values\n"
        "  and  or  not               unknown where the known operands do not decide\n"
        "  a == b   a != b            whether two values are the same, or are not\n"
        "  <  <=  >  >=               comparisons of numbers\n"
        "  if b then x else y         an error if b is unknown\n",
    },
    {
        "proof chance",
        "Proof and chance",
        "  groebner(F, proof = false)    lets this result rest on chance\n"
        "  dal --no-proof                the same for each call without proof = true\n"
        "\n"
        "  A result is proved unless a note says that it rests on random primes and\n"
        "  points. Leaving out the proof can save most of the time of a large Groebner\n"
        "  basis. The seeds are fixed, so each run gives the same result.\n",
    },
    {
        "prompt keys history",
        "The prompt",
        "  Tab               completes commands, names, options and files\n"
        "  Up, Ctrl-R        recall and search earlier input, also of earlier runs\n"
        "  Ctrl-C, Ctrl-D    drop what is typed; leave\n"
        "\n"
        "  A pasted block runs as one, up to its first error. A huge result is\n"
        "  shortened, and print(%) shows all of it.\n",
    },
    {
        "stopping interrupt timeout memory progress",
        "Stopping",
        "  Ctrl-C              stops the statement that is running\n"
        "  dal --timeout 60    stops each statement after that many seconds\n"
        "  dal --memory 4G     stops one that adds more to the resident memory\n"
        "\n"
        "  After a second, a line on the terminal shows the progress. The error of a\n"
        "  statement that is stopped, or crashes, tells how far it got. A script ends\n"
        "  there; at the prompt, and with -k or -i, every value and declaration stays.\n",
    },
    {0},
};
