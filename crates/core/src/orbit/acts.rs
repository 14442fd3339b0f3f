//! Any [`Action`] as what moves the points of a Schreier tree.

use super::mover::Mover;
use crate::large::Packing;
use crate::{Action, BlackBox};

pub(crate) struct Acts<'a, G, A> {
    pub(crate) group: &'a G,
    pub(crate) action: &'a A,
}

impl<G: BlackBox, A: Action<G>> Mover<G::Element, A::Point> for Acts<'_, G, A> {
    type Group = G;

    fn group(&self) -> &G {
        self.group
    }

    #[inline]
    fn image(&self, point: &A::Point, g: &G::Element) -> A::Point {
        self.action.act(self.group, point, g)
    }

    #[inline]
    fn images(&self, points: &[A::Point], g: &G::Element, images: &mut Vec<A::Point>) {
        self.action.act_all(self.group, points, g, images);
    }

    #[inline]
    fn index(&self, point: &A::Point) -> Option<usize> {
        self.action.index(self.group, point)
    }

    fn heap_bytes(&self, point: &A::Point) -> usize {
        self.action.heap_bytes(self.group, point)
    }

    fn packing(&self, point: &A::Point) -> Option<Packing<G::Element, A::Point>> {
        self.action.orbit_packing(self.group, point)
    }
}
