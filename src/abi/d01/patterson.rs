//! Patterson's rules, in one and two dimensions.

use super::integrand::Integrand;
use crate::UNIT_ROUNDOFF;
use crate::abi::prelude::*;
use crate::quad::adaptive::{Cause, Error, Integral, Tolerance};
use crate::quad::patterson::{self, Expansion, RULES};

const NOT_CONVERGED: Int = 1;

/// The other exits of D01AHF.
mod adaptive_exit {
    use super::Int;
    pub const TOO_DEEP: Int = 2;
    pub const BAD_ARGUMENT: Int = 3;
}

/// The other exits of D01ARF.
mod indefinite_exit {
    use super::Int;
    pub const BAD_ARGUMENT: Int = 2;
    pub const NO_EXPANSION: Int = 3;
    pub const OUTSIDE_RANGE: Int = 4;
}

/// D01DAF's IFAIL grows by this for each inner integral that fails.
const INNER_FAILURE: Int = 10;
const DEFAULT_EVALUATIONS: usize = 10_000;
const DEFAULT_RELATIVE_ACCURACY: f64 = 10.0 * UNIT_ROUNDOFF;

routine!(
    /// Integral over a finite range to a relative accuracy, for well-behaved integrands, peaks and
    /// singularities at the ends.
    ///
    /// Method: Patterson's rules of up to 255 points, with subdivision, changes of variable and the
    /// epsilon algorithm.
    ///
    /// Differences: the subdivision is our own, so NPTS can differ. NPTS never exceeds NLIMIT. NaN
    /// or infinity is IFAIL = 2 from F, and 3 in an argument.
    #[names("D01AHF", "nagf_quad_1d_fin_well")]
    fn d01ahf(
        a: In<f64>,
        b: In<f64>,
        epsr: In<f64>,
        npts: Out<Int>,
        relerr: Out<f64>,
        f: Integrand,
        nlimit: In<Int>,
        ifail: Ifail,
    ) -> (f64, Status) {
        use adaptive_exit::*;
        let limit = usize::try_from(nlimit.get())
            .ok()
            .filter(|&limit| limit > 0);
        let limit = limit.unwrap_or(DEFAULT_EVALUATIONS);
        let (integral, status) = conclude(|| {
            let epsr = epsr.finite("EPSR", BAD_ARGUMENT)?;
            require!(
                epsr > 0.0,
                BAD_ARGUMENT,
                "EPSR = {epsr:?}, but must be positive"
            );
            let (a, b) = (a.finite("A", BAD_ARGUMENT)?, b.finite("B", BAD_ARGUMENT)?);
            let outcome = patterson::adaptive(move |x| f.at(x), a, b, epsr, limit);
            Ok(with_status(outcome, |error| match error.cause {
                Cause::Limit => {
                    failure!(NOT_CONVERGED, "EPSR = {epsr:?}, NLIMIT = {limit}: {error}")
                }
                Cause::Roundoff => failure!(NOT_CONVERGED, "EPSR = {epsr:?}: {error}"),
                Cause::OutOfMemory => failure!(NO_MEMORY, "{error}"),
                _ => failure!(TOO_DEEP, "{error}"),
            }))
        });
        npts.set(int(integral.evaluations));
        relerr.set(relative_error(integral));
        (integral.value, status)
    }
);

routine!(
    /// Definite and indefinite integrals of a smooth function over a finite range.
    ///
    /// Method: Patterson's rules of up to 511 points, and the Legendre series from the same values.
    ///
    /// Differences: IPARM = 1 takes further rules while the odd part of FUN is unresolved; if it stays
    /// so, IPARM = 2 gives IFAIL = 1. NaN or infinity is IFAIL = 1 from FUN, and 2 in an argument.
    #[names("D01ARF", "nagf_quad_1d_indef")]
    fn d01arf(
        a: In<f64>,
        b: In<f64>,
        fun: Integrand,
        relacc: In<f64>,
        absacc: In<f64>,
        maxrul: In<Int>,
        iparm: In<Int>,
        acc: Out<f64>,
        ans: Out<f64>,
        n: Out<Int>,
        alpha: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        use indefinite_exit::BAD_ARGUMENT;
        if iparm.get() == 2 {
            let (value, status) = Saved(alpha).integral(a.get(), b.get());
            ans.set(value);
            return status;
        }
        let (integral, status) = conclude(|| {
            let expands = iparm.between("IPARM", 0, 2, BAD_ARGUMENT)? == 1;
            let (a, b) = (a.finite("A", BAD_ARGUMENT)?, b.finite("B", BAD_ARGUMENT)?);
            let mut tolerance = Tolerance {
                relative: relacc.finite("RELACC", BAD_ARGUMENT)?,
                absolute: absacc.finite("ABSACC", BAD_ARGUMENT)?,
            };
            if tolerance == Tolerance::relative(0.0) {
                tolerance.relative = DEFAULT_RELATIVE_ACCURACY;
            }
            let rules = usize::try_from(maxrul.get())
                .ok()
                .filter(|rules| (1..=RULES).contains(rules));
            let rules = rules.unwrap_or(RULES);
            let outcome = if expands {
                let mut expansion = Expansion::default();
                let outcome = expansion.fit(|x| fun.at(x), a, b, tolerance, rules);
                Saved(alpha).store(&expansion);
                outcome
            } else {
                patterson::successive(|x| fun.at(x), a, b, tolerance, rules)
            };
            Ok(with_status(outcome, |error| {
                failure!(
                    NOT_CONVERGED,
                    "with N = {}, {error}",
                    error.best.evaluations
                )
            }))
        });
        acc.set(integral.error);
        ans.set(integral.value);
        n.set(int(integral.evaluations));
        status
    }
);

callback!(
    /// A function of two variables.
    #[c_name = "quadode_bivariate"]
    fn Bivariate(x: *const f64, y: *const f64) -> f64;
);

impl Bivariate {
    #[inline(always)]
    fn at(self, mut x: f64, mut y: f64) -> f64 {
        // SAFETY: the pointers are to locals.
        unsafe { self.call(&raw mut x, &raw mut y) }
    }
}

routine!(
    /// Double integral whose inner limits depend on the outer variable.
    ///
    /// Method: Patterson's rules of up to 255 points in each direction.
    ///
    /// Differences: NaN or infinity is IFAIL = 1 in an argument. From F, PHI1 or PHI2 it ends the
    /// call at once, as a failure of that inner integral and of the outer one.
    #[names("D01DAF", "nagf_quad_2d_fin")]
    fn d01daf(
        ya: In<f64>,
        yb: In<f64>,
        phi1: Integrand,
        phi2: Integrand,
        f: Bivariate,
        absacc: In<f64>,
        ans: Out<f64>,
        npts: Out<Int>,
        ifail: Ifail,
    ) -> Status {
        let (integral, status) = conclude(|| {
            let (a, b) = (
                ya.finite("YA", NOT_CONVERGED)?,
                yb.finite("YB", NOT_CONVERGED)?,
            );
            let absacc = absacc.finite("ABSACC", NOT_CONVERGED)?;
            let mut limits = [0.0; 2];
            let section = |y| {
                limits = [phi1.at(y), phi2.at(y)];
                limits
            };
            let outcome = patterson::iterated(|x, y| f.at(x, y), a, b, section, absacc);
            let best = outcome.unwrap_or_else(|error| error.best);
            let status = outcome.map(drop).map_err(|error| {
                let code = INNER_FAILURE * int(error.inner_failures) + Int::from(error.outer_failed);
                let ([lower, upper], y) = (limits, error.y);
                match error.cause {
                    Cause::Limit => failure!(code, "with ABSACC = {absacc:?}, {error}"),
                    Cause::InvalidArgument(_) => failure!(
                        code,
                        "PHI1 = {lower:?} and PHI2 = {upper:?} at y = {y:?}, but both must be finite"
                    ),
                    _ => failure!(code, "{error}"),
                }
            });
            let (value, evaluations) = (best.value, best.evaluations);
            Ok((
                Integral {
                    value,
                    error: 0.0,
                    evaluations,
                },
                status,
            ))
        });
        ans.set(integral.value);
        npts.set(int(integral.evaluations));
        status
    }
);

/// Runs `attempt`. Arguments that it refuses leave every output zero.
#[inline(always)]
fn conclude(attempt: impl FnOnce() -> Result<(Integral, Status), Failure>) -> (Integral, Status) {
    attempt().unwrap_or_else(|failure| (patterson::NOTHING, Err(failure)))
}

#[inline(always)]
fn with_status(
    outcome: Result<Integral, Error>,
    explain: impl FnOnce(Error) -> Failure,
) -> (Integral, Status) {
    match outcome {
        Ok(integral) => (integral, Ok(())),
        Err(error) => (error.best, Err(explain(error))),
    }
}

/// The error over the value, or a huge number where that would overflow or there is no value. A
/// branch would not do: the compiler may divide before it tests, and programs trap that.
fn relative_error(Integral { value, error, .. }: Integral) -> f64 {
    let error = error.min(f64::MAX);
    error
        / value
            .abs()
            .max(error * f64::MIN_POSITIVE)
            .max(0f64.next_up())
}

/// D01ARF's array ALPHA: the coefficients, then the elements named below.
struct Saved(Array<f64>);

impl Saved {
    const A: usize = Expansion::MOST_TERMS;
    const B: usize = Self::A + 1;
    const CONVERGED: usize = Self::A + 2;
    const TAG: usize = Self::A + 4;
    const COUNT: usize = Self::A + 5;
    const LEN: usize = Self::COUNT + 1;
    /// Marks an expansion in the first version of this layout.
    const VERSION_1: f64 = 1_011_806_001.0;

    fn store(self, expansion: &Expansion) {
        // SAFETY: ALPHA has 390 elements, and no other argument is used meanwhile.
        let alpha = unsafe { self.0.slice_mut(Self::LEN) };
        let count = expansion.coefficients.len();
        alpha.fill(0.0);
        alpha[..count].copy_from_slice(&expansion.coefficients);
        [alpha[Self::A], alpha[Self::B]] = expansion.range;
        alpha[Self::CONVERGED] = f64::from(expansion.has_converged);
        alpha[Self::TAG] = Self::VERSION_1;
        alpha[Self::COUNT] = count as f64;
    }

    fn load(self) -> Option<Expansion> {
        // SAFETY: as above.
        let alpha = unsafe { self.0.slice_mut(Self::LEN) };
        if !alpha[Self::TAG].same(Self::VERSION_1) {
            return None;
        }
        let (count, range) = (
            alpha[Self::COUNT] as usize,
            [alpha[Self::A], alpha[Self::B]],
        );
        let coefficients = alpha[..Self::A]
            .get(..count)
            .filter(|terms| !terms.is_empty())?
            .into();
        let has_converged = alpha[Self::CONVERGED] != 0.0;
        Some(Expansion {
            range,
            coefficients,
            has_converged,
        })
    }

    fn integral(self, c: f64, d: f64) -> (f64, Status) {
        use indefinite_exit::*;
        let missing = || {
            let need = "from a call with IPARM = 1 on a range of non-zero length";
            (
                0.0,
                Err(failure!(
                    NO_EXPANSION,
                    "IPARM = 2, but ALPHA holds no expansion {need}"
                )),
            )
        };
        let Some(expansion) = self.load() else {
            return missing();
        };
        let [a, b] = expansion.range;
        match expansion.integral(c, d) {
            Some(value) if !value.is_finite() => missing(),
            Some(value) if expansion.has_converged => (value, Ok(())),
            Some(value) => {
                let failure = failure!(
                    NOT_CONVERGED,
                    "the expansion from {a:?} to {b:?} did not converge"
                );
                (value, Err(failure))
            }
            None => {
                let failure = failure!(
                    OUTSIDE_RANGE,
                    "A = {c:?} and B = {d:?}, but the expansion runs from {a:?} to {b:?}"
                );
                (0.0, Err(failure))
            }
        }
    }
}
