//! Shortest words, by breadth-first search from both ends (Pohl's bidirectional search).
//!
//! An element is known by its base images. Whole spheres are added, to the smaller ball first, so the first
//! meeting gives a shortest word. A word of length d costs two balls of radius about d/2.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use schreier_core::{Control, Faithful, Result, Subgroup};

use super::letter::Letter;

/// Moving base images of this many bytes costs far more than a look at the control.
const LARGE_ELEMENT: usize = 4 << 10;

/// The elements within some distance of a centre, nearest first.
struct Ball<P> {
    width: usize,
    images: Vec<P>,
    /// For each element, the one that it was reached from and the letter that leads from there.
    parents: Vec<(usize, i32)>,
    positions: HashTable<usize>,
    hasher: DefaultHashBuilder,
    /// Where the outermost sphere begins.
    rim: usize,
}

/// A shortest word for `g`, which must be a member other than the identity.
pub(super) fn word<G: Faithful>(group: &Subgroup<G>, g: &G::Element) -> Result<Vec<i32>> {
    let (arithmetic, base, letters) = (group.arithmetic(), group.chain()?.base(), Letter::all(group));
    let images: Vec<_> = base.iter().map(|point| arithmetic.image(point, g)).collect();
    let (mut near, mut far) = (Ball::around(&base), Ball::around(&images));
    loop {
        let meeting = if near.rim_len() <= far.rim_len() {
            near.grow(&far, arithmetic, &letters, group.control())?
        } else {
            far.grow(&near, arithmetic, &letters, group.control())?.map(|(far, near)| (near, far))
        };
        // With 1·u = g·v, the element g is u·v⁻¹.
        if let Some((u, v)) = meeting {
            let mut word: Vec<i32> = near.letters_back(u).collect();
            word.reverse();
            word.extend(far.letters_back(v).map(|letter| -letter));
            return Ok(word);
        }
    }
}

impl<P: schreier_core::Point> Ball<P> {
    fn around(centre: &[P]) -> Self {
        let (positions, hasher) = (HashTable::new(), DefaultHashBuilder::default());
        let mut ball = Self { width: centre.len(), images: Vec::new(), parents: Vec::new(), positions, hasher, rim: 0 };
        ball.push(centre, (0, 0));
        ball
    }

    fn rim_len(&self) -> usize {
        self.parents.len() - self.rim
    }

    fn element(&self, position: usize) -> &[P] {
        &self.images[position * self.width..][..self.width]
    }

    fn find(&self, images: &[P]) -> Option<usize> {
        self.positions.find(self.hasher.hash_one(images), |&position| self.element(position) == images).copied()
    }

    fn push(&mut self, images: &[P], parent: (usize, i32)) {
        let rehash = |&position: &usize| self.hasher.hash_one(&self.images[position * self.width..][..self.width]);
        self.positions.insert_unique(self.hasher.hash_one(images), self.parents.len(), rehash);
        self.images.extend_from_slice(images);
        self.parents.push(parent);
    }

    /// Adds the next sphere, but stops at an element of `other`, and returns its positions in both balls.
    fn grow<G: Faithful<Point = P>>(
        &mut self,
        other: &Self,
        group: &G,
        letters: &[Letter<G::Element>],
        control: &Control,
    ) -> Result<Option<(usize, usize)>> {
        let element_bytes =
            32 + self.element(0).iter().map(|point| size_of::<P>() + group.point_bytes(point)).sum::<usize>();
        let (sphere, mut images) = (self.rim..self.parents.len(), Vec::new());
        self.rim = sphere.end;
        for parent in sphere {
            let size = self.parents.len() + other.parents.len();
            control.report("search for a shortest word", size as u64, None)?;
            // Growing lists hold up to twice what they use.
            control.check_memory("the search for a shortest word", 2 * size * element_bytes)?;
            for letter in letters {
                if element_bytes >= LARGE_ELEMENT {
                    control.check()?;
                }
                images.clear();
                group.images(self.element(parent), &letter.element, &mut images);
                if self.find(&images).is_none() {
                    self.push(&images, (parent, letter.number));
                    if let Some(position) = other.find(&images) {
                        return Ok(Some((self.parents.len() - 1, position)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The letters that lead to the element at `position`, the last one first.
    fn letters_back(&self, position: usize) -> impl Iterator<Item = i32> {
        let path = std::iter::successors(Some(position), |&position| Some(self.parents[position].0));
        path.take_while(|&position| position > 0).map(|position| self.parents[position].1)
    }
}
