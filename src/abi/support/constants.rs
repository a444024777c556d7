//! Chapters X01 and X02: mathematical and machine constants.

use crate::UNIT_ROUNDOFF;
use crate::abi::prelude::*;
use std::f64::consts;

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;
const SAFE_RANGE: f64 = f64::MIN_POSITIVE.next_up();
/// 2^150, the value that programs know from NAG's implementations for IEEE arithmetic.
const LARGEST_ANGLE: f64 = 1.427_247_692_705_96e45;

routine!(
    /// Pi.
    #[names("X01AAF")]
    fn x01aaf(x: Unused) -> f64 {
        consts::PI
    }
);

routine!(
    /// Euler's constant.
    #[names("X01ABF")]
    fn x01abf(x: Unused) -> f64 {
        EULER_GAMMA
    }
);

routine!(
    /// The older form of X02AJF.
    #[names("X02AAF")]
    fn x02aaf(x: Unused) -> f64 {
        UNIT_ROUNDOFF
    }
);

routine!(
    /// The older form of X02AKF.
    #[names("X02ABF")]
    fn x02abf(x: Unused) -> f64 {
        f64::MIN_POSITIVE
    }
);

routine!(
    /// The older form of X02ALF.
    #[names("X02ACF")]
    fn x02acf(x: Unused) -> f64 {
        f64::MAX
    }
);

routine!(
    /// The largest argument for which sine and cosine are meaningful.
    #[names("X02AHF")]
    fn x02ahf(x: Unused) -> f64 {
        LARGEST_ANGLE
    }
);

routine!(
    /// The machine precision, 2^-53.
    #[names("X02AJF", "nagf_machine_precision")]
    fn x02ajf() -> f64 {
        UNIT_ROUNDOFF
    }
);

routine!(
    /// The smallest positive normal number.
    #[names("X02AKF")]
    fn x02akf() -> f64 {
        f64::MIN_POSITIVE
    }
);

routine!(
    /// The largest number.
    #[names("X02ALF")]
    fn x02alf() -> f64 {
        f64::MAX
    }
);

routine!(
    /// The safe range: the smallest z for which 1/z can be used freely.
    #[names("X02AMF")]
    fn x02amf() -> f64 {
        SAFE_RANGE
    }
);

routine!(
    /// The safe range of complex arithmetic.
    #[names("X02ANF")]
    fn x02anf() -> f64 {
        SAFE_RANGE
    }
);

routine!(
    /// The largest integer.
    #[names("X02BBF")]
    fn x02bbf(x: Unused) -> Int {
        Int::MAX
    }
);

routine!(
    /// The number of decimal digits that a real holds.
    #[names("X02BEF")]
    fn x02bef(x: Unused) -> Int {
        f64::DIGITS as Int
    }
);

routine!(
    /// The base of the arithmetic.
    #[names("X02BHF")]
    fn x02bhf() -> Int {
        f64::RADIX as Int
    }
);

routine!(
    /// The number of binary digits in a real.
    #[names("X02BJF")]
    fn x02bjf() -> Int {
        f64::MANTISSA_DIGITS as Int
    }
);

routine!(
    /// The least exponent.
    #[names("X02BKF")]
    fn x02bkf() -> Int {
        f64::MIN_EXP as Int
    }
);

routine!(
    /// The greatest exponent.
    #[names("X02BLF")]
    fn x02blf() -> Int {
        f64::MAX_EXP as Int
    }
);

routine!(
    /// Whether the arithmetic rounds.
    #[names("X02DJF")]
    fn x02djf() -> Logical {
        true.into()
    }
);
