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
    pub const BASELINE: Self = Self {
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

    /// [`mul_add`](Self::mul_add) in each lane. With AVX2 it names the vector instruction, since
    /// the compiler may decline to merge four scalar ones.
    #[inline(always)]
    pub fn mul_add_lanes(self, a: [f64; 4], b: [f64; 4], mut c: [f64; 4]) -> [f64; 4] {
        #[cfg(target_arch = "x86_64")]
        if self.fused {
            // SAFETY: on x86-64 only `avx2::run` makes a fused `Isa`, so the CPU has FMA.
            return unsafe { avx2::mul_add(a, b, c) };
        }
        for i in 0..4 {
            c[i] = self.mul_add(a[i], b[i], c[i]);
        }
        c
    }

    /// Returns `lanes` unchanged, at no cost, but makes the compiler hold them in one register.
    /// Without this it works backwards from a sum across lanes, and splits all that leads to it.
    #[inline(always)]
    pub fn whole(self, lanes: [f64; 4]) -> [f64; 4] {
        #[cfg(target_arch = "x86_64")]
        if self.fused {
            // SAFETY: on x86-64 only `avx2::run` makes a fused `Isa`, so the CPU has AVX2.
            return unsafe { avx2::in_register(lanes) };
        }
        lanes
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
    use std::arch::asm;
    use std::arch::x86_64::{__m256d, _mm256_fmadd_pd};
    use std::mem::transmute;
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

    #[inline(always)]
    fn pack(lanes: [f64; 4]) -> __m256d {
        // SAFETY: both types are four `f64`.
        unsafe { transmute(lanes) }
    }

    #[inline(always)]
    fn unpack(vector: __m256d) -> [f64; 4] {
        // SAFETY: both types are four `f64`.
        unsafe { transmute(vector) }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn mul_add(a: [f64; 4], b: [f64; 4], c: [f64; 4]) -> [f64; 4] {
        unpack(_mm256_fmadd_pd(pack(a), pack(b), pack(c)))
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn in_register(lanes: [f64; 4]) -> [f64; 4] {
        let mut vector = pack(lanes);
        // SAFETY: the assembly is empty.
        unsafe {
            asm!("/* {0} */", inout(ymm_reg) vector, options(pure, nomem, nostack, preserves_flags));
        }
        unpack(vector)
    }

    #[target_feature(enable = "avx2,fma")]
    pub fn run<R>(body: impl FnOnce(Isa) -> R) -> R {
        body(Isa { fused: true })
    }
}
