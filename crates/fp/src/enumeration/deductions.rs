//! Felsch's step: scanning the relators that pass through a new entry of the table.
//!
//! A closed path through the entry c·x = d spells a rotation xw of a relator or of its inverse, so it is enough to
//! ask, for each such rotation, that w lead from d back to c.

use schreier_core::Result;

use super::pace::Pace;
use super::relators::{Column, Columns, Relator};
use super::table::{Coset, Scan, Table, UNDEFINED};

/// The steps that the scans of the short relators through one entry count as.
const SHORT_SCANS: usize = 32;

/// The rotations of some relators, filed under their first letters and stored without them.
#[derive(Debug)]
pub(crate) struct Rotations<'a>(Vec<Through<'a>>);

/// Relators of lengths 4 and 6 are kept apart, and among them Coxeter's relators (xy)² and (xy)³ for involutions.
#[derive(Clone, Debug, Default)]
struct Through<'a> {
    /// The y of each (xy)². Column 0, where a live coset has no entry, pads this list and the next.
    commuting: Vec<Column>,
    /// The y of each (xy)³.
    braided: Vec<Column>,
    squares: Vec<Path<3>>,
    hexagons: Vec<Path<5>>,
    others: Vec<&'a [Column]>,
}

/// A word of fixed length, with the inverse of each letter.
#[derive(Clone, Debug)]
struct Path<const N: usize> {
    letters: [Column; N],
    inverses: [Column; N],
}

impl<'a> Rotations<'a> {
    pub(crate) fn new(relators: impl IntoIterator<Item = &'a Relator>, columns: &Columns) -> Self {
        let mut through = vec![Through::default(); columns.end() as usize];
        for rotation in relators.into_iter().flat_map(Relator::rotations) {
            let (file, rest) = (&mut through[rotation[0] as usize], &rotation[1..]);
            let is_dihedral =
                rotation.iter().enumerate().all(|(i, &x)| x == rotation[i % 2] && x == columns.inverse(x));
            match rest.len() {
                3 if is_dihedral && file.commuting.len() < 60 => file.commuting.push(rest[0]),
                5 if is_dihedral && file.braided.len() < 60 => file.braided.push(rest[0]),
                3 if file.squares.len() < 64 => file.squares.push(Path::new(rest, columns)),
                5 if file.hexagons.len() < 64 => file.hexagons.push(Path::new(rest, columns)),
                _ => file.others.push(rest),
            }
        }
        pad(through.iter_mut().map(|file| &mut file.commuting).collect());
        pad(through.iter_mut().map(|file| &mut file.braided).collect());
        Self(through)
    }

    /// Scans every rotation through an entry of a live coset, and says whether that taught anything.
    #[inline]
    pub(crate) fn scan(&self, table: &mut Table, coset: Coset, x: Column, pace: &mut Pace) -> Result<bool> {
        let (through, image) = (&self.0[x as usize], table.image(coset, x));
        let commuting = select(&through.commuting, |&y| square_promises(table, x, y, image, coset));
        let braided = select(&through.braided, |&y| hexagon_promises(table, x, y, image, coset));
        let mut learned = false;
        let mut stands = |scan, table: &Table| {
            learned |= scan == Scan::Learned;
            table.is_live(coset) & table.is_live(image)
        };
        let mut finished = all(&through.commuting, commuting, |&y| {
            stands(Path::<3>::alternating(y, x).scan(table, image, coset), table)
        }) && all(&through.braided, braided, |&y| {
            stands(Path::<5>::alternating(y, x).scan(table, image, coset), table)
        });
        if finished && !(through.squares.is_empty() && through.hexagons.is_empty()) {
            let squares = select(&through.squares, |path| path.promises(table, image, coset));
            let hexagons = select(&through.hexagons, |path| path.promises(table, image, coset));
            finished = all(&through.squares, squares, |path| stands(path.scan(table, image, coset), table))
                && all(&through.hexagons, hexagons, |path| stands(path.scan(table, image, coset), table));
        }
        pace.spend(SHORT_SCANS, table)?;
        for word in &through.others {
            if !finished {
                break;
            }
            finished = stands(table.scan_between(image, word, coset), table);
            pace.spend(word.len(), table)?;
        }
        if !finished {
            // The entry has moved: look at it again where it is now.
            let coset = table.representative(coset);
            table.note(coset, x);
        }
        Ok(learned)
    }
}

impl<const N: usize> Path<N> {
    fn new(word: &[Column], columns: &Columns) -> Self {
        let letters: [Column; N] = std::array::from_fn(|i| word[i]);
        Self { letters, inverses: letters.map(|column| columns.inverse(column)) }
    }

    /// The word yxy… in two involutions.
    #[inline(always)]
    fn alternating(y: Column, x: Column) -> Self {
        let letters = std::array::from_fn(|i| if i % 2 == 0 { y } else { x });
        Self { letters, inverses: letters }
    }

    /// The cosets before and after each letter, as seen from the front and from the back.
    #[inline(always)]
    fn follow(&self, table: &Table, front: Coset, back: Coset) -> ([Coset; N], [Coset; N]) {
        let (mut before, mut after) = ([front; N], [back; N]);
        for i in 1..N {
            before[i] = table.image(before[i - 1], self.letters[i - 1]);
            after[N - 1 - i] = table.image(after[N - i], self.inverses[N - i]);
        }
        (before, after)
    }

    /// As [`Table::scan_between`], but quicker in the usual case that exactly one entry is missing.
    #[inline(always)]
    fn scan(&self, table: &mut Table, front: Coset, back: Coset) -> Scan {
        let (before, after) = self.follow(table, front, back);
        let gap = before[1..].iter().map(|&coset| usize::from(coset != UNDEFINED)).sum::<usize>();
        let (from, to) = (before[gap], after[gap]);
        if (to != UNDEFINED) & (table.image(from, self.letters[gap]) | table.image(to, self.inverses[gap]) == UNDEFINED)
        {
            table.link(from, self.letters[gap], to);
            return Scan::Learned;
        }
        table.scan_between(front, &self.letters, back)
    }

    /// Whether a scan would learn anything. There is no branch, so the loads of many such tests overlap.
    #[inline(always)]
    fn promises(&self, table: &Table, front: Coset, back: Coset) -> bool {
        let (before, after) = self.follow(table, front, back);
        let meet = (0..N).map(|i| u64::from(before[i]) * u64::from(after[i])).fold(0, |any, both| any | both) != 0;
        meet & ((before[1] != after[0]) | (before[1] == UNDEFINED))
    }
}

/// As [`Path::promises`] for yxy. The word reads the same from both ends, so one end that has an entry will do.
#[inline(always)]
fn square_promises(table: &Table, x: Column, y: Column, front: Coset, back: Coset) -> bool {
    let (a, b) = (table.image(front, y), table.image(back, y));
    table.image(a.max(b), x) != a.min(b)
}

/// The same for yxyxy.
#[inline(always)]
fn hexagon_promises(table: &Table, x: Column, y: Column, front: Coset, back: Coset) -> bool {
    let (a, b) = (table.image(front, y), table.image(back, y));
    let (c, d) = (table.image(a, x), table.image(b, x));
    let across = table.image(c.max(d), y);
    (across != c.min(d)) & (a.min(b) | table.image(across, x) != UNDEFINED)
}

/// One bit for each of at most 64 `items` that passes the `test`, the last item lowest.
#[inline(always)]
fn select<T>(items: &[T], test: impl Fn(&T) -> bool) -> u64 {
    items.iter().fold(0, |bits, item| 2 * bits + u64::from(test(item)))
}

/// Whether `test` holds for all the `items` that `bits` stand for.
#[inline(always)]
fn all<T>(items: &[T], mut bits: u64, mut test: impl FnMut(&T) -> bool) -> bool {
    while bits != 0 && test(&items[items.len() - 1 - bits.trailing_zeros() as usize]) {
        bits &= bits - 1;
    }
    bits == 0
}

/// Brings lists of nearly the greatest length up to it, so that the processor foresees where a loop over one ends.
fn pad(lists: Vec<&mut Vec<Column>>) {
    let longest = lists.iter().map(|list| list.len()).max().unwrap_or(0);
    lists.into_iter().filter(|list| list.len() + 3 >= longest).for_each(|list| list.resize(longest, 0));
}
