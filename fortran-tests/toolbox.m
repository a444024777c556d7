% Tests of the toolbox functions. `make test-octave` runs them.
1;

function fv = manual(x, n)
  assert(n == 21 && isequal(size(x), [21 1]));
  fv = x .* sin(30 * x) ./ sqrt(1 - (x / (2 * pi)).^2);
end

function warns(code, varargin)
  lastwarn('');
  evalc('[~, ~, ~, ~, ifail] = d01at(varargin{:});');
  [message, id] = lastwarn();
  assert(ifail == code && strcmp(id, 'NAG:warning') && any(strfind(message, sprintf('ifail = %d', code))));
end

function raises(id, text, varargin)
  try
    d01at(varargin{:});
  catch problem
    assert(strcmp(problem.identifier, id) && any(strfind(problem.message, text)), '%s', problem.message);
    return;
  end
  error('no error that says %s', text);
end

[result, abserr, w, iw, ifail] = d01at(@manual, 0, 2 * pi, 0, 1e-4);
assert(sprintf('%.4f %.2e', result, abserr), '-2.5433 1.28e-05');
assert(ifail == 0 && iw(1) == 19 && numel(w) == 800 && numel(iw) == 200);
assert(nag_quad_1d_fin_bad_vec('manual', 0, 2 * pi, 0, 1e-4), result);
[~, ~, w, iw] = nag_quad_1d_fin_bad_vec(@manual, 0, 2 * pi, 0, 1e-4, 'LW', int64(120));
assert(numel(w) == 120 && numel(iw) == 30);

inner = @(y) d01at(@(x, n) x * y, 0, y, 0, 1e-10);
assert(d01at(@(y, n) arrayfun(inner, y), 0, 2, 0, 1e-10), 2, 1e-12);

warns(1, @manual, 0, 2 * pi, 0, 1e-4, 'liw', 3);
warns(2, @(x, n) exp(x), 0, 1, 0, 0);
warns(3, @(x, n) 1 ./ max(abs(x - sqrt(0.5)), 1e-20), 0, 1, 0, 1e-6);
warns(4, @(x, n) x.^-0.95 .* log(x).^2 .* exp(-x), 0, 1, 0, 1e-13);
warns(5, @(x, n) x.^-2, 0, 1, 0, 1e-6);

raises('NAG:error', 'ifail = 6: LW = 3', @manual, 0, 1, 0, 1e-4, 'lw', 3);
raises('NAG:error', 'LIW = -1', @manual, 0, 1, 0, 1e-4, 'liw', -1);
raises('NAG:error', '5 arguments', @manual, 0, 1);
raises('NAG:error', 'name of an option', @manual, 0, 1, 0, 1e-4, 'size', 3);
raises('NAG:error', 'real scalar', @manual, [0 1], 1, 0, 1e-4);
raises('NAG:error', 'function handle', 7, 0, 1, 0, 1e-4);
raises('NAG:error', '21 real doubles', @(x, n) 1, 0, 1, 0, 1e-4);
raises('user:own', 'my message', @(x, n) [x; error('user:own', 'my message')], 0, 1, 0, 1e-4);
assert(d01at(@(x, n) x, 0, 2, 0, 1e-10), 2, 1e-14);
disp('The toolbox tests passed.');
