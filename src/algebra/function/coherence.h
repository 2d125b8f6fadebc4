/* Whether a list that may hold functions is coherent, or a differential Groebner basis. */
#pragma once

#include "algebra/function/traverse.h"
#include "algebra/mansfield/dgb.h"

typedef struct {
    dgb_verdict verdict; /* VERDICT_BASIS also stands for coherent, if only that is asked */
    poly *witness;       /* as for dgb_is_basis */
    bool by_cancelling;  /* the witness is an element without a factor that cannot vanish */
    bool by_conditions;  /* partial derivatives are free, so only the equations were checked */
    bool too_deep;       /* the conditions need too many partial derivatives: there is no verdict */
    const function *top; /* a partial derivative to which the chain rule was not applied */
} list_judgement;

#define local_list_judgement SCOPED(list_judgement_clear) list_judgement

void list_judgement_clear(list_judgement *j);

list_judgement extended_judge(const poly_list *list, bool as_basis, const ranking *r);
