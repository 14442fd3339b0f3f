//! Products of byte lists, by the best shuffle instruction that the processor has.

use std::sync::LazyLock;

use super::lengths::{Kernels, LANES, for_each_length};

/// # Safety
/// Each pointer is valid for `N` bytes, and `product` overlaps neither factor.
unsafe fn portable<const N: usize>(a: *const u8, b: *const u8, product: *mut u8) {
    // SAFETY: the caller's promise.
    let (a, b, product) = unsafe { (&*a.cast::<[u8; N]>(), &*b.cast::<[u8; N]>(), &mut *product.cast::<[u8; N]>()) };
    let mut table = [0; 256];
    table[..N].copy_from_slice(b);
    for (image, &point) in product.iter_mut().zip(a) {
        *image = table[usize::from(point)];
    }
}

/// The kernels that may run, best first.
fn available() -> Vec<Kernels> {
    #[cfg(target_arch = "x86_64")]
    let vectorized = super::x86::available();
    #[cfg(not(target_arch = "x86_64"))]
    let vectorized = std::iter::empty();
    let portable: Kernels = for_each_length!(portable);
    vectorized.chain([portable]).collect()
}

static CHOSEN: LazyLock<Kernels> = LazyLock::new(|| available()[0]);

#[inline(always)]
fn compose_with(kernels: &Kernels, a: &[u8], b: &[u8], product: &mut [u8]) {
    let len = a.len();
    assert!(len.is_multiple_of(LANES) && b.len() == len && product.len() == len);
    // SAFETY: the kernel at this index touches `len` bytes of each list, the borrows show that `product` is apart,
    // and `available` offers only kernels whose instructions the processor has.
    unsafe { kernels[len / LANES - 1](a.as_ptr(), b.as_ptr(), product.as_mut_ptr()) }
}

/// Sets `product[i] = b[a[i]]`.
#[inline(always)]
pub(super) fn compose(a: &[u8], b: &[u8], product: &mut [u8]) {
    compose_with(&CHOSEN, a, b, product);
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use schreier_core::Control;

    use super::*;

    #[test]
    fn every_kernel_agrees_with_indexing() {
        let mut rng = Control::new().rng();
        for kernels in available() {
            for len in (LANES..=256).step_by(LANES).flat_map(|len| [len; 20]) {
                let [a, b] = [(); 2].map(|()| {
                    let mut list: Vec<u8> = (0..=u8::MAX).take(len).collect();
                    list.shuffle(&mut rng);
                    list
                });
                let mut product = vec![0; len];
                compose_with(&kernels, &a, &b, &mut product);
                assert_eq!(product, a.iter().map(|&i| b[usize::from(i)]).collect::<Vec<_>>());
            }
        }
    }
}
