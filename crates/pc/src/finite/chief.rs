//! The composition series, and the chief series, whose layers the MeatAxe splits.

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::{BlackBox, Result};
use schreier_matrix::{Field, Matrix, Module, Vector};
use schreier_support::integers::factorize;

use super::layered::{Layer, Layered, prime_too_large};
use super::represented::coordinates;
use crate::induced::{Section, Sequence};
use crate::{PcElement, PcGroup, PcSubgroup};

impl PcSubgroup {
    /// A series of normal subgroups of a finite group, from the group down to 1, that no other fits into.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// let mut a4 = PcPresentation::new(3);
    /// a4.power(0, 3, [])?.power(1, 2, [])?.power(2, 2, [])?;
    /// a4.conjugate(1, 0, [(2, 1)])?.conjugate(2, 0, [(1, 1), (2, 1)])?;
    /// let orders: Vec<_> = a4.build()?.whole().chief_series()?.iter().map(|term| term.order().unwrap()).collect();
    /// assert_eq!(orders, [12u32, 4, 1].map(Into::into));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn chief_series(&self) -> Result<Vec<Self>> {
        self.within(|| {
            let layered = self.layered()?;
            let (sequence, generators) =
                (layered.sequence(self), self.few_generators().iter().map(|g| layered.image(g)));
            let generators = generators.collect_vec();
            let mut term = Sequence::new(self.arithmetic());
            let (mut series, mut bytes) = (vec![self.trivial_subgroup()], 0);
            for layer in layered.layers.iter().rev() {
                for factor in chief_factors(&layered, layer, &sequence, &generators)? {
                    factor.iter().for_each(|g| term.insert_normalizing(layered.preimage(g)));
                    series.push(Self::term_of_series(term.clone(), &mut bytes)?);
                }
            }
            series.reverse();
            Ok(series)
        })
    }

    /// A subnormal series of a finite group with factors of prime order, from the group down to 1.
    pub fn composition_series(&self) -> Result<Vec<Self>> {
        self.within(|| {
            let (group, mut term) = (self.arithmetic(), Sequence::new(self.arithmetic()));
            let (mut series, mut bytes) = (vec![self.trivial_subgroup()], 0);
            for (g, mut order) in self.induced_sequence().iter().zip(self.small_relative_orders()?).rev() {
                for prime in factorize(order).into_iter().flat_map(|(p, times)| std::iter::repeat_n(p, times as usize))
                {
                    order /= prime;
                    term.insert_normalizing(group.big_power(g, &order.into()));
                    series.push(Self::term_of_series(term.clone(), &mut bytes)?);
                }
            }
            series.reverse();
            Ok(series)
        })
    }

    /// The module of an elementary abelian normal section, with a matrix for each of `generators`.
    pub(super) fn module_on(&self, space: &Section, prime: u64, generators: &[PcElement]) -> Result<Module> {
        let (field, dimension) = (Field::new(prime).map_err(|_| prime_too_large())?, space.depths().len());
        let row = |g: PcElement| {
            let mut row = Vector::zero(field, dimension);
            for (i, exponent) in space.word_of_member(&g).syllables() {
                row.set(*i, exponent.to_u32().expect("an exponent is less than the prime"));
            }
            row
        };
        let rows = |g| space.generators().map(move |n| self.arithmetic().conjugate(n, g)).map(row);
        let matrices = generators.iter().map(|g| Matrix::from_vectors(field, dimension, rows(g)));
        Ok(Module::new(field, dimension, matrices)?.with_control(self.control().clone()))
    }

    pub(super) fn small_relative_orders(&self) -> Result<Vec<u64>> {
        self.check_finite()?;
        self.relative_orders()
            .into_iter()
            .map(|order| order.and_then(|r| r.to_u64()).ok_or_else(prime_too_large))
            .collect()
    }
}

/// From the bottom up, generators for each chief factor that `subgroup` has within the layer.
fn chief_factors(
    layered: &Layered,
    layer: &Layer,
    subgroup: &Sequence<PcGroup>,
    generators: &[PcElement],
) -> Result<Vec<Vec<PcElement>>> {
    let (group, terms) = (&layered.group, layer.terms(subgroup).collect_vec());
    if layer.central || terms.len() < 2 {
        return Ok(terms.into_iter().rev().map(|g| vec![g.clone()]).collect());
    }
    let covered = layer.covered(subgroup);
    let restrict = |g| coordinates(&covered, &(covered.basis() * &layer.matrix(group, g)));
    let module = Module::new(layer.field, terms.len(), generators.iter().map(restrict).filter(|m| !m.is_identity()))?;
    let series = module.with_control(group.control().clone()).composition_series()?;
    let element = |row: Vector| {
        let powers = terms.iter().zip(row.entries()).map(|(g, times)| group.power(g, times.into()));
        powers.fold(group.identity(), |product, power| group.multiply(&product, &power))
    };
    let mut elements = series.basis().row_vectors().map(element);
    Ok(series.factors().iter().map(|factor| elements.by_ref().take(factor.dimension()).collect()).collect())
}
