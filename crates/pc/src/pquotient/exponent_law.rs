//! Enforcing a law xᵉ = 1 on the p-covering group of a group that obeys it.
//!
//! The powers of all [test words](super::test_words) are factored out. A small sample of the words yields most of
//! the relations, and the rest are collected faster with fewer tails, so the words come in rounds of growing size.

use schreier_core::{Control, Result};
use schreier_matrix::{Echelon, Matrix, Subspace, Vector};

use super::batches::in_batches;
use super::collector::Collector;
use super::tails::TailRelations;
use super::test_words::test_words;
use super::weighted::{Letter, Normal, Weighted};

/// The most words in the first round, which collects with all the tails.
const FIRST_SAMPLE: usize = 256;

/// Each round takes a sample this many times as dense as the one before.
const GROWTH: usize = 4;

/// From this many generators on, the two symmetries are worth a thread each.
const MANY_GENERATORS: usize = 20;

/// Factors the pᵐ-th powers out of `cover`, whose group is `relatively_free` if it has no other relators.
pub(super) fn enforce(cover: &mut Weighted, m: u32, relatively_free: bool, control: &Control) -> Result<()> {
    if m as usize >= cover.class || cover.tail_count() == 0 {
        return Ok(());
    }
    control.check_memory("the relations of an exponent law", cover.tail_count().saturating_pow(2))?;
    let mut span = Span::new(cover);
    let mut words = test_words(cover, m, relatively_free, control)?;
    if relatively_free && 4 * words.len() > cover.tail_count() && cover.start(2) > 1 {
        let flip = |map: &Matrix| map.select_rows(&span.columns).transpose();
        span.maps = symmetries(cover, control).map(|map| flip(&flip(&map))).into();
    } else if relatively_free {
        words = test_words(cover, m, false, control)?;
    }
    let exponent = u64::from(cover.prime()).pow(m);
    let mut strides = vec![1];
    while words.len() > FIRST_SAMPLE * strides[0] {
        strides.insert(0, GROWTH * strides[0]);
    }
    for (round, &stride) in strides.iter().enumerate() {
        control.report("exponent law", round as u64, Some(strides.len() as u64))?;
        let is_new = |number: &usize| round == 0 || !number.is_multiple_of(GROWTH * stride);
        let sample: Vec<_> = (0..words.len()).step_by(stride).filter(is_new).map(|number| &words[number]).collect();
        let power =
            |collector: &mut Collector, word: &&Normal| collector.load(word).multiply_power(word, exponent - 1).take();
        in_batches(&sample, control, || Collector::new(cover), power, |value| span.insert(cover, &value))?;
        span.eliminate(cover, control)?;
        if cover.tail_count() == 0 {
            break;
        }
    }
    Ok(())
}

/// The action on the multiplicator of a cycle and a transvection, which generate a group that is transitive on the
/// lines of the Frattini quotient.
fn symmetries(cover: &Weighted, control: &Control) -> [Matrix; 2] {
    let rank = cover.start(2);
    let cycle: Vec<_> = (0..rank).map(|i| vec![Letter::new((i + 1) % rank, 1)]).collect();
    let mut transvection: Vec<_> = (0..rank).map(|i| vec![Letter::new(i, 1)]).collect();
    transvection[rank - 1].insert(0, Letter::new(rank - 2, 1));
    let action = |images| cover.map_on_tails(cover, &cover.extend(cover, images, cover.class), cover.class);
    match cover.count() < MANY_GENERATORS {
        true => [cycle, transvection].map(action),
        false => control.parallel(|| rayon::join(|| action(cycle), || action(transvection))).into(),
    }
}

/// The powers found so far, in the whole multiplicator. Columns run against the tails, so a pivot is a last tail.
struct Span {
    echelon: Echelon,
    /// The span is closed under these.
    maps: Vec<Matrix>,
    /// The column of each tail that the cover still has.
    columns: Vec<usize>,
    /// The rows before this one have been factored out.
    eliminated: usize,
}

impl Span {
    fn new(cover: &Weighted) -> Self {
        let (echelon, columns) =
            (Echelon::new(cover.field, cover.tail_count()), (0..cover.tail_count()).rev().collect());
        Self { echelon, maps: Vec::new(), columns, eliminated: 0 }
    }

    fn insert(&mut self, cover: &Weighted, tails: &[Letter]) {
        if !tails.is_empty() {
            let mut vector = Vector::zero(cover.field, self.echelon.basis().columns());
            tails.iter().for_each(|tail| vector.set(self.columns[tail.index() - cover.count()], tail.exponent));
            self.echelon.insert(vector);
        }
    }

    /// Closes the span and factors its new rows out. They are zero in the columns of the tails that have gone.
    fn eliminate(&mut self, cover: &mut Weighted, control: &Control) -> Result<()> {
        self.echelon.spin(self.eliminated, &self.maps, control)?;
        let basis = self.echelon.basis();
        let mut relations = TailRelations::new(cover);
        for row in
            Subspace::from(basis.submatrix(self.eliminated..basis.rows(), 0..basis.columns())).basis().row_vectors()
        {
            let tails = Vector::from_fn(cover.field, self.columns.len(), |tail| row.get(self.columns[tail]));
            relations.insert(&Letter::spell(cover.count(), &tails));
        }
        relations.eliminate(cover);
        self.columns = self.echelon.free_columns().into_iter().rev().collect();
        self.eliminated = self.echelon.rank();
        Ok(())
    }
}
