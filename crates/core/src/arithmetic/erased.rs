//! Any arithmetic behind one type, so that an algorithm over it is compiled once for all.
//!
//! Each operation costs a virtual call. A new element costs an allocation, and so does a point that is no `u32`.

use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::fast::FixedState;

use crate::orbit::Factors;
use crate::{BlackBox, Faithful, Point};

const OWN_TYPE: &str = "an erased arithmetic is given only its own elements and points";

#[derive(Clone)]
pub(crate) struct Erased(Arc<dyn Operations>);

impl Erased {
    pub(crate) fn new(group: impl Faithful) -> Self {
        Self(Arc::new(group))
    }
}

pub(crate) struct ErasedElement(Box<dyn AnyElement>);

trait AnyElement: Any + Send + Sync {
    fn copy(&self) -> ErasedElement;
}

impl<E: Any + Clone + Send + Sync> AnyElement for E {
    fn copy(&self) -> ErasedElement {
        ErasedElement::new(self.clone())
    }
}

impl ErasedElement {
    pub(crate) fn new(g: impl Any + Clone + Send + Sync) -> Self {
        Self(Box::new(g))
    }

    pub(crate) fn into_inner<E: Any>(self) -> E {
        let Ok(g) = (self.0 as Box<dyn Any>).downcast() else { unreachable!("{OWN_TYPE}") };
        *g
    }

    pub(crate) fn all_inner<E: Any>(mut elements: Vec<Self>) -> Vec<E> {
        let mut inner = Vec::with_capacity(elements.len());
        elements.reverse();
        while let Some(g) = elements.pop() {
            inner.push(g.into_inner());
        }
        inner
    }

    fn get<E: Any>(&self) -> &E {
        (&*self.0 as &dyn Any).downcast_ref().expect(OWN_TYPE)
    }

    fn get_mut<E: Any>(&mut self) -> &mut E {
        (&mut *self.0 as &mut dyn Any).downcast_mut().expect(OWN_TYPE)
    }
}

impl Clone for ErasedElement {
    fn clone(&self) -> Self {
        (*self.0).copy()
    }
}

#[derive(Clone)]
pub(crate) enum ErasedPoint {
    Number(u32),
    Other(Arc<dyn AnyPoint>),
}

pub(crate) trait AnyPoint: Any + Send + Sync {
    fn equals(&self, other: &dyn AnyPoint) -> bool;

    fn hash_value(&self) -> u64;
}

impl<P: Point> AnyPoint for P {
    fn equals(&self, other: &dyn AnyPoint) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }

    fn hash_value(&self) -> u64 {
        FixedState::default().hash_one(self)
    }
}

impl ErasedPoint {
    pub(crate) fn new(point: impl Point) -> Self {
        match (&point as &dyn Any).downcast_ref() {
            Some(&number) => Self::Number(number),
            None => Self::Other(Arc::new(point)),
        }
    }

    fn get<P: Point>(&self) -> &P {
        match self {
            Self::Number(number) => (number as &dyn Any).downcast_ref(),
            Self::Other(point) => (&**point as &dyn Any).downcast_ref(),
        }
        .expect(OWN_TYPE)
    }
}

impl PartialEq for ErasedPoint {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Other(a), Self::Other(b)) => (**a).equals(&**b),
            _ => false,
        }
    }
}

impl Eq for ErasedPoint {}

impl Hash for ErasedPoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Number(number) => state.write_u32(*number),
            Self::Other(point) => state.write_u64((**point).hash_value()),
        }
    }
}

/// The methods of [`Faithful`] that a chain on a known base calls.
trait Operations: Send + Sync {
    fn identity(&self) -> ErasedElement;
    fn multiply_into(&self, a: &ErasedElement, b: &ErasedElement, product: &mut ErasedElement);
    fn multiply(&self, a: &ErasedElement, b: &ErasedElement) -> ErasedElement;
    fn multiply_by(&self, product: &mut ErasedElement, factors: &[&ErasedElement], scratch: &mut ErasedElement);
    fn inverse(&self, a: &ErasedElement) -> ErasedElement;
    fn is_identity(&self, a: &ErasedElement) -> bool;
    fn heap_bytes(&self, a: &ErasedElement) -> usize;
    fn image(&self, point: &ErasedPoint, g: &ErasedElement) -> ErasedPoint;
    fn moved_point(&self, g: &ErasedElement) -> Option<ErasedPoint>;
    fn point_index(&self, point: &ErasedPoint) -> Option<usize>;
    fn point_bytes(&self, point: &ErasedPoint) -> usize;
    fn product_cost(&self, g: &ErasedElement) -> usize;
}

impl<G: Faithful> Operations for G {
    fn identity(&self) -> ErasedElement {
        ErasedElement::new(BlackBox::identity(self))
    }

    fn multiply_into(&self, a: &ErasedElement, b: &ErasedElement, product: &mut ErasedElement) {
        BlackBox::multiply_into(self, a.get(), b.get(), product.get_mut());
    }

    fn multiply(&self, a: &ErasedElement, b: &ErasedElement) -> ErasedElement {
        ErasedElement::new(BlackBox::multiply(self, a.get(), b.get()))
    }

    fn multiply_by(&self, product: &mut ErasedElement, factors: &[&ErasedElement], scratch: &mut ErasedElement) {
        let mut inner = Factors::new();
        for factor in factors {
            inner.push(factor.get());
        }
        BlackBox::multiply_by(self, product.get_mut(), &inner, scratch.get_mut());
    }

    fn inverse(&self, a: &ErasedElement) -> ErasedElement {
        ErasedElement::new(BlackBox::inverse(self, a.get()))
    }

    fn is_identity(&self, a: &ErasedElement) -> bool {
        BlackBox::is_identity(self, a.get())
    }

    fn heap_bytes(&self, a: &ErasedElement) -> usize {
        size_of::<G::Element>() + BlackBox::heap_bytes(self, a.get())
    }

    fn image(&self, point: &ErasedPoint, g: &ErasedElement) -> ErasedPoint {
        ErasedPoint::new(Faithful::image(self, point.get(), g.get()))
    }

    fn moved_point(&self, g: &ErasedElement) -> Option<ErasedPoint> {
        Some(ErasedPoint::new(Faithful::moved_point(self, g.get())?))
    }

    fn point_index(&self, point: &ErasedPoint) -> Option<usize> {
        Faithful::point_index(self, point.get())
    }

    fn point_bytes(&self, point: &ErasedPoint) -> usize {
        size_of::<G::Point>() + Faithful::point_bytes(self, point.get())
    }

    fn product_cost(&self, g: &ErasedElement) -> usize {
        Faithful::product_cost(self, g.get())
    }
}

impl BlackBox for Erased {
    type Element = ErasedElement;

    fn identity(&self) -> ErasedElement {
        self.0.identity()
    }

    fn multiply_into(&self, a: &ErasedElement, b: &ErasedElement, product: &mut ErasedElement) {
        self.0.multiply_into(a, b, product);
    }

    fn multiply(&self, a: &ErasedElement, b: &ErasedElement) -> ErasedElement {
        self.0.multiply(a, b)
    }

    fn multiply_by(&self, product: &mut ErasedElement, factors: &[&ErasedElement], scratch: &mut ErasedElement) {
        self.0.multiply_by(product, factors, scratch);
    }

    fn inverse(&self, a: &ErasedElement) -> ErasedElement {
        self.0.inverse(a)
    }

    fn is_identity(&self, a: &ErasedElement) -> bool {
        self.0.is_identity(a)
    }

    fn heap_bytes(&self, a: &ErasedElement) -> usize {
        self.0.heap_bytes(a)
    }
}

impl Faithful for Erased {
    type Point = ErasedPoint;

    fn image(&self, point: &ErasedPoint, g: &ErasedElement) -> ErasedPoint {
        self.0.image(point, g)
    }

    fn moved_point(&self, g: &ErasedElement) -> Option<ErasedPoint> {
        self.0.moved_point(g)
    }

    fn point_index(&self, point: &ErasedPoint) -> Option<usize> {
        self.0.point_index(point)
    }

    fn point_bytes(&self, point: &ErasedPoint) -> usize {
        self.0.point_bytes(point)
    }

    fn product_cost(&self, g: &ErasedElement) -> usize {
        self.0.product_cost(g)
    }
}

// The traits ask for `Debug`, but no erased value is ever shown.

impl fmt::Debug for Erased {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Erased")
    }
}

impl fmt::Debug for ErasedElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ErasedElement")
    }
}

impl fmt::Debug for ErasedPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ErasedPoint")
    }
}
