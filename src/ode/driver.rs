//! Runs any [`Stepper`] across a range, delivering output and stopping at a root.
//!
//! Both come from the stepper's interpolant, so asking for them never changes the steps.

use super::crossing::crossing;
use super::step_size::least_step;
use super::stepper::{Breakdown, Stepper, all_finite};
use super::sweep::copy;
use crate::maybe::MaybeReal;

/// The steps between checks that the end is within reach.
const STEPS_PER_REVIEW: u64 = 1 << 20;

/// Watches an integration. Both methods are first called at the initial point, and are given a
/// copy of the solution. One that returns `None` there is not called again.
pub(crate) trait Observer {
    /// Receives the solution at `t`, and returns the next point wanted.
    fn output(&mut self, t: f64, y: &mut [f64]) -> Option<f64>;

    /// The function whose first zero ends the integration.
    fn event(&mut self, t: f64, y: &mut [f64]) -> Option<f64>;
}

/// Why an integration stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    /// It reached the end, and no root was sought.
    End,
    Root,
    /// It reached the end without finding the root.
    NoRoot,
    /// The observer asked for output at this point, which is not ahead of the last.
    OutputBehind(f64),
    Breakdown(Breakdown),
}

impl From<Breakdown> for Stop {
    fn from(breakdown: Breakdown) -> Self {
        Self::Breakdown(breakdown)
    }
}

/// How an integration went.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Report {
    pub stop: Stop,
    /// Where it stopped: after a failure, the last good point.
    pub t: f64,
    pub steps: u64,
    /// How many of the steps were as long as `max_step` allows.
    pub longest_steps: u64,
}

/// Integrates from the stepper's point to `end`, and leaves in `y` the solution where it stopped.
#[inline]
pub(crate) fn drive(
    stepper: &mut impl Stepper,
    observer: &mut impl Observer,
    end: f64,
    max_step: f64,
    y: &mut [f64],
) -> Report {
    let t = stepper.time();
    let mut run = Run {
        stepper,
        observer,
        y,
        end,
        direction: if end < t { -1.0 } else { 1.0 },
        t,
        next_output: MaybeReal::NONE,
        event: MaybeReal::NONE,
        steps: 0,
        longest_steps: 0,
    };
    let (Ok(stop) | Err(stop)) = run.integrate(max_step);
    // The final point was good when it was reached.
    let _ = run.load(run.t);
    Report {
        stop,
        t: run.t,
        steps: run.steps,
        longest_steps: run.longest_steps,
    }
}

struct Run<'a, S, O> {
    stepper: &'a mut S,
    observer: &'a mut O,
    y: &'a mut [f64],
    end: f64,
    direction: f64,
    /// The point up to which everything has been dealt with.
    t: f64,
    next_output: MaybeReal,
    /// The event function at the start of the step, if there is one.
    event: MaybeReal,
    steps: u64,
    longest_steps: u64,
}

impl<S: Stepper, O: Observer> Run<'_, S, O> {
    fn integrate(&mut self, max_step: f64) -> Result<Stop, Stop> {
        self.output(self.t)?;
        self.event = self.event_at(self.t)?.into();
        if self.event.get() == Some(0.0) {
            return Ok(Stop::Root);
        }
        let mut review = (self.t, 0.0);
        while self.t != self.end {
            self.stepper.step(self.end, max_step)?;
            let reached = self.stepper.time();
            self.steps += 1;
            self.longest_steps += u64::from((reached - self.t).abs() >= 0.99 * max_step);
            let root = self.find_root(reached)?;
            let reached = root.unwrap_or(reached);
            while let Some(t) = self
                .next_output
                .get()
                .filter(|&t| !self.is_ahead(t, reached))
            {
                self.output(t)?;
            }
            self.t = reached;
            if root.is_some() {
                return Ok(Stop::Root);
            }
            if self.steps.is_multiple_of(STEPS_PER_REVIEW) {
                review = self.review_pace(review)?;
            }
        }
        Ok(if self.event.get().is_some() {
            Stop::NoRoot
        } else {
            Stop::End
        })
    }

    fn is_ahead(&self, t: f64, of: f64) -> bool {
        t * self.direction > of * self.direction
    }

    /// Puts the solution at `t`, a point of the last step, in `y`.
    #[inline(always)]
    fn load(&mut self, t: f64) -> Result<(), Breakdown> {
        if t == self.stepper.time() {
            copy(self.stepper.state(), self.y);
            return Ok(());
        }
        self.stepper.interpolate(t, self.y);
        if all_finite(self.y) {
            Ok(())
        } else {
            Err(Breakdown::NotFinite)
        }
    }

    #[inline(always)]
    fn output(&mut self, t: f64) -> Result<(), Stop> {
        self.load(t)?;
        self.t = t;
        let next = self.observer.output(t, self.y).filter(|_| t != self.end);
        self.next_output = next.into();
        match self.next_output.get() {
            Some(next) if !self.is_ahead(next, t) => Err(Stop::OutputBehind(next)),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn event_at(&mut self, t: f64) -> Result<Option<f64>, Breakdown> {
        self.load(t)?;
        match self.observer.event(t, self.y) {
            Some(value) if !value.is_finite() => Err(Breakdown::EventNotFinite),
            value => Ok(value),
        }
    }

    /// The root in the step that has `reached` a new point, if the event function changed sign.
    fn find_root(&mut self, reached: f64) -> Result<Option<f64>, Breakdown> {
        let Some(before) = self.event.get() else {
            return Ok(None);
        };
        let start = self.t;
        let mut g = |t| self.event_at(t)?.ok_or(Breakdown::EventNotFinite);
        let after = g(reached)?;
        if after == 0.0 {
            Ok(Some(reached))
        } else if (after > 0.0) != (before > 0.0) {
            crossing(g, (start, before), (reached, after)).map(Some)
        } else {
            self.event = Some(after).into();
            Ok(None)
        }
    }

    /// Given the point of the last review and the mean step before it, returns the same for this
    /// one. Steps that are not growing, and that t could not resolve at the next point wanted,
    /// would fail in the end, but only after years. A root may come at any time, so a search for
    /// one goes on.
    fn review_pace(&self, (t_before, pace_before): (f64, f64)) -> Result<(f64, f64), Breakdown> {
        let pace = (self.t - t_before).abs() / STEPS_PER_REVIEW as f64;
        let wanted = self
            .next_output
            .get()
            .filter(|&t| self.is_ahead(self.end, t));
        let too_slow = pace < least_step(wanted.unwrap_or(self.end)) && pace < 2.0 * pace_before;
        if too_slow && self.event.get().is_none() {
            return Err(Breakdown::EndOutOfReach);
        }
        Ok((self.t, pace))
    }
}
