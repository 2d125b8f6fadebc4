/* Linked into dal-test and core-tests, and never into dal. It reads two environment variables:
 *
 *     DAL_TEST_LOWERED   lowers the thresholds, so that small input takes the ways for large input
 *     DAL_TEST_WORK      prints "work: N" on standard error at exit, N being the counted work */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/budget.h"
#include "base/threshold.h"

static void report_work(void)
{
    fprintf(stderr, "work: %" PRId64 "\n", work_done);
}

__attribute__((constructor)) static void install_hooks(void)
{
    thresholds_lowered = getenv("DAL_TEST_LOWERED") != NULL;
    if (getenv("DAL_TEST_WORK"))
        atexit(report_work);
}
