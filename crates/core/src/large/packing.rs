//! How the points of one orbit are written as strings of bytes.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Error, Result};

/// One element, prepared to act on packed points: it reads points that lie end to end, and overwrites the second
/// slice, which is as long, with their images.
pub type Kernel = Box<dyn Fn(&[u8], &mut [u8]) + Send + Sync>;

/// Points `P` as strings of one length. Two points must have the same bytes exactly if they are equal.
pub struct Packing<E, P> {
    width: usize,
    pack: Arc<Pack<P>>,
    unpack: Arc<Unpack<P>>,
    holds: Option<Arc<Holds<P>>>,
    prepare: Option<Arc<Prepare<E>>>,
}

type Pack<P> = dyn Fn(&P, &mut [u8]) + Send + Sync;
type Unpack<P> = dyn Fn(&[u8]) -> P + Send + Sync;
type Holds<P> = dyn Fn(&P) -> bool + Send + Sync;
type Act<'a, P> = dyn Fn(&[P], &mut Vec<P>) + 'a;
type Prepare<E> = dyn Fn(&E) -> Kernel + Send + Sync;

impl<E, P> Packing<E, P> {
    /// `pack` writes a point into `width` bytes that start as zeros, and `unpack` reads it back.
    pub fn new(
        width: usize,
        pack: impl Fn(&P, &mut [u8]) + Send + Sync + 'static,
        unpack: impl Fn(&[u8]) -> P + Send + Sync + 'static,
    ) -> Self {
        Self { width, pack: Arc::new(pack), unpack: Arc::new(unpack), holds: None, prepare: None }
    }

    /// Acts on the bytes themselves, in place of unpacking, acting and packing. `prepare` may build tables: it is
    /// called only for an element that is to act on many points.
    #[must_use]
    pub fn with_kernel(self, prepare: impl Fn(&E) -> Kernel + Send + Sync + 'static) -> Self {
        Self { prepare: Some(Arc::new(prepare)), ..self }
    }

    /// Says which points can be packed, if not all can. Any other is known to lie outside the orbit.
    #[must_use]
    pub fn with_domain(self, holds: impl Fn(&P) -> bool + Send + Sync + 'static) -> Self {
        Self { holds: Some(Arc::new(holds)), ..self }
    }

    /// The bytes that a stored point takes, which is at least 1.
    pub fn width(&self) -> usize {
        self.width.max(1)
    }

    /// The bytes of `point`; `None` outside the domain.
    pub(crate) fn pack(&self, point: &P) -> Option<Bytes> {
        if self.holds.as_ref().is_some_and(|holds| !holds(point)) {
            return None;
        }
        let mut bytes = Bytes::zeros(self.width());
        (self.pack)(point, &mut bytes.0[..self.width]);
        Some(bytes)
    }

    /// The bytes of `points`, end to end, or an error if one does not come back from them.
    pub(crate) fn pack_all(&self, points: &[P]) -> Result<Vec<u8>>
    where
        P: Eq + fmt::Debug,
    {
        let mut all = Vec::new();
        for point in points {
            match self.pack(point) {
                Some(bytes) if self.unpack(&bytes) == *point => all.extend_from_slice(&bytes),
                _ => return Err(not_given_back(point)),
            }
        }
        Ok(all)
    }

    pub(crate) fn unpack(&self, bytes: &[u8]) -> P {
        (self.unpack)(&bytes[..self.width])
    }

    /// The same packing without kernels, for storing points where the type of the elements is not known.
    pub(crate) fn without_kernel(self) -> Packing<(), P> {
        Packing { width: self.width, pack: self.pack, unpack: self.unpack, holds: self.holds, prepare: None }
    }

    /// The kernel of `g`, if there are kernels.
    pub(crate) fn kernel(&self, g: &E) -> Option<Kernel> {
        self.prepare.as_ref().filter(|_| self.width > 0).map(|prepare| prepare(g))
    }

    /// Does what a kernel does, by `act`, which appends the images of unpacked points.
    pub(crate) fn act(&self, act: &Act<'_, P>, points: &[u8], images: &mut [u8]) {
        let (width, count) = (self.width(), points.len() / self.width());
        let (mut unpacked, mut moved) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for place in 0..count {
            unpacked.push(self.unpack(&points[place * width..]));
        }
        act(&unpacked, &mut moved);
        images.fill(0);
        for place in 0..count {
            (self.pack)(&moved[place], &mut images[place * width..][..self.width]);
        }
    }
}

fn not_given_back(point: &dyn fmt::Debug) -> Error {
    Error::input(format!("the packing does not give back the point {:.60}", format!("{point:?}")))
}

/// One packed point. Most fit without an allocation.
pub(crate) struct Bytes(SmallVec<[u8; 128]>);

impl Bytes {
    fn zeros(width: usize) -> Self {
        Self(SmallVec::from_elem(0, width))
    }
}

impl std::ops::Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl<E, P> Clone for Packing<E, P> {
    fn clone(&self) -> Self {
        let (pack, unpack) = (self.pack.clone(), self.unpack.clone());
        Self { width: self.width, pack, unpack, holds: self.holds.clone(), prepare: self.prepare.clone() }
    }
}

impl<E, P> fmt::Debug for Packing<E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packing").field("width", &self.width).finish_non_exhaustive()
    }
}
