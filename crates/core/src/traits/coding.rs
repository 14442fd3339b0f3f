//! Elements as lists of numbers, through which a backend reaches the algorithms of another.

use std::fmt;
use std::sync::Arc;

/// The members of a finite group as lists of numbers, both ways. Clones are cheap.
///
/// [`Faithful::as_permutations`](crate::Faithful::as_permutations) and
/// [`Faithful::as_polycyclic`](crate::Faithful::as_polycyclic) return one, and say what the numbers mean.
///
/// ```
/// use schreier::Coding;
/// // The integers modulo 12 in the polycyclic sequence 1, 4, whose relative orders are 4 and 3.
/// let coding = Coding::new(|&g: &u32| (g < 12).then(|| vec![g % 4, g / 4]), |e| e[0] + 4 * e[1]);
/// assert_eq!((coding.encode(&7), coding.decode(&[3, 1])), (Some(vec![3, 1]), 7));
/// ```
pub struct Coding<E> {
    encode: Arc<Encode<E>>,
    decode: Arc<Decode<E>>,
}

type Encode<E> = dyn Fn(&E) -> Option<Vec<u32>> + Send + Sync;
type Decode<E> = dyn Fn(&[u32]) -> E + Send + Sync;

impl<E> Coding<E> {
    /// `encode` gives the code of a member, and `None` for any other element. All codes have one length.
    /// `decode` is its inverse, and is given only codes of members.
    pub fn new(
        encode: impl Fn(&E) -> Option<Vec<u32>> + Send + Sync + 'static,
        decode: impl Fn(&[u32]) -> E + Send + Sync + 'static,
    ) -> Self {
        Self { encode: Arc::new(encode), decode: Arc::new(decode) }
    }

    /// The code of `g`; `None` outside the coded group.
    pub fn encode(&self, g: &E) -> Option<Vec<u32>> {
        (self.encode)(g)
    }

    /// The member with this `code`.
    pub fn decode(&self, code: &[u32]) -> E {
        (self.decode)(code)
    }
}

impl<E> Clone for Coding<E> {
    fn clone(&self) -> Self {
        Self { encode: self.encode.clone(), decode: self.decode.clone() }
    }
}

impl<E> fmt::Debug for Coding<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coding").finish_non_exhaustive()
    }
}
