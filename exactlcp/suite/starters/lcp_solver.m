function [z, status] = lcp_solver(M, q)
% Find z >= 0 with w = M*z + q >= 0 and z'*w = 0. status is 'solution', 'infeasible' or 'failed'.
%
% Call your own solver here. Under --bounds this also gets lower and upper, and perhaps findex,
% which counts from 0.
[z, status] = stand_in(M, q);
end

function [z, status] = stand_in(M, q)
% Rounding may hide a tie or fake a pivot, so a failure gets a wider tolerance.
for tiny = [1e-11, 1e-9, 1e-7]
    [z, status] = lemke(M, q, tiny);
    if strcmp(status, 'solution')
        return
    end
end
end

function [z, status] = lemke(M, q, tiny)
% Lemke's method, with scaling, lexicographic ties and a final check.
n = numel(q);
z = zeros(n, 1);
status = 'solution';
if all(q >= 0)
    return
end
status = 'failed';
factors = ones(n, 1);
for sweep = 1:10
    across = sqrt(max(abs(M), [], 2) + ~any(M, 2));
    down = sqrt(max(abs(M), [], 1) + ~any(M, 1));
    M = M ./ across ./ down;
    q = q ./ across;
    factors = factors ./ down';
end
factors = factors * -min(q);
q = q / -min(q);
% The columns are q, w, z and z0, in w - M*z - z0 = q.
T = [q, eye(n), -M, -ones(n, 1)];
z0 = 2 * n + 2;
basis = (2:n + 1)';
entering = z0;
row = find(q <= tiny - 1, 1, 'last');
for pivots = 1:100000
    pivot_row = T(row, :) / T(row, entering);
    T = T - T(:, entering) * pivot_row;
    T(row, :) = pivot_row;
    leaving = basis(row);
    basis(row) = entering;
    if leaving == z0
        z(basis(basis > n + 1) - n - 1) = T(basis > n + 1, 1);
        if all(abs(min(z, M * z + q)) <= 1e-8 + 1e-14 * abs(M) * abs(z))
            status = 'solution';
        end
        z = z .* factors;
        return
    end
    entering = mod(leaving - 2 + n, 2 * n) + 2;
    tied = find(T(:, entering) > tiny);
    if isempty(tied)
        return
    end
    for key = 1:n + 1
        ratios = T(tied, key) ./ T(tied, entering);
        tied = tied(ratios <= min(ratios) + tiny * (1 + abs(min(ratios))));
        if any(basis(tied) == z0)
            tied = tied(basis(tied) == z0);
        end
        if numel(tied) == 1
            break
        end
    end
    row = tied(1);
end
end
