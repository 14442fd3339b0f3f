//! Cameron's large-base groups: subgroups of Sym(r) wr Sym(m) that contain Alt(r)ᵐ, on m-sequences of k-subsets.

use itertools::Itertools;
use schreier_core::{Homomorphism, Level, Result};
use schreier_perm::{PermGroup, PermGroupExt, Sym};

use super::Reduction;
use super::set_system::SetSystem;
use super::stars::Shape;
use crate::constituents::Rule;
use crate::normal::Socle;

/// A primitive group with socle Alt(r)ᵐ that acts on the m-sequences of k-subsets of r letters.
///
/// ```
/// use schreier::perm::{PermGroupExt, groups};
/// use schreier::structure::Primitive;
/// let group = groups::product_action(&groups::symmetric(6)?, &groups::symmetric(3)?)?;
/// let found = group.large_base()?.expect("Sym(6) wr Sym(3) on 216 points");
/// assert_eq!((found.letters(), found.subset_size(), found.length()), (6, 1, 3));
/// assert_eq!(found.natural_action().image()?.degree(), 18);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LargeBase {
    shape: Shape,
    action: Homomorphism<Sym, Sym>,
}

impl LargeBase {
    /// Recognizes the primitive `group`. Either answer is proved.
    pub(super) fn new(group: &PermGroup) -> Result<Option<Self>> {
        let points = group.moved_points();
        if points.len() >= 5 && group.giant()?.is_some() {
            let shape = Shape { letters: points.len(), subset_size: 1, length: 1 };
            return Ok(Some(Self { shape, action: Rule::on_points(points).homomorphism(group)? }));
        }
        let level = Level::of(&Sym, group.generators(), points[0], group.control())?;
        let suborbits = group.suborbits(points[0])?;
        for shape in Shape::of_degree(points.len()) {
            for star in shape.stars(&level, &suborbits) {
                if let Some(system) = SetSystem::new(group, star, shape.letters * shape.length)?
                    && let Some(found) = Self::confirm(group, shape, system)?
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// Checks the socle, and numbers the stars so that each of its factors moves a run of r points.
    fn confirm(group: &PermGroup, shape: Shape, system: SetSystem) -> Result<Option<Self>> {
        if super::translations(group)?.is_some() {
            return Ok(None);
        }
        let socle = Socle::new(system.image())?;
        let runs = socle.factors().iter().map(|factor| factor.group.moved_points()).collect_vec();
        let is_cameron = socle.factors()[0].name.alternating_degree() == Some(shape.letters)
            && runs.len() == shape.length
            && runs.iter().all(|run| run.len() == shape.letters)
            && system.sets()[0].len() * shape.letters == group.moved_points().len() * shape.subset_size;
        if !is_cameron {
            return Ok(None);
        }
        let rule = Rule::new(move |g| system.push(g)).then(Rule::on_points(runs.concat()));
        Ok(Some(Self { shape, action: rule.homomorphism(group)? }))
    }

    /// The number r of letters.
    pub fn letters(&self) -> usize {
        self.shape.letters
    }

    /// The size k of the subsets, which is less than r/2.
    pub fn subset_size(&self) -> usize {
        self.shape.subset_size
    }

    /// The length m of the sequences.
    pub fn length(&self) -> usize {
        self.shape.length
    }

    /// The faithful action on m·r points, of which the first r are the letters of the first position, and so on.
    pub fn natural_action(&self) -> &Homomorphism<Sym, Sym> {
        &self.action
    }
}
