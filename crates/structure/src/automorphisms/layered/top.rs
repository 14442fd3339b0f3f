//! The quotient by the radical: strong generators lifted to the group, words for cosets, and defining relators.
//!
//! The group is made to act on the quotient's points as well as its own, so that the coset of an element is read
//! from the images of a few points.

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::{Homomorphism, Result};
use schreier_fp::ChainPresentation;
use schreier_perm::internal::SchreierVector;
use schreier_perm::{Giant, Perm, PermGroup, PermGroupExt, Sym};

use super::giant::GiantPresentation;
use super::solvable::with_degree;
use super::word::{Syllable, Word};
use crate::constituents::lift;

#[derive(Default)]
pub(super) struct Top {
    /// Lifts of the strong generators. The first `given` generate the quotient, and the others are words in them.
    pub(super) elements: Vec<Perm>,
    inverses: Vec<Perm>,
    pub(super) given: usize,
    pub(super) relators: Vec<Word>,
    pub(super) base: Vec<u32>,
    /// For each level, its letters and the tree of shortest words in them.
    levels: Vec<(Vec<Syllable>, SchreierVector)>,
}

impl Top {
    /// `joined` is the group on `degree` points, whose generators act on those from `offset` on as `quotient`'s do.
    pub(super) fn new(quotient: &PermGroup, joined: &PermGroup, offset: usize, degree: usize) -> Result<Self> {
        if quotient.is_trivial() {
            return Ok(Self::default());
        }
        let mut top = match quotient.giant()? {
            Some(giant) => Self::of_giant(&giant, quotient, joined)?,
            None => Self::by_enumeration(quotient, joined)?,
        };
        top.elements = top.elements.into_iter().map(|g| with_degree(g, degree)).try_collect()?;
        top.inverses = top.elements.iter().map(Perm::inverse).collect();
        top.base.iter_mut().for_each(|point| *point += offset as u32);
        top.levels = (0..top.base.len()).map(|depth| top.schreier_tree(depth, degree)).collect();
        Ok(top)
    }

    /// The elements, the relators, and a base among the quotient's own points.
    fn by_enumeration(quotient: &PermGroup, joined: &PermGroup) -> Result<Self> {
        let pairs = quotient.generators().iter().zip(joined.generators()).filter(|pair| !pair.0.is_identity());
        let (images, mut elements): (Vec<_>, Vec<_>) =
            pairs.unique_by(|pair| pair.0).map(|(image, g)| (image.clone(), g.clone())).unzip();
        let (given, quotient) = (elements.len(), quotient.sibling(images)?.assume_order(quotient.order()?));
        let found = ChainPresentation::new(&quotient)?;
        for definition in found.definitions() {
            elements.push(definition.evaluate(&Sym, &elements)?);
        }
        let spell = |relator: &schreier_fp::Word| -> Result<Word> {
            let syllables = relator.syllables()?.into_iter();
            Ok(syllables.map(|(k, exponent)| (k, exponent.to_i32().expect("it was a list of letters"))).collect())
        };
        let relators = found.presentation().relators().iter().map(spell).try_collect()?;
        Ok(Self { elements, given, relators, base: quotient.chain()?.base(), ..Self::default() })
    }

    /// The same for a `quotient` that is this `giant`.
    fn of_giant(giant: &Giant, quotient: &PermGroup, joined: &PermGroup) -> Result<Self> {
        let found = GiantPresentation::new(giant)?;
        let projection = Homomorphism::assume_images(joined, Sym, quotient.generators().to_vec())?;
        let elements = found.extended(found.given.iter().map(|g| lift(&projection, g)).try_collect()?);
        Ok(Self { elements, given: found.given.len(), relators: found.relators(), base: found.base, ..Self::default() })
    }

    fn letter(&self, (k, sign): Syllable) -> &Perm {
        if sign > 0 { &self.elements[k] } else { &self.inverses[k] }
    }

    fn schreier_tree(&self, depth: usize, degree: usize) -> (Vec<Syllable>, SchreierVector) {
        let belongs = |g: &Perm| self.base[..depth].iter().all(|&point| g.image(point) == point);
        let letters = self.elements.iter().positions(belongs).flat_map(|k| [(k, 1), (k, -1)]).collect_vec();
        let (tree, _) = SchreierVector::of(degree, self.base[depth], &letters, |point, &x| self.letter(x).image(point));
        (letters, tree)
    }

    /// Reports from right to left the letters of the coset whose base images begin `images`, and divides all the
    /// `images` by them. A `Chain` cannot do this, since its trees are not labelled by the presentation's generators.
    #[inline]
    pub(super) fn sift(&self, images: &mut [u32], mut visit: impl FnMut(Syllable)) {
        for (depth, (letters, tree)) in self.levels.iter().enumerate() {
            for (k, sign) in tree.path_to_root(images[depth]).map(|index| letters[index]) {
                visit((k, sign));
                let inverse = self.letter((k, -sign));
                images[depth..].iter_mut().for_each(|point| *point = inverse.image(*point));
            }
        }
    }
}
