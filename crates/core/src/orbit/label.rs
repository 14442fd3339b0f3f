//! The labels on the edges of Schreier trees, and products of them.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::BlackBox;

/// An element with its inverse.
#[derive(Debug)]
pub(crate) struct Invertible<E> {
    pub(crate) element: E,
    pub(crate) inverse: E,
}

/// A generator, shared between the trees and levels that use it. Two labels are the same if they share their storage.
pub(crate) type Label<E> = Arc<Invertible<E>>;

#[inline(never)]
pub(crate) fn label<G: BlackBox>(group: &G, element: G::Element) -> Label<G::Element> {
    Arc::new(Invertible { inverse: group.inverse(&element), element })
}

/// A label for each of `elements`.
#[inline(never)]
pub(crate) fn labels_of<G: BlackBox>(group: &G, elements: &[G::Element]) -> Vec<Label<G::Element>> {
    let mut labels = Vec::with_capacity(elements.len());
    for g in elements {
        labels.push(label(group, g.clone()));
    }
    labels
}

/// The element of each of `labels`.
#[inline(never)]
pub(crate) fn elements_of<E: Clone>(labels: &[Label<E>]) -> Vec<E> {
    let mut elements = Vec::with_capacity(labels.len());
    for label in labels {
        elements.push(label.element.clone());
    }
    elements
}

/// The place of `label` among `labels`.
pub(crate) fn find_label<E>(labels: &[Label<E>], label: &Label<E>) -> Option<usize> {
    labels.iter().position(|known| Arc::ptr_eq(known, label))
}

/// Borrowed factors of a product, from the left. The paths of a few shallow trees fit without an allocation.
pub(crate) type Factors<'a, E> = SmallVec<[&'a E; 64]>;

/// The product of `factors`.
#[inline(never)]
pub(crate) fn product_of<G: BlackBox>(group: &G, factors: &[&G::Element]) -> G::Element {
    let Some((&first, rest)) = factors.split_first() else { return group.identity() };
    let mut product = first.clone();
    if !rest.is_empty() {
        group.multiply_by(&mut product, rest, &mut first.clone());
    }
    product
}
