#include "cli/faults.h"

#include <signal.h>

#include "algebra/poly/factor.h"
#include "base/report.h"
#include "cli/os.h"

static size_t largest_block;

static void check_size(size_t count, size_t size)
{
    if (largest_block && size && count > largest_block / size)
        stop(STOP_MEMORY, "the memory limit is reached");
}

static void *allocate_zeros(size_t count, size_t size)
{
    check_size(count, size);
    return allocate(count, size);
}

static void *resize_block(void *block, size_t size)
{
    check_size(size, 1);
    return reallocate(block, size, 1);
}

static void *allocate_block(size_t size)
{
    return resize_block(NULL, size);
}

static void *resize_digits(void *block, size_t before, size_t size)
{
    (void)before;
    return resize_block(block, size);
}

static FLINT_NORETURN void on_abort(void)
{
    factor_recover();
    stop(STOP_FAULT, "FLINT gave up");
}

static void on_crash(int number)
{
    stop(STOP_FAULT, "%s",
         number == SIGABRT  ? "the computation aborted"
         : number == SIGFPE ? "an arithmetic fault"
                            : "the computation crashed");
}

void faults_catch(size_t largest)
{
    static const int crashes[] = {SIGABRT, SIGFPE, SIGILL, SIGSEGV, SIGBUS};
    static char spare[1 << 16]; /* for when the stack has overflowed */
    stack_t stack;

    largest_block = largest;
    mp_set_memory_functions(allocate_block, resize_digits, NULL);
    __flint_set_memory_functions(allocate_block, allocate_zeros, resize_block, free);
    flint_set_abort(on_abort);

    /* A sanitizer has a stack and handlers of its own, which tell more. */
    if (sigaltstack(NULL, &stack) == 0 && stack.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, NULL);
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
        struct sigaction before;

        if (sigaction(crashes[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            os_on_signal(crashes[i], on_crash);
    }
}
