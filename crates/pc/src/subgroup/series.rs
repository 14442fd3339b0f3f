//! The derived, lower central and exponent-p central series, and abelian invariants.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use schreier_core::{BlackBox, Error, Result};
use schreier_fp::{Presentation, Word};
use schreier_support::integers::is_prime;

use crate::induced::{Section, Sequence};
use crate::{PcElement, PcGroup, PcSubgroup};

/// How many finite factors of an infinite term are followed, beyond the bits of the finite relative orders.
const SPARE_FACTORS: u64 = 64;

impl PcSubgroup {
    /// The subgroup that all commutators generate.
    pub fn derived_subgroup(&self) -> Result<Self> {
        self.within(|| Ok(Self::from_sequence(self.sequence().derived()?, None)))
    }

    /// The subgroup that the commutators of an element of this one with an element of `other` generate.
    pub fn commutator_subgroup(&self, other: &Self) -> Result<Self> {
        self.within(|| {
            self.check_sibling(other)?;
            let (group, a, b) = (self.arithmetic(), self.few_generators(), other.few_generators());
            let commutators = a.iter().cartesian_product(b).map(|(g, h)| group.commutator(g, h));
            Ok(Self::from_sequence(Sequence::normal_closure(group, commutators, &[a, b].concat())?, None))
        })
    }

    /// G, G′, G″, …, 1.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// let s3 = PcPresentation::new(2).power(0, 2, [])?.power(1, 3, [])?.conjugate(1, 0, [(1, 2)])?.build()?;
    /// let orders: Vec<_> = s3.whole().derived_series()?.iter().map(|term| term.order().unwrap()).collect();
    /// assert_eq!(orders, [6u32, 3, 1].map(Into::into));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn derived_series(&self) -> Result<Vec<Self>> {
        self.series(|term| term.sequence().derived())
    }

    /// G, \[G, G\], \[G, G, G\], … until the terms stop changing.
    ///
    /// In an infinite group they may never stop, as in the infinite dihedral group. It is an [`Error::Limit`] if an
    /// infinite term is followed by a long run of finite factors.
    pub fn lower_central_series(&self) -> Result<Vec<Self>> {
        let most = SPARE_FACTORS + self.relative_orders().iter().flatten().map(BigUint::bits).sum::<u64>();
        let mut finite_factors = 0;
        self.series(|term| {
            let next = self.lower_central_step(term)?;
            finite_factors += u64::from(term.hirsch_length() > 0 && next.hirsch_length() == term.hirsch_length());
            if finite_factors > most {
                return Err(Error::limit(format_args!(
                    "the lower central series of this infinite group is still descending after {most} finite factors"
                )));
            }
            Ok(next)
        })
    }

    /// Whether the lower central series reaches 1. It cannot once an infinite term has a finite factor, since all later
    /// factors are then finite.
    pub fn is_nilpotent(&self) -> Result<bool> {
        let series = self.series(|term| {
            let next = self.lower_central_step(term)?;
            let stuck = term.hirsch_length() > 0 && next.hirsch_length() == term.hirsch_length();
            Ok(if stuck { term.sequence().clone() } else { next })
        })?;
        Ok(series.last().is_some_and(Self::is_trivial))
    }

    /// P₁ = G and Pᵢ₊₁ = \[Pᵢ, G\]·Pᵢᵖ until the terms stop changing, for a finite group.
    pub fn exponent_p_central_series(&self, prime: u64) -> Result<Vec<Self>> {
        check_prime(prime)?;
        self.check_finite()?;
        self.series(|term| term.sequence().central_step(self.few_generators(), Some(prime)))
    }

    /// The orders of the cyclic factors of G/G′: a 0 for each infinite one, then prime powers ascending.
    pub fn abelian_invariants(&self) -> Result<Vec<BigUint>> {
        self.within(|| {
            let section = Section::new(self.sequence(), &self.sequence().derived()?);
            let relator = |(i, (g, order)): (usize, (&PcElement, Option<BigUint>))| {
                let order = BigInt::from(order?);
                let power = section.word_of_member(&self.arithmetic().big_power(g, &order)).inverse();
                Some(Word::from_syllables(power.syllables().iter().cloned().chain([(i, order)])))
            };
            let relators = section.generators().zip(section.relative_orders()).enumerate().filter_map(relator);
            let presentation = Presentation::with_rank(section.depths().len(), relators.collect_vec())?;
            presentation.with_control(self.control().clone()).abelian_invariants()
        })
    }

    fn lower_central_step(&self, term: &Self) -> Result<Sequence<PcGroup>> {
        if term == self { self.sequence().derived() } else { term.sequence().central_step(self.few_generators(), None) }
    }

    /// The next term of a series whose terms so far take `bytes`, unless the control forbids it.
    pub(crate) fn term_of_series(term: Sequence<PcGroup>, bytes: &mut usize) -> Result<Self> {
        // A subgroup holds its terms twice.
        *bytes += 2 * term.bytes();
        term.group.control().check_memory("a series of subgroups", *bytes)?;
        term.group.control().check()?;
        Ok(Self::from_sequence(term, None))
    }

    /// This group and its successors under `next`, each once.
    fn series(&self, mut next: impl FnMut(&Self) -> Result<Sequence<PcGroup>>) -> Result<Vec<Self>> {
        self.within(|| {
            let (mut series, mut bytes) = (vec![self.clone()], 0);
            loop {
                let last = &series[series.len() - 1];
                let term = next(last)?;
                if last.sequence().equals_part(&term) {
                    return Ok(series);
                }
                series.push(Self::term_of_series(term, &mut bytes)?);
                self.control().report("series", series.len() as u64, None)?;
            }
        })
    }
}

pub(crate) fn check_prime(prime: u64) -> Result<()> {
    if is_prime(prime) { Ok(()) } else { Err(Error::input(format_args!("{prime} is not a prime"))) }
}
