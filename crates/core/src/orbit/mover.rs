//! What a Schreier tree needs to know of an action.

use crate::BlackBox;
use crate::large::Packing;

/// An arithmetic with elements `E`, together with its action on points `P`. The methods are those of `Action`.
pub(crate) trait Mover<E, P>: Sync {
    type Group: BlackBox<Element = E>;

    fn group(&self) -> &Self::Group;

    fn image(&self, point: &P, g: &E) -> P;

    /// Appends the images of all `points`.
    fn images(&self, points: &[P], g: &E, images: &mut Vec<P>);

    fn index(&self, point: &P) -> Option<usize>;

    fn heap_bytes(&self, point: &P) -> usize;

    fn packing(&self, point: &P) -> Option<Packing<E, P>>;
}
