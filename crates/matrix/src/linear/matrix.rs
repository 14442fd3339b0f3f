//! Packed matrices: construction, entries and shape.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use schreier_core::{Error, Random, Result};
use smallvec::SmallVec;

use crate::{Field, Vector};

/// The words that a matrix holds without allocating.
const INLINE: usize = 24;

/// A matrix of any shape over a finite field, acting on row vectors from the right.
///
/// Square matrices up to dimension 24 over GF(2), or 12 over GF(256) and below, need no allocation. As with slices,
/// an index out of range panics, and so does arithmetic on mismatched shapes or fields; groups and modules check the
/// matrices that they are given, and return errors.
///
/// ```
/// use schreier::matrix::{Field, Matrix};
/// let a = Matrix::from_rows(Field::new(5)?, &[[1, 2], [3, 4]])?;
/// assert_eq!(a.determinant()?, 3);
/// assert!((&a * &a.inverse()?).is_identity());
/// assert_eq!(a.transpose().to_string(), "[[1,3],[2,4]]*Z(5)^0");
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    rows: usize,
    columns: usize,
    words: SmallVec<[u64; INLINE]>,
}

impl Matrix {
    /// The zero matrix. Either dimension may be 0.
    #[inline]
    pub fn zero(field: Field, rows: usize, columns: usize) -> Self {
        let len = rows.strict_mul(field.layout().stride(columns));
        let words = if len <= INLINE { SmallVec::from_buf_and_len([0; INLINE], len) } else { vec![0; len].into() };
        Self { field, rows, columns, words }
    }

    /// The identity matrix.
    pub fn identity(field: Field, dimension: usize) -> Self {
        Self::scalar(field, dimension, 1)
    }

    /// `value` times the identity matrix.
    ///
    /// # Panics
    /// If `value` is not below the field's order.
    pub fn scalar(field: Field, dimension: usize, value: u32) -> Self {
        let mut scalar = Self::zero(field, dimension, dimension);
        (0..dimension).for_each(|i| scalar.set(i, i, value));
        scalar
    }

    /// The matrix with these rows, whose entries are numbered as [`Field`] describes.
    ///
    /// # Errors
    /// If the rows differ in length, or an entry is not below the field's order.
    pub fn from_rows(field: Field, rows: &[impl AsRef<[u32]>]) -> Result<Self> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some((i, row)) = rows.iter().enumerate().find(|(_, row)| row.as_ref().len() != columns) {
            let len = row.as_ref().len();
            return Err(Error::input(format!("row {} has length {len}, but row 1 has length {columns}", i + 1)));
        }
        Self::pack_rows(field, columns, rows.iter().map(AsRef::as_ref))
    }

    /// The matrix with these rows of integers, each reduced modulo the characteristic.
    ///
    /// The entries lie in the prime field: over GF(4) the integer 2 is zero, where [`from_rows`](Self::from_rows)
    /// reads it as `Z(4)`.
    ///
    /// ```
    /// use schreier::matrix::{Field, Matrix};
    /// let field = Field::new(5)?;
    /// assert_eq!(Matrix::from_integers(field, &[[0, -1], [1, 12]])?, Matrix::from_rows(field, &[[0, 4], [1, 2]])?);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_integers<T: Copy + Into<i64>>(field: Field, rows: &[impl AsRef<[T]>]) -> Result<Self> {
        let residues = |row: &[T]| row.iter().map(|&n| field.residue(n.into())).collect();
        let rows: Vec<Vec<u32>> = rows.iter().map(|row| residues(row.as_ref())).collect();
        Self::from_rows(field, &rows)
    }

    /// The matrix with these entries, row after row, given as `u8`, `u16` or `u32`.
    ///
    /// # Errors
    /// If their number does not fit the shape, or one is not below the field's order.
    pub fn from_entries<T: Copy + Ord + Into<u32>>(
        field: Field,
        rows: usize,
        columns: usize,
        entries: &[T],
    ) -> Result<Self> {
        if rows.checked_mul(columns) != Some(entries.len()) {
            return Err(Error::input(format!("{} entries do not fill a {rows} by {columns} matrix", entries.len())));
        }
        Self::pack_rows(field, columns, (0..rows).map(|i| &entries[i * columns..][..columns]))
    }

    fn pack_rows<'a, T: Copy + Ord + Into<u32> + 'a>(
        field: Field,
        columns: usize,
        rows: impl ExactSizeIterator<Item = &'a [T]>,
    ) -> Result<Self> {
        let mut matrix = Self::zero(field, rows.len(), columns);
        for (i, row) in rows.enumerate() {
            field.check(row.iter().copied().reduce(Ord::max).map_or(0, Into::into))?;
            field.layout().fill(matrix.row_words_mut(i), row);
        }
        Ok(matrix)
    }

    /// The matrix whose entries `entry` gives by row and column.
    ///
    /// # Panics
    /// If an entry is not below the field's order.
    pub fn from_fn(field: Field, rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> u32) -> Self {
        let (mut matrix, mut row) = (Self::zero(field, rows, columns), SmallVec::<[u32; 32]>::from_elem(0, columns));
        for i in 0..rows {
            row.iter_mut().enumerate().for_each(|(j, value)| *value = entry(i, j));
            assert!(row.iter().all(|&value| value < field.order()), "an entry is not an element of {field}");
            field.layout().fill(matrix.row_words_mut(i), &row);
        }
        matrix
    }

    /// The matrix with these rows, each of which has `columns` entries in `field`.
    ///
    /// # Panics
    /// If a row has another length or field.
    pub fn from_vectors<V: std::borrow::Borrow<Vector>>(
        field: Field,
        columns: usize,
        rows: impl IntoIterator<Item = V>,
    ) -> Self {
        let mut matrix = Self::zero(field, 0, columns);
        rows.into_iter().for_each(|row| matrix.push_row(row.borrow()));
        matrix
    }

    /// A uniformly random matrix.
    pub fn random(field: Field, rows: usize, columns: usize, rng: &mut Random) -> Self {
        Self::from_fn(field, rows, columns, |_, _| field.random(rng))
    }

    /// A uniformly random invertible matrix.
    pub fn random_invertible(field: Field, dimension: usize, rng: &mut Random) -> Self {
        loop {
            let matrix = Self::random(field, dimension, dimension, rng);
            if matrix.rank() == dimension {
                return matrix;
            }
        }
    }

    /// The field of the entries.
    #[inline]
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entry in row `i` and column `j`.
    ///
    /// # Panics
    /// If the place is outside the matrix.
    #[inline]
    pub fn get(&self, i: usize, j: usize) -> u32 {
        assert!(i < self.rows && j < self.columns, "the place is outside the matrix");
        self.field.layout().get(self.row_words(i), j)
    }

    /// Overwrites the entry in row `i` and column `j`.
    ///
    /// # Panics
    /// If the place is outside the matrix, or `value` is not below the field's order.
    #[inline]
    pub fn set(&mut self, i: usize, j: usize, value: u32) {
        assert!(i < self.rows && j < self.columns, "the place is outside the matrix");
        assert!(value < self.field.order(), "the value is not an element of the field");
        self.field.layout().set(self.row_words_mut(i), j, value);
    }

    /// The entries, row after row.
    pub fn entries(&self) -> impl Iterator<Item = u32> {
        (0..self.rows).flat_map(move |i| (0..self.columns).map(move |j| self.get(i, j)))
    }

    /// A copy of row `i`.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row(&self, i: usize) -> Vector {
        assert!(i < self.rows, "the row is outside the matrix");
        Vector::from_words(self.field, self.columns, self.row_words(i))
    }

    /// Copies of the rows.
    pub fn row_vectors(&self) -> impl ExactSizeIterator<Item = Vector> + DoubleEndedIterator + Clone {
        (0..self.rows).map(|i| self.row(i))
    }

    /// Overwrites row `i`.
    ///
    /// # Panics
    /// If there is no such row, or `row` has another length or field.
    pub fn set_row(&mut self, i: usize, row: &Vector) {
        row.assert_shape(self.field, self.columns);
        self.row_words_mut(i).copy_from_slice(row.words());
    }

    /// Appends a row.
    ///
    /// # Panics
    /// If it has another length or field.
    pub fn push_row(&mut self, row: &Vector) {
        row.assert_shape(self.field, self.columns);
        self.push_words(row.words());
    }

    /// The block in the given rows and columns.
    ///
    /// # Panics
    /// If the block reaches outside the matrix.
    pub fn submatrix(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        assert!(rows.end <= self.rows && columns.end <= self.columns, "the block is outside the matrix");
        let mut block = Self::zero(self.field, rows.len(), columns.len());
        for (i, source) in rows.enumerate() {
            self.field.layout().copy(block.row_words_mut(i), 0, self.row_words(source), columns.start, columns.len());
        }
        block
    }

    /// The listed rows, in that order.
    ///
    /// # Panics
    /// If one is outside the matrix.
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let mut selected = Self::zero(self.field, 0, self.columns);
        assert!(rows.iter().all(|&i| i < self.rows), "a row is outside the matrix");
        rows.iter().for_each(|&i| selected.push_words(self.row_words(i)));
        selected
    }

    /// The listed columns, in that order.
    ///
    /// # Panics
    /// If one is outside the matrix.
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        assert!(columns.iter().all(|&j| j < self.columns), "a column is outside the matrix");
        let mut selected = Self::zero(self.field, self.rows, columns.len());
        let mut to = 0;
        for run in columns.chunk_by(|a, b| a + 1 == *b) {
            for i in 0..self.rows {
                self.field.layout().copy(selected.row_words_mut(i), to, self.row_words(i), run[0], run.len());
            }
            to += run.len();
        }
        selected
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Whether this is an identity matrix.
    #[inline]
    pub fn is_identity(&self) -> bool {
        self.rows == self.columns && self.first_row_unlike(1).is_none()
    }

    /// Whether this is a multiple of an identity matrix.
    pub fn is_scalar(&self) -> bool {
        self.rows == self.columns && (self.rows == 0 || self.first_row_unlike(self.get(0, 0)).is_none())
    }

    /// The first row of a square matrix that differs from that of `scalar` times the identity.
    #[inline]
    pub(crate) fn first_row_unlike(&self, scalar: u32) -> Option<usize> {
        self.words.chunks_exact(self.stride().max(1)).enumerate().position(|(i, row)| {
            let bit = i << self.field.layout() as u32;
            let expected = |w| if w == bit / 64 { u64::from(scalar) << (bit % 64) } else { 0 };
            row.iter().enumerate().any(|(w, &word)| word != expected(w))
        })
    }

    /// The same matrix over a larger or smaller field.
    ///
    /// # Errors
    /// If an entry lies outside `field`.
    pub fn over(&self, field: Field) -> Result<Self> {
        if field == self.field {
            return Ok(self.clone());
        }
        let rows: Result<Vec<Vector>> = self.row_vectors().map(|row| row.over(field)).collect();
        Ok(Self::from_vectors(field, self.columns, rows?))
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

    /// The dimension of a square matrix, or an error.
    pub(crate) fn dimension(&self) -> Result<usize> {
        if self.rows == self.columns {
            return Ok(self.rows);
        }
        Err(Error::input(format!("a matrix with {} rows and {} columns is not square", self.rows, self.columns)))
    }

    /// Takes on a shape, with entries that are about to be overwritten.
    #[inline]
    pub(crate) fn reshape(&mut self, field: Field, rows: usize, columns: usize) {
        if (self.field, self.rows, self.columns) != (field, rows, columns) {
            *self = Self::zero(field, rows, columns);
        }
    }

    pub(crate) fn push_words(&mut self, row: &[u64]) {
        self.words.extend_from_slice(row);
        self.rows += 1;
    }

    pub(crate) fn truncate(&mut self, rows: usize) {
        self.words.truncate(rows * self.stride());
        self.rows = self.rows.min(rows);
    }

    #[inline]
    pub(crate) fn stride(&self) -> usize {
        self.field.layout().stride(self.columns)
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    #[inline]
    pub(crate) fn row_words(&self, i: usize) -> &[u64] {
        let stride = self.stride();
        &self.words[i * stride..][..stride]
    }

    #[inline]
    pub(crate) fn row_words_mut(&mut self, i: usize) -> &mut [u64] {
        let stride = self.stride();
        &mut self.words[i * stride..][..stride]
    }
}

impl Clone for Matrix {
    #[inline]
    fn clone(&self) -> Self {
        Self { words: SmallVec::from_slice(&self.words), ..*self }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.reshape(source.field, source.rows, source.columns);
        self.words.copy_from_slice(&source.words);
    }
}

impl Hash for Matrix {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}
