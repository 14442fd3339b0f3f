//! Words in a group's own generators, and its Cayley graph.
//!
//! A word is a list of *letters*: k stands for the k-th generator, counting from 1, and −k for its inverse.

mod growth;
mod letter;
mod optimal;
mod short;
#[cfg(test)]
mod tests;

use schreier_core::internal::{Sealed, proved};
use schreier_core::{Error, Faithful, Result, Subgroup};

use self::short::Solver;
use crate::PermutationImage;

const GREATEST_EFFORT: usize = 1000;

/// Words and distances for the finite groups of every backend.
///
/// In a word, k stands for the k-th generator and −k for its inverse; [`Subgroup::evaluate`] multiplies it out.
/// Answers are proved under every [`Method`](schreier_core::Method).
///
/// ```
/// use schreier::perm::words::Words;
/// use schreier::perm::{PermGroup, Sym};
/// let group = PermGroup::new(Sym, ["(1,2)".parse()?, "(2,3)".parse()?, "(3,4)".parse()?])?;
/// assert_eq!(group.growth()?, [1, 3, 5, 6, 5, 3, 1]);
/// assert_eq!(group.optimal_word(&"(1,4)".parse()?)?.map(|word| word.len()), Some(5));
/// assert_eq!(group.short_words()?.word(&"(1,3,2)".parse()?)?, Some(vec![1, 2]));
/// # Ok::<(), schreier::Error>(())
/// ```
pub trait Words<G: Faithful>: Sealed {
    /// A table that writes any member as a short word, at the least effort.
    fn short_words(&self) -> Result<ShortWords<G>>;

    /// A shortest word for `g`; `None` if it is no member. Time and memory grow like the ball of half its length.
    fn optimal_word(&self, g: &G::Element) -> Result<Option<Vec<i32>>>;

    /// How many elements have a shortest word of length 0, 1, 2, … It takes three bits for each element.
    fn growth(&self) -> Result<Vec<u64>>;

    /// The greatest length of a shortest word: the diameter of the Cayley graph.
    fn diameter(&self) -> Result<usize> {
        Ok(self.growth()?.len() - 1)
    }
}

impl<G: Faithful> Words<G> for Subgroup<G> {
    fn short_words(&self) -> Result<ShortWords<G>> {
        ShortWords::new(self, 1)
    }

    fn optimal_word(&self, g: &G::Element) -> Result<Option<Vec<i32>>> {
        let group = proved(self);
        let Some(g) = member(&group, g)? else { return Ok(None) };
        if group.arithmetic().is_identity(&g) { Ok(Some(Vec::new())) } else { optimal::word(&group, &g).map(Some) }
    }

    fn growth(&self) -> Result<Vec<u64>> {
        growth::spheres(&proved(self))
    }
}

/// A table, built once, that writes the members of a group as short words in its generators.
///
/// ```
/// use schreier::perm::{groups, words::ShortWords};
/// let cube = groups::cube(3)?;
/// let scramble = cube.random(&mut cube.control().rng())?;
/// let word = ShortWords::new(&cube, 4)?.word(&scramble)?.expect("it is a member");
/// assert!(word.len() < 100);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShortWords<G: Faithful> {
    image: PermutationImage<G>,
    solver: Solver,
}

impl<G: Faithful> ShortWords<G> {
    /// The table of `group`. Time and memory are proportional to `effort`, from 1 to 1000, and words get shorter.
    pub fn new(group: &Subgroup<G>, effort: usize) -> Result<Self> {
        if !(1..=GREATEST_EFFORT).contains(&effort) {
            return Err(Error::input(format!("the effort must be from 1 to {GREATEST_EFFORT}, not {effort}")));
        }
        let image = PermutationImage::new(&proved(group))?;
        Ok(Self { solver: Solver::new(image.group(), effort)?, image })
    }

    /// A short word for `g`; `None` if it is no member.
    pub fn word(&self, g: &G::Element) -> Result<Option<Vec<i32>>> {
        match member(self.image.source(), g)? {
            Some(g) => self.solver.word(&self.image.apply(&g)?),
            None => Ok(None),
        }
    }
}

/// `g` in the storage of the group's arithmetic, if it is a member.
fn member<G: Faithful>(group: &Subgroup<G>, g: &G::Element) -> Result<Option<G::Element>> {
    if !group.contains(g)? {
        return Ok(None);
    }
    let mut admitted = [g.clone()];
    group.arithmetic().admit(&mut admitted)?;
    Ok(admitted.into_iter().next())
}
