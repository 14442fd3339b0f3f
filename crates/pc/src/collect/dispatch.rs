//! The arithmetic of a [`PcGroup`]: which collector the presentation gets, and how each operation reaches it.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use schreier_core::internal::{spend, within};
use schreier_core::{BlackBox, Control, Group, Result};

use super::collectors::{Collector, Collectors};
use super::hall::{self, HallPolynomials};
use super::packed::{Lanes, Words};
use super::{integer, packed};
use crate::element::{Exponents, foreign_element};
use crate::presentation::{Commutation, Relations};
use crate::{PcElement, PcGroup, PcWord};

/// Hall polynomials are sought after this many products by tables.
const PRODUCTS_BEFORE_POLYNOMIALS: u32 = 2;

/// The least work that a product by tables counts as, for each machine word.
const PACKED_PRODUCT: usize = 16;

impl PcGroup {
    /// The arithmetic for `relations`, still without the conjugates by inverses.
    pub(crate) fn new(relations: Arc<Relations>, control: Control) -> Self {
        let commutation = Arc::new(Commutation::new(&relations));
        let (identity, collector) = match packed::engine(&relations, &commutation) {
            Some((lanes, engine)) => (Exponents::Packed(lanes, Words::zero(engine.words())), Collector::Packed(engine)),
            None => (
                Exponents::Integers(vec![BigInt::ZERO; relations.len()]),
                Collector::Integer(integer::Collector::new(relations.clone(), commutation.clone())),
            ),
        };
        let (normal_tails, tries_polynomials, products, polynomials) = Default::default();
        let identity = PcElement(identity);
        let collectors = Collectors {
            relations,
            commutation,
            collector,
            identity,
            normal_tails,
            tries_polynomials,
            products,
            polynomials,
        };
        Self { collectors: Arc::new(collectors), control }
    }

    /// Declares the presentation consistent, which Hall polynomials rely on.
    pub(crate) fn trusted(self) -> Self {
        let has_small_tables = matches!(self.collectors.identity.0, Exponents::Packed(Lanes::Bits | Lanes::Nibbles, _));
        self.collectors
            .tries_polynomials
            .store(!has_small_tables && hall::applies(self.relations()), Ordering::Relaxed);
        self
    }

    /// The Hall polynomials, if they are the quickest way to multiply.
    #[inline]
    fn polynomials(&self) -> Option<&HallPolynomials> {
        if !self.collectors.tries_polynomials.load(Ordering::Relaxed) {
            return None;
        }
        self.collectors.polynomials.get().map_or_else(|| self.first_polynomials(), Option::as_ref)
    }

    /// Finds the polynomials, unless the group has had too few products to pay for them.
    #[cold]
    #[inline(never)]
    fn first_polynomials(&self) -> Option<&HallPolynomials> {
        let Collectors { products, polynomials, collector, .. } = &*self.collectors;
        let is_early = || products.fetch_add(1, Ordering::Relaxed) < PRODUCTS_BEFORE_POLYNOMIALS;
        if matches!(collector, Collector::Packed(_)) && is_early() {
            return None;
        }
        polynomials.get_or_init(|| HallPolynomials::new(self.relations(), |word| self.collect_from_left(word))).as_ref()
    }

    pub(crate) fn collect_word(&self, word: &PcWord) -> Result<PcElement> {
        word.support().try_for_each(|i| self.relations().check_generator(i))?;
        self.within(|| {
            let Collector::Integer(collector) = &self.collectors.collector else { return Ok(self.evaluate(word)) };
            if self.polynomials().is_some() {
                return self.check_size(self.evaluate(word));
            }
            let mut exponents = vec![BigInt::ZERO; self.len()];
            spend(self.len());
            collector.multiply_within(&mut exponents, word, &self.control)?;
            Ok(PcElement(Exponents::Integers(exponents)))
        })
    }

    /// The result of `work`, unless the group's control stops one of its products.
    #[doc(hidden)]
    pub fn within<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        within(&self.control, work)
    }

    /// a⁻¹b, for the price of one product.
    #[doc(hidden)]
    pub fn left_quotient(&self, a: &PcElement, b: &PcElement) -> PcElement {
        if let Some(polynomials) = self.polynomials() {
            return polynomials.left_quotient(a, b);
        }
        let mut quotient = self.identity();
        match (&self.collectors.collector, &a.0, &b.0, &mut quotient.0) {
            (Collector::Packed(engine), Exponents::Packed(_, a), Exponents::Packed(_, b), Exponents::Packed(_, q)) => {
                spend(PACKED_PRODUCT * a.len());
                engine.left_quotient(a, b, q);
            }
            (Collector::Integer(collector), Exponents::Integers(a), Exponents::Integers(b), Exponents::Integers(q)) => {
                let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
                spend(a.len());
                collector.multiply(q, (shared..a.len()).rev().map(|i| (i, -&a[i])));
                collector.multiply(q, (shared..b.len()).map(|i| (i, b[i].clone())));
            }
            _ => foreign_element(),
        }
        quotient
    }

    /// The bytes of an element with small exponents.
    pub(crate) fn element_bytes(&self) -> usize {
        size_of::<PcElement>() + self.collectors.identity.heap_bytes()
    }

    /// Whether `g` is stored as this group's elements are, with reduced exponents.
    #[inline]
    pub(crate) fn is_normal_word(&self, g: &PcElement) -> bool {
        match (&self.collectors.collector, &self.collectors.identity.0, &g.0) {
            (Collector::Packed(engine), Exponents::Packed(lanes, zero), Exponents::Packed(other, words)) => {
                lanes == other && zero.len() == words.len() && engine.is_reduced(words)
            }
            (_, Exponents::Integers(zero), Exponents::Integers(exponents)) => {
                let is_reduced = |i| self.modulus(i).is_none_or(|r| exponents[i].is_positive() && exponents[i] < *r);
                zero.len() == exponents.len() && g.support().all(is_reduced)
            }
            _ => false,
        }
    }

    pub(crate) fn relations(&self) -> &Arc<Relations> {
        &self.collectors.relations
    }

    /// The first generator from `start` on at which the relations show a normal subgroup to begin.
    pub(crate) fn normal_tail(&self, start: usize) -> usize {
        let normal = self.collectors.normal_tails.get_or_init(|| self.relations().normal_tails());
        (start..self.len()).find(|&i| normal[i]).unwrap_or(self.len())
    }

    /// The normal form of a `word` in this group's generators, without limits.
    pub(crate) fn evaluate(&self, word: &PcWord) -> PcElement {
        let is_ordered = word.support().is_sorted();
        let Some(polynomials) = (!is_ordered).then(|| self.polynomials()).flatten() else {
            return self.collect_from_left(word);
        };
        let mut g = self.identity();
        polynomials.multiply_word(&mut g, word);
        g
    }

    fn collect_from_left(&self, word: &PcWord) -> PcElement {
        spend(self.len());
        let mut g = self.identity();
        match (&self.collectors.collector, &mut g.0) {
            (Collector::Packed(engine), Exponents::Packed(_, words)) => engine.collect(word, words),
            (Collector::Integer(collector), Exponents::Integers(exponents)) => {
                collector.multiply(exponents, word.syllables().iter().cloned());
            }
            _ => foreign_element(),
        }
        g
    }

    pub(crate) fn set_inverse_conjugates(&self, i: usize, images: Vec<(usize, PcWord)>) {
        if let Collector::Integer(collector) = &self.collectors.collector {
            collector.set_inverse_conjugates(i, images);
        }
    }

    /// The generators that fail to commute with some generator in the normal word of `g`.
    pub(crate) fn clashes(&self, g: &PcElement) -> GeneratorSet {
        spend(self.len());
        if let (Collector::Packed(engine), Exponents::Packed(lanes, words)) = (&self.collectors.collector, &g.0) {
            let mut set = Words::zero(words.len());
            engine.clashes(words, &mut set);
            return GeneratorSet(*lanes, set);
        }
        let mut set = Words::zero(self.len().div_ceil(64));
        g.support()
            .flat_map(|i| self.collectors.commutation.neighbours(i))
            .for_each(|&j| Lanes::Bits.fill(&mut set, j));
        GeneratorSet(Lanes::Bits, set)
    }

    /// Whether `a` and `b` commute because the generators in their normal words do.
    #[inline]
    pub(crate) fn plainly_commute(&self, a: &PcElement, b: &PcElement) -> bool {
        spend(self.len());
        match (&self.collectors.collector, &a.0, &b.0) {
            (Collector::Packed(engine), Exponents::Packed(_, a), Exponents::Packed(_, b)) => {
                engine.plainly_commute(a, b)
            }
            (_, _, Exponents::Integers(b)) => {
                a.support().flat_map(|i| self.collectors.commutation.neighbours(i)).all(|&j| b[j].is_zero())
            }
            _ => foreign_element(),
        }
    }
}

/// A set of generators, stored so that it is quickly compared with an element.
pub(crate) struct GeneratorSet(Lanes, Words);

impl GeneratorSet {
    /// Whether a generator of the set occurs in the normal word of `g`.
    #[inline]
    pub(crate) fn meets(&self, g: &PcElement) -> bool {
        match &g.0 {
            Exponents::Packed(_, words) => words.meets(&self.1),
            Exponents::Integers(exponents) => self.0.support(&self.1).any(|i| !exponents[i].is_zero()),
        }
    }
}

impl BlackBox for PcGroup {
    type Element = PcElement;

    #[inline]
    fn identity(&self) -> PcElement {
        self.collectors.identity.clone()
    }

    #[inline]
    fn multiply_into(&self, a: &PcElement, b: &PcElement, product: &mut PcElement) {
        if let Some(polynomials) = self.polynomials() {
            product.clone_from(a);
            return polynomials.multiply(product, b);
        }
        match (&self.collectors.collector, &a.0, &b.0, &mut product.0) {
            (Collector::Packed(engine), Exponents::Packed(_, a), Exponents::Packed(_, b), Exponents::Packed(_, p)) => {
                spend(PACKED_PRODUCT * a.len());
                engine.product(a, b, p);
            }
            (Collector::Integer(collector), Exponents::Integers(a), Exponents::Integers(b), Exponents::Integers(p)) => {
                spend(a.len());
                p.clone_from(a);
                collector.multiply(p, b.iter().cloned().enumerate());
            }
            _ => foreign_element(),
        }
    }

    fn inverse(&self, a: &PcElement) -> PcElement {
        self.left_quotient(a, &self.collectors.identity)
    }

    #[inline]
    fn is_identity(&self, a: &PcElement) -> bool {
        a.is_identity()
    }

    #[inline]
    fn equal(&self, a: &PcElement, b: &PcElement) -> bool {
        a == b
    }

    fn power(&self, a: &PcElement, exponent: i64) -> PcElement {
        match exponent {
            1 => a.clone(),
            2 => self.multiply(a, a),
            3 => self.multiply(&self.multiply(a, a), a),
            _ => self.big_power(a, &exponent.into()),
        }
    }

    fn power_within(&self, a: &PcElement, exponent: &BigInt, control: &Control) -> Result<PcElement> {
        within(control, || Ok(self.big_power(a, exponent)))
    }

    fn interruptibly(&self, control: &Control, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        within(control, work)
    }

    fn commutes_with_all(&self, g: &PcElement, others: &[PcElement], control: &Control) -> Result<bool> {
        control.check()?;
        let clashes = self.clashes(g);
        within(control, || Ok(others.iter().all(|h| !clashes.meets(h) || self.commutator(g, h).is_identity())))
    }

    fn conjugate(&self, g: &PcElement, h: &PcElement) -> PcElement {
        if self.plainly_commute(g, h) { g.clone() } else { self.left_quotient(h, &self.multiply(g, h)) }
    }

    fn commutator(&self, g: &PcElement, h: &PcElement) -> PcElement {
        let mut commutator = self.identity();
        match (&self.collectors.collector, &g.0, &h.0, &mut commutator.0) {
            (Collector::Packed(engine), Exponents::Packed(_, g), Exponents::Packed(_, h), Exponents::Packed(_, c))
                if self.polynomials().is_none() =>
            {
                spend(PACKED_PRODUCT * g.len());
                engine.commutator(g, h, c);
            }
            _ if self.plainly_commute(g, h) => {}
            _ => return self.left_quotient(&self.multiply(h, g), &self.multiply(g, h)),
        }
        commutator
    }

    fn heap_bytes(&self, a: &PcElement) -> usize {
        a.heap_bytes()
    }

    fn differs_from(&self, other: &Self) -> bool {
        !self.same_as(other)
    }

    fn admit(&self, elements: &mut [PcElement]) -> Result<()> {
        elements.iter().try_for_each(|g| self.check(g))
    }
}

impl Group for PcGroup {}
