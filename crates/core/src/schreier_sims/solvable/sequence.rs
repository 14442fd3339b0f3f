//! Polycyclic generating sequences of solvable groups, and the exponents of an element in one.

use num_bigint::BigUint;

use super::sims::Solvable;
use crate::chain::{Growth, Sifter};
use crate::integers::factorize;
use crate::{Chain, Control, Faithful, Result};

/// A polycyclic generating sequence with prime relative orders: each element normalizes the group that the later
/// ones generate, and every member is one product x₁^e₁ ⋯ xₙ^eₙ with each exponent below its relative order.
///
/// ```
/// let group = schreier::perm::groups::symmetric(4)?;
/// let sequence = group.polycyclic_sequence()?.expect("Sym(4) is solvable");
/// assert_eq!(sequence.relative_orders(), [2, 3, 2, 2]);
/// assert_eq!(sequence.exponents(&sequence.elements()[1]), Some(vec![0, 1, 0, 0]));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolycyclicSequence<G: Faithful> {
    /// Its orbits are those of the group; its levels list no generators.
    pub(super) chain: Chain<G>,
    /// Cyclic steps from the top down. A step of composite order stands for several elements.
    steps: Vec<Growth<G::Element>>,
    elements: Vec<G::Element>,
    relative_orders: Vec<u64>,
    layers: Vec<usize>,
}

impl<G: Faithful> PolycyclicSequence<G> {
    /// The sequence for a group with this complete `chain`, or `None` if it is not solvable.
    #[inline(never)]
    pub(crate) fn of(chain: &Chain<G>, control: &Control) -> Result<Option<Self>> {
        let solvable = Solvable::find(&chain.group, &chain.levels, true, chain.labels(), &chain.order(), control)?;
        Ok(solvable.map(Self::from_layers))
    }

    #[inline(never)]
    pub(super) fn from_layers(Solvable { chain, layers }: Solvable<G>) -> Self {
        let mut sequence =
            Self { chain, steps: Vec::new(), elements: Vec::new(), relative_orders: Vec::new(), layers: Vec::new() };
        for layer in layers.into_iter().rev().filter(|layer| !layer.is_empty()) {
            sequence.layers.push(sequence.elements.len());
            for step in layer.into_iter().rev() {
                let mut exponent = 1;
                for prime in primes_of(step.factor) {
                    sequence.elements.push(sequence.chain.group.power(&step.label.element, exponent));
                    sequence.relative_orders.push(prime);
                    exponent *= prime as i64;
                }
                sequence.steps.push(step);
            }
        }
        sequence
    }

    /// The sequence, from the top of the group down.
    pub fn elements(&self) -> &[G::Element] {
        &self.elements
    }

    /// For each element, the prime index of the group of the later elements in the group that it generates with them.
    pub fn relative_orders(&self) -> &[u64] {
        &self.relative_orders
    }

    /// The places, ascending from 0, at which the terms of a normal series with abelian factors start.
    pub fn layers(&self) -> &[usize] {
        &self.layers
    }

    /// The order of the group.
    pub fn order(&self) -> BigUint {
        self.chain.order()
    }

    /// The exponents of `g` in the sequence, or `None` if `g` is not a member.
    ///
    /// Each step lengthened one orbit by images of the old one, in order of their exponent. So the topmost step
    /// whose new points the sift of `g` meets is the leading term, and the position there gives its exponent.
    #[inline(never)]
    pub fn exponents(&self, g: &G::Element) -> Option<Vec<u64>> {
        let Chain { group, levels, .. } = &self.chain;
        let mut rest = g.clone();
        group.admit(std::slice::from_mut(&mut rest)).ok()?;
        let mut sifter = Sifter::new(group, &rest).with_complete_base();
        let (mut exponents, mut positions) = (Vec::with_capacity(self.elements.len()), Vec::new());
        let mut is_stale = true;
        for step in &self.steps {
            if std::mem::take(&mut is_stale) {
                positions.clear();
                sifter.word(group).push(&rest).strip_noting(levels, Some(&mut positions));
            }
            let mut exponent = positions.get(step.depth)? / step.old_length;
            if exponent > 0 {
                rest = group.multiply(&group.power(&step.label.inverse, exponent as i64), &rest);
                is_stale = true;
            }
            let mut remaining = step.factor;
            while remaining > 1 {
                let prime = self.relative_orders[exponents.len()] as usize;
                exponents.push((exponent % prime) as u64);
                (exponent, remaining) = (exponent / prime, remaining / prime);
            }
            if exponent > 0 {
                return None;
            }
        }
        group.is_identity(&rest).then_some(exponents)
    }
}

/// The prime factors of `n` with repetition, ascending.
pub(super) fn primes_of(n: usize) -> impl Iterator<Item = u64> {
    factorize(n as u64).into_iter().flat_map(|(prime, exponent)| std::iter::repeat_n(prime, exponent as usize))
}
