//! A basic orbit as a graph whose edges are letters, with a shortest word to each point.

use schreier_core::{Faithful, Level};
use schreier_perm::internal::SchreierVector;

/// Points are positions in the level's orbit; the base point is 0.
pub(super) struct BasicOrbit {
    /// The images under each generator and under its inverse. Empty for generators that the level does not use.
    images: Vec<[Vec<u32>; 2]>,
    /// The letters that the level uses, and the tree of shortest words in them.
    letters: Vec<i32>,
    tree: SchreierVector,
    len: usize,
}

impl BasicOrbit {
    /// The action on `level` of the `elements` with the `chosen` numbers; `None` unless it is their orbit.
    pub(super) fn new<G: Faithful>(
        group: &G,
        level: &Level<G>,
        elements: &[G::Element],
        chosen: &[usize],
    ) -> Option<Self> {
        let length = level.orbit().len();
        let mut images = vec![Default::default(); elements.len()];
        for &k in chosen {
            let mut points = Vec::with_capacity(length);
            group.images(level.orbit(), &elements[k], &mut points);
            let forwards: Vec<_> = points.iter().map(|p| Some(level.position(p)? as u32)).collect::<Option<_>>()?;
            let mut backwards = vec![0; length];
            (0..).zip(&forwards).for_each(|(point, &image)| backwards[image as usize] = point);
            images[k] = [forwards, backwards];
        }
        let letters: Vec<_> = chosen.iter().flat_map(|&k| [k as i32 + 1, -(k as i32) - 1]).collect();
        let (tree, reached) = SchreierVector::of(length, 0, &letters, |point, &x| image(&images, point as usize, x));
        (reached.len() == length).then_some(Self { images, letters, tree, len: length })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn image(&self, point: usize, letter: i32) -> usize {
        image(&self.images, point, letter) as usize
    }

    /// A shortest word that leads from `point` back to the base point.
    pub(super) fn way_back(&self, point: usize) -> Vec<i32> {
        self.tree.path_to_root(point as u32).map(|index| -self.letters[index]).collect()
    }
}

fn image(images: &[[Vec<u32>; 2]], point: usize, letter: i32) -> u32 {
    images[letter.unsigned_abs() as usize - 1][usize::from(letter < 0)][point]
}
