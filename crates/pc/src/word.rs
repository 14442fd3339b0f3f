//! Words in the generators of a polycyclic presentation.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// A product of *syllables*, each a generator (counted from 0) with an exponent. It need not be in normal form.
///
/// ```
/// use schreier::pc::PcWord;
/// assert_eq!(PcWord::from([(2, 1), (0, -3)]).to_string(), "x3*x1^-3");
/// ```
///
/// A method that takes a word also takes its syllables: as an array, as a slice, or as a borrowed `Vec`.
///
/// ```
/// use schreier::prelude::*;
/// let syllables: Vec<(usize, i64)> = vec![(1, 2), (0, -1), (1, 3)];
/// let free_abelian = PcPresentation::new(2).build()?;
/// assert_eq!(free_abelian.collect(&syllables)?.to_string(), "x1^-1*x2^5");
/// assert_eq!(free_abelian.collect(&syllables[1..])?.to_string(), "x1^-1*x2^3");
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PcWord(Vec<(usize, BigInt)>);

impl PcWord {
    /// The syllables from left to right. No exponent is 0.
    pub fn syllables(&self) -> &[(usize, BigInt)] {
        &self.0
    }

    /// Whether the word has no syllable.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The generator of each syllable.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().map(|syllable| syllable.0)
    }

    /// Whether the word is the generator `i` and nothing else.
    pub(crate) fn is_generator(&self, i: usize) -> bool {
        matches!(&self.0[..], [(j, exponent)] if *j == i && exponent.is_one())
    }

    /// A lower bound on the depth of xⱼ⁻¹ times this word; `None` if that is empty.
    pub(crate) fn commutator_depth(&self, j: usize) -> Option<usize> {
        match self.0.first() {
            Some((k, exponent)) if *k == j && exponent.is_one() => self.support().skip(1).min(),
            _ => Some(0),
        }
    }

    /// The syllables reversed, with their exponents negated.
    pub(crate) fn inverse(&self) -> Self {
        Self(self.0.iter().rev().map(|(i, exponent)| (*i, -exponent)).collect())
    }

    /// The word with each generator `i` replaced by `rename(i)`.
    pub(crate) fn renamed(&self, rename: impl Fn(usize) -> usize) -> Self {
        Self(self.0.iter().map(|(i, exponent)| (rename(*i), exponent.clone())).collect())
    }

    /// Writes the word; generators beyond `names` are called `x1`, `x2` and so on.
    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>, names: &[String]) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("1");
        }
        for (position, (i, exponent)) in self.0.iter().enumerate() {
            if position > 0 {
                f.write_str("*")?;
            }
            match names.get(*i) {
                Some(name) => f.write_str(name)?,
                None => write!(f, "x{}", *i as u128 + 1)?,
            }
            if !exponent.is_one() {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }

    /// The word as text, with these `names` for the generators.
    pub fn display<'a>(&'a self, names: &'a [String]) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(f, names))
    }
}

impl<E: Into<BigInt>> FromIterator<(usize, E)> for PcWord {
    fn from_iter<I: IntoIterator<Item = (usize, E)>>(syllables: I) -> Self {
        let syllables = syllables.into_iter().map(|(i, exponent)| (i, exponent.into()));
        Self(syllables.filter(|(_, exponent)| !exponent.is_zero()).collect())
    }
}

impl<const N: usize> From<[(usize, i64); N]> for PcWord {
    fn from(syllables: [(usize, i64); N]) -> Self {
        syllables.into_iter().collect()
    }
}

impl From<&[(usize, i64)]> for PcWord {
    fn from(syllables: &[(usize, i64)]) -> Self {
        syllables.iter().copied().collect()
    }
}

impl From<&Vec<(usize, i64)>> for PcWord {
    fn from(syllables: &Vec<(usize, i64)>) -> Self {
        syllables.as_slice().into()
    }
}

// This must stay the only conversion from an owned `Vec`.
// With a second one, the compiler could not infer the type of `vec![]` or of `vec![(0, 3.into())]`.
impl From<Vec<(usize, BigInt)>> for PcWord {
    fn from(mut syllables: Vec<(usize, BigInt)>) -> Self {
        syllables.retain(|(_, exponent)| !exponent.is_zero());
        Self(syllables)
    }
}

impl From<&PcWord> for PcWord {
    fn from(word: &PcWord) -> Self {
        word.clone()
    }
}

impl fmt::Display for PcWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &[])
    }
}
