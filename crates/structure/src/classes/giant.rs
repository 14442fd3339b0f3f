//! The classes of Sym(n) and Alt(n), by cycle type. A type splits in Alt(n) if its parts are odd and distinct.

use itertools::Itertools;
use schreier_core::{BigUint, Result};
use schreier_perm::{Giant, Perm, PermGroup};
use schreier_support::integers::factorial;

use super::listed::{Class, check_room};

pub(super) fn classes(group: &PermGroup, giant: &Giant) -> Result<Vec<Class>> {
    let (points, mut classes) = (giant.points(), Vec::new());
    check_room(group, partition_count(points.len()) >> u8::from(giant.is_alternating()))?;
    let (order, swap) = (factorial(points.len() as u64), Perm::from_cycles([&points[..2]])?);
    for parts in std::iter::successors(Some(vec![points.len()]), |parts| next_partition(parts)) {
        group.control().check()?;
        if giant.is_alternating() && (points.len() - parts.len()) % 2 == 1 {
            continue;
        }
        let mut rest = points;
        let representative = Perm::from_cycles(parts.iter().filter_map(|&part| rest.split_off(..part)))?;
        let mut size = &order / centralizer_order(&parts);
        if giant.is_alternating() && parts.iter().all(|part| part % 2 == 1) && parts.iter().all_unique() {
            size >>= 1u8;
            classes.push(Class {
                representative: representative.conjugate(&swap),
                size: size.clone(),
                centralizer: None,
            });
        }
        classes.push(Class { representative, size, centralizer: None });
    }
    Ok(classes)
}

/// The order of the centralizer in Sym(n) of an element whose cycles have the descending lengths `parts`.
fn centralizer_order(parts: &[usize]) -> BigUint {
    let runs = parts.iter().dedup_with_count();
    runs.flat_map(|(count, &part)| (1..=count).map(move |copy| copy * part)).product()
}

/// The partition after `parts` in descending lexicographic order.
fn next_partition(parts: &[usize]) -> Option<Vec<usize>> {
    let place = parts.iter().rposition(|&part| part > 1)?;
    let (total, largest) = (parts[place..].iter().sum::<usize>(), parts[place] - 1);
    let tail = std::iter::repeat_n(largest, total / largest).chain(Some(total % largest).filter(|&part| part > 0));
    Some(parts[..place].iter().copied().chain(tail).collect())
}

/// The number of partitions of `n`, or the largest `usize` if it is larger.
fn partition_count(n: usize) -> usize {
    let n = n.min(500);
    let mut counts = vec![0usize; n + 1];
    counts[0] = 1;
    for part in 1..=n {
        (part..=n).for_each(|total| counts[total] = counts[total].saturating_add(counts[total - part]));
    }
    counts[n]
}
