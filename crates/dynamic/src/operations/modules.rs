//! What only matrix groups have.

use schreier_core::Result;
use schreier_matrix::MatrixGroupExt;

use crate::group::Group;

/// # Matrix groups
impl Group {
    /// The dimensions of the composition factors of a matrix group's natural module.
    ///
    /// ```
    /// let cyclic = schreier::dynamic::Group::parse("[[0,1,0],[0,0,1],[1,0,0]]*Z(2)^0")?;
    /// assert_eq!(cyclic.composition_dimensions()?, [1, 2]);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn composition_dimensions(&self) -> Result<Vec<usize>> {
        self.as_matrix_group()?.module().composition_dimensions()
    }
}
