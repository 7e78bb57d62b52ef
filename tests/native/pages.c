/* Repeated calls reuse their memory. This needs the 2 GiB from which the library keeps pages between calls. */
#include <sys/resource.h>

#include "check.h"

enum { SIZE = 1 << 15, CALLS = 200, PAGES_OF_A_VECTOR = SIZE * sizeof(double) / 4096 };

static long pages_touched_by_calls(const double *column, const double *b, double *x)
{
    struct rusage before, after;
    getrusage(RUSAGE_SELF, &before);
    for (int call = 0; call < CALLS; call += 2) {
        CHECK_OK(toeplitz_solve_circulant(0, SIZE, column, -1, 1, b, x, NULL, NULL));
        CHECK_OK(toeplitz_multiply(0, SIZE, SIZE, column, column, 1, b, x, NULL, NULL));
    }
    getrusage(RUSAGE_SELF, &after);
    return after.ru_minflt - before.ru_minflt;
}

void test_pages(void)
{
    double *column = noise(SIZE, 6), *b = noise(SIZE, 7), *x = noise(SIZE, 8);
    pages_touched_by_calls(column, b, x);
    CHECK(pages_touched_by_calls(column, b, x) / CALLS < PAGES_OF_A_VECTOR / 4);
    free(column);
    free(b);
    free(x);
}
