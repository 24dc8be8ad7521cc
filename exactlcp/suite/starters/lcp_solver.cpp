// A solver for exactlcp's suite.
//
//     c++ -O2 -o lcp_solver lcp_solver.cpp
//     exactlcp suite run --command ./lcp_solver
#include <algorithm>
#include <cmath>
#include <vector>

#include "lcp_protocol.h"

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

static bool stand_in(const Matrix &M, const Vector &q, double *z);

// Call your own solver here. problem->M is stored by rows, and w = Mz + q.
static lcp_status solve(const lcp_problem *problem, double *z) {
    const int n = problem->n;
    Matrix M;
    for (int i = 0; i < n; i++) M.emplace_back(problem->M + i * n, problem->M + (i + 1) * n);
    return stand_in(M, Vector(problem->q, problem->q + n), z) ? LCP_SOLUTION : LCP_FAILED;
}

int main() { return lcp_serve(solve); }

// The rest is a stand-in: Lemke's method, with scaling, lexicographic ties and a final check.

// Scales M and q in place, and gives the factors that take z back.
static Vector equilibrate(Matrix &M, Vector &q) {
    const int n = q.size();
    Vector factors(n, 1);
    for (int round = 0; round < 10; round++) {
        Vector across(n), down(n);
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                across[i] = std::max(across[i], std::abs(M[i][j]));
                down[j] = std::max(down[j], std::abs(M[i][j]));
            }
        for (Vector *peaks : {&across, &down})
            for (double &peak : *peaks) peak = peak > 0 ? std::sqrt(peak) : 1;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) M[i][j] /= across[i] * down[j];
            q[i] /= across[i], factors[i] /= down[i];
        }
    }
    const double level = -*std::min_element(q.begin(), q.end());
    for (int i = 0; i < n; i++) q[i] /= level, factors[i] *= level;
    return factors;
}

// The row that leaves, or -1 on a ray.
static int blocking_row(const Matrix &T, const std::vector<int> &basis, int entering, double tiny) {
    const int n = T.size();
    std::vector<int> tied;
    for (int i = 0; i < n; i++)
        if (T[i][entering] > tiny) tied.push_back(i);
    for (int key = 0; key <= n && tied.size() > 1; key++) {
        double least = INFINITY;
        for (int i : tied) least = std::min(least, T[i][key] / T[i][entering]);
        auto loses = [&](int i) { return T[i][key] / T[i][entering] > least + tiny * (1 + std::abs(least)); };
        tied.erase(std::remove_if(tied.begin(), tied.end(), loses), tied.end());
        for (int i : tied)
            if (basis[i] == 2 * n + 1) return i;
    }
    return tied.empty() ? -1 : tied[0];
}

static bool lemke(Matrix M, Vector q, double *z, double tiny) {
    if (std::all_of(q.begin(), q.end(), [](double entry) { return entry >= 0; })) return true;
    const Vector factors = equilibrate(M, q);
    const int n = q.size(), z0 = 2 * n + 1;
    // The columns are q, w, z and z0, in w - Mz - z0 = q.
    Matrix T(n, Vector(z0 + 1));
    std::vector<int> basis(n);
    int row = -1, entering = z0, leaving = 0;
    for (int i = 0; i < n; i++) {
        T[i][0] = q[i], T[i][basis[i] = i + 1] = 1, T[i][z0] = -1;
        for (int j = 0; j < n; j++) T[i][n + 1 + j] = -M[i][j];
        if (q[i] <= tiny - 1) row = i;
    }
    for (int pivots = 0; row >= 0 && pivots < 100000; pivots++) {
        const double pivot = T[row][entering];
        for (double &entry : T[row]) entry /= pivot;
        for (int i = 0; i < n; i++) {
            const double factor = i == row ? 0 : T[i][entering];
            for (int j = 0; factor != 0 && j <= z0; j++) T[i][j] -= factor * T[row][j];
        }
        leaving = basis[row], basis[row] = entering;
        if (leaving == z0) break;
        entering = leaving <= n ? leaving + n : leaving - n;
        row = blocking_row(T, basis, entering, tiny);
    }
    if (leaving != z0) return false;
    std::fill_n(z, n, 0);
    for (int i = 0; i < n; i++)
        if (basis[i] > n) z[basis[i] - n - 1] = T[i][0];
    for (int i = 0; i < n; i++) {
        double w = q[i], size = 0;
        for (int j = 0; j < n; j++) w += M[i][j] * z[j], size += std::abs(M[i][j] * z[j]);
        if (!(std::abs(std::min(z[i], w)) <= 1e-8 + 1e-14 * size)) return false;
    }
    for (int i = 0; i < n; i++) z[i] *= factors[i];
    return true;
}

// Rounding may hide a tie or fake a pivot, so a failure gets a wider tolerance.
static bool stand_in(const Matrix &M, const Vector &q, double *z) {
    return lemke(M, q, z, 1e-11) || lemke(M, q, z, 1e-9) || lemke(M, q, z, 1e-7);
}
