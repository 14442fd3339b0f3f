//! Choosing the writer for a form, and the two forms that need none of their own.

use schreier_core::{BlackBox, Error, Result};
use schreier_perm::Perm;

use super::pieces::{block, common_degree, cycles, joined};
use super::{gap, json, magma, meataxe};
use crate::{AnyGroup, Form, Input, Origin};

/// `group` as `form` writes it. This is [`Input::write`] for a group that was not read from text.
///
/// ```
/// use schreier::formats::{Form, read_group, write_group};
/// use schreier::prelude::*;
/// let group = schreier::matrix::groups::special_linear(2, 4)?;
/// let again: MatrixGroup = read_group(&write_group(&group, Form::Gap)?)?.try_into()?;
/// assert_eq!(again.generators(), group.generators());
/// assert!(PermGroup::try_from(read_group("<a | a^2>")?).is_err());
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn write_group(group: impl Into<AnyGroup>, form: Form) -> Result<String> {
    Input::from(group.into()).write(form)
}

impl Input {
    /// The group as `form` writes it, ending with a line end.
    ///
    /// Points are renumbered for a form that always counts from 0 or from 1. A matrix group without generators is
    /// written with the identity as one.
    ///
    /// ```
    /// use schreier::formats::{Form, read_group};
    /// assert_eq!(read_group("(1,3)")?.write(Form::MeatAxe)?, "12 1 3 1\n3\n2\n1\n");
    /// # Ok::<(), schreier::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the form cannot hold the group: [`Form::SymPy`] takes permutation groups only, [`Form::MeatAxe`] permutation
    /// and matrix groups, and [`Form::Gap`] no inconsistent polycyclic presentation.
    pub fn write(&self, form: Form) -> Result<String> {
        if let AnyGroup::Matrix(group) = &self.group
            && group.generators().is_empty()
        {
            // Only a matrix tells the dimension.
            return Self::from(AnyGroup::Matrix(group.sibling([group.arithmetic().identity()])?)).write(form);
        }
        match (form, &self.group) {
            (Form::Plain, _) => Ok(self.plain()),
            (Form::Gap, group) => gap::write(group),
            (Form::Magma, group) => Ok(magma::write(group)),
            (Form::Json, _) => Ok(json::write(self)),
            (Form::SymPy, AnyGroup::Permutation(group)) => Ok(sympy(group.generators())),
            (Form::MeatAxe, AnyGroup::Permutation(group)) => Ok(meataxe::perms(group.generators())),
            (Form::MeatAxe, AnyGroup::Matrix(group)) => Ok(meataxe::matrices(group.generators())),
            (Form::SymPy | Form::MeatAxe, group) => {
                Err(Error::input(format!("a {} cannot be written in the form {form}", group.kind())))
            }
            (Form::Sage | Form::Dreadnaut, _) => Err(Error::input(format!("the form {form} is read, but not written"))),
        }
    }

    fn plain(&self) -> String {
        let mut lines: Vec<String> = match &self.group {
            AnyGroup::Permutation(group) => group.generators().iter().map(|g| cycles(g, self.origin)).collect(),
            AnyGroup::Matrix(group) => group.generators().iter().map(ToString::to_string).collect(),
            AnyGroup::Polycyclic(presentation) => return format!("{presentation}\n"),
            AnyGroup::Presented(presentation) => return format!("{presentation}\n"),
        };
        // Only a 0 tells the reader to count from it, so a fixed 0 is shown as a cycle of its own.
        if self.origin == Origin::Zero && !lines.iter().any(|line| line.starts_with("(0,")) && !lines.is_empty() {
            lines[0].insert_str(0, "(0)");
        }
        if self.names.len() == lines.len() {
            lines = self.names.iter().zip(lines).map(|(name, line)| format!("{name} = {line}")).collect();
        }
        if lines.is_empty() { "[]\n".into() } else { lines.join("\n") + "\n" }
    }
}

fn sympy(generators: &[Perm]) -> String {
    let degree = common_degree(generators);
    let lists = generators.iter().map(|g| format!("Permutation([{}])", joined(g.images(degree), ", ")));
    format!("from sympy.combinatorics import Permutation, PermutationGroup\nG = PermutationGroup([{}])\n", block(lists))
}
