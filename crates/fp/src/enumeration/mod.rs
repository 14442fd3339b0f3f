//! Todd–Coxeter coset enumeration.
//!
//! An enumeration that ends has proved the index. If the index is finite it ends given enough room, but no
//! computable bound says how much, so running into the limit says nothing about the group.

mod coset_table;
mod deductions;
pub(crate) mod felsch;
mod hlt;
mod pace;
pub(crate) mod problem;
pub(crate) mod relators;
mod strategy;
pub(crate) mod table;

use num_bigint::BigUint;
use schreier_core::{Error, Result};

pub use self::coset_table::CosetTable;
pub(crate) use self::pace::Outcome;
use self::problem::Problem;
pub use self::strategy::Strategy;
use self::table::Table;
use crate::abelian::cyclic_factors;
use crate::{Presentation, Word};

impl Presentation {
    /// The action of the group on the right cosets of the subgroup that `subgroup` generates.
    ///
    /// # Errors
    /// If the enumeration does not close within the [coset limit](Self::with_coset_limit), or a word is too long
    /// to write out.
    pub fn coset_table(&self, subgroup: &[Word]) -> Result<CosetTable> {
        self.admit(subgroup)?;
        if self.abelian_index(subgroup)?.is_none() {
            return Err(Error::limit("the index is infinite, so the coset table would pass any limit"));
        }
        CosetTable::new(&self.enumerate(&Problem::new(self, subgroup)?)?, self.control())
    }

    /// The index of the subgroup that `subgroup` generates; `None` if the abelian quotient shows it to be infinite.
    ///
    /// ```
    /// use schreier::fp::{Presentation, Word};
    /// let [a, b] = Word::generators();
    /// let klein = Presentation::with_rank(2, [a.power(2), b.power(3), (&a * &b).power(7), a.commutator(&b).power(4)])?;
    /// assert_eq!(klein.index(&[b])?, Some(56u32.into()));
    /// assert_eq!(Presentation::free(2).index(&[a])?, None);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`coset_table`](Self::coset_table).
    pub fn index(&self, subgroup: &[Word]) -> Result<Option<BigUint>> {
        self.admit(subgroup)?;
        let abelian_index = self.abelian_index(subgroup)?;
        if abelian_index.is_none() || self.rank() <= 1 {
            return Ok(abelian_index);
        }
        let problem = Problem::new(self, subgroup)?;
        if problem.subgroup.iter().all(Vec::is_empty)
            && let Some(order) = self.order_over_cyclic_subgroup(&problem)?
        {
            return Ok(Some(order));
        }
        Ok(Some(self.enumerate(&problem)?.live().into()))
    }

    /// The order of the group: the [`index`](Self::index) of the trivial subgroup.
    pub fn order(&self) -> Result<Option<BigUint>> {
        self.index(&[])
    }

    /// The index of HG′, where it is finite.
    fn abelian_index(&self, subgroup: &[Word]) -> Result<Option<BigUint>> {
        let (torsion, free_rank) = cyclic_factors(self.rank(), self.relators().iter().chain(subgroup), self.control())?;
        Ok((free_rank == 0).then(|| torsion.iter().product()))
    }

    /// If wⁿ is a relator and w has order n on the cosets of ⟨w⟩, the group has n times as many elements as cosets.
    fn order_over_cyclic_subgroup(&self, problem: &Problem) -> Result<Option<BigUint>> {
        let powers = problem.relators.iter().filter(|relator| relator.exponent() > 1);
        let Some(relator) = powers.rev().max_by_key(|relator| relator.exponent()) else { return Ok(None) };
        let table = self.enumerate(&Problem { subgroup: vec![relator.root().to_vec()], ..problem.clone() })?;
        let exact = table.order_of(relator.root(), relator.exponent()) == relator.exponent();
        Ok(exact.then(|| BigUint::from(table.live()) * relator.exponent()))
    }

    fn enumerate(&self, problem: &Problem) -> Result<Table> {
        let (limit, control) = (self.coset_limit(), self.control());
        let mut table = Table::new(problem.columns.clone(), control);
        control.check()?;
        let outcome = match self.strategy() {
            Strategy::Hlt => hlt::enumerate(&mut table, problem, limit, control)?,
            strategy => felsch::enumerate(&mut table, problem, strategy == Strategy::Adaptive, limit, control)?,
        };
        if outcome == Outcome::Overflow || table.live() > limit {
            return Err(Error::limit(format!(
                "coset enumeration did not close within the limit of {limit} cosets; the index may be infinite"
            )));
        }
        Ok(table)
    }
}
