#include "base/chance.h"

#include <stdatomic.h>

static atomic_bool allowed, used;

bool chance_is_allowed(void)
{
    return allowed;
}

void chance_was_used(void)
{
    used = true;
}

chance_state chance_exchange(chance_state next)
{
    return (chance_state){atomic_exchange(&allowed, next.allowed),
                          atomic_exchange(&used, next.used)};
}
