//! The tuned sift, on products that are multiplied out only when needed.
//!
//! It leaves the residue that [`textbook::strip`](crate::textbook::strip) leaves. Where a product costs many point
//! images, it keeps a *word*, a list of borrowed factors, and follows base points through it (Seress, "sifting as a
//! word"). Where products are cheap, it multiplies at once.

use super::level::Level;
use crate::Faithful;
use crate::orbit::Factors;

/// A product is *costly* if it takes longer than this many point images: about what a short base needs in one factor.
const COSTLY_PRODUCT: usize = 16;
/// A product is *very costly* if it takes longer than this many, so that it pays to find points to test in its place.
const VERY_COSTLY_PRODUCT: usize = 64;
/// A word that has to be multiplied out in the end gathers at most this many factors, which a backend may fuse.
const MOST_FUSED: usize = 16;

/// What a product costs, in point images, as [`Faithful::product_cost`] says.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost(pub(crate) usize);

impl Cost {
    pub(crate) fn of<G: Faithful>(group: &G, sample: &G::Element) -> Self {
        Self(group.product_cost(sample))
    }

    #[inline]
    pub(crate) fn is_high(self) -> bool {
        self.0 > COSTLY_PRODUCT
    }

    #[inline]
    pub(crate) fn is_very_high(self) -> bool {
        self.0 > VERY_COSTLY_PRODUCT
    }
}

/// Buffers that sifts share, so that none allocates, and the way in which they test for the identity.
#[derive(Clone, Debug)]
pub(crate) struct Sifter<G: Faithful> {
    product: G::Element,
    scratch: G::Element,
    cost: Cost,
    /// A known base: a residue that fixes these points is the identity. `None` if it has to be multiplied out.
    known_base: Option<Vec<G::Point>>,
}

impl<G: Faithful> Sifter<G> {
    /// Buffers for elements like `sample`.
    pub(crate) fn new(group: &G, sample: &G::Element) -> Self {
        Self { product: sample.clone(), scratch: sample.clone(), cost: Cost::of(group, sample), known_base: None }
    }

    /// Counts a residue that fixes `points` as the identity. They are ignored unless they take half a product at most.
    pub(crate) fn with_known_base(mut self, points: &[G::Point]) -> Self {
        let pays = self.cost.is_high() && 2 * points.len() < self.cost.0;
        self.known_base = if pays { Some(points.to_vec()) } else { None };
        self
    }

    /// Counts every element that passes all levels as the identity, as is right for members of a group with that base.
    pub(crate) fn with_complete_base(mut self) -> Self {
        self.known_base = Some(Vec::new());
        self
    }

    /// As [`with_complete_base`](Self::with_complete_base), and never multiplies while sifting.
    pub(crate) fn with_words_only(mut self) -> Self {
        self.cost = Cost(usize::MAX);
        self.with_complete_base()
    }

    pub(crate) fn knows_base(&self) -> bool {
        self.known_base.is_some()
    }

    pub(crate) fn cost(&self) -> Cost {
        self.cost
    }

    /// Whether a test for membership needs costly products, so that a proof should make as few as it can.
    pub(crate) fn tests_are_costly(&self) -> bool {
        self.cost.is_high() && !self.knows_base()
    }

    /// The cost, in point images, of each factor in a sift through `levels` levels.
    pub(crate) fn factor_cost(&self, levels: usize) -> usize {
        /// Finding the factor in its tree.
        const STEP: usize = 2;
        match &self.known_base {
            // A factor is passed by the base points of the later levels, which are half of them on average.
            Some(points) => self.cost.0.min(points.len() + levels / 2) + STEP,
            None => self.cost.0 + STEP,
        }
    }

    /// An empty word.
    #[inline]
    pub(crate) fn word<'a>(&'a mut self, group: &'a G) -> Word<'a, G> {
        let stays_a_word = self.knows_base() && self.cost.is_high();
        // Otherwise the images that a longer word would take stay below an eighth of a product.
        let longest = if stays_a_word { self.cost.0 } else { (self.cost.0 / 8).clamp(1, MOST_FUSED) };
        Word { group, sifter: self, has_product: false, pending: Factors::new(), longest }
    }
}

/// The product of an element that is multiplied out, if there is one, and of pending factors.
pub(crate) struct Word<'a, G: Faithful> {
    group: &'a G,
    sifter: &'a mut Sifter<G>,
    has_product: bool,
    pending: Factors<'a, G::Element>,
    /// The number of pending factors from which following a point costs more than it saves.
    longest: usize,
}

impl<'a, G: Faithful> Word<'a, G> {
    #[inline]
    pub(crate) fn push(&mut self, factor: &'a G::Element) -> &mut Self {
        self.pending.push(factor);
        self
    }

    pub(crate) fn push_all(&mut self, factors: &[&'a G::Element]) -> &mut Self {
        for factor in factors {
            self.pending.push(factor);
        }
        self
    }

    /// The pending factors, for more to be appended.
    #[inline]
    pub(crate) fn factors(&mut self) -> &mut Factors<'a, G::Element> {
        &mut self.pending
    }

    /// Appends the transversal element at `position` of `level`.
    #[inline]
    pub(crate) fn push_transversal(&mut self, level: &'a Level<G>, position: usize) -> &mut Self {
        level.tree.push_path(position, &mut self.pending);
        self
    }

    /// Appends the inverse of the transversal element at `position` of `level`.
    #[inline]
    pub(crate) fn divide(&mut self, level: &'a Level<G>, position: usize) {
        if self.longest <= MOST_FUSED {
            level.tree.charge(self.group);
        }
        level.tree.push_inverse_path(position, &mut self.pending);
        if self.pending.len() >= self.longest {
            self.multiply_out();
        }
    }

    /// Multiplies the pending factors into the product. A lone factor stays pending, which spares a copy.
    #[inline]
    fn multiply_out(&mut self) {
        let Sifter { product, scratch, .. } = &mut *self.sifter;
        let rest = match (self.has_product, &self.pending[..]) {
            (true, all) => all,
            (false, [] | [_]) => return,
            (false, [a, b, rest @ ..]) => {
                self.group.multiply_into(a, b, product);
                rest
            }
        };
        self.group.multiply_by(product, rest, scratch);
        self.has_product = true;
        self.pending.clear();
    }

    #[inline]
    pub(crate) fn image(&self, point: &G::Point) -> G::Point {
        let mut image = if self.has_product { self.group.image(point, &self.sifter.product) } else { point.clone() };
        for factor in &self.pending[..] {
            image = self.group.image(&image, factor);
        }
        image
    }

    /// The value, or `None` for the empty word.
    fn value(&mut self) -> Option<&G::Element> {
        self.multiply_out();
        if self.has_product { Some(&self.sifter.product) } else { self.pending.first().copied() }
    }

    #[inline(never)]
    pub(crate) fn evaluate(&mut self) -> G::Element {
        let group = self.group;
        match self.value() {
            Some(g) => g.clone(),
            None => group.identity(),
        }
    }

    /// Whether a word that has passed all levels is the identity.
    #[inline(never)]
    pub(crate) fn is_identity(&mut self) -> bool {
        let group = self.group;
        match &self.sifter.known_base {
            Some(points) => points.iter().all(|point| self.image(point) == *point),
            None => self.value().is_none_or(|g| group.is_identity(g)),
        }
    }

    /// Divides by a transversal element of each level in turn, until the image of a base point is not in its orbit.
    /// Returns the number of levels passed.
    #[inline]
    pub(crate) fn strip(&mut self, levels: &'a [Level<G>]) -> usize {
        self.strip_noting(levels, None)
    }

    /// As [`strip`](Self::strip), and appends the position of each transversal element to `positions`.
    #[inline(never)]
    pub(crate) fn strip_noting(&mut self, levels: &'a [Level<G>], mut positions: Option<&mut Vec<usize>>) -> usize {
        if self.pending.len() >= self.longest {
            self.multiply_out();
        }
        for (depth, level) in levels.iter().enumerate() {
            let Some(position) = level.position(&self.image(level.base_point())) else { return depth };
            if let Some(positions) = &mut positions {
                positions.push(position);
            }
            if position > 0 {
                self.divide(level, position);
            }
        }
        levels.len()
    }

    /// Divides by a transversal element of each level that has one, so that as many base points as may be are fixed.
    pub(crate) fn fix_base_points(&mut self, levels: &'a [Level<G>]) {
        for level in levels {
            self.strip(std::slice::from_ref(level));
        }
    }

    /// Whether the word sifts to the identity. It is left holding the residue.
    #[inline]
    pub(crate) fn sifts(&mut self, levels: &'a [Level<G>]) -> bool {
        self.strip(levels) == levels.len() && self.is_identity()
    }

    /// The residue, unless the word sifts to the identity.
    pub(crate) fn residue(&mut self, levels: &'a [Level<G>]) -> Option<Residue<G::Element>> {
        let depth = self.strip(levels);
        if depth == levels.len() && self.is_identity() {
            return None;
        }
        Some(Residue { element: self.evaluate(), depth })
    }
}

/// What is left of an element that does not sift.
pub(crate) struct Residue<E> {
    pub(crate) element: E,
    /// The number of levels that it passed.
    pub(crate) depth: usize,
}
