/* Tests libtoeplitz.so as a C program sees it. Run it from the repository's root, with the names of some groups. */
#include <signal.h>
#include <stdatomic.h>

#include "check.h"

static atomic_int checks, failures;

bool check(bool holds, const char *text, const char *file, int line)
{
    checks++;
    if (!holds) {
        failures++;
        fprintf(stderr, "%s:%d: failed: %s\n  last message: %s\n", file, line, text, toeplitz_message());
    }
    return holds;
}

double *noise(int64_t length, unsigned seed)
{
    double *values = malloc((size_t)length * sizeof *values);
    for (int64_t i = 0; i < length; i++) {
        values[i] = 2.0 * rand_r(&seed) / RAND_MAX - 1;
    }
    return values;
}

static void test_start_leaves_signals_alone(void)
{
    signal(SIGPIPE, SIG_DFL);
    signal(SIGINT, SIG_DFL);
    CHECK(*toeplitz_message() == '\0');
    CHECK(*toeplitz_instruction_set() != '\0');
    CHECK(signal(SIGPIPE, SIG_DFL) == SIG_DFL && signal(SIGINT, SIG_DFL) == SIG_DFL);
}

int main(int count, char **names)
{
    const struct {
        const char *name;
        void (*run)(void);
    } groups[] = {
        {"levels", test_levels},
        {"matrices", test_matrices},
        {"spectra", test_spectra},
        {"series", test_series},
        {"commands", test_commands},
        {"arguments", test_bad_arguments},
        {"processes", test_processes},
        {"pages", test_pages},
        {"memory", test_memory_limit},
    };
    CHECK(count > 1);
    test_start_leaves_signals_alone();
    for (int i = 1; i < count; i++) {
        int group = 0;
        while (group < COUNT(groups) && strcmp(names[i], groups[group].name) != 0) {
            group++;
        }
        if (CHECK(group < COUNT(groups))) {
            groups[group].run();
        }
    }
    printf("%s: %d checks, %d failed\n", toeplitz_instruction_set(), checks, failures);
    return failures > 0;
}
