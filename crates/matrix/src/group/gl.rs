//! The arithmetic of GL(d, q).

use std::fmt;

use schreier_core::internal::{power_by_squaring, within};
use schreier_core::{BigInt, BlackBox, Control, Error, Group, Result};

use crate::{Field, Matrix, Vector};

/// The arithmetic of the general linear group GL(d, q), whose elements are [`Matrix`] values.
///
/// ```
/// use schreier::BlackBox;
/// use schreier::matrix::{Field, Gl, Matrix};
/// let field = Field::new(3)?;
/// let shear = Matrix::from_rows(field, &[[1, 1], [0, 1]])?;
/// assert!(Gl::new(2, field).power(&shear, 3).is_identity());
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gl {
    dimension: usize,
    field: Field,
    space_size: u64,
}

impl Gl {
    /// GL(`dimension`, `field`).
    pub fn new(dimension: usize, field: Field) -> Self {
        let space_size = u64::from(field.order()).saturating_pow(u32::try_from(dimension).unwrap_or(u32::MAX));
        Self { dimension, field, space_size }
    }

    /// The arithmetic over the smallest field that holds the entries of `matrices`, which are rewritten over it.
    /// Whether they are invertible is left to [`admit`](schreier_core::Faithful::admit).
    ///
    /// # Errors
    /// If there is no matrix, one is not square, or they differ in dimension or characteristic.
    #[doc(hidden)]
    pub fn containing(matrices: &mut [Matrix]) -> Result<Self> {
        let first =
            matrices.first().ok_or_else(|| Error::input("a matrix group needs a generator to fix its dimension"))?;
        let field = matrices.iter().try_fold(first.field().prime_field(), |field, g| field.join(g.smallest_field()))?;
        let gl = Self::new(first.rows(), field);
        matrices.iter_mut().try_for_each(|g| gl.fit(g))?;
        Ok(gl)
    }

    /// The dimension d.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The field GF(q).
    #[inline]
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of vectors, or `u64::MAX` if it is larger.
    #[inline]
    pub(crate) fn space_size(&self) -> u64 {
        self.space_size
    }

    /// Checks the shape of `matrix`, and rewrites it over this field.
    pub(crate) fn fit(&self, matrix: &mut Matrix) -> Result<()> {
        if matrix.dimension()? != self.dimension {
            return Err(Error::input(format!("a matrix of dimension {} does not belong to {self}", matrix.rows())));
        }
        if matrix.field() != self.field {
            *matrix = matrix.over(self.field)?;
        }
        Ok(())
    }

    /// Checks the length of `vector`, and returns it over this field.
    pub(crate) fn fit_vector(&self, vector: &Vector) -> Result<Vector> {
        self.check_length(vector.len())?;
        vector.over(self.field)
    }

    pub(crate) fn check_length(&self, len: usize) -> Result<()> {
        if len == self.dimension {
            return Ok(());
        }
        Err(Error::input(format!("a vector of length {len} does not match the dimension of {self}")))
    }
}

impl BlackBox for Gl {
    type Element = Matrix;

    fn identity(&self) -> Matrix {
        Matrix::identity(self.field, self.dimension)
    }

    #[inline]
    fn multiply_into(&self, a: &Matrix, b: &Matrix, product: &mut Matrix) {
        a.multiply_into(b, product);
    }

    #[inline]
    fn multiply(&self, a: &Matrix, b: &Matrix) -> Matrix {
        a * b
    }

    fn inverse(&self, a: &Matrix) -> Matrix {
        a.inverse().expect("the elements of a group are invertible")
    }

    #[inline]
    fn is_identity(&self, a: &Matrix) -> bool {
        a.is_identity()
    }

    fn equal(&self, a: &Matrix, b: &Matrix) -> bool {
        a == b
    }

    fn interruptibly(&self, control: &Control, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        within(control, work)
    }

    fn power_within(&self, a: &Matrix, exponent: &BigInt, control: &Control) -> Result<Matrix> {
        within(control, || power_by_squaring(self, a, exponent, control))
    }

    fn heap_bytes(&self, a: &Matrix) -> usize {
        a.heap_bytes()
    }

    fn differs_from(&self, other: &Self) -> bool {
        (self.dimension(), self.field()) != (other.dimension(), other.field())
    }

    fn admit(&self, elements: &mut [Matrix]) -> Result<()> {
        for (i, g) in elements.iter_mut().enumerate() {
            self.fit(g)?;
            if !g.is_invertible() {
                return Err(Error::input(format!("matrix {} is singular, so it is not invertible", i + 1)));
            }
        }
        Ok(())
    }
}

impl Group for Gl {}

impl fmt::Display for Gl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GL({},{})", self.dimension, self.field.order())
    }
}
