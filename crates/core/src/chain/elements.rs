//! Numbering and listing the members of a chain's group, by their normal forms.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::Chain;
use crate::Faithful;
use crate::orbit::Factors;

impl<G: Faithful> Chain<G> {
    /// The number of the member `g`, below the order: its normal form read as digits, the first level's lowest.
    ///
    /// ```
    /// let group = schreier::perm::groups::mathieu(12)?;
    /// let (chain, rank) = (group.chain()?, 12345u32.into());
    /// assert_eq!(chain.rank(&chain.unrank(&rank).unwrap()), Some(rank));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn rank(&self, g: &G::Element) -> Option<BigUint> {
        let sifted = self.sift(g);
        let digits = self.levels.iter().zip(sifted.positions()).rev();
        sifted.is_member().then(|| digits.fold(BigUint::ZERO, |rank, (level, &at)| rank * level.orbit().len() + at))
    }

    /// The member with this [`rank`](Self::rank), if the rank is below the order.
    pub fn unrank(&self, rank: &BigUint) -> Option<G::Element> {
        let (mut rest, mut positions) = (rank.clone(), Vec::new());
        for level in &self.levels {
            let (quotient, position) = rest.div_rem(&level.orbit().len().into());
            positions.push(position.to_usize()?);
            rest = quotient;
        }
        rest.is_zero().then(|| self.element(&positions))?
    }

    /// The member whose normal form is `positions`, if each is within its orbit. Missing positions count as 0.
    pub fn element(&self, positions: &[usize]) -> Option<G::Element> {
        let mut sifter = self.sifter();
        let mut word = sifter.word(&self.group);
        for (level, &position) in self.levels.get(..positions.len())?.iter().zip(positions).rev() {
            (position < level.orbit().len()).then_some(())?;
            word.push_transversal(level, position);
        }
        Some(word.evaluate())
    }

    /// All members, in order of [`rank`](Self::rank).
    pub fn elements(&self) -> Elements<G> {
        let digits = vec![(0, self.group.identity()); self.levels.len() + 1];
        Elements { chain: self.clone(), digits, scratch: self.group.identity(), started: false }
    }
}

/// The iterator of [`Chain::elements`] and [`Subgroup::elements`](crate::Subgroup::elements).
#[derive(Clone, Debug)]
pub struct Elements<G: Faithful> {
    chain: Chain<G>,
    /// For each level its position, and the product of the transversal elements from the last level up to it.
    digits: Vec<(usize, G::Element)>,
    scratch: G::Element,
    started: bool,
}

impl<G: Faithful> Iterator for Elements<G> {
    type Item = G::Element;

    fn next(&mut self) -> Option<G::Element> {
        let Chain { group, levels, .. } = &self.chain;
        if !std::mem::replace(&mut self.started, true) {
            return Some(group.identity());
        }
        let depth = (0..levels.len()).find(|&depth| self.digits[depth].0 + 1 < levels[depth].orbit().len())?;
        let (position, mut element) = (self.digits[depth].0 + 1, self.digits[depth + 1].1.clone());
        let mut path = Factors::new();
        levels[depth].tree.push_path(position, &mut path);
        group.multiply_by(&mut element, &path, &mut self.scratch);
        if depth > 0 {
            self.digits[..=depth].fill((0, element.clone()));
        }
        self.digits[depth].0 = position;
        Some(element)
    }
}
