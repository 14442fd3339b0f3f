//! The way between a [`Group`] and the typed library: `lower` takes a value there, and `raise` brings one back.
//!
//! Every mixture of backends is refused here.

use std::borrow::Cow;

use schreier_core::{Error, Faithful, Result, Subgroup};
use schreier_matrix::{Gl, Matrix, MatrixGroup};
use schreier_pc::{PcElement, PcGroup, PcSubgroup};
use schreier_perm::{Perm, PermGroup, Sym};

use crate::backend::{Backend, Typed};
use crate::element::Element;
use crate::group::Group;
use crate::polycyclic::Polycyclic;

/// The elements of one of the three arithmetics. `backend` must be one that computes with them.
pub(crate) trait TypedElement: Clone {
    fn lower<'a>(backend: &Backend, g: &'a Element) -> Result<Cow<'a, Self>>;

    fn raise(self, backend: &Backend) -> Element;
}

impl TypedElement for Perm {
    fn lower<'a>(backend: &Backend, g: &'a Element) -> Result<Cow<'a, Self>> {
        match backend {
            Backend::Presented(group) => group.permutation(g.try_into()?).map(Cow::Owned),
            _ => g.try_into().map(Cow::Borrowed),
        }
    }

    fn raise(self, backend: &Backend) -> Element {
        match backend {
            Backend::Presented(group) => group.word(&self).into(),
            _ => self.into(),
        }
    }
}

impl TypedElement for Matrix {
    fn lower<'a>(_: &Backend, g: &'a Element) -> Result<Cow<'a, Self>> {
        g.try_into().map(Cow::Borrowed)
    }

    fn raise(self, _: &Backend) -> Element {
        self.into()
    }
}

impl TypedElement for PcElement {
    fn lower<'a>(_: &Backend, g: &'a Element) -> Result<Cow<'a, Self>> {
        g.try_into().map(Cow::Borrowed)
    }

    fn raise(self, _: &Backend) -> Element {
        self.into()
    }
}

/// One of the three arithmetics.
pub(crate) trait Arithmetic: Faithful<Element: TypedElement> + schreier_core::Group {
    fn lower(group: &Group) -> Result<&Subgroup<Self>>;

    /// `subgroup` as a backend of the same kind as `like`.
    fn raise(subgroup: Subgroup<Self>, like: &Backend) -> Backend;
}

impl Arithmetic for Sym {
    fn lower(group: &Group) -> Result<&PermGroup> {
        match group.backend() {
            Backend::Presented(group) => group.regular(),
            _ => group.as_perm_group(),
        }
    }

    fn raise(subgroup: PermGroup, like: &Backend) -> Backend {
        match like {
            Backend::Presented(group) => Backend::presented(group.represented_by(subgroup)),
            _ => Backend::Permutation(subgroup),
        }
    }
}

impl Arithmetic for Gl {
    fn lower(group: &Group) -> Result<&MatrixGroup> {
        group.as_matrix_group()
    }

    fn raise(subgroup: MatrixGroup, _: &Backend) -> Backend {
        Backend::Matrix(subgroup)
    }
}

impl Arithmetic for PcGroup {
    fn lower(group: &Group) -> Result<&Subgroup<Self>> {
        group.polycyclic()?.subgroup()
    }

    fn raise(subgroup: Subgroup<Self>, _: &Backend) -> Backend {
        Backend::Polycyclic(Polycyclic::from_subgroup(subgroup))
    }
}

impl Group {
    /// This group as the generic algorithms take it. For a finitely presented group, that enumerates its elements.
    pub(crate) fn typed(&self) -> Result<Typed<&PermGroup, &MatrixGroup, &Subgroup<PcGroup>>> {
        Ok(match self.backend() {
            Backend::Permutation(group) => Typed::Sym(group),
            Backend::Matrix(group) => Typed::Gl(group),
            Backend::Polycyclic(group) => Typed::Pc(group.subgroup()?),
            Backend::Presented(group) => Typed::Sym(group.regular()?),
        })
    }

    /// An error unless `other` has this group's backend and presentation. Matrices are compared by the typed library.
    pub(crate) fn check_sibling(&self, other: &Self) -> Result<()> {
        match (self.backend(), other.backend()) {
            (Backend::Permutation(_), Backend::Permutation(_)) | (Backend::Matrix(_), Backend::Matrix(_)) => Ok(()),
            (Backend::Polycyclic(a), Backend::Polycyclic(b)) => a.arithmetic().agrees_with(b.arithmetic()).map(drop),
            (Backend::Presented(a), Backend::Presented(b)) if a.is_sibling_of(b) => Ok(()),
            (Backend::Presented(_), Backend::Presented(_)) => {
                Err(Error::input("the two groups do not come from one finitely presented group"))
            }
            (a, b) => Err(Error::input(format!("a {} cannot be used with a {}", b.kind(), a.kind()))),
        }
    }

    pub(crate) fn lower<'a, E: TypedElement>(&self, g: &'a Element) -> Result<Cow<'a, E>> {
        E::lower(self.backend(), g)
    }

    pub(crate) fn lower_all<E: TypedElement>(&self, elements: &[Element]) -> Result<Vec<E>> {
        elements.iter().map(|g| self.lower::<E>(g).map(Cow::into_owned)).collect()
    }

    pub(crate) fn lower_group<'a, G: Arithmetic>(&self, other: &'a Self) -> Result<&'a Subgroup<G>> {
        self.check_sibling(other)?;
        G::lower(other)
    }

    pub(crate) fn lower_induced<'a>(&self, other: &'a Self) -> Result<&'a PcSubgroup> {
        self.check_sibling(other)?;
        other.as_pc_subgroup()
    }

    pub(crate) fn raise<E: TypedElement>(&self, g: E) -> Element {
        g.raise(self.backend())
    }

    pub(crate) fn raise_all<'a, E: TypedElement + 'a>(&self, all: impl IntoIterator<Item = &'a E>) -> Vec<Element> {
        all.into_iter().map(|g| self.raise(g.clone())).collect()
    }

    pub(crate) fn raise_group<G: Arithmetic>(&self, subgroup: Subgroup<G>) -> Self {
        self.with_backend(G::raise(subgroup, self.backend()))
    }

    pub(crate) fn raise_groups<G: Arithmetic>(&self, subgroups: Vec<Subgroup<G>>) -> Vec<Self> {
        subgroups.into_iter().map(|subgroup| self.raise_group(subgroup)).collect()
    }

    pub(crate) fn raise_induced(&self, subgroup: PcSubgroup) -> Self {
        self.with_backend(Backend::Polycyclic(Polycyclic::from_induced(subgroup)))
    }

    pub(crate) fn raise_induced_series(&self, series: Vec<PcSubgroup>) -> Vec<Self> {
        series.into_iter().map(|term| self.raise_induced(term)).collect()
    }
}
