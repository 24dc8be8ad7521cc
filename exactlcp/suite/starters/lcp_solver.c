/* A solver for exactlcp's suite.
 *
 *     cc -O2 -o lcp_solver lcp_solver.c -lm
 *     exactlcp suite run --command ./lcp_solver
 */
#include "lcp_protocol.h"

static int stand_in(int n, const double *M, const double *q, double *z);

/* Call your own solver here. M is stored by rows, and w = Mz + q. */
static lcp_status solve(const lcp_problem *problem, double *z) {
    return stand_in(problem->n, problem->M, problem->q, z) ? LCP_SOLUTION : LCP_FAILED;
}

int main(void) { return lcp_serve(solve); }

/* The rest is a stand-in: Lemke's method, with scaling, lexicographic ties and a final check. */

#define EACH(i, count) for (int i = 0; i < (count); i++)

/* The row that leaves, or -1 on a ray. */
static int blocking_row(int n, double T[n][2 * n + 2], const int *basis, int entering, double tiny) {
    int tied[n], count = 0;
    EACH(i, n) if (T[i][entering] > tiny) tied[count++] = i;
    for (int key = 0; key <= n && count > 1; key++) {
        double least = INFINITY;
        int kept = 0;
        EACH(k, count) least = fmin(least, T[tied[k]][key] / T[tied[k]][entering]);
        EACH(k, count) {
            if (T[tied[k]][key] / T[tied[k]][entering] > least + tiny * (1 + fabs(least))) continue;
            if (basis[tied[k]] == 2 * n + 1) return tied[k];
            tied[kept++] = tied[k];
        }
        count = kept;
    }
    return count ? tied[0] : -1;
}

static int lemke(int n, const double *M, const double *q, double *z, double tiny) {
    int row = -1, z0 = 2 * n + 1, entering = z0, leaving = 0;
    EACH(i, n) {
        z[i] = 0;
        if (q[i] < 0) row = i;
    }
    if (row < 0) return 1;
    double rows[n], columns[n], level = 0;
    EACH(i, n) rows[i] = columns[i] = 1;
    EACH(round, 10) {
        double across[n], down[n];
        EACH(i, n) across[i] = down[i] = 0;
        EACH(i, n) EACH(j, n) {
            double size = fabs(rows[i] * M[i * n + j] * columns[j]);
            across[i] = fmax(across[i], size), down[j] = fmax(down[j], size);
        }
        EACH(i, n) rows[i] /= across[i] ? sqrt(across[i]) : 1, columns[i] /= down[i] ? sqrt(down[i]) : 1;
    }
    EACH(i, n) level = fmax(level, -rows[i] * q[i]);

    /* The columns are q, w, z and z0, in w - Mz - z0 = q. */
    double(*T)[z0 + 1] = lcp_allocated(calloc(n, sizeof *T));
    int basis[n];
    EACH(i, n) {
        T[i][0] = rows[i] * q[i] / level, T[i][basis[i] = i + 1] = 1, T[i][z0] = -1;
        EACH(j, n) T[i][n + 1 + j] = -rows[i] * M[i * n + j] * columns[j];
        if (T[i][0] <= tiny - 1) row = i;
    }
    for (int pivots = 0; row >= 0 && pivots < 100000; pivots++) {
        double pivot = T[row][entering];
        EACH(j, z0 + 1) T[row][j] /= pivot;
        EACH(i, n) {
            double factor = i == row ? 0 : T[i][entering];
            if (factor) EACH(j, z0 + 1) T[i][j] -= factor * T[row][j];
        }
        leaving = basis[row], basis[row] = entering;
        if (leaving == z0) break;
        entering = leaving <= n ? leaving + n : leaving - n;
        row = blocking_row(n, T, basis, entering, tiny);
    }
    int solved = leaving == z0;
    EACH(i, solved * n) if (basis[i] > n) z[basis[i] - n - 1] = T[i][0] * level * columns[basis[i] - n - 1];
    free(T);
    EACH(i, solved * n) {
        double w = q[i], size = 0;
        EACH(j, n) w += M[i * n + j] * z[j], size += fabs(M[i * n + j] * z[j]);
        if (!(fabs(fmin(z[i] / columns[i], w * rows[i])) <= 1e-8 * level + 1e-14 * size * rows[i])) return 0;
    }
    return solved;
}

/* Rounding may hide a tie or fake a pivot, so a failure gets a wider tolerance. */
static int stand_in(int n, const double *M, const double *q, double *z) {
    return lemke(n, M, q, z, 1e-11) || lemke(n, M, q, z, 1e-9) || lemke(n, M, q, z, 1e-7);
}
