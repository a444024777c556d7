//! Locates a change of sign to the last bits, by Anderson and Björck's regula falsi (BIT 13, 1973),
//! with bisection whenever that is slow.

use crate::UNIT_ROUNDOFF;

/// The interpolation steps allowed for halving the bracket.
const PATIENCE: u32 = 4;

/// A point at which `g` is zero or has the sign it has at `far`, next to one at which it has the
/// sign it has at `near`. Each of those is a point with its value, which is not zero.
pub(crate) fn crossing<E>(
    mut g: impl FnMut(f64) -> Result<f64, E>,
    near: (f64, f64),
    far: (f64, f64),
) -> Result<f64, E> {
    let (mut kept, mut latest) = (near, far);
    let mut width_to_beat = 0.5 * (far.0 - near.0).abs();
    // The last term ends the search for a root at zero itself.
    let floor = (UNIT_ROUNDOFF * UNIT_ROUNDOFF * width_to_beat).max(f64::MIN_POSITIVE);
    let mut slow_steps = 0;
    let mut latest_is_far = true;
    loop {
        let width = (kept.0 - latest.0).abs();
        let resolution = 2.0 * UNIT_ROUNDOFF * kept.0.abs().max(latest.0.abs()) + floor;
        if width <= 2.0 * resolution {
            return Ok(if latest_is_far { latest.0 } else { kept.0 });
        }
        if width <= width_to_beat {
            (width_to_beat, slow_steps) = (0.5 * width, 0);
        }
        slow_steps += 1;
        let fraction = if slow_steps > PATIENCE {
            0.5
        } else {
            let scale = latest.1.abs().max(kept.1.abs());
            (latest.1 / scale).abs() / ((latest.1 / scale).abs() + (kept.1 / scale).abs())
        };
        let distance = (fraction * width).max(resolution).min(width - resolution);
        let t = latest.0 + distance.copysign(kept.0 - latest.0);
        let value = g(t)?;
        if value == 0.0 {
            return Ok(t);
        }
        if (value > 0.0) != (latest.1 > 0.0) {
            kept = latest;
            latest_is_far = !latest_is_far;
        } else if value.abs() < latest.1.abs() {
            kept.1 *= 1.0 - value / latest.1;
        } else {
            kept.1 *= 0.5;
        }
        latest = (t, value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve(g: fn(f64) -> f64, near: f64, far: f64) -> (f64, u32) {
        let mut calls = 0;
        let counted = |t| {
            calls += 1;
            Ok::<_, ()>(g(t))
        };
        let root = crossing(counted, (near, g(near)), (far, g(far))).unwrap();
        assert!(g(root) == 0.0 || (g(root) > 0.0) == (g(far) > 0.0));
        (root, calls)
    }

    #[test]
    fn simple_roots_take_few_evaluations() {
        for (near, far) in [(1.0, 2.0), (2.0, 1.0)] {
            let (root, calls) = solve(|t| 1e300 * (t * t - 2.0), near, far);
            assert!((root - 2f64.sqrt()).abs() < 1e-15 && calls <= 9, "{calls}");
        }
    }

    #[test]
    fn flat_roots_and_jumps_are_found() {
        let (root, calls) = solve(|t| (t - 0.3).powi(9), 0.0, 1.0);
        assert!((root - 0.3).abs() < 1e-15 && calls < 300, "{calls}");
        let (root, calls) = solve(|t| if t > 0.0 { 1e-200 } else { -1.0 }, -1.0, 2.0);
        assert!(root.abs() < 1e-30 && calls < 600, "{calls}");
    }
}
