//! Composition series, by splitting until the MeatAxe proves every piece irreducible.

use schreier_core::Result;
use schreier_core::internal::within;
use schreier_support::sort_by_key;

use crate::{Matrix, Module, Subspace};

/// A composition series 0 = M₀ < M₁ < … < Mₖ of a module, with a basis that runs through it.
#[derive(Clone, Debug)]
pub struct CompositionSeries {
    basis: Matrix,
    factors: Vec<Module>,
}

impl CompositionSeries {
    /// A basis whose first rows span M₁, then M₂, and so on. In it the generators are block lower triangular.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The factors M₁/M₀, M₂/M₁, …: the diagonal blocks of the generators in the [`basis`](Self::basis).
    pub fn factors(&self) -> &[Module] {
        &self.factors
    }

    /// The submodules M₀, M₁, …, Mₖ.
    pub fn submodules(&self) -> Vec<Subspace> {
        let ends = self.factors.iter().scan(0, |end, factor| {
            *end += factor.dimension();
            Some(*end)
        });
        std::iter::once(0).chain(ends).map(|end| self.basis.submatrix(0..end, 0..self.basis.columns()).into()).collect()
    }
}

impl Module {
    /// A composition series.
    pub fn composition_series(&self) -> Result<CompositionSeries> {
        within(self.control(), || {
            let (field, n) = (self.field(), self.dimension());
            let mut series = CompositionSeries { basis: Matrix::zero(field, 0, n), factors: Vec::new() };
            self.chop(Matrix::identity(field, n), |factor, basis| {
                basis.row_vectors().for_each(|row| series.basis.push_row(&row));
                series.factors.push(factor);
            })?;
            Ok(series)
        })
    }

    /// The factors of a composition series, from the bottom up.
    pub fn composition_factors(&self) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        self.chop(Matrix::zero(self.field(), self.dimension(), 0), |factor, _| factors.push(factor))?;
        Ok(factors)
    }

    /// The dimensions of the composition factors, ascending.
    pub fn composition_dimensions(&self) -> Result<Vec<usize>> {
        within(self.control(), || {
            let mut dimensions: Vec<_> = self.composition_factors()?.iter().map(Self::dimension).collect();
            dimensions.sort_unstable();
            Ok(dimensions)
        })
    }

    /// One composition factor of each isomorphism type with its multiplicity, by ascending dimension.
    pub fn constituents(&self) -> Result<Vec<(Self, usize)>> {
        within(self.control(), || {
            let mut types: Vec<(Self, usize)> = Vec::new();
            'factors: for factor in self.composition_factors()? {
                for (known, multiplicity) in &mut types {
                    if known.indecomposable_isomorphism(&factor)?.is_some() {
                        *multiplicity += 1;
                        continue 'factors;
                    }
                }
                types.push((factor, 1));
            }
            sort_by_key(&mut types, |(factor, _)| factor.dimension());
            Ok(types)
        })
    }

    /// Passes each factor to `found`, from the bottom up, with its basis. `rows` stands for this module's basis.
    fn chop(&self, rows: Matrix, mut found: impl FnMut(Self, Matrix)) -> Result<()> {
        let mut rng = self.control().rng();
        let mut pending = Vec::from_iter((self.dimension() > 0).then(|| (self.clone(), rows)));
        while let Some((piece, rows)) = pending.pop() {
            match piece.split(&mut rng)? {
                None => found(piece, rows),
                Some(submodule) => {
                    pending.push((piece.on_quotient(&submodule), rows.select_rows(&submodule.free_columns())));
                    pending.push((piece.on_subspace(&submodule), submodule.basis() * &rows));
                }
            }
        }
        Ok(())
    }
}
