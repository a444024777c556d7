//! Gauss rules.

use super::integrand::Integrand;
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::quad::gauss::{Error, Family, Formula, Stored, Weights};
use crate::quad::scaled::GAMMA_LIMIT;

/// The exits of D01BAF and D01BBF.
mod stored_exit {
    use super::Int;
    pub const NOT_STORED: Int = 1;
    pub const BAD_ARGUMENT: Int = 2;
    pub const WEIGHT_OUT_OF_RANGE: Int = 3;
}

/// The exits of D01BCF.
mod computed_exit {
    use super::Int;
    pub const NO_CONVERGENCE: Int = 1;
    pub const BAD_CHOICE: Int = 2;
    pub const BAD_PARAMETER: Int = 3;
    pub const OVERFLOW: Int = 4;
    pub const UNDERFLOW: Int = 5;
    pub const CENTRAL_WEIGHT: Int = 6;
}

callback!(
    /// One of D01BAW, D01BAX, D01BAY and D01BAZ, which name a kind of Gauss rule.
    #[c_name = "quadode_gauss_formula"]
    fn FormulaName();
);

impl FormulaName {
    #[inline(always)]
    fn formula(self) -> Result<Formula, Failure> {
        // SAFETY: the argument is always used, and there are no pointers.
        match dummy::detect(|| unsafe { self.call() }).1 {
            Some("D01BAZ") => Ok(Formula::Legendre),
            Some("D01BAY") => Ok(Formula::Rational),
            Some("D01BAX") => Ok(Formula::Laguerre),
            Some("D01BAW") => Ok(Formula::Hermite),
            _ => Err(failure!(
                stored_exit::BAD_ARGUMENT,
                "the first argument must be D01BAW, D01BAX, D01BAY or D01BAZ"
            )),
        }
    }
}

routine!(
    /// Names the Gauss-Hermite rules, as the first argument of D01BAF or D01BBF.
    #[names("D01BAW")]
    fn d01baw() {
        dummy::announce("D01BAW");
    }
);

routine!(
    /// Names the Gauss-Laguerre rules, as the first argument of D01BAF or D01BBF.
    #[names("D01BAX")]
    fn d01bax() {
        dummy::announce("D01BAX");
    }
);

routine!(
    /// Names the rational Gauss rules, as the first argument of D01BAF or D01BBF.
    #[names("D01BAY")]
    fn d01bay() {
        dummy::announce("D01BAY");
    }
);

routine!(
    /// Names the Gauss-Legendre rules, as the first argument of D01BAF or D01BBF.
    #[names("D01BAZ")]
    fn d01baz() {
        dummy::announce("D01BAZ");
    }
);

routine!(
    /// Integral over a finite, semi-infinite or infinite range by one Gauss rule.
    ///
    /// Method: stored Legendre, rational, Laguerre and Hermite rules of up to 64 points.
    ///
    /// Differences: N < 1 is IFAIL = 1, with the result 0. NaN or infinity from FUN is IFAIL = 2.
    #[names("D01BAF")]
    fn d01baf(
        d01xxx: FormulaName,
        a: In<f64>,
        b: In<f64>,
        n: In<Int>,
        fun: Integrand,
        ifail: Ifail,
    ) -> (f64, Status) {
        let (a, b, n) = (a.get(), b.get(), n.get());
        let rule = match d01xxx
            .formula()
            .and_then(|formula| stored_rule(formula, a, b, n))
        {
            Ok(rule) => rule,
            Err(failure) => return (0.0, Err(failure)),
        };
        match rule.integrate(|x| fun.at(x)) {
            Ok(value) => (value, is_stored(n, rule.size())),
            Err(error) => (
                f64::NAN,
                Err(failure!(stored_exit::BAD_ARGUMENT, "{error}")),
            ),
        }
    }
);

routine!(
    /// Weights and abscissae of a stored Gauss rule.
    ///
    /// Method: stored Legendre, rational, Laguerre and Hermite rules of up to 64 points.
    ///
    /// Differences: an ITYPE other than 0 or 1, where it is used, is IFAIL = 2. Weights that
    /// overflow are IFAIL = 3.
    #[names("D01BBF")]
    fn d01bbf(
        d01xxx: FormulaName,
        a: In<f64>,
        b: In<f64>,
        itype: In<Int>,
        n: In<Int>,
        weight: Array<f64>,
        abscis: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let (a, b, n) = (a.get(), b.get(), n.get());
        let choice = d01xxx.formula().and_then(|formula| {
            let rule = stored_rule(formula, a, b, n)?;
            let is_adjusted = matches!(formula, Formula::Legendre | Formula::Rational)
                || itype.between("ITYPE", 0, 1, stored_exit::BAD_ARGUMENT)? == 1;
            Ok((rule, weights_kind(is_adjusted)))
        });
        with_outputs(abscis, weight, n, |nodes, weights| {
            nodes.fill(0.0);
            weights.fill(0.0);
            let (rule, kind): (Stored, _) = choice?;
            let size = rule.size();
            match rule.write(kind, &mut nodes[..size], &mut weights[..size]) {
                Ok(()) => is_stored(n, size),
                Err(error @ Error::InvalidArgument(_)) => Err(bad_range(a, b, error)),
                Err(error) => Err(failure!(
                    stored_exit::WEIGHT_OUT_OF_RANGE,
                    "A = {a:?}, B = {b:?} and N = {n} cause {error}"
                )),
            }
        })
    }
);

routine!(
    /// Weights and abscissae of a Gauss rule of any size, in six families.
    ///
    /// Method: Newton's method on the orthogonal polynomial, from asymptotic guesses, in place of
    /// an eigenvalue problem. Small weights are as accurate, relatively, as large ones.
    ///
    /// Differences: with IFAIL = 6 the central abscissa is always moved aside by a rounding error,
    /// and its weight matches it.
    #[names("D01BCF", "nagf_quad_1d_gauss_wgen")]
    fn d01bcf(
        itype: In<Int>,
        a: In<f64>,
        b: In<f64>,
        c: In<f64>,
        d: In<f64>,
        n: In<Int>,
        weight: Array<f64>,
        abscis: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let itype = itype.get();
        let family = n
            .at_least("N", 1, computed_exit::BAD_CHOICE)
            .and_then(|_| family(itype, a.get(), b.get(), c, d));
        with_outputs(abscis, weight, n.get(), |nodes, weights| {
            if family.is_err() {
                nodes.fill(0.0);
                weights.fill(0.0);
            }
            let family = family?;
            let rule = family.rule(weights_kind(itype < 0), nodes, weights);
            rule.map_err(|error| explain(error, family, nodes.len()))
        })
    }
);

fn weights_kind(is_adjusted: bool) -> Weights {
    if is_adjusted {
        Weights::Adjusted
    } else {
        Weights::Normal
    }
}

/// Lends `fill` the two arrays of N elements. It must use no other argument.
fn with_outputs(
    abscis: Array<f64>,
    weight: Array<f64>,
    n: Int,
    fill: impl FnOnce(&mut [f64], &mut [f64]) -> Status,
) -> Status {
    let n = usize::try_from(n).unwrap_or(0);
    let distance = abscis.as_ptr().addr().abs_diff(weight.as_ptr().addr());
    if distance / size_of::<f64>() >= n {
        // SAFETY: both have N elements, which do not overlap.
        return unsafe { fill(abscis.slice_mut(n), weight.slice_mut(n)) };
    }
    let mut weights = crate::memory::try_vec(0.0, n)?;
    // SAFETY: ABSCIS has N elements, and WEIGHT is not in use yet.
    let status = fill(unsafe { abscis.slice_mut(n) }, &mut weights);
    // SAFETY: WEIGHT has N elements, and ABSCIS is no longer in use.
    unsafe { weight.slice_mut(n) }.copy_from_slice(&weights);
    status
}

#[inline(always)]
fn stored_rule(formula: Formula, a: f64, b: f64, n: Int) -> Result<Stored, Failure> {
    let points = usize::try_from(n).unwrap_or(0);
    Stored::new(formula, a, b, points).map_err(|error| bad_range(a, b, error))
}

#[cold]
fn bad_range(a: f64, b: f64, error: Error) -> Failure {
    failure!(
        stored_exit::BAD_ARGUMENT,
        "A = {a:?} and B = {b:?}, but {error}"
    )
}

#[inline(always)]
fn is_stored(n: Int, size: usize) -> Status {
    #[cold]
    fn not_stored(n: Int, size: usize) -> Failure {
        let (code, sizes) = (stored_exit::NOT_STORED, Stored::SIZES);
        match size {
            0 => failure!(code, "N = {n}, but must be at least 1"),
            _ => failure!(
                code,
                "N = {n} is not one of {sizes:?}, so the {size}-point rule is used"
            ),
        }
    }
    if size > 0 && int(size) == n {
        Ok(())
    } else {
        Err(not_stored(n, size))
    }
}

/// The family that ITYPE names. C and D are read only if it has them.
fn family(itype: Int, a: f64, b: f64, c: In<f64>, d: In<f64>) -> Result<Family, Failure> {
    let (c, d) = (|| c.get(), || d.get());
    let family = match itype.unsigned_abs() {
        0 => Family::Legendre { a, b },
        1 => Family::Jacobi {
            a,
            b,
            c: c(),
            d: d(),
        },
        2 => Family::Exponential { a, b, c: c() },
        3 => Family::Laguerre { a, b, c: c() },
        4 => Family::Hermite { a, b, c: c() },
        5 => Family::Rational {
            a,
            b,
            c: c(),
            d: d(),
        },
        _ => {
            let code = computed_exit::BAD_CHOICE;
            return Err(failure!(code, "ITYPE = {itype}, but must be from -5 to 5"));
        }
    };
    family.check().map_err(|error| explain(error, family, 0))?;
    let (formula, gamma_argument) = match family {
        Family::Jacobi { c, d, .. } => ("C + D + 2", c + d + 2.0),
        Family::Laguerre { c, .. } => ("C + 1", c + 1.0),
        Family::Hermite { c, .. } => ("(C + 1)/2", 0.5 * (c + 1.0)),
        _ => return Ok(family),
    };
    require!(
        gamma_argument <= GAMMA_LIMIT,
        computed_exit::BAD_PARAMETER,
        "{formula} = {gamma_argument:?}, but must be at most {GAMMA_LIMIT}"
    );
    Ok(family)
}

#[cold]
fn explain(error: Error, family: Family, n: usize) -> Failure {
    use computed_exit::*;
    let given = match family {
        Family::Legendre { a, b } => format!("A = {a:?}, B = {b:?}"),
        Family::Exponential { a, b, c }
        | Family::Laguerre { a, b, c }
        | Family::Hermite { a, b, c } => format!("A = {a:?}, B = {b:?}, C = {c:?}"),
        Family::Jacobi { a, b, c, d } | Family::Rational { a, b, c, d } => {
            format!("A = {a:?}, B = {b:?}, C = {c:?}, D = {d:?}")
        }
    };
    let code = match error {
        Error::InvalidArgument(_) => return failure!(BAD_PARAMETER, "{given}, but {error}"),
        Error::OutOfMemory => NO_MEMORY,
        Error::WeightsOverflow(_) => OVERFLOW,
        Error::WeightsUnderflow(_) => UNDERFLOW,
        Error::CentralNodeMoved => CENTRAL_WEIGHT,
        Error::NoConvergence | Error::NotFinite { .. } => NO_CONVERGENCE,
    };
    failure!(code, "{given}, N = {n}: {error}")
}
