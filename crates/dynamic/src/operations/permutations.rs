//! What only permutation groups have.

use schreier_core::Result;
use schreier_perm::{BlockSystem, PermGroupExt, jerrum_filter_within, sims_filter_within};
use schreier_structure::{LargeBase, OnanScottType, Primitive};

use crate::element::Element;
use crate::group::Group;

/// # Permutation groups
///
/// Each of these is an input error for a group of another kind. Transitivity refers to the moved points.
impl Group {
    /// The points that some member moves, ascending.
    pub fn moved_points(&self) -> Result<Vec<u32>> {
        Ok(self.as_perm_group()?.moved_points())
    }

    /// The orbits on the moved points.
    ///
    /// ```
    /// assert_eq!(schreier::dynamic::Group::parse("(1,2)(4,5)")?.orbits()?, [[0, 1], [3, 4]]);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn orbits(&self) -> Result<Vec<Vec<u32>>> {
        Ok(self.as_perm_group()?.orbits())
    }

    /// The greatest k for which the group is k-transitive.
    pub fn transitivity(&self) -> Result<usize> {
        self.as_perm_group()?.transitivity()
    }

    /// The block systems of a transitive group whose blocks are minimal. A primitive group has none.
    pub fn minimal_block_systems(&self) -> Result<Vec<BlockSystem>> {
        self.as_perm_group()?.minimal_block_systems()
    }

    /// The orbits of the stabilizer of `point` on the orbit of that point.
    pub fn suborbits(&self, point: u32) -> Result<Vec<Vec<u32>>> {
        self.as_perm_group()?.suborbits(point)
    }

    /// The O'Nan–Scott type of a primitive group.
    pub fn onan_scott_type(&self) -> Result<OnanScottType> {
        self.as_perm_group()?.onan_scott_type()
    }

    /// How a primitive group acts as Sym(r) wr Sym(m) does on sequences of subsets, if it does.
    pub fn large_base(&self) -> Result<Option<LargeBase>> {
        self.as_perm_group()?.large_base()
    }

    /// Generators of the group, fewer than its degree, by Jerrum's filter.
    pub fn jerrum_filter(&self) -> Result<Vec<Element>> {
        let group = self.as_perm_group()?;
        Ok(jerrum_filter_within(group.generators().iter().cloned(), group.control())?
            .into_iter()
            .map(Element::from)
            .collect())
    }

    /// Generators of the group, at most one for each pair of points, by Sims's filter.
    pub fn sims_filter(&self) -> Result<Vec<Element>> {
        let group = self.as_perm_group()?;
        Ok(sims_filter_within(group.generators().iter().cloned(), group.control())?
            .into_iter()
            .map(Element::from)
            .collect())
    }
}
