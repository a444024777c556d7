//! Ways to compare a step's error estimate with the tolerance.

use crate::UNIT_ROUNDOFF;
use crate::cpu::vectorized;
use crate::ode::stepper::Tolerance;
use crate::ode::sweep::{Packet, largest_magnitude, sweep};

/// An error test.
pub(crate) trait ErrorNorm {
    /// The magnitudes `error` of a step from `y` to `y_new`, in units of the tolerance: the step
    /// passes if this is at most 1. It must be NaN or infinite if any of the errors is.
    fn measure(&self, y: &[f64], y_new: &[f64], error: &[f64]) -> f64;

    /// Roughly what is asked, to choose the first step by.
    fn tolerance(&self) -> Tolerance;

    /// Whether the tolerance is no less than the rounding error of `y`.
    fn is_attainable(&self, _y: &[f64]) -> bool {
        true
    }

    /// Called when even the shortest step from `y` fails. Returns whether the test has been eased,
    /// which may happen only finitely often.
    fn ease(&mut self, _y: &[f64]) -> bool {
        false
    }
}

/// |eᵢ| ≤ max(relative |yᵢ|, absolute) for every i, with the mean |yᵢ| of the step's two ends. The
/// relative part is at least the unit round-off, and the absolute part is positive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByComponent(pub Tolerance);

impl ErrorNorm for ByComponent {
    fn measure(&self, y: &[f64], y_new: &[f64], error: &[f64]) -> f64 {
        let Tolerance { relative, absolute } = self.0;
        vectorized(
            #[inline(always)]
            |_| {
                let (y_new, error) = (&y_new[..y.len()], &error[..y.len()]);
                let [worst, sum] = sweep!(y.len(), [worst: largest, sum: total], |P, i| {
                    let sizes = P::read(y, i).magnitude() + P::read(y_new, i).magnitude();
                    let allowed = (sizes * P::all(0.5 * relative)).at_least(P::all(absolute));
                    worst = worst.at_least(P::read(error, i) * (P::all(1.0) / allowed));
                    sum = sum + P::read(error, i);
                });
                if sum.is_finite() { worst } else { f64::NAN }
            },
        )
    }

    fn tolerance(&self) -> Tolerance {
        self.0
    }

    fn ease(&mut self, y: &[f64]) -> bool {
        raise_floor(&mut self.0, y)
    }
}

/// max |eᵢ| ≤ max(relative max |yᵢ|, absolute). The absolute part is positive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByLargest(pub Tolerance);

impl ByLargest {
    fn allowed(&self, size: f64) -> f64 {
        (self.0.relative * size).at_least(self.0.absolute)
    }
}

impl ErrorNorm for ByLargest {
    fn measure(&self, y: &[f64], y_new: &[f64], error: &[f64]) -> f64 {
        let (y_new, error) = (&y_new[..y.len()], &error[..y.len()]);
        let [worst, size, sum] = sweep!(y.len(), [worst: largest, size: largest, sum: total], |P, i| {
            size = size.at_least(P::read(y, i).magnitude().at_least(P::read(y_new, i).magnitude()));
            worst = worst.at_least(P::read(error, i));
            sum = sum + P::read(error, i);
        });
        if sum.is_finite() {
            worst / self.allowed(size)
        } else {
            f64::NAN
        }
    }

    fn tolerance(&self) -> Tolerance {
        self.0
    }

    fn is_attainable(&self, y: &[f64]) -> bool {
        self.0.relative >= UNIT_ROUNDOFF || self.0.absolute >= UNIT_ROUNDOFF * largest_magnitude(y)
    }

    fn ease(&mut self, y: &[f64]) -> bool {
        raise_floor(&mut self.0, y)
    }
}

/// A component that leaves zero with a kink, or flatter than the method's order, has the same
/// relative error in any step. A relative test lets it through with an error at the level of
/// rounding.
fn raise_floor(tolerance: &mut Tolerance, y: &[f64]) -> bool {
    let floor = Tolerance::rounding_floor(largest_magnitude(y));
    let raises = tolerance.absolute <= Tolerance::TINY && floor > Tolerance::TINY;
    if raises {
        tolerance.absolute = floor;
    }
    raises
}
