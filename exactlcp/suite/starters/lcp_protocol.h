/* The line protocol of exactlcp's suite, for C and C++. There is nothing to change here. */
#ifndef LCP_PROTOCOL_H
#define LCP_PROTOCOL_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Find z >= 0 with w = Mz + q >= 0 and z'w = 0. M is stored by rows: M[i * n + j].
 * lower, upper and findex are NULL unless the suite runs with --bounds. An absent bound is infinite. */
typedef struct {
    int n;
    double *M, *q, *lower, *upper;
    int *findex;
} lcp_problem;

typedef enum { LCP_SOLUTION, LCP_INFEASIBLE, LCP_FAILED } lcp_status;

static void *lcp_allocated(void *memory) {
    if (memory) return memory;
    fputs("out of memory\n", stderr);
    exit(1);
}

/* NULL at the end of the input. */
static char *lcp_read_line(void) {
    size_t length = 0, capacity = 4096;
    char *line = (char *)lcp_allocated(malloc(capacity));
    while (fgets(line + length, (int)(capacity - length), stdin)) {
        length += strlen(line + length);
        if (line[length - 1] == '\n') return line;
        line = (char *)lcp_allocated(realloc(line, capacity *= 2));
    }
    if (length) return line;
    free(line);
    return NULL;
}

/* The first numbers after a key, with `absent` for null. NULL if the key is not there. */
static double *lcp_numbers(char *line, const char *key, size_t count, double absent) {
    char *text = strstr(line, key);
    if (!text) return NULL;
    double *numbers = (double *)lcp_allocated(calloc(count + 1, sizeof *numbers));
    text += strlen(key);
    for (size_t i = 0; i < count; i++) {
        text += strcspn(text, "-0123456789n");
        numbers[i] = *text == 'n' ? (text++, absent) : strtod(text, &text);
    }
    return numbers;
}

/* Answer each problem on standard input. z comes filled with zeros. */
static int lcp_serve(lcp_status (*solve)(const lcp_problem *problem, double *z)) {
    static const char *const words[] = {"solution", "infeasible", "failed"};
    for (char *line; (line = lcp_read_line()); free(line)) {
        const char *c = strstr(line, "\"q\"");
        if (!c) continue;
        size_t n = 0;
        for (; *c && *c != ']'; c++) n = *c == ',' ? n + 1 : n + (!n && *c >= '0' && *c <= '9');
        double *indices = lcp_numbers(line, "\"findex\"", n, -1);
        lcp_problem p = {(int)n,
                         lcp_numbers(line, "\"M\"", n * n, 0),
                         lcp_numbers(line, "\"q\"", n, 0),
                         lcp_numbers(line, "\"lower\"", n, -INFINITY),
                         lcp_numbers(line, "\"upper\"", n, INFINITY),
                         indices ? (int *)lcp_allocated(calloc(n + 1, sizeof(int))) : NULL};
        for (size_t i = 0; indices && i < n; i++) p.findex[i] = (int)indices[i];
        double *z = (double *)lcp_allocated(calloc(n + 1, sizeof *z));

        lcp_status status = solve(&p, z);
        printf("\n{\"status\": \"%s\", \"z\": [", words[status]);
        for (size_t i = 0; status == LCP_SOLUTION && i < n; i++) printf("%s%.17g", i ? ", " : "", z[i]);
        printf("]}\n");
        fflush(stdout); /* Without this, the answer never leaves the buffer. */

        void *used[] = {p.M, p.q, p.lower, p.upper, p.findex, indices, z};
        for (size_t i = 0; i < sizeof used / sizeof *used; i++) free(used[i]);
    }
    return 0;
}

#endif
