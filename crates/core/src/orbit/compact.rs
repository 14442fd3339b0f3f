//! The points of a long orbit as packed bytes, which a Schreier tree grows and permutes in parallel batches.
//!
//! The storage and its batches are those of [`large`](crate::large). Positions are the same as they would be unpacked.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::mover::Mover;
use crate::large::internal::{PackedSet, Pieces};
use crate::large::{Kernel, Map, Packing};
use crate::{Control, Point, Result};

/// A kernel that serves only one batch repays its tables from this many points on.
const KERNEL_POINTS: usize = 256;
/// The bytes of the edge that a tree keeps for each point.
const EDGE_BYTES: usize = 8;

pub(super) struct Compact<P> {
    set: PackedSet,
    packing: Packing<(), P>,
    unpacked: OnceLock<Vec<P>>,
}

/// What the batches of one search share.
pub(super) struct Workspace<P> {
    pub(super) images: Vec<P>,
    pub(super) places: Vec<u32>,
    packed: PackedWorkspace,
}

struct PackedWorkspace {
    pieces: Pieces,
    /// For each letter that was needed, its kernel if it has one.
    kernels: Vec<Option<Option<Kernel>>>,
}

impl<P> Workspace<P> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { images: Vec::new(), places: Vec::new(), packed: PackedWorkspace::new() }
    }
}

impl PackedWorkspace {
    fn new() -> Self {
        Self { pieces: Pieces::default(), kernels: Vec::new() }
    }

    /// The kernel of `letter`, which `prepare` makes at the first call, and room for its images.
    fn kernel(&mut self, letter: usize, prepare: &dyn Fn() -> Option<Kernel>) -> (Option<&Map<'_>>, &mut Pieces) {
        self.kernels.resize_with(self.kernels.len().max(letter + 1), || None);
        (self.kernels[letter].get_or_insert_with(prepare).as_deref(), &mut self.pieces)
    }
}

impl<P: Point> Compact<P> {
    /// The same `points`, packed.
    #[inline(never)]
    pub(super) fn new(points: &[P], packing: Packing<(), P>, control: &Control) -> Result<Self> {
        let mut set = PackedSet::new(packing.width());
        set.insert(&packing.pack_all(points)?, &[], &mut Pieces::default(), 0, control)?;
        Ok(Self { set, packing, unpacked: OnceLock::new() })
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.set.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.set.bytes()
    }

    #[inline(never)]
    pub(super) fn point(&self, position: usize) -> P {
        assert!(position < self.len(), "the position lies outside the orbit");
        self.packing.unpack(self.set.point(position))
    }

    #[inline(never)]
    pub(super) fn position(&self, point: &P) -> Option<usize> {
        self.set.position(&self.packing.pack(point)?)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn unpacked(&self) -> &[P] {
        if self.unpacked.get().is_none() {
            let mut points = Vec::with_capacity(self.len());
            for position in 0..self.len() {
                points.push(self.point(position));
            }
            // Another thread may have been quicker, with the same points.
            _ = self.unpacked.set(points);
        }
        self.unpacked.get().expect("the points have just been stored")
    }

    fn kernel<E>(&self, mover: &impl Mover<E, P>, g: &E) -> Option<Kernel> {
        mover.packing(&self.point(0))?.kernel(g)
    }

    /// Appends the new images of the points at `positions` under `g`, which is known as `letter` throughout a search.
    /// Tells `found` the positions of their sources.
    #[inline(never)]
    pub(super) fn insert_images<E: Sync>(
        &mut self,
        mover: &impl Mover<E, P>,
        positions: Range<usize>,
        (letter, g): (usize, &E),
        work: &mut Workspace<P>,
        control: &Control,
        found: &mut (dyn FnMut(&[u32]) + Send),
    ) -> Result<()> {
        let (kernel, pieces) = work.packed.kernel(letter, &|| self.kernel(mover, g));
        let act = |points: &[P], images: &mut Vec<P>| mover.images(points, g, images);
        let unpacking = |points: &[u8], images: &mut [u8]| self.packing.act(&act, points, images);
        self.unpacked = OnceLock::new();
        self.set.insert_images(positions, kernel.unwrap_or(&unpacking), pieces, (EDGE_BYTES, control), found)
    }

    /// Overwrites each of `positions` with that of its point's image under `g`, or with `u32::MAX`.
    #[inline(never)]
    pub(super) fn move_positions<E: Sync>(
        &self,
        mover: &impl Mover<E, P>,
        positions: &mut [u32],
        g: &E,
        control: &Control,
    ) {
        let kernel = if positions.len() >= KERNEL_POINTS { self.kernel(mover, g) } else { None };
        let act = |points: &[P], images: &mut Vec<P>| mover.images(points, g, images);
        let unpacking = |points: &[u8], images: &mut [u8]| self.packing.act(&act, points, images);
        self.set.move_positions(positions, kernel.as_deref().map_or(&unpacking, |kernel| kernel), control);
    }
}

impl<P> Clone for Compact<P> {
    fn clone(&self) -> Self {
        Self { set: self.set.clone(), packing: self.packing.clone(), unpacked: OnceLock::new() }
    }
}

impl<P> fmt::Debug for Compact<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compact").field("len", &self.set.len()).finish_non_exhaustive()
    }
}
