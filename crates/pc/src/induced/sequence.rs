//! Non-commutative Gaussian elimination (Laue, Neubüser and Schoenwaelder; Sims for infinite groups).
//!
//! A sequence holds at most one *term* at each depth, with a positive leading exponent that divides the relative order.
//! It is *closed* when the power of each term and the commutator of each pair sift to the identity. Then every element
//! of the subgroup is a unique normal word in the terms. Conjugates by inverses need no test, since a subgroup of a
//! polycyclic group is never conjugate to a proper part of itself. Closing m terms takes m²/2 commutators and sifts.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use schreier_core::Result;
use schreier_core::internal::{require, spend, within};

use super::polycyclic::Polycyclic;

/// A sequence that cannot grow past this size is not worth counting term by term.
const UNCOUNTED_BYTES: usize = 1 << 16;

#[derive(Clone, Debug)]
struct Term<E> {
    element: E,
    lead: BigInt,
}

/// An induced sequence, closed or on the way there.
#[derive(Clone, Debug)]
pub(crate) struct Sequence<P: Polycyclic> {
    pub(crate) group: P,
    terms: Vec<Option<Term<P::Element>>>,
    /// The subgroup contains the whole of the series from this depth on, and its terms there are the generators.
    full: usize,
    /// The depths whose terms have not been compared with the others.
    open: BTreeSet<usize>,
}

impl<P: Polycyclic> Sequence<P> {
    /// The trivial subgroup.
    pub(crate) fn new(group: &P) -> Self {
        Self::tail(group, group.length())
    }

    /// The subgroup that the generators from `start` on generate.
    pub(crate) fn tail(group: &P, start: usize) -> Self {
        let term =
            |i| (i >= start && !is_trivial(group, i)).then(|| Term { element: group.unit(i), lead: BigInt::ONE });
        Self {
            group: group.clone(),
            terms: (0..group.length()).map(term).collect(),
            full: start,
            open: BTreeSet::new(),
        }
    }

    /// The closed sequence of the subgroup that `elements` generate.
    pub(crate) fn generated(group: &P, elements: impl IntoIterator<Item = P::Element>) -> Result<Self> {
        let mut sequence = Self::new(group);
        sequence.extend(elements)?;
        Ok(sequence)
    }

    /// The closed sequence for `elements` of which each normalizes the subgroup that the later ones generate.
    pub(crate) fn from_polycyclic(group: &P, elements: Vec<P::Element>) -> Self {
        let mut sequence = Self::new(group);
        elements.into_iter().rev().for_each(|element| sequence.insert_normalizing(element));
        sequence
    }

    /// The depth from which the subgroup contains the whole series.
    pub(crate) fn full(&self) -> usize {
        self.full
    }

    /// The depths that have a term, ascending.
    pub(crate) fn depths(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.terms.len()).filter(|&depth| self.terms[depth].is_some())
    }

    /// The terms by ascending depth.
    pub(crate) fn elements(&self) -> impl DoubleEndedIterator<Item = &P::Element> + Clone {
        self.terms.iter().flatten().map(|term| &term.element)
    }

    pub(crate) fn term(&self, depth: usize) -> Option<&P::Element> {
        self.terms[depth].as_ref().map(|term| &term.element)
    }

    /// The leading exponent of the term at `depth`.
    pub(crate) fn lead(&self, depth: usize) -> Option<&BigInt> {
        self.terms[depth].as_ref().map(|term| &term.lead)
    }

    /// The relative order of the term at `depth`, which must exist; `None` if it is infinite.
    pub(crate) fn relative_order(&self, depth: usize) -> Option<BigInt> {
        Some(self.group.factor_order(depth)? / self.lead(depth)?)
    }

    /// Divides `g` from the left by powers of terms until that is impossible or its depth reaches `end`.
    /// Calls `step` with the depth and exponent of each power.
    #[inline]
    pub(crate) fn sift(&self, mut g: P::Element, end: usize, mut step: impl FnMut(usize, BigInt)) -> P::Element {
        while let Some(depth) = self.group.depth(&g).filter(|&depth| depth < end) {
            let Some(term) = &self.terms[depth] else { break };
            let mut times = self.group.exponent(&g, depth);
            if !term.lead.is_one() {
                let remainder;
                (times, remainder) = times.div_rem(&term.lead);
                if !remainder.is_zero() {
                    break;
                }
            }
            g = match times.is_one() {
                true => self.group.divide(&term.element, &g),
                false => self.group.divide(&self.group.big_power(&term.element, &times), &g),
            };
            step(depth, times);
        }
        g
    }

    /// What is left of `g` after sifting, unless that shows it to be a member.
    fn residue(&self, g: P::Element) -> Option<(usize, P::Element)> {
        spend(self.terms.len());
        let residue = self.sift(g, self.full, |_, _| ());
        self.group.depth(&residue).filter(|&depth| depth < self.full).map(|depth| (depth, residue))
    }

    pub(crate) fn contains(&self, g: &P::Element) -> bool {
        self.residue(g.clone()).is_none()
    }

    /// Multiplies `g` on the right by terms from depth `start` on, until each exponent there is reduced modulo the
    /// term's leading exponent. From depth 0, in a closed sequence, that is the one such element of the coset gU.
    pub(crate) fn reduce(&self, mut g: P::Element, mut start: usize) -> P::Element {
        while let Some(depth) = self.group.next_syllable(&g, start) {
            start = depth + 1;
            let Some(term) = &self.terms[depth] else { continue };
            let mut times = -self.group.exponent(&g, depth).div_floor(&term.lead);
            if times.is_zero() {
                continue;
            }
            if let Some(order) = self.relative_order(depth) {
                times += order;
            }
            g = match times.is_one() {
                true => self.group.multiply(&g, &term.element),
                false => self.group.multiply(&g, &self.group.big_power(&term.element, &times)),
            };
        }
        g
    }

    /// Reduces each term by the deeper ones. A closed sequence then depends only on its subgroup.
    pub(crate) fn make_canonical(&mut self) {
        (0..self.full).rev().for_each(|depth| self.reduce_term(depth));
    }

    fn reduce_term(&mut self, depth: usize) {
        if let Some(Term { element, lead }) = self.terms[depth].take() {
            spend(self.terms.len());
            self.terms[depth] = Some(Term { element: self.reduce(element, depth + 1), lead });
        }
    }

    /// Enlarges the subgroup by `elements`, and closes the sequence.
    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = P::Element>) -> Result<()> {
        within(&self.group.limits().clone(), || {
            for element in elements {
                self.insert(element);
            }
            self.close()
        })
    }

    /// Changes the terms so that they generate `g` too. Returns whether they had to change.
    pub(crate) fn insert(&mut self, g: P::Element) -> bool {
        let (mut next, mut displaced, mut changed) = (Some(g), Vec::new(), false);
        while let Some(g) = next.take().or_else(|| displaced.pop()) {
            let Some((depth, g)) = self.residue(g) else { continue };
            let (group, exponent) = (&self.group, self.group.exponent(&g, depth));
            let term = if let Some(old) = self.terms[depth].take() {
                let bezout = exponent.extended_gcd(&old.lead);
                let element =
                    group.multiply(&group.big_power(&g, &bezout.x), &group.big_power(&old.element, &bezout.y));
                displaced.extend([old.element, g]);
                Term { element, lead: bezout.gcd }
            } else {
                let (lead, times) = normalizing_power(exponent, group.factor_order(depth));
                let element = if times.is_one() { g } else { group.big_power(next.insert(g), &times) };
                Term { element, lead }
            };
            self.check_room(&term.element);
            self.terms[depth] = Some(term);
            self.open.insert(depth);
            self.extend_tail();
            changed = true;
        }
        changed
    }

    /// Stops if the terms are too many for the memory limit, taking `g` as typical.
    #[inline]
    fn check_room(&self, g: &P::Element) {
        let bytes = self.group.heap_bytes(g);
        if bytes * self.terms.len() > UNCOUNTED_BYTES {
            let bytes = bytes * self.elements().count();
            require(&mut |control| control.check_memory("an induced sequence", bytes));
        }
    }

    /// The bytes that the sequence holds.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.terms[..]) + self.elements().map(|g| self.group.heap_bytes(g)).sum::<usize>()
    }

    /// Enlarges a closed sequence by an element that normalizes its subgroup U, and keeps it closed.
    ///
    /// Every subgroup between U and ⟨g, U⟩ is normal in the latter, so once the powers sift, the commutators do.
    pub(crate) fn insert_normalizing(&mut self, g: P::Element) {
        self.insert(g);
        while let Some(depth) = self.open.pop_last() {
            self.reduce_term(depth);
            self.insert_power(depth);
        }
    }

    fn insert_power(&mut self, depth: usize) {
        if depth + 1 < self.full
            && let (Some(term), Some(order)) = (self.term(depth), self.relative_order(depth))
        {
            self.insert(self.group.big_power(term, &order));
        }
    }

    /// Where the terms just above the full tail lead with 1, the subgroup contains the generators themselves.
    fn extend_tail(&mut self) {
        while let Some(depth) = self.full.checked_sub(1) {
            match &mut self.terms[depth] {
                Some(term) if term.lead.is_one() => term.element = self.group.unit(depth),
                None if is_trivial(&self.group, depth) => {}
                _ => return,
            }
            self.full = depth;
        }
    }

    /// Inserts powers and commutators until all of them sift.
    pub(crate) fn close(&mut self) -> Result<()> {
        while let Some(depth) = self.open.pop_last().filter(|_| self.full > 0) {
            self.group.limits().check()?;
            self.reduce_term(depth);
            let term = self.term(depth).expect("an open depth has a term").clone();
            self.insert_power(depth);
            // The commutator lies below the upper of the two terms, and in any normal subgroup that holds either.
            let known = self.group.normal_tail(self.full);
            for other in (0..known).rev().filter(|_| depth < known) {
                let needed = other != depth && other.min(depth) + 1 < self.full;
                if let Some(partner) = self.term(other).filter(|_| needed && !self.open.contains(&other)) {
                    let (lower, upper) = if other > depth { (partner, &term) } else { (&term, partner) };
                    self.insert(self.group.commutator(lower, upper));
                }
            }
        }
        self.open.clear();
        Ok(())
    }
}

fn is_trivial(group: &impl Polycyclic, depth: usize) -> bool {
    group.factor_order(depth).is_some_and(One::is_one)
}

/// The least positive multiple of `exponent` modulo `order`, and the factor that gives it.
fn normalizing_power(exponent: BigInt, order: Option<&BigInt>) -> (BigInt, BigInt) {
    match order {
        Some(order) if !exponent.is_one() => {
            let bezout = exponent.extended_gcd(order);
            let times = bezout.x.mod_floor(&(order / &bezout.gcd));
            (bezout.gcd, times)
        }
        _ => (exponent.abs(), exponent.signum()),
    }
}
