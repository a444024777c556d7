//! The procedures that the Sturm-Liouville routines call.

use crate::abi::prelude::*;
use crate::ode::sturm_liouville::{Coefficients, Point};

callback!(
    /// p, q and dq/dlambda at x, in sub-interval jint.
    #[c_name = "quadode_sl_coefficients"]
    fn CoefficientRoutine(
        p: *mut f64,
        q: *mut f64,
        dqdl: *mut f64,
        x: *const f64,
        elam: *const f64,
        jint: *const Int,
    );
);

callback!(
    /// y and p y' at each end, in the first two elements of yl and yr.
    #[c_name = "quadode_sl_boundary"]
    fn BoundaryRoutine(
        xl: *const f64,
        xr: *const f64,
        elam: *const f64,
        yl: *mut f64,
        yr: *mut f64,
    );
);

callback!(
    /// Watches the iteration on the eigenvalue.
    #[c_name = "quadode_sl_monitor"]
    fn Monitor(maxit: *const Int, iflag: *const Int, elam: *const f64, finfo: *const f64);
);

callback!(
    /// Receives the three Pruefer variables of the eigenfunction at x.
    #[c_name = "quadode_sl_report"]
    fn Report(x: *const f64, v: *const f64, jint: *const Int);
);

impl CoefficientRoutine {
    pub(super) fn at(self, mut x: f64, mut lambda: f64, piece: usize) -> Coefficients {
        let (mut p, mut q, mut dq, mut jint) = (0.0, 0.0, 0.0, int(piece + 1));
        let (x, lambda) = (&raw mut x, &raw mut lambda);
        // SAFETY: every pointer is to a local.
        unsafe {
            self.call(
                &raw mut p,
                &raw mut q,
                &raw mut dq,
                x,
                lambda,
                &raw mut jint,
            )
        };
        Coefficients { p, q, dq }
    }
}

impl BoundaryRoutine {
    pub(super) fn at(self, [mut xl, mut xr]: [f64; 2], mut lambda: f64) -> [[f64; 2]; 2] {
        let (mut left, mut right) = ([0.0; 3], [0.0; 3]);
        let (yl, yr) = (left.as_mut_ptr(), right.as_mut_ptr());
        // SAFETY: every pointer is to a local of the documented length.
        unsafe { self.call(&raw mut xl, &raw mut xr, &raw mut lambda, yl, yr) };
        [[left[0], left[1]], [right[0], right[1]]]
    }
}

impl Monitor {
    pub(super) fn show(self, mut left: Int, mut flag: Int, mut lambda: f64, mut info: [f64; 15]) {
        // SAFETY: every pointer is to a local of the documented length.
        unsafe {
            self.call(
                &raw mut left,
                &raw mut flag,
                &raw mut lambda,
                info.as_mut_ptr(),
            )
        }
    }
}

impl Report {
    /// Reports an ascending `mesh` as two legs that meet at `points[matching]`. The mesh holds
    /// every one of the `points`.
    pub(super) fn legs(self, mesh: &[Point], points: &[f64], matching: usize) {
        let meeting = points[matching];
        for point in mesh.iter().take_while(|point| point.x <= meeting) {
            self.show(point, points.partition_point(|&x| x < point.x));
        }
        for point in mesh.iter().rev().take_while(|point| point.x >= meeting) {
            self.show(point, points.partition_point(|&x| x <= point.x));
        }
    }

    fn show(self, point: &Point, interval: usize) {
        let (mut x, mut jint) = (point.x, int(interval));
        let mut v = [point.scale, point.angle, point.log_amplitude];
        // SAFETY: every pointer is to a local of the documented length.
        unsafe { self.call(&raw mut x, v.as_mut_ptr(), &raw mut jint) }
    }
}
