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
mod packed_bits;
mod packed_primes;
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use byte_tables::ByteTables;
pub(crate) use grease::sum_table_rows;
pub(crate) use packed_bits::PackedBits;
pub(crate) use packed_primes::PackedPrimes;
pub(crate) use portable::add_scaled_wide;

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

/// How entries lie in words. The value is the logarithm of the number of bits in a lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Bits = 0,
    Bytes = 3,
    Wide = 5,
}

impl Layout {
    pub(crate) fn of(order: u32) -> Self {
        match order {
            2 => Self::Bits,
            3..=256 => Self::Bytes,
            _ => Self::Wide,
        }
    }

    /// The words in a row of `len` entries.
    #[inline]
    pub(crate) fn stride(self, len: usize) -> usize {
        let words = (len << self as u32).div_ceil(64);
        if words <= 2 { words } else { words.next_multiple_of(4) }
    }

    /// The start of the group of four words that holds entry `index`: a place from which a row is again a row.
    #[inline]
    pub(crate) fn aligned_word(self, index: usize) -> usize {
        (index << self as u32) / 256 * 4
    }

    #[inline]
    fn mask(self) -> u64 {
        (1 << (1 << self as u32)) - 1
    }

    #[inline]
    pub(crate) fn get(self, row: &[u64], index: usize) -> u32 {
        let bit = index << self as u32;
        (row[bit / 64] >> (bit % 64) & self.mask()) as u32
    }

    #[inline]
    pub(crate) fn set(self, row: &mut [u64], index: usize, value: u32) {
        let bit = index << self as u32;
        row[bit / 64] = row[bit / 64] & !(self.mask() << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// The place of the first entry that is not zero.
    #[inline]
    pub(crate) fn leading(self, row: &[u64]) -> Option<usize> {
        let word = row.iter().position(|&word| word != 0)?;
        Some((64 * word + row[word].trailing_zeros() as usize) >> self as u32)
    }

    /// Packs `entries` into the start of `row`.
    pub(crate) fn fill<T: Copy + Into<u32>>(self, row: &mut [u64], entries: &[T]) {
        #[inline(always)]
        fn fill<T: Copy + Into<u32>, const LANES: usize>(row: &mut [u64], entries: &[T]) {
            let pack = |chunk: &[T]| {
                chunk.iter().enumerate().fold(0, |word, (i, &entry)| word | u64::from(entry.into()) << (64 / LANES * i))
            };
            let (chunks, rest) = entries.as_chunks::<LANES>();
            row.iter_mut().zip(chunks).for_each(|(word, chunk)| *word = pack(chunk));
            if !rest.is_empty() {
                row[chunks.len()] = pack(rest);
            }
        }
        match self {
            Self::Bits => fill::<T, 64>(row, entries),
            Self::Bytes => fill::<T, 8>(row, entries),
            Self::Wide => fill::<T, 2>(row, entries),
        }
    }

    /// Copies `len` entries of `source`, from `from` on, into lanes of `target` from `to` on that hold zero.
    #[inline]
    pub(crate) fn copy(self, target: &mut [u64], to: usize, source: &[u64], from: usize, len: usize) {
        let [mut to, mut from, mut bits] = [to, from, len].map(|entries| entries << self as u32);
        while bits > 0 {
            let step = bits.min(64 - to % 64).min(64 - from % 64);
            target[to / 64] |= (source[from / 64] >> (from % 64) & u64::MAX >> (64 - step)) << (to % 64);
            (to, from, bits) = (to + step, from + step, bits - step);
        }
    }
}

/// The operands of a product: `left` has `rows` rows of `inner` entries, and `right` has `inner` rows.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a> {
    pub(crate) left: &'a [u64],
    pub(crate) right: &'a [u64],
    pub(crate) rows: usize,
    pub(crate) inner: usize,
    /// The words in a row of `left`.
    pub(crate) left_stride: usize,
    /// The words in a row of `right`, and of the result.
    pub(crate) stride: usize,
}

impl<'a> Product<'a> {
    #[inline(always)]
    fn left_row(&self, i: usize) -> &'a [u64] {
        &self.left[i * self.left_stride..][..self.left_stride]
    }

    #[inline(always)]
    fn right_row(&self, k: usize) -> &'a [u64] {
        &self.right[k * self.stride..][..self.stride]
    }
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
        _ => portable::multiply_by_rows(field, result, product),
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
