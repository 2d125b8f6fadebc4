/* The harness of the core's tests. `core-tests [WORD]` runs those whose name holds the word;
 * `--list` names them all, and `--only NAME` runs one. */
#pragma once

#include <stdbool.h>

void test_register(const char *name, void (*run)(void));
void test_fail(const char *file, int line, const char *condition);

/* TEST(name) { ... } defines a test, which registers itself. */
#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        test_register(#name, name);                                                                \
    }                                                                                              \
    static void name(void)

/* A failed check fails its test, which goes on. */
#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, #condition))
