# A solver for exactlcp's suite. It needs no package.
#
#     exactlcp suite run --command 'julia lcp_solver.jl' --timeout 60

using LinearAlgebra

# Find z >= 0 with w = M*z + q >= 0 and z'w = 0. Return z, or `nothing` on failure.
# Call your own solver here. Under --bounds this also gets lower and upper.
function solve(M, q)
    return stand_in(M, q)
end

# Rounding may hide a tie or fake a pivot, so a failure gets a wider tolerance.
function stand_in(M, q)
    for tiny in (1e-11, 1e-9, 1e-7)
        z = lemke(M, q, tiny)
        z === nothing || return z
    end
    return nothing
end

# Lemke's method, with scaling, lexicographic ties and a final check.
function lemke(M, q, tiny)
    n = length(q)
    all(q .>= 0) && return zeros(n)
    factors = ones(n)
    root(peak) = peak > 0 ? sqrt(peak) : 1.0
    for sweep in 1:10
        across = root.(maximum(abs.(M), dims=2))
        down = root.(maximum(abs.(M), dims=1))
        M = M ./ across ./ down
        q = q ./ vec(across)
        factors = factors ./ vec(down)
    end
    level = -minimum(q)
    q = q ./ level
    # The columns are q, w, z and z0, in w - M*z - z0 = q.
    T = hcat(q, Matrix{Float64}(I, n, n), -M, -ones(n))
    z0 = 2 * n + 2
    basis = collect(2:n+1)
    entering = z0
    row = findlast(q .<= tiny - 1)
    for pivots in 1:100_000
        pivot_row = T[row, :] ./ T[row, entering]
        T .-= T[:, entering] .* pivot_row'
        T[row, :] = pivot_row
        leaving = basis[row]
        basis[row] = entering
        if leaving == z0
            z = zeros(n)
            basic = findall(basis .> n + 1)
            z[basis[basic] .- (n + 1)] = T[basic, 1]
            room = 1e-8 .+ 1e-14 .* (abs.(M) * abs.(z))
            return all(abs.(min.(z, M * z + q)) .<= room) ? z .* factors .* level : nothing
        end
        entering = mod(leaving - 2 + n, 2 * n) + 2
        tied = findall(T[:, entering] .> tiny)
        isempty(tied) && return nothing
        for key in 1:n+1
            ratios = T[tied, key] ./ T[tied, entering]
            least = minimum(ratios)
            tied = tied[ratios .<= least + tiny * (1 + abs(least))]
            if z0 in basis[tied]
                tied = tied[basis[tied] .== z0]
            end
            length(tied) == 1 && break
        end
        row = tied[1]
    end
    return nothing
end

# The line protocol. There is nothing to change below.
function serve()
    for line in eachline(stdin)
        parts = split(line, '"')
        given = Dict(parts[k] => parts[k+1] for k in 2:2:length(parts)-1)
        haskey(given, "q") || continue
        words(key) = split(given[key], [' ', ':', ',', '[', ']', '}'], keepempty=false)
        numbers(key, absent) = Float64[w == "null" ? absent : parse(Float64, w) for w in words(key)]
        q = numbers("q", 0.0)
        M = permutedims(reshape(numbers("M", 0.0), length(q), length(q)))
        absences = [("lower", -Inf), ("upper", Inf), ("findex", -1.0)]
        bounds = [numbers(key, absent) for (key, absent) in absences if haskey(given, key)]
        z = solve(M, q, bounds...)
        if z === nothing
            println("\n{\"status\": \"failed\"}")
        else
            println("\n{\"status\": \"solution\", \"z\": [", join(Float64.(z), ", "), "]}")
        end
        flush(stdout)
    end
end

serve()
