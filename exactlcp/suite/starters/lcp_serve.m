% The line protocol of exactlcp's suite, for Octave and MATLAB. It calls lcp_solver.m.
%
%     exactlcp suite run --command 'octave --quiet --no-history lcp_serve.m' --timeout 60
%     exactlcp suite run --command 'matlab -batch lcp_serve' --timeout 60

in_octave = exist('OCTAVE_VERSION', 'builtin');
if in_octave
    crash_dumps_octave_core(false);
else
    reader = java.io.BufferedReader(java.io.InputStreamReader(java.lang.System.in));
end
while true
    if in_octave
        % fgetl(stdin) would wait for the line after this one.
        try
            request = input('', 's');
        catch
            request = '';
        end
    else
        request = char(reader.readLine());
    end
    if isempty(request)
        break
    end
    % Octave's jsondecode does not give the nearest doubles, but sscanf does.
    quotes = [find(request == '"'), numel(request) + 1];
    given = struct();
    for k = 1:2:numel(quotes) - 2
        numbers = strrep(request(quotes(k + 1) + 2:quotes(k + 2) - 1), 'null', 'NaN');
        numbers(numbers == '[' | numbers == ']' | numbers == ',' | numbers == '}') = ' ';
        given.(request(quotes(k) + 1:quotes(k + 1) - 1)) = reshape(sscanf(numbers, '%f'), [], 1);
    end
    n = numel(given.q);
    inputs = {reshape(given.M, n, n)', given.q};
    if isfield(given, 'lower')
        given.lower(isnan(given.lower)) = -Inf;
        given.upper(isnan(given.upper)) = Inf;
        inputs = [inputs, {given.lower, given.upper}];
    end
    if isfield(given, 'findex')
        inputs = [inputs, {given.findex}];
    end
    try
        [z, status] = lcp_solver(inputs{:});
        entries = regexprep(sprintf('%.17g,', full(z)), ',$', '');
        fprintf('\n{"status": "%s", "z": [%s]}\n', status, entries);
    catch failure
        fprintf('\n{"error": "%s"}\n', regexprep(failure.message, '["\\\s]', ' '));
    end
    if in_octave
        fflush(stdout);
    end
end
