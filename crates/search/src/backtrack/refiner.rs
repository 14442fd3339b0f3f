//! The [`Refiner`] trait: one condition on a permutation, and what it implies for a partition.

use schreier_core::Result;
use schreier_perm::Perm;

use super::Partition;
use super::stop::Step;

/// Which of the two objects of a problem a [`Refiner`] is asked to describe. For a subgroup they are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The object that is mapped.
    Left,
    /// The object that it is mapped to.
    Right,
}

impl Side {
    /// The one of `left` and `right` that belongs to this side.
    #[inline]
    pub fn pick<T>(self, left: T, right: T) -> T {
        if self == Self::Left { left } else { right }
    }
}

/// A condition on permutations, for [`Backtrack`](crate::Backtrack).
///
/// Only [`accepts`](Self::accepts) is required; the other methods make the search faster. They split the
/// [`Partition`] by properties that an accepted permutation preserves: if it maps the left partition to the right one,
/// then it must map each point to one that gets the same key. So a key may depend on the object of the [`Side`], on
/// the numbers and contents of cells and on the list of fixed points, but not on the names or the order of points.
///
/// ```
/// use schreier::Result;
/// use schreier::perm::{Perm, groups};
/// use schreier::search::{Backtrack, Partition, Refiner, Side, Step};
///
/// /// Preserves the distances between points on a circle.
/// struct Isometry(u32);
///
/// impl Isometry {
///     fn distance(&self, a: u32, b: u32) -> u32 {
///         a.abs_diff(b).min(self.0 - a.abs_diff(b))
///     }
/// }
///
/// impl Refiner for Isometry {
///     fn accepts(&self, g: &Perm) -> Result<bool> {
///         Ok((0..self.0).all(|a| self.distance(g.image(a), g.image((a + 1) % self.0)) == 1))
///     }
///
///     fn refine(&mut self, _: Side, partition: &mut Partition) -> Step {
///         for place in partition.new_fixed() {
///             let centre = partition.fixed()[place];
///             partition.split_by(|_, point| self.distance(centre, point).into())?;
///         }
///         Ok(())
///     }
/// }
///
/// let isometries = Backtrack::new(&groups::symmetric(50)?).with(Isometry(50)).subgroup()?;
/// assert_eq!(isometries.order()?, 100u32.into());
/// # Ok::<(), schreier::Error>(())
/// ```
pub trait Refiner {
    /// Whether `g` meets the condition. This alone decides what a solution is.
    fn accepts(&self, g: &Perm) -> Result<bool>;

    /// How many points the partition must have, if the condition mentions some that the group does not move.
    fn degree(&self) -> usize {
        0
    }

    /// Splits the partition by what is known before any choice. A search may start several times.
    fn start(&mut self, side: Side, partition: &mut Partition) -> Step {
        let _ = (side, partition);
        Ok(())
    }

    /// Draws conclusions from [`Partition::new_cells`] and [`Partition::new_fixed`]. It is called until there are none.
    fn refine(&mut self, side: Side, partition: &mut Partition) -> Step {
        let _ = (side, partition);
        Ok(())
    }

    /// As [`refine`](Self::refine), for costly conclusions. It is called only when no refiner has a cheap one left.
    fn deepen(&mut self, side: Side, partition: &mut Partition) -> Step {
        let _ = (side, partition);
        Ok(())
    }

    /// Forgets what was learnt while more than `fixed` points were fixed. Only a refiner with a memory needs this.
    fn retract(&mut self, fixed: usize) {
        let _ = fixed;
    }

    /// Narrows or replaces the `points` of the left side that the search may branch on. It takes one in a smallest cell.
    fn choose(&self, partition: &Partition, points: &mut Vec<u32>) {
        let _ = (partition, points);
    }

    /// Tells the refiner that dead branches have cost about `work` visits of a point, so that as much may be worth
    /// spending on a stronger method. If it changes anything it returns `true`, and the search starts again.
    fn strengthen(&mut self, work: usize) -> Result<bool> {
        let _ = work;
        Ok(false)
    }
}

/// Whether all of `refiners` accept `g`.
pub(super) fn accept<'r, 'a: 'r>(
    refiners: impl IntoIterator<Item = &'r Box<dyn Refiner + 'a>>,
    g: &Perm,
) -> Result<bool> {
    refiners.into_iter().try_fold(true, |all, refiner| Ok(all && refiner.accepts(g)?))
}
