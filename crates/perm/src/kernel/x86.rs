//! Byte-shuffle kernels for AVX-512 VBMI and AVX2. The scalar twin is in `shuffle`.

use std::arch::x86_64::*;

use schreier_support::cpu::{has_avx2, has_vbmi};

use super::lengths::{Kernels, for_each_length};

/// The kernels that may run, best first.
pub(super) fn available() -> impl Iterator<Item = Kernels> {
    let choices: [(bool, Kernels); 2] = [(has_vbmi(), for_each_length!(vbmi)), (has_avx2(), for_each_length!(avx2))];
    choices.into_iter().filter_map(|(present, kernels)| present.then_some(kernels))
}

/// One permute for up to 64 points, a two-table permute for 128, and two of those with a blend for 256.
///
/// # Safety
/// Each pointer is valid for `N` bytes, and the processor has the named features.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
unsafe fn vbmi<const N: usize>(a: *const u8, b: *const u8, product: *mut u8) {
    let mask = |start: usize| if N - start >= 64 { u64::MAX } else { (1 << (N - start)) - 1 };
    let load = |list: *const u8, start: usize| match start < N {
        // SAFETY: the mask confines the load to the first `N` bytes.
        true => unsafe { _mm512_maskz_loadu_epi8(mask(start), list.add(start).cast()) },
        false => _mm512_setzero_si512(),
    };
    let table = [load(b, 0), load(b, 64), load(b, 128), load(b, 192)];
    for start in (0..N).step_by(64) {
        let points = load(a, start);
        let images = if N <= 64 {
            _mm512_permutexvar_epi8(points, table[0])
        } else if N <= 128 {
            _mm512_permutex2var_epi8(table[0], points, table[1])
        } else {
            let low = _mm512_permutex2var_epi8(table[0], points, table[1]);
            let high = _mm512_permutex2var_epi8(table[2], points, table[3]);
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(points), low, high)
        };
        // SAFETY: the mask confines the store to the first `N` bytes.
        unsafe { _mm512_mask_storeu_epi8(product.add(start).cast(), mask(start), images) };
    }
}

/// A shuffle looks up 16 entries, and gives 0 for a negative index. Subtracting 16 after each row of the table
/// turns an index negative once its own row has passed, so the XOR of the differences between rows telescopes to
/// that row. Indices from 128 up start negative, and are served by a second run with the top bit flipped.
///
/// # Safety
/// Each pointer is valid for `N` bytes, and the processor has AVX2.
#[target_feature(enable = "avx2")]
unsafe fn avx2<const N: usize>(a: *const u8, b: *const u8, product: *mut u8) {
    let zero = _mm256_setzero_si256();
    let (mut differences, mut previous) = ([zero; 16], zero);
    for (index, difference) in differences.iter_mut().enumerate().take(N / 16) {
        // SAFETY: the row ends at byte 16 * (index + 1), which is at most `N`.
        let row = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(b.add(16 * index).cast()) });
        *difference = if index % 8 == 0 { row } else { _mm256_xor_si256(row, previous) };
        previous = row;
    }
    for vector in 0..N / 32 {
        // SAFETY: the vector ends at byte 32 * (vector + 1), which is at most `N`.
        let points = unsafe { _mm256_loadu_si256(a.add(32 * vector).cast()) };
        let (mut images, mut indices) = (zero, points);
        for (index, &difference) in differences.iter().enumerate().take(N / 16) {
            if index == 8 {
                indices = _mm256_xor_si256(points, _mm256_set1_epi8(i8::MIN));
            }
            images = _mm256_xor_si256(images, _mm256_shuffle_epi8(difference, indices));
            indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
        }
        // SAFETY: as for the load.
        unsafe { _mm256_storeu_si256(product.add(32 * vector).cast(), images) };
    }
}
