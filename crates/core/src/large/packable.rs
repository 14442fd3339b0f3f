//! Actions whose points pack into bytes.

use super::Packing;
use crate::{Action, BlackBox};

/// An [`Action`] whose points pack into bytes, so that an [`Enumeration`](super::Enumeration) can store them.
///
/// ```
/// use schreier::Action;
/// use schreier::large::{Packable, Packing};
/// use schreier::perm::{Perm, Sym, groups};
///
/// /// Moves the letters of a word to new places.
/// struct OnWords;
///
/// impl Action<Sym> for OnWords {
///     type Point = Vec<u8>;
///     fn act(&self, _: &Sym, word: &Vec<u8>, g: &Perm) -> Vec<u8> {
///         g.inverse().images(word.len()).iter().map(|&i| word[i as usize]).collect()
///     }
/// }
///
/// impl Packable<Sym> for OnWords {
///     fn packing(&self, _: &Sym, _: &[Perm], start: &Vec<u8>) -> Packing<Perm, Vec<u8>> {
///         Packing::new(start.len(), |word: &Vec<u8>, bytes| bytes.copy_from_slice(word), <[u8]>::to_vec)
///     }
/// }
///
/// let group = groups::symmetric(11)?;
/// let anagrams = group.enumeration(&OnWords, &b"mississippi".to_vec())?.orbit()?;
/// assert_eq!(anagrams.len(), 34650);
/// # Ok::<(), schreier::Error>(())
/// ```
pub trait Packable<G: BlackBox>: Action<G> {
    /// A packing that holds every point in the orbit of `start` under `generators`. `start` is in normal form.
    fn packing(&self, group: &G, generators: &[G::Element], start: &Self::Point) -> Packing<G::Element, Self::Point>;
}
