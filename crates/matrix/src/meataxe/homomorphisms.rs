//! Homomorphism spaces by spinning, after Parker's standard basis method and Leedham-Green's extension of it.
//!
//! The source is spun up from seeds while a basis of all homomorphisms on the part spun so far is carried along. A
//! seed multiplies the possibilities; each linear dependence met while spinning cuts them down. A seed in the null
//! space of an algebra element must map into that element's null space in the target, which keeps them few: for
//! irreducible modules the cost is O(n³).

use schreier_core::Result;
use schreier_core::internal::within;

use super::algebra::{RandomElements, combination, combine};
use crate::{Echelon, Matrix, Module, Vector};

/// For targets up to this dimension, trying every image of a seed is cheaper than narrowing them down.
const SMALL_TARGET: usize = 12;
/// The algebra elements that are searched for seeds.
const SEARCHES: usize = 12;

impl Module {
    /// A basis of the homomorphisms to `target`: the matrices X with gX = Xg′ for all corresponding generators.
    ///
    /// # Errors
    /// If the modules differ in field or in the number of generators.
    pub fn homomorphisms(&self, target: &Self) -> Result<Vec<Matrix>> {
        within(self.control(), || {
            self.check_same_algebra(target)?;
            let (field, n) = (self.field(), self.dimension());
            let mut partial = PartialMaps { source: self, target, domain: Echelon::new(field, n), maps: Vec::new() };
            if target.dimension() > SMALL_TARGET {
                partial.extend_from_null_spaces()?;
            }
            let anywhere = Matrix::identity(field, target.dimension());
            while let Some(&free) = partial.domain.free_columns().first() {
                partial.extend(Vector::unit(field, n, free), &anywhere)?;
            }
            if partial.maps.is_empty() {
                return Ok(Vec::new());
            }
            let to_domain_basis = partial.domain.basis().inverse()?;
            Ok(partial.maps.iter().map(|map| &to_domain_basis * map).collect())
        })
    }

    /// A basis of the matrices that commute with every generator.
    pub fn endomorphisms(&self) -> Result<Vec<Matrix>> {
        within(self.control(), || self.homomorphisms(self))
    }

    /// An invertible X with X⁻¹gX = g′ for all corresponding generators, or `None` if there is none.
    ///
    /// ```
    /// use schreier::matrix::{Field, Matrix, Module};
    /// let field = Field::new(3)?;
    /// let swap = Module::new(field, 2, [Matrix::from_rows(field, &[[0, 1], [1, 0]])?])?;
    /// let signs = Module::new(field, 2, [Matrix::from_rows(field, &[[1, 0], [0, 2]])?])?;
    /// let x = swap.isomorphism(&signs)?.expect("the eigenvalues agree");
    /// assert_eq!(&swap.generators()[0] * &x, &x * &signs.generators()[0]);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the modules differ in field or in the number of generators.
    pub fn isomorphism(&self, target: &Self) -> Result<Option<Matrix>> {
        within(self.control(), || {
            self.check_same_algebra(target)?;
            if !self.resembles(target) {
                return Ok(None);
            }
            let (maps, n, mut rng) = (self.homomorphisms(target)?, self.dimension(), self.control().rng());
            let random = std::iter::repeat_with(|| combination(self.field(), n, n, &maps, &mut rng)).take(8);
            match maps.first().cloned().into_iter().chain(random).find(Matrix::is_invertible) {
                None if maps.len() > 1 => self.match_summands(target),
                settled => Ok(settled),
            }
        })
    }

    /// As [`isomorphism`](Self::isomorphism), for an indecomposable module. Its endomorphism ring is local, so the
    /// homomorphisms that are not invertible form a subspace, which cannot hold a whole basis unless it is everything.
    pub(super) fn indecomposable_isomorphism(&self, target: &Self) -> Result<Option<Matrix>> {
        Ok(if self.resembles(target) {
            self.homomorphisms(target)?.into_iter().find(Matrix::is_invertible)
        } else {
            None
        })
    }

    fn resembles(&self, other: &Self) -> bool {
        self.dimension() == other.dimension()
            && self.generators().iter().zip(other.generators()).all(|(a, b)| a.trace() == b.trace())
    }
}

/// A basis of the homomorphisms from the submodule `domain` of `source`, each as the images of the domain's rows.
struct PartialMaps<'a> {
    source: &'a Module,
    target: &'a Module,
    domain: Echelon,
    maps: Vec<Matrix>,
}

impl PartialMaps<'_> {
    /// Uses seeds from the null spaces of random algebra elements, the smaller ones first.
    fn extend_from_null_spaces(&mut self) -> Result<()> {
        let control = self.source.control();
        let [mut here, mut there] = [self.source, self.target].map(|module| RandomElements::new(module, control.rng()));
        for search in 0..SEARCHES {
            if self.domain.is_full() {
                break;
            }
            let (a, b) = (here.next(), there.next());
            for factor in a.characteristic_polynomial()?.factors(2 + search, control).take(3) {
                let (f, multiplicity) = factor?;
                if self.domain.is_full() || multiplicity > 1 << search {
                    continue;
                }
                let images = f.evaluate_at(&b).null_space();
                for seed in f.evaluate_at(&a).null_space().row_vectors() {
                    if !self.domain.contains(&seed) {
                        self.extend(seed, &images)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Spins `seed`, which is outside the domain and can only map into the row space of `images`.
    fn extend(&mut self, seed: Vector, images: &Matrix) -> Result<()> {
        let (field, m, control) = (self.source.field(), self.target.dimension(), self.source.control());
        let map_bytes = size_of::<Matrix>() + 8 * self.source.dimension() * images.stride();
        control.check_memory("a homomorphism space", (self.maps.len() + images.rows()).saturating_mul(map_bytes))?;
        let mut values = Matrix::zero(field, self.maps.len(), m);
        let mut done = self.domain.rank();
        for image in images.row_vectors() {
            self.maps.push(Matrix::zero(field, done, m));
            values.push_row(&image);
        }
        self.impose(seed, values);
        // This spins the domain, but each image also defines or tests the maps, even once the span is full.
        while done < self.domain.rank() && !(self.maps.is_empty() && self.domain.is_full()) {
            control.check()?;
            for (g, h) in self.source.generators().iter().zip(self.target.generators()) {
                let values = Matrix::from_vectors(field, m, self.maps.iter().map(|map| map.row(done))) * h;
                self.impose(&self.domain.basis().row(done) * g, values);
            }
            done += 1;
        }
        Ok(())
    }

    /// Requires each map to send `vector` to its row of `values`: a definition if the vector is new, else a test.
    fn impose(&mut self, mut vector: Vector, mut values: Matrix) {
        let field = vector.field();
        let coefficients = self.domain.decompose(&mut vector);
        let known = Matrix::from_vectors(field, values.columns(), self.maps.iter().map(|map| &coefficients * map));
        values.add_scaled(&known, field.neg(1));
        if let Some(pivot) = self.domain.push_reduced(vector.words_mut()) {
            values.scale(field.invert(pivot));
            self.maps.iter_mut().enumerate().for_each(|(i, map)| map.push_words(values.row_words(i)));
        } else if !values.is_zero() {
            self.maps = values.null_space().row_vectors().map(|row| combine(&self.maps, row.entries())).collect();
        }
    }
}
