//! The input of an enumeration: the relators and the generators of the subgroup, as words in columns.

use std::collections::HashSet;

use schreier_core::{Control, Result};
use schreier_support::sort_by_key;

use super::relators::{Column, Columns, Relator};
use super::table::Table;
use crate::{Presentation, Word};

/// The input of an enumeration.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) columns: Columns,
    /// Distinct, and the shortest first.
    pub(crate) relators: Vec<Relator>,
    pub(crate) subgroup: Vec<Vec<Column>>,
}

impl Problem {
    pub(crate) fn new(group: &Presentation, subgroup: &[Word]) -> Result<Self> {
        group.admit(subgroup)?;
        let mut total = 0;
        let mut expand = |word: &Word| {
            let letters = word.letters()?;
            total += letters.len();
            group.control().check_memory("the relators written out", 64 * total)?;
            group.control().check().map(|()| letters)
        };
        let relators = group.relators().iter().map(&mut expand).collect::<Result<Vec<_>>>()?;
        let subgroup = subgroup.iter().map(&mut expand).collect::<Result<Vec<_>>>()?;
        Ok(Self::from_letters(group.rank(), &relators, &subgroup))
    }

    pub(crate) fn from_letters(rank: usize, relators: &[Vec<i32>], subgroup: &[Vec<i32>]) -> Self {
        let mut involutions = vec![false; rank];
        for relator in relators.iter().filter(|relator| matches!(relator[..], [a, b] if a == b)) {
            involutions[relator[0].unsigned_abs() as usize - 1] = true;
        }
        let columns = Columns::new(involutions);
        let mut seen = HashSet::new();
        let relators = relators.iter().filter_map(|letters| Relator::new(&columns.translate(letters), &columns));
        let mut relators: Vec<_> = relators.filter(|relator| seen.insert(relator.key())).collect();
        sort_by_key(&mut relators, Relator::len);
        let subgroup = subgroup.iter().map(|letters| columns.translate(letters)).collect();
        Self { columns, relators, subgroup }
    }

    /// Makes the generators of the subgroup fix its coset.
    pub(crate) fn fill_subgroup(&self, table: &mut Table, control: &Control) -> Result<()> {
        for word in &self.subgroup {
            table.check_room(word.len(), control)?;
            table.scan_and_fill(table.first(), word);
        }
        Ok(())
    }
}
