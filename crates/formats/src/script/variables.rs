//! Taking the value of a variable, and letting go of it when the name is given anew.

use super::{Interpreter, Value};
use crate::limits;
use crate::text::{Fault, Parsed};

impl<'a> Interpreter<'a> {
    /// The value of the variable `name`, which is the item at `position`.
    pub(super) fn variable(&mut self, name: &'a str, position: usize, at: usize) -> Parsed<Value> {
        self.mentioned.push(name);
        // A word grows with each `w := w^b`, so copies would take quadratic time.
        let moves = matches!(self.items[position].value, Value::Word(_)) && self.is_last_use(name);
        let item = &mut self.items[position];
        // Asking for the order of a group is no step towards another group.
        item.used |= !self.cursor.rest().starts_with(".order(");
        if moves {
            return Ok(std::mem::replace(&mut item.value, Value::Nothing));
        }
        self.copied_entries += item.value.entries();
        let most = limits::COPIED_ENTRIES + self.cursor.text().len();
        if self.copied_entries > most {
            return Fault::limit(at, "the number of entries of lists that are copied from variables", most);
        }
        self.budget.spend(at, item.value.weight())?;
        if item.value.depth() > limits::NESTING {
            return Fault::limit(at, "nesting", limits::NESTING);
        }
        Ok(item.value.clone())
    }

    /// Whether this statement assigns to `name`, and certainly does not mention it again.
    fn is_last_use(&self, name: &str) -> bool {
        if self.assigning != Some(name) {
            return false;
        }
        let (mut ahead, mut depth) = (self.cursor.clone(), self.brackets);
        loop {
            if let Some(next) = ahead.name() {
                // An assignment outside all brackets begins the next statement.
                let assigned = depth == 0 && matches!(ahead.peek(), Some(b':' | b'='));
                if assigned || next == name {
                    return assigned;
                }
                continue;
            }
            match ahead.byte() {
                None => return true,
                Some(b';') if depth == 0 => return true,
                Some(b'(' | b'[' | b'{') => depth += 1,
                Some(b')' | b']' | b'}') if depth > 0 => depth -= 1,
                Some(b'0'..=b'9' | b'*' | b'/' | b'^' | b'+' | b'-' | b'.' | b',') => {}
                Some(_) => return false,
            }
            ahead.at += 1;
        }
    }

    /// Drops the value at `position`, whose name now belongs to another item.
    pub(super) fn supersede(&mut self, position: usize) {
        // The conclusion still looks at earlier groups, and at the line above an unnamed generator.
        let precedes_line =
            self.items.get(position + 1).is_some_and(|next| next.after_line_end && !next.used && next.name.is_none());
        let item = &mut self.items[position];
        (item.name, item.used) = (None, true);
        if !precedes_line && !matches!(item.value, Value::Group(_)) {
            let dropped = std::mem::replace(&mut item.value, Value::Nothing);
            self.budget.settle(self.budget.held().saturating_sub(dropped.weight()));
        }
    }
}
