/* Anneal towards positive definite matrices on which Lemke's method, with q = -1, circles under a
 * faulty tie-break. Random draws (tie_traps.py) find none for most of the lexicographic faults.
 *
 *     cc -O2 -o anneal benchmarks/anneal_traps.c -lm && ./anneal RULE first|last SECONDS
 *
 * A state is a skew matrix plus I, and a free perturbation of q under which the method circles. Its
 * energy counts the pivots at which the rule would choose another row. Each find is printed.
 */
#define _XOPEN_SOURCE 700
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MOST_ORDER 8
#define MOST_PIVOTS 70
#define PEAK 64 /* The method sees M / PEAK, as a solver that equilibrates it would. */
#define EACH(i, count) for (int i = 0; i < (count); i++)

static const char *const RULES[] = {
    "lexicographic", "maximum",   "one-late",      "sizes",          "z-columns", "z-negated",
    "undivided",     "transposed", "largest-pivot", "smallest-pivot", "times",     "one-column"};

typedef struct {
    int M[MOST_ORDER][MOST_ORDER];
    double perturbation[MOST_ORDER];
} State;

static int n, rule, starts_last;
/* The columns are w, z, z0, MIXED and the perturbation. A test of sizes goes wrong only on a column of
 * mixed signs, which two leading variables, basic throughout, then put in the trap's inverse. */
static const int MIXED[MOST_ORDER] = {20, -33, 29, -45, 37, -57, 46, -68};
static double T[MOST_ORDER][2 * MOST_ORDER + 3];

static double key(int row, int k, int entering) {
    double pivot = T[row][entering], entry = T[row][k], z = T[row][n + k], mixed = T[row][2 * n + 1];
    double keys[] = {entry / pivot, -entry / pivot, T[row][k + 1] / pivot, fabs(mixed) / pivot,
                     z / pivot,     -z / pivot,     entry,                 T[k][row] / pivot,
                     -pivot,        pivot,          entry * pivot,         k ? 0 : entry / pivot};
    return keys[rule];
}

/* By how much the rule prefers row b to row a, from -1 to 1. */
static double preference(int a, int b, int entering) {
    EACH(k, n) {
        double x = key(a, k, entering), y = key(b, k, entering);
        if (fabs(x - y) > 1e-9) return (x - y) / (fabs(x) + fabs(y));
    }
    return 0;
}

/* Whether it circles: under the rule, or under the perturbation if the energy is asked for. */
static int circles(const State *state, double *energy) {
    int basis[MOST_ORDER], entering = 2 * n, row = starts_last ? n - 1 : 0, last = 2 * n + 2;
    unsigned seen[MOST_PIVOTS], members = (1u << n) - 1;
    EACH(i, n) {
        EACH(j, n) T[i][j] = i == j, T[i][n + j] = -state->M[i][j] / (double)PEAK;
        T[i][2 * n + 1] = i == row ? 0 : MIXED[i];
        T[i][2 * n] = -1, T[i][last] = state->perturbation[i], basis[i] = i;
    }
    if (energy) *energy = 0;
    EACH(step, MOST_PIVOTS) {
        double pivot = T[row][entering];
        EACH(j, last + 1) T[row][j] /= pivot;
        EACH(i, n) if (i != row) {
            double factor = T[i][entering];
            EACH(j, last + 1) T[i][j] -= factor * T[row][j];
        }
        int leaving = basis[row], chosen = -1;
        basis[row] = entering;
        members ^= 1u << leaving | 1u << entering;
        entering = (leaving + n) % (2 * n);
        seen[step] = members | (unsigned)entering << 20;
        EACH(k, step) if (seen[k] == seen[step]) return 1;
        row = -1;
        EACH(i, n) if (basis[i] != 2 * n && T[i][entering] > 1e-7) {
            if (row < 0 || T[i][last] / T[i][entering] < T[row][last] / T[row][entering]) row = i;
            if (chosen >= 0 && !strcmp(RULES[rule], "sizes") && !preference(chosen, i, entering)) return 0;
            if (chosen < 0 || preference(chosen, i, entering) > 0) chosen = i;
        }
        if (row < 0) return 0;
        if (!energy) row = chosen;
        else if (row != chosen) *energy += 0.3 + preference(row, chosen, entering);
    }
    return 0;
}

static double noise(void) { return drand48() + drand48() + drand48() - 1.5; }

static void nudge(State *state, int i, int j, double size) {
    if (i == j) state->perturbation[i] = fmax(-3, fmin(3, state->perturbation[i] + size * noise()));
    else state->M[j][i] = -(state->M[i][j] = (int)fmax(-PEAK, fmin(PEAK, state->M[i][j] + 30 * size * noise())));
}

static void anneal(State state, double energy) {
    EACH(trial, 60000) {
        State next = state;
        double size = drand48() < 0.5 ? 0.15 : 0.7, found;
        for (long moves = lrand48() % 3; moves >= 0; moves--) nudge(&next, lrand48() % n, lrand48() % n, size);
        if (circles(&next, NULL)) {
            EACH(i, n) EACH(j, n) printf("%s%d", j ? ", " : i ? "], [" : "[[", next.M[i][j]);
            puts("]]");
            return;
        }
        if (circles(&next, &found) && found < energy - 0.12 * log(drand48())) state = next, energy = found;
    }
}

int main(int argc, char **argv) {
    const int count = sizeof RULES / sizeof *RULES;
    while (argc == 4 && rule < count && strcmp(argv[1], RULES[rule])) rule++;
    if (argc != 4 || rule == count) {
        fputs("usage: anneal RULE first|last SECONDS, where RULE is one of", stderr);
        EACH(k, count) fprintf(stderr, " %s", RULES[k]);
        fputs("\n", stderr);
        return 2;
    }
    starts_last = !strcmp(argv[2], "last");
    srand48(1);
    while (clock() < atof(argv[3]) * CLOCKS_PER_SEC) {
        State state = {{{0}}, {0}};
        double energy;
        int diagonal = 1 + lrand48() % 4;
        n = 5 + lrand48() % (MOST_ORDER - 4);
        EACH(draw, 20000) {
            EACH(i, n) EACH(j, i + 1) state.M[i][j] = 0, nudge(&state, i, j, 1.5), state.M[i][i] = diagonal;
            if (circles(&state, &energy)) {
                anneal(state, energy);
                break;
            }
        }
    }
    return 0;
}
