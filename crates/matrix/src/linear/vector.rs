//! Packed row vectors.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Neg, Range, Sub};

use schreier_core::{Error, Random, Result};
use smallvec::SmallVec;

use crate::Field;
use crate::kernel::{self};

/// A row vector over a finite field. Up to 128 entries over GF(2), or 16 over GF(256) and below, need no allocation.
///
/// As with slices, an index out of range panics, and so does arithmetic on mismatched lengths or fields.
///
/// ```
/// use schreier::matrix::{Field, Matrix, Vector};
/// let field = Field::new(3)?;
/// let image = &Vector::from_entries(field, &[1, 2])? * &Matrix::from_rows(field, &[[1, 1], [0, 1]])?;
/// assert_eq!(image.to_string(), "[1,0]*Z(3)^0");
/// # Ok::<(), schreier::Error>(())
/// ```
pub struct Vector {
    field: Field,
    len: usize,
    words: SmallVec<[u64; 2]>,
}

impl Vector {
    /// The zero vector.
    #[inline]
    pub fn zero(field: Field, len: usize) -> Self {
        let stride = field.layout().stride(len);
        let words = if stride <= 2 { SmallVec::from_buf_and_len([0; 2], stride) } else { vec![0; stride].into() };
        Self { field, len, words }
    }

    /// The standard basis vector with a one at `index`.
    ///
    /// # Panics
    /// If `index` is not below `len`.
    pub fn unit(field: Field, len: usize, index: usize) -> Self {
        let mut unit = Self::zero(field, len);
        unit.set(index, 1);
        unit
    }

    /// The vector with these entries, numbered as [`Field`] describes.
    ///
    /// # Errors
    /// If an entry is not below the field's order.
    pub fn from_entries(field: Field, entries: &[u32]) -> Result<Self> {
        field.check(entries.iter().copied().max().unwrap_or(0))?;
        let mut vector = Self::zero(field, entries.len());
        field.layout().fill(&mut vector.words, entries);
        Ok(vector)
    }

    /// The vector of these integers, each reduced modulo the characteristic. Its entries lie in the prime field.
    ///
    /// ```
    /// use schreier::matrix::{Field, Vector};
    /// let field = Field::new(5)?;
    /// assert_eq!(Vector::from_integers(field, &[-1, 0, 12]), Vector::from_entries(field, &[4, 0, 2])?);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn from_integers<T: Copy + Into<i64>>(field: Field, integers: &[T]) -> Self {
        Self::from_fn(field, integers.len(), |i| field.residue(integers[i].into()))
    }

    /// The vector whose entries `entry` gives.
    ///
    /// # Panics
    /// If an entry is not below the field's order.
    pub fn from_fn(field: Field, len: usize, mut entry: impl FnMut(usize) -> u32) -> Self {
        let mut vector = Self::zero(field, len);
        (0..len).for_each(|i| vector.set(i, entry(i)));
        vector
    }

    /// A uniformly random vector.
    pub fn random(field: Field, len: usize, rng: &mut Random) -> Self {
        Self::from_fn(field, len, |_| field.random(rng))
    }

    #[inline]
    pub(crate) fn from_words(field: Field, len: usize, words: &[u64]) -> Self {
        let words = match *words {
            [a] => SmallVec::from_buf_and_len([a, 0], 1),
            [a, b] => SmallVec::from_buf([a, b]),
            _ => SmallVec::from_slice(words),
        };
        Self { field, len, words }
    }

    /// The field of the entries.
    #[inline]
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether every entry is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The entry at `index`.
    ///
    /// # Panics
    /// If `index` is out of range.
    #[inline]
    pub fn get(&self, index: usize) -> u32 {
        assert!(index < self.len, "index {index} is outside a vector of length {}", self.len);
        self.field.layout().get(&self.words, index)
    }

    /// Overwrites the entry at `index`.
    ///
    /// # Panics
    /// If `index` is out of range, or `value` is not below the field's order.
    #[inline]
    pub fn set(&mut self, index: usize, value: u32) {
        assert!(index < self.len, "index {index} is outside a vector of length {}", self.len);
        assert!(value < self.field.order(), "{value} is not an element of {}", self.field);
        self.field.layout().set(&mut self.words, index, value);
    }

    /// The entries in order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator + Clone {
        let (layout, words) = (self.field.layout(), self.words());
        (0..self.len).map(move |i| layout.get(words, i))
    }

    /// The place of the first entry that is not zero.
    #[inline]
    pub fn leading(&self) -> Option<usize> {
        self.field.layout().leading(&self.words)
    }

    /// Adds `factor` times `other`.
    ///
    /// # Panics
    /// If the lengths or fields differ, or `factor` is not below the field's order.
    #[inline]
    pub fn add_scaled(&mut self, other: &Self, factor: u32) {
        self.assert_shape(other.field, other.len);
        self.field.assert_element(factor);
        kernel::add_scaled(self.field, &mut self.words, &other.words, factor);
    }

    /// Multiplies every entry by `factor`.
    ///
    /// # Panics
    /// If `factor` is not below the field's order.
    #[inline]
    pub fn scale(&mut self, factor: u32) {
        self.field.assert_element(factor);
        kernel::scale(self.field, &mut self.words, factor);
    }

    /// Scales so that the first entry other than zero is one: the normal form of the line through this vector.
    #[inline]
    pub fn normalize(&mut self) {
        kernel::normalize(self.field, &mut self.words);
    }

    /// The sum of the products of corresponding entries.
    ///
    /// # Panics
    /// If the lengths or fields differ.
    pub fn dot(&self, other: &Self) -> u32 {
        self.assert_shape(other.field, other.len);
        let field = self.field;
        if field.order() == 2 {
            return self.words.iter().zip(&other.words).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2;
        }
        self.entries().zip(other.entries()).fold(0, |sum, (a, b)| field.add(sum, field.mul(a, b)))
    }

    /// The entries in `range`.
    ///
    /// # Panics
    /// If it reaches past the end.
    pub fn slice(&self, range: Range<usize>) -> Self {
        assert!(range.end <= self.len, "{range:?} is outside a vector of length {}", self.len);
        let mut part = Self::zero(self.field, range.len());
        self.field.layout().copy(&mut part.words, 0, &self.words, range.start, range.len());
        part
    }

    /// These entries, followed by those of `other`.
    ///
    /// # Panics
    /// If the fields differ.
    pub fn concat(&self, other: &Self) -> Self {
        other.assert_shape(self.field, other.len);
        let mut whole = Self::zero(self.field, self.len + other.len);
        whole.words[..self.words.len()].copy_from_slice(&self.words);
        self.field.layout().copy(&mut whole.words, self.len, &other.words, 0, other.len);
        whole
    }

    /// The same vector over a larger or smaller field.
    ///
    /// # Errors
    /// If an entry lies outside `field`.
    pub fn over(&self, field: Field) -> Result<Self> {
        if field == self.field {
            return Ok(self.clone());
        }
        let entries: Option<Vec<u32>> = self.entries().map(|a| self.field.convert(a, field)).collect();
        let outside = || Error::input(format!("an entry from the field {} does not lie in {field}", self.field));
        Self::from_entries(field, &entries.ok_or_else(outside)?)
    }

    /// The smallest field that holds the entries.
    pub fn smallest_field(&self) -> Field {
        self.field.smallest_subfield(self.entries())
    }

    /// The bytes owned on the heap.
    #[doc(hidden)]
    pub fn heap_bytes(&self) -> usize {
        if self.words.spilled() { 8 * self.words.capacity() } else { 0 }
    }

    /// Takes on a shape, with entries that are about to be overwritten.
    #[inline]
    pub(crate) fn reshape(&mut self, field: Field, len: usize) {
        if (self.field, self.len) != (field, len) {
            *self = Self::zero(field, len);
        }
    }

    #[inline]
    #[track_caller]
    pub(crate) fn assert_shape(&self, field: Field, len: usize) {
        #[cold]
        #[track_caller]
        fn mismatch(vector: &Vector, field: Field, len: usize) -> ! {
            panic!("expected a vector of length {len} over {field}, not {} over {}", vector.len, vector.field)
        }
        if (self.field, self.len) != (field, len) {
            mismatch(self, field, len);
        }
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }
}

impl Clone for Vector {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_words(self.field, self.len, &self.words)
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.reshape(source.field, source.len);
        self.words.copy_from_slice(&source.words);
    }
}

impl PartialEq for Vector {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.field, self.len) == (other.field, other.len) && self.words.iter().zip(&other.words).all(|(a, b)| a == b)
    }
}

impl Eq for Vector {}

impl Hash for Vector {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.iter().for_each(|&word| state.write_u64(word));
    }
}

/// By field, then lexicographically by the numbers of the entries.
impl Ord for Vector {
    fn cmp(&self, other: &Self) -> Ordering {
        self.field.order().cmp(&other.field.order()).then_with(|| self.entries().cmp(other.entries()))
    }
}

impl PartialOrd for Vector {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Vector {
    type Output = Vector;

    fn add(self, other: Self) -> Vector {
        let mut sum = self.clone();
        sum.add_scaled(other, 1);
        sum
    }
}

impl Sub for &Vector {
    type Output = Vector;

    fn sub(self, other: Self) -> Vector {
        let mut difference = self.clone();
        difference.add_scaled(other, self.field.neg(1));
        difference
    }
}

impl Neg for &Vector {
    type Output = Vector;

    fn neg(self) -> Vector {
        let mut negative = self.clone();
        negative.scale(self.field.neg(1));
        negative
    }
}
