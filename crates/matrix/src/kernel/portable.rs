//! Row operations in plain Rust, for every processor and for the fields that have no vector kernel.

use bytemuck::{cast_slice, cast_slice_mut};
use smallvec::{SmallVec, smallvec};

use super::{Layout, Product};
use crate::Field;

pub(super) fn add_scaled_bytes(field: Field, target: &mut [u64], source: &[u64], factor: u32) {
    let tables = field.bytes();
    let times = &tables.products[factor as usize];
    let terms = cast_slice::<_, u8>(source).iter().map(|&b| times[usize::from(b)]);
    let pairs = cast_slice_mut::<_, u8>(target).iter_mut().zip(terms);
    if field.characteristic() == 2 {
        pairs.for_each(|(a, b)| *a ^= b);
    } else if field.degree() == 1 {
        pairs.for_each(|(a, b)| *a = field.add((*a).into(), b.into()) as u8);
    } else {
        pairs.for_each(|(a, b)| *a = tables.sums[usize::from(*a)][usize::from(b)]);
    }
}

pub(super) fn scale_bytes(field: Field, row: &mut [u64], factor: u32) {
    let times = &field.bytes().products[factor as usize];
    cast_slice_mut::<_, u8>(row).iter_mut().for_each(|a| *a = times[usize::from(*a)]);
}

multiversion! {
    /// target += factor · source, on one `u32` for each entry, over any field.
    pub(crate) fn add_scaled_wide(field: Field, target: &mut [u32], source: &[u32], factor: u32) {
        let (p, pairs) = (field.characteristic(), target.iter_mut().zip(source));
        let reduce = |sum: u32| sum.min(sum.wrapping_sub(p));
        if p == 2 && factor == 1 {
            pairs.for_each(|(a, b)| *a ^= b);
        } else if field.degree() > 1 {
            pairs.for_each(|(a, &b)| *a = field.add(*a, field.mul(b, factor)));
        } else if p < 1 << 15 {
            // Shoup's multiplication: the estimated quotient is at most one too small.
            let ratio = (factor << 16) / p;
            pairs.for_each(|(a, &b)| *a = reduce(*a + reduce(b * factor - ((b * ratio) >> 16) * p)));
        } else {
            let ratio = (u64::from(factor) << 32) / u64::from(p);
            for (a, &b) in pairs {
                let quotient = ((u64::from(b) * ratio) >> 32) as u32;
                *a = reduce(*a + reduce(b.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(p))));
            }
        }
    }
}

multiversion! {
    /// A product over a prime field, in 64-bit sums that are reduced once.
    pub(super) fn multiply_primes(field: Field, result: &mut [u64], product: &Product<'_>) {
        match field.layout() {
            Layout::Wide => accumulate::<u32>(field, result, product, |entry| entry),
            _ => accumulate::<u8>(field, result, product, |entry| entry as u8),
        }
    }
}

#[inline(always)]
fn accumulate<T: bytemuck::Pod + Into<u64>>(
    field: Field,
    result: &mut [u64],
    product: &Product<'_>,
    lane: fn(u32) -> T,
) {
    // A multiple of p between 2⁶² and 2⁶³, taken off any sum that reaches 2⁶³. A term is below 2⁶².
    let p = u64::from(field.order());
    let excess = p << (p.leading_zeros() - 1);
    let mut sums: SmallVec<[u64; 16]> = smallvec![0; product.stride * 8 / size_of::<T>()];
    for (i, row) in result.chunks_exact_mut(product.stride).enumerate() {
        for k in 0..product.inner {
            let factor = u64::from(field.layout().get(product.left_row(i), k));
            for (sum, &b) in sums.iter_mut().zip(cast_slice::<_, T>(product.right_row(k))) {
                *sum += factor * b.into();
                *sum -= excess & (*sum as i64 >> 63) as u64;
            }
        }
        for (entry, sum) in cast_slice_mut::<_, T>(row).iter_mut().zip(&mut sums) {
            *entry = lane(field.reduce(std::mem::take(sum)));
        }
    }
}
