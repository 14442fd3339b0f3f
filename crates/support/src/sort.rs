//! One stable sort for all the places where sorting takes no time to speak of.
//!
//! The standard sorts are compiled anew for each element type and each key, some 10 KB at a time. This one sorts
//! positions through a `dyn` comparison, so it is compiled once. Inner loops keep the standard sorts.

use std::cmp::Ordering;

/// Sorts `items` by `key`, which is computed once for each. Equal keys keep their order.
///
/// ```
/// let mut words = ["three", "one", "seven", "two"];
/// schreier_support::sort_by_key(&mut words, |word| word.len());
/// assert_eq!(words, ["one", "two", "three", "seven"]);
/// ```
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    let swaps = sorting_swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j]));
    apply(items, &swaps);
}

/// Sorts `items` by `compare`. Equal items keep their order.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = sorting_swaps(items.len(), &|i, j| compare(&items[i], &items[j]));
    apply(items, &swaps);
}

/// The `items` in the order of [`sort_by_key`].
pub fn sorted_by_key<T, K: Ord>(items: impl IntoIterator<Item = T>, key: impl FnMut(&T) -> K) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    sort_by_key(&mut items, key);
    items
}

fn apply<T>(items: &mut [T], swaps: &[(usize, usize)]) {
    swaps.iter().for_each(|&(i, j)| items.swap(i, j));
}

/// The transpositions that sort a list of this `length`, whose entries `compare` knows by their first positions.
#[inline(never)]
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    // Position k is to receive the entry at `sources[k]`. Each cycle of that permutation is followed once.
    let mut swaps = Vec::new();
    for start in 0..length {
        let mut position = start;
        loop {
            let source = std::mem::replace(&mut sources[position], position);
            if source == start {
                break;
            }
            swaps.push((position, source));
            position = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        for length in 0..60u32 {
            let mut ours: Vec<_> = (0..length).map(|i| ((i * i * 31 + i * length) % 11, i)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
        }
    }
}
