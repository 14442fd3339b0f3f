//! Hall polynomials: multiplication in a nilpotent presentation at a cost that does not depend on the exponents.
//!
//! They apply when each commutator \[xⱼ, xᵢ\] lies after xⱼ, and the relative orders are all infinite, or all equal with
//! trivial powers. Give the generators weights such that \[xⱼ, xᵢ\] uses only weights of at least wᵢ + wⱼ. By Hall's
//! theorem the exponent of xₖ in the conjugate of xⱼ^f by xᵢ^e is an integer combination of the C(e, a)·C(f, b) with
//! a·wᵢ + b·wⱼ ≤ wₖ, so a few collections determine it by interpolation. From those, multiplication of a general normal
//! word by xᵢ^e is collected once with polynomials for exponents, from the last generator to the first.

mod map;
mod polynomial;

use std::collections::BTreeSet;

use itertools::Itertools;
use map::{Modulus, PolynomialMap};
use num_bigint::BigInt;
use num_integer::binomial;
use num_traits::{ToPrimitive, Zero};
use polynomial::{Polynomial, Ring};
use schreier_core::internal::spend;
use schreier_support::sorted_by_key;
use smallvec::SmallVec;

use crate::element::Exponents;
use crate::presentation::Relations;
use crate::{PcElement, PcWord};

/// The polynomials are given up after this many operations on terms.
const BUDGET: usize = 400_000;

/// What one collection for the interpolation counts as, for each generator.
const COLLECTION_COST: usize = 4;

/// For each generator i, the map from u to u·xᵢ^e. Variable 0 is e, and variable k > i is the exponent of xₖ.
#[derive(Debug)]
pub(crate) struct HallPolynomials {
    steps: Vec<PolynomialMap>,
    modulus: Option<Modulus>,
    /// The work of one product with residues for exponents.
    size: usize,
}

/// Whether `relations` are of the kind that has Hall polynomials.
pub(crate) fn applies(relations: &Relations) -> bool {
    let is_nilpotent = |(j, word): (usize, &PcWord)| word.commutator_depth(j).is_none_or(|depth| depth > j);
    let fits = |order: &BigInt| order.to_i32().is_some_and(|order| order > 1);
    (2..=usize::from(u16::MAX)).contains(&relations.len())
        && relations.orders.iter().all_equal_value().is_ok_and(|order| order.as_ref().is_none_or(fits))
        && relations.powers.iter().all(PcWord::is_empty)
        && (0..relations.len()).flat_map(|i| relations.moved_by(i)).all(is_nilpotent)
}

impl HallPolynomials {
    /// The polynomials for consistent `relations` to which they [`applies`]. `None` if they are too long, or have
    /// denominators that the relative order does not allow.
    pub(crate) fn new(relations: &Relations, collect: impl Fn(&PcWord) -> PcElement) -> Option<Self> {
        let (n, ring) = (relations.len(), Ring::new(relations.orders[0].clone(), BUDGET));
        let interpolation = Interpolation { relations, ring: &ring, weights: weights(relations)?, collect };
        let mut steps: Vec<_> = (0..n).map(|_| PolynomialMap::default()).collect();
        let variable = |v: usize| Polynomial::term(&[v as u16], BigInt::ONE);
        for i in (0..n).rev() {
            let Some((first, _)) = relations.moved_by(i).next() else { continue };
            let mut product = vec![Polynomial::default(); n];
            for j in first..n {
                let mut syllables = vec![(j, variable(j))];
                if relations.conjugate(j, i).is_some_and(|word| !word.is_generator(j)) {
                    syllables.extend(interpolation.conjugate(j, i)?);
                }
                for (k, exponent) in syllables {
                    let increments = steps[k].substitute(&ring, |v| if v == 0 { &exponent } else { &product[v] })?;
                    for (l, increment) in increments.iter().chain([&(k, exponent)]) {
                        ring.add(&mut product[*l], increment, &BigInt::ONE)?;
                    }
                }
            }
            (first..n).try_for_each(|k| ring.add(&mut product[k], &variable(k), &-BigInt::ONE))?;
            steps[i] = PolynomialMap::new(product.into_iter().enumerate());
        }
        let size = n + steps.iter().map(PolynomialMap::size).sum::<usize>();
        Some(Self { steps, size, modulus: relations.orders[0].as_ref().and_then(BigInt::to_u64).map(Modulus::new) })
    }

    /// u ← u·v.
    pub(crate) fn multiply(&self, u: &mut PcElement, v: &PcElement) {
        match self.modulus {
            Some(modulus) => self.walk_residues(u, modulus, |i, _| v.small_exponent(i)),
            None => self.walk_integers(u, (0..self.steps.len()).map(|i| move |_: &[BigInt]| (i, v.exponent(i)))),
        }
    }

    /// u⁻¹·`target`: the exponents that take u to the target one generator after another.
    pub(crate) fn left_quotient(&self, u: &PcElement, target: &PcElement) -> PcElement {
        let mut quotient = u.clone();
        if let Some(modulus) = self.modulus {
            self.walk_residues(&mut u.clone(), modulus, |i, exponent| {
                let difference = modulus.reduce(target.small_exponent(i) + modulus.value - exponent);
                quotient.set(i, difference);
                difference
            });
        } else if let Exponents::Integers(differences) = &mut quotient.0 {
            let syllables = differences.iter_mut().enumerate().map(|(i, difference)| {
                move |u: &[BigInt]| {
                    *difference = target.exponent(i) - &u[i];
                    (i, difference.clone())
                }
            });
            self.walk_integers(&mut u.clone(), syllables);
        }
        quotient
    }

    /// u ← u·`word`.
    pub(crate) fn multiply_word(&self, u: &mut PcElement, word: &PcWord) {
        let Some(modulus) = self.modulus else {
            return self.walk_integers(u, word.syllables().iter().map(|syllable| |_: &[BigInt]| syllable.clone()));
        };
        let (order, mut syllables) = (BigInt::from(modulus.value), word.syllables().iter().peekable());
        let residue = |e: &BigInt| {
            num_integer::Integer::mod_floor(e, &order).to_u64().expect("a residue is less than the relative order")
        };
        while syllables.peek().is_some() {
            self.walk_residues(u, modulus, |i, _| {
                syllables.next_if(|next| next.0 == i).map_or(0, |next| residue(&next.1))
            });
        }
    }

    /// Multiplies `u` by each xᵢ in turn, to the power that `exponent` chooses on seeing u's own exponent there.
    fn walk_residues(&self, u: &mut PcElement, modulus: Modulus, mut exponent: impl FnMut(usize, u64) -> u64) {
        let mut exponents: SmallVec<[u64; 128]> = (0..self.steps.len()).map(|i| u.small_exponent(i)).collect();
        let (exponents, mut values) = (&mut exponents[..], SmallVec::new());
        spend(self.size);
        for (i, step) in self.steps.iter().enumerate() {
            let (own, e) = (exponents[i], exponent(i, exponents[i]));
            if e != 0 {
                exponents[0] = e;
                step.add_residues(exponents, modulus, &mut values);
            }
            u.set(i, modulus.reduce(own + e));
        }
    }

    /// Multiplies `u` by syllables, each of which is chosen on seeing u's exponents.
    fn walk_integers(
        &self,
        u: &mut PcElement,
        syllables: impl Iterator<Item = impl FnOnce(&[BigInt]) -> (usize, BigInt)>,
    ) {
        let (Exponents::Integers(u), mut values) = (&mut u.0, Vec::new()) else { return };
        for syllable in syllables {
            let (i, mut e) = syllable(u);
            spend(1);
            if !e.is_zero() {
                spend((1 + self.steps[i].size()) * (1 + (e.bits() / 64) as usize));
                std::mem::swap(&mut u[0], &mut e);
                self.steps[i].add_integers(u, &mut values);
                std::mem::swap(&mut u[0], &mut e);
                u[i] += e;
            }
        }
    }
}

/// The least weights for which each commutator is as heavy as its two generators together.
fn weights(relations: &Relations) -> Option<Vec<usize>> {
    let pairs = (0..relations.len()).flat_map(|i| relations.moved_by(i).map(move |(j, word)| (j, i, word)));
    let mut weights = vec![1usize; relations.len()];
    for (j, i, word) in sorted_by_key(pairs, |pair| pair.0) {
        let sum = weights[i].checked_add(weights[j]).filter(|&sum| sum < BUDGET)?;
        word.support().skip(1).for_each(|k| weights[k] = weights[k].max(sum));
    }
    Some(weights)
}

struct Interpolation<'a, F> {
    relations: &'a Relations,
    ring: &'a Ring,
    weights: Vec<usize>,
    collect: F,
}

impl<F: Fn(&PcWord) -> PcElement> Interpolation<'_, F> {
    /// The syllables after xⱼ^f in the conjugate of xⱼ^f by xᵢ^e, where e is variable 0 and f is variable j.
    fn conjugate(&self, j: usize, i: usize) -> Option<Vec<(usize, Polynomial)>> {
        let (ring, reached) = (self.ring, self.reached(j, i)?);
        let heaviest = reached.iter().map(|&k| self.weights[k]).max().unwrap_or(0);
        let mut polynomials = reached.iter().map(|&k| (k, Polynomial::default())).collect_vec();
        // Newton's coefficients of the C(e, a)·C(f, b), for each generator that is reached.
        let mut newton: Vec<(usize, usize, Vec<BigInt>)> = Vec::new();
        for a in 1..=heaviest / self.weights[i] {
            for b in 1..=(heaviest - a * self.weights[i]) / self.weights[j] {
                ring.spend(COLLECTION_COST * self.relations.len() + newton.len() * reached.len())?;
                let value = (self.collect)(&[(j, b as i64), (i, a as i64)].into());
                let mut coefficients = reached.iter().map(|&k| value.exponent(k)).collect_vec();
                for (c, d, earlier) in newton.iter().filter(|earlier| earlier.1 <= b) {
                    let times = binomial(BigInt::from(a), (*c).into()) * binomial(BigInt::from(b), (*d).into());
                    coefficients
                        .iter_mut()
                        .zip(earlier)
                        .for_each(|(new, old)| *new = ring.reduce(&*new - old * &times));
                }
                if coefficients.iter().any(|coefficient| !coefficient.is_zero()) {
                    let basis = ring.multiply(&self.binomial(0, a)?, &self.binomial(j, b)?)?;
                    polynomials.iter_mut().zip(&coefficients).try_for_each(|((_, p), c)| ring.add(p, &basis, c))?;
                    newton.push((a, b, coefficients));
                }
            }
        }
        polynomials.retain(|entry| !entry.1.is_zero());
        Some(polynomials)
    }

    /// The later generators that collecting a word in xᵢ and xⱼ can bring in, ascending.
    fn reached(&self, j: usize, i: usize) -> Option<Vec<usize>> {
        let (mut done, mut waiting) = (vec![i], BTreeSet::from([j]));
        while let Some(k) = waiting.pop_first() {
            self.ring.spend(done.len())?;
            waiting.extend(
                done.iter().filter_map(|&l| self.relations.conjugate(k, l)).flat_map(|word| word.support().skip(1)),
            );
            done.push(k);
        }
        Some(done.split_off(2))
    }

    /// C(variable, k).
    fn binomial(&self, variable: usize, k: usize) -> Option<Polynomial> {
        (0..k).try_fold(Polynomial::term(&[], BigInt::ONE), |product, step| {
            let mut factor = Polynomial::term(&[variable as u16], BigInt::ONE);
            self.ring.add(&mut factor, &Polynomial::term(&[], step.into()), &-BigInt::ONE)?;
            self.ring.divide(self.ring.multiply(&product, &factor)?, &(step + 1).into())
        })
    }
}
