//! Groups of large diameter, in which short random words stay near the identity.

use schreier::fp::ChainPresentation;
use schreier::perm::groups;
use schreier::prelude::*;
use schreier::{ProductReplacement, Result};

const PRIMES: [u32; 26] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101];

/// The permutation that does `step` on a cycle of each of `lengths`.
fn on_cycles(lengths: &[u32], step: fn(u32, u32) -> u32) -> Perm {
    let mut images = Vec::new();
    for &length in lengths {
        let start = images.len() as u32;
        images.extend((0..length).map(|place| start + step(place, length) % length));
    }
    Perm::from_images(images).unwrap()
}

/// A cyclic and a dihedral group on about a thousand points, which both have this order, about 10³⁸.
fn long_groups() -> Result<([PermGroup; 2], BigUint)> {
    let cyclic = PermGroup::new(Sym, [on_cycles(&PRIMES, |place, _| place + 1)])?;
    let reflections =
        [on_cycles(&PRIMES[1..], |place, n| n - place), on_cycles(&PRIMES[1..], |place, n| n + 1 - place)];
    Ok(([cyclic, PermGroup::new(Sym, reflections)?], PRIMES.iter().map(|&prime| BigUint::from(prime)).product()))
}

/// Starved chains are incomplete, so here the test has all the work to do.
#[test]
fn monte_carlo_keeps_its_error_bound() -> Result<()> {
    let (groups, order) = long_groups()?;
    for (group, seed) in itertools::iproduct!(&groups, 0..8) {
        let control = Control::new().with_seed(seed).with_method(Method::MonteCarlo { error: 1e-4 });
        let control = if seed % 2 == 0 { control.with_starvation(1) } else { control };
        assert_eq!(group.with_control(control).order()?, order, "seed {seed}");
    }
    Ok(())
}

#[test]
fn a_stated_order_that_is_too_small_is_noticed() -> Result<()> {
    let (groups, order) = long_groups()?;
    for (group, seed) in itertools::iproduct!(&groups, 0..4) {
        let seeded = group.with_control(Control::new().with_seed(seed));
        assert!(seeded.with_known_order(&order / 101u32).order().is_err(), "seed {seed}");
    }
    Ok(())
}

#[test]
fn long_groups_have_presentations() -> Result<()> {
    let ([cyclic, _], _) = long_groups()?;
    for seed in 0..2 {
        let found = ChainPresentation::new(&cyclic.with_control(Control::new().with_seed(seed)))?;
        assert_eq!(found.presentation().abelian_invariants()?, PRIMES.map(BigUint::from));
    }
    Ok(())
}

/// A chain that falls short of a known order is incomplete, and is no reason to doubt that order.
#[test]
fn an_unproved_chain_reaches_a_known_order() -> Result<()> {
    let wreath = groups::wreath_product(&groups::cyclic(8)?, &groups::cyclic(16)?)?;
    let (order, from) = (wreath.order()?, (0..128).filter(|point| point * point % 23 < 9).collect::<Vec<u32>>());
    for seed in 0..10 {
        let control = Control::new().with_seed(seed).with_starvation(1);
        let to = OnSets.act(&Sym, &from, &wreath.random(&mut control.rng())?);
        let group = wreath.with_control(control.clone()).assume_order(order.clone());
        assert_eq!(group.transporter(&OnSets, &from, &to)?.map(|g| OnSets.act(&Sym, &from, &g)), Some(to));
        let hasty = group.with_control(control.with_method(Method::MonteCarlo { error: 0.99 }));
        assert_eq!(hasty.chain()?.order(), order);
    }
    Ok(())
}

/// A uniform element of the cyclic group is gᵏ with k in the middle half of the exponents for every second draw.
#[test]
fn product_replacement_leaves_the_identity_at_once() -> Result<()> {
    let ([cyclic, _], order) = long_groups()?;
    let exponent = |g: &Perm| {
        let (mut k, mut modulus, mut start) = (BigUint::ZERO, BigUint::from(1u32), 0);
        for prime in PRIMES {
            while &k % prime != (g.image(start) - start).into() {
                k += &modulus;
            }
            modulus *= prime;
            start += prime;
        }
        k
    };
    let first = |seed| ProductReplacement::new(&Sym, cyclic.generators(), &mut Random::new(seed)).next().unwrap();
    let middle = &order / 4u32..&order * 3u32 / 4u32;
    let count = (0..200).filter(|&seed| middle.contains(&exponent(&first(seed)))).count();
    assert!((70..130).contains(&count), "{count} of 200");
    Ok(())
}
