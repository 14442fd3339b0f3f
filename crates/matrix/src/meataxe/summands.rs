//! Direct sums of indecomposable modules, by Fitting's lemma.
//!
//! An endomorphism whose characteristic polynomial has two different irreducible factors splits the module. One whose
//! only factor has the degree dim E/J, for the endomorphism ring E with radical J, generates E/J as a field: then E
//! is local, which proves the module indecomposable. A random endomorphism is likely to be of one of the two kinds.

use schreier_core::internal::within;
use schreier_core::{Random, Result};
use schreier_support::sort_by_key;

use super::algebra::{combination, combine};
use super::holt_rees::fitting_decomposition;
use crate::{Matrix, Module, Polynomial, Subspace, Vector};

/// An indecomposable direct summand.
pub(super) struct Summand {
    /// The basis, in the whole module, in which `module` is written.
    pub(super) basis: Matrix,
    pub(super) module: Module,
    /// A basis of the endomorphism ring E.
    pub(super) endomorphisms: Vec<Matrix>,
    /// The dimension of the field E/J.
    pub(super) degree: usize,
}

impl Module {
    /// Indecomposable submodules whose direct sum is the whole module, by ascending dimension.
    pub fn indecomposable_summands(&self) -> Result<Vec<Subspace>> {
        within(self.control(), || Ok(self.summands()?.into_iter().map(|summand| summand.basis.into()).collect()))
    }

    pub(super) fn summands(&self) -> Result<Vec<Summand>> {
        let (mut summands, mut rng) = (Vec::new(), self.control().rng());
        let whole = (self.dimension() > 0).then(|| (self.clone(), Matrix::identity(self.field(), self.dimension())));
        let mut pending = Vec::from_iter(whole);
        while let Some((module, basis)) = pending.pop() {
            let endomorphisms = module.endomorphisms()?;
            match module.split_directly(&endomorphisms, &mut rng)? {
                Splitting::Parts(parts) => {
                    pending.extend(parts.iter().map(|part| (module.on_subspace(part), part.basis() * &basis)))
                }
                Splitting::Local { degree } => summands.push(Summand { basis, module, endomorphisms, degree }),
            }
        }
        sort_by_key(&mut summands, |summand| summand.module.dimension());
        Ok(summands)
    }

    fn split_directly(&self, endomorphisms: &[Matrix], rng: &mut Random) -> Result<Splitting> {
        let n = self.dimension();
        let mut residue_dimension = (endomorphisms.len() == 1).then_some(1);
        for round in 0.. {
            let (e, f, multiplicity) = self.random_endomorphism(endomorphisms, rng)?;
            if f.degree() * multiplicity < n {
                return Ok(Splitting::Parts(fitting_decomposition(&e, &f, multiplicity).into()));
            }
            if round == 3 && residue_dimension.is_none() {
                residue_dimension = Some(endomorphisms.len() - self.algebra_radical(endomorphisms)?.len());
            }
            if residue_dimension == Some(f.degree()) {
                return Ok(Splitting::Local { degree: f.degree() });
            }
        }
        unreachable!("the rounds have no end")
    }

    /// A random endomorphism of a module that is not zero, with the least irreducible factor of its characteristic
    /// polynomial and that factor's multiplicity.
    pub(super) fn random_endomorphism(
        &self,
        basis: &[Matrix],
        rng: &mut Random,
    ) -> Result<(Matrix, Polynomial, usize)> {
        let e = combination(self.field(), self.dimension(), self.dimension(), basis, rng);
        let least = e.characteristic_polynomial()?.factors(usize::MAX, self.control()).next();
        let (f, multiplicity) = least.expect("a polynomial of positive degree has a factor")?;
        Ok((e, f, multiplicity))
    }

    /// A basis of the Jacobson radical J of the algebra with the basis `algebra`: the elements that vanish on every
    /// composition factor of the space under that algebra.
    ///
    /// Along a composition series J is strictly triangular, and is filtered by the distance of an element's nearest
    /// entry from the diagonal. The basis runs through that filtration.
    pub(super) fn algebra_radical(&self, algebra: &[Matrix]) -> Result<Vec<Matrix>> {
        let (field, n) = (self.field(), self.dimension());
        let space = self.with_generators(n, algebra.to_vec());
        let series = space.composition_series()?;
        let blocks = series.factors().iter().enumerate();
        let block: Vec<usize> = blocks.flat_map(|(b, factor)| std::iter::repeat_n(b, factor.dimension())).collect();
        let mut places: Vec<_> = itertools::iproduct!(0..n, 0..n).filter(|&(i, j)| block[i] >= block[j]).collect();
        sort_by_key(&mut places, |&(i, j)| block[i] - block[j]);
        let diagonal = places.partition_point(|&(i, j)| block[i] == block[j]);
        let triangular = space.in_basis(series.basis())?;
        let rows = triangular.generators().iter().enumerate().map(|(k, g)| {
            let entries = Vector::from_fn(field, places.len(), |place| g.get(places[place].0, places[place].1));
            entries.concat(&Vector::unit(field, algebra.len(), k))
        });
        let echelon = Subspace::from(Matrix::from_vectors(field, places.len() + algebra.len(), rows));
        let nilpotent = echelon.basis().row_vectors().filter(|row| row.leading() >= Some(diagonal));
        Ok(nilpotent.map(|row| combine(algebra, row.entries().skip(places.len()))).collect())
    }

    /// An isomorphism built summand by summand. By the Krull–Schmidt theorem there is none if they do not match.
    pub(super) fn match_summands(&self, target: &Self) -> Result<Option<Matrix>> {
        let mut unmatched = target.summands()?;
        let [mut from, mut to] = [(); 2].map(|()| Matrix::zero(self.field(), 0, self.dimension()));
        for summand in self.summands()? {
            let Some((i, map)) = summand.find_among(unmatched.iter())? else { return Ok(None) };
            summand.basis.row_vectors().for_each(|row| from.push_row(&row));
            (map * unmatched.remove(i).basis).row_vectors().for_each(|row| to.push_row(&row));
        }
        Ok(Some(from.inverse()? * to))
    }
}

enum Splitting {
    Parts(Box<[Subspace; 2]>),
    Local { degree: usize },
}

impl Summand {
    /// The place of the first of `others` that is isomorphic to this summand, with an isomorphism to it.
    pub(super) fn find_among<'a>(&self, others: impl Iterator<Item = &'a Self>) -> Result<Option<(usize, Matrix)>> {
        for (i, other) in others.enumerate() {
            if let Some(map) = self.module.indecomposable_isomorphism(&other.module)? {
                return Ok(Some((i, map)));
            }
        }
        Ok(None)
    }
}
