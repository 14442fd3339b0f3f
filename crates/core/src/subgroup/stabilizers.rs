//! Orbits, stabilizers and transporters that need nothing but the traits.

use super::Subgroup;
use super::facts::{Facts, Start};
use crate::orbit::{Acts, Tree, Until, labels_of};
use crate::{Action, Error, Faithful, Orbit, Result, Shape};

impl<G: Faithful> Subgroup<G> {
    /// The orbit of `point` under `action`. Its words refer to [`generators`](Self::generators).
    pub fn orbit<'a, A: Action<G>>(&self, action: &'a A, point: &A::Point) -> Result<Orbit<'a, G, A>> {
        Orbit::search(self.arithmetic(), self.generators(), action, point, Until::Closed, &self.control)
    }

    /// The orbits of `points` under `action`, each once and in the order of its first point. Orbits of one point count.
    ///
    /// ```
    /// use schreier::prelude::*;
    /// let turn = action(|beads: &u32, g: &Perm| (0..6).map(|place| (beads >> place & 1) << g.image(place)).sum());
    /// assert_eq!(schreier::perm::groups::cyclic(6)?.orbits_on(&turn, 0..64)?.len(), 14);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn orbits_on<A: Action<G>>(
        &self,
        action: &A,
        points: impl IntoIterator<Item = A::Point>,
    ) -> Result<Vec<Vec<A::Point>>> {
        let group = self.arithmetic();
        let labels = labels_of(group, self.generators());
        let (mut orbits, mut seen, mut bytes) = (Vec::new(), hashbrown::HashSet::new(), 0);
        for point in points {
            self.control.check()?;
            let point = action.normalize(group, &point)?;
            if !seen.contains(&point) {
                let tree = Tree::breadth_first(&Acts { group, action }, point, &labels, Until::Closed, &self.control)?;
                bytes += 2 * tree.len() * (size_of::<A::Point>() + action.heap_bytes(group, tree.root()));
                self.control.check_memory("a union of orbits", bytes)?;
                seen.extend(tree.points().iter().cloned());
                orbits.push(tree.points().to_vec());
            }
        }
        Ok(orbits)
    }

    /// The stabilizer of `point` by the orbit–stabilizer method, which lists the orbit unless the point is a tuple.
    ///
    /// The orbit's length gives the stabilizer's order, so random Schreier generators are enough. The `stabilizer`
    /// method of the search crate calls this one where it knows no better way.
    ///
    /// ```
    /// # use schreier::OnSets;
    /// let stabilizer = schreier::perm::groups::mathieu(12)?.stabilizer_by_orbit(&OnSets, &vec![0, 1])?;
    /// assert_eq!(stabilizer.order()?, 1440u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn stabilizer_by_orbit<A: Action<G>>(&self, action: &A, point: &A::Point) -> Result<Self> {
        let (group, control) = (self.arithmetic(), &self.control);
        let point = action.normalize(group, point)?;
        if let Shape::Tuple(points) = action.shape(&point) {
            return self.pointwise_stabilizer(points);
        }
        let chain = self.chain()?;
        let mover = Acts { group, action };
        let orbit = Tree::shallow(&mover, point, chain.labels(), &[], control)?;
        Ok(self.sibling_from_chain(chain.stabilizer_in(&mover, &orbit, &mut control.rng(), control)?))
    }

    /// A member that maps `from` to `to`, if there is one. It lists the orbit as far as `to`, unless that is a tuple.
    ///
    /// ```
    /// # use schreier::OnSets;
    /// let pentagon = schreier::perm::groups::dihedral(5)?;
    /// assert!(pentagon.transporter_by_orbit(&OnSets, &vec![0, 1], &vec![4, 0])?.is_some());
    /// assert!(pentagon.transporter_by_orbit(&OnSets, &vec![0, 1], &vec![0, 2])?.is_none());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn transporter_by_orbit<A: Action<G>>(
        &self,
        action: &A,
        from: &A::Point,
        to: &A::Point,
    ) -> Result<Option<G::Element>> {
        let group = self.arithmetic();
        let (from, to) = (action.normalize(group, from)?, action.normalize(group, to)?);
        if let (Shape::Tuple(from), Shape::Tuple(to)) = (action.shape(&from), action.shape(&to))
            && from.len() > 1
        {
            return self.tuple_transporter(from, to);
        }
        let orbit = Orbit::search(group, self.generators(), action, &from, Until::Found(&to), &self.control)?;
        match orbit.transversal(&to) {
            Some(g) if action.act(group, &from, &g) != to => {
                Err(Error::input("the action is none, or is from the left; `laws::action` finds the fault"))
            }
            found => Ok(found),
        }
    }

    /// The subgroup that fixes each of `points`.
    ///
    /// ```
    /// let stabilizer = schreier::perm::groups::mathieu(24)?.pointwise_stabilizer(&[0, 1, 2])?;
    /// assert_eq!(stabilizer.order()?, 20160u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[inline(never)]
    pub fn pointwise_stabilizer(&self, points: &[G::Point]) -> Result<Self> {
        if let Some((generators, recognized)) = self.recognized()?.and_then(|group| group.pointwise_stabilizer(points))
        {
            let facts = Facts { start: Start::Recognized(recognized), ..Facts::default() };
            return Ok(self.sibling_with_facts(generators, facts));
        }
        Ok(self.sibling_from_chain(self.chain()?.pointwise_stabilizer(points, &self.control)?))
    }

    /// A member that maps each point of `from` to the point at the same place in `to`, if there is one.
    #[inline(never)]
    pub fn tuple_transporter(&self, from: &[G::Point], to: &[G::Point]) -> Result<Option<G::Element>> {
        if from.len() != to.len() {
            return Ok(None);
        }
        match self.recognized()?.and_then(|group| group.tuple_transporter(from, to)) {
            Some(answer) => Ok(answer),
            None => self.chain()?.tuple_transporter(from, to, &self.control),
        }
    }
}
