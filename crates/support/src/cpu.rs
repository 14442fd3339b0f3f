//! Which vector instructions the kernels may use.
//!
//! They may use those that the processor has, unless the environment sets `SCHREIER_PORTABLE` to a value that is
//! neither empty nor `0`. The answers are found once and never change.

use std::ffi::OsStr;
use std::sync::LazyLock;

/// Whether AVX2 may be used.
#[inline]
pub fn has_avx2() -> bool {
    USABLE.avx2
}

/// Whether the byte permutes of AVX-512 (its parts BW and VBMI) may be used.
#[inline]
pub fn has_vbmi() -> bool {
    USABLE.vbmi
}

#[derive(Default)]
struct Features {
    avx2: bool,
    vbmi: bool,
}

static USABLE: LazyLock<Features> = LazyLock::new(|| {
    let is_portable = std::env::var_os("SCHREIER_PORTABLE").is_some_and(|value| is_on(&value));
    if is_portable { Features::default() } else { detect() }
});

fn is_on(value: &OsStr) -> bool {
    !value.is_empty() && value != "0"
}

#[cfg(target_arch = "x86_64")]
fn detect() -> Features {
    Features {
        avx2: is_x86_feature_detected!("avx2"),
        vbmi: is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw"),
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> Features {
    Features::default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_zero_and_the_empty_value_leave_the_kernels_on() {
        assert_eq!(["1", "yes", "0", ""].map(|value| is_on(value.as_ref())), [true, true, false, false]);
    }
}
