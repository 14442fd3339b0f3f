//! The state of a reading. The files beside this one each give it a part of the language.

use std::collections::HashMap;

use schreier_matrix::Field;

use super::Value;
use crate::budget::Budget;
use crate::text::{Cursor, Fault, Parsed, Reason};
use crate::{Form, Origin};

/// The value of a statement.
pub(super) struct Item<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) value: Value,
    pub(super) at: usize,
    /// Whether a later statement built on it, or took its name.
    pub(super) used: bool,
    /// Whether nothing but a line end parts it from the statement before.
    pub(super) after_line_end: bool,
}

pub(super) struct Interpreter<'a> {
    pub(super) cursor: Cursor<'a>,
    /// The system that the text is known to come from. It matters only where the systems disagree.
    pub(super) system: Option<Form>,
    pub(super) origin: Origin,
    /// Whether `origin` is settled, so that signs of another are ignored.
    pub(super) forced: bool,
    /// How many brackets are open. Outside all brackets, a line end closes a statement.
    pub(super) brackets: usize,
    /// Whether a comma has separated statements.
    pub(super) commas: bool,
    /// Where a generator was last taken from a group, as in `G.1`.
    pub(super) selection: Option<usize>,
    pub(super) items: Vec<Item<'a>>,
    pub(super) variables: HashMap<&'a str, usize>,
    /// The name that the current statement assigns to.
    pub(super) assigning: Option<&'a str>,
    /// The names of the variables that were used since the statement began.
    pub(super) mentioned: Vec<&'a str>,
    /// For each item whose value came from a list of variables, their names.
    pub(super) generator_names: HashMap<usize, Vec<&'a str>>,
    pub(super) fields: Vec<Field>,
    pub(super) budget: &'a Budget<'a>,
    /// Whether the text names the field of its matrices, as Magma and Sage do. GAP's lie over the smallest field.
    pub(super) declares_fields: bool,
    /// The prime field of tables of integers, if the caller gave one.
    pub(super) table_field: Option<Field>,
    /// How many entries of lists were copied out of variables.
    pub(super) copied_entries: usize,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(cursor: Cursor<'a>, origin: Origin, forced: bool) -> Self {
        Self {
            budget: cursor.budget,
            cursor,
            system: None,
            origin,
            forced,
            brackets: 0,
            commas: false,
            selection: None,
            items: Vec::new(),
            variables: HashMap::new(),
            assigning: None,
            mentioned: Vec::new(),
            generator_names: HashMap::new(),
            fields: Vec::new(),
            declares_fields: false,
            table_field: None,
            copied_entries: 0,
        }
    }

    /// Notes that the text comes from SymPy, and so counts from 0.
    pub(super) fn meet_sympy(&mut self) -> Parsed<()> {
        self.system = self.system.or(Some(Form::SymPy));
        if self.origin == Origin::One && !self.forced {
            return Fault::new(Reason::CountsFromZero, self.cursor.at, "SymPy counts from 0");
        }
        Ok(())
    }
}
