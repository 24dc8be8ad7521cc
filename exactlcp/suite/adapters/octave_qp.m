function [z, status] = lcp_solver(M, q, lower, upper)
% Octave's qp, with default options. For a symmetric M, the LCP says that z is a stationary point.
n = numel(q);
if nargin == 2
    lower = zeros(n, 1);
    upper = Inf(n, 1);
end
z = zeros(n, 1);
status = 'solution';
if n > 0
    [z, ~, info] = qp(min(max(z, lower), upper), M, q, [], [], lower, upper);
    % 0 is a global solution, and 1 a local one.
    if info.info > 1
        status = 'failed';
    end
end
end
