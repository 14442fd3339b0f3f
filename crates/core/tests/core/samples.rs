//! Arbitrary small permutation groups, and brute force.

use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use schreier_core::{Control, Method};
use schreier_perm::{Perm, PermGroup, Sym};

/// Every sample moves only points below this.
pub(crate) const DEGREE: u32 = 9;

fn shuffled(count: u32) -> impl Strategy<Value = Vec<u32>> {
    Just((0..count).collect_vec()).prop_shuffle()
}

pub(crate) fn any_perm(degree: u32) -> impl Strategy<Value = Perm> {
    shuffled(degree).prop_map(|images| Perm::from_images(images).unwrap())
}

/// Distinct points, in any order.
pub(crate) fn any_tuple() -> impl Strategy<Value = Vec<u32>> {
    (shuffled(DEGREE), 0..5usize).prop_map(|(points, length)| points[..length].to_vec())
}

/// An element of Sym(`size`) wr Sym(`blocks`).
fn wreath_element(size: u32, blocks: u32) -> impl Strategy<Value = Vec<u32>> {
    (shuffled(blocks), vec(shuffled(size), blocks as usize)).prop_map(move |(top, bottom)| {
        let images =
            top.iter().zip(&bottom).map(|(block, places)| places.iter().map(move |place| block * size + place));
        images.flatten().collect()
    })
}

/// Random permutations nearly always generate a giant.
/// These are powers of elements in a direct product of two wreath products, each given by its block size and count.
fn any_generators() -> impl Strategy<Value = Vec<Perm>> {
    let shapes = vec![
        [(6, 1), (1, 1)],
        [(5, 1), (3, 1)],
        [(4, 1), (4, 1)],
        [(2, 4), (1, 1)],
        [(4, 2), (1, 1)],
        [(3, 3), (0, 0)],
        [(2, 3), (3, 1)],
        [(3, 2), (3, 1)],
        [(2, 2), (2, 2)],
    ];
    (select(shapes), any_perm(DEGREE)).prop_flat_map(|([left, right], relabelling)| {
        let parts = (wreath_element(left.0, left.1), wreath_element(right.0, right.1), select(vec![1, 1, 1, 2, 3]));
        let generator = parts.prop_map(move |(mut images, rest, exponent)| {
            images.extend(rest.iter().map(|point| point + left.0 * left.1));
            Perm::from_images(images).unwrap().power(exponent).conjugate(&relabelling)
        });
        vec(generator, 0..5)
    })
}

/// A group with any seed. Its generators may be trivial or repeated.
pub(crate) fn any_group() -> impl Strategy<Value = PermGroup> {
    (any_generators(), any::<u64>()).prop_map(|(generators, seed)| {
        PermGroup::new(Sym, generators).unwrap().with_control(Control::new().with_seed(seed))
    })
}

pub(crate) fn any_method() -> impl Strategy<Value = Method> {
    select(vec![Method::Proved, Method::Deterministic, Method::MonteCarlo { error: 1e-9 }])
}

/// All products of `generators`.
pub(crate) fn closure(generators: &[Perm]) -> BTreeSet<Perm> {
    let (mut members, mut pending) = (BTreeSet::from([Perm::identity()]), vec![Perm::identity()]);
    while let Some(x) = pending.pop() {
        pending.extend(generators.iter().map(|g| &x * g).filter(|product| members.insert(product.clone())));
    }
    members
}

pub(crate) fn members(group: &PermGroup) -> BTreeSet<Perm> {
    closure(group.generators())
}

pub(crate) fn pick(members: &BTreeSet<Perm>, index: Index) -> Perm {
    members.iter().nth(index.index(members.len())).unwrap().clone()
}

pub(crate) fn images(points: &[u32], g: &Perm) -> Vec<u32> {
    points.iter().map(|&point| g.image(point)).collect()
}
