//! Direct products of wreath products with symmetric groups, by generators and order.

use itertools::Itertools;
use schreier_core::{BigUint, Control, Result};
use schreier_perm::Perm;
use schreier_support::integers::factorial;

/// The permutation with these pairs of a point and its image.
pub(super) fn permutation(pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Result<Perm> {
    let mut images = (0..pairs.clone().map(|(point, _)| point + 1).max().unwrap_or(0)).collect_vec();
    pairs.for_each(|(point, image)| images[point as usize] = image);
    Perm::from_images(images)
}

/// A group on one block, wreathed with all permutations of the blocks.
pub(super) struct Wreath<'a> {
    /// The blocks, with corresponding points at the same places.
    pub(super) blocks: &'a [Vec<u32>],
    /// For each generator of the group on the first block, the images of its points.
    pub(super) local: Vec<Vec<u32>>,
    pub(super) local_order: BigUint,
}

impl<'a> Wreath<'a> {
    /// All permutations that permute `blocks`, which have one size.
    pub(super) fn symmetric(blocks: &'a [Vec<u32>]) -> Self {
        let rotated = |count: usize| {
            let mut images = blocks[0].clone();
            images[..count].rotate_left(1);
            images
        };
        let local = cycle_lengths(blocks[0].len()).map(rotated).collect();
        Self { blocks, local, local_order: factorial(blocks[0].len() as u64) }
    }
}

/// The lengths of initial cycles that generate a symmetric group of this `degree`.
fn cycle_lengths(degree: usize) -> impl Iterator<Item = usize> {
    [degree, 2].into_iter().take(degree.saturating_sub(1))
}

/// A group by its generators and order.
pub(crate) struct Product {
    pub(crate) generators: Vec<Perm>,
    pub(crate) order: BigUint,
}

impl Product {
    /// The direct product of `wreaths` on disjoint points.
    pub(super) fn of<'a>(wreaths: impl IntoIterator<Item = Wreath<'a>>, control: &Control) -> Result<Self> {
        let (mut generators, mut order, mut degree) = (Vec::new(), BigUint::from(1u8), 0);
        for Wreath { blocks, local, local_order } in wreaths {
            control.check()?;
            for images in &local {
                generators.push(permutation(blocks[0].iter().copied().zip(images.iter().copied()))?);
            }
            for count in cycle_lengths(blocks.len()) {
                let points = blocks[..count].iter().flatten().copied();
                generators.push(permutation(points.clone().zip(points.cycle().skip(blocks[0].len())))?);
            }
            degree = blocks.iter().flatten().fold(degree, |degree, &point| degree.max(point as usize));
            control.check_memory("the generators of a subgroup", 4 * degree * generators.len())?;
            if blocks.len() > 1 || !local.is_empty() {
                order *= local_order.pow(blocks.len() as u32) * factorial(blocks.len() as u64);
            }
        }
        Ok(Self { generators, order })
    }
}
