//! Points in order of discovery, each found again by an array where the action numbers its points, else by hashing.
//! Many points may instead be packed into bytes.

use std::borrow::Cow;
use std::ops::Deref;

use super::compact::Compact;
use super::hash_index::{HashIndex, hash};
use super::mover::Mover;
use crate::large::ABSENT;
use crate::{Control, Point, Result};

/// From this many points on, a batch repays the second pass of the loop without branches.
const BRANCHLESS_BATCH: usize = 16;
/// The least length of an array of positions, which spares the orbits of small groups all resizing.
const LEAST_ARRAY: usize = 64;

/// The points of a basic orbit. It dereferences to a slice.
///
/// A long orbit of vectors or subspaces is held as packed bytes. [`len`](Self::len) and [`point`](Self::point) leave
/// it so, while the first use as a slice unpacks all points, at several times the memory.
#[derive(Clone, Debug)]
pub struct Points<P> {
    /// All points, or only the first if they are packed.
    points: Vec<P>,
    lookup: Lookup<P>,
}

#[derive(Clone, Debug)]
enum Lookup<P> {
    /// There is one point. Chains have many such orbits, and they should cost nothing.
    Single,
    /// For each index, one more than the position of its point, or 0.
    Dense(Vec<u32>),
    Hashed(HashIndex),
    Packed(Box<Compact<P>>),
}

impl<P: Point> Points<P> {
    pub(crate) fn new(root: P) -> Self {
        Self { points: vec![root], lookup: Lookup::Single }
    }

    /// Each of `points` once, in their order.
    pub(crate) fn distinct(points: &[P]) -> Vec<P> {
        let Some(first) = points.first() else { return Vec::new() };
        let mut distinct = Self::new(first.clone());
        for point in points {
            distinct.insert_without_index(point.clone());
        }
        distinct.points
    }

    /// The number of points, which is at least 1.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "an orbit is never empty")]
    pub fn len(&self) -> usize {
        match &self.lookup {
            Lookup::Packed(compact) => compact.len(),
            _ => self.points.len(),
        }
    }

    /// The point at `position`.
    ///
    /// # Panics
    /// If `position` is past the end, as indexing does.
    #[inline]
    pub fn point(&self, position: usize) -> Cow<'_, P> {
        match &self.lookup {
            Lookup::Packed(compact) => Cow::Owned(compact.point(position)),
            _ => Cow::Borrowed(&self.points[position]),
        }
    }

    #[inline]
    pub(crate) fn root(&self) -> &P {
        &self.points[0]
    }

    #[inline]
    pub(super) fn compact(&self) -> Option<&Compact<P>> {
        if let Lookup::Packed(compact) = &self.lookup { Some(compact) } else { None }
    }

    #[inline]
    pub(super) fn compact_mut(&mut self) -> Option<&mut Compact<P>> {
        if let Lookup::Packed(compact) = &mut self.lookup { Some(compact) } else { None }
    }

    pub(crate) fn is_packed(&self) -> bool {
        matches!(self.lookup, Lookup::Packed(_))
    }

    /// Packs the points if they are hashed and have a packing, and says whether it did. Positions stay as they are.
    pub(super) fn pack<E>(&mut self, mover: &impl Mover<E, P>, control: &Control) -> Result<bool> {
        if !matches!(self.lookup, Lookup::Hashed(_)) {
            return Ok(false);
        }
        let Some(packing) = mover.packing(self.root()) else { return Ok(false) };
        self.lookup = Lookup::Packed(Box::new(Compact::new(&self.points, packing.without_kernel(), control)?));
        self.points = vec![self.root().clone()];
        Ok(true)
    }

    /// The bytes of the list and the lookup, without what the points own.
    pub(crate) fn bytes(&self) -> usize {
        let lookup = match &self.lookup {
            Lookup::Single => 0,
            Lookup::Dense(array) => size_of_val(&array[..]),
            Lookup::Hashed(table) => table.bytes(),
            Lookup::Packed(compact) => compact.bytes(),
        };
        size_of_val(&self.points[..]) + lookup
    }

    /// The position of `point`, whose number in the action is `index`.
    #[inline]
    pub(crate) fn position(&self, point: &P, index: impl FnOnce() -> Option<usize>) -> Option<usize> {
        match &self.lookup {
            Lookup::Dense(array) => (*array.get(index()?)? as usize).checked_sub(1),
            Lookup::Single => (self.points[0] == *point).then_some(0),
            _ => self.position_without_index(point),
        }
    }

    /// The position of `point` among points that were inserted without an index.
    #[inline(never)]
    pub(crate) fn position_without_index(&self, point: &P) -> Option<usize> {
        match &self.lookup {
            Lookup::Single => (self.points[0] == *point).then_some(0),
            Lookup::Hashed(table) => self.find(table, hash(point), point),
            Lookup::Packed(compact) => compact.position(point),
            Lookup::Dense(_) => unreachable!("these points were inserted with an index"),
        }
    }

    #[inline]
    fn find(&self, table: &HashIndex, hash: u32, point: &P) -> Option<usize> {
        table.find(hash, |position| self.points[position] == *point)
    }

    /// Overwrites `positions` with those of the images of `points` under `g`, or with [`ABSENT`].
    pub(super) fn locate_images<E>(&self, mover: &impl Mover<E, P>, points: &[P], g: &E, positions: &mut [u32]) {
        let mut images = Vec::with_capacity(points.len());
        mover.images(points, g, &mut images);
        let positions = &mut positions[..images.len()];
        if let Lookup::Dense(array) = &self.lookup {
            for place in 0..images.len() {
                let entry = mover.index(&images[place]).and_then(|index| array.get(index));
                positions[place] = entry.map_or(ABSENT, |entry| entry.wrapping_sub(1));
            }
            return;
        }
        for place in 0..images.len() {
            positions[place] = self.position_without_index(&images[place]).map_or(ABSENT, |position| position as u32);
        }
    }

    /// Takes those of `batch` that are new, and overwrites `places` with their places in it. The points must not be
    /// packed.
    #[inline]
    pub(super) fn insert_all(
        &mut self,
        batch: &mut Vec<P>,
        index: impl Fn(&P) -> Option<usize>,
        places: &mut Vec<u32>,
    ) {
        places.clear();
        let mut done = 0;
        if let (Lookup::Dense(array), BRANCHLESS_BATCH..) = (&mut self.lookup, batch.len()) {
            // Whether a point is new cannot be predicted, so this loop does not branch on it.
            let (first, mut count) = (self.points.len() as u32 + 1, 0);
            places.resize(batch.len(), 0);
            for point in batch.iter() {
                let Some(slot) = index(point).and_then(|index| array.get_mut(index)) else { break };
                let is_new = *slot == 0;
                *slot |= (first + count as u32) * u32::from(is_new);
                places[count] = done as u32;
                count += usize::from(is_new);
                done += 1;
            }
            places.truncate(count);
            self.points.extend(places.iter().map(|&place| batch[place as usize].clone()));
        }
        for point in batch.drain(done..) {
            if self.insert(point, &index) {
                places.push(done as u32);
            }
            done += 1;
        }
        batch.clear();
    }

    /// Appends `point` unless it is present, and says whether it was new.
    #[inline(always)]
    fn insert(&mut self, point: P, index: &impl Fn(&P) -> Option<usize>) -> bool {
        if let Lookup::Dense(array) = &mut self.lookup
            && let Some(slot) = index(&point).and_then(|index| array.get_mut(index))
        {
            if *slot != 0 {
                return false;
            }
            self.points.push(point);
            *slot = self.points.len() as u32;
            return true;
        }
        let indices = match self.lookup {
            Lookup::Hashed(_) => None,
            _ => index(&point).zip(index(&self.points[0])),
        };
        match indices {
            Some((new, root)) => self.insert_beyond_array(point, new, root),
            None => self.insert_without_index(point),
        }
    }

    /// Inserts a point with the index `new`, for which there is no array yet, or too short a one.
    #[inline(never)]
    fn insert_beyond_array(&mut self, point: P, new: usize, root: usize) -> bool {
        if new == root {
            return false;
        }
        let array = if let Lookup::Dense(array) = &mut self.lookup { std::mem::take(array) } else { Vec::new() };
        self.lookup = Lookup::Dense(widened(array, root, new, self.points.len()));
        self.points.push(point);
        true
    }

    /// Appends `point` unless it is present, and says whether it was new. From now on all points are hashed.
    #[inline(never)]
    pub(crate) fn insert_without_index(&mut self, point: P) -> bool {
        let hash = hash(&point);
        match &self.lookup {
            Lookup::Hashed(table) if self.find(table, hash, &point).is_some() => return false,
            Lookup::Hashed(_) => {}
            Lookup::Single if self.points[0] == point => return false,
            Lookup::Single | Lookup::Dense(_) => {
                self.hash_all();
                return self.insert_without_index(point);
            }
            Lookup::Packed(_) => unreachable!("packed points arrive in batches"),
        }
        if let Lookup::Hashed(table) = &mut self.lookup {
            table.insert(hash, self.points.len());
        }
        self.points.push(point);
        true
    }

    #[cold]
    fn hash_all(&mut self) {
        let mut table = HashIndex::new();
        for position in 0..self.points.len() {
            table.insert(hash(&self.points[position]), position);
        }
        self.lookup = Lookup::Hashed(table);
    }
}

/// `array` with room for the index `new`, which gets this `position`. The index `root` has position 0.
fn widened(mut array: Vec<u32>, root: usize, new: usize, position: usize) -> Vec<u32> {
    let len = (new.max(root) + 1).next_power_of_two().max(LEAST_ARRAY);
    if array.is_empty() {
        // Zeroed pages cost nothing until they are touched.
        array = vec![0; len];
    }
    array.resize(len.max(array.len()), 0);
    array[root] = 1;
    array[new] = position as u32 + 1;
    array
}

impl<P: Point> Deref for Points<P> {
    type Target = [P];

    #[inline]
    fn deref(&self) -> &[P] {
        match &self.lookup {
            Lookup::Packed(compact) => compact.unpacked(),
            _ => &self.points,
        }
    }
}

impl<'a, P: Point> IntoIterator for &'a Points<P> {
    type Item = &'a P;
    type IntoIter = std::slice::Iter<'a, P>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
