//! Integration of data.

use crate::abi::prelude::*;
use crate::quad::tabulated::{self, TableError};

const TOO_FEW_POINTS: Int = 1;
const NOT_MONOTONIC: Int = 2;
const REPEATED_POINT: Int = 3;

routine!(
    /// Integral of a function given at four or more unequally spaced points.
    ///
    /// Method: Gill and Miller's piecewise cubics, corrected by the mean of the two nearest fourth
    /// differences.
    ///
    /// Differences: NaN or infinity in X or Y, or a result that overflows, is IFAIL = 2.
    #[names("D01GAF", "nagf_quad_1d_data")]
    fn d01gaf(
        x: InArray<f64>,
        y: InArray<f64>,
        n: In<Int>,
        ans: Out<f64>,
        er: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let integral = n.at_least("N", 4, TOO_FEW_POINTS).and_then(|n| {
            // SAFETY: X and Y have N elements, and nothing is stored until the closure ends.
            let (x, y) = unsafe { (x.slice(n), y.slice(n)) };
            tabulated::integrate(x, y).map_err(|error| explain(error, x, y))
        });
        ans.set(integral.as_ref().map_or(0.0, |integral| integral.value));
        er.set(
            integral
                .as_ref()
                .map_or(0.0, |integral| integral.correction),
        );
        integral.map(drop)
    }
);

fn explain(error: TableError, x: &[f64], y: &[f64]) -> Failure {
    let element = |name, values: &[f64], i: usize| format!("{name}({}) = {:?}", i + 1, values[i]);
    let neighbours = |i: usize| format!("{} and {}", element("X", x, i - 1), element("X", x, i));
    match error {
        TableError::TooFewPoints => failure!(TOO_FEW_POINTS, "{error}"),
        TableError::NotMonotonic(i) => {
            failure!(
                NOT_MONOTONIC,
                "{}, but X must keep one direction",
                neighbours(i)
            )
        }
        TableError::Repeated(i) => {
            failure!(
                REPEATED_POINT,
                "{}, but the points must be distinct",
                neighbours(i)
            )
        }
        TableError::NotFinite(i) => failure!(
            NOT_MONOTONIC,
            "{} and {}, but both must be finite",
            element("X", x, i),
            element("Y", y, i)
        ),
        TableError::Overflow => failure!(NOT_MONOTONIC, "{error}"),
    }
}
