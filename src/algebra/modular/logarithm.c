#include "algebra/modular/logarithm.h"

#include <math.h>

#include "base/budget.h"
#include "base/memory.h"

enum {
    MAX_BABY_STEPS = 1 << 18 /* caps the table, at 8 MB */
};

/* The slot that holds x, or else the free one where it belongs. */
static baby_step *slot_of(const logarithms *logs, ulong x)
{
    size_t i = x * UINT64_C(0x9e3779b97f4a7c15) >> 32 & logs->mask;

    while (logs->slots[i].power && logs->slots[i].power != x)
        i = (i + 1) & logs->mask;
    return logs->slots + i;
}

void logarithms_init(logarithms *logs, ulong root, ulong bound, size_t count, nmod_t mod)
{
    ulong balanced = 1 + (ulong)sqrt((double)bound * (double)count / 2), power = 1;
    ulong steps = FLINT_MIN(FLINT_MIN(balanced, bound), (ulong)MAX_BABY_STEPS);
    size_t size = (size_t)2 << FLINT_BIT_COUNT(steps);

    *logs = (logarithms){mod, bound, steps, 0, allocate(size, sizeof(baby_step)), size - 1};
    for (uint32_t exponent = 0; exponent < steps; exponent++) {
        *slot_of(logs, power) = (baby_step){(uint32_t)power, exponent};
        power = nmod_mul(power, root, mod);
    }
    logs->giant = nmod_inv(power, mod);
    work_add(20 + 2 * (int64_t)steps);
}

void logarithms_clear(logarithms *logs)
{
    free(logs->slots);
}

bool logarithm(ulong *out, const logarithms *logs, ulong x)
{
    for (ulong passed = 0; passed < logs->bound; passed += logs->steps) {
        const baby_step *slot = slot_of(logs, x);

        work_add(2);
        if (slot->power) {
            *out = passed + slot->exponent;
            return *out < logs->bound;
        }
        x = nmod_mul(x, logs->giant, logs->mod);
    }
    return false;
}
