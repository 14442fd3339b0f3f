//! Properties of arbitrary permutations against plain lists of images, and of block systems against their definition.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use schreier_core::BlackBox;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};

use crate::samples::{random_perm, rng};

/// A degree on either side of a change of storage or of kernel. The longest lists are rare, as they take the time.
fn any_degree() -> impl Strategy<Value = usize> {
    prop_oneof![
        8 => 0..20usize,
        16 => select(vec![31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257]),
        4 => 20..700usize,
        1 => select(vec![65535, 65536, 65537]),
    ]
}

fn any_perm() -> impl Strategy<Value = Perm> {
    (any_degree(), any::<u64>()).prop_map(|(degree, seed)| random_perm(degree, &mut rng(seed)))
}

/// The images under `factors` in turn, followed point by point.
fn composed(factors: &[&Perm], degree: usize) -> Vec<u32> {
    (0..degree as u32).map(|point| factors.iter().fold(point, |point, g| g.image(point))).collect()
}

/// Generators of a transitive subgroup of Sym(`size`) wr Sym(`count`), with its degree.
/// The first is a cycle through all points, and the blocks are the residues modulo `count` before relabelling.
fn any_transitive() -> impl Strategy<Value = (Vec<Perm>, u32)> {
    (1..5u32, 2..4u32, 0..3usize, any::<u64>()).prop_map(|(size, count, others, seed)| {
        let (degree, rng) = (size * count, &mut rng(seed));
        let mut generators = vec![Perm::from_fn(degree as usize, |point| (point + 1) % degree).unwrap()];
        for _ in 0..others {
            let top = random_perm(count as usize, rng);
            let bottom = (0..count).map(|_| random_perm(size as usize, rng)).collect_vec();
            let image =
                |point| top.image(point % count) + count * bottom[(point % count) as usize].image(point / count);
            generators.push(Perm::from_fn(degree as usize, image).unwrap());
        }
        let relabelling = random_perm(degree as usize, rng);
        (generators.iter().map(|g| g.conjugate(&relabelling)).collect(), degree)
    })
}

/// The component of `a` in the graph whose edges are the images of {a, b}. It is the least block that holds both.
fn least_block(generators: &[Perm], a: u32, b: u32) -> Vec<u32> {
    let (mut arcs, mut pending) = (BTreeSet::from([(a, b)]), vec![(a, b)]);
    while let Some((x, y)) = pending.pop() {
        pending.extend(generators.iter().map(|g| (g.image(x), g.image(y))).filter(|&arc| arcs.insert(arc)));
    }
    // In a finite transitive group, a component is reached along the arcs alone.
    let (mut block, mut pending) = (BTreeSet::from([a]), vec![a]);
    while let Some(x) = pending.pop() {
        pending.extend(arcs.iter().filter(|arc| arc.0 == x).map(|arc| arc.1).filter(|&y| block.insert(y)));
    }
    block.into_iter().collect()
}

proptest! {
    #![proptest_config(crate::cases(128))]

    #[test]
    fn arithmetic_follows_the_points_across_widths(g in any_perm(), h in any_perm(), k in any_perm()) {
        let degree = g.degree().max(h.degree()).max(k.degree()) + 1;
        let (g_inverse, h_inverse) = (g.inverse(), h.inverse());
        prop_assert!(composed(&[&g, &g_inverse], degree).into_iter().eq(0..degree as u32));
        prop_assert!((&g * &h).images(degree) == composed(&[&g, &h], degree));
        prop_assert!(g.conjugate(&h).images(degree) == composed(&[&h_inverse, &g, &h], degree));
        prop_assert!(Sym.commutator(&g, &h).images(degree) == composed(&[&g_inverse, &h_inverse, &g, &h], degree));
        prop_assert!(&(&g * &h) * &k == &g * &(&h * &k));
        prop_assert_eq!(g.commutes_with(&h), composed(&[&g, &h], degree) == composed(&[&h, &g], degree));
    }

    #[test]
    fn storage_does_not_show(g in any_perm(), h in any_perm()) {
        let (widened, hasher) = (&(&g * &h) * &h.inverse(), RandomState::new());
        prop_assert!(widened == g && widened.cmp(&g).is_eq());
        prop_assert_eq!(hasher.hash_one(&widened), hasher.hash_one(&g));
        prop_assert_eq!(widened.degree(), g.moved_points().last().map_or(0, |point| point as usize + 1));
        let degree = g.degree().max(h.degree());
        prop_assert_eq!(widened.cmp(&h), g.images(degree).cmp(&h.images(degree)));
    }

    #[test]
    fn powers_are_repeated_products(g in any_perm(), small in 0..12usize, a: i32, b: i32) {
        prop_assert!(g.power(small as i64).images(g.degree()) == composed(&vec![&g; small], g.degree()));
        prop_assert!(g.power(-(small as i64)) == g.power(small as i64).inverse());
        let (a, b) = (i64::from(a), i64::from(b));
        prop_assert!(g.power(a) * g.power(b) == g.power(a + b));
        prop_assert!(g.power(a).power(b) == g.power(a * b));
    }

    #[test]
    fn cycles_give_the_order_and_the_sign(g in any_perm(), h in any_perm()) {
        let cycles = g.cycles();
        prop_assert!(cycles.iter().flatten().copied().sorted().eq(g.moved_points()));
        for cycle in &cycles {
            prop_assert!((0..cycle.len()).all(|i| g.image(cycle[i]) == cycle[(i + 1) % cycle.len()]));
        }
        let order = cycles.iter().fold(BigUint::from(1u32), |order, cycle| order.lcm(&cycle.len().into()));
        prop_assert_eq!(g.order(), order);
        prop_assert_eq!(g.conjugate(&h).cycle_type(), cycles.iter().map(Vec::len).sorted().collect_vec());
        let transpositions: usize = cycles.iter().map(|cycle| cycle.len() - 1).sum();
        prop_assert_eq!(g.sign() == 1, transpositions.is_even());
        prop_assert_eq!((&g * &h).sign(), g.sign() * h.sign());
    }

    #[test]
    fn text_and_cycles_are_read_back(g in any_perm()) {
        prop_assert!(g.to_string().parse::<Perm>()? == g);
        prop_assert!(g.to_string().replace(',', " ").parse::<Perm>()? == g);
        prop_assert!(Perm::from_cycles(g.cycles())? == g);
    }

    #[test]
    fn texts_side_by_side_are_read_as_the_product(g in any_perm(), h in any_perm()) {
        let text = format!("{g}{h}");
        prop_assert!(text.parse::<Perm>()? == &g * &h);
    }

    #[test]
    fn only_bijections_are_lists_of_images(images in vec(0..4u32, 0..5)) {
        let is_bijection = images.iter().copied().sorted().eq(0..images.len() as u32);
        let read = Perm::from_images(&images).ok().map(|g| g.images(images.len()));
        prop_assert_eq!(read, is_bijection.then_some(images));
    }

    #[test]
    fn joining_two_points_gives_their_least_block((generators, degree) in any_transitive(), a: Index, b: Index) {
        let (a, b) = (a.index(degree as usize) as u32, b.index(degree as usize) as u32);
        let system = PermGroup::new(Sym, generators.clone())?.block_system_joining(a, b)?;
        let blocks = system.blocks();
        prop_assert_eq!(&blocks[system.block_of(a).unwrap()], &least_block(&generators, a, b));
        prop_assert!(blocks.iter().flatten().copied().sorted().eq(0..degree));
        for (g, (number, block)) in generators.iter().cartesian_product(blocks.iter().enumerate()) {
            let image = &blocks[system.apply(g).unwrap().image(number as u32) as usize];
            prop_assert_eq!(&block.iter().map(|&point| g.image(point)).sorted().collect_vec(), image);
        }
    }

    #[test]
    fn the_minimal_systems_have_the_minimal_blocks((generators, degree) in any_transitive()) {
        let blocks: BTreeSet<_> = (1..degree).map(|point| least_block(&generators, 0, point)).collect();
        let is_minimal = |block: &&Vec<u32>| block[1..].iter().all(|&b| least_block(&generators, 0, b) == **block);
        let expected = blocks.iter().filter(|block| block.len() < degree as usize).filter(is_minimal).collect_vec();

        let group = PermGroup::new(Sym, generators.clone())?;
        let systems = group.minimal_block_systems()?;
        let found = systems.iter().map(|system| &system.blocks()[system.block_of(0).unwrap()]).sorted().collect_vec();
        prop_assert_eq!(group.is_primitive()?, expected.is_empty());
        prop_assert_eq!(found, expected);
    }
}
