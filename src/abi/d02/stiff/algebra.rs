//! The routines that choose the linear algebra.

use super::layout::{AlgebraRecord, Scalars};
use super::{BAD_INPUT, sizes};
use crate::abi::prelude::*;
use crate::abi::units::Channel;
use crate::linalg::sparse::{self, PatternError};
use crate::ode::stiff::options::{Algebra, PROBE_THRESHOLD, Storage};

/// Stores the algebra that `choose` makes of NEQ and NEQMAX.
fn set_up_algebra(
    (neq, neqmax, rwork): (In<Int>, In<Int>, Array<f64>),
    choose: &dyn Fn(usize, usize) -> Result<Algebra, Failure>,
) -> Status {
    // SAFETY: it is RWORK.
    let scalars = unsafe { Scalars::of(rwork) };
    scalars.cancel_algebra();
    let (n, most) = sizes(neq, neqmax)?;
    scalars.store_algebra(&AlgebraRecord::new(n, choose(n, most)?));
    Ok(())
}

/// A full or banded algebra, if its arrays are long enough for `most` equations.
fn direct(
    storage: Storage,
    jceval: Letter,
    most: usize,
    nwkjac: In<Int>,
) -> Result<Algebra, Failure> {
    let jceval = jceval.get();
    require!(
        matches!(jceval, 'N' | 'A' | 'D'),
        BAD_INPUT,
        "JCEVAL = {jceval:?}, but must be 'N', 'A' or 'D'"
    );
    let (reals, _) = storage.lengths(most).unwrap_or_default();
    nwkjac.at_least("NWKJAC", reals, BAD_INPUT)?;
    Ok(Algebra {
        storage,
        analytic: jceval == 'A',
    })
}

routine!(
    /// Chooses full-matrix linear algebra for a D02M-N integrator.
    ///
    /// Method: LU factorisation with partial pivoting.
    #[names("D02NSF", "nagf_ode_ivp_stiff_fulljac_setup")]
    fn d02nsf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        nwkjac: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|_, most| {
            direct(Storage::Dense, jceval, most, nwkjac)
        })
    }
);

routine!(
    /// Chooses banded linear algebra for a D02M-N integrator.
    ///
    /// Method: Banded LU factorisation with partial pivoting.
    #[names("D02NTF", "nagf_ode_ivp_stiff_bandjac_setup")]
    fn d02ntf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        ml: In<Int>,
        mu: In<Int>,
        nwkjac: In<Int>,
        njcpvt: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|n, most| {
            let lower = ml.between("ML", 0, n - 1, BAD_INPUT)?;
            let upper = mu.between("MU", 0, n - 1, BAD_INPUT)?;
            njcpvt.at_least("NJCPVT", most, BAD_INPUT)?;
            direct(Storage::Banded { lower, upper }, jceval, most, nwkjac)
        })
    }
);

routine!(
    /// Chooses sparse linear algebra for a D02M-N integrator.
    ///
    /// Method: Block triangular form, a minimum degree order and threshold pivoting, reused while the
    /// pivots stay sound. Columns that share no row are differenced together.
    ///
    /// Differences: The diagonal is always part of the pattern. A pivot that fails ETA's test is chosen
    /// again, and is no error. ISPLIT is not needed.
    #[names("D02NUF", "nagf_ode_ivp_stiff_sparjac_setup")]
    fn d02nuf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        nwkjac: In<Int>,
        ia: InArray<Int>,
        nia: In<Int>,
        ja: InArray<Int>,
        nja: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        sens: In<f64>,
        u: In<f64>,
        eta: In<f64>,
        lblock: In<Logical>,
        isplit: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|n, most| {
            let jceval = jceval.get();
            require!(
                matches!(jceval, 'N' | 'S' | 'A' | 'F' | 'D'),
                BAD_INPUT,
                "JCEVAL = {jceval:?}, but must be 'N', 'S', 'A', 'F' or 'D'"
            );
            let sens = sens.finite("SENS", BAD_INPUT)?.abs();
            let options = pivoting(u, eta, lblock)?;
            let probes = matches!(jceval, 'N' | 'A');
            nia.at_least("NIA", if probes { 1 } else { n + 1 }, BAD_INPUT)?;
            if probes {
                nja.at_least("NJA", 1, BAD_INPUT)?;
                advise("NWKJAC", nwkjac, most.saturating_mul(4))?;
                advise("NJCPVT", njcpvt, most.saturating_mul(20))?;
            } else {
                store_pattern(n, (ia, ja, nja), nwkjac, (jacpvt, njcpvt))?;
            }
            let probe_threshold =
                probes.then_some(if sens == 0.0 { PROBE_THRESHOLD } else { sens });
            let storage = Storage::Sparse {
                options,
                probe_threshold,
            };
            Ok(Algebra {
                storage,
                analytic: matches!(jceval, 'A' | 'F'),
            })
        })
    }
);

fn pivoting(u: In<f64>, eta: In<f64>, lblock: In<Logical>) -> Result<sparse::Options, Failure> {
    const LARGEST_U: f64 = 0.9999;
    let (u, eta) = (u.finite("U", BAD_INPUT)?, eta.finite("ETA", BAD_INPUT)?);
    let mut options = sparse::Options {
        block_triangular: lblock.is_true(),
        ..Default::default()
    };
    if u > 0.0 && u <= LARGEST_U {
        options.pivot_threshold = u;
    }
    if eta > 0.0 {
        options.reuse_threshold = if eta > 1.0 { 0.0 } else { eta };
    }
    Ok(options)
}

/// Advises if a workspace is shorter than is suggested for a pattern that is not yet known.
fn advise(name: &str, length: In<Int>, suggested: usize) -> Status {
    let length = length.at_least(name, 1, BAD_INPUT)?;
    if length < suggested {
        Channel::Advisory.write(&[format!(
            " D02NUF: {name} = {length}, but at least {suggested} is suggested"
        )]);
    }
    Ok(())
}

/// The shortest WKJAC and JACPVT that D02NUF accepts with a pattern.
pub(super) fn least_storage(n: usize, entries: usize) -> sparse::Storage {
    sparse::Storage {
        reals: entries.saturating_add(2 * n),
        integers: entries
            .saturating_mul(3)
            .saturating_add(n.saturating_mul(14)),
    }
}

fn store_pattern(
    n: usize,
    (ia, ja, nja): (InArray<Int>, InArray<Int>, In<Int>),
    nwkjac: In<Int>,
    (jacpvt, njcpvt): (Array<Int>, In<Int>),
) -> Status {
    // SAFETY: IA has at least NEQ + 1 elements, and nothing else is stored while it is in use.
    let starts = unsafe { ia.slice(n + 1) };
    let entries = usize::try_from(starts[n]).unwrap_or(0).saturating_sub(1);
    nja.at_least("NJA", entries, BAD_INPUT)?;
    let least = least_storage(n, entries);
    nwkjac.at_least("NWKJAC", least.reals, BAD_INPUT)?;
    let length = njcpvt.at_least("NJCPVT", least.integers, BAD_INPUT)?;
    // SAFETY: those are within the lengths of JA and of JACPVT, which is workspace.
    let (rows, integers) = unsafe { (ja.slice(entries), jacpvt.slice_mut(length)) };
    sparse::store_pattern(integers, starts, rows).map_err(|error| match error {
        sparse::Error::OutOfMemory => crate::OutOfMemory.into(),
        sparse::Error::Pattern(PatternError::FirstStart { found }) => {
            failure!(BAD_INPUT, "IA(1) = {found}, but must be 1")
        }
        sparse::Error::Pattern(PatternError::DecreasingStart {
            column,
            start,
            next,
        }) => failure!(
            BAD_INPUT,
            "IA({column}) = {start} and IA({}) = {next}, but IA must not decrease",
            column + 1
        ),
        sparse::Error::Pattern(PatternError::RowOutOfRange { position, row }) => {
            failure!(
                BAD_INPUT,
                "JA({position}) = {row}, but must be from 1 to {n}"
            )
        }
        _ => failure!(BAD_INPUT, "NJCPVT = {length}, but {error}"),
    })
}
