//! The subintervals into which the range has been divided.

use super::Cause;
use crate::OutOfMemory;
use smallvec::SmallVec;

/// This many subintervals fit on the stack. A call that needs more is long enough for an
/// allocation not to matter.
pub(super) const ON_STACK: usize = 128;

/// What a local rule says about one interval.
///
/// Side by side, `value` and `error` would be loaded as one vector straight after being stored one
/// at a time, which stalls the processor.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Estimate {
    pub value: f64,
    /// Roughly, the integral of the integrand's absolute value.
    pub magnitude: f64,
    pub error: f64,
    /// The error is not of the kind that shrinks steadily under bisection, so its failing to do so
    /// is no sign of round-off.
    pub is_crude: bool,
}

impl Estimate {
    pub const ZERO: Self = Self {
        value: 0.0,
        error: 0.0,
        magnitude: 0.0,
        is_crude: false,
    };

    /// The estimate, unless it has overflowed on a subinterval around `x`.
    pub fn finite_near(self, x: f64) -> Result<Self, Cause> {
        let is_finite = self.value.is_finite() && self.error.is_finite();
        is_finite.then_some(self).ok_or(Cause::Overflow { x })
    }
}

/// A part of the range, and the integral over it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Subinterval {
    /// The lower limit of this part's integral.
    pub start: f64,
    /// Its upper limit.
    pub end: f64,
    /// The integral from `start` to `end`.
    pub value: f64,
    /// An estimate of that value's absolute error.
    pub error: f64,
    /// The number of bisections that led to it.
    pub(super) depth: u32,
}

impl Subinterval {
    #[inline]
    pub(super) fn new(start: f64, end: f64, estimate: Estimate, depth: u32) -> Self {
        Self {
            start,
            end,
            value: estimate.value,
            error: estimate.error,
            depth,
        }
    }
}

/// The midpoint and signed half-width, without overflow.
#[inline(always)]
pub(super) fn centre_and_radius(a: f64, b: f64) -> (f64, f64) {
    (0.5 * a + 0.5 * b, 0.5 * b - 0.5 * a)
}

/// Appends to a list that spills from the stack to the heap.
#[inline(always)]
pub(super) fn try_push<T>(list: &mut SmallVec<[T; ON_STACK]>, item: T) -> Result<(), OutOfMemory> {
    if list.len() == list.capacity() {
        list.try_reserve(1).map_err(|_| OutOfMemory)?;
    }
    list.push(item);
    Ok(())
}

#[derive(Clone, Debug)]
pub(super) struct Partition(SmallVec<[Subinterval; ON_STACK]>);

impl Partition {
    #[inline(always)]
    pub fn new() -> Self {
        Self(SmallVec::new())
    }

    #[inline]
    pub fn subintervals(&self) -> &[Subinterval] {
        &self.0
    }

    #[inline]
    pub fn subintervals_mut(&mut self) -> &mut [Subinterval] {
        &mut self.0
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn push(&mut self, subinterval: Subinterval) -> Result<(), OutOfMemory> {
        try_push(&mut self.0, subinterval)
    }

    /// The sums of the values and of the errors.
    pub fn totals(&self) -> (f64, f64) {
        let add = |(value, error), part: &Subinterval| (value + part.value, error + part.error);
        self.0.iter().fold((0.0, 0.0), add)
    }
}
