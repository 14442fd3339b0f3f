//! Vectors and subspaces as short strings of bytes, for storing many of them.
//!
//! A byte holds as many entries as fit, as digits in base q with the first entry lowest: eight over GF(2), five over
//! GF(3), three over GF(5). An entry of a field of more than 256 elements takes as many bytes as it needs.

use crate::kernel::Layout;
use crate::{Field, Vector};

/// How many entries one byte holds; 0 if an entry needs several.
#[inline]
pub(super) fn entries_per_byte(field: Field) -> usize {
    match field.order() {
        2 => 8,
        3 => 5,
        4 => 4,
        5 => 3,
        6..=16 => 2,
        17..=256 => 1,
        _ => 0,
    }
}

fn bytes_per_entry(field: Field) -> usize {
    (field.order() - 1).ilog2() as usize / 8 + 1
}

/// The eight byte lanes of `row` from lane `start` on.
#[inline]
fn window(row: &[u64], start: usize) -> u64 {
    let next = row.get(start / 8 + 1).copied().unwrap_or(0);
    ((u128::from(next) << 64 | u128::from(row[start / 8])) >> (start % 8 * 8)) as u64
}

#[inline]
pub(super) fn pack(field: Field, row: &[u64], bytes: &mut [u8]) {
    match field.layout() {
        Layout::Bits => {
            let (words, rest) = bytes.as_chunks_mut::<8>();
            words.iter_mut().zip(row).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
            rest.iter_mut().enumerate().for_each(|(i, byte)| *byte = (row[words.len()] >> (8 * i)) as u8);
        }
        Layout::Bytes => {
            // One product sums the digits with their weights in its top byte; no lower byte carries.
            let digits = entries_per_byte(field);
            let weights = (0..digits).fold(0, |sum, i| sum | u64::from(field.order().pow(i as u32)) << (56 - 8 * i));
            for (i, byte) in bytes.iter_mut().enumerate() {
                *byte = (window(row, i * digits).wrapping_mul(weights) >> 56) as u8;
            }
        }
        Layout::Wide => {
            for (i, entry) in bytes.chunks_exact_mut(bytes_per_entry(field)).enumerate() {
                entry.copy_from_slice(&Layout::Wide.get(row, i).to_le_bytes()[..entry.len()]);
            }
        }
    }
}

#[inline]
pub(super) fn unpack(field: Field, row: &mut [u64], bytes: &[u8]) {
    row.fill(0);
    match field.layout() {
        Layout::Bits => {
            let (words, rest) = bytes.as_chunks::<8>();
            row.iter_mut().zip(words).for_each(|(word, &bytes)| *word = u64::from_le_bytes(bytes));
            rest.iter().enumerate().for_each(|(i, &byte)| row[words.len()] |= u64::from(byte) << (8 * i));
        }
        Layout::Bytes => {
            let (digits, lanes) = (entries_per_byte(field), field.bytes().digit_lanes());
            for (i, &byte) in bytes.iter().enumerate() {
                let start = i * digits;
                let spread = u128::from(lanes[usize::from(byte)]) << (start % 8 * 8);
                row[start / 8] |= spread as u64;
                if let Some(next) = row.get_mut(start / 8 + 1) {
                    *next |= (spread >> 64) as u64;
                }
            }
        }
        Layout::Wide => {
            for (i, entry) in bytes.chunks_exact(bytes_per_entry(field)).enumerate() {
                Layout::Wide.set(row, i, entry.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte)));
            }
        }
    }
}

#[doc(hidden)]
impl Vector {
    /// The bytes that a packed vector of length `len` takes.
    #[inline]
    pub fn packed_len(field: Field, len: usize) -> usize {
        match entries_per_byte(field) {
            0 => len * bytes_per_entry(field),
            8 => len.div_ceil(8),
            digits => len.div_ceil(digits),
        }
    }

    /// Writes the vector into exactly [`packed_len`](Self::packed_len) bytes. Equal vectors give equal bytes, on
    /// every platform.
    #[inline]
    pub fn pack(&self, bytes: &mut [u8]) {
        assert_eq!(bytes.len(), Self::packed_len(self.field(), self.len()));
        pack(self.field(), self.words(), bytes);
    }

    /// Overwrites the entries from what [`pack`](Self::pack) wrote for a vector of the same field and length.
    #[inline]
    pub fn unpack(&mut self, bytes: &[u8]) {
        assert_eq!(bytes.len(), Self::packed_len(self.field(), self.len()));
        unpack(self.field(), self.words_mut(), bytes);
    }
}
