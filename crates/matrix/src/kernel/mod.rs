//! Arithmetic on packed rows.
//!
//! A row is a slice of `u64` words, whose number is 0, 1, 2 or a multiple of 4. An entry takes a bit over GF(2), a
//! byte in fields of up to 256 elements, and 32 bits beyond. Lanes past the last entry are zero, so rows can be
//! compared, hashed and added as words. Each operation has a portable form, and picks a vector kernel at run time.

#![allow(unsafe_code)]

/// Defines a function twice, as it stands and for AVX2, with a choice between them at run time.
macro_rules! multiversion {
    ($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $type:ty),* $(,)?) $(-> $output:ty)? $body:block) => {
        $(#[$doc])*
        $vis fn $name($($arg: $type),*) $(-> $output)? {
            #[inline(always)]
            fn portable($($arg: $type),*) $(-> $output)? $body
            #[cfg(target_arch = "x86_64")]
            if $crate::kernel::has_avx2() {
                #[target_feature(enable = "avx2")]
                fn vectorized($($arg: $type),*) $(-> $output)? {
                    portable($($arg),*)
                }
                // SAFETY: the processor has AVX2.
                return unsafe { vectorized($($arg),*) };
            }
            portable($($arg),*)
        }
    };
}

/// Covers `0..$stride` with blocks of the listed widths, widest first, running `$body` with a constant `$width`.
macro_rules! for_blocks {
    ($start:ident, $width:ident in $stride:expr, [$($size:literal),*], $body:expr) => {{
        let mut $start = 0;
        $(while $stride - $start >= $size {
            const $width: usize = $size;
            $body;
            $start += $size;
        })*
    }};
}

#[cfg(target_arch = "x86_64")]
mod avx2;
mod binary;
mod byte_tables;
mod grease;
mod layout;
mod packed_bits;
mod packed_primes;
mod portable;
mod product;
#[cfg(test)]
mod tests;

pub(crate) use byte_tables::ByteTables;
pub(crate) use grease::sum_table_rows;
pub(crate) use layout::Layout;
pub(crate) use packed_bits::PackedBits;
pub(crate) use packed_primes::PackedPrimes;
pub(crate) use portable::add_scaled_wide;
pub(crate) use product::Product;

use schreier_core::Control;
use schreier_core::internal::{require, spend};

use crate::Field;

/// Whether the AVX2 kernels may run.
#[cfg(target_arch = "x86_64")]
#[inline]
fn has_avx2() -> bool {
    #[cfg(test)]
    if tests::PORTABLE.get() {
        return false;
    }
    schreier_support::cpu::has_avx2()
}

/// target += factor · source.
#[inline]
pub(crate) fn add_scaled(field: Field, target: &mut [u64], source: &[u64], factor: u32) {
    debug_assert_eq!(target.len(), source.len());
    match field.layout() {
        _ if factor == 0 => {}
        Layout::Bits => binary::add(target, source),
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bytes if has_avx2() => unsafe { avx2::add_scaled(field, target, source, factor) },
        Layout::Bytes => portable::add_scaled_bytes(field, target, source, factor),
        Layout::Wide => add_scaled_wide(field, bytemuck::cast_slice_mut(target), bytemuck::cast_slice(source), factor),
    }
}

/// row *= factor.
#[inline]
pub(crate) fn scale(field: Field, row: &mut [u64], factor: u32) {
    match field.layout() {
        _ if factor == 1 => {}
        Layout::Bits => row.fill(0),
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bytes if has_avx2() && field.bytes().is_nibble_linear() => unsafe { avx2::scale(field, row, factor) },
        Layout::Bytes => portable::scale_bytes(field, row, factor),
        Layout::Wide => bytemuck::cast_slice_mut(row).iter_mut().for_each(|a| *a = field.mul(*a, factor)),
    }
}

/// Scales `row` so that its first entry other than zero is one. Returns that entry's place and former value.
#[inline]
pub(crate) fn normalize(field: Field, row: &mut [u64]) -> Option<(usize, u32)> {
    let place = field.layout().leading(row)?;
    let value = field.layout().get(row, place);
    scale(field, row, field.invert(value));
    Some((place, value))
}

/// Overwrites `result` with the product.
#[inline]
pub(crate) fn multiply(field: Field, result: &mut [u64], product: &Product<'_>) {
    if product.right.len() < COUNTED_WORDS || product.stride == 0 {
        return multiply_at_once(field, result, product);
    }
    multiply_in_bands(field, result, product);
}

/// Products by a matrix of fewer words are too quick to be worth counting, and their loops look at the control.
const COUNTED_WORDS: usize = 256;

/// A product, some rows at a time, so that a control can stop it. A band takes about a tenth of a second at most,
/// and is high enough to pay for the tables that a kernel makes of the right factor.
#[inline(never)]
fn multiply_in_bands(field: Field, result: &mut [u64], product: &Product<'_>) {
    let words_per_band: usize = match field.layout() {
        Layout::Bits => 1 << 31,
        Layout::Bytes => 1 << 28,
        Layout::Wide => 1 << 25,
    };
    let row = product.right.len();
    if product.rows.saturating_mul(row) <= words_per_band {
        spend(product.rows * row);
        return multiply_at_once(field, result, product);
    }
    let height = words_per_band.div_ceil(row);
    for (band, result) in result.chunks_mut(height * product.stride).enumerate() {
        let rows = result.len() / product.stride;
        let left = &product.left[band * height * product.left_stride..][..rows * product.left_stride];
        require(&mut Control::check);
        multiply_at_once(field, result, &Product { left, rows, ..*product });
    }
}

#[inline]
fn multiply_at_once(field: Field, result: &mut [u64], product: &Product<'_>) {
    match field.layout() {
        _ if product.inner == 0 || result.is_empty() => result.fill(0),
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bits if product.stride == 1 && product.inner <= 32 && has_avx2() => unsafe {
            avx2::multiply_bits(result, product);
        },
        Layout::Bits => binary::multiply(result, product),
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bytes if product.stride | product.left_stride == 1 && avx2::is_small_prime(field) && has_avx2() => unsafe {
            avx2::multiply_small(field, result, product);
        },
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bytes if field.order() <= 16 && has_avx2() => unsafe { avx2::multiply_nibbles(field, result, product) },
        // SAFETY: the processor has AVX2.
        #[cfg(target_arch = "x86_64")]
        Layout::Bytes if field.degree() == 1 && has_avx2() => unsafe { avx2::multiply_primes(field, result, product) },
        _ if field.degree() == 1 => portable::multiply_primes(field, result, product),
        _ => multiply_by_rows(field, result, product),
    }
}

/// A product over any field, as sums of multiples of rows.
fn multiply_by_rows(field: Field, result: &mut [u64], product: &Product<'_>) {
    result.fill(0);
    for (i, row) in result.chunks_exact_mut(product.stride).enumerate() {
        for k in 0..product.inner {
            add_scaled(field, row, product.right_row(k), field.layout().get(product.left_row(i), k));
        }
    }
}

/// Subtracts a multiple of `pivot_row` from each of `rows` to make it zero in `column`, where `pivot_row` has its
/// leading one.
#[inline]
pub(crate) fn clear_column(field: Field, rows: &mut [u64], pivot_row: &[u64], column: usize) {
    let layout = field.layout();
    if let (Layout::Bits, &[pivot_word]) = (layout, pivot_row) {
        return rows.iter_mut().for_each(|word| *word ^= pivot_word & (*word >> column & 1).wrapping_neg());
    }
    let start = layout.aligned_word(column);
    for row in rows.chunks_exact_mut(pivot_row.len()) {
        let factor = field.neg(layout.get(row, column));
        add_scaled(field, &mut row[start..], &pivot_row[start..], factor);
    }
}

/// Subtracts from `row` a multiple of each of `rows` in turn, to make it zero at that row's pivot, which is its
/// leading one. Tells `record` the number and the multiple of each row.
#[inline]
pub(crate) fn reduce(
    field: Field,
    row: &mut [u64],
    rows: &[u64],
    pivots: &[usize],
    mut record: impl FnMut(usize, u32),
) {
    let (layout, stride) = (field.layout(), row.len());
    if layout == Layout::Bits {
        for (batch, pivots) in pivots.chunks(64).enumerate() {
            let mut used = binary::reduce(row, &rows[64 * batch * stride..], pivots);
            while used != 0 {
                record(64 * batch + used.trailing_zeros() as usize, 1);
                used &= used - 1;
            }
        }
        return;
    }
    for (i, &pivot) in pivots.iter().enumerate() {
        let (coefficient, start) = (layout.get(row, pivot), layout.aligned_word(pivot));
        add_scaled(field, &mut row[start..], &rows[i * stride..][start..stride], field.neg(coefficient));
        record(i, coefficient);
    }
}
