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

static bool is_chosen(const char *name, int argc, char **argv)
{
    if (argc > 2 && strcmp(argv[1], "--only") == 0)
        return strcmp(name, argv[2]) == 0;
    return argc < 2 || strstr(name, argv[1]);
}

int main(int argc, char **argv)
{
    long passed = 0, failed = 0;

    if (argc > 1 && strcmp(argv[1], "--list") == 0) {
        for (size_t i = 0; i < tests.length; i++)
            puts(tests.items[i].name);
        return 0;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < tests.length; i++) {
        if (!is_chosen(tests.items[i].name, argc, argv))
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
