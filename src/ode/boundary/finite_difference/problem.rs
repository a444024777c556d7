//! What the solver asks of a problem.

/// The progress of the solver.
pub(crate) enum Event<'a> {
    /// A step of Newton's method, and the largest residual that it left.
    Iteration {
        number: usize,
        damping: f64,
        residual: f64,
    },
    /// The errors of each component, after a number of corrections.
    Estimate {
        points: usize,
        corrections: usize,
        errors: &'a [f64],
    },
    /// The errors, as measured against the solution on a finer mesh.
    Check {
        points: usize,
        errors: &'a [f64],
    },
    SingularJacobian {
        points: usize,
    },
    /// The continuation parameter has reached this value.
    Continued(f64),
}

/// Whether an optional method of a [`Problem`] has filled its output. If not, differences are used.
pub(crate) type Supplied = bool;

/// `y' = f(x, y)` with `g(y(a), y(b)) = 0`. Matrices are n by n and column-major, and arrive zeroed.
pub(crate) trait Problem {
    fn derivative(&mut self, x: f64, y: &[f64], f: &mut [f64]);

    fn conditions(&mut self, ya: &[f64], yb: &[f64], g: &mut [f64]);

    /// Whether `f` is linear in y, and [`Self::jacobian`] is supplied. Then that and the derivative
    /// at y = 0 are asked for once at each point of a mesh.
    fn is_linear(&self) -> bool {
        false
    }

    fn jacobian(&mut self, _x: f64, _y: &[f64], _df: &mut [f64]) -> Supplied {
        false
    }

    fn condition_jacobians(
        &mut self,
        _ends: (&[f64], &[f64]),
        _by_left: &mut [f64],
        _by_right: &mut [f64],
    ) -> Supplied {
        false
    }

    /// Chooses a member of the family that continuation follows from 0 to 1.
    fn set_parameter(&mut self, _parameter: f64) {}

    fn derivative_by_parameter(&mut self, _x: f64, _y: &[f64], _df: &mut [f64]) -> Supplied {
        false
    }

    fn conditions_by_parameter(&mut self, _ends: (&[f64], &[f64]), _dg: &mut [f64]) -> Supplied {
        false
    }

    fn observe(&mut self, _event: Event<'_>) {}
}

impl<F, G> Problem for (F, G)
where
    F: FnMut(f64, &[f64], &mut [f64]),
    G: FnMut(&[f64], &[f64], &mut [f64]),
{
    fn derivative(&mut self, x: f64, y: &[f64], f: &mut [f64]) {
        self.0(x, y, f);
    }

    fn conditions(&mut self, ya: &[f64], yb: &[f64], g: &mut [f64]) {
        self.1(ya, yb, g);
    }
}
