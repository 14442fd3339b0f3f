//! Relators as the enumerators want them: cyclically reduced words in the columns of a table.
//!
//! A generator whose square is a relator is its own inverse and has one column; any other has two.

/// A column of a coset table, from 1.
pub(crate) type Column = u32;

/// The columns of the generators and their inverses.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    of_generator: Vec<Column>,
    /// The inverse of each column. Entry 0 is unused.
    inverse: Vec<Column>,
}

impl Columns {
    pub(crate) fn new(involutions: impl IntoIterator<Item = bool>) -> Self {
        let (mut of_generator, mut inverse) = (Vec::new(), vec![0]);
        for involution in involutions {
            let column = inverse.len() as Column;
            of_generator.push(column);
            inverse.extend((!involution).then_some(column + 1));
            inverse.push(column);
        }
        Self { of_generator, inverse }
    }

    /// One more than the last column.
    pub(crate) fn end(&self) -> Column {
        self.inverse.len() as Column
    }

    pub(crate) fn of_generators(&self) -> &[Column] {
        &self.of_generator
    }

    #[inline]
    pub(crate) fn inverse(&self, column: Column) -> Column {
        self.inverse[column as usize]
    }

    fn inverted(&self, word: &[Column]) -> Vec<Column> {
        word.iter().rev().map(|&column| self.inverse(column)).collect()
    }

    /// The freely reduced word in columns.
    pub(crate) fn translate(&self, letters: &[i32]) -> Vec<Column> {
        let mut word = Vec::with_capacity(letters.len());
        for &letter in letters {
            let column = self.of_generator[letter.unsigned_abs() as usize - 1];
            let column = if letter < 0 { self.inverse(column) } else { column };
            if word.pop_if(|last| *last == self.inverse(column)).is_none() {
                word.push(column);
            }
        }
        word
    }
}

/// A relator, with what is needed to read it from any position in either direction.
#[derive(Clone, Debug)]
pub(crate) struct Relator {
    /// The word followed by its root, so that every rotation is a slice.
    forwards: Vec<Column>,
    /// The same for the inverse word; empty if that is a rotation of the word.
    backwards: Vec<Column>,
    period: usize,
}

impl Relator {
    /// The cyclic reduction of `word`, unless it is empty.
    pub(crate) fn new(mut word: &[Column], columns: &Columns) -> Option<Self> {
        while let [first, middle @ .., last] = word
            && *first == columns.inverse(*last)
        {
            word = middle;
        }
        let is_period = |&n: &usize| word.len().is_multiple_of(n) && word[n..] == word[..word.len() - n];
        let period = (1..=word.len()).find(is_period)?;
        let (root, inverse) = (&word[..period], columns.inverted(word));
        let symmetric = least_rotation(root) == least_rotation(&inverse[..period]);
        let backwards = if symmetric { Vec::new() } else { [&inverse, &inverse[..period]].concat() };
        Some(Self { forwards: [word, root].concat(), backwards, period })
    }

    pub(crate) fn len(&self) -> usize {
        self.forwards.len() - self.period
    }

    pub(crate) fn word(&self) -> &[Column] {
        &self.forwards[..self.len()]
    }

    /// The shortest word of which the relator is a power.
    pub(crate) fn root(&self) -> &[Column] {
        &self.forwards[..self.period]
    }

    /// The power of the [`root`](Self::root) that gives the relator.
    pub(crate) fn exponent(&self) -> usize {
        self.len() / self.period
    }

    /// The distinct rotations of the relator and of its inverse.
    pub(crate) fn rotations(&self) -> impl Iterator<Item = &[Column]> {
        [&self.forwards, &self.backwards].into_iter().flat_map(|word| word.windows(self.len()).take(self.period))
    }

    /// The same for two relators exactly when one is a rotation of the other or of its inverse.
    pub(super) fn key(&self) -> (usize, Vec<Column>) {
        let roots = [&self.forwards, &self.backwards].into_iter().filter_map(|word| word.get(..self.period));
        (self.len(), roots.map(least_rotation).min().expect("there are the root and its inverse"))
    }
}

/// The lexicographically least rotation, in linear time: of two candidate starts, the loser skips the common part.
fn least_rotation(word: &[Column]) -> Vec<Column> {
    let n = word.len();
    let (mut best, mut rival, mut common) = (0, 1, 0);
    while rival < n && common < n {
        let (a, b) = (word[(best + common) % n], word[(rival + common) % n]);
        if a == b {
            common += 1;
            continue;
        }
        if a > b {
            best = rival.max(best + common + 1);
            rival = best + 1;
        } else {
            rival += common + 1;
        }
        common = 0;
    }
    [&word[best..], &word[..best]].concat()
}
