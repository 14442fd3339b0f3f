//! Orbits, stabilizers and transporters under any action, by the method for solvable groups.

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::{Action, Point, Result};

use crate::induced::Sequence;
use crate::orbit::SolvableOrbit;
use crate::{PcElement, PcGroup, PcSubgroup};

impl PcSubgroup {
    /// The orbit of `point`, which comes first. The group may be infinite if the orbit is finite.
    pub fn orbit<A: Action<PcGroup>>(&self, action: &A, point: &A::Point) -> Result<Vec<A::Point>> {
        self.solvable_orbit(action, point).map(SolvableOrbit::into_points)
    }

    /// The elements that fix `point`. Each point of the orbit is computed once, and no Schreier generator is wasted.
    pub fn stabilizer<A: Action<PcGroup>>(&self, action: &A, point: &A::Point) -> Result<Self> {
        Ok(self.stabilizer_of(&self.solvable_orbit(action, point)?))
    }

    /// The elements that fix `point`, which owns so many `bytes`. `act` applies the term of the induced sequence that has
    /// some number.
    #[doc(hidden)]
    pub fn stabilizer_under_terms<P: Point>(
        &self,
        point: P,
        bytes: usize,
        act: &dyn Fn(&P, usize) -> P,
    ) -> Result<Self> {
        Ok(self.stabilizer_of(&SolvableOrbit::new(point, bytes, &self.orders_of_terms(), act, self.control())?))
    }

    fn stabilizer_of<P: Point>(&self, orbit: &SolvableOrbit<P>) -> Self {
        self.with_polycyclic_sequence(orbit.stabilizer(self.arithmetic(), self.induced_sequence()))
    }

    fn with_polycyclic_sequence(&self, terms: Vec<PcElement>) -> Self {
        Self::from_sequence(Sequence::from_polycyclic(self.arithmetic(), terms), None)
    }

    fn orders_of_terms(&self) -> Vec<Option<u64>> {
        self.relative_orders().into_iter().map(|order| order?.to_u64()).collect_vec()
    }

    /// An element that takes `from` to `to`, if there is one.
    pub fn transporter<A: Action<PcGroup>>(
        &self,
        action: &A,
        from: &A::Point,
        to: &A::Point,
    ) -> Result<Option<PcElement>> {
        let (group, orbit) = (self.arithmetic(), self.solvable_orbit(action, from)?);
        let position = orbit.position(&action.normalize(group, to)?);
        Ok(position.map(|position| orbit.transversal(group, self.induced_sequence(), position)))
    }

    fn solvable_orbit<A: Action<PcGroup>>(&self, action: &A, point: &A::Point) -> Result<SolvableOrbit<A::Point>> {
        let (group, terms) = (self.arithmetic(), self.induced_sequence());
        let orders = self.orders_of_terms();
        let point = action.normalize(group, point)?;
        let bytes = action.heap_bytes(group, &point);
        SolvableOrbit::new(point, bytes, &orders, |point, k| action.act(group, point, &terms[k]), self.control())
    }
}
