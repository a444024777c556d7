//! The layout of RWORK, which `docs/nystrom.md` tabulates: a header, the thresholds, then the
//! stepper's scratch vectors.

use crate::abi::prelude::*;
use crate::ode::nystrom::stepper::Progress;
use crate::ode::nystrom::{Pair, TOLERANCES};

pub const HEADER: usize = 16;
/// An unlikely number, whose last two digits are the version of the layout.
const TAG: f64 = 7_302_120_001.0;

/// The documented least LRWORK.
pub fn least_length(n: usize, pair: Pair) -> usize {
    let vectors = if pair == Pair::Order12 { 20 } else { 11 };
    n.saturating_mul(vectors).saturating_add(HEADER)
}

/// Everything but the vectors.
#[derive(Clone, Copy, Default)]
pub struct Header {
    pub n: usize,
    pub length: usize,
    pub tolerance: f64,
    pub max_steps: usize,
    pub one_step: bool,
    pub high: bool,
    /// The last call of D02LXF failed.
    pub refused: bool,
    /// YDP is f at the current point.
    pub has_acceleration: bool,
    /// D02LAF last used the pair of high order.
    pub used_high: bool,
    /// D02LAF has failed at the current point.
    pub failed_here: bool,
    pub progress: Progress,
    /// Steps since the efficiency was last judged.
    pub recent_steps: usize,
    /// Those of them that were cut short.
    pub recent_cuts: usize,
    /// 1 or -1, or 0 before the integration starts.
    pub direction: f64,
}

impl Header {
    pub fn pair(&self) -> Pair {
        if self.high {
            Pair::Order12
        } else {
            Pair::Order6
        }
    }

    /// The header in `words`, unless they were never set up or have been overwritten.
    pub fn decode(words: &[f64]) -> Option<Self> {
        let words: &[f64; HEADER] = words.first_chunk()?;
        // Bits are compared first: an unset array may hold signalling NaNs.
        if !words[0].same(TAG) || !words.iter().all(|word| word.is_finite()) {
            return None;
        }
        let count = |index: usize| words[index] as usize;
        let flag = |bit: u32| count(5) >> bit & 1 == 1;
        let header = Self {
            n: count(1),
            length: count(2),
            tolerance: words[3],
            max_steps: count(4),
            one_step: flag(0),
            high: flag(1),
            refused: flag(2),
            has_acceleration: flag(3),
            used_high: flag(4),
            failed_here: flag(5),
            progress: Progress {
                just_rejected: flag(6),
                next_step: words[6],
                first_step: words[7],
                last_step: words[8],
                previous_t: words[9],
                accepted: count(10),
                rejected: count(11),
                false_starts: count(12),
            },
            recent_steps: count(13),
            recent_cuts: count(14),
            direction: words[15],
        };
        let sound = header.n >= 1
            && header.length >= least_length(header.n, header.pair())
            && TOLERANCES.contains(&header.tolerance)
            && (header.progress.accepted == 0 || header.progress.last_step != 0.0);
        sound.then_some(header)
    }

    pub fn encode(&self, words: &mut [f64]) {
        let progress = &self.progress;
        let flags = [
            self.one_step,
            self.high,
            self.refused,
            self.has_acceleration,
            self.used_high,
            self.failed_here,
            progress.just_rejected,
        ];
        let flags = flags
            .iter()
            .rfold(0, |bits, &flag| 2 * bits + u8::from(flag));
        words[..HEADER].copy_from_slice(&[
            TAG,
            self.n as f64,
            self.length as f64,
            self.tolerance,
            self.max_steps as f64,
            flags.into(),
            progress.next_step,
            progress.first_step,
            progress.last_step,
            progress.previous_t,
            progress.accepted as f64,
            progress.rejected as f64,
            progress.false_starts as f64,
            self.recent_steps as f64,
            self.recent_cuts as f64,
            self.direction,
        ]);
    }

    /// The header of a workspace that D02LXF set up with the same NEQ and LRWORK, or IFAIL = `code`.
    pub fn open(
        neq: In<Int>,
        rwork: Array<f64>,
        lrwork: In<Int>,
        code: Int,
    ) -> Result<Self, Failure> {
        let length = lrwork.at_least("LRWORK", HEADER, code)?;
        // SAFETY: RWORK has LRWORK elements, and the slice is not kept.
        let header = Self::decode(unsafe { rwork.slice_mut(HEADER) }).ok_or_else(|| {
            failure!(
                code,
                "RWORK has not been set up by a successful call of D02LXF, or has been overwritten"
            )
        })?;
        require!(!header.refused, code, "the last call of D02LXF failed");
        let (neq, n) = (neq.get(), header.n);
        require!(
            usize::try_from(neq) == Ok(n),
            code,
            "NEQ = {neq}, but D02LXF was given {n}"
        );
        require!(
            length == header.length,
            code,
            "LRWORK = {length}, but D02LXF was given {}",
            header.length
        );
        Ok(header)
    }
}
