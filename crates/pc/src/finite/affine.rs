//! The stabilizer of the origin under an affine action of a polycyclic sequence.
//!
//! The sequence ends in a normal subgroup that acts by translations. Its orbit is a subspace T, found by elimination.
//! The other terms act on the quotient by T, and are turned into matrices only on the span of the orbit there. A
//! stabilizer modulo T becomes a true one when each term is multiplied by a translation (Mecky and Neubüser).

use itertools::Itertools;
use schreier_core::{BlackBox, Result};
use schreier_matrix::{Echelon, Matrix, Vector};

use super::layered::Layer;
use super::represented::{Actor, Represented};
use super::translations::Translations;
use crate::{PcElement, PcGroup};

/// An action v ↦ linear(v) + shift over the field of a layer. It need be an action only on the span of the origin's orbit.
pub(super) trait AffineAction {
    /// The layer; the elements below it act trivially.
    fn layer(&self) -> &Layer;

    fn dimension(&self) -> usize;

    /// Whether every element acts as a translation. Those of the layer always do.
    fn only_translates(&self) -> bool;

    /// The image of the origin under `g`.
    fn shift(&self, g: &PcElement) -> Vector;

    fn linear(&self, g: &PcElement) -> impl Fn(&Vector) -> Vector;
}

/// Replaces `terms` by a polycyclic sequence of the origin's stabilizer.
pub(super) fn stabilize(group: &PcGroup, action: &impl AffineAction, terms: &mut Vec<PcElement>) -> Result<()> {
    transport(group, action, terms, &Vector::zero(action.layer().field, action.dimension())).map(drop)
}

/// As [`stabilize`], and returns an element that takes `target` to the origin. If there is none, `terms` are spoilt.
pub(super) fn transport(
    group: &PcGroup,
    action: &impl AffineAction,
    terms: &mut Vec<PcElement>,
    target: &Vector,
) -> Result<Option<PcElement>> {
    group.control().check()?;
    let layer = action.layer();
    let acting = terms.partition_point(|g| !layer.precedes(g));
    let shifts = terms[..acting].iter().map(|g| action.shift(g)).collect_vec();
    if shifts.iter().all(Vector::is_zero) {
        return Ok(target.is_zero().then(|| group.identity()));
    }
    let upper = if action.only_translates() { 0 } else { terms.partition_point(|g| !layer.holds(g)) };
    let mut translators = terms.split_off(upper);
    let mut translations = Translations::new(layer.field, action.dimension());
    translations.eliminate(group, &mut translators, &shifts[upper..]);
    let correct = |g: &PcElement, shift: &Vector| translations.cancel(group, &translators, g, shift);

    let corrected: Option<Vec<_>> = terms.iter().zip(&shifts).map(|(g, shift)| correct(g, shift)).collect();
    let transporter = if let Some(corrected) = corrected {
        *terms = corrected;
        correct(&group.identity(), target)
    } else {
        let span = Span::new(action, terms, &shifts, translations.image());
        let Some(point) = span.point(target) else { return Ok(None) };
        let represented = Represented::new(group, layer.field, point.len());
        let mut problem = represented.problem(span.actors, [point]);
        represented.fix_origin(&mut problem)?;
        let (stabilizer, transporter) = problem.into_answer();
        let into_stabilizer = |g: &PcElement| correct(g, &action.shift(g)).expect("it fixes the origin modulo T");
        *terms = stabilizer.iter().map(into_stabilizer).collect();
        transporter.and_then(|g| match target.is_zero() {
            true => Some(group.identity()),
            false => correct(&g, &(&action.linear(&g)(target) + &action.shift(&g))),
        })
    };
    translations.remove_pivots(&mut translators);
    terms.append(&mut translators);
    Ok(transporter)
}

/// The span of the origin's orbit modulo the translations, with the action on it in homogeneous coordinates.
struct Span {
    /// A basis of the translations, and then of the span.
    basis: Echelon,
    translations: usize,
    actors: Vec<Actor>,
}

impl Span {
    fn new(action: &impl AffineAction, terms: &[PcElement], shifts: &[Vector], mut basis: Echelon) -> Self {
        let translations = basis.rank();
        shifts.iter().for_each(|shift| _ = basis.insert(shift.clone()));
        let maps = terms.iter().map(|g| action.linear(g)).enumerate().collect_vec();
        let mut images = vec![Vec::new(); terms.len()];
        basis.spin_by(translations, &maps, |vector, (k, map)| {
            let image = map(vector);
            images[*k].push(image.clone());
            Some(image)
        });
        let mut span = Self { basis, translations, actors: Vec::new() };
        let actor = |((g, images), shift): ((&PcElement, &Vec<Vector>), &Vector)| {
            let rows = images.iter().map(|image| span.coordinates(image, 0)).chain([span.point(shift)]);
            let rows = rows.map(|row| row.expect("the span is invariant"));
            (g.clone(), Matrix::from_vectors(shift.field(), images.len() + 1, rows))
        };
        span.actors = terms.iter().zip(&images).zip(shifts).map(actor).collect();
        span
    }

    fn point(&self, vector: &Vector) -> Option<Vector> {
        self.coordinates(vector, 1)
    }

    fn coordinates(&self, vector: &Vector, last: u32) -> Option<Vector> {
        let coordinates = self.basis.coordinates(vector)?.slice(self.translations..self.basis.rank());
        Some(coordinates.concat(&Vector::from_fn(vector.field(), 1, |_| last)))
    }
}
