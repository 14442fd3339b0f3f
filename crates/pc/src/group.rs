//! The group of a consistent polycyclic presentation.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use schreier_core::internal::spend;
use schreier_core::{BlackBox, Control, Error, Result};

use crate::collect::collectors::Collectors;
use crate::element::foreign_element;
use crate::{PcElement, PcWord};

/// The group of a consistent [`PcPresentation`](crate::PcPresentation), with collection from the left as its
/// multiplication. Cheap to clone.
///
/// Its elements belong to it alone: multiplying an element of another presentation is a mistake that may panic, and
/// [`check`](Self::check) refuses it, unless its exponents happen to be those of a normal word here.
///
/// ```
/// use schreier::BlackBox;
/// use schreier::pc::PcPresentation;
///
/// let heisenberg = PcPresentation::new(3).commutator(1, 0, [(2, 1)])?.build()?;
/// let (x, y) = (heisenberg.generator(0), heisenberg.generator(1));
/// let product = heisenberg.multiply(&heisenberg.power(&y, -10i64.pow(18)), &heisenberg.power(&x, 10i64.pow(15)));
/// assert_eq!(product.exponent(2), (-10i128.pow(33)).into());
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone)]
pub struct PcGroup {
    pub(crate) collectors: Arc<Collectors>,
    pub(crate) control: Control,
}

impl PcGroup {
    /// The same group under other limits, which its subgroups inherit.
    #[must_use]
    pub fn with_control(&self, control: Control) -> Self {
        Self { control, ..self.clone() }
    }

    /// The limits for long computations.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.relations().len()
    }

    /// Whether there is no generator.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The names of the generators.
    pub fn names(&self) -> &[String] {
        &self.relations().names
    }

    /// The generator `i`, counted from 0.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn generator(&self, i: usize) -> PcElement {
        if self.relations().is_redundant(i) {
            return self.evaluate(&self.relations().powers[i]);
        }
        spend(self.element_bytes() / 8);
        let mut generator = self.identity();
        generator.set(i, 1);
        generator
    }

    /// All the generators.
    pub fn generators(&self) -> Vec<PcElement> {
        (0..self.len()).map(|i| self.generator(i)).collect()
    }

    /// The relative order of generator `i`; `None` if it is infinite.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn relative_order(&self, i: usize) -> Option<&BigUint> {
        self.modulus(i).map(BigInt::magnitude)
    }

    /// The order; `None` if it is infinite.
    pub fn order(&self) -> Option<BigUint> {
        (0..self.len()).map(|i| self.relative_order(i)).product()
    }

    /// The number of infinite relative orders, which is an invariant of the group.
    pub fn hirsch_length(&self) -> usize {
        self.relations().orders.iter().filter(|order| order.is_none()).count()
    }

    /// The power of generator `i` by its relative order; `None` if that is infinite.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn power_relation(&self, i: usize) -> Option<PcElement> {
        self.modulus(i).map(|_| self.evaluate(&self.relations().powers[i]))
    }

    /// The conjugate of generator `j` by generator `i`.
    ///
    /// # Panics
    /// If there are no such generators.
    pub fn conjugate_relation(&self, j: usize, i: usize) -> PcElement {
        match self.relations().conjugate(j, i) {
            Some(word) => self.evaluate(word),
            None if j >= i => self.generator(j),
            None => self.conjugate(&self.generator(j), &self.generator(i)),
        }
    }

    /// The normal form of `word`. It is an error if an exponent grows past 2²⁰ bits, as it can in an infinite group.
    pub fn collect(&self, word: impl Into<PcWord>) -> Result<PcElement> {
        self.collect_word(&word.into())
    }

    /// The element x₁^e₁ ⋯ xₙ^eₙ. Missing `exponents` are 0, and none needs to be reduced.
    pub fn element(&self, exponents: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<PcElement> {
        self.collect(exponents.into_iter().enumerate().collect::<PcWord>())
    }

    /// An error unless `g` is the exponent vector of a normal word of this presentation.
    pub fn check(&self, g: &PcElement) -> Result<()> {
        if self.is_normal_word(g) {
            return Ok(());
        }
        Err(Error::input(format_args!("{g} is an element of another polycyclic presentation")))
    }

    /// `g` as text, with the names of this group's generators.
    pub fn display<'a>(&'a self, g: &'a PcElement) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| g.word().write(f, self.names()))
    }

    /// The order of `g`; `None` if it is infinite.
    ///
    /// # Panics
    /// Possibly, if `g` belongs to another presentation.
    pub fn element_order(&self, g: &PcElement) -> Option<BigUint> {
        let (mut g, mut order) = (g.clone(), BigUint::ONE);
        while let Some(depth) = g.depth() {
            let modulus = self.modulus(depth)?;
            if let Some(modulus) = modulus.to_i64() {
                let step = modulus / modulus.gcd(&(g.small_exponent(depth) as i64));
                (g, order) = (self.power(&g, step), order * step.unsigned_abs());
            } else {
                let step = modulus / modulus.gcd(&g.exponent(depth));
                (g, order) = (self.big_power(&g, &step), order * step.magnitude());
            }
            if g.depth() == Some(depth) {
                foreign_element();
            }
        }
        Some(order)
    }

    /// Whether `other` is this group or has the same relations, so that the two share their elements.
    pub(crate) fn same_as(&self, other: &Self) -> bool {
        let (a, b) = (self.relations(), other.relations());
        Arc::ptr_eq(a, b) || (a.orders == b.orders && a.powers == b.powers && a.conjugates == b.conjugates)
    }

    /// An error if a list of all the generators, each a whole exponent vector, would pass the memory limit.
    #[doc(hidden)]
    pub fn check_room_for_generators(&self) -> Result<()> {
        self.control.check_memory("a polycyclic sequence", self.len().saturating_mul(self.element_bytes()))
    }

    #[inline]
    pub(crate) fn modulus(&self, i: usize) -> Option<&BigInt> {
        self.relations().orders[i].as_ref()
    }
}

impl fmt::Display for PcGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.relations().fmt(f)
    }
}

impl fmt::Debug for PcGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
