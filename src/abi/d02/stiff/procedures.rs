//! The procedure arguments of the forward integrators, and the dummies that stand in for them.

use crate::abi::dummy;
use crate::abi::prelude::*;

callback!(
    /// Stores in f the derivatives of a stiff system. It may set ires to 2, 3 or 4.
    #[c_name = "quadode_stiff_derivatives"]
    fn StiffDerivatives(neq: *const Int, t: *const f64, y: *const f64, f: *mut f64, ires: *mut Int);
);

callback!(
    /// Stores in r the residual g - A ydot if ires is 1, or -A ydot if it is -1. It may set ires to
    /// 2, 3 or 4.
    #[c_name = "quadode_stiff_residual"]
    fn Residual(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        ydot: *const f64,
        r: *mut f64,
        ires: *mut Int,
    );
);

callback!(
    /// Stores in p the matrix I - h d dg/dy.
    #[c_name = "quadode_stiff_full_jacobian"]
    fn FullJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        h: *const f64,
        d: *const f64,
        p: *mut f64,
    );
);

callback!(
    /// Stores in p the band of I - h d dg/dy, by rows.
    #[c_name = "quadode_stiff_band_jacobian"]
    fn BandJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        h: *const f64,
        d: *const f64,
        ml: *const Int,
        mu: *const Int,
        p: *mut f64,
    );
);

callback!(
    /// Stores in pdj column j of I - h d dg/dy.
    #[c_name = "quadode_stiff_column_jacobian"]
    fn ColumnJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        h: *const f64,
        d: *const f64,
        j: *const Int,
        pdj: *mut f64,
    );
);

callback!(
    /// Stores in p the matrix A + h d d(A ydot - g)/dy.
    #[c_name = "quadode_implicit_full_jacobian"]
    fn ImplicitFullJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        ydot: *const f64,
        h: *const f64,
        d: *const f64,
        p: *mut f64,
    );
);

callback!(
    /// Stores in p the band of A + h d d(A ydot - g)/dy, by rows.
    #[c_name = "quadode_implicit_band_jacobian"]
    fn ImplicitBandJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        ydot: *const f64,
        h: *const f64,
        d: *const f64,
        ml: *const Int,
        mu: *const Int,
        p: *mut f64,
    );
);

callback!(
    /// Stores in pdj column j of A + h d d(A ydot - g)/dy.
    #[c_name = "quadode_implicit_column_jacobian"]
    fn ImplicitColumnJacobian(
        neq: *const Int,
        t: *const f64,
        y: *const f64,
        ydot: *const f64,
        h: *const f64,
        d: *const f64,
        j: *const Int,
        pdj: *mut f64,
    );
);

callback!(
    /// Looks at a stiff integration between its steps, and may redirect it through imon.
    #[c_name = "quadode_stiff_monitor"]
    fn Monitor(
        neq: *const Int,
        neqmax: *const Int,
        t: *const f64,
        hlast: *const f64,
        hnext: *mut f64,
        y: *mut f64,
        ydot: *const f64,
        ysave: *const f64,
        r: *mut f64,
        acor: *const f64,
        imon: *mut Int,
        inln: *mut Int,
        hmin: *mut f64,
        hmax: *mut f64,
        nqu: *const Int,
    );
);

impl Monitor {
    /// A C program may pass a null pointer for none.
    pub(super) fn is_null(self) -> bool {
        self.0.is_none()
    }
}

/// The name that the dummy monitor leaves.
pub(super) const NO_MONITOR: &str = "D02NBY";

routine!(
    /// The MONITR to pass to a D02M-N integrator when none is wanted.
    #[names("D02NBY")]
    fn d02nby(
        neq: In<Int>,
        neqmax: In<Int>,
        t: In<f64>,
        hlast: In<f64>,
        hnext: InOut<f64>,
        y: Array<f64>,
        ydot: InArray<f64>,
        ysave: InArray<f64>,
        r: Array<f64>,
        acor: InArray<f64>,
        imon: InOut<Int>,
        inln: Out<Int>,
        hmin: InOut<f64>,
        hmax: InOut<f64>,
        nqu: In<Int>,
    ) {
        dummy::announce(NO_MONITOR);
    }
);

routine!(
    /// The JAC to pass to D02NBF when the Jacobian is formed numerically.
    #[names("D02NBZ")]
    fn d02nbz(neq: In<Int>, t: In<f64>, y: InArray<f64>, h: In<f64>, d: In<f64>, p: Array<f64>) {
        dummy::announce("D02NBZ");
    }
);

routine!(
    /// The JAC to pass to D02NCF when the Jacobian is formed numerically.
    #[names("D02NCZ")]
    fn d02ncz(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        h: In<f64>,
        d: In<f64>,
        ml: In<Int>,
        mu: In<Int>,
        p: Array<f64>,
    ) {
        dummy::announce("D02NCZ");
    }
);

routine!(
    /// The JAC to pass to D02NDF when the Jacobian is formed numerically.
    #[names("D02NDZ")]
    fn d02ndz(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        h: In<f64>,
        d: In<f64>,
        j: In<Int>,
        pdj: Array<f64>,
    ) {
        dummy::announce("D02NDZ");
    }
);

routine!(
    /// The JAC to pass to D02NGF when the Jacobian is formed numerically.
    #[names("D02NGZ")]
    fn d02ngz(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        ydot: InArray<f64>,
        h: In<f64>,
        d: In<f64>,
        p: Array<f64>,
    ) {
        dummy::announce("D02NGZ");
    }
);

routine!(
    /// The JAC to pass to D02NHF when the Jacobian is formed numerically.
    #[names("D02NHZ")]
    fn d02nhz(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        ydot: InArray<f64>,
        h: In<f64>,
        d: In<f64>,
        ml: In<Int>,
        mu: In<Int>,
        p: Array<f64>,
    ) {
        dummy::announce("D02NHZ");
    }
);

routine!(
    /// The JAC to pass to D02NJF when the Jacobian is formed numerically.
    #[names("D02NJZ")]
    fn d02njz(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        ydot: InArray<f64>,
        h: In<f64>,
        d: In<f64>,
        j: In<Int>,
        pdj: Array<f64>,
    ) {
        dummy::announce("D02NJZ");
    }
);
