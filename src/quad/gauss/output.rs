//! The arrays that a rule is written to, with a tally of what did not fit in an `f64`.

use super::{Error, ensure};
use crate::quad::scaled::{OutOfRange, Scaled};

pub(super) struct Output<'a> {
    nodes: &'a mut [f64],
    weights: &'a mut [f64],
    overflows: usize,
    underflows: usize,
}

impl<'a> Output<'a> {
    pub fn new(nodes: &'a mut [f64], weights: &'a mut [f64]) -> Self {
        assert_eq!(nodes.len(), weights.len(), "each node needs one weight");
        Self {
            nodes,
            weights,
            overflows: 0,
            underflows: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, node: f64, weight: Scaled) {
        self.nodes[index] = node;
        self.weights[index] = match weight.value() {
            Ok(weight) => weight,
            Err(OutOfRange::TooLarge) => {
                self.overflows += 1;
                f64::MAX
            }
            Err(OutOfRange::TooSmall) => {
                self.underflows += 1;
                0.0
            }
        };
    }

    /// Reports on the rule, and clears it if it is of no use.
    pub fn finish(self, outcome: Result<(), Error>) -> Result<(), Error> {
        let is_finite = || self.nodes.iter().all(|node| node.is_finite());
        let outcome = match outcome {
            Ok(()) | Err(Error::CentralNodeMoved) => {
                ensure(is_finite(), "the abscissae must not overflow").and(outcome)
            }
            failure => failure,
        };
        match outcome {
            Ok(()) if self.overflows > 0 => Err(Error::WeightsOverflow(self.overflows)),
            Ok(()) if self.underflows > 0 => Err(Error::WeightsUnderflow(self.underflows)),
            Ok(()) | Err(Error::CentralNodeMoved) => outcome,
            Err(_) => {
                self.nodes.fill(0.0);
                self.weights.fill(0.0);
                outcome
            }
        }
    }
}

/// `exp(-ab)`, the factor that moving a Laguerre rule to `a` puts on its normal weights.
pub(super) fn decay(a: f64, b: f64) -> Scaled {
    let size = if a == 0.0 {
        Ok(0.0)
    } else {
        (Scaled::from(a.abs()) * b.abs()).value()
    };
    let size = match size {
        Ok(size) => size,
        Err(OutOfRange::TooLarge) => f64::MAX,
        Err(OutOfRange::TooSmall) => 0.0,
    };
    Scaled::exp(-size * a.signum() * b.signum())
}
