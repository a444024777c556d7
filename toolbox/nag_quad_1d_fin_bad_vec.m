function varargout = nag_quad_1d_fin_bad_vec(varargin)
% [result, abserr, w, iw, ifail] = nag_quad_1d_fin_bad_vec(f, a, b, epsabs, epsrel, 'lw', lw, 'liw', liw)
%
% The integral of fv = f(x, n) from a to b. This is the long name of d01at.
  [varargout{1:max(nargout, 1)}] = d01at(varargin{:});
end
