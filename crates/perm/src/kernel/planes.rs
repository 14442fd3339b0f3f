//! Products of 16-bit lists by AVX-512 VBMI. The scalar twin is [`scalar::compose`](super::scalar::compose).
//!
//! The second factor is cut into rows of 128 entries, each a plane of low and a plane of high bytes. One permute looks up
//! 64 points in a plane, and every row is tried on every point. The work is therefore quadratic in the degree, and beats
//! one load for each point only up to [`LONGEST`].

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

use schreier_support::cpu::has_vbmi;

const LONGEST: usize = 2560;
/// The vectors of 64 points that share each load of a row.
const GROUP: usize = 4;

/// Sets `product[i] = b[a[i]]`, or `b[product[i]]` without `a`. Returns `false`, having done nothing, if the lists are
/// too long or unequal, or the processor lacks the instructions.
#[inline]
pub(super) fn compose(a: Option<&[u16]>, b: &[u16], product: &mut [u16]) -> bool {
    let len = product.len();
    if len > LONGEST || b.len() != len || a.is_some_and(|a| a.len() != len) || !has_vbmi() {
        return false;
    }
    let product = product.as_mut_ptr();
    // SAFETY: the features and lengths were just checked.
    unsafe { look_up(a.map_or(product.cast_const(), <[u16]>::as_ptr), b.as_ptr(), product, len) };
    true
}

/// The vector whose byte i is `first + step * (i / 2) + odd * (i % 2)`.
const fn pattern(first: u8, step: u8, odd: u8) -> __m512i {
    let (mut bytes, mut i) = ([0; 64], 0);
    while i < 64 {
        bytes[i as usize] = first + step * (i / 2) + odd * (i % 2);
        i += 1;
    }
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute::<[u8; 64], __m512i>(bytes) }
}

/// Indices that take the low and the high bytes out of two vectors of entries, and those that put them back.
const SPLIT: [__m512i; 2] = [pattern(0, 4, 2), pattern(1, 4, 2)];
const JOIN: [__m512i; 2] = [pattern(0, 1, 64), pattern(32, 1, 64)];

/// Which of the 32 entries from `start` on lie below `len`.
#[inline(always)]
fn inside(start: usize, len: usize) -> u32 {
    ((1u64 << len.saturating_sub(start).min(32)) - 1) as u32
}

/// The low and the high bytes of the 64 entries from `start` on, with zeros from `len` on.
///
/// # Safety
/// `list` is valid for `len` entries.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
unsafe fn planes(list: *const u16, start: usize, len: usize) -> [__m512i; 2] {
    // SAFETY: the mask confines the load to the first `len` entries.
    let load = |start| unsafe { _mm512_maskz_loadu_epi16(inside(start, len), list.wrapping_add(start).cast()) };
    let (x, y) = (load(start), load(start + 32));
    [_mm512_permutex2var_epi8(x, SPLIT[0], y), _mm512_permutex2var_epi8(x, SPLIT[1], y)]
}

/// # Safety
/// Each pointer is valid for `len` entries, `len` is at most [`LONGEST`], and the processor has the named features.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
unsafe fn look_up(a: *const u16, b: *const u16, product: *mut u16, len: usize) {
    let mut table = [MaybeUninit::uninit(); LONGEST.div_ceil(128)];
    let table = &mut table[..len.div_ceil(128)];
    for (row, start) in table.iter_mut().zip((0..).step_by(128)) {
        // SAFETY: the caller's promise.
        row.write(unsafe { [planes(b, start, len), planes(b, start + 64, len)] });
    }
    let one = _mm512_set1_epi8(1);
    for start in (0..len).step_by(64 * GROUP) {
        // Until its row comes, a point's place in each plane holds its index in that row.
        let (mut images, mut rows, mut number) = ([[one; 2]; GROUP], [one; GROUP], _mm512_setzero_si512());
        for k in 0..GROUP {
            // SAFETY: the caller's promise.
            let [low, high] = unsafe { planes(a, start + 64 * k, len) };
            let twice = _mm512_add_epi8(high, high);
            (images[k], rows[k]) = ([low; 2], _mm512_mask_add_epi8(twice, _mm512_movepi8_mask(low), twice, one));
        }
        for row in &*table {
            // SAFETY: every row was written above.
            let [first, second] = unsafe { row.assume_init() };
            for ([low, high], &rows) in images.iter_mut().zip(&rows) {
                let is_here = _mm512_cmpeq_epi8_mask(rows, number);
                *low = _mm512_mask2_permutex2var_epi8(first[0], *low, is_here, second[0]);
                *high = _mm512_mask2_permutex2var_epi8(first[1], *high, is_here, second[1]);
            }
            number = _mm512_add_epi8(number, one);
        }
        for (k, [low, high]) in images.into_iter().enumerate() {
            for (half, indices) in JOIN.into_iter().enumerate() {
                let (start, entries) = (start + 64 * k + 32 * half, _mm512_permutex2var_epi8(low, indices, high));
                // SAFETY: the mask confines the store to the first `len` entries.
                unsafe { _mm512_mask_storeu_epi16(product.wrapping_add(start).cast(), inside(start, len), entries) };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use schreier_core::Control;

    use super::*;

    #[test]
    fn the_kernel_agrees_with_indexing_or_declines() {
        let mut rng = Control::new().rng();
        for len in (257..600).chain(LONGEST - 130..LONGEST + 2) {
            let [a, b] = [(); 2].map(|()| {
                let mut list: Vec<u16> = (0..len as u16).collect();
                list.shuffle(&mut rng);
                list
            });
            let (mut apart, mut in_place) = (vec![u16::MAX; len + 64], a.clone());
            let served = [compose(Some(&a), &b, &mut apart[..len]), compose(None, &b, &mut in_place)];
            assert_eq!(served, [has_vbmi() && len <= LONGEST; 2]);
            assert_eq!(apart[len..], [u16::MAX; 64]);
            if served[0] {
                assert_eq!(in_place, a.iter().map(|&i| b[usize::from(i)]).collect::<Vec<_>>());
                assert_eq!(apart[..len], in_place);
            }
        }
    }
}
