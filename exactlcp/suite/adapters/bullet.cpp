// Bullet's btDantzigSolver and btLemkeSolver, with default options. They solve Ax = b + w.
#include <BulletDynamics/MLCPSolvers/btDantzigSolver.h>
#include <BulletDynamics/MLCPSolvers/btLemkeSolver.h>

#include "lcp_protocol.h"

static lcp_status solve(btMLCPSolverInterface &solver, const lcp_problem *p, double *z) {
    const int n = p->n;
    btMatrixXu A(n, n);
    btVectorXu b(n), x(n), lo(n), hi(n);
    btAlignedObjectArray<int> findex;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) A.setElem(i, j, p->M[i * n + j]);
        b[i] = -p->q[i];
        x[i] = 0;
        lo[i] = p->lower && !isinf(p->lower[i]) ? p->lower[i] : p->lower ? -BT_INFINITY : 0;
        hi[i] = p->upper && !isinf(p->upper[i]) ? p->upper[i] : BT_INFINITY;
        findex.push_back(p->findex ? p->findex[i] : -1);
    }
    if (!solver.solveMLCP(A, b, x, lo, hi, findex, 0)) return LCP_FAILED;
    for (int i = 0; i < n; i++) z[i] = x[i];
    return LCP_SOLUTION;
}

static lcp_status dantzig(const lcp_problem *p, double *z) {
    btDantzigSolver solver;
    return solve(solver, p, z);
}

static lcp_status lemke(const lcp_problem *p, double *z) {
    btLemkeSolver solver;
    // Its way with bounds inverts A and needs them finite, so a plain problem goes the other way.
    solver.m_useLoHighBounds = false;
    for (int i = 0; p->lower && i < p->n; i++)
        if (p->lower[i] != 0 || !isinf(p->upper[i])) solver.m_useLoHighBounds = true;
    return solve(solver, p, z);
}

int main(int argc, char **argv) {
    return lcp_serve(argc > 1 && !strcmp(argv[1], "lemke") ? lemke : dantzig);
}
