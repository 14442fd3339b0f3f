//! Cores, and the characteristic subgroups that come from the cores of Sylow subgroups.

use itertools::Itertools;
use schreier_core::{BlackBox, Result};
use schreier_support::integers::factorize;

use crate::induced::{Graph, Section, Sequence};
use crate::{PcSubgroup, PcWord};

impl PcSubgroup {
    /// The largest subgroup of `other` that this group normalizes. The two must generate a finite group.
    pub fn core(&self, other: &Self) -> Result<Self> {
        let mut core = other.with_control(self.control().clone());
        while !self.normalizes(&core)? {
            for g in self.few_generators() {
                core = core.intersection(&core.conjugate(g)?)?;
            }
        }
        Ok(core)
    }

    /// The largest normal p-subgroup of a finite group.
    pub fn p_core(&self, prime: u64) -> Result<Self> {
        self.core(&self.sylow_subgroup(prime)?)
    }

    /// The largest nilpotent normal subgroup of a finite group.
    pub fn fitting_subgroup(&self) -> Result<Self> {
        self.within(|| {
            let mut fitting = Sequence::new(self.arithmetic());
            for prime in self.primes()? {
                self.p_core(prime)?.induced_sequence().iter().rev().for_each(|g| fitting.insert_normalizing(g.clone()));
            }
            Ok(Self::from_sequence(fitting, None))
        })
    }

    /// The product of the minimal normal subgroups of a finite group. Each lies in the centre of a p-core.
    pub fn socle(&self) -> Result<Self> {
        self.within(|| {
            let (group, mut socle) = (self.arithmetic(), Sequence::new(self.arithmetic()));
            for prime in self.primes()? {
                let center = self.p_core(prime)?.center()?;
                let pairs = center.induced_sequence().iter().map(|z| (group.big_power(z, &prime.into()), z.clone()));
                let of_order_p = Graph::new(group, group, pairs.collect())?.images_of_identity().cloned().collect();
                let space = Section::new(&Sequence::from_polycyclic(group, of_order_p), &Sequence::new(group));
                for vector in self.module_on(&space, prime, self.few_generators())?.socle()?.basis().row_vectors() {
                    socle.insert_normalizing(space.lift(&vector.entries().enumerate().collect::<PcWord>()));
                }
            }
            Ok(Self::from_sequence(socle, None))
        })
    }

    /// The primes that divide the order, ascending.
    fn primes(&self) -> Result<Vec<u64>> {
        Ok(self
            .small_relative_orders()?
            .into_iter()
            .flat_map(factorize)
            .map(|factor| factor.0)
            .sorted()
            .dedup()
            .collect())
    }
}
