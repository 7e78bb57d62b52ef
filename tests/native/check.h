/* The little that the C tests share. A failed check is printed, and fails the program at its end. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <toeplitz.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define CHECK_OK(call) CHECK((call) == TOEPLITZ_OK)
#define CHECK_NEAR(value, wanted, tolerance) CHECK(fabs((value) - (wanted)) <= (tolerance))
#define CHECK_FAILS(call, status, words) CHECK((call) == (status) && strstr(toeplitz_message(), words) != NULL)
#define COUNT(array) ((int64_t)(sizeof(array) / sizeof *(array)))

bool check(bool holds, const char *text, const char *file, int line);

/* Seeded values from -1 to 1, to be freed. */
double *noise(int64_t length, unsigned seed);

void test_levels(void);
void test_matrices(void);
void test_spectra(void);
void test_series(void);
void test_commands(void);
void test_bad_arguments(void);
void test_memory_limit(void);
void test_processes(void);
void test_pages(void);

#endif
