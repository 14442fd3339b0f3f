//! The proofs must accept exactly the complete chains. Sifting every Schreier generator is the reference.

use itertools::Itertools;
use rand::RngExt;
use schreier_core::{BigUint, Chain, Control, Method, OnSets, OnTuples, Random};
use schreier_perm::{Induce, Perm, PermGroup, Sym, groups};

use crate::samples::{random_group, rng};

fn affine_line(p: u32, multiplier: u32) -> PermGroup {
    let maps = [Perm::from_fn(p as usize, |t| (t + 1) % p), Perm::from_fn(p as usize, |t| t * multiplier % p)];
    PermGroup::new(Sym, maps.map(Result::unwrap)).unwrap()
}

/// The square of an affine line, where the stabilizer of two points on a line fixes the whole line.
fn affine_grid(p: u32, multiplier: u32) -> PermGroup {
    groups::product_action(&affine_line(p, multiplier), &groups::cyclic(2).unwrap()).unwrap()
}

/// AGL(d, 2), whose stabilizers fix many points.
fn binary_affine(d: u32) -> PermGroup {
    let (size, top) = (1 << d, d - 1);
    let maps: [&dyn Fn(u32) -> u32; 3] = [&|v| v ^ 1, &|v| v ^ (v >> 1 & 1), &|v| v >> 1 | (v & 1) << top];
    PermGroup::new(Sym, maps.map(|map| Perm::from_fn(size, map).unwrap())).unwrap()
}

/// Groups that between them take every route of the proof.
pub(crate) fn varied_groups() -> Vec<PermGroup> {
    let on_sets = |group: PermGroup, size| group.induced_action(&OnSets, &[(0..size).collect()]).unwrap().0;
    let on_tuples = |group: PermGroup, size| group.induced_action(&OnTuples, &[(0..size).collect()]).unwrap().0;
    let induced = [
        on_sets(groups::mathieu(24).unwrap(), 2),
        on_sets(groups::mathieu(22).unwrap(), 3),
        on_sets(groups::symmetric(10).unwrap(), 4),
        on_sets(groups::symmetric(24).unwrap(), 2),
        on_tuples(groups::mathieu(12).unwrap(), 3),
        on_tuples(groups::symmetric(7).unwrap(), 5),
        on_tuples(groups::symmetric(7).unwrap(), 7),
    ];
    let product = groups::product_action(&groups::symmetric(5).unwrap(), &groups::symmetric(4).unwrap());
    let others = [groups::dihedral(1009), groups::cube(3), groups::mathieu(24), product, Ok(affine_line(1009, 11))];
    let induced = induced.iter().map(|map| PermGroup::new(Sym, map.generator_images().to_vec()));
    induced.chain(others).chain([Ok(binary_affine(9))]).map(Result::unwrap).collect()
}

/// Keeps only as many strong generators as the orbits need, then drops one, and counts the chains rejected.
fn rejections(group: &PermGroup, rounds: usize, rng: &mut Random) -> usize {
    let (chain, control) = (group.chain().unwrap(), group.control());
    let build = |strong: &[Perm]| Chain::from_strong_generators(&Sym, &chain.base(), strong, control).unwrap();
    let mut strong = Vec::new();
    for g in chain.strong_generators().into_iter().rev() {
        if !build(&strong).contains(g) {
            strong.push(g.clone());
        }
    }
    assert!(build(&strong).verified(control).unwrap().is_some());
    let reference = Control::new().with_method(Method::Deterministic);
    let rejected = (0..rounds.min(strong.len())).filter(|_| {
        let mut damaged = strong.clone();
        damaged.remove(rng.random_range(0..strong.len()));
        let is_complete = build(&damaged).order()
            == group.subgroup(damaged.clone()).unwrap().with_control(reference.clone()).order().unwrap();
        assert_eq!(build(&damaged).verified(control).unwrap().is_some(), is_complete, "{damaged:?}");
        !is_complete
    });
    rejected.count()
}

#[test]
fn a_chain_without_one_strong_generator_is_rejected() {
    let mut rng = rng(1);
    let rejected: usize = varied_groups().iter().map(|group| rejections(group, 4, &mut rng)).sum();
    assert!(rejected >= 10, "only {rejected} damaged chains were incomplete");
}

#[test]
fn random_groups_and_their_damaged_chains_agree_with_the_reference() {
    let (mut rng, mut rejected) = (rng(2), 0);
    for index in 0..150 {
        let group = random_group(rng.random_range(10..45), [0, 0, 0, 600][index % 4], &mut rng);
        let reference = group.with_control(Control::new().with_method(Method::Deterministic));
        assert_eq!(group.order(), reference.order(), "{group:?}");
        rejected += rejections(&group, 2, &mut rng);
    }
    assert!(rejected >= 50, "only {rejected} damaged chains were incomplete");
}

/// A generator that differs from a member only on far-away points leaves every orbit of the chain unchanged.
#[test]
fn a_hidden_kernel_is_found() {
    for group in varied_groups() {
        let chain = group.chain().unwrap();
        let far = Perm::from_cycles([(6000..6013).collect_vec()]).unwrap();
        let mut strong = chain.strong_generators().into_iter().cloned().collect_vec();
        strong[0] *= &far;
        let chain = Chain::from_strong_generators(&Sym, &chain.base(), &strong, group.control()).unwrap();
        assert!(chain.verified(group.control()).unwrap().is_none());
    }
}

#[test]
fn a_known_base_gives_the_same_order() {
    for group in varied_groups() {
        let again = group.assume_base(group.chain().unwrap().base()).with_control(Control::new().with_seed(5));
        assert_eq!(again.order(), group.order());
    }
}

#[test]
fn long_orbits_with_small_two_point_stabilizers_have_the_orders_of_their_formulas() {
    let linear = |d: u32| (0..d).map(|i| BigUint::from((1u32 << d) - (1 << i))).product::<BigUint>();
    for seed in 0..3 {
        let order = |group: PermGroup| {
            let plain = PermGroup::new(Sym, group.generators().to_vec()).unwrap();
            plain.with_control(Control::new().with_seed(seed)).order().unwrap()
        };
        assert_eq!(order(affine_grid(101, 2)), (2u64 * (101 * 100) * (101 * 100)).into());
        assert_eq!(order(binary_affine(10)), linear(10) << 10);
        let reflections = [0, 1].map(|c| Perm::from_fn(5003, |t| (5003 + c - t) % 5003).unwrap());
        assert_eq!(order(PermGroup::new(Sym, reflections).unwrap()), 10006u32.into());
    }
}

/// Levels are proved side by side, and a failure below voids the work above. Neither may show in the result.
#[test]
fn chains_do_not_depend_on_the_number_of_threads() {
    for group in varied_groups() {
        let far = Perm::from_cycles([(6000..6003).collect_vec()]).unwrap();
        let chains = [1, 2, 5].map(|threads| {
            let control = Control::new().with_threads(threads);
            let fresh = PermGroup::new(Sym, group.generators().to_vec()).unwrap().with_control(control.clone());
            let larger = fresh.chain().unwrap().with_generator(&(&group.generators()[0] * &far), &control).unwrap();
            assert_eq!(larger.order(), group.order().unwrap() * 3u32);
            (larger.strong_generators().into_iter().cloned().collect_vec(), larger.random(&mut rng(3)))
        });
        assert!(chains.iter().all_equal());
    }
}

/// An incomplete chain of a dihedral group can accept an arc of the rotations, which short random steps seldom leave.
#[test]
fn a_large_diameter_fools_no_random_test() -> schreier_core::Result<()> {
    let reflection = Perm::from_fn(101, |point| (102 - point) % 101)?;
    let rotation = Perm::from_cycles([(0..101).collect::<Vec<u32>>(), vec![101, 102]])?;
    let (group, mut accepted) = (PermGroup::new(Sym, [reflection, rotation])?, 0);
    for seed in 0..1000 {
        let control = Control::new().with_seed(seed);
        let hasty = group.with_control(control.clone().with_method(Method::MonteCarlo { error: 1e-6 }));
        assert_eq!(hasty.order()?, 404u32.into(), "seed {seed}");
        accepted += usize::from(group.with_control(control).with_known_order(202u32).order().is_ok());
    }
    assert!(accepted <= 8, "a wrong order was accepted {accepted} times");
    Ok(())
}

/// Sym(13) on 6-sets has its base proved by a graph, which has no vertex for a fixed point.
#[test]
fn a_base_point_may_lie_beyond_the_degree() -> schreier_core::Result<()> {
    let on_sets = groups::symmetric(13)?.induced_action(&OnSets, &[(0..6).collect()])?.0;
    let group = PermGroup::new(Sym, on_sets.generator_images().to_vec())?;
    for seed in 0..4 {
        let based = group.with_control(Control::new().with_seed(seed)).with_base([0, 1, 5000]);
        assert_eq!(based.order()?, schreier_core::integers::factorial(13));
    }
    Ok(())
}
