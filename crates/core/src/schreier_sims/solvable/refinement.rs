//! A polycyclic sequence along an elementary abelian normal series, with elements that make its relations short.
//!
//! The cost of collection grows exponentially with the number of layers whose relations are long words, and those of an
//! arbitrary sequence are long. Here each factor of a given normal series is cut by its derived series and by powers.
//! Each layer then gets the basis that is in reduced echelon form along the base. In a wreath product such an element
//! acts within one block, and carries the blocks below it onto each other without a twist, so that conjugation permutes
//! the later elements. The cost is that of n² sifts for each step of the derived series, with n elements.

use schreier_support::sort_by_key;

use super::sequence::{PolycyclicSequence, primes_of};
use super::sims::Solvable;
use crate::chain::{Growth, Sifter};
use crate::{Chain, Control, Faithful, Result};

/// The cyclic steps from a normal subgroup up to a larger one.
type Steps<G> = Vec<Growth<<G as crate::BlackBox>::Element>>;

impl<G: Faithful> PolycyclicSequence<G> {
    /// A sequence of the same group whose layers are elementary abelian and refine a descending series of normal
    /// subgroups. The caller vouches for the `series`, which holds a polycyclic sequence of each term.
    #[doc(hidden)]
    #[inline(never)]
    pub fn refined(&self, series: &[Vec<G::Element>], control: &Control) -> Result<Self> {
        let Some(sample) = self.elements().first() else { return Ok(self.clone()) };
        let sifter = Sifter::new(&self.chain.group, sample).with_complete_base();
        let Solvable { chain: normal, layers } = Solvable::trivial(&self.chain.group, &self.chain.levels);
        let mut refinement = Refinement { normal, layers, sifter, control };
        for term in series.iter().rev().map(Vec::as_slice).chain([self.elements()]) {
            let steps = refinement.steps_to(term.iter().rev())?;
            refinement.add(&steps)?;
        }
        Ok(Self::from_layers(Solvable { chain: refinement.normal, layers: refinement.layers }))
    }
}

/// A normal subgroup N with its layers, from the bottom up.
struct Refinement<'a, G: Faithful> {
    normal: Chain<G>,
    layers: Vec<Steps<G>>,
    sifter: Sifter<G>,
    control: &'a Control,
}

impl<G: Faithful> Refinement<'_, G> {
    /// The steps up from N for `elements` of which each normalizes the group of N and those before it.
    fn steps_to<'e>(&mut self, elements: impl Iterator<Item = &'e G::Element>) -> Result<Steps<G>> {
        let (mut grown, mut steps) = (self.normal.clone(), Vec::new());
        for g in elements {
            self.control.check()?;
            steps.extend(grown.widen(g, &mut self.sifter, self.control)?.into_iter().rev());
        }
        Ok(steps)
    }

    /// Enlarges N to the normal subgroup at the top of `steps`.
    fn add(&mut self, steps: &Steps<G>) -> Result<()> {
        let derived = self.derived(steps)?;
        if derived.is_empty() {
            return self.add_abelian(steps);
        }
        self.add(&derived)?;
        let rest = self.steps_to(steps.iter().map(|step| &step.label.element))?;
        self.add_abelian(&rest)
    }

    /// The steps to the derived subgroup modulo N. The commutators with each step lie in the group V below it, and V is
    /// abelian modulo those found before, so each normalizes the group so far.
    fn derived(&mut self, steps: &Steps<G>) -> Result<Steps<G>> {
        let (group, mut grown, mut derived) = (&self.normal.group, self.normal.clone(), Vec::new());
        for (count, Growth { label: x, .. }) in steps.iter().enumerate() {
            for Growth { label: y, .. } in &steps[..count] {
                self.control.check()?;
                let mut word = self.sifter.word(group);
                if !word.push_all(&[&y.inverse, &x.inverse, &y.element, &x.element]).sifts(&grown.levels) {
                    let residue = word.evaluate();
                    drop(word);
                    derived.extend(grown.widen(&residue, &mut self.sifter, self.control)?.into_iter().rev());
                }
            }
        }
        Ok(derived)
    }

    /// As [`add`](Self::add), where the factor is abelian.
    fn add_abelian(&mut self, steps: &Steps<G>) -> Result<()> {
        let Some(prime) = steps.iter().flat_map(|step| primes_of(step.factor)).min() else { return Ok(()) };
        let elements = steps.iter().map(|step| &step.label.element);
        let powers: Vec<_> = elements.clone().map(|g| self.normal.group.power(g, prime as i64)).collect();
        let lower = self.steps_to(powers.iter())?;
        self.add_abelian(&lower)?;
        let mut basis = self.steps_to(elements)?;
        sort_by_key(&mut basis, |step| std::cmp::Reverse(step.depth));
        let mut layer = Vec::new();
        for step in &basis {
            self.control.check()?;
            let reduced = self.reduced(step);
            layer.extend(self.normal.widen(&reduced, &mut self.sifter, self.control)?);
        }
        self.layers.push(layer);
        Ok(())
    }

    /// The element of a step, multiplied by one of the group so far so that each base point in turn stays fixed if it
    /// can, and otherwise goes to the earliest base point that it can.
    fn reduced(&mut self, step: &Growth<G::Element>) -> G::Element {
        let Chain { group, levels, .. } = &self.normal;
        let mut inverse = self.sifter.word(group);
        inverse.push(&step.label.inverse);
        for level in levels[step.depth..].iter().filter(|level| level.orbit().len() > 1) {
            let mut targets = std::iter::once(level).chain(&levels[step.depth..]).map(|target| target.base_point());
            if let Some(position @ 1..) = targets.find_map(|target| level.position(&inverse.image(target))) {
                inverse.divide(level, position);
            }
        }
        group.inverse(&inverse.evaluate())
    }
}
