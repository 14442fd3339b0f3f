//! Reading a whole text: a script, a session with its replies, or one expression.

use schreier_matrix::Field;

use super::transcript::{Exchange, Transcript};
use super::{Interpreter, Value, title};
use crate::budget::Budget;
use crate::text::{Cursor, Parsed, Reason};
use crate::{Form, Input, Origin};

/// The group that `text` defines, or whose generators it lists.
pub(crate) fn read_group(
    text: &str,
    system: Option<Form>,
    origin: Origin,
    forced: bool,
    field: Option<Field>,
    budget: &Budget<'_>,
) -> Parsed<Input> {
    let transcript = Transcript::new(text);
    let mut interpreter =
        Interpreter::new(Cursor::new(transcript.as_ref().map_or(text, |t| &t.text), budget), origin, forced);
    interpreter.table_field = field.filter(|field| field.degree() == 1);
    if let Some(transcript) = &transcript {
        interpreter.system = system.or(Some(transcript.system));
        interpreter.replay(&transcript.exchanges)?;
    } else {
        let printed_by = title::skip(&mut interpreter.cursor);
        interpreter.system = system.or(printed_by);
        interpreter.statements(text.len())?;
    }
    interpreter.conclude()
}

/// The value of the one expression at `cursor`, and whether the text declares the field of its matrices.
pub(crate) fn read_value(cursor: &mut Cursor<'_>, origin: Origin) -> Parsed<(Value, bool)> {
    let mut interpreter =
        Interpreter { brackets: 1, ..Interpreter::new(Cursor::new(cursor.text(), cursor.budget), origin, true) };
    let value = interpreter.right_side(false)?;
    interpreter.cursor.eat(b';');
    cursor.at = interpreter.cursor.at;
    Ok((value, interpreter.declares_fields))
}

impl<'a> Interpreter<'a> {
    /// Runs the commands of a session. Where one calls on something unknown, its printed reply stands in for it.
    fn replay(&mut self, exchanges: &[Exchange]) -> Parsed<()> {
        if self.system == Some(Form::SymPy) {
            self.meet_sympy()?;
        }
        let (whole, mut unresolved) = (self.cursor.clone(), None);
        for &Exchange { start, reply, end } in exchanges {
            (self.cursor, self.brackets) = (whole.within(start, end), 0);
            while self.cursor.start() < reply {
                let name = self.assigned_name();
                let fault = match self.statement() {
                    Err(fault) if fault.reason == Reason::Unknown => fault,
                    outcome => {
                        outcome?;
                        continue;
                    }
                };
                (self.cursor, self.brackets) = (whole.within(reply, end), 0);
                match self.take_reply(name)? {
                    Some(true) => unresolved = None,
                    None if name.is_some() || self.items.is_empty() => unresolved = unresolved.or(Some(fault)),
                    _ => {}
                }
                break;
            }
        }
        unresolved.map_or(Ok(()), Err)
    }

    /// Keeps the printed reply at the cursor, if it can be read, and tells whether it gives a group or generators.
    fn take_reply(&mut self, name: Option<&'a str>) -> Parsed<Option<bool>> {
        let at = self.cursor.start();
        title::skip(&mut self.cursor);
        let value = match self.right_side(false).and_then(|value| self.cursor.expect_end().map(|()| value)) {
            Ok(value) => value,
            Err(fault) if matches!(fault.reason, Reason::CountsFromZero | Reason::CutOff | Reason::Stopped(_)) => {
                return Err(fault);
            }
            Err(_) => return Ok(None),
        };
        let generates = matches!(value, Value::Group(_)) || value.lists_elements();
        if generates || name.is_some() {
            self.keep(name, value, at, false);
        }
        Ok(Some(generates))
    }
}
