//! Primitive permutation groups: the affine ones, the large-base ones, the simple ones, and the O'Nan–Scott types.

mod affine;
mod large_base;
mod linear_part;
mod onan_scott;
mod set_system;
mod simplicity;
mod stars;

use schreier_core::Result;
use schreier_perm::{Perm, PermGroup};

pub(crate) use affine::translations;
pub use large_base::LargeBase;
pub(crate) use linear_part::{LinearPart, coordinates, on_directions};
pub use onan_scott::{OnanScottType, Primitive};
pub(crate) use simplicity::{Verdict, examine};
pub(crate) use stars::find_stars;

/// An action of a primitive group on fewer points, with a known abelian kernel, that needs no chain either way.
pub(crate) trait Reduction: Send + Sync {
    /// The image. Its generators are the images of the group's.
    fn image(&self) -> &PermGroup;

    /// Generators of the kernel, and its order.
    fn kernel(&self) -> (&[Perm], usize);

    /// The image of the member `g`.
    fn push(&self, g: &Perm) -> Result<Perm>;

    /// Some member whose image is `h`.
    fn pull(&self, h: &Perm) -> Result<Perm>;
}
