//! The largest p-quotient of a given class of a finitely presented group.

use num_bigint::{BigInt, BigUint};
use schreier_core::{BlackBox, Control, Error, Result};
use schreier_fp::{Operation, Presentation, Word};
use schreier_matrix::Field;
use schreier_support::integers::is_prime;

use super::exponent_law;
use super::tails::TailRelations;
use super::weighted::{Normal, Side, Weighted, to_word};
use crate::{PcGroup, PcWord};

/// The quotient of a finitely presented group by a term of its exponent-p central series.
///
/// It starts trivial, and [`to_class`](Self::to_class) goes down the series. The computation runs under the
/// [`Control`](schreier_core::Control) of the presentation.
///
/// ```
/// use schreier::fp::Presentation;
/// use schreier::pc::pquotient::PQuotient;
/// let burnside = PQuotient::with_exponent(&Presentation::free(2), 2, 4)?.to_class(10)?;
/// assert_eq!(burnside.ranks(), [2, 3, 2, 3, 2]);
/// assert!(burnside.is_largest());
/// assert_eq!(burnside.group()?.order(), Some(4096u32.into()));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PQuotient {
    source: Presentation,
    quotient: Weighted,
    /// The m of the law x^(pᵐ) = 1.
    law: Option<u32>,
    largest: bool,
}

impl PQuotient {
    /// The quotient of class 0.
    ///
    /// # Errors
    /// If `prime` is not a prime, or is 2³¹ or more.
    pub fn new(group: &Presentation, prime: u64) -> Result<Self> {
        if !is_prime(prime) {
            return Err(Error::input(format!("{prime} is not a prime")));
        }
        let quotient = Weighted::trivial(prime_field(prime)?, group.rank());
        Ok(Self { source: group.clone(), quotient, law: None, largest: false })
    }

    /// As [`new`](Self::new), with the law x^`exponent` = 1 as well as the relators.
    ///
    /// Only the power of `prime` in the exponent matters to a p-group. Exponent 0 is no condition.
    pub fn with_exponent(group: &Presentation, prime: u64, exponent: u64) -> Result<Self> {
        let start = Self::new(group, prime)?;
        let law = (exponent > 0).then(|| schreier_support::integers::valuation(&exponent.into(), prime));
        Ok(Self { law, largest: law == Some(0), ..start })
    }

    /// The quotient of this class, or the largest p-quotient if that comes first. The work so far is not repeated.
    ///
    /// # Errors
    /// If a limit of time or memory is reached.
    pub fn to_class(&self, class: usize) -> Result<Self> {
        let mut next = self.clone();
        while !next.largest && next.quotient.class < class {
            self.source.control().report("p-quotient", next.quotient.class as u64, Some(class as u64))?;
            next.descend()?;
        }
        Ok(next)
    }

    /// The same quotient under other limits for [`to_class`](Self::to_class).
    #[must_use]
    pub fn with_control(&self, control: Control) -> Self {
        Self { source: self.source.with_control(control), ..self.clone() }
    }

    /// The quotient of the next class is the cover, less what the relators and the law make trivial.
    fn descend(&mut self) -> Result<()> {
        let control = self.source.control();
        self.quotient.cover(control)?;
        self.quotient.add_tails((0..self.source.rank()).map(Side::Image).collect());
        let mut relations = TailRelations::new(&self.quotient);
        for relator in self.source.relators() {
            relations.insert(&self.evaluate(relator)?);
        }
        relations.eliminate(&mut self.quotient);
        if let Some(m) = self.law {
            exponent_law::enforce(&mut self.quotient, m, self.source.relators().iter().all(Word::is_empty), control)?;
        }
        self.largest = self.quotient.tail_count() == 0;
        self.quotient.adopt_tails();
        Ok(())
    }

    fn evaluate(&self, word: &Word) -> Result<Normal> {
        let group = &self.quotient;
        let multiple_of_orders = BigInt::from(group.prime()).pow(group.class as u32);
        word.fold(|operation| {
            self.source.control().check()?;
            Ok(match operation {
                Operation::Identity => group.identity(),
                Operation::Generator(k) => match group.images.get(k) {
                    Some(rule) => rule.word.clone(),
                    None => return Err(Error::input(format!("unknown generator {}", k.saturating_add(1)))),
                },
                Operation::Power(g, exponent) => match i64::try_from(exponent) {
                    Ok(small) => group.power(&g, small),
                    Err(_) => group.big_power(&g, &(exponent % &multiple_of_orders)),
                },
                Operation::Product(g, h) => group.multiply(&g, &h),
                Operation::Conjugate(g, h) => group.conjugate(&g, &h),
                Operation::Commutator(g, h) => group.commutator(&g, &h),
            })
        })
    }

    /// The prime.
    pub fn prime(&self) -> u64 {
        self.quotient.prime().into()
    }

    /// The exponent-p class of the quotient.
    pub fn class(&self) -> usize {
        self.quotient.weights.last().copied().unwrap_or(0)
    }

    /// The ranks of the factors of the exponent-p central series, from the top.
    pub fn ranks(&self) -> Vec<usize> {
        (1..=self.class()).map(|weight| self.quotient.layer(weight).len()).collect()
    }

    /// The order of the quotient.
    pub fn order(&self) -> BigUint {
        BigUint::from(self.prime()).pow(self.quotient.count() as u32)
    }

    /// Whether a step was found to add nothing, so that there is no larger finite p-quotient.
    pub fn is_largest(&self) -> bool {
        self.largest
    }

    /// The quotient, on generators that run through the layers of its exponent-p central series.
    pub fn group(&self) -> Result<PcGroup> {
        self.quotient.to_group(self.source.control())
    }

    /// The image of `word` in the quotient, as a normal word in the generators of [`group`](Self::group).
    ///
    /// # Errors
    /// If the word mentions a generator that the finitely presented group does not have.
    pub fn image_word(&self, word: &Word) -> Result<PcWord> {
        Ok(to_word(&self.evaluate(word)?))
    }
}

pub(super) fn prime_field(prime: u64) -> Result<Field> {
    if prime >> 31 > 0 {
        return Err(Error::limit(format!("the prime {prime} is past the limit of 2^31")));
    }
    Field::new(prime)
}
