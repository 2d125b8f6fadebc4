#include "check.h"

#include <string.h>

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
    const char *name;
    void (*run)(void);
} test;

static struct {
    test *items;
    size_t length, capacity;
} tests;

static long failures;

void test_register(const char *name, void (*run)(void))
{
    PUSH(&tests, (test){name, run});
}

void test_fail(const char *file, int line, const char *condition)
{
    if (failures++ < 10)
        printf("%s:%d: %s\n", file, line, condition);
}

int main(int argc, char **argv)
{
    long passed = 0, failed = 0;

    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < tests.length; i++) {
        if (argc > 1 && !strstr(tests.items[i].name, argv[1]))
            continue;
        failures = 0;
        tests.items[i].run();
        if (failures)
            printf("FAILED %s\n", tests.items[i].name);
        failed += failures > 0;
        passed += failures == 0;
    }
    flint_cleanup();
    printf("%ld passed, %ld failed\n", passed, failed);
    return failed || !passed;
}
