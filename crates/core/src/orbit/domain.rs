//! A numbered union of orbits, on which elements can be written as lists of images.

use std::fmt;

use super::acts::Acts;
use super::label::labels_of;
use super::points::Points;
use super::search::batch_size;
use super::union::union_of_orbits;
use crate::large::ABSENT;
use crate::{Action, BlackBox, Control, Error, Result};

/// The orbits of some points, numbered from 0.
pub struct Domain<G: BlackBox, A: Action<G>> {
    group: G,
    action: A,
    /// `None` while there is no point.
    points: Option<Points<A::Point>>,
}

impl<G: BlackBox, A: Action<G>> Domain<G, A> {
    /// The orbits of `seeds` under `generators`. The distinct seeds come first, in their order.
    pub fn new(group: &G, generators: &[G::Element], action: A, seeds: &[A::Point], control: &Control) -> Result<Self> {
        let mut normal = Vec::with_capacity(seeds.len());
        for seed in seeds {
            normal.push(action.normalize(group, seed)?);
        }
        let mut points = None;
        if !normal.is_empty() {
            let (mover, labels) = (Acts { group, action: &action }, labels_of(group, generators));
            points = union_of_orbits(&mover, &normal, &labels, usize::MAX, control)?;
        }
        Ok(Self { group: group.clone(), action, points })
    }

    /// The points by number.
    pub fn points(&self) -> &[A::Point] {
        self.points.as_ref().map_or(&[], |points| points)
    }

    /// Whether `point` is one of the points.
    pub fn contains(&self, point: &A::Point) -> bool {
        self.points.as_ref().is_some_and(|points| points.position_without_index(point).is_some())
    }

    /// The number of the image of each point under `g`, or an error if one lies outside.
    pub fn images(&self, g: &G::Element) -> Result<Vec<u32>> {
        let Some(points) = &self.points else { return Ok(Vec::new()) };
        let mover = Acts { group: &self.group, action: &self.action };
        let (mut numbers, mut start) = (vec![ABSENT; points.len()], 0);
        while start < points.len() {
            let end = points.len().min(start + batch_size(false));
            points.locate_images(&mover, &points[start..end], g, &mut numbers[start..end]);
            start = end;
        }
        if numbers.contains(&ABSENT) {
            return Err(Error::input("the element does not preserve the orbits"));
        }
        Ok(numbers)
    }
}

impl<G: BlackBox, A: Action<G>> fmt::Debug for Domain<G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Domain").field("len", &self.points().len()).finish_non_exhaustive()
    }
}
