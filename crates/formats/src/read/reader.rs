//! From text to a group: detecting the form and the origin, and joining the generators of several files.

use std::fs::File;
use std::path::Path;

use schreier_core::{Error, Result};

use super::{dreadnaut, json, meataxe};
use crate::budget::Budget;
use crate::input::distinct;
use crate::text::{At, Fault, Parsed, Reason, Source};
use crate::{AnyGroup, Form, Input, Origin, explain, read_text, script};

/// Reads a group in any form.
///
/// ```
/// use schreier::formats::{Origin, read_group};
/// assert_eq!(read_group("r = (1 2 3 4)\ns = (1 3)")?.names(), ["r", "s"]);
/// assert_eq!(read_group("[[1,2,0], [1,0,2]]")?.origin(), Origin::Zero);
/// assert_eq!(read_group("⟨a, b | a², (ab)⁵⟩")?.group().kind(), "finitely presented group");
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn read_group(text: &str) -> Result<Input> {
    Reader::new().read(text)
}

/// Reads groups, with the form and the origin either detected or forced.
///
/// ```
/// use schreier::formats::{Form, Reader};
/// assert!(Reader::new().read("(0,1,2)").is_ok());
/// assert!(Reader::new().with_form(Form::Gap).read("(0,1,2)").is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reader {
    form: Option<Form>,
    origin: Option<Origin>,
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every text as `form`.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form: Some(form), ..self }
    }

    /// Counts points from `origin`, whatever the text suggests.
    #[must_use]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin: Some(origin), ..self }
    }

    /// The group that `text` describes.
    ///
    /// # Errors
    /// With the line and the column, if the text is malformed or ambiguous, or passes one of the [`limits`](crate::limits).
    /// [`read_all`](Self::read_all) also shows that line.
    pub fn read(&self, text: &str) -> Result<Input> {
        let source = Source::new(text)?;
        let form = self.form.or_else(|| detect(source.text()));
        if form == Some(Form::Json) {
            return json::read(source.text(), self.origin, |text, origin| Self { form: None, origin }.read(text));
        }
        let forced = self.origin.or(form.and_then(Form::origin));
        let read = |origin| read_form(source.text(), form, origin, forced.is_some());
        match read(forced.unwrap_or_default()) {
            Err(fault) if fault.reason == Reason::CountsFromZero && forced.is_none() => read(Origin::Zero),
            outcome => outcome,
        }
        .map_err(|fault| source.error(&fault))
    }

    /// The group that the generators in all the files generate. Errors name the file and show the line.
    pub fn read_files(&self, paths: &[impl AsRef<Path>]) -> Result<Input> {
        let load = |path: &Path| {
            let name = path.display().to_string();
            let text = File::open(path).map_err(Error::input).and_then(read_text);
            text.map_err(|error| explain(error, &name, "")).map(|text| (name, text))
        };
        self.read_all(&paths.iter().map(|path| load(path.as_ref())).collect::<Result<Vec<_>>>()?)
    }

    /// As [`read_files`](Self::read_files), for pairs of a name and a text.
    ///
    /// If one text counts from 0, all do.
    pub fn read_all(&self, texts: &[(impl AsRef<str>, impl AsRef<str>)]) -> Result<Input> {
        let read_each = |reader: Self| -> Result<Vec<Input>> {
            let read = |name, text| reader.read(text).map_err(|error| explain(error, name, text));
            texts.iter().map(|(name, text)| read(name.as_ref(), text.as_ref())).collect()
        };
        let mut inputs = read_each(*self)?;
        if inputs.iter().any(|input| input.origin != inputs[0].origin) {
            inputs = read_each(self.with_origin(Origin::Zero))?;
        }
        if inputs.len() == 1 { Ok(inputs.remove(0)) } else { join(&inputs) }
    }
}

/// The form of `text`, unless it is one of those that share the syntax of expressions.
fn detect(text: &str) -> Option<Form> {
    if json::detect(text) {
        Some(Form::Json)
    } else if meataxe::detect(text) {
        Some(Form::MeatAxe)
    } else {
        (!text.starts_with("Group(") && dreadnaut::detect(text)).then_some(Form::Dreadnaut)
    }
}

fn read_form(text: &str, form: Option<Form>, origin: Origin, forced: bool) -> Parsed<Input> {
    let mut budget = Budget::default();
    let group = match form {
        Some(Form::MeatAxe) if origin == Origin::Zero => {
            return Fault::malformed(0, "the MeatAxe counts from 1, where points count from 0");
        }
        Some(Form::MeatAxe) => meataxe::read(text, &mut budget)?,
        Some(Form::Dreadnaut) => AnyGroup::from_perms(dreadnaut::read(text, origin, &mut budget)?).at(0)?,
        _ => return script::read_group(text, form, origin, forced),
    };
    Ok(Input { group, origin, names: Vec::new() })
}

fn join(inputs: &[Input]) -> Result<Input> {
    let first = inputs.first().ok_or_else(|| Error::input("no file was given"))?;
    let (mut perms, mut matrices, mut names) = (Vec::new(), Vec::new(), Vec::new());
    for input in inputs {
        match (&first.group, &input.group) {
            (AnyGroup::Permutation(_), AnyGroup::Permutation(group)) => perms.extend_from_slice(group.generators()),
            (AnyGroup::Matrix(_), AnyGroup::Matrix(group)) => matrices.extend_from_slice(group.generators()),
            (a, b) => return Err(Error::input(format!("a {} and a {} cannot be joined", a.kind(), b.kind()))),
        }
        names.extend(input.names.iter().cloned());
    }
    let group = if matrices.is_empty() { AnyGroup::from_perms(perms) } else { AnyGroup::from_matrices(matrices) }?;
    Ok(Input { group, origin: first.origin, names: distinct(names) })
}
