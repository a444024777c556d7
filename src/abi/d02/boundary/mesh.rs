//! What the finite-difference routines share: the arguments MNP, X, Y and NP.

use super::{BAD_INPUT, finite_copy, rising};
use crate::abi::prelude::*;
use crate::memory::{OutOfMemory, try_vec};
use crate::ode::boundary::finite_difference::{Error, LEAST_POINTS, Profile, uniform};

const LEAST_MNP: usize = 32;

pub(super) struct Mesh {
    pub most_points: usize,
    x: Array<f64>,
    y: Array<f64>,
    np: InOut<Int>,
}

impl Mesh {
    pub fn new(
        mnp: In<Int>,
        x: Array<f64>,
        y: Array<f64>,
        np: InOut<Int>,
    ) -> Result<Self, Failure> {
        let most_points = mnp.at_least("MNP", LEAST_MNP, BAD_INPUT)?;
        Ok(Self {
            most_points,
            x,
            y,
            np,
        })
    }

    /// NP, which `alternative` describes in a message if it may have another value.
    pub fn points(&self, alternative: &str) -> Result<usize, Failure> {
        let (np, most) = (self.np.get(), self.most_points);
        let points = usize::try_from(np)
            .ok()
            .filter(|np| (LEAST_POINTS..=most).contains(np));
        points.ok_or_else(|| {
            failure!(
                BAD_INPUT,
                "NP = {np}, but must be {alternative}from {LEAST_POINTS} to MNP = {most}"
            )
        })
    }

    /// The caller's mesh of NP `points`.
    pub fn given(&self, points: usize) -> Result<Vec<f64>, Failure> {
        // SAFETY: NP is at most MNP, and the slice is only copied.
        strictly_rising(finite_copy("X", unsafe { self.x.slice_mut(points) }, None)?)
    }

    /// NP equally spaced `points` from X(1) to X(NP).
    pub fn between_ends(&self, points: usize) -> Result<Vec<f64>, Failure> {
        // SAFETY: NP is at most MNP.
        let x = unsafe { self.x.cells(points) };
        let (a, b) = rising(["X(1)", "X(NP)"], x[0].get(), x[points - 1].get())?;
        strictly_rising(uniform(a, b, points)?)
    }

    /// The first mesh of D02GAF and D02GBF.
    pub fn spanning(&self, a: In<f64>, b: In<f64>) -> Result<Vec<f64>, Failure> {
        let (a, b) = rising(["A", "B"], a.get(), b.get())?;
        if self.np.get() == 0 {
            return strictly_rising(uniform(a, b, LEAST_POINTS)?);
        }
        let mut x = self.given(self.points("0 or ")?)?;
        // Programs build a mesh by adding up steps.
        let slack = x.len() as f64 * f64::EPSILON * a.abs().max(b.abs());
        for (i, name, end) in [(0, "A", a), (x.len() - 1, "B", b)] {
            let point = std::mem::replace(&mut x[i], end);
            require!(
                (point - end).abs() <= slack,
                BAD_INPUT,
                "X({}) = {point:?}, but must be {name} = {end:?}",
                i + 1
            );
        }
        strictly_rising(x)
    }

    /// The caller's guess on the mesh `x`, from the first n rows of Y.
    ///
    /// # Safety
    /// Y has `stride` rows, which is at least n.
    pub unsafe fn guess(&self, x: Vec<f64>, n: usize, stride: usize) -> Result<Profile, Failure> {
        let mut guess = zero_guess(x, n)?;
        // SAFETY: as required above; the mesh has at most MNP points.
        let columns = unsafe { self.y.cells((guess.x.len() - 1) * stride + n) }.chunks(stride);
        for (values, column) in guess.y.chunks_exact_mut(n).zip(columns) {
            values
                .iter_mut()
                .zip(column)
                .for_each(|(value, cell)| *value = cell.get());
        }
        guess.y = finite_copy("Y", &guess.y, Some(n))?;
        Ok(guess)
    }

    /// Sets X, Y and NP.
    ///
    /// # Safety
    /// Y has `stride` rows, which is at least the dimension of `profile`.
    pub unsafe fn store(&self, profile: &Profile, stride: usize) {
        let (points, n) = (profile.x.len(), profile.dimension());
        assert!(points <= self.most_points);
        // SAFETY: as required and asserted above.
        let (x, y) = unsafe {
            (
                self.x.cells(points),
                self.y.cells((points - 1) * stride + n),
            )
        };
        x.iter()
            .zip(&profile.x)
            .for_each(|(cell, &value)| cell.set(value));
        for (column, values) in y.chunks(stride).zip(profile.y.chunks_exact(n)) {
            column
                .iter()
                .zip(values)
                .for_each(|(cell, &value)| cell.set(value));
        }
        self.np.set(int(points));
    }

    /// The failure for `error`, with the IFAIL that `code` gives it.
    pub fn explain(&self, error: Error, tol: f64, code: fn(Error) -> Int) -> Failure {
        let code = code(error);
        match error {
            Error::OutOfMemory => OutOfMemory.into(),
            Error::TooFewPoints(estimate) => failure!(
                code,
                "MNP = {} is too few mesh points for TOL = {tol:?}: the estimated error is \
                 {estimate:.2e}. If more points do not lower it, there may be no solution",
                self.most_points
            ),
            Error::RoundOff(_) => failure!(code, "TOL = {tol:?} cannot be met: {error}"),
            _ => failure!(code, "{error}"),
        }
    }
}

pub(super) fn zero_guess(x: Vec<f64>, n: usize) -> Result<Profile, OutOfMemory> {
    Ok(Profile {
        y: try_vec(0.0, n.saturating_mul(x.len()))?,
        x,
    })
}

fn strictly_rising(x: Vec<f64>) -> Result<Vec<f64>, Failure> {
    match x.windows(2).position(|pair| pair[0] >= pair[1]) {
        None => Ok(x),
        Some(i) => Err(failure!(
            BAD_INPUT,
            "X({}) = {:?} and X({}) = {:?}, but the mesh must rise strictly",
            i + 1,
            x[i],
            i + 2,
            x[i + 1]
        )),
    }
}
