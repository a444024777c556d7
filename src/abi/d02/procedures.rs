//! The procedure arguments of the simple initial value drivers.

use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::driver::Observer;

callback!(
    /// Stores in f the derivatives of the first-order system at (x, y).
    #[c_name = "quadode_derivatives"]
    fn Derivatives(x: *const f64, y: *const f64, f: *mut f64);
);

callback!(
    /// Receives the solution at xsol, and sets xsol to the next point wanted.
    #[c_name = "quadode_output"]
    fn Output(xsol: *mut f64, y: *const f64);
);

callback!(
    /// The function of the solution whose first zero ends the integration.
    #[c_name = "quadode_event"]
    fn Event(x: *const f64, y: *const f64) -> f64;
);

impl Derivatives {
    /// The procedure as a kernel's right-hand side.
    ///
    /// # Safety
    /// The closure is only given slices of N elements.
    pub(in crate::abi) unsafe fn rhs(self) -> impl FnMut(f64, &mut [f64], &mut [f64]) + Copy {
        // SAFETY: `x` is a local, and the slices are writable and long enough.
        move |mut x, y, f| unsafe { self.call(&raw mut x, y.as_mut_ptr(), f.as_mut_ptr()) }
    }
}

/// What ends an integration before XEND.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    None,
    /// A zero of G, unless that is a dummy.
    Zero(Event),
    /// The component with this index, from 0, reaches this value.
    Value(usize, f64),
}

impl Goal {
    /// Y(M) = VAL, or the failure `code`.
    pub fn value(m: In<Int>, val: In<f64>, n: usize, code: Int) -> Result<Self, Failure> {
        Ok(Self::Value(
            m.between("M", 1, n, code)? - 1,
            val.finite("VAL", code)?,
        ))
    }
}

/// A driver's OUTPUT and G. Any of the library's dummies, or a null pointer, stands for none.
pub(super) struct Watch {
    pub output: Option<Output>,
    pub goal: Goal,
}

impl Watch {
    pub const NOTHING: Self = Self {
        output: None,
        goal: Goal::None,
    };

    pub fn until(goal: Goal) -> Self {
        Self { output: None, goal }
    }

    pub fn printing(output: Output) -> Self {
        Self {
            output: Some(output),
            goal: Goal::None,
        }
    }
}

impl Observer for Watch {
    fn output(&mut self, mut x: f64, y: &mut [f64]) -> Option<f64> {
        let output = self.output.filter(|output| output.0.is_some())?;
        // SAFETY: `x` is a local, and the driver passes a copy of all N components.
        let ((), dummy) = dummy::detect(|| unsafe { output.call(&raw mut x, y.as_mut_ptr()) });
        dummy.is_none().then_some(x)
    }

    fn event(&mut self, mut x: f64, y: &mut [f64]) -> Option<f64> {
        match self.goal {
            Goal::None | Goal::Zero(Event(None)) => None,
            Goal::Value(index, value) => Some(y[index] - value),
            Goal::Zero(g) => {
                // SAFETY: as for `output`.
                let (g, dummy) = dummy::detect(|| unsafe { g.call(&raw mut x, y.as_mut_ptr()) });
                dummy.is_none().then_some(g)
            }
        }
    }
}
