//! Chooses at run time between AVX2 with FMA and the instructions that every CPU has.
//!
//! A kernel is written once, as safe loops, and [`vectorized`] compiles it for both. Setting
//! `QUADODE_CPU=portable` in the environment switches the fast path off.

/// The instruction set that the enclosing [`vectorized`] body is being compiled for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Isa {
    fused: bool,
}

impl Isa {
    /// AArch64 always has a fused multiply-add; baseline x86-64 would emulate it slowly.
    const BASELINE: Self = Self {
        fused: cfg!(target_arch = "aarch64"),
    };

    /// `a * b + c`, in one instruction where there is one.
    #[inline(always)]
    pub fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        if self.fused {
            a.mul_add(b, c)
        } else {
            a * b + c
        }
    }
}

/// Runs `body`, compiled for the best instruction set that this CPU has.
///
/// Only inlined code is recompiled: mark the closure, and every function that it passes the
/// [`Isa`] to, `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(body: impl FnOnce(Isa) -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if avx2::enabled() {
        // SAFETY: `enabled` has seen that the CPU has both features.
        return unsafe { avx2::run(body) };
    }
    portable(body)
}

#[inline(never)]
fn portable<R>(body: impl FnOnce(Isa) -> R) -> R {
    body(Isa::BASELINE)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::Isa;
    use std::sync::LazyLock;

    #[inline(always)]
    pub fn enabled() -> bool {
        static ENABLED: LazyLock<bool> = LazyLock::new(|| {
            is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("fma")
                && std::env::var_os("QUADODE_CPU").is_none_or(|cpu| cpu != "portable")
        });
        *ENABLED
    }

    #[target_feature(enable = "avx2,fma")]
    pub fn run<R>(body: impl FnOnce(Isa) -> R) -> R {
        body(Isa { fused: true })
    }
}
