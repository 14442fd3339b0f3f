//! A group whose elements are words in its strong generators.

use std::sync::Arc;

use crate::chain::{Sifter, Word};
use crate::{BlackBox, Chain, Faithful, Group, Level, Result, Subgroup};

/// A group as a black box whose operations take time independent of the degree (Seress).
///
/// An element is its normal form in the chain: one orbit position for each level, which spells a word in the strong
/// generators. A product is found by following the base through the joined words, and multiplies nothing.
///
/// ```
/// use schreier::{BlackBox, StrongWords};
/// let group = schreier::perm::groups::mathieu(12)?;
/// let words = StrongWords::new(&group)?;
/// let [a, b, ..] = group.generators() else { unreachable!() };
/// let product = words.multiply(&words.encode(a).unwrap(), &words.encode(b).unwrap());
/// assert_eq!(words.decode(&product), Some(a * b));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StrongWords<G: Faithful> {
    chain: Chain<G>,
    sifter: Sifter<G>,
}

/// A member of a [`StrongWords`] group, which only that group can interpret.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StrongWord(Vec<usize>);

impl<G: Faithful> StrongWords<G> {
    /// The words over the chain of `group`.
    pub fn new(group: &Subgroup<G>) -> Result<Self> {
        let sifter = Sifter::new(group.arithmetic(), &group.arithmetic().identity()).with_words_only();
        Ok(Self { chain: group.chain()?.clone(), sifter })
    }

    /// The word of `g`, or `None` if it is not a member.
    pub fn encode(&self, g: &G::Element) -> Option<StrongWord> {
        let sifted = self.chain.sift(g);
        sifted.is_member().then(|| StrongWord(sifted.positions().to_vec()))
    }

    /// The element that `word` spells, or `None` if the word belongs to another group.
    pub fn decode(&self, word: &StrongWord) -> Option<G::Element> {
        self.chain.element(&word.0)
    }

    fn spell<'a>(&'a self, element: &StrongWord, word: &mut Word<'a, G>) {
        for (level, &position) in self.chain.levels().iter().zip(&element.0).rev() {
            word.push_transversal(level, position);
        }
    }
}

impl<G: Faithful> BlackBox for StrongWords<G> {
    type Element = StrongWord;

    fn identity(&self) -> StrongWord {
        StrongWord(vec![0; self.chain.levels().len()])
    }

    fn multiply_into(&self, a: &StrongWord, b: &StrongWord, product: &mut StrongWord) {
        let mut sifter = self.sifter.clone();
        let mut word = sifter.word(self.chain.arithmetic());
        self.spell(a, &mut word);
        self.spell(b, &mut word);
        product.0.clear();
        word.strip_noting(self.chain.levels(), Some(&mut product.0));
    }

    fn inverse(&self, a: &StrongWord) -> StrongWord {
        let (mut sifter, mut inverse) = (self.sifter.clone(), Vec::new());
        let mut word = sifter.word(self.chain.arithmetic());
        for (level, &position) in self.chain.levels().iter().zip(&a.0) {
            word.divide(level, position);
        }
        word.strip_noting(self.chain.levels(), Some(&mut inverse));
        StrongWord(inverse)
    }

    fn is_identity(&self, a: &StrongWord) -> bool {
        a.0.iter().all(|&position| position == 0)
    }

    /// Words mean the same only in chains with the same transversal elements.
    fn differs_from(&self, other: &Self) -> bool {
        let (group, ours, theirs) = (self.chain.arithmetic(), self.chain.levels(), other.chain.levels());
        let is_same = |(a, b): (&Level<G>, &Level<G>)| {
            let is_same_at = |position| group.equal(&a.transversal(position), &b.transversal(position));
            Arc::ptr_eq(&a.tree, &b.tree) || a.orbit().len() == b.orbit().len() && (0..a.orbit().len()).all(is_same_at)
        };
        let is_comparable = group.agrees_with(other.chain.arithmetic()) == Ok(true);
        !(is_comparable && ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_same))
    }

    fn heap_bytes(&self, a: &StrongWord) -> usize {
        size_of_val(&a.0[..])
    }
}

impl<G: Faithful> Group for StrongWords<G> {}
