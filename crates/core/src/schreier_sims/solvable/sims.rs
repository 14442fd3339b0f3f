//! Sims's method for solvable groups, which builds a chain and a polycyclic generating sequence together.
//!
//! It grows a normal subgroup N from the trivial group. For an element y outside N it adds the conjugates of y one
//! at a time. While they commute modulo N, each normalizes the group so far, and the chain grows without Schreier
//! generators. If two do not commute, their commutator replaces y; it lies one step deeper in the derived series, so
//! too many replacements prove that the group is not solvable.

use num_bigint::BigUint;

use crate::chain::{Growth, Sifter};
use crate::orbit::{Label, label};
use crate::{Chain, Control, Faithful, Level, Result};

/// A solvable group, as the method leaves it.
pub(super) struct Solvable<G: Faithful> {
    /// Its orbits are those of the group; its levels list no generators.
    pub(super) chain: Chain<G>,
    /// The cyclic steps of each abelian factor of a normal series, all from the bottom up.
    pub(super) layers: Vec<Vec<Growth<G::Element>>>,
}

/// A bound on the derived length of a solvable group of at most this order: with n composition factors it is
/// below 3·log₂(n) + 9 (Glasby).
fn derived_length_limit(order: &BigUint) -> usize {
    3 * (order.bits().max(1).ilog2() as usize + 1) + 9
}

/// Whether `generators` generate a solvable group of the `claimed` order. The `levels` only suggest a base.
#[inline(never)]
pub(in crate::schreier_sims) fn is_solvable_of_order<G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    generators: &[Label<G::Element>],
    claimed: &BigUint,
    control: &Control,
) -> Result<bool> {
    let solvable = Solvable::find(group, levels, false, generators, claimed, control)?;
    Ok(solvable.is_some_and(|solvable| solvable.chain.order() == *claimed))
}

impl<G: Faithful> Solvable<G> {
    /// The trivial group, on the base points of `levels`.
    pub(super) fn trivial(group: &G, levels: &[Level<G>]) -> Self {
        let mut chain = Chain::trivial(group);
        for level in levels {
            chain.levels.push(Level::trivial(group, level.base_point().clone()));
        }
        Self { chain, layers: Vec::new() }
    }

    /// The group of `generators`, or `None` if it is not a solvable group of at most about this `order`.
    ///
    /// The `levels` supply the first base points, or all of them if they are known to `have_base`.
    #[inline(never)]
    pub(super) fn find(
        group: &G,
        levels: &[Level<G>],
        have_base: bool,
        generators: &[Label<G::Element>],
        order: &BigUint,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut normal = Self::trivial(group, levels);
        for generator in generators {
            let mut sifter = Sifter::new(group, &generator.element);
            if have_base {
                sifter = sifter.with_complete_base();
            }
            // Each element here lies one step deeper in the derived series than the one before, modulo N.
            let mut stack = Vec::new();
            stack.push(generator.element.clone());
            while let Some(y) = stack.last() {
                match normal.add_conjugates(y, generators, &mut sifter, control)? {
                    None => _ = stack.pop(),
                    Some(_) if stack.len() > derived_length_limit(order) => return Ok(None),
                    Some(commutator) => stack.push(commutator),
                }
            }
        }
        Ok(Some(normal))
    }

    /// Enlarges N by the conjugates of `y` under `generators`. If two of them do not commute modulo N, it leaves N as it
    /// is and returns their commutator.
    fn add_conjugates(
        &mut self,
        y: &G::Element,
        generators: &[Label<G::Element>],
        sifter: &mut Sifter<G>,
        control: &Control,
    ) -> Result<Option<G::Element>> {
        let group = &self.chain.group;
        let mut grown = self.chain.clone();
        let mut steps = Vec::new();
        let mut added: Vec<Label<G::Element>> = Vec::new();
        // The candidates are y, and then each added element conjugated by each generator.
        let mut next = 0;
        while next <= added.len() * generators.len() {
            control.check()?;
            let mut word = sifter.word(group);
            if next == 0 {
                word.push(y);
            } else {
                let (x, g) = (&added[(next - 1) / generators.len()], &generators[(next - 1) % generators.len()]);
                word.push_all(&[&g.inverse, &x.element, &g.element]);
            }
            next += 1;
            if word.sifts(&grown.levels) {
                continue;
            }
            // Elements that move few points mostly commute, which keeps a presentation on them sparse.
            word.fix_base_points(&grown.levels);
            let x = label(group, word.evaluate());
            drop(word);
            for other in &added {
                let commutator = [&x.inverse, &other.inverse, &x.element, &other.element];
                if let Some(residue) = sifter.word(group).push_all(&commutator).residue(&self.chain.levels) {
                    return Ok(Some(residue.element));
                }
            }
            let mut growths = grown.widen(&x.element, sifter, control)?;
            growths.reverse();
            steps.append(&mut growths);
            added.push(x);
        }
        self.chain = grown;
        self.layers.push(steps);
        Ok(None)
    }
}
