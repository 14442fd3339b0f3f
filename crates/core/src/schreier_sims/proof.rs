//! Proving one level of a chain, given that the levels below are complete.
//!
//! Let K be the level's group, α its base point and H the group of the next level. The claim is that H is the whole
//! stabilizer of α in K. This module chooses the cheapest of four proofs by estimated cost:
//!
//! - every Schreier generator sifts (Schreier's lemma);
//! - Sims's Verify routine, in [`verify`](super::verify), which needs one test for each double coset;
//! - K is solvable, and Sims's method for solvable groups finds the order that the chain claims;
//! - H is small, and every Schreier generator sifts on a few witness points.

use super::sifting::{first_residue, sift_cost};
use super::solvable::is_solvable_of_order;
use super::verify::{Effort, Verdict, is_inherited, verify};
use super::witnesses::witnesses;
use crate::chain::{Natural, Sifter, base_of, order_of};
use crate::orbit::{Factors, elements_of, union_of_orbits};
use crate::{Control, Faithful, Level, Random, Result};

/// Verify makes at least as many tests as an orbit of this length has Schreier generators.
const TINY_ORBIT: usize = 3;

/// An element of the first level's group that fixes its point and does not sift, if there is one.
#[inline(never)]
pub(super) fn missing_generator<G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    sifter: &mut Sifter<G>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<G::Element>> {
    if levels[0].labels.is_empty() {
        return Ok(None);
    }
    if schreier_generators_are_cheap(levels, sifter) {
        return failing_schreier_generator(group, levels, sifter, control);
    }
    let effort = if sifter.tests_are_costly() { Effort::FewTests } else { Effort::Any };
    let mut verdict = verify(group, levels, sifter, effort, rng, control)?;
    if let Verdict::Costly { tests } = verdict {
        if is_solvable_of_order(group, levels, &levels[0].labels, &order_of(levels), control)? {
            return Ok(None);
        }
        if let Some(mut sifter) = witness_sifter(group, levels, sifter, tests, control)? {
            return failing_schreier_generator(group, levels, &mut sifter, control);
        }
        verdict = verify(group, levels, sifter, Effort::Any, rng, control)?;
    }
    if let Verdict::Complete = verdict {
        return Ok(None);
    }
    if let Verdict::Incomplete(Some(suspect)) = &verdict
        && let Some(residue) = sifter.word(group).push(suspect).residue(levels)
    {
        return Ok(Some(residue.element));
    }
    failing_schreier_generator(group, levels, sifter, control)
}

/// The number of tests that Verify makes for a level with this many `generators`, as a rule.
pub(super) fn usual_tests(generators: usize) -> usize {
    3 * generators + 4
}

/// Whether all Schreier generators together cost less than Verify is likely to.
fn schreier_generators_are_cheap<G: Faithful>(levels: &[Level<G>], sifter: &Sifter<G>) -> bool {
    /// What Verify spends on tables, in point images.
    const SETUP: usize = 2000;
    /// The products that its stabilizers take: so many, and so many more for each of the first few levels.
    const PRODUCTS: (usize, usize) = (20, 8);
    /// A change of base seldom touches deeper levels.
    const CHANGED_LEVELS: usize = 12;

    let (length, generators) = (levels[0].orbit().len(), levels[0].labels.len());
    let sift = sift_cost(levels, sifter);
    let products = PRODUCTS.0 + PRODUCTS.1 * levels.len().min(CHANGED_LEVELS);
    let verify_cost = usual_tests(generators) * sift + products * sifter.cost().0 + SETUP;
    // Tree edges need no test, but a shallow tree of one generator has few edges by that generator.
    let schreier_tests = length * generators.saturating_sub(1).max(1);
    length <= TINY_ORBIT || schreier_tests.saturating_mul(sift) <= verify_cost
}

/// The residue of the first Schreier generator that does not sift.
///
/// The word u·x is sifted from the first level on, which divides it by the transversal element of its image.
#[inline(never)]
fn failing_schreier_generator<'a, G: Faithful>(
    group: &'a G,
    levels: &'a [Level<G>],
    sifter: &mut Sifter<G>,
    control: &Control,
) -> Result<Option<G::Element>> {
    let (level, count) = (&levels[0], levels[0].labels.len());
    let spell = move |number: usize, factors: &mut Factors<'a, G::Element>| {
        let (position, x) = (number / count, &level.labels[number % count]);
        let target = level.position(&group.image(&level.orbit().point(position), &x.element));
        let is_identity = target.is_some_and(|target| level.tree.is_edge(position, x, target));
        if !(is_identity || position == 0 && is_inherited(levels, x)) {
            level.tree.push_path(position, factors);
            factors.push(&x.element);
        }
    };
    first_residue(group, levels, sifter, level.orbit().len() * count, &spell, control)
}

/// A sifter that tests the H-orbits of the base and the witnesses, if all Schreier generators then cost less than
/// `tests` full sifts.
///
/// If every residue fixes this H-invariant set, the stabilizer of α acts on it as H does. Then the stabilizer of the
/// base fixes the witnesses, so it is trivial, and so is every residue.
fn witness_sifter<G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    sifter: &Sifter<G>,
    tests: usize,
    control: &Control,
) -> Result<Option<Sifter<G>>> {
    let level = &levels[0];
    let most_points = tests.saturating_mul(sifter.cost().0) / (level.orbit().len() * level.labels.len());
    let Some(faithful) = group.faithful_orbits(&elements_of(&level.labels)) else { return Ok(None) };
    let mut seeds = base_of(levels);
    seeds.append(&mut witnesses(group, levels, &faithful));
    let generators = levels.get(1).map_or(&[][..], |next| &next.labels);
    let Some(points) = union_of_orbits(&Natural(group), &seeds, generators, most_points, control)? else {
        return Ok(None);
    };
    let sifter = sifter.clone().with_known_base(&points);
    Ok(if sifter.knows_base() { Some(sifter) } else { None })
}
