% The toolbox interface. After `make octave`:  octave --path target/octave examples/integrate.m
[result, abserr] = d01at(@(x, n) log(x) ./ sqrt(x), 0, 1, 0, 1e-10);
fprintf('Integral of log(x)/sqrt(x) over (0,1): %.12f, estimated error %.1e\n', result, abserr);
