//! The groups of the stored texts, built without reading any text.

use schreier::Result;
use schreier::formats::{AnyGroup, Origin};
use schreier::prelude::*;

/// A group, and what was known about it when its files were written.
pub(crate) struct Stored {
    /// The name of its files, without the form.
    pub(crate) stem: &'static str,
    pub(crate) group: AnyGroup,
    pub(crate) names: Vec<String>,
    pub(crate) origin: Origin,
}

impl Stored {
    fn new(stem: &'static str, group: impl Into<AnyGroup>, names: Vec<String>) -> Self {
        Self { stem, group: group.into(), names, origin: Origin::One }
    }

    fn named(self, names: &[&str]) -> Self {
        Self { names: names.iter().map(ToString::to_string).collect(), ..self }
    }

    fn counting_from_zero(self) -> Self {
        Self { origin: Origin::Zero, ..self }
    }
}

/// The names of generators that were given none.
pub(crate) fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("x{number}")).collect()
}

pub(crate) fn stored_groups() -> Result<impl Iterator<Item = Stored>> {
    Ok([permutation_groups()?, matrix_groups()?, polycyclic_groups()?, presented_groups()?].into_iter().flatten())
}

fn permutation_groups() -> Result<Vec<Stored>> {
    let group = |stem, images: &[&[u32]]| -> Result<Stored> {
        let generators = images.iter().map(Perm::from_images).collect::<Result<Vec<_>>>()?;
        Ok(Stored::new(stem, PermGroup::new(Sym, generators)?, numbered(images.len())))
    };
    Ok(vec![
        group("perms-named", &[&[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0], &[0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7], &[]])?
            .named(&["a", "b", "idle"]),
        group("perms-named-from-zero", &[&[1, 2, 3, 0], &[0, 3, 2, 1]])?.named(&["turn", "flip"]).counting_from_zero(),
        group("perms-unnamed", &[&[0, 4, 3, 2, 11, 5, 6, 7, 8, 9, 10, 1], &[1, 0], &[1, 0]])?,
        group("perms-fixing-zero", &[&[0, 2, 3, 1], &[0, 1, 3, 2, 5, 4]])?.counting_from_zero(),
        group("trivial", &[])?,
        group("identity", &[&[]])?,
    ])
}

fn matrix_groups() -> Result<Vec<Stored>> {
    fn group<const D: usize>(stem: &'static str, q: u64, matrices: &[[[u32; D]; D]]) -> Result<Stored> {
        let field = Field::new(q)?;
        let generators = matrices.iter().map(|rows| Matrix::from_rows(field, rows)).collect::<Result<Vec<_>>>()?;
        Ok(Stored::new(stem, MatrixGroup::new(Gl::new(D, field), generators)?, numbered(matrices.len())))
    }
    Ok(vec![
        group("matrices-2", 2, &[[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]])?,
        group("matrices-7-named", 7, &[[[3, 0], [0, 1]], [[6, 1], [6, 0]]])?.named(&["d", "t"]),
        group("matrices-65537", 65537, &[[[65536, 12345], [0, 3]]])?,
        group("matrices-4", 4, &[[[2, 0], [3, 1]], [[0, 1], [1, 0]]])?,
        group("matrices-9", 9, &[[[3, 7], [0, 5]], [[1, 0], [2, 1]]])?,
        group("matrices-125", 125, &[[[5, 124, 0], [0, 37, 4], [0, 0, 1]]])?,
    ])
}

fn polycyclic_groups() -> Result<Vec<Stored>> {
    let mut finite = PcPresentation::named(["a", "b", "c", "d"])?;
    finite.power(0, 2, [(2, 1)])?.power(1, 3, [])?.power(2, 2, [])?.power(3, 25, [])?;
    finite.conjugate(1, 0, [(1, 2)])?.conjugate(3, 0, [(3, 7)])?.conjugate(3, 2, [(3, 24)])?;

    let mut nilpotent = PcPresentation::named(["x", "y", "z"])?;
    nilpotent.commutator(1, 0, [(2, -3)])?;

    let mut infinite = PcPresentation::named(["s", "t", "u", "v"])?;
    infinite.power(0, 2, [])?;
    infinite.conjugate(1, 0, [(1, -1)])?.conjugate(2, 0, [(3, 1)])?.conjugate(3, 0, [(2, 1)])?;
    infinite.conjugate(2, 1, [(2, -1)])?.conjugate(3, 1, [(3, -1)])?;
    infinite.inverse_conjugate(2, 1, [(2, -1)])?.inverse_conjugate(3, 1, [(3, -1)])?;

    let group = |stem, presentation: PcPresentation| Stored::new(stem, &presentation, presentation.names().to_vec());
    Ok(vec![group("pc-finite", finite), group("pc-nilpotent", nilpotent), group("pc-infinite", infinite)])
}

fn presented_groups() -> Result<Vec<Stored>> {
    let [a, b, c] = Word::generators();
    let hurwitz = [a.power(2), b.power(3), (a.clone() * b.clone()).power(7), a.commutator(&b).power(4)];
    let equations = [
        b.conjugate(&a) * b.power(2),
        a.clone() * c.clone() * a.inverse() * c.power(-100),
        a.commutator(&b).commutator(&c),
    ];
    let group = |stem, presentation: Presentation| Stored::new(stem, &presentation, presentation.names().to_vec());
    Ok(vec![
        group("presented", Presentation::new(["a", "b"], hurwitz)?),
        group("presented-equations", Presentation::new(["s", "t", "long_name"], equations)?),
        group("free", Presentation::new(["u", "v"], [])?),
    ])
}
