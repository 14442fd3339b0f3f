//! The proof without its random phases.
//!
//! After those a chain is nearly always complete, so a proof that accepted anything would pass the other tests. Here
//! each level starts with one or two random generators and saturation is skipped. The proof has to find the rest.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rand::RngExt;
use schreier_core::integers::factorial;
use schreier_core::{BigUint, Chain, Control, Method, OnSets};
use schreier_perm::{Induce, Perm, PermGroup, Sym, groups};

use crate::proofs::varied_groups;
use crate::samples::{random_group, rng};

/// How often each stage has reported.
#[derive(Clone, Default)]
struct Stages(Arc<Mutex<BTreeMap<&'static str, usize>>>);

impl Stages {
    /// The generators of `group`, and nothing else that is known of it, under a starved control.
    fn starved(&self, group: &PermGroup, seed: u64) -> PermGroup {
        let stages = self.clone();
        let control = Control::new().with_seed(seed).with_starvation(1 + seed as usize % 2);
        let control = control.with_progress(move |step| *stages.0.lock().unwrap().entry(step.stage).or_default() += 1);
        PermGroup::new(Sym, group.generators().to_vec()).unwrap().with_control(control)
    }

    fn count(&self, stage: &str) -> usize {
        self.0.lock().unwrap().get(stage).copied().unwrap_or(0)
    }
}

fn symmetric(degree: usize) -> PermGroup {
    groups::symmetric(degree).unwrap()
}

#[test]
fn starvation_leaves_most_chains_incomplete() {
    // The last level is tested first, so a proof that succeeds at once reports once for each level.
    let retested = (0..20).filter(|&seed| {
        let stages = Stages::default();
        let levels = stages.starved(&groups::mathieu(24).unwrap(), 2 * seed).chain().unwrap().levels().len();
        stages.count("proof") > levels
    });
    assert!(retested.count() >= 18);
}

#[test]
fn random_groups_get_the_textbook_order() {
    let (mut rng, stages) = (rng(7), Stages::default());
    for seed in 0..300 {
        let group = random_group(rng.random_range(6..40), [0, 0, 0, 600][seed as usize / 2 % 4], &mut rng);
        let expected = group.with_control(Control::new().with_method(Method::Deterministic)).order();
        assert_eq!(stages.starved(&group, seed).order(), expected, "{group}, seed {seed}");
    }
}

#[test]
fn every_route_of_the_proof_gets_the_order() {
    for group in varied_groups() {
        for seed in 0..2 {
            assert_eq!(Stages::default().starved(&group, seed).order(), group.order(), "seed {seed}");
        }
    }
}

#[test]
fn closures_and_stabilizers_get_their_orders() {
    let mut rng = rng(8);
    let orders = |group: &PermGroup| {
        let terms = group.derived_series().unwrap().into_iter().chain([group.pointwise_stabilizer(&[3, 1]).unwrap()]);
        terms.map(|term| term.order().unwrap()).collect::<Vec<_>>()
    };
    for seed in 0..60 {
        let group = random_group(rng.random_range(6..24), 0, &mut rng);
        assert_eq!(orders(&Stages::default().starved(&group, seed)), orders(&group), "{group}, seed {seed}");
    }
}

/// A bound that is too small would end the proof early. Subgroups of small index in products come closest to theirs.
#[test]
fn upper_bounds_end_no_proof_early() {
    let wreath = |base: &PermGroup, top: &PermGroup| groups::wreath_product(base, top).unwrap();
    let products = [
        wreath(&symmetric(5), &symmetric(4)),
        wreath(&symmetric(2), &symmetric(12)),
        wreath(&wreath(&symmetric(3), &symmetric(3)), &symmetric(3)),
        groups::direct_product([symmetric(7), symmetric(7), symmetric(8)]).unwrap(),
        groups::direct_product([wreath(&symmetric(4), &symmetric(3)), wreath(&symmetric(3), &symmetric(4))]).unwrap(),
        groups::cube(2).unwrap(),
    ];
    let (mut rng, stages, mut cases) = (rng(9), Stages::default(), 0);
    for product in &products {
        for seed in 0..12 {
            let generators: Vec<_> = (0..2 + seed % 3).map(|_| product.random(&mut rng).unwrap()).collect();
            let group = product.sibling(generators).unwrap();
            let expected = group.with_control(Control::new().with_method(Method::Deterministic)).order();
            let before = stages.count("upper bound");
            assert_eq!(stages.starved(&group, seed).order(), expected, "{group}, seed {seed}");
            cases += usize::from(stages.count("upper bound") > before);
        }
    }
    assert!(cases >= 15, "only {cases} proofs had a bound");
}

/// Once the graph of a suborbit has proved the base, residues are tested on base points alone.
///
/// The graph needs a complete second level. So these chains have that, and lack the deeper generators and some base points.
#[test]
fn a_base_that_a_graph_proves_is_a_base() {
    let on_sets = |degree, size| {
        let map = symmetric(degree).induced_action(&OnSets, &[(0..size).collect()]).unwrap().0;
        (PermGroup::new(Sym, map.generator_images().to_vec()).unwrap(), factorial(degree as u64))
    };
    let grid = |letters, places| {
        let order: BigUint = factorial(letters as u64).pow(places as u32) * factorial(places as u64);
        (groups::product_action(&symmetric(letters), &symmetric(places)).unwrap(), order)
    };
    let stages = Stages::default();
    // A graph is tried only if it is sparse, as the odd graphs and the Hamming graphs on few letters are.
    for (group, order) in [on_sets(11, 5), on_sets(13, 6), on_sets(26, 2), grid(3, 6), grid(3, 7), grid(4, 5)] {
        let whole = group.chain().unwrap();
        let strong: Vec<_> = whole.levels()[..2].iter().flat_map(|level| level.generators().cloned()).collect();
        let base = whole.base();
        for (seed, length) in (0..).zip([2, base.len() / 2, base.len() - 1, base.len(), base.len()]) {
            let control = stages.starved(&group, seed).control().clone();
            let damaged = Chain::from_strong_generators(&Sym, &base[..length], &strong, &control).unwrap();
            assert!(damaged.order() < order);
            assert_eq!(damaged.with_generator(&Perm::identity(), &control).unwrap().order(), order, "{length} points");
        }
    }
    assert!(stages.count("known base") >= 4, "only {} bases were proved", stages.count("known base"));
}
