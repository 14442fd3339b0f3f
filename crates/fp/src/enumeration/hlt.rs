//! The relator-based strategy of Haselgrove, Leech and Trotter, with lookahead.
//!
//! Each coset in turn has every relator completed at it by new cosets. When the table is full, a lookahead scans
//! all later cosets without defining any, in the hope of coincidences. Invariant: the relators hold at every coset
//! before the current one, and its row is full.

use schreier_core::{Control, Result};

use super::pace::{Outcome, Pace};
use super::problem::Problem;
use super::table::{Coset, Table, UNDEFINED};

/// Enumerates until the table is complete or `limit` cosets do not suffice.
pub(crate) fn enumerate(table: &mut Table, problem: &Problem, limit: usize, control: &Control) -> Result<Outcome> {
    let mut pace = Pace::new(control);
    problem.fill_subgroup(table, control)?;
    let mut coset = [table.first()];
    while coset[0] < table.end() {
        if table.live() > limit {
            look_ahead(table, problem, coset[0], &mut pace)?;
            // A lookahead that frees next to nothing would be repeated at every step.
            if table.live() > limit - limit / 64 {
                return Ok(Outcome::Overflow);
            }
        }
        if table.is_wasteful() {
            table.compact(&mut coset);
            continue;
        }
        complete(table, problem, coset[0], &mut pace)?;
        coset[0] += table.stride();
    }
    Ok(Outcome::Complete)
}

fn complete(table: &mut Table, problem: &Problem, coset: Coset, pace: &mut Pace) -> Result<()> {
    for relator in &problem.relators {
        if !table.is_live(coset) {
            return Ok(());
        }
        table.check_room(relator.len(), pace.control)?;
        table.scan_and_fill(coset, relator.word());
        pace.spend(relator.len(), table)?;
    }
    for column in 1..table.stride() {
        if table.is_live(coset) && table.image(coset, column) == UNDEFINED {
            table.check_room(1, pace.control)?;
            table.define(coset, column);
        }
    }
    pace.spend(table.stride() as usize, table)
}

fn look_ahead(table: &mut Table, problem: &Problem, start: Coset, pace: &mut Pace) -> Result<()> {
    for coset in table.cosets_from(start) {
        for relator in &problem.relators {
            if table.is_live(coset) {
                table.scan(coset, relator.word());
                pace.spend(relator.len(), table)?;
            }
        }
    }
    Ok(())
}
