/* How the lines of other systems are spelled in dal. pattern.h has the notation. */
#pragma once

typedef enum {
    FOREIGN,  /* a match is not valid dal, and shows that the line is of this system */
    AMBIGUOUS /* a match could be dal, and is rewritten only in such a line */
} rule_kind;

typedef struct {
    rule_kind kind;
    const char *pattern;
    const char *result; /* NULL to leave the match as it is */
    const char *remark; /* follows the hint; without a result, it is the whole hint */
} foreign_rule;

/* Each list ends with a rule without a pattern, and is applied in its order. The shared rules come
 * after those of any system, and are also the last system. The systems end with NULL. */
extern const foreign_rule *const foreign_systems[];
extern const foreign_rule modeling_toolkit[], shared_rules[];
