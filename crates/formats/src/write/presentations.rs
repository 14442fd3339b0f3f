//! Presentations as names and relations in text, which the forms put between their own brackets.

use schreier_core::{Control, Error, Result};
use schreier_fp::{Presentation, Word};
use schreier_pc::PcPresentation;

use super::names::writable;
use super::pieces::written;
use crate::{Form, limits};

/// A reader may count two levels for a bracket, and a few for what stands around a relator.
const DEEPEST_BRACKET: usize = limits::NESTING / 2 - 4;

pub(super) struct Spelled {
    pub(super) names: Vec<String>,
    pub(super) relations: Vec<String>,
}

impl Spelled {
    pub(super) fn finite(presentation: &Presentation, form: Form, control: &Control) -> Result<Self> {
        let names = writable(presentation.names(), form);
        Ok(Self { relations: relators(presentation.relators(), &names, control)?, names })
    }

    pub(super) fn polycyclic(presentation: &PcPresentation, form: Form, control: &Control) -> Result<Self> {
        control.check()?;
        let names = writable(presentation.names(), form);
        let displayed =
            if names == presentation.names() { presentation.to_string() } else { renamed(presentation, &names)? };
        // Only between relations does a space follow a comma.
        let relations = displayed.split_once('|').map_or("", |(_, rest)| rest.trim_end_matches('>').trim());
        let relations = relations.split(", ").filter(|relation| !relation.is_empty()).map(str::to_owned).collect();
        control.check_memory("the written text", 2 * displayed.len())?;
        Ok(Self { names, relations })
    }

    /// `constructor< a,b | a^2, b^3 >`.
    pub(super) fn bracketed(&self, constructor: &str) -> String {
        let space = if self.relations.is_empty() && constructor == "Group" { "" } else { " " };
        format!("{constructor}< {} |{space}{} >", self.names.join(","), self.relations.join(", "))
    }
}

/// The relators in these `names`. One whose brackets lie too deep to be read is multiplied out, if it is short enough.
pub(super) fn relators(relators: &[Word], names: &[String], control: &Control) -> Result<Vec<String>> {
    written(relators.len(), control, &|i| {
        let text = relators[i].display(names).to_string();
        if depth(&text) > DEEPEST_BRACKET
            && let Ok(syllables) = relators[i].syllables()
        {
            return Word::from_syllables(syllables).display(names).to_string();
        }
        text
    })
}

fn depth(text: &str) -> usize {
    let (mut open, mut deepest) = (0, 0);
    for byte in text.bytes() {
        open = open + usize::from(matches!(byte, b'(' | b'[')) - usize::from(matches!(byte, b')' | b']'));
        deepest = deepest.max(open);
    }
    deepest
}

/// The displayed `presentation` in other `names`, if its own are made of letters and digits and so can be found.
fn renamed(presentation: &PcPresentation, names: &[String]) -> Result<String> {
    let is_letter = |sign: char| sign.is_alphanumeric() || sign == '_';
    let old = presentation.names();
    if let Some(name) =
        old.iter().find(|name| !name.chars().all(is_letter) || name.bytes().all(|byte| byte.is_ascii_digit()))
    {
        return Err(Error::input(format!(
            "the generator {name:?} cannot be written: a name consists of letters, digits and underscores"
        )));
    }
    let new: std::collections::HashMap<_, _> = old.iter().map(String::as_str).zip(names).collect();
    let mut text = String::new();
    for piece in presentation.to_string().split_inclusive(|sign| !is_letter(sign)) {
        let name = piece.trim_end_matches(|sign| !is_letter(sign));
        text += new.get(name).map_or(name, |name| name);
        text += &piece[name.len()..];
    }
    Ok(text)
}
