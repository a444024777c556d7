//! The iteration matrix from differences, a group of columns for each evaluation.

use super::machine::{Fallible, Machine, Request};
use super::matrix::Layout;
use super::state::{Phase, Setback, State};
use super::weights::weight;
use crate::linalg::banded::Band;
use crate::linalg::sparse;
use crate::ode::sweep::{Packet, largest_magnitude};

/// The relative increment that balances rounding against truncation: √ε.
const RELATIVE_INCREMENT: f64 = 1.0 / (1 << 26) as f64;
/// How far above the rounding error of the residual a difference should be.
const ROUNDING_MARGIN: f64 = 1000.0 * f64::EPSILON;
/// The same for an algebraic equation, as a share of the largest variable.
const ALGEBRAIC_MARGIN: f64 = 1e4 * f64::EPSILON;

impl Machine<'_> {
    /// A variable near zero needs an increment that shows above the rounding of the residual, but
    /// no larger, or it would miss the curvature in a variable far below its tolerance.
    pub(super) fn choose_increments(&mut self) {
        let state = &*self.state;
        let rates = if self.call.is_implicit {
            &*self.slope
        } else {
            &*self.residual
        };
        let movement = state.h.abs() * self.norm(rates);
        let share = (ROUNDING_MARGIN * self.n() as f64 * movement).clamp(RELATIVE_INCREMENT, 1.0);
        let flags = &state.flags;
        let was_singular = state.failures > 0 && state.setback == Setback::Singular;
        self.state.least_increment = if flags.searching || was_singular {
            [1.0, 0.0]
        } else if flags.has_algebraic_equations || flags.has_implicit_equations {
            let largest = largest_magnitude(self.y);
            [share, ALGEBRAIC_MARGIN * largest]
        } else {
            [share, 0.0]
        };
    }

    /// Perturbs a group of variables, and asks for the residual there.
    pub(super) fn perturb(&mut self) -> Fallible {
        let group = self.state.column;
        let (layout, mut columns) = self.columns()?;
        layout.for_group(
            group,
            #[inline(always)]
            |j| columns.perturb(&layout, j),
        );
        Ok(self.evaluate(Request::PerturbedResidual, Phase::Difference))
    }

    /// Fills in the group's columns, and goes on to the next group or to the factorisation.
    pub(super) fn take_differences(&mut self) -> Fallible {
        let group = self.state.column;
        let (layout, mut columns) = self.columns()?;
        let is_last = group + 1 >= layout.groups();
        let is_next_perturbed = if let Layout::Banded(band) = layout {
            columns.sweep_band(band, group, !is_last);
            true
        } else {
            layout.for_group(
                group,
                #[inline(always)]
                |j| columns.difference(&layout, j),
            );
            false
        };
        self.state.column += 1;
        if is_last {
            self.factor()
        } else if is_next_perturbed {
            Ok(self.evaluate(Request::PerturbedResidual, Phase::Difference))
        } else {
            self.perturb()
        }
    }

    #[inline(always)]
    fn columns(&mut self) -> Result<(Layout<'_>, Columns<'_>), sparse::Error> {
        let (state, n) = (&*self.state, self.y.len());
        let (layout, values) = self.matrix.open(state.algebra.storage, n)?;
        let columns = Columns {
            values,
            y: self.y,
            slope: &mut self.slope[..n],
            last: &self.history.values[..n],
            residuals: (&self.residual[..n], &self.correction[..n]),
            tolerances: (self.rtol, self.atol),
            least_increment: state.least_increment,
            outwards: state.outwards(),
            h: state.h,
            hd: state.h * state.d,
            is_implicit: self.call.is_implicit,
        };
        Ok((layout, columns))
    }
}

impl State {
    /// Away from zero keeps a variable's sign, but that may be the way out of the domain.
    fn outwards(&self) -> f64 {
        let was_outside = matches!(self.setback, Setback::Refused | Setback::NotFinite);
        if was_outside && self.failures % 2 == 1 {
            -1.0
        } else {
            1.0
        }
    }
}

/// The matrix's elements, and all that goes into them.
struct Columns<'a> {
    values: &'a mut [f64],
    y: &'a mut [f64],
    slope: &'a mut [f64],
    /// The solution at the last mesh point.
    last: &'a [f64],
    /// At the true point, and at the perturbed one.
    residuals: (&'a [f64], &'a [f64]),
    tolerances: (&'a [f64], &'a [f64]),
    least_increment: [f64; 2],
    outwards: f64,
    h: f64,
    hd: f64,
    is_implicit: bool,
}

impl Columns<'_> {
    /// Perturbs variable `j`. Its true value waits in its column's diagonal element, since one that
    /// came back with a rounding error would put noise where later columns have zeros.
    #[inline(always)]
    fn perturb(&mut self, layout: &Layout, j: usize) {
        let ([share, visible], (rtol, atol)) = (self.least_increment, self.tolerances);
        let value = self.y[j];
        let weight = weight(rtol, atol, j, self.last[j]);
        let least = (share * weight)
            .at_least(visible.at_most(weight))
            .at_least(f64::MIN_POSITIVE);
        let scale = value.abs().at_least((self.h * self.slope[j]).abs());
        let size = (RELATIVE_INCREMENT * scale).at_least(least);
        self.y[j] += self.outwards * size.copysign(value);
        self.values[layout.diagonal(j)] = value;
        if self.is_implicit {
            self.slope[j] += (self.y[j] - value) / self.hd;
        }
    }

    /// Restores variable `j`, and fills in its column.
    #[inline(always)]
    fn difference(&mut self, layout: &Layout, j: usize) {
        let (value, hd) = (self.values[layout.diagonal(j)], self.hd);
        let increment = self.y[j] - value;
        self.y[j] = value;
        let per_increment = 1.0 / increment;
        layout.fill_column(j, self.values, self.residuals, |base, perturbed| {
            (base - perturbed) * per_increment * hd
        });
        if self.is_implicit {
            self.slope[j] -= increment / hd;
        } else {
            self.values[layout.diagonal(j)] += 1.0;
        }
    }

    /// Fills in a group of a band's columns. The next group is their neighbours, so perturbing it
    /// on the way saves a pass through the matrix.
    #[inline(never)]
    fn sweep_band(self, band: Band, group: usize, perturbs_next: bool) {
        let n = self.y.len();
        // Constant widths unroll the columns of the commonest bands.
        match (band.lower, band.upper) {
            (lower @ 1, upper @ 1) => self.sweep(Band { n, lower, upper }, group, perturbs_next),
            (lower @ 2, upper @ 2) => self.sweep(Band { n, lower, upper }, group, perturbs_next),
            _ => self.sweep(band, group, perturbs_next),
        }
    }

    #[inline(always)]
    fn sweep(mut self, band: Band, group: usize, perturbs_next: bool) {
        let layout = Layout::Banded(band);
        layout.for_group(
            group,
            #[inline(always)]
            |j| {
                self.difference(&layout, j);
                if perturbs_next && j + 1 < band.n {
                    self.perturb(&layout, j + 1);
                }
            },
        );
    }
}
