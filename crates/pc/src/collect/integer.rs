//! Collection from the left with exponents of any size.
//!
//! To multiply a normal word u by xᵢ^e, write u = head · xᵢ^a · tail. Then u·xᵢ^e = head · xᵢ^(a+e) · φ^e(tail), where φ
//! is conjugation by xᵢ, and what remains is a product in the later generators. So the recursion is never deeper than
//! the number of generators. Both φ^e and the powers of conjugates are found by squaring, which makes the cost depend on
//! the number of digits of the exponents. A tail that commutes with xᵢ is not touched.

use std::mem;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use schreier_core::internal::spend;
use schreier_core::{Control, Error, Result};

use crate::PcWord;
use crate::presentation::{Commutation, Relations};

/// A collection with limits gives up when an exponent needs more bits than this.
const MOST_BITS: u64 = 1 << 20;

/// The work that one syllable counts as, besides the digits of its exponent.
const SYLLABLE: usize = 8;

/// How many of the squares φ, φ², φ⁴, … are kept.
const KEPT_SQUARES: usize = 96;

/// An automorphism of the later generators, as the images of those that it moves, by ascending generator.
#[derive(Debug)]
struct Automorphism {
    images: Vec<(usize, PcWord)>,
    square: OnceLock<Arc<Automorphism>>,
}

impl Automorphism {
    fn new(images: Vec<(usize, PcWord)>) -> Arc<Self> {
        Arc::new(Self { images, square: OnceLock::new() })
    }

    fn image(&self, j: usize) -> Option<&PcWord> {
        self.images.binary_search_by_key(&j, |image| image.0).ok().map(|position| &self.images[position].1)
    }
}

/// The collector for any presentation.
#[derive(Debug)]
pub(crate) struct Collector {
    relations: Arc<Relations>,
    commutation: Arc<Commutation>,
    /// The generators from here on commute with each other.
    abelian: usize,
    forwards: Vec<Arc<Automorphism>>,
    /// Conjugation by xᵢ⁻¹, set for each generator of infinite relative order before anything is multiplied by xᵢ⁻¹.
    backwards: Vec<OnceLock<Arc<Automorphism>>>,
}

impl Collector {
    pub(crate) fn new(relations: Arc<Relations>, commutation: Arc<Commutation>) -> Self {
        let conjugation = |i| Automorphism::new(relations.moved_by(i).map(|(j, word)| (j, word.clone())).collect());
        let forwards = (0..relations.len()).map(conjugation).collect();
        let backwards = (0..relations.len()).map(|_| OnceLock::new()).collect();
        Self { abelian: relations.abelian_tail(), relations, commutation, forwards, backwards }
    }

    pub(crate) fn set_inverse_conjugates(&self, i: usize, images: Vec<(usize, PcWord)>) {
        self.backwards[i].get_or_init(|| Automorphism::new(images));
    }

    /// Multiplies `u` by the `syllables`, however long that takes.
    pub(crate) fn multiply(&self, u: &mut [BigInt], syllables: impl Iterator<Item = (usize, BigInt)>) {
        let run = Run { collector: self, limits: None };
        for (i, exponent) in syllables.filter(|syllable| !syllable.1.is_zero()) {
            run.syllable(u, i, &exponent).expect("a collection without limits cannot fail");
        }
    }

    /// Multiplies `u` by `word`, unless `control` or the size of the exponents stops it.
    pub(crate) fn multiply_within(&self, u: &mut [BigInt], word: &PcWord, control: &Control) -> Result<()> {
        Run { collector: self, limits: Some(control) }.word(u, word)
    }
}

/// One collection.
struct Run<'a> {
    collector: &'a Collector,
    limits: Option<&'a Control>,
}

impl Run<'_> {
    fn word(&self, u: &mut [BigInt], word: &PcWord) -> Result<()> {
        word.syllables().iter().try_for_each(|(i, exponent)| self.syllable(u, *i, exponent))
    }

    /// u ← u · xᵢ^e.
    fn syllable(&self, u: &mut [BigInt], i: usize, e: &BigInt) -> Result<()> {
        let relations = &self.collector.relations;
        let order = relations.orders[i].as_ref();
        spend(SYLLABLE + (e.bits() / 64) as usize);
        if let Some(order) = order.filter(|&order| e.is_negative() || e >= order) {
            let (quotient, remainder) = e.div_mod_floor(order);
            self.syllable(u, i, &remainder)?;
            return self.power(u, &relations.powers[i], &quotient);
        }
        u[i] += e;
        let overflow = order.filter(|&order| u[i] >= *order).inspect(|&order| u[i] -= order);
        let carry = overflow.is_some() && !relations.powers[i].is_empty();
        let moved = !e.is_zero() && self.collector.forwards[i].images.iter().any(|(j, _)| !u[*j].is_zero());
        if !moved && !carry {
            return Ok(());
        }
        if !moved && i + 1 >= self.collector.abelian {
            self.carry(u, i);
            return Ok(());
        }
        let mut tail = take(u, i + 1);
        if moved {
            tail = self.conjugate(u, tail, i, e)?;
        }
        if carry {
            self.word(u, &relations.powers[i])?;
        }
        self.word(u, &tail)
    }

    /// Multiplies by the power relation of xᵢ where all later generators commute, in one pass however far that carries.
    fn carry(&self, u: &mut [BigInt], i: usize) {
        let Relations { orders, powers, .. } = &*self.collector.relations;
        let (mut times, mut last) = (BigInt::ONE, i);
        for j in i.. {
            if !times.is_zero() {
                for (k, exponent) in powers[j].syllables() {
                    u[*k] += exponent * &times;
                    last = last.max(*k);
                }
            }
            spend(SYLLABLE);
            if j == last {
                break;
            }
            (times, u[j + 1]) = match &orders[j + 1] {
                Some(order) => u[j + 1].div_mod_floor(order),
                None => (BigInt::ZERO, mem::take(&mut u[j + 1])),
            };
        }
    }

    /// The normal word of tail^(xᵢ^e). The exponents of `u` after i are 0, and serve as work space.
    fn conjugate(&self, u: &mut [BigInt], mut tail: PcWord, i: usize, e: &BigInt) -> Result<PcWord> {
        let mut map = match e.is_negative() {
            true => self.collector.backwards[i].get().expect("inverse conjugates are derived from below").clone(),
            false => self.collector.forwards[i].clone(),
        };
        for bit in 0..e.bits() {
            if bit > 0 {
                map = self.square(u, &map, i, bit as usize <= KEPT_SQUARES)?;
            }
            if map.images.is_empty() {
                break;
            }
            if e.magnitude().bit(bit) {
                tail = self.apply(u, &map, i, &tail)?;
            }
        }
        Ok(tail)
    }

    fn square(&self, u: &mut [BigInt], map: &Automorphism, i: usize, keep: bool) -> Result<Arc<Automorphism>> {
        if let Some(square) = map.square.get() {
            return Ok(square.clone());
        }
        let mut images = Vec::with_capacity(map.images.len());
        for (j, image) in &map.images {
            images.push((*j, self.apply(u, map, i, image)?));
        }
        images.retain(|(j, image)| !image.is_generator(*j));
        let square = Automorphism::new(images);
        Ok(if keep { map.square.get_or_init(|| square).clone() } else { square })
    }

    /// The normal word of the image of `word` under an automorphism of the generators after i.
    fn apply(&self, u: &mut [BigInt], map: &Automorphism, i: usize, word: &PcWord) -> Result<PcWord> {
        for (j, exponent) in word.syllables() {
            match map.image(*j) {
                Some(image) => self.power(u, image, exponent)?,
                None => self.syllable(u, *j, exponent)?,
            }
        }
        self.check(take(u, i + 1))
    }

    /// u ← u · word^e.
    fn power(&self, u: &mut [BigInt], word: &PcWord, e: &BigInt) -> Result<()> {
        if e.is_one() {
            return self.word(u, word);
        }
        if self.collector.commutation.is_abelian(word) {
            return word.syllables().iter().try_for_each(|(i, exponent)| self.syllable(u, *i, &(exponent * e)));
        }
        let mut square = if e.is_negative() { word.inverse() } else { word.clone() };
        let mut scratch = vec![BigInt::ZERO; if e.bits() > 1 { u.len() } else { 0 }];
        for bit in 0..e.bits() {
            if bit > 0 {
                self.word(&mut scratch, &square)?;
                self.word(&mut scratch, &square)?;
                square = self.check(take(&mut scratch, 0))?;
            }
            if e.magnitude().bit(bit) {
                self.word(u, &square)?;
            }
        }
        Ok(())
    }

    fn check(&self, word: PcWord) -> Result<PcWord> {
        self.limits.map_or(Ok(()), |control| check_size(&word, control)).map(|()| word)
    }
}

/// An error if an exponent of `word` is too large to go on with, or `control` says to stop.
pub(crate) fn check_size(word: &PcWord, control: &Control) -> Result<()> {
    if word.syllables().iter().any(|syllable| syllable.1.bits() > MOST_BITS) {
        return Err(Error::limit(format_args!("collection reached an exponent of more than {MOST_BITS} bits")));
    }
    control.check()
}

/// Moves the exponents from generator `start` on into a word.
fn take(u: &mut [BigInt], start: usize) -> PcWord {
    spend(u.len() - start);
    u.iter_mut().enumerate().skip(start).filter(|(_, e)| !e.is_zero()).map(|(i, e)| (i, mem::take(e))).collect()
}
