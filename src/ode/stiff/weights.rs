//! The error weights.

use super::error::Error;
use super::machine::Machine;
use super::structure::Kind;
use super::vector::{Whole, sized};
use crate::UNIT_ROUNDOFF;
use crate::ode::sweep::{Packet, sweep};

/// The weight that leaves a variable out of every norm.
const IGNORED: f64 = 1e150;

/// The weight of component `i`, if its value is `y`.
#[inline(always)]
pub(super) fn weight(rtol: &[f64], atol: &[f64], i: usize, y: f64) -> f64 {
    read::<f64>(rtol, i) * y.abs() + read::<f64>(atol, i)
}

/// The tolerances from component `i` on. A single one stands for them all.
#[inline(always)]
fn read<P: Packet>(tolerances: &[f64], i: usize) -> P {
    match *tolerances {
        [tolerance] => P::all(tolerance),
        _ => P::read(tolerances, i),
    }
}

impl Machine<'_> {
    /// Sets the weights for a step from the point reached.
    #[inline]
    pub(super) fn set_weights(&mut self) -> Result<(), Error> {
        let (y, weights) = (&*self.history.values, &mut *self.weights);
        let (rtol, atol) = (self.rtol, self.atol);
        let [shortfall] = sized!(weights.len(), |n, isa| {
            let (y, weights) = (&y[..n], &mut weights[..n]);
            sweep!(n, [shortfall: largest], |P, i| {
                let weight = read::<P>(rtol, i) * P::read(y, i).magnitude() + read::<P>(atol, i);
                let lack = P::all(f64::MIN_POSITIVE) - weight;
                shortfall = shortfall.at_least(lack).whole(isa);
                weight.write(weights, i);
            })
        });
        let flags = &self.state.flags;
        if shortfall == 0.0 && !flags.has_hidden_variables && !flags.tolerance_is_tight {
            return Ok(());
        }
        self.review_weights()
    }

    fn review_weights(&mut self) -> Result<(), Error> {
        self.ignore_hidden_variables();
        if let Some(component) = self
            .weights
            .iter()
            .position(|&weight| weight < f64::MIN_POSITIVE)
        {
            return Err(Error::ZeroWeight { component });
        }
        let rounding = UNIT_ROUNDOFF * self.norm(self.history.column(0));
        if rounding.is_nan() {
            return Err(Error::NotFinite);
        }
        if rounding > 1.0 {
            // Enough to put the rounding error well inside the tolerance.
            let factor = 20.0 * rounding;
            self.state.tolerance_factor = factor;
            return Err(Error::ToleranceTooSmall { factor });
        }
        Ok(())
    }

    pub(super) fn ignore_hidden_variables(&mut self) {
        if self.state.flags.has_hidden_variables {
            for (weight, &kind) in self.weights.iter_mut().zip(&*self.kinds) {
                if Kind::read(kind).is_hidden {
                    *weight = IGNORED;
                }
            }
        }
    }
}
